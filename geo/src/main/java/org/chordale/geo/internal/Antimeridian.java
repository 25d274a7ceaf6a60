package org.chordale.geo.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chordale.geo.internal.JtsPolygons.RingEdge;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.GeometryEditor;
import org.locationtech.jts.operation.overlayng.OverlayNG;

/** Lays rings of longitude and latitude on the world map, which ends at 180 degrees east and west. */
public final class Antimeridian {
    /** An edge that spans this many degrees of longitude is taken to cross the antimeridian instead. */
    private static final double MIN_WRAPPING_SPAN = 270;

    /** In degrees, about a centimetre. Files miss the map's edge by less where they mean to lie on it. */
    private static final double ROUNDING = 1e-7;

    private Antimeridian() {}

    /** The same polygons, with the points that miss the antimeridian or a pole only by rounding put on it. */
    public static Geometry snapped(Geometry degrees) {
        Geometry copy = degrees.copy();
        copy.apply((CoordinateFilter) point -> {
            point.x = Math.abs(Math.abs(point.x) - 180) < ROUNDING ? Math.copySign(180, point.x) : point.x;
            point.y = Math.abs(Math.abs(point.y) - 90) < ROUNDING ? Math.copySign(90, point.y) : point.y;
        });
        copy.geometryChanged();
        return copy;
    }

    /**
     * The same polygons, with one point where a ring has two for one crossing, as in 170, 180, -180, -170. A ring that
     * is simple as drawn stays as it is, since its side of 360 degrees can be meant.
     */
    public static Geometry crossingOnce(Geometry degrees) {
        return new GeometryEditor().edit(degrees, new GeometryEditor.CoordinateOperation() {
            @Override
            public Coordinate[] edit(Coordinate[] ring, Geometry whole) {
                Coordinate[] points = CoordinateArrays.removeRepeatedPoints(ring);
                CoordinateList kept = new CoordinateList();
                IntStream.range(0, points.length - 1)
                        .filter(i -> !repeatsCrossing(points, i))
                        .forEach(i -> kept.add(points[i], true));
                kept.closeRing();
                return kept.size() == points.length || kept.size() < 4 || whole.isSimple()
                        ? ring
                        : kept.toCoordinateArray();
            }
        });
    }

    private static boolean repeatsCrossing(Coordinate[] ring, int i) {
        int count = ring.length - 1;
        Coordinate from = ring[i];
        Coordinate to = ring[i + 1];
        double eastward = Math.signum(from.x - to.x);
        return Math.abs(to.x - from.x) == 360
                && from.y == to.y
                && DoubleStream.of(from.x - ring[(i + count - 1) % count].x, ring[(i + 2) % count].x - to.x)
                        .allMatch(step -> eastward * step > 0 && eastward * step < 360 - MIN_WRAPPING_SPAN);
    }

    public static boolean holds(RingEdge edge) {
        return Math.abs(edge.fromX()) == 180 && edge.toX() == edge.fromX();
    }

    /** Whether two edges along the antimeridian lie on opposite sides of the map, and share some length. */
    public static boolean joins(RingEdge a, RingEdge b) {
        return a.fromX() != b.fromX()
                && Math.max(Math.min(a.fromY(), a.toY()), Math.min(b.fromY(), b.toY()))
                        < Math.min(Math.max(a.fromY(), a.toY()), Math.max(b.fromY(), b.toY()));
    }

    public static Geometry worldMap() {
        return JtsPolygons.FACTORY.toGeometry(new Envelope(-180, 180, -90, 90));
    }

    /** Whether some edge jumps across the antimeridian, as from 179 to -179 degrees. */
    public static boolean isCrossedBy(Geometry degrees) {
        return JtsPolygons.edgesOf(degrees).stream().anyMatch(edge -> wrapCount(edge.fromX(), edge.toX()) != 0);
    }

    /** How many times 360 degrees must be added to the end of a file's edge, if that jumps across the antimeridian. */
    public static double wrapCount(double from, double to) {
        return Math.abs(to - from) < MIN_WRAPPING_SPAN || Math.abs(to - from) == 360 ? 0 : shortWrapCount(from, to);
    }

    /** The same for an edge that is known to be short. */
    public static double shortWrapCount(double from, double to) {
        return Math.rint((from - to) / 360);
    }

