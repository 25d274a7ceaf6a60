package org.chordale.internal.sphere;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.chordale.internal.number.Degrees;
import org.chordale.internal.number.LazyVector;

/**
 * A piece of a cell's boundary along which the latitude is a function of the longitude: an arc of a great circle, or a
 * pole drawn out to a line of the map. It does not cross the antimeridian. Both of an arc's cells get the same numbers,
 * bit for bit.
 *
 * @param normal that of the arc's great circle, pointing north
 * @param isFloor whether the cell lies to the north; if not, this is a part of its <em>ceiling</em>
 * @param neighbor the cell on the other side, or -1 for a pole
 */
record MonotoneArc(double[] normal, LonLat west, LonLat east, boolean isFloor, int neighbor) {
    private static final double[] POLE = {};

    /** A cell's boundary within a span of longitudes, from west to east. Edges along a meridian are left out. */
    static List<MonotoneArc> of(List<GreatArc> boundary, double from, double to) {
        List<MonotoneArc> arcs = new ArrayList<>();
        LonLat[] corners = new LonLat[boundary.size()];
        Arrays.setAll(corners, i -> LonLat.of(boundary.get(i).start()));
        for (int i = 0; i < corners.length; i++) {
            GreatArc arc = boundary.get(i);
            int side = arc.normal().z().signum();
            LonLat start = corners[i];
            LonLat end = corners[(i + 1) % corners.length];
            if (side != 0) {
                double[] normal = (side > 0 ? arc.normal() : arc.normal().opposite()).direction();
                new MonotoneArc(normal, side > 0 ? start : end, side > 0 ? end : start, side > 0, arc.neighbor())
                        .cut(from, to, arcs);
            }
        }
        addPoles(boundary, from, to, arcs);
        arcs.sort(Comparator.comparingDouble(arc -> arc.west.longitude()));
        return arcs;
    }

    /** A cell without a floor reaches down to the south pole, and one without a ceiling up to the north pole. */
    private static void addPoles(List<GreatArc> boundary, double from, double to, List<MonotoneArc> arcs) {
        boolean hasFloor = boundary.stream().anyMatch(arc -> arc.normal().z().signum() > 0);
        boolean hasCeiling = boundary.stream().anyMatch(arc -> arc.normal().z().signum() < 0);
        if (!hasFloor && !hasCeiling) {
            double[] span = boundary.isEmpty() ? new double[] {-180, 180} : meridians(boundary);
            pole(span[0], span[1], true).cut(from, to, arcs);
            pole(span[0], span[1], false).cut(from, to, arcs);
        } else if (hasFloor != hasCeiling) {
            List.copyOf(arcs).forEach(arc -> arcs.add(pole(arc.west.longitude(), arc.east.longitude(), hasCeiling)));
        }
    }

    /** The western and the eastern meridian of a cell that has no other edges. */
    private static double[] meridians(List<GreatArc> boundary) {
        LazyVector first = boundary.get(0).normal();
        LazyVector second = boundary.get(2).normal();
        boolean firstIsEastern = first.cross(second).z().signum() > 0;
        return new double[] {
            (firstIsEastern ? second : first).cross(LazyVector.UP).longitude(),
            LazyVector.UP.cross(firstIsEastern ? first : second).longitude()
        };
    }

    private static MonotoneArc pole(double west, double east, boolean south) {
        return new MonotoneArc(POLE, new LonLat(west, south ? -90 : 90), new LonLat(east, south ? -90 : 90), south, -1);
    }

    /** Adds the parts that have width in a span. Where the eastern end has the lower longitude, there may be two. */
    private void cut(double from, double to, List<MonotoneArc> parts) {
        boolean wraps = east.longitude() < west.longitude();
        for (int part = 0; part < (wraps ? 2 : 1); part++) {
            double first = Math.max(from, part == 0 ? west.longitude() : -180);
            double last = Math.min(to, wraps && part == 0 ? 180 : east.longitude());
            if (first < last) {
                parts.add(new MonotoneArc(
                        normal,
                        first == west.longitude() ? west : new LonLat(first, latitudeAt(first)),
                        last == east.longitude() ? east : new LonLat(last, latitudeAt(last)),
                        isFloor,
                        neighbor));
            }
        }
    }

    /**
     * The latitude at a longitude. Near a meridian rounding upsets the formula, so the result is clamped to the
     * latitudes that the arc has.
     */
    double latitudeAt(double longitude) {
        if (neighbor < 0) {
            return west.latitude();
        }
        return clampToArc(Math.toDegrees(StrictMath.atan2(-horizontalDot(longitude), normal[2] + 0.0)) + 0.0);
    }

    /**
     * Clamps a latitude of the circle to those of the arc's ends, unless the arc has the circle's summit on that side.
     */
    private double clampToArc(double latitude) {
        double low = Math.min(west.latitude(), east.latitude());
        double high = Math.max(west.latitude(), east.latitude());
        if (latitude >= low && latitude <= high) {
            return latitude;
        }
        int wanted = latitude > high ? 1 : -1;
        boolean turns = wanted * slope(west.longitude()) > 0 && wanted * slope(east.longitude()) < 0;
        return turns ? latitude : latitude > high ? high : low;
    }

    /** The product of the normal with the point of the equator at a longitude. */
    private double horizontalDot(double longitude) {
        return normal[0] * Degrees.rough(longitude, 1) + normal[1] * Degrees.rough(longitude, 0);
    }

    /** A number with the sign of the latitude's derivative. */
    private double slope(double longitude) {
        return normal[0] * Degrees.rough(longitude, 0) - normal[1] * Degrees.rough(longitude, 1);
    }

    /**
     * The two ends, and between them the places where the arc crosses a parallel of the box, all clamped to the box.
     */
    List<LonLat> breakpoints(DegreeRectangle box) {
        List<LonLat> breakpoints = new ArrayList<>(List.of(new LonLat(west.longitude(), box.clamp(west.latitude()))));
        for (double parallel : new double[] {box.south, box.north}) {
            if (neighbor >= 0 && Math.abs(parallel) < 90 && clampToArc(parallel) == parallel) {
                double lowest = Math.toDegrees(StrictMath.atan2(normal[1], normal[0]));
                double offset = Math.toDegrees(StrictMath.acos(-normal[2]
                        * Degrees.rough(parallel, 0)
                        / Degrees.rough(parallel, 1)
                        / Math.hypot(normal[0], normal[1])));
                DoubleStream.of(lowest - offset, lowest + offset)
                        .map(longitude -> Math.IEEEremainder(longitude, 360) + 0.0)
                        .filter(longitude -> longitude > west.longitude() && longitude < east.longitude())
                        .forEach(longitude -> breakpoints.add(new LonLat(longitude, parallel)));
            }
        }
        breakpoints.add(new LonLat(east.longitude(), box.clamp(east.latitude())));
        breakpoints.sort(Comparator.comparingDouble(LonLat::longitude));
        return breakpoints;
    }
}
