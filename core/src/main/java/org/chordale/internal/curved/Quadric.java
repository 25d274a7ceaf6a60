package org.chordale.internal.curved;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chordale.internal.model.FacetLabel;
import org.chordale.internal.number.EchelonForm;
import org.chordale.internal.number.Exact;
import org.chordale.internal.number.Filter;
import org.chordale.internal.number.LazyExact;
import org.chordale.internal.polytope.HalfSpace;
import org.chordale.internal.polytope.LocalFrame;
import org.chordale.internal.polytope.LocalVertex;

/**
 * The paraboloid or the cone on which a {@link LocalFrame} has the real points, above the floor where its last
 * coordinate is 0. Its inside is convex, and its form Q is negative there. Every sign is exact, and rational.
 */
final class Quadric {
    final CurvedFrame frame;

    /** That of the real space, which is also the number of the last axis. */
    final int dimension;

    final boolean isCone;

    Quadric(CurvedFrame frame) {
        this.frame = frame;
        this.dimension = frame.dimension - 1;
        this.isCone = frame.isCone();
    }

    /** The last coordinate of a real point that is so far from the origin, squared. */
    double height(double squared) {
        return isCone ? Math.sqrt(squared) : squared / frame.unit();
    }

    /** Roughly how far a real point, in the local frame, is outside a half-space. */
    double excess(HalfSpace cut, double[] point) {
        double value = cut.values[dimension + 1];
        double squared = 0;
        for (int axis = 0; axis < dimension; axis++) {
            value += cut.values[axis] * point[axis];
            squared += point[axis] * point[axis];
        }
        return value + cut.values[dimension] * height(squared);
    }

    /** How far the last member is from the first, or 1 if they coincide. */
    double spacing() {
        double spacing = 0;
        for (int axis = 0; axis < dimension; axis++) {
            spacing += Math.abs(frame.sites().coordinate(frame.site(frame.count() - 1), axis) - frame.origin(axis));
        }

        return spacing > 0 ? spacing : 1;
    }

    /** Whether a cut does not depend on the last coordinate. */
    boolean isUpright(HalfSpace cut) {
        return cut.wall == FacetLabel.NONE
                ? frame.weight(cut.inner) == frame.weight(cut.outer)
                : cut.values[dimension] == 0 && cut.wall >= 0;
    }

    /** Whether a facet can hold a closed section, which a plane or a hyperboloid is not. */
    boolean mayClose(HalfSpace cut) {
        return cut.wall == FacetLabel.HORIZON || (cut.wall == FacetLabel.NONE && !isCone && !isUpright(cut));
    }

    private double rough(LocalVertex u, LocalVertex v) {
        double sum = 0;
        for (int axis = 0; axis < dimension; axis++) {
            sum += u.rough()[axis] * v.rough()[axis];
        }
        double a = u.rough()[dimension];
        double b = v.rough()[dimension];
        return sum - (isCone ? a * b : frame.unit() * ((v.isFar() ? 0 : a) + (u.isFar() ? 0 : b)) / 2);
    }

    private double error(LocalVertex u, LocalVertex v) {
        double ofU = length(u);
        double ofV = length(v);
        return ofU * v.error() + ofV * u.error() + (dimension + 4) * Filter.U * ofU * ofV + Filter.UNDERFLOW;
    }

    /** A bound on the sum of the magnitudes of what a vertex contributes to the bilinear form. */
    private double length(LocalVertex vertex) {
        double length = (isCone ? 0 : frame.unit()) + (dimension + 1) * vertex.error();
        for (double coordinate : vertex.rough()) {
            length += Math.abs(coordinate);
        }
        return length;
    }

    private Exact exact(BigInteger[] u, BigInteger[] v) {
        BigInteger sum = BigInteger.ZERO;
        for (int axis = 0; axis < dimension; axis++) {
            sum = sum.add(u[axis].multiply(v[axis]));
        }
        return isCone
                ? Exact.of(sum.subtract(u[dimension].multiply(v[dimension])))
                : Exact.of(sum)
                        .minus(Exact.of(frame.unit() / 2)
                                .times(Exact.of(u[dimension]
                                        .multiply(v[dimension + 1])
                                        .add(v[dimension].multiply(u[dimension + 1])))));
    }

