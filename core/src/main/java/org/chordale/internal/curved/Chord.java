package org.chordale.internal.curved;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.chordale.internal.exact.Cut;
import org.chordale.internal.exact.Exact;
import org.chordale.internal.exact.Neighborhood;
import org.chordale.internal.exact.Ray;
import org.chordale.internal.exact.Real;
import org.chordale.internal.polytope.Vertex;

/** A directed line one dimension up, as a homogeneous point of it and its point at infinity. */
record Chord(Real[] point, Real[] direction) {
    static Chord of(Vertex from, Vertex to) {
        BigInteger[] u = from.exact().get();
        BigInteger[] v = to.exact().get();
        int last = u.length - 1;
        return new Chord(
                reals(u),
                reals(IntStream.rangeClosed(0, last)
                        .mapToObj(i -> v[i].multiply(u[last]).subtract(u[i].multiply(v[last])))
                        .toArray(BigInteger[]::new)));
    }

    private static Real[] reals(BigInteger[] integers) {
        Exact unit = Exact.powerOfTwo(
                -Arrays.stream(integers).mapToInt(BigInteger::bitLength).max().orElseThrow());
        return Arrays.stream(integers)
                .map(value -> Real.of(Exact.of(value).times(unit)))
                .toArray(Real[]::new);
    }

    /** In 3D, the side of one face that lies on another, counter-clockwise around the first. */
    static Chord of(Cut face, Cut other, Quadric quadric) {
        Real[] a = equation(face, quadric);
        Real[] b = equation(other, quadric);
        Ray first = new Ray(a[0], a[1], a[2]);
        Ray second = new Ray(b[0], b[1], b[2]);
        Ray along = first.cross(second);
        Ray point = along.cross(second).times(a[3]).minus(along.cross(first).times(b[3]));
        return new Chord(
                new Real[] {point.x(), point.y(), point.z(), along.dot(along)},
                new Real[] {along.x(), along.y(), along.z(), Real.ZERO});
    }

    /** The cut's coefficients, made from the sites without long integers. */
    static Real[] equation(Cut cut, Quadric quadric) {
        if (cut.wall != Cut.NONE) {
            return reals(cut.integers());
        }
        Real[] inner = function(cut.inner, quadric);
        Real[] outer = function(cut.outer, quadric);
        Real sign = Real.of(quadric.hood.direction());
        Real[] gap = new Real[4];
        Arrays.setAll(
                gap,
                i -> sign.times(
                        quadric.isCone
                                ? inner[i].minus(outer[i])
                                : inner[i].times(outer[4]).minus(outer[i].times(inner[4]))));
        return gap;
    }

    /** Four coefficients, and what they are to be divided by. */
    private static Real[] function(int member, Quadric quadric) {
        Neighborhood hood = quadric.hood;
        Real x = Real.of(hood.origin(0)).minus(Real.of(hood.sites().coordinate(hood.site(member), 0)));
        Real y = Real.of(hood.origin(1)).minus(Real.of(hood.sites().coordinate(hood.site(member), 1)));
        Real squared = x.times(x).plus(y.times(y));
        Real weight = Real.of(quadric.weight(member));
        Real lighter = Real.of(quadric.weight(0)).minus(weight);
        return quadric.isCone
                ? new Real[] {
                    x.plus(x), y.plus(y), lighter.plus(lighter), squared.minus(lighter.times(lighter)), Real.ONE
                }
                : new Real[] {x.plus(x), y.plus(y), Real.of(hood.unit()), squared, weight.times(weight)};
    }

    /** The real point where the line enters for a sign of -1, leaves for 1, and touches for 0. */
    double[] root(Quadric quadric, int sign) {
        Real ofPoint = quadric.form(point, point);
        Real slope = Real.ZERO.minus(quadric.form(point, direction));
        Real ofDirection = quadric.form(direction, direction);
        Real radicand = sign == 0 ? Real.ZERO : slope.times(slope).minus(ofPoint.times(ofDirection));
        // The root is (a + b √r) times the point and (c + d √r) times the direction, in the form where nothing cancels.
        boolean conjugate = slope.signum() * sign < 0;
        Real a = conjugate ? slope : ofDirection;
        Real b = Real.of(conjugate ? -sign : 0);
        Real c = conjugate ? ofPoint : slope;
        Real d = Real.of(conjugate ? 0 : sign);
        Real weight = point[point.length - 1];
        double[] place = new double[quadric.dimension];
        Arrays.setAll(place, axis -> {
            Real moved = point[axis].plus(weight.times(Real.of(quadric.hood.origin(axis))));
            return Real.quotientOfSurds(
                    a.times(moved).plus(c.times(direction[axis])),
                    b.times(moved).plus(d.times(direction[axis])),
                    a.times(weight),
                    b.times(weight),
                    radicand);
        });
        return place;
    }
}
