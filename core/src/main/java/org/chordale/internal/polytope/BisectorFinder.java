package org.chordale.internal.polytope;

import java.util.Arrays;
import org.chordale.internal.model.FacetLabel;
import org.chordale.internal.number.Filter;

/**
 * Cuts a {@link ConvexCell} by the bisectors between its own sites and all candidates. Of those many pairs, few give a facet, so it
 * ranks the members at a vertex and cuts by the pair that is most out of order there. One thread's scratch space.
 */
public final class BisectorFinder {
    private final ConvexCell cell;
    private final HalfSpaces spaces;

    // The members' functions, one array for each coefficient, which lets the compiler rank several at once.
    private double[] xs = {};
    private double[] ys = {};
    private double[] zs = {};
    private double[] constants = {};
    private double[] ranks = {};
    private int count;

    /** The largest permanent of a member's slopes together, and the largest error of a constant. */
    private double slopes;

    private double least;

    public BisectorFinder(ConvexCell cell) {
        this.cell = cell;
        this.spaces = cell.spaces;
    }

    /** The neighborhood's first {@code order} members are the cell's own. */
    public void cutAll(int order) {
        load(cell.frame);
        // A vertex that passes is in the finished cell, so no later cut takes it.
        for (int vertex = 0; vertex < cell.vertexCount() && count > order && !cell.isEmpty(); vertex++) {
            if (cell.isLeft(vertex)) {
                double weight = spaces.isFinite(vertex) ? 1 : 0;
                rank(spaces.coordinate(vertex, 0), spaces.coordinate(vertex, 1), spaces.coordinate(vertex, 2), weight);
                test(vertex, order, 2 * (slopes * spaces.error(vertex) + least * weight) + Filter.UNDERFLOW);
            }
        }
    }

    private void load(LocalFrame frame) {
        count = frame.count();
        if (ranks.length < count) {
            xs = new double[2 * count];
            ys = new double[2 * count];
            zs = new double[2 * count];
            constants = new double[2 * count];
            ranks = new double[2 * count];
        }
        double[] values = frame.values();
        double[] sizes = frame.permanents();
        // The bits of numbers that are not negative are in their order, and compare without a branch.
        long steepest = 0;
        long highest = 0;
        int last = frame.dimension;
        for (int member = 0, at = 0; member < count; member++, at += last + 1) {
            steepest = Math.max(steepest, Double.doubleToLongBits(sizes[at] + sizes[at + 1] + sizes[at + last - 1]));
            highest = Math.max(highest, Double.doubleToLongBits(sizes[at + last]));
            xs[member] = values[at];
            ys[member] = values[at + 1];
            zs[member] = last == 3 ? values[at + 2] : 0;
            constants[member] = values[at + last];
        }
        slopes = Double.longBitsToDouble(steepest);
        least = HalfSpaces.ERROR * Double.longBitsToDouble(highest);
    }

    /** Cuts a vertex off unless the ranks are in order there. {@code error} bounds that of the gap between two ranks. */
    private void test(int vertex, int order, double error) {
        if (!(error < 0x1p960)) {
            // The ranks may have overflowed.
            Arrays.fill(ranks, 0);
            testExactly(vertex, order, 0, 0);
            return;
        }
        double[] ranks = this.ranks;
        int worst = 0;
        for (int member = 1; member < order; member++) {
            worst += (member - worst) & signMask(ranks[worst] - ranks[member]);
        }
        double limit = ranks[worst] + error;
        // A key orders the negative gaps by their leading bits, and carries the member in the others.
        int numberBits = 2 * Integer.highestOneBit(count) - 1;
        int outers = 0;
        int widest = Integer.MIN_VALUE;
        for (int member = order; member < count; member++) {
            int leading = (int) (Double.doubleToRawLongBits(ranks[member] - limit) >> Integer.SIZE);
            outers += leading >>> 31;
            widest = Math.max(widest, ((leading ^ Integer.MIN_VALUE) & ~numberBits) | member);
        }
        if (outers == 0) {
            return;
        }
        int best = widest & numberBits;
        if (ranks[worst] - ranks[best] > 2 * error) {
            cell.cut(worst, best, vertex);
            return;
        }
        int inners = 0;
        for (int member = 0; member < order; member++) {
            inners -= signMask(ranks[best] - error - ranks[member]);
        }
        if (!onlyItsOwnSitesTie(vertex, inners + outers, worst, best)) {
            testExactly(vertex, order, ranks[worst] - error, limit);
        }
    }

    /** Finds the last of the cell's own members from a rank up, and cuts by any other one up to a rank that comes before it. */
    private void testExactly(int vertex, int order, double lowest, double highest) {
        int worst = -1;
        for (int member = 0; member < order; member++) {
            if (ranks[member] >= lowest && (worst < 0 || compare(vertex, member, worst) > 0)) {
                worst = member;
            }
        }
        for (int member = order; member < count; member++) {
            if (ranks[member] <= highest && compare(vertex, worst, member) > 0) {
                cell.cut(worst, member, vertex);
                return;
            }
        }
    }

    /** The sign of one member's function less another's at a vertex. */
    private int compare(int vertex, int member, int other) {
        int side = spaces.side(vertex, spaces.addBisector(member, other));
        spaces.removeLastPlane();
        return side;
    }

    /** All ones if the value is negative. Which member wins is as good as random, so a branch would be slow. */
    private static int signMask(double value) {
        return (int) (Double.doubleToRawLongBits(value) >> 63);
    }

    private void rank(double x, double y, double z, double weight) {
        for (int member = 0; member < count; member++) {
            ranks[member] = xs[member] * x + ys[member] * y + zs[member] * z + constants[member] * weight;
        }
    }

    /** Each of the vertex's bisectors that is chained to the worst member adds one member that truly ties. */
    private boolean onlyItsOwnSitesTie(int vertex, int closeCount, int worst, int best) {
        int chained = 1;
        for (int i = 0; i < 3; i++) {
            int plane = spaces.plane(vertex, i);
            chained += spaces.wall(plane) == FacetLabel.NONE && spaces.tiesByName(vertex, worst, spaces.outer(plane))
                    ? 1
                    : 0;
        }
        return closeCount == chained && spaces.tiesByName(vertex, worst, best);
    }
}
