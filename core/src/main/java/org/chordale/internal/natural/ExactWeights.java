package org.chordale.internal.natural;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chordale.internal.dynamic.LiveSites;
import org.chordale.internal.number.Exact;
import org.chordale.internal.support.Vectors;

/**
 * The sums of {@link PlaneWeights} and {@link SpaceWeights} for where doubles are not enough: among very thin simplices,
 * at extreme magnitudes, and on the hull. Each term is an exact fraction, and they are added with as many bits as their
 * cancellation needs. For one point.
 */
final class ExactWeights implements CavityWeights {
    private record WeightTerm(int slot, BigInteger numerator, BigInteger denominator) {}

    /** Stands for the point among slots. */
    private static final int POINT = -1;

    private final LiveSites sites;
    private final Exact[] point;
    private final boolean isPlanar;
    private final List<WeightTerm> terms = new ArrayList<>();
    private final Map<Integer, Exact[]> gaps = new HashMap<>();

    /** If it is planar, the simplices are triangles of one plane, which may lie in 3D, in either orientation. */
    ExactWeights(LiveSites sites, double[] point, boolean isPlanar) {
        this(sites, Exact.vector(point), isPlanar);
    }

    ExactWeights(LiveSites sites, Exact[] point, boolean isPlanar) {
        this.sites = sites;
        this.point = point;
        this.isPlanar = isPlanar;
    }

    /** The circumcenter of a tetrahedron relative to its first corner, correctly rounded. */
    static double[] roundedCenter(double[][] corners) {
        Exact[][] exact = Arrays.stream(corners).map(Exact::vector).toArray(Exact[][]::new);
        Exact[] center = center(exact);
        return Vectors.of(3, axis -> center[axis].over(center[3]));
    }

    /** The same as three numerators and their denominator. */
    private static Exact[] center(Exact[][] corners) {
        Exact[] center = Exact.vector(4, i -> Exact.ZERO);
        for (int corner = 1; corner <= 3; corner++) {
            Exact[] edge = minus(corners[corner], corners[0]);
            Exact[] normal = normal(corners[0], corners[corner % 3 + 1], corners[(corner + 1) % 3 + 1]);
            Exact square = Exact.dot(edge, edge);
            for (int axis = 0; axis < 3; axis++) {
                center[axis] = center[axis].plus(square.times(normal[axis]));
            }
            center[3] = corner == 3 ? Exact.dot(edge, normal).times(Exact.of(2)) : center[3];
        }
        return center;
    }

    @Override
    public void addOld(int a, int b, int c, int d) {
        addSimplex(isPlanar ? new int[] {a, b, c} : new int[] {a, b, c, d}, 1, true);
    }

    @Override
    public void addNew(int a, int b, int c, boolean isSibson) {
        addSimplex(isPlanar ? new int[] {a, b, POINT} : new int[] {a, b, c, POINT}, isSibson ? -1 : 1, isSibson);
    }

    @Override
    public void addOpposite(int apex, int a, int b, int c) {
        Exact[] normal = normal(gap(POINT), gap(a), gap(b));
        add(apex, isPlanar ? size(normal) : Exact.dot(normal, gap(c)), Exact.ONE);
    }

    /** The weights of the ends of an edge that holds the point. */
    void addEdge(int a, int b) {
        add(a, size(gap(b)), Exact.ONE);
        add(b, size(gap(a)), Exact.ONE);
    }

    private void addSimplex(int[] slots, int sign, boolean isSibson) {
        Exact[][] corners = Arrays.stream(slots).mapToObj(this::gap).toArray(Exact[][]::new);
        if (isPlanar) {
            addTriangle(slots, Exact.of(sign), size(normal(corners[0], corners[1], corners[2])), isSibson);
            return;
        }
        Exact[] center = center(corners);
        for (int apex = 0; apex < 4; apex++) {
            int[] facet = {slots[(apex + 1) % 4], slots[(apex + 2) % 4], slots[(apex + 3) % 4]};
            Exact[] normal = normal(gap(facet[0]), gap(facet[1]), gap(facet[2]));
            int inward = Exact.dot(normal, minus(corners[apex], gap(facet[0]))).signum();
            Exact offset = Exact.dot(normal, center)
                    .minus(Exact.dot(normal, minus(gap(facet[0]), corners[0])).times(center[3]));
            addTriangle(
                    facet,
                    offset.times(Exact.of(sign * inward)),
                    Exact.dot(normal, normal).times(center[3]),
                    isSibson);
        }
    }

