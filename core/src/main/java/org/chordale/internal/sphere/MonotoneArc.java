package org.chordale.internal.sphere;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.chordale.internal.number.Degrees;
import org.chordale.internal.number.LazyVector;

/**
 * A piece of a cell's boundary as a function of the longitude, within one span of the map: an arc, or a pole drawn out
 * to a line. Both of an arc's cells get the same numbers, bit for bit.
 *
 * @param normal that of the arc's great circle, pointing north
 * @param neighbor the cell on the other side, or -1 for a pole
 */
record MonotoneArc(double[] normal, LonLat west, LonLat east, boolean isFloor, int neighbor) {
    private static final double[] POLE = {};

    /** A cell's boundary within a span of longitudes, from west to east. Edges along a meridian need no strand. */
    static List<MonotoneArc> of(List<GreatArc> boundary, double from, double to) {
        List<MonotoneArc> strands = new ArrayList<>();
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
                        .cut(from, to, strands);
            }
        }
        addPoles(boundary, from, to, strands);
        strands.sort(Comparator.comparingDouble(strand -> strand.west.longitude()));
        return strands;
    }

    /** A cell without a floor reaches down to the south pole, and one without a ceiling up to the north pole. */
    private static void addPoles(List<GreatArc> boundary, double from, double to, List<MonotoneArc> strands) {
        boolean hasFloor = boundary.stream().anyMatch(arc -> arc.normal().z().signum() > 0);
        boolean hasCeiling = boundary.stream().anyMatch(arc -> arc.normal().z().signum() < 0);
        if (!hasFloor && !hasCeiling) {
            double[] span = boundary.isEmpty() ? new double[] {-180, 180} : meridians(boundary);
            pole(span[0], span[1], true).cut(from, to, strands);
            pole(span[0], span[1], false).cut(from, to, strands);
        } else if (hasFloor != hasCeiling) {
            List.copyOf(strands)
                    .forEach(strand -> strands.add(pole(strand.west.longitude(), strand.east.longitude(), hasCeiling)));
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

    /** Near a meridian the formula is at the mercy of rounding, so it is held to the latitudes that the arc has. */
    double latitudeAt(double longitude) {
        if (neighbor < 0) {
            return west.latitude();
        }
        return reached(Math.toDegrees(StrictMath.atan2(-lean(longitude), normal[2] + 0.0)) + 0.0);
    }

    /** The nearest latitude to one of the circle's that the arc has. */
    private double reached(double latitude) {
        double low = Math.min(west.latitude(), east.latitude());
        double high = Math.max(west.latitude(), east.latitude());
        if (latitude >= low && latitude <= high) {
            return latitude;
        }
        int wanted = latitude > high ? 1 : -1;
        boolean turns = wanted * rise(west.longitude()) > 0 && wanted * rise(east.longitude()) < 0;
        return turns ? latitude : latitude > high ? high : low;
    }

    private double lean(double longitude) {
        return normal[0] * Degrees.rough(longitude, 1) + normal[1] * Degrees.rough(longitude, 0);
    }

    private double rise(double longitude) {
        return normal[0] * Degrees.rough(longitude, 0) - normal[1] * Degrees.rough(longitude, 1);
    }

    /** The two ends, and between them the places where the arc crosses a parallel of the window, all held within it. */
    List<LonLat> stations(DegreeRectangle window) {
        List<LonLat> stations = new ArrayList<>(List.of(new LonLat(west.longitude(), window.clamp(west.latitude()))));
        for (double parallel : new double[] {window.south, window.north}) {
            if (neighbor >= 0 && Math.abs(parallel) < 90 && reached(parallel) == parallel) {
                double lowest = Math.toDegrees(StrictMath.atan2(normal[1], normal[0]));
                double offset = Math.toDegrees(StrictMath.acos(-normal[2]
                        * Degrees.rough(parallel, 0)
                        / Degrees.rough(parallel, 1)
                        / Math.hypot(normal[0], normal[1])));
                DoubleStream.of(lowest - offset, lowest + offset)
                        .map(longitude -> Math.IEEEremainder(longitude, 360) + 0.0)
                        .filter(longitude -> longitude > west.longitude() && longitude < east.longitude())
                        .forEach(longitude -> stations.add(new LonLat(longitude, parallel)));
            }
        }
        stations.add(new LonLat(east.longitude(), window.clamp(east.latitude())));
        stations.sort(Comparator.comparingDouble(LonLat::longitude));
        return stations;
    }
}