    /** The bilinear form of Q, on homogeneous coordinates. */
    LazyExact form(LazyExact[] u, LazyExact[] v) {
        LazyExact sum = LazyExact.ZERO;
        for (int axis = 0; axis < dimension; axis++) {
            sum = sum.plus(u[axis].times(v[axis]));
        }
        return sum.minus(
                isCone
                        ? u[dimension].times(v[dimension])
                        : LazyExact.of(frame.unit() / 2)
                                .times(u[dimension]
                                        .times(v[dimension + 1])
                                        .plus(v[dimension].times(u[dimension + 1]))));
    }

    /** -1 inside, 0 on the surface, and 1 outside. */
    int side(LocalVertex vertex) {
        int sign = Filter.sign(rough(vertex, vertex), error(vertex, vertex));
        if (sign != Filter.UNSURE) {
            return sign;
        }
        BigInteger[] exact = vertex.exact().get();
        return exact(exact, exact).signum();
    }

    boolean isSurelyInside(LocalVertex vertex) {
        return rough(vertex, vertex) < -error(vertex, vertex);
    }

    /** For two vertices of which neither is inside: 1 if their segment passes inside, 0 if it touches between them, else -1. */
    int dip(LocalVertex u, LocalVertex v) {
        double both = rough(u, v);
        double doubt = error(u, v);
        double least = Math.max(0, rough(u, u) - error(u, u)) * Math.max(0, rough(v, v) - error(v, v));
        double most = (rough(u, u) + error(u, u)) * (rough(v, v) + error(v, v));
        if (both > doubt || (doubt - both) * (doubt - both) + Filter.UNDERFLOW < least * (1 - 8 * Filter.U)) {
            return Double.isFinite(most) || both > doubt ? -1 : exactDip(u, v);
        }
        return both < -doubt && (doubt + both) * (doubt + both) > most * (1 + 8 * Filter.U) + Filter.UNDERFLOW
                ? 1
                : exactDip(u, v);
    }

    private int exactDip(LocalVertex u, LocalVertex v) {
        BigInteger[] a = u.exact().get();
        BigInteger[] b = v.exact().get();
        Exact both = exact(a, b);
        return both.signum() >= 0
                ? -1
                : both.times(both).minus(exact(a, a).times(exact(b, b))).signum();
    }

    /** Of the horizon, only the top passes inside. */
    boolean mayCross(HalfSpace cut) {
        return cut.wall != FacetLabel.HORIZON || cut.values[dimension] > 0;
    }

    /**
     * For a face on some cuts whose boundary has no point inside: whether it holds a whole closed section of the surface. It then also
     * holds that section's center, where Q is least, and which Lagrange's multipliers give.
     */
    boolean isHeldBy(List<HalfSpace> through, List<HalfSpace> sides) {
        EchelonForm span = new EchelonForm(dimension + 2);
        List<BigInteger[]> planes =
                through.stream().map(HalfSpace::integers).filter(span::add).toList();
        int width = dimension + 2 + planes.size();
        EchelonForm equations = new EchelonForm(width);
        for (int axis = 0; axis <= dimension; axis++) {
            Exact[] row = new Exact[width];
            Arrays.fill(row, Exact.ZERO);
            row[axis < dimension || isCone ? axis : axis + 1] =
                    Exact.of(axis < dimension ? 1 : isCone ? -1 : -frame.unit() / 2);
            for (int plane = 0; plane < planes.size(); plane++) {
                row[dimension + 2 + plane] = Exact.of(planes.get(plane)[axis]);
            }
            equations.add(Exact.integers(row));
        }
        planes.forEach(plane -> equations.add(IntStream.range(0, width)
                .mapToObj(i -> i < plane.length ? plane[i] : BigInteger.ZERO)
                .toArray(BigInteger[]::new)));
        if (equations.rank() < width - 1) {
            return false;
        }
        BigInteger[] center = Arrays.copyOf(equations.kernel(), dimension + 2);
        int sign = center[dimension + 1].signum();
        return sign != 0
                && sides.stream().allMatch(side -> dot(side.integers(), center).signum() != sign)
                && exact(center, center).signum() < 0;
    }

    private static BigInteger dot(BigInteger[] a, BigInteger[] b) {
        return IntStream.range(0, b.length).mapToObj(i -> a[i].multiply(b[i])).reduce(BigInteger.ZERO, BigInteger::add);
    }
}
