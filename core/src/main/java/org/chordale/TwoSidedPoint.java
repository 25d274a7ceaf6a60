package org.chordale;

import java.util.Arrays;
import java.util.Optional;
import org.chordale.internal.number.Exact;
import org.jspecify.annotations.Nullable;

/**
 * A point of the two-sided plane, in homogeneous coordinates [x, y, w], whose positive multiples are the same point. It
 * is at (x / w, y / w) on the front if w is positive, there on the back if w is negative, and else on the line at
 * infinity, where the two sides meet. All methods take constant time.
 *
 * <p>The distance is that of Rezende and Westrupp, "An optimal algorithm to construct all Voronoi diagrams for k
 * nearest neighbor search in T²": first come the points of the same side, nearest first, and then those of the other
 * side, farthest first. At the antipode that order is reversed.
 */
public final class TwoSidedPoint {
    private final double x;
    private final double y;
    private final double w;

    private TwoSidedPoint(double x, double y, double w) {
        this.x = x + 0.0;
        this.y = y + 0.0;
        this.w = w + 0.0;
    }

    /**
     * The point with these homogeneous coordinates.
     *
     * @throws IllegalArgumentException unless they are finite, and not all zero
     */
    public static TwoSidedPoint of(double x, double y, double w) {
        if (!Double.isFinite(x) || !Double.isFinite(y) || !Double.isFinite(w) || (x == 0 && y == 0 && w == 0)) {
            throw new IllegalArgumentException(
                    "[" + x + ", " + y + ", " + w + "] is no point: its coordinates must be finite, and not all zero");
        }
        return new TwoSidedPoint(x, y, w);
    }

    /**
     * The point at ordinary coordinates on a side.
     *
     * @throws IllegalArgumentException unless they are finite
     */
    public static TwoSidedPoint on(Side side, double x, double y) {
        return of(side.sign() * x, side.sign() * y, side.sign());
    }

    /** The homogeneous coordinates x, y and w. */
    public double[] coordinates() {
        return new double[] {x, y, w};
    }

    /** The point's side, unless it is on the line at infinity. */
    public Optional<Side> side() {
        return w == 0 ? Optional.empty() : Optional.of(w > 0 ? Side.FRONT : Side.BACK);
    }

    /** The same place on the other side, or the opposite direction on the line at infinity. */
    public TwoSidedPoint antipode() {
        return new TwoSidedPoint(-x, -y, -w);
    }

    /**
     * The distance to another point, as the homogeneous pair [r, w], rounded. Then r / |w| is the ordinary distance of
     * their places, and w is negative if they are on opposite sides, and zero if one is at infinity.
     */
    public double[] distanceTo(TwoSidedPoint other) {
        return new double[] {Math.hypot(x * other.w - other.x * w, y * other.w - other.y * w), w * other.w + 0.0};
    }

    /** Negative if a is nearer to this point than b, positive if it is farther, and else zero; decided exactly. */
    public int compareDistances(TwoSidedPoint a, TwoSidedPoint b) {
        int ofA = (int) (Math.signum(w) * Math.signum(a.w));
        int ofB = (int) (Math.signum(w) * Math.signum(b.w));
        return ofA != ofB
                ? Integer.compare(ofB, ofA)
                : ofA * squared(a, b.w).minus(squared(b, a.w)).signum();
    }

    /** The square of the r of {@link #distanceTo}, times the square of a factor, exactly. */
    private Exact squared(TwoSidedPoint other, double factor) {
        Exact dx = Exact.determinant(Exact.of(x), Exact.of(other.x), Exact.of(w), Exact.of(other.w));
        Exact dy = Exact.determinant(Exact.of(y), Exact.of(other.y), Exact.of(w), Exact.of(other.w));
        return dx.times(dx).plus(dy.times(dy)).times(Exact.of(factor)).times(Exact.of(factor));
    }

    /** Points are equal if their coordinates are; multiples are not. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TwoSidedPoint point && Arrays.equals(coordinates(), point.coordinates());
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(coordinates());
    }

    @Override
    public String toString() {
        return Arrays.toString(coordinates());
    }
}
