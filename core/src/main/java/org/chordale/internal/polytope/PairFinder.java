package org.chordale.internal.polytope;

import org.chordale.internal.exact.Cut;
import org.chordale.internal.exact.Neighborhood;

/**
 * Cuts a {@link SolidCell} of a higher order, or one with many rivals. Of the many pairs of an inner and an outer member, few give a facet, so
 * it ranks the members at a vertex and cuts by the pair that is most out of order there. One thread's scratch space.
 */
public final class PairFinder {
    private final SolidCell cell;

    // The members' functions, one array for each coefficient, which lets the compiler rank several at once.
    private double[] xs = {};
    private double[] ys = {};
    private double[] zs = {};
    private double[] constants = {};
    private double[] ranks = {};
    private int count;

    public PairFinder(SolidCell cell) {
        this.cell = cell;
    }

    /** The neighborhood's first {@code order} members are the cell's own, and it has at least one more. */
    public void cutAll(int order) {
        load(cell.hood);
        double[] sizes = cell.hood.sizes();
        double slopes = 0;
        double least = 0;
        for (int at = 0; at < 4 * count; at += 4) {
            slopes = Math.max(slopes, sizes[at] + sizes[at + 1] + sizes[at + 2]);
            least = Math.max(least, SolidCell.ERROR * sizes[at + 3]);
        }
        // A vertex that passes is in the finished cell, so no later cut takes it or moves it.
        for (int vertex = 0; vertex < cell.vertexCount && !cell.isInDoubt(); ) {
            if (passes(vertex, order, 2 * (slopes * cell.points[4 * vertex + 3] + least))) {
                vertex++;
            }
        }
    }

    private void load(Neighborhood hood) {
        count = hood.count();
        if (ranks.length < count) {
            xs = new double[2 * count];
            ys = new double[2 * count];
            zs = new double[2 * count];
            constants = new double[2 * count];
            ranks = new double[2 * count];
        }
        double[] values = hood.values();
        for (int member = 0; member < count; member++) {
            xs[member] = values[4 * member];
            ys[member] = values[4 * member + 1];
            zs[member] = values[4 * member + 2];
            constants[member] = values[4 * member + 3];
        }
    }

    /** Cuts the vertex off, unless it is in order. {@code error} bounds that of the gap between two ranks. */
    private boolean passes(int vertex, int order, double error) {
        rank(cell.points[4 * vertex], cell.points[4 * vertex + 1], cell.points[4 * vertex + 2]);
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
            return true;
        }
        int best = widest & numberBits;
        if (ranks[worst] - ranks[best] > 2 * error) {
            cell.cut(worst, best);
            return false;
        }
        int inners = 0;
        for (int member = 0; member < order; member++) {
            inners -= signMask(ranks[best] - error - ranks[member]);
        }
        if (!onlyItsOwnSitesTie(vertex, inners + outers, worst, best)) {
            cell.doubt();
        }
        return true;
    }

    /** All ones if the value is negative. Which member wins is as good as random, so a branch would be slow. */
    private static int signMask(double value) {
        return (int) (Double.doubleToRawLongBits(value) >> 63);
    }

    private void rank(double x, double y, double z) {
        for (int member = 0; member < count; member++) {
            ranks[member] = xs[member] * x + ys[member] * y + zs[member] * z + constants[member];
        }
    }

    /** Each of the vertex's chordales that is chained to the worst member adds one member that truly ties. */
    private boolean onlyItsOwnSitesTie(int vertex, int closeCount, int worst, int best) {
        int chained = 1;
        for (int i = 0; i < 3; i++) {
            int plane = cell.plane(vertex, i);
            chained += cell.walls[plane] == Cut.NONE && cell.ties(vertex, worst, cell.outer[plane]) ? 1 : 0;
        }
        return closeCount == chained && cell.ties(vertex, worst, best);
    }
}
