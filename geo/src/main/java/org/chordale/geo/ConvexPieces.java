package org.chordale.geo;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.chordale.Box;
import org.chordale.Hull;
import org.chordale.Mosaic;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.geo.internal.Antimeridian;
import org.chordale.geo.internal.GreatCirclePolygon;
import org.chordale.geo.internal.JtsPolygons;
import org.chordale.geo.internal.Vector3;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/**
 * The pieces of a {@link Mosaic}, or a {@link Hull} as one piece, as a map of the plane or the sphere. On the sphere
 * their sides follow the great circles to within ten metres, and they are cut at the antimeridian. All is immutable,
 * and safe to share between threads. A method takes time about proportional to the piece's points.
 */
public final class ConvexPieces {
    private static final double TOLERANCE = 10;

    /** A circle whose radius has a cosine below this is a great circle to within rounding, or is larger than one. */
    private static final double LEAST_COSINE = 1e-12;

    private final Sites sites;
    private final int dimension;
    private final int count;
    private final IntFunction<ConvexPiece> pieces;

    /** A piece's parts are as {@link Region#polygons()} has them. A line or a point is a part of one array. */
    private record ConvexPiece(boolean isEmpty, Supplier<List<List<double[]>>> parts, DoubleSupplier measure) {}

    private ConvexPieces(Sites sites, int dimension, int count, IntFunction<ConvexPiece> pieces) {
        if (sites.dimension() != 2) {
            throw new IllegalArgumentException(
                    "only pieces of the plane or the sphere make a map, but there are " + sites);
        }
        this.sites = sites;
        this.dimension = dimension;
        this.count = count;
        this.pieces = pieces;
    }

    /**
     * The pieces of a mosaic, under their own numbers. On the sphere, a mosaic of sites in one hemisphere has a back,
     * whose pieces cover the same places once more. Those are empty here, and so are pieces with all their corners on
     * one great circle.
     *
     * @throws IllegalArgumentException unless the mosaic is of the plane or the sphere
     */
    public static ConvexPieces of(Mosaic mosaic) {
        Sites sites = mosaic.diagram().sites();
        return new ConvexPieces(sites, mosaic.dimension(), mosaic.pieceCount(), piece -> {
            List<double[]> corners = Arrays.stream(mosaic.pieceVertices(piece))
                    .mapToObj(mosaic::point)
                    .toList();
            List<double[]> ring = mosaic.dimension() < 2
                    ? corners
                    : sites.space() == Space.SPHERE
                            ? aroundCenter(corners, centerOf(mosaic, piece))
                            : counterClockwise(corners);
            return new ConvexPiece(
                    ring.isEmpty() && sites.space() == Space.SPHERE,
                    () -> parts(ring, mosaic.dimension(), sites.space()),
                    () -> mosaic.pieceMeasure(piece));
        });
    }

    /**
     * A hull as the only piece. There is none if it has no sites.
     *
     * @throws IllegalArgumentException unless the hull is of the plane or the sphere
     */
    public static ConvexPieces of(Hull hull) {
        Sites sites = hull.sites();
        return new ConvexPieces(sites, Math.max(0, hull.dimension()), Math.min(1, sites.size()), piece -> {
            List<double[]> corners =
                    Arrays.stream(hull.ring()).mapToObj(sites::point).toList();
            return new ConvexPiece(
                    false,
                    () -> corners.isEmpty()
                            ? JtsPolygons.ringsOf(Antimeridian.worldMap())
                            : parts(corners, hull.dimension(), sites.space()),
                    hull::measure);
        });
    }

    /** The center of the circle through a piece's corners, on the side that holds no others. */
    private static Vector3 centerOf(Mosaic mosaic, int piece) {
        double[] vertex = mosaic.diagram().faces(0).get(piece).point().orElseThrow();
        return Vector3.ofDegrees(vertex[0], vertex[1]).times(mosaic.diagram().isFarthest() ? -1 : 1);
    }