    /** For each side, a factor times the dot product of the two other sides. */
    private void addTriangle(int[] slots, Exact factor, Exact denominator, boolean isSibson) {
        for (int k = 0; k < 3; k++) {
            int i = slots[(k + 1) % 3];
            int j = slots[(k + 2) % 3];
            if ((i == POINT || j == POINT) != isSibson) {
                Exact ratio = factor.times(Exact.dot(minus(gap(i), gap(slots[k])), minus(gap(j), gap(slots[k]))));
                if (isSibson) {
                    add(i, ratio.times(Exact.dot(minus(gap(j), gap(i)), gap(j))), denominator);
                    add(j, ratio.times(Exact.dot(minus(gap(i), gap(j)), gap(i))), denominator);
                } else {
                    add(Math.max(i, j), ratio, denominator);
                }
            }
        }
    }

    private void add(int slot, Exact numerator, Exact denominator) {
        if (numerator.signum() != 0) {
            BigInteger[] fraction = Exact.integers(numerator, denominator);
            terms.add(new WeightTerm(slot, fraction[0], fraction[1]));
        }
    }

    /** The mean of the values of the slots. The total weight is positive, so more bits show it in the end. */
    double mean(double[] values) {
        int top = terms.stream()
                .mapToInt(term -> term.numerator.bitLength() - term.denominator.bitLength())
                .max()
                .orElseThrow();
        for (int bits = 128; ; bits *= 4) {
            Exact total = Exact.ZERO;
            Exact sum = Exact.ZERO;
            int shift = bits - top;
            for (WeightTerm term : terms) {
                Exact weight = Exact.of(term.numerator
                        .shiftLeft(Math.max(0, shift))
                        .divide(term.denominator.shiftLeft(Math.max(0, -shift))));
                total = total.plus(weight);
                sum = sum.plus(weight.times(Exact.of(values[term.slot])));
            }
            if (total.signum() > 0 && total.exponent() > 96) {
                DoubleSummaryStatistics range =
                        terms.stream().mapToDouble(term -> values[term.slot]).summaryStatistics();
                return Math.min(range.getMax(), Math.max(range.getMin(), sum.over(total)));
            }
        }
    }

    /** A site relative to the point, in 3D. */
    private Exact[] gap(int slot) {
        return gaps.computeIfAbsent(
                slot,
                unknown -> Exact.vector(
                        3,
                        axis -> slot == POINT || axis >= point.length
                                ? Exact.ZERO
                                : Exact.of(sites.coordinate(slot, axis)).minus(point[axis])));
    }

    /** The magnitude of the first coordinate that is not zero. Among parallel vectors it is in proportion to the length. */
    private static Exact size(Exact[] vector) {
        return Arrays.stream(vector)
                .filter(value -> value.signum() != 0)
                .map(value -> value.times(Exact.of(value.signum())))
                .findFirst()
                .orElse(Exact.ZERO);
    }

    private static Exact[] normal(Exact[] a, Exact[] b, Exact[] c) {
        Exact[] u = minus(b, a);
        Exact[] v = minus(c, a);
        return Exact.vector(3, i -> Exact.determinant(u[(i + 1) % 3], u[(i + 2) % 3], v[(i + 1) % 3], v[(i + 2) % 3]));
    }

    private static Exact[] minus(Exact[] a, Exact[] b) {
        return Exact.vector(3, axis -> a[axis].minus(b[axis]));
    }
}
