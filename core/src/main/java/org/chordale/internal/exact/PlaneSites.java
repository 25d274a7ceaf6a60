package org.chordale.internal.exact;

/**
 * Sites in the plane, numbered in the order in which they are stored, each with its row in the input. The power of a
 * point x for site i is {@code |x - p_i|² - w_i}, and the site's height is {@code |p_i|² - w_i}.
 */
public final class PlaneSites {
    /** What the numbers that accompany the sites mean. A radius stands for its square, which is never rounded. */
    public enum Weighting {
        NONE,
        WEIGHTS,
        RADII
    }

    /** Magnitudes within 2^±this leave room for a polynomial of degree four, and for its error bound. */
    private static final int COMFORTABLE_EXPONENT = 64;

    final double[] xy;
    private final Weighting weighting;
    private final double[] parameters;
    private final int[] rows;

    /** Wraps the arrays, which nobody may change afterwards. */
    public PlaneSites(double[] xy, Weighting weighting, double[] parameters, int[] rows) {
        this.xy = xy;
        this.weighting = weighting;
        this.parameters = parameters;
        this.rows = rows;
    }

    /** The entries at {@code picks} of arrays in input order. */
    public static PlaneSites gather(double[] xy, Weighting weighting, double[] parameters, int[] picks) {
        return new PlaneSites(pairsAt(xy, picks), weighting, valuesAt(parameters, picks), picks);
    }

    /** Site i of the result is site {@code picks[i]} of these. */
    public PlaneSites select(int[] picks) {
        int[] pickedRows = new int[picks.length];
        for (int i = 0; i < picks.length; i++) {
            pickedRows[i] = rows[picks[i]];
        }
        return new PlaneSites(pairsAt(xy, picks), weighting, valuesAt(parameters, picks), pickedRows);
    }

    private static double[] pairsAt(double[] pairs, int[] picks) {
        double[] picked = new double[2 * picks.length];
        for (int i = 0; i < picks.length; i++) {
            picked[2 * i] = pairs[2 * picks[i]];
            picked[2 * i + 1] = pairs[2 * picks[i] + 1];
        }
        return picked;
    }

    private static double[] valuesAt(double[] values, int[] picks) {
        double[] picked = new double[values.length == 0 ? 0 : picks.length];
        for (int i = 0; i < picked.length; i++) {
            picked[i] = values[picks[i]];
        }
        return picked;
    }

    public int size() {
        return rows.length;
    }

    public int row(int site) {
        return rows[site];
    }

    public double x(int site) {
        return xy[2 * site];
    }

    public double y(int site) {
        return xy[2 * site + 1];
    }

    public double coordinate(int site, int axis) {
        return xy[2 * site + axis];
    }

    public boolean isWeighted() {
        return weighting != Weighting.NONE;
    }

    /** The site's weight or radius: a number that grows with its weight. */
    public double parameter(int site) {
        return isWeighted() ? parameters[site] : 0;
    }

    /** {@code w_a - w_b}, after at most three roundings. */
    public double weightGap(int a, int b) {
        if (weighting == Weighting.NONE) {
            return 0;
        }
        double gap = parameters[a] - parameters[b];
        return weighting == Weighting.RADII ? gap * (parameters[a] + parameters[b]) : gap;
    }

    void subtractWeightGap(int a, int b, Wide from) {
        if (parameter(a) != parameter(b)) {
            Wide factor = weighting == Weighting.RADII
                    ? Wide.difference(parameters[a], -parameters[b])
                    : Wide.difference(1, 0);
            from.addProduct(-1, Wide.difference(parameters[a], parameters[b]), factor);
        }
    }

    Exact exactWeightGap(int a, int b) {
        Exact gap = Exact.difference(parameter(a), parameter(b));
        return weighting == Weighting.RADII ? gap.times(Exact.sum(parameters[a], parameters[b])) : gap;
    }

    Exact exactGap(int a, int b, int axis) {
        return Exact.difference(coordinate(a, axis), coordinate(b, axis));
    }

    /** The height of {@code a} less that of {@code b}. */
    Exact exactHeightGap(int a, int b) {
        return exactGap(a, b, 0)
                .times(Exact.sum(x(a), x(b)))
                .plus(exactGap(a, b, 1).times(Exact.sum(y(a), y(b))))
                .minus(exactWeightGap(a, b));
    }

    /** The height of {@code a} above {@code origin}, in a frame whose origin is that site. */
    Exact exactLocalHeight(int a, int origin) {
        Exact dx = exactGap(a, origin, 0);
        Exact dy = exactGap(a, origin, 1);
        return dx.times(dx).plus(dy.times(dy)).minus(exactWeightGap(a, origin));
    }

    /** The greatest power of two of which every coordinate and radius is a multiple, as each weight is of its square. */
    double quantum() {
        int lowest = lowestBit(xy);
        int ofParameters = lowestBit(parameters);
        return Math.scalb(1.0, Math.min(lowest, weighting == Weighting.WEIGHTS ? ofParameters >> 1 : ofParameters));
    }

    private static int lowestBit(double[] values) {
        int lowest = 2 * Double.MAX_EXPONENT;
        for (double value : values) {
            if (value != 0) {
                lowest = Math.min(lowest, Dyadic.lowestBit(value));
            }
        }
        return lowest;
    }

    /**
     * These sites scaled by a power of two to magnitudes near 1, where the filters neither overflow nor underflow. That
     * changes no sign of a predicate. Returns this if there is no need, or if scaling would lose a bit.
     */
    PlaneSites normalized() {
        double largest = 0;
        for (double value : xy) {
            largest = Math.abs(value) > largest ? Math.abs(value) : largest;
        }
        int exponent = Math.getExponent(largest);
        if (largest == 0 || Math.abs(exponent) <= COMFORTABLE_EXPONENT) {
            return this;
        }
        double[] scaledXy = xy.clone();
        double[] scaledParameters = parameters.clone();
        boolean exact = scale(scaledXy, -exponent)
                && scale(scaledParameters, weighting == Weighting.WEIGHTS ? -2 * exponent : -exponent);
        return exact ? new PlaneSites(scaledXy, weighting, scaledParameters, rows) : this;
    }

    private static boolean scale(double[] values, int exponent) {
        for (int i = 0; i < values.length; i++) {
            double scaled = Math.scalb(values[i], exponent);
            if (Math.scalb(scaled, -exponent) != values[i]) {
                return false;
            }
            values[i] = scaled;
        }
        return true;
    }
}
