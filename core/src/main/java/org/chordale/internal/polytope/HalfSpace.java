package org.chordale.internal.polytope;

import java.math.BigInteger;
import java.util.function.Supplier;
import org.chordale.internal.model.FacetLabel;
import org.chordale.internal.number.Exact;
import org.chordale.internal.number.Filter;
import org.jspecify.annotations.Nullable;

/**
 * A half-space in the frame of a {@link LocalFrame}: the homogeneous points (x, w) whose product with its
 * coefficients is at most zero. It is known in doubles, and on demand in integers.
 */
public final class HalfSpace {

    public final double[] values;

    /** The permanent of each value. */
    final double[] permanents;

    /** The member of the neighborhood that wins inside the half-space, and the one that wins outside. */
    public final int inner;

    public final int outer;
    public final int wall;
    private final Supplier<Exact[]> source;
    private BigInteger @Nullable [] integers;

    public HalfSpace(double[] values, double[] sizes, int inner, int outer, int wall, Supplier<Exact[]> source) {
        this.values = values;
        this.permanents = sizes;
        this.inner = inner;
        this.outer = outer;
        this.wall = wall;
        this.source = source;
    }

    public FacetLabel label() {
        return new FacetLabel(inner, outer, wall);
    }

    /** The coefficients, times a positive number. */
    public BigInteger[] integers() {
        if (integers == null) {
            integers = Exact.integers(source.get());
        }
        return integers;
    }

    /** 1 or -1 if this is a positive or negative multiple of a proper cut, 0 if it is all zeros, else UNSURE. */
    public int alignment(HalfSpace proper) {
        BigInteger[] mine = integers();
        BigInteger[] theirs = proper.integers();
        int pivot = 0;
        while (theirs[pivot].signum() == 0) {
            pivot++;
        }
        for (int i = 0; i < mine.length; i++) {
            if (!mine[i].multiply(theirs[pivot]).equals(theirs[i].multiply(mine[pivot]))) {
                return Filter.UNSURE;
            }
        }
        return mine[pivot].signum() * theirs[pivot].signum();
    }

    /** The outward unit normal. */
    public double[] normal() {
        BigInteger[] exact = integers();
        double[] normal = new double[exact.length - 1];
        int bits = 0;
        for (int axis = 0; axis < normal.length; axis++) {
            bits = Math.max(bits, exact[axis].bitLength());
        }
        double squared = 0;
        for (int axis = 0; axis < normal.length; axis++) {
            normal[axis] = Exact.of(exact[axis]).over(Exact.ONE, -bits);
            squared += normal[axis] * normal[axis];
        }
        for (int axis = 0; axis < normal.length; axis++) {
            normal[axis] /= Math.sqrt(squared);
        }
        return normal;
    }
}
