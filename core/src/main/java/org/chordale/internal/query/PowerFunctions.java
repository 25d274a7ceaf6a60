package org.chordale.internal.query;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.chordale.internal.model.FacetLabel;
import org.chordale.internal.number.DoubleDouble;
import org.chordale.internal.number.Exact;
import org.chordale.internal.number.Expansion;
import org.chordale.internal.number.Filter;
import org.chordale.internal.number.HomogeneousPoint;
import org.chordale.internal.polytope.HalfSpace;
import org.chordale.internal.sites.StoredSites;

/**
 * Sites as linear functions of a {@link HomogeneousPoint}, of which the lower ranks first. They are written in a frame that puts
 * the sites into the cube from -1 to 1, and are compared in doubles, in pairs of them, and then exactly.
 */
public final class PowerFunctions {
    /** A size of this much covers what underflow can take from a coefficient. */
    private static final double LEAST_SIZE = 0x1p-900;

    private final StoredSites sites;
    private final int width;
    private final int sign;
    private final double[] center;

    /** The frame's unit is two to minus this. */
    private final int scale;

    private final double[] high;
    private final double[] low;

    /** For each site, a bound on the permanent of every coefficient. */
    private final double[] sizes;

    private PowerFunctions(StoredSites sites, boolean lifted, int sign) {
        int dimension = sites.dimension();
        this.sites = sites;
        this.width = lifted ? dimension + 1 : dimension;
        this.sign = sign;
        this.center = new double[dimension];
        double reach = 0;
        for (int axis = 0; axis < dimension && sites.size() > 0; axis++) {
            double min = Double.MAX_VALUE;
            double max = -Double.MAX_VALUE;
            for (int site = 0; site < sites.size(); site++) {
                min = Math.min(min, sites.coordinate(site, axis));
                max = Math.max(max, sites.coordinate(site, axis));
            }
            center[axis] = min / 2 + max / 2;
            reach = Math.max(reach, max - center[axis]);
        }
        this.scale = reach == 0 ? 0 : -Math.getExponent(reach) - 1;
        this.high = new double[width * sites.size()];
        this.low = new double[high.length];
        this.sizes = new double[sites.size()];
        for (int site = 0; site < sizes.length; site++) {
            fill(site);
        }
    }

    /** The sites' powers at a point [x, w], less what they share; or with a direction of -1, the opposite. */
    public static PowerFunctions ofPowers(StoredSites sites, int direction) {
        return new PowerFunctions(sites, true, direction);
    }

    /** Twice the sites' distances behind their middle, along a direction of their own dimension. */
    public static PowerFunctions ofDepths(StoredSites sites) {
        return new PowerFunctions(sites, false, 1);
    }

    private void fill(int site) {
        DoubleDouble height = new DoubleDouble();
        DoubleDouble gap = new DoubleDouble();
        sizes[site] = LEAST_SIZE;
        for (int axis = 0; axis < center.length; axis++) {
            setGap(sites.coordinate(site, axis), axis, gap);
            high[width * site + axis] = -2 * sign * gap.high();
            low[width * site + axis] = -2 * sign * gap.low();
            sizes[site] = Math.max(sizes[site], 2 * Math.abs(gap.high()));
            height.addProduct(1, gap, gap);
        }
        if (width > center.length) {
            DoubleDouble weight = sites.scaledWeight(site, scale);
            sizes[site] += height.high() + Math.abs(weight.high());
            height.addProduct(-1, weight, DoubleDouble.difference(1, 0));
            high[width * site + width - 1] = sign * height.high();
            low[width * site + width - 1] = sign * height.low();
        }
    }

    private void setGap(double coordinate, int axis, DoubleDouble gap) {
        gap.setSum(coordinate, -center[axis]);
        gap.setSum(Math.scalb(gap.high(), scale), Math.scalb(gap.low(), scale));
    }

    private Exact exactGap(double coordinate, int axis) {
        Exact gap = Exact.difference(coordinate, center[axis]);
        return scale == 0
                ? gap
                : gap.times(Math.abs(scale) < 500 ? Exact.of(Math.scalb(1.0, scale)) : Exact.powerOfTwo(scale));
    }

    /** The number of coefficients. */
    public int width() {
        return width;
    }

    StoredSites sites() {
        return sites;
    }

    boolean isLifted() {
        return width > center.length;
    }

