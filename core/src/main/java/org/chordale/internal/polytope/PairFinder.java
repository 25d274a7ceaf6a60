package org.chordale.internal.polytope;

import java.util.Arrays;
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

    /** The largest permanent of a member's slopes together, and the largest error of a constant. */
    private double slopes;

    private double least;

    public PairFinder(SolidCell cell) {
        this.cell = cell;
    }

    /** The neighborhood's first {@code order} members are the cell's own, and it has at least one more. */
    public void cutAll(int order) {
        load(cell.hood);
        // A vertex that passes is in the finished cell, so no later cut takes it or moves it.
        for (int vertex = 0; vertex < cell.vertexCount && !cell.isInDoubt(); ) {
            rank(cell.points[4 * vertex], cell.points[4 * vertex + 1], cell.points[4 * vertex + 2]);
            if (passes(vertex, order, 2 * (slopes * cell.points[4 * vertex + 3] + least), true)) {
                vertex++;
            }
        }
    }

    /**
     * For a finished cell without walls, whether it has a true vertex, and each edge that meets the frame goes on for ever. The
     * edges of a cell hang together, so it then has no facet beyond the frame. False also if that is in doubt.
     */
    public boolean endsInRays(int order) {
        load(cell.hood);
        Arrays.fill(constants, 0);
        boolean pointed = false;
        for (int vertex = 0; vertex < cell.vertexCount && !cell.isInDoubt(); vertex++) {
            int onFrame = 0;
            int last = 0;
            for (int i = 0; i < 3; i++) {
                if (cell.plane(vertex, i) < SolidCell.FRAME) {
                    onFrame++;
                    last = i;
                }
            }
            pointed |= onFrame == 0;
            if (onFrame == 1
                    && !isRay(
                            vertex,
                            6 * cell.plane(vertex, (last + 1) % 3),
                            6 * cell.plane(vertex, (last + 2) % 3),
                            order)) {
                return false;
            }
        }
        return pointed && !cell.isInDoubt();
    }

    /** Ranks the members infinitely far along the line of two planes. A vertex's determinant is positive, so that is outwards. */
    private boolean isRay(int vertex, int a, int b, int order) {
        double[] p = cell.planes;
        rank(
                p[a + 1] * p[b + 2] - p[a + 2] * p[b + 1],
                p[a + 2] * p[b] - p[a] * p[b + 2],
                p[a] * p[b + 1] - p[a + 1] * p[b]);
        // A coordinate has a permanent of twice the product of the slopes; with a member's own, it passes fewer than 32
        // roundings.
        return passes(vertex, order, 4 * SolidCell.ERROR * slopes * p[a + 4] * p[b + 4] + 0x1p-900, false);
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
        double[] sizes = hood.sizes();
        // The bits of numbers that are not negative are in their order, and compare without a branch.
        long steepest = 0;
        long highest = 0;
        for (int member = 0; member < count; member++) {
            steepest = Math.max(
                    steepest,
                    Double.doubleToLongBits(sizes[4 * member] + sizes[4 * member + 1] + sizes[4 * member + 2]));
            highest = Math.max(highest, Double.doubleToLongBits(sizes[4 * member + 3]));
            xs[member] = values[4 * member];
            ys[member] = values[4 * member + 1];
            zs[member] = values[4 * member + 2];
            constants[member] = values[4 * member + 3];
        }
        slopes = Double.longBitsToDouble(steepest);
        least = SolidCell.ERROR * Double.longBitsToDouble(highest);
    }

    /** Whether the ranks are in order at a vertex; if not, it may be cut off. {@code error} bounds that of the gap between two ranks. */
    private boolean passes(int vertex, int order, double error, boolean cuts) {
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
            if (cuts) {
                cell.cut(worst, best);
            }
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
