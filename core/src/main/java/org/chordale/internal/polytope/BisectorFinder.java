package org.chordale.internal.polytope;

import java.util.Arrays;
import org.chordale.internal.model.FacetLabel;
import org.chordale.internal.number.Filter;

/**
 * Cuts a {@link ConvexCell} of order k by the bisectors between its k <em>inner</em> members and all the <em>outer</em>
 * ones of its {@link LocalFrame}. Few of those pairs give a facet, so they are not tried one by one. A vertex belongs
 * to the finished cell if the worst inner member there, whose function is highest, is no worse than the best outer one.
 * If it is worse, the bisector of those two cuts the vertex off. One thread's scratch space.
 */
public final class BisectorFinder {
    private final ConvexCell cell;
    private final HalfSpaces halfSpaces;

    // The members' functions, one array for each coefficient, which lets the compiler vectorize their evaluation.
    private double[] xs = {};
    private double[] ys = {};
    private double[] zs = {};
    private double[] constants = {};
    /** The value of each function at the vertex that is being tested. */
    private double[] values = {};

    private int count;

    /** The largest sum of the permanents of one member's slopes. */
    private double slopeBound;

    /** The largest error that a member's constant term adds to its value. */
    private double constantError;

    public BisectorFinder(ConvexCell cell) {
        this.cell = cell;
        this.halfSpaces = cell.halfSpaces;
    }

    /** The frame's first {@code order} members are the inner ones. */
    public void cutAll(int order) {
        load(cell.frame);
        // A vertex that passes is in the finished cell, so one pass is enough; new vertices are added at the end.
        for (int vertex = 0; vertex < cell.vertexCount() && count > order && !cell.isEmpty(); vertex++) {
            if (cell.isAlive(vertex)) {
                double weight = halfSpaces.isFinite(vertex) ? 1 : 0;
                evaluate(
                        halfSpaces.coordinate(vertex, 0),
                        halfSpaces.coordinate(vertex, 1),
                        halfSpaces.coordinate(vertex, 2),
                        weight);
                // One value errs as in HalfSpaces.side, and a difference of two values by twice that.
                cutIfOutside(
                        vertex,
                        order,
                        2 * (slopeBound * halfSpaces.error(vertex) + constantError * weight) + Filter.UNDERFLOW);
            }
        }
    }

    private void load(LocalFrame frame) {
        count = frame.count();
        if (values.length < count) {
            xs = new double[2 * count];
            ys = new double[2 * count];
            zs = new double[2 * count];
            constants = new double[2 * count];
            values = new double[2 * count];
        }
        double[] values = frame.values();
        double[] permanents = frame.permanents();
        // Non-negative doubles are ordered as their bits are, and longs compare without a branch.
        long largestSlopes = 0;
        long highest = 0;
        int last = frame.dimension;
        for (int member = 0, at = 0; member < count; member++, at += last + 1) {
            largestSlopes = Math.max(
                    largestSlopes,
                    Double.doubleToLongBits(permanents[at] + permanents[at + 1] + permanents[at + last - 1]));
            highest = Math.max(highest, Double.doubleToLongBits(permanents[at + last]));
            xs[member] = values[at];
            ys[member] = values[at + 1];
            zs[member] = last == 3 ? values[at + 2] : 0;
            constants[member] = values[at + last];
        }
        slopeBound = Double.longBitsToDouble(largestSlopes);
        constantError = HalfSpaces.ERROR * Double.longBitsToDouble(highest);
    }

    /** Cuts a vertex off unless it is in the cell. {@code error} bounds that of a difference of two values. */
    private void cutIfOutside(int vertex, int order, double error) {
        if (!(error < 0x1p960)) {
            // The values may have overflowed, so all members are compared exactly.
            Arrays.fill(values, 0);
            cutIfExactlyOutside(vertex, order, 0, 0);
            return;
        }
        double[] values = this.values;
        int worst = 0;
        for (int member = 1; member < order; member++) {
            worst += (member - worst) & signMask(values[worst] - values[member]);
        }
        double limit = values[worst] + error;
        // Counts the outer members below the limit, and finds about the lowest of them without a branch. A key has
        // the leading bits of the distance below the limit, and the member's number in its last bits.
        int numberBits = 2 * Integer.highestOneBit(count) - 1;
        int closeOuter = 0;
        int largestKey = Integer.MIN_VALUE;
        for (int member = order; member < count; member++) {
            int leading = (int) (Double.doubleToRawLongBits(values[member] - limit) >> Integer.SIZE);
            closeOuter += leading >>> 31;
            largestKey = Math.max(largestKey, ((leading ^ Integer.MIN_VALUE) & ~numberBits) | member);
        }
        if (closeOuter == 0) {
            return;
        }
        int best = largestKey & numberBits;
        if (values[worst] - values[best] > 2 * error) {
            cell.cut(worst, best, vertex);
            return;
        }
        int closeInner = 0;
        for (int member = 0; member < order; member++) {
            closeInner -= signMask(values[best] - error - values[member]);
        }
        if (!isForcedTie(vertex, closeInner + closeOuter, worst, best)) {
            cutIfExactlyOutside(vertex, order, values[worst] - error, limit);
        }
    }

    /**
     * Finds the worst inner member exactly, and cuts by its bisector with any outer one that beats it. Only inner
     * members with a value from {@code lowest} up and outer ones up to {@code highest} are in question.
     */
    private void cutIfExactlyOutside(int vertex, int order, double lowest, double highest) {
        int worst = -1;
        for (int member = 0; member < order; member++) {
            if (values[member] >= lowest && (worst < 0 || compare(vertex, member, worst) > 0)) {
                worst = member;
            }
        }
        for (int member = order; member < count; member++) {
            if (values[member] <= highest && compare(vertex, worst, member) > 0) {
                cell.cut(worst, member, vertex);
                return;
            }
        }
    }

    /** The sign of one member's function less another's at a vertex. */
    private int compare(int vertex, int member, int other) {
        int side = halfSpaces.side(vertex, halfSpaces.addBisector(member, other));
        halfSpaces.removeLastPlane();
        return side;
    }

    /** All ones if the value is negative. Which member wins is as good as random, so a branch would be slow. */
    private static int signMask(double value) {
        return (int) (Double.doubleToRawLongBits(value) >> 63);
    }

    private void evaluate(double x, double y, double z, double weight) {
        for (int member = 0; member < count; member++) {
            values[member] = xs[member] * x + ys[member] * y + zs[member] * z + constants[member] * weight;
        }
    }

    /**
     * Whether the members whose values are too close to call are just those that tie by the vertex's own bisectors.
     * Each bisector that is chained to the worst member adds one such member. This is the usual case, and needs no
     * exact arithmetic.
     */
    private boolean isForcedTie(int vertex, int closeCount, int worst, int best) {
        int chained = 1;
        for (int i = 0; i < 3; i++) {
            int plane = halfSpaces.plane(vertex, i);
            chained += halfSpaces.wall(plane) == FacetLabel.NONE
                            && halfSpaces.tiesByLabels(vertex, worst, halfSpaces.outer(plane))
                    ? 1
                    : 0;
        }
        return closeCount == chained && halfSpaces.tiesByLabels(vertex, worst, best);
    }
}
