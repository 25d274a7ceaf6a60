package org.chordale.internal.curved;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chordale.internal.exact.Cut;
import org.chordale.internal.exact.Echelon;
import org.chordale.internal.exact.Exact;
import org.chordale.internal.exact.Filter;
import org.chordale.internal.exact.Neighborhood;
import org.chordale.internal.exact.Real;
import org.chordale.internal.exact.StoredSites;
import org.chordale.internal.polytope.Vertex;

/**
 * The paraboloid or the cone on which a {@link Neighborhood} has the real points, above the floor where its last
 * coordinate is 0. Its inside is convex, and its form Q is negative there. Every sign is exact, and rational.
 */
public final class Quadric {
    final Neighborhood hood;

    /** That of the real space, which is also the number of the last axis. */
    final int dimension;

    final boolean isCone;

    public Quadric(Neighborhood hood) {
        this.hood = hood;
        this.dimension = hood.dimension - 1;
        this.isCone = hood.sites().weighting() == StoredSites.Weighting.ADDITIVE;
    }

    /** The last coordinate of a real point that is so far from the origin, squared. */
    public double height(double squared) {
        return isCone ? Math.sqrt(squared) : squared / hood.unit();
    }

    /** Roughly how far a real point, in the local frame, is outside a half-space. */
    double excess(Cut cut, double[] point) {
        double value = cut.values[dimension + 1];
        double squared = 0;
        for (int axis = 0; axis < dimension; axis++) {
            value += cut.values[axis] * point[axis];
            squared += point[axis] * point[axis];
        }
        return value + cut.values[dimension] * height(squared);
    }

    /** How far the last member is from the first, or 1 if they coincide. */
    public double spacing() {
        double spacing = 0;
        for (int axis = 0; axis < dimension; axis++) {
            spacing += Math.abs(hood.sites().coordinate(hood.site(hood.count() - 1), axis) - hood.origin(axis));
        }

        return spacing > 0 ? spacing : 1;
    }

    double weight(int member) {
        return hood.sites().coordinate(hood.site(member), dimension);
    }

    /** Whether a cut does not depend on the last coordinate. */
    public boolean isUpright(Cut cut) {
        return cut.wall == Cut.NONE
                ? weight(cut.inner) == weight(cut.outer)
                : cut.values[dimension] == 0 && cut.wall >= 0;
    }

    /** Whether a facet can hold a closed section, which a plane or a hyperboloid is not. */
    boolean mayClose(Cut cut) {
        return cut.wall == Cut.HORIZON || (cut.wall == Cut.NONE && !isCone && !isUpright(cut));
    }

    private double rough(Vertex u, Vertex v) {
        double sum = 0;
        for (int axis = 0; axis < dimension; axis++) {
            sum += u.rough()[axis] * v.rough()[axis];
        }
        double a = u.rough()[dimension];
        double b = v.rough()[dimension];
        return sum - (isCone ? a * b : hood.unit() * ((v.isFar() ? 0 : a) + (u.isFar() ? 0 : b)) / 2);
    }

    private double error(Vertex u, Vertex v) {
        double ofU = length(u);
        double ofV = length(v);
        return ofU * v.error() + ofV * u.error() + (dimension + 4) * Filter.U * ofU * ofV + Filter.UNDERFLOW;
    }

    /** A bound on the sum of the magnitudes of what a vertex contributes to the bilinear form. */
    private double length(Vertex vertex) {
        double length = (isCone ? 0 : hood.unit()) + (dimension + 1) * vertex.error();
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
                        .minus(Exact.of(hood.unit() / 2)
                                .times(Exact.of(u[dimension]
                                        .multiply(v[dimension + 1])
                                        .add(v[dimension].multiply(u[dimension + 1])))));
    }

    /** The bilinear form of Q, on homogeneous coordinates. */
    Real form(Real[] u, Real[] v) {
        Real sum = Real.ZERO;
        for (int axis = 0; axis < dimension; axis++) {
            sum = sum.plus(u[axis].times(v[axis]));
        }
        return sum.minus(
                isCone
                        ? u[dimension].times(v[dimension])
                        : Real.of(hood.unit() / 2)
                                .times(u[dimension]
                                        .times(v[dimension + 1])
                                        .plus(v[dimension].times(u[dimension + 1]))));
    }

    /** -1 inside, 0 on the surface, and 1 outside. */
    int side(Vertex vertex) {
        int sign = Filter.sign(rough(vertex, vertex), error(vertex, vertex));
        if (sign != Filter.UNSURE) {
            return sign;
        }
        BigInteger[] exact = vertex.exact().get();
        return exact(exact, exact).signum();
    }

    public boolean isSurelyInside(Vertex vertex) {
        return rough(vertex, vertex) < -error(vertex, vertex);
    }

    /** For two vertices of which neither is inside: 1 if their segment passes inside, 0 if it touches between them, else -1. */
    int dip(Vertex u, Vertex v) {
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

    private int exactDip(Vertex u, Vertex v) {
        BigInteger[] a = u.exact().get();
        BigInteger[] b = v.exact().get();
        Exact both = exact(a, b);
        return both.signum() >= 0
                ? -1
                : both.times(both).minus(exact(a, a).times(exact(b, b))).signum();
    }

    /** Of the horizon, only the top passes inside. */
    boolean mayCross(Cut cut) {
        return cut.wall != Cut.HORIZON || cut.values[dimension] > 0;
    }

    /**
     * For a face on some cuts whose boundary has no point inside: whether it holds a whole closed section of the surface. It then also
     * holds that section's center, where Q is least, and which Lagrange's multipliers give.
     */
    boolean isHeldBy(List<Cut> through, List<Cut> sides) {
        Echelon span = new Echelon(dimension + 2);
        List<BigInteger[]> planes =
                through.stream().map(Cut::integers).filter(span::add).toList();
        int width = dimension + 2 + planes.size();
        Echelon equations = new Echelon(width);
        for (int axis = 0; axis <= dimension; axis++) {
            Exact[] row = new Exact[width];
            Arrays.fill(row, Exact.ZERO);
            row[axis < dimension || isCone ? axis : axis + 1] =
                    Exact.of(axis < dimension ? 1 : isCone ? -1 : -hood.unit() / 2);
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