    /** A point of the sites' space, for their powers. */
    public HomogeneousPoint at(double[] point) {
        double[] highs = new double[width];
        double[] lows = new double[width];
        DoubleDouble gap = new DoubleDouble();
        for (int axis = 0; axis < center.length; axis++) {
            setGap(point[axis], axis, gap);
            highs[axis] = gap.high();
            lows[axis] = gap.low();
        }
        highs[width - 1] = 1;
        return new HomogeneousPoint(
                highs,
                lows,
                () -> IntStream.range(0, width)
                        .mapToObj(axis -> axis == width - 1 ? Exact.ONE : exactGap(point[axis], axis))
                        .toArray(Exact[]::new));
    }

    /** The coefficients of a's function less those of b's. */
    public Exact[] gap(int a, int b) {
        Exact[] gap = new Exact[width];
        Exact height = Exact.ZERO;
        for (int axis = 0; axis < center.length; axis++) {
            Exact ofA = exactGap(sites.coordinate(a, axis), axis);
            Exact ofB = exactGap(sites.coordinate(b, axis), axis);
            gap[axis] = ofB.minus(ofA).times(Exact.of(2 * sign));
            height = isLifted() ? height.plus(ofA.minus(ofB).times(ofA.plus(ofB))) : height;
        }
        if (isLifted()) {
            Exact weights = sites.exactWeightGap(a, b);
            gap[width - 1] =
                    height.minus(weights.times(Exact.powerOfTwo(2 * scale))).times(Exact.of(sign));
        }
        return gap;
    }

    /** Where a ranks no later than b, in the coordinates that are left when one of them is fixed at 1 or -1. */
    HalfSpace halfSpace(int a, int b, int fixedAxis, int fixedValue, int number) {
        double[] values = new double[width];
        double[] permanents = new double[width];
        IntUnaryOperator axes = i -> i == width - 1 ? fixedAxis : i < fixedAxis ? i : i + 1;
        for (int i = 0; i < width; i++) {
            int first = width * a + axes.applyAsInt(i);
            int second = width * b + axes.applyAsInt(i);
            values[i] = ((high[first] - high[second]) + (low[first] - low[second])) * (i == width - 1 ? fixedValue : 1);
            permanents[i] = Math.abs(values[i]) + 0x1p-40 * (sizes[a] + sizes[b]) + LEAST_SIZE;
        }
        return new HalfSpace(values, permanents, FacetLabel.NONE, FacetLabel.NONE, number, () -> {
            Exact[] gap = gap(a, b);
            return IntStream.range(0, width)
                    .mapToObj(i -> gap[axes.applyAsInt(i)].times(Exact.of(i == width - 1 ? fixedValue : 1)))
                    .toArray(Exact[]::new);
        });
    }

    /** The sign of a's function less b's. */
    int compare(int a, int b, HomogeneousPoint at) {
        double sum = 0;
        double length = LEAST_SIZE;
        for (int i = 0; i < width; i++) {
            sum += (high[width * a + i] - high[width * b + i]) * at.high[i];
            length += Math.abs(at.high[i]);
        }
        double size = (sizes[a] + sizes[b]) * length + LEAST_SIZE;
        return Math.abs(sum) > (width + 4) * Filter.U * size ? (sum > 0 ? 1 : -1) : compareClosely(a, b, at, size);
    }

    /** A sum with its rounding errors carried along, after Ogita, Rump and Oishi, "Accurate sum and dot product". */
    private int compareClosely(int a, int b, HomogeneousPoint at, double size) {
        double sum = 0;
        double rest = 0;
        for (int i = 0; i < width; i++) {
            double gap = high[width * a + i] - high[width * b + i];
            double gapRest = Expansion.roundoff(high[width * a + i], -high[width * b + i], gap)
                    + (low[width * a + i] - low[width * b + i]);
            double term = gap * at.high[i];
            double total = sum + term;
            rest += Expansion.roundoff(sum, term, total)
                    + Math.fma(gap, at.high[i], -term)
                    + gap * at.low[i]
                    + gapRest * at.high[i];
            sum = total;
        }
        int close = Filter.sign(sum + rest, 0x1p-98 * width * width * size);
        return close != Filter.UNSURE
                ? close
                : sites.areEqual(a, b) ? 0 : Exact.dot(gap(a, b), at.exact()).signum();
    }

    /** Of some sites, the first of those that rank first for a sign of 1, and last for -1. */
    public int extreme(int[] among, int wanted, HomogeneousPoint at) {
        int best = among[0];
        for (int i = 1; i < among.length; i++) {
            best = wanted * compare(among[i], best, at) < 0 ? among[i] : best;
        }
        return best;
    }
}