    /** The same polygons with further points on their long edges, so that none is taken as a jump. */
    public static Geometry asDrawn(Geometry degrees) {
        Densifier densifier = new Densifier(degrees);
        densifier.setDistanceTolerance(MIN_WRAPPING_SPAN / 2);
        densifier.setValidate(false);
        return densifier.getResultGeometry();
    }

    /**
     * The inside of a closed ring, cut at the antimeridian. A ring that circles the globe encloses the nearer pole.
     *
     * @param wrapCount for the longitudes at the ends of an edge, how many times 360 degrees to add to the second
     */
    public static Geometry interiorOf(Coordinate[] given, DoubleBinaryOperator wrapCount) {
        return interiorOf(
                given,
                wrapCount,
                wraps -> Arrays.stream(given).mapToDouble(Coordinate::getY).sum());
    }

    /**
     * The same for a ring of short edges that has its inside on the left. If it runs east, it encloses the north pole.
     */
    public static Geometry leftOf(Coordinate[] given) {
        return interiorOf(given, Antimeridian::shortWrapCount, wraps -> wraps);
    }

    /** From the number of times that the ring circles the globe, {@code poleSign} gives the side of its pole. */
    private static Geometry interiorOf(
            Coordinate[] given, DoubleBinaryOperator wrapCount, DoubleUnaryOperator poleSign) {
        double[] wraps = new double[given.length];
        for (int i = 1; i < given.length; i++) {
            wraps[i] = wraps[i - 1] + wrapCount.applyAsDouble(given[i - 1].x, given[i].x);
        }
        DoubleSummaryStatistics reach = IntStream.range(0, given.length)
                .mapToDouble(i -> given[i].x / 360 + wraps[i])
                .summaryStatistics();
        if (reach.getMin() >= -0.5
                && reach.getMax() <= 0.5
                && Arrays.stream(wraps).allMatch(wrap -> wrap == 0)) {
            return JtsPolygons.repaired(JtsPolygons.FACTORY.createPolygon(given));
        }
        List<Geometry> pieces = new ArrayList<>();
        // Each shifted copy starts from the given longitudes, so those that need no shift are not rounded.
        for (long wrap = Math.round(reach.getMin()); wrap <= Math.round(reach.getMax()); wrap++) {
            List<Coordinate> points = new ArrayList<>();
            for (int i = 0; i < given.length; i++) {
                points.add(new Coordinate(given[i].x + 360 * (wraps[i] - (double) wrap), given[i].y));
            }
            if (wraps[given.length - 1] != 0) {
                double pole = Math.copySign(90, poleSign.applyAsDouble(wraps[given.length - 1]));
                points.addAll(List.of(
                        new Coordinate(points.get(given.length - 1).x, pole),
                        new Coordinate(points.get(0).x, pole),
                        points.get(0)));
            }
            pieces.add(JtsPolygons.overlay(
                    JtsPolygons.repaired(JtsPolygons.FACTORY.createPolygon(points.toArray(Coordinate[]::new))),
                    worldMap(),
                    OverlayNG.INTERSECTION));
        }
        return JtsPolygons.union(pieces);
    }

    /** A line of short edges, cut where it crosses the antimeridian. Each piece has x and y in turn. */
    public static List<double[]> cutLine(Coordinate[] line) {
        List<double[]> pieces = new ArrayList<>();
        DoubleStream.Builder piece = DoubleStream.builder().add(line[0].x).add(line[0].y);
        for (int i = 1; i < line.length; i++) {
            Coordinate from = line[i - 1];
            double wrap = shortWrapCount(from.x, line[i].x);
            if (wrap != 0) {
                double run = line[i].x + 360 * wrap - from.x;
                double latitude = run == 0 ? from.y : from.y + (180 * wrap - from.x) / run * (line[i].y - from.y);
                pieces.add(piece.add(180 * wrap).add(latitude).build().toArray());
                piece = DoubleStream.builder().add(-180 * wrap).add(latitude);
            }
            piece.add(line[i].x).add(line[i].y);
        }
        pieces.add(piece.build().toArray());
        // A line that ends on the antimeridian leaves a piece of one point, twice.
        pieces.removeIf(points -> points.length == 4 && points[0] == points[2] && points[1] == points[3]);
        return pieces;
    }
}