    /** A convex polygon's corners by their angles around its middle, or none if it is on the back. */
    private static List<double[]> aroundCenter(List<double[]> corners, Vector3 center) {
        Function<double[], Vector3> place = corner -> Vector3.ofDegrees(corner[0], corner[1]);
        Vector3 first = place.apply(corners.get(0));
        if (first.dot(center) < LEAST_COSINE) {
            return List.of();
        }
        Vector3 mean = corners.stream()
                .map(corner -> place.apply(corner).minus(first).times(1.0 / corners.size()))
                .reduce(first, Vector3::plus);
        Vector3 north = center.cross(first.minus(mean));
        Vector3 east = north.cross(center);
        return corners.stream()
                .sorted(Comparator.comparingDouble(corner -> {
                    Vector3 offset = place.apply(corner).minus(mean);
                    return Math.atan2(offset.dot(north), offset.dot(east));
                }))
                .toList();
    }

    /** Above order 1 the corners are rounded, which may leave a thin piece no area. */
    private static List<double[]> counterClockwise(List<double[]> corners) {
        Geometry hull =
                new ConvexHull(JtsPolygons.coordinates(flat(corners), false), JtsPolygons.FACTORY).getConvexHull();
        return JtsPolygons.edgesOf(hull).stream()
                .map(edge -> new double[] {edge.fromX(), edge.fromY()})
                .toList();
    }

    private static List<List<double[]>> parts(List<double[]> corners, int dimension, Space space) {
        if (corners.isEmpty() || space != Space.SPHERE || dimension == 0) {
            return corners.isEmpty() ? List.of() : List.of(List.of(flat(corners)));
        }
        return dimension == 2
                ? GreatCirclePolygon.of(corners, TOLERANCE)
                : GreatCirclePolygon.line(corners.get(0), corners.get(1), TOLERANCE).stream()
                        .map(line -> List.of(line))
                        .toList();
    }

    private static double[] flat(List<double[]> points) {
        double[] flat = new double[2 * points.size()];
        for (int i = 0; i < points.size(); i++) {
            System.arraycopy(points.get(i), 0, flat, 2 * i, 2);
        }
        return flat;
    }

    /**
     * The parts inside an outline, with their own measures. The pieces keep their numbers.
     *
     * @param outline as {@link Regions#clip} takes it
     * @throws IllegalArgumentException if the outline is not valid, or the pieces are not polygons
     */
    public ConvexPieces clip(Geometry outline) {
        if (dimension < 2) {
            throw new IllegalArgumentException("only polygons are clipped, but the sites lie on one line");
        }
        IndexedOutline indexed = new IndexedOutline(Outlines.checked(outline));
        Box box = Box.around(sites);
        return new ConvexPieces(sites, dimension, count, number -> {
            ConvexPiece whole = pieces.apply(number);
            List<List<double[]>> uncut = whole.parts.get();
            List<List<double[]>> part = uncut.isEmpty() ? List.of() : indexed.cut(uncut);
            return part == null
                    ? whole
                    : new ConvexPiece(
                            part.isEmpty(),
                            () -> part,
                            () -> MeasuredPolygon.of(part, () -> uncut, sites.space(), box)
                                    .area());
        });
    }

    /** The number of pieces. */
    public int pieceCount() {
        return count;
    }

    /** 2 if the pieces are polygons. If the sites lie on one line they are lines, and if at one place, a point. */
    public int dimension() {
        return dimension;
    }

    /** Whether a piece is on the back of its mosaic, or outside the outline. */
    public boolean isEmpty(int piece) {
        return pieces.apply(Objects.checkIndex(piece, count)).isEmpty;
    }

    /** A piece's area, on the sphere in square metres. */
    public double measure(int piece) {
        return pieces.apply(Objects.checkIndex(piece, count)).measure.getAsDouble();
    }

    /** A piece as a valid geometry, which is empty if the piece is, or is too thin to survive rounding. */
    public Geometry geometry(int piece, GeometryFactory factory) {
        List<List<double[]>> parts =
                pieces.apply(Objects.checkIndex(piece, count)).parts.get();
        return switch (dimension) {
            case 0 -> factory.createPoint(JtsPolygons.coordinates(parts.get(0).get(0), false)[0]);
            case 1 ->
                JtsPolygons.ofLines(parts.stream().map(part -> part.get(0)).toList(), factory);
            default -> JtsPolygons.ofParts(parts, factory);
        };
    }
}
