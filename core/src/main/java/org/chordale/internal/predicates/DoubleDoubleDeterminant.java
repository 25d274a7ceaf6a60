package org.chordale.internal.predicates;

import org.chordale.internal.number.Cofactors;
import org.chordale.internal.number.Expansion;
import org.chordale.internal.number.Filter;
import org.chordale.internal.sites.StoredSites;

/**
 * The orientation and in-sphere tests in any dimension to about 106 bits, which settles sites that miss a hyperplane or
 * a sphere only by their rounding. Minors are built up as in {@link Cofactors}, in double-doubles that are held in flat
 * arrays. One thread's scratch space.
 */
final class DoubleDoubleDeterminant {
    /**
     * With u = 2^-53, adding a product to a sum drops the product of the low parts (u²) and makes six roundings (14
     * u²), so it errs by less than 2^-102 of the permanent so far. In 13 columns a monomial passes at most 91 such
     * steps, and 14 more in its height: fewer than 2^7.
     */
    private static final double ERROR = 0x1p-95;

    private final StoredSites sites;
    private final int[] axes;

    /** Each entry and each minor takes three doubles: the high part, the low part and the permanent. */
    private final double[] entries;

    private final double[] minors;
    private double high;
    private double low;
    private double permanent;

    /** The sites must be lifted to the paraboloid, and not be periodic images. */
    DoubleDoubleDeterminant(StoredSites sites, int[] axes) {
        this.sites = sites;
        this.axes = axes;
        this.entries = new double[3 * (axes.length + 1) * (axes.length + 1)];
        this.minors = new double[6 << axes.length];
        minors[0] = 1;
        minors[2] = 1;
    }

    /**
     * The sign of the determinant of the first {@code width} sites relative to the next one, or {@link Filter#UNSURE}.
     * If they outnumber the axes, their heights are the last column.
     */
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
                permanent += entries[at + 2] * minors[minor + 2];
            }
            store(minors, 3 * set);
        }
        return Double.isFinite(high) ? Filter.sign(high, ERROR * permanent) : Filter.UNSURE;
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
                permanent += (a - b) * (a - b);
            }
            addWeight(origin, sites.parameter(site) == sites.parameter(origin) ? 0 : 1);
            addWeight(site, sites.parameter(site) == sites.parameter(origin) ? 0 : -1);
            store(entries, start + 3 * axes.length);
        }
    }

    private void addWeight(int site, int sign) {
        double factor = sign * (sites.hasRadii() ? sites.parameter(site) : 1);
        addProduct(sites.parameter(site), 0, factor, 0);
        permanent += Math.abs(sites.parameter(site) * factor);
    }

    /** Starts a sum, with a permanent that covers what underflow can take. */
    private void clear() {
        high = 0;
        low = 0;
        permanent = Cofactors.LEAST_PERMANENT;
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
        target[at + 2] = permanent;
    }
}
