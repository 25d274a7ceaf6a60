package org.chordale.internal.predicates;

import org.chordale.internal.number.Cofactors;
import org.chordale.internal.number.Expansion;
import org.chordale.internal.number.Filter;
import org.chordale.internal.sites.StoredSites;

/**
 * The orientation and the power test in any dimension to about 106 bits, which settles sites that miss a hyperplane or a sphere by their
 * rounding. A number is the sum of a high and a low double, and minors are built up as in {@link Cofactors}. One thread's scratch space.
 */
final class DoubleDoubleDeterminant {
    /**
     * Adding a product to a sum leaves out the product of the low parts, and rounds four terms that are each at most 2^-52 of the
     * permanent so far, so it errs by less than 2^-102 of that. A monomial passes fewer than 128 such steps, with those of its height.
     */
    private static final double ERROR = 0x1p-95;

    private final StoredSites sites;
    private final int[] axes;

    /** Three doubles for each: the high part, the low part and the permanent. */
    private final double[] entries;

    private final double[] minors;
    private double high;
    private double low;
    private double size;

    /** For sites of a straight diagram in open space. */
    DoubleDoubleDeterminant(StoredSites sites, int[] axes) {
        this.sites = sites;
        this.axes = axes;
        this.entries = new double[3 * (axes.length + 1) * (axes.length + 1)];
        this.minors = new double[6 << axes.length];
        minors[0] = 1;
        minors[2] = 1;
    }

    /** The sign for the first rows of a matrix less the next one, with their heights if they outnumber the axes; or {@link Filter#UNSURE}. */
    int sign(int[] matrix, int width) {
        for (int row = 0; row < width; row++) {
            load(3 * width * row, matrix[row], matrix[width], width > axes.length);
        }
        for (int set = 1; set < 1 << width; set++) {
            int row = 3 * width * (Integer.bitCount(set) - 1);
            clear();
            for (int left = set; left != 0; left &= left - 1) {
                int at = row + 3 * Integer.numberOfTrailingZeros(left);
                int minor = 3 * (set ^ (left & -left));
                // Signs alternate, and the last column's is positive.
                high = -high;
                low = -low;
                addProduct(entries[at], entries[at + 1], minors[minor], minors[minor + 1]);
                size += entries[at + 2] * minors[minor + 2];
            }
            store(minors, 3 * set);
        }
        return Double.isFinite(high) ? Filter.sign(high, ERROR * size) : Filter.UNSURE;
    }

    private void load(int start, int site, int origin, boolean withHeight) {
        for (int column = 0; column < axes.length; column++) {
            double a = sites.coordinate(site, axes[column]);
            double b = sites.coordinate(origin, axes[column]);
            entries[start + 3 * column] = a - b;
            entries[start + 3 * column + 1] = Expansion.roundoff(a, -b, a - b);
            entries[start + 3 * column + 2] = Math.abs(a - b);
        }
        if (withHeight) {
            clear();
            for (int axis = 0; axis < sites.dimension(); axis++) {
                double a = sites.coordinate(site, axis);
                double b = sites.coordinate(origin, axis);
                double rest = Expansion.roundoff(a, -b, a - b);
                addProduct(a - b, rest, a - b, rest);
                size += (a - b) * (a - b);
            }
            addWeight(origin, sites.parameter(site) == sites.parameter(origin) ? 0 : 1);
            addWeight(site, sites.parameter(site) == sites.parameter(origin) ? 0 : -1);
            store(entries, start + 3 * axes.length);
        }
    }

    private void addWeight(int site, int sign) {
        double factor = sign * (sites.hasRadii() ? sites.parameter(site) : 1);
        addProduct(sites.parameter(site), 0, factor, 0);
        size += Math.abs(sites.parameter(site) * factor);
    }

    /** The floor of the permanent covers what underflow can take. */
    private void clear() {
        high = 0;
        low = 0;
        size = Cofactors.LEAST_PERMANENT;
    }

    private void addProduct(double aHigh, double aLow, double bHigh, double bLow) {
        double product = aHigh * bHigh;
        double sum = high + product;
        double rest = (low + Expansion.roundoff(high, product, sum))
                + (Math.fma(aHigh, bHigh, -product) + (aHigh * bLow + aLow * bHigh));
        high = sum + rest;
        low = Expansion.roundoff(sum, rest, high);
    }

    private void store(double[] target, int at) {
        target[at] = high;
        target[at + 1] = low;
        target[at + 2] = size;
    }
}
