package org.chordale.internal.curved;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.chordale.internal.exact.Cut;
import org.chordale.internal.exact.StoredSites;
import org.chordale.internal.polytope.Rim;

/**
 * An edge of a curved cell in the plane. Its numbers are made from the pair of sites in one fixed order, so both its cells
 * get the same bits; for one of them it runs backwards.
 *
 * @param near the first site of that pair, or for a wall a point of it
 * @param axis the unit vector from there towards the other site; the parameter rises with the first on the left
 * @param ends the ends by rising parameter; an array is empty at infinity
 * @param across the cell on the other side, or -1 for a wall
 */
public record Curve(
        Profile profile,
        double[] near,
        double[] far,
        double[] axis,
        double from,
        double to,
        double[][] ends,
        boolean backwards,
        int across) {
    /** Ends this near, as an angle, may be those of almost nothing or of almost all of a circle. */
    private static final double CLOSE = 1e-5;

    /**
     * The edge along a passage. Of the cell's sites and those of the neighbor, {@code own} and {@code other} are the first
     * that differ.
     */
    public static Curve of(Passage passage, Quadric quadric, int own, int other, int across) {
        StoredSites sites = quadric.hood.sites();
        int a = Math.min(own, other);
        int b = Math.max(own, other);
        boolean backwards = (a == own) != (quadric.hood.direction() > 0);
        double[] near = {sites.coordinate(a, 0), sites.coordinate(a, 1)};
        double[] far = {sites.coordinate(b, 0), sites.coordinate(b, 1)};
        double distance = Math.hypot(far[0] - near[0], far[1] - near[1]);
        double[] axis = {(far[0] - near[0]) / distance, (far[1] - near[1]) / distance};
        Profile profile = Profile.of(quadric.isCone, distance, sites.coordinate(a, 2), sites.coordinate(b, 2));
        double[][] ends = {passage.start(quadric), passage.end(quadric)};
        Curve curve = new Curve(
                profile,
                near,
                far,
                axis,
                0,
                0,
                backwards ? new double[][] {ends[1], ends[0]} : ends,
                backwards,
                across);
        if (passage.from() == null) {
            return new Curve(
                    profile,
                    near,
                    far,
                    axis,
                    0,
                    profile.period(),
                    new double[][] {curve.pointAt(0), curve.pointAt(0)},
                    backwards,
                    across);
        }
        double from = curve.parameterOf(0);
        double to = curve.parameterOf(1);
        if (profile.isCircle() && Math.abs(Math.IEEEremainder(profile.angle(to - from), 2 * Math.PI)) < CLOSE) {
            to = from + Math.IEEEremainder(to - from, profile.period());
            to += holds(passage.rim(), quadric, curve.pointAt(from + profile.period() / 2))
                            && isFirstOfShortOnes(passage, quadric, profile)
                    ? profile.period()
                    : 0;
        } else if (profile.isCircle() && to < from) {
            to += profile.period();
        }
        return new Curve(profile, near, far, axis, from, Math.max(from, to), curve.ends, backwards, across);
    }

    /** Whether the face has a point of its circle that is far from the ends of its passages. */
    private static boolean holds(Rim rim, Quadric quadric, double[] point) {
        double[] local = {point[0] - quadric.hood.origin(0), point[1] - quadric.hood.origin(1)};
        return Arrays.stream(rim.sides())
                .allMatch(side -> side.wall == Cut.HORIZON || quadric.excess(side, local) <= 0);
    }

    /** Whether no other passage of the face is clearly long, or has been taken for the long one. */
    private static boolean isFirstOfShortOnes(Passage passage, Quadric quadric, Profile profile) {
        List<Passage> all = Passage.of(passage.rim(), quadric);
        double[] here = passage.start(quadric);
        return all.get(0).equals(passage)
                && all.stream()
                        .flatMap(other -> Stream.of(other.start(quadric), other.end(quadric)))
                        .allMatch(
                                point -> profile.angle(Math.hypot(point[0] - here[0], point[1] - here[1])) < 4 * CLOSE);
    }

    /** A straight edge through a point, with a unit direction. */
    public static Curve straight(double[] start, double[] end, double[] through, double[] direction, int across) {
        double[] axis = {direction[1], -direction[0]};
        Curve line =
                new Curve(Profile.flat(0), through, through, axis, 0, 0, new double[][] {start, end}, false, across);
        return new Curve(
                line.profile,
                through,
                through,
                axis,
                line.parameterOf(0),
                line.parameterOf(1),
                line.ends,
                false,
                across);
    }

    private double parameterOf(int end) {
        if (ends[end].length == 0) {
            return end == 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        double x = ends[end][0] - near[0];
        double y = ends[end][1] - near[1];
        return profile.parameterOf(x * axis[0] + y * axis[1], y * axis[0] - x * axis[1]);
    }

    public double[] start() {
        return ends[backwards ? 1 : 0];
    }

    public double[] end() {
        return ends[backwards ? 0 : 1];
    }

    public double[] pointAt(double parameter) {
        double along = profile.along(parameter);
        double across = profile.across(parameter);
        return new double[] {
            near[0] + (along * axis[0] - across * axis[1]), near[1] + (along * axis[1] + across * axis[0])
        };
    }

    public double[] tangentAt(double parameter) {
        double along = profile.alongRate(parameter);
        double across = profile.acrossRate(parameter);
        return new double[] {along * axis[0] - across * axis[1], along * axis[1] + across * axis[0]};
    }

    /** Whether the cell is on the inside of the bend. */
    public boolean isConvex() {
        return profile.bend() != 0 && ((profile.bend() > 0) == profile.isCircle()) != backwards;
    }

    /** For an edge with both ends: points from its start to its end, so that no chord strays by more than a tolerance. */
    public List<double[]> points(double tolerance, int refinement) {
        double steps = profile.bend() == 0
                ? 1
                : Math.ceil((to - from) / profile.step(from, to, tolerance)) * (1 << refinement);
        int count = (int) Math.max(1, Math.min(steps, 1 << 22));
        List<double[]> points = new ArrayList<>(count + 1);
        points.add(ends[0]);
        for (int i = 1; i < count; i++) {
            points.add(pointAt(from + (to - from) * i / count));
        }
        points.add(ends[1]);
        if (backwards) {
            Collections.reverse(points);
        }
        return points;
    }

    /** Adds the area and the two moments of the fan from an origin, in some unit: in closed form, a quarter turn at most at a time. */
    void addMoments(double[] origin, double unit, double[] sums) {
        int count = (int) Math.max(1, Math.ceil(profile.angle(to - from) / 1.5));
        double stretch = (to - from) / count;
        double sign = backwards ? -1 : 1;
        double[] a = local(ends[0], origin, unit);
        for (int i = 1; i <= count; i++) {
            double[] b = local(i == count ? ends[1] : pointAt(from + i * stretch), origin, unit);
            double[] bulge = bulge(from + (i - 0.5) * stretch, stretch / 2, unit);
            double triangle = sign * (a[0] * b[1] - a[1] * b[0]) / 2;
            double segment = sign * profile.fill(stretch) * (bulge[0] * (b[1] - a[1]) - bulge[1] * (b[0] - a[0]));
            sums[0] += triangle + segment;
            sums[3] += Math.abs(a[0] * b[1]) + Math.abs(a[1] * b[0]) + Math.abs(segment);
            for (int c = 0; c < 2; c++) {
                sums[1 + c] +=
                        triangle * (a[c] + b[c]) / 3 + segment * ((a[c] + b[c]) / 2 + profile.lift(stretch) * bulge[c]);
            }
            a = b;
        }
    }

    /** From the middle of a chord to the middle of its arc. */
    private double[] bulge(double middle, double half, double unit) {
        double bend = profile.bend();
        double sine = profile.isHyperbola() ? Math.sinh(half / 2) : Math.sin(bend * half / 2);
        double size = bend == 0 ? 0 : profile.isHyperbola() ? -2 * sine * sine / unit : 2 * sine * (sine / bend) / unit;
        double along = size * (profile.isHyperbola() ? bend * Math.cosh(middle) : Math.cos(bend * middle));
        double across = size * (profile.isHyperbola() ? profile.across(middle) : Math.sin(bend * middle));
        return new double[] {along * axis[0] - across * axis[1], along * axis[1] + across * axis[0]};
    }

    private static double[] local(double[] point, double[] origin, double unit) {
        return new double[] {(point[0] - origin[0]) / unit, (point[1] - origin[1]) / unit};
    }

    /** The area of what some edges enclose, and its centroid. An area is positive, even where rounding has lost it. */
    public static double[] moments(List<Curve> edges) {
        double[] origin = edges.get(0).start();
        double unit = Double.MIN_NORMAL;
        for (Curve edge : edges) {
            for (double[] point : List.of(edge.end(), edge.pointAt(edge.from / 2 + edge.to / 2))) {
                unit = Math.max(unit, Math.abs(point[0] / 2 - origin[0] / 2) + Math.abs(point[1] / 2 - origin[1] / 2));
            }
        }
        // The area, its two moments, and the size of the terms that made the area.
        double[] sums = new double[4];
        for (Curve edge : edges) {
            edge.addMoments(origin, unit, sums);
        }
        double area = Math.max(Double.MIN_VALUE, sums[0] * unit * unit);
        if (sums[0] > 0x1p-50 * sums[3]) {
            return new double[] {area, origin[0] + sums[1] / sums[0] * unit, origin[1] + sums[2] / sums[0] * unit};
        }
        // Nothing but rounding is left of the area, so the mean of the corners stands in.
        double[] mean = {area, 0, 0};
        for (Curve edge : edges) {
            mean[1] += edge.start()[0] / edges.size();
            mean[2] += edge.start()[1] / edges.size();
        }
        return mean;
    }
}
