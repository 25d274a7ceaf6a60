package org.chordale.internal.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * An edge of a cell in the plane: a piece of a {@link Conic}. Its numbers are made from the pair of sites in one fixed
 * order, so both its cells get the same bits, and for one of them it runs backwards.
 *
 * @param near the first site of that pair, or for a straight edge any point of its line
 * @param far the second site, or the point of a side that is nearest to the first
 * @param axis the unit vector from the first towards the second; the parameter rises with the first on the left
 * @param from the least parameter
 * @param to the greatest parameter
 * @param ends the ends by rising parameter; an array is empty at infinity
 * @param backwards whether the parameter falls along the edge when the cell is on its left
 * @param across the cell on the other side, or -1 for a wall
 */
public record ConicArc(
        Conic conic,
        double[] near,
        double[] far,
        double[] axis,
        double from,
        double to,
        double[][] ends,
        boolean backwards,
        int across) {

    /** A straight edge through a point, with a unit direction. */
    public static ConicArc straight(double[] start, double[] end, double[] through, double[] direction, int across) {
        double[] axis = {direction[1], -direction[0]};
        ConicArc line =
                new ConicArc(Conic.flat(0), through, through, axis, 0, 0, new double[][] {start, end}, false, across);
        return line.between(line.parameterOf(0), line.parameterOf(1), line.ends);
    }

    /** The straight edge between two points, which may be equal. */
    public static ConicArc segment(double[] start, double[] end, int across) {
        double length = Math.hypot(end[0] - start[0], end[1] - start[1]);
        double[] axis = length == 0
                ? new double[] {1, 0}
                : new double[] {(end[1] - start[1]) / length, (start[0] - end[0]) / length};
        return new ConicArc(Conic.flat(0), start, start, axis, 0, length, new double[][] {start, end}, false, across);
    }

    /** The same points in the other direction. */
    public ConicArc reversed() {
        return new ConicArc(conic, near, far, axis, from, to, ends, !backwards, across);
    }

    /** Another piece of the same curve. */
    public ConicArc between(double newFrom, double newTo, double[]... newEnds) {
        return new ConicArc(conic, near, far, axis, newFrom, newTo, newEnds, backwards, across);
    }

    /** The parameter of the first or the second of the {@link #ends}. */
    public double parameterOf(int end) {
        if (ends[end].length == 0) {
            return end == 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        return parameterOf(ends[end][0], ends[end][1]);
    }

    /** The parameter of a point on or near the curve. */
    public double parameterOf(double pointX, double pointY) {
        double x = pointX - near[0];
        double y = pointY - near[1];
        return conic.parameterOf(x * axis[0] + y * axis[1], y * axis[0] - x * axis[1]);
    }

    public double[] start() {
        return ends[backwards ? 1 : 0];
    }

    public double[] end() {
        return ends[backwards ? 0 : 1];
    }

    public double[] pointAt(double parameter) {
        double along = conic.along(parameter);
        double across = conic.across(parameter);
        return new double[] {
            near[0] + (along * axis[0] - across * axis[1]), near[1] + (along * axis[1] + across * axis[0])
        };
    }

    public double[] tangentAt(double parameter) {
        return inPlane(conic.alongRate(parameter), conic.acrossRate(parameter));
    }

    /** Turns a vector from the coordinates of the conic to those of the plane. */
    private double[] inPlane(double along, double across) {
        return new double[] {along * axis[0] - across * axis[1], along * axis[1] + across * axis[0]};
    }

    /** Whether the cell is on the inside of the bend. */
    public boolean isConvex() {
        return conic.bend() != 0 && ((conic.bend() > 0) != conic.isHyperbola()) != backwards;
    }

    /**
     * For an edge with both ends: points from its start to its end, so that no chord strays by more than a tolerance.
     * The chords are then halved as often as {@code halvings} says.
     */
    public List<double[]> points(double tolerance, int halvings) {
        double steps =
                conic.bend() == 0 ? 1 : Math.ceil((to - from) / conic.step(from, to, tolerance)) * (1 << halvings);
        int count = (int) Math.max(1, Math.min(steps, 1 << 22));
        List<double[]> points = new ArrayList<>(count + 1);
        points.add(ends[0]);
        double apex = apexNearSite(tolerance);
        double previous = from;
        for (int i = 1; i <= count; i++) {
            double parameter = i == count ? to : from + (to - from) * i / count;
            if (previous < apex && apex < parameter) {
                points.add(pointAt(apex));
            }
            if (i < count) {
                points.add(pointAt(parameter));
            }
            previous = parameter;
        }
        points.add(ends[1]);
        if (backwards) {
            Collections.reverse(points);
        }
        return points;
    }

    /**
     * The parameter of the curve's apex, if that is within a distance of one of the two sites, and else NaN. Only a
     * chord that passes the apex can cut a site off from its cell.
     */
    private double apexNearSite(double distance) {
        double apart = Math.hypot(far[0] - near[0], far[1] - near[1]);
        boolean isNear = apart > 0 && Math.min(conic.apex(), apart - conic.apex()) <= distance;
        return !isNear ? Double.NaN : conic.isCircle() && from > 0 ? conic.period() : 0;
    }

    /**
     * Adds the area and the two moments of the region between the edge and an origin, in a unit of length. Each piece
     * of at most a quarter turn gives a triangle and a segment, in closed form.
     */
    private void addMoments(double[] origin, double unit, double[] sums) {
        int count = (int) Math.max(1, Math.ceil(conic.angle(to - from) / 1.5));
        double stretch = (to - from) / count;
        double sign = backwards ? -1 : 1;
        double[] a = local(ends[0], origin, unit);
        for (int i = 1; i <= count; i++) {
            double[] b = local(i == count ? ends[1] : pointAt(from + i * stretch), origin, unit);
            double[] bulge = bulge(from + (i - 0.5) * stretch, stretch / 2, unit);
            double triangle = sign * (a[0] * b[1] - a[1] * b[0]) / 2;
            double segment = sign * conic.segmentArea(stretch) * (bulge[0] * (b[1] - a[1]) - bulge[1] * (b[0] - a[0]));
            sums[0] += triangle + segment;
            sums[3] += Math.abs(a[0] * b[1]) + Math.abs(a[1] * b[0]) + Math.abs(segment);
            for (int c = 0; c < 2; c++) {
                sums[1 + c] += triangle * (a[c] + b[c]) / 3
                        + segment * ((a[c] + b[c]) / 2 + conic.segmentCentroid(stretch) * bulge[c]);
            }
            a = b;
        }
    }

    /** The vector from the middle of a chord to the middle of its arc, in a unit of length. */
    private double[] bulge(double middle, double half, double unit) {
        double bend = conic.bend();
        if (bend == 0 || conic.isParabola()) {
            return inPlane(bend * half * (half / unit) / 2, 0);
        }
        double sine = conic.isHyperbola() ? Math.sinh(half / 2) : Math.sin(bend * half / 2);
        double size = conic.isHyperbola() ? -2 * sine * sine / unit : 2 * sine * (sine / bend) / unit;
        double along = size * (conic.isHyperbola() ? bend * Math.cosh(middle) : Math.cos(bend * middle));
        double across = size * (conic.isHyperbola() ? conic.across(middle) : Math.sin(bend * middle));
        return inPlane(along, across);
    }

    private static double[] local(double[] point, double[] origin, double unit) {
        return new double[] {(point[0] - origin[0]) / unit, (point[1] - origin[1]) / unit};
    }

    /**
     * The area that some edges enclose, and then x and y of its centroid. The ends are rounded, so the area is right to
     * about the perimeter times a rounding of the coordinates, and one below that may come out as 0.
     */
    public static double[] moments(List<ConicArc> edges) {
        double[] origin = edges.get(0).start();
        double unit = Double.MIN_NORMAL;
        for (ConicArc edge : edges) {
            for (double[] point : List.of(edge.end(), edge.pointAt(edge.from / 2 + edge.to / 2))) {
                unit = Math.max(unit, Math.abs(point[0] / 2 - origin[0] / 2) + Math.abs(point[1] / 2 - origin[1] / 2));
            }
            // All points of a tiny circle may round to one.
            double[] bulge = edge.bulge(edge.from / 2 + edge.to / 2, edge.to / 2 - edge.from / 2, 1024);
            unit = Math.max(unit, Math.abs(bulge[0]) + Math.abs(bulge[1]));
        }
        // The area, its two moments, and the size of the terms that made the area.
        double[] sums = new double[4];
        for (ConicArc edge : edges) {
            edge.addMoments(origin, unit, sums);
        }
        double area = Math.max(0, sums[0] * unit * unit);
        if (sums[0] > 0x1p-50 * sums[3]) {
            return new double[] {area, origin[0] + sums[1] / sums[0] * unit, origin[1] + sums[2] / sums[0] * unit};
        }
        // Nothing but rounding is left of the area, so the mean of the corners stands in.
        double[] mean = {area, 0, 0};
        for (ConicArc edge : edges) {
            mean[1] += edge.start()[0] / edges.size();
            mean[2] += edge.start()[1] / edges.size();
        }
        return mean;
    }
}
