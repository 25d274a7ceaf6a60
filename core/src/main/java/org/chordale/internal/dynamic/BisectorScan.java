package org.chordale.internal.dynamic;

import org.chordale.internal.number.Filter;

/**
 * Finds where an edge of a cell of order k ends, by one pass over the cell's <em>rivals</em>: its members, and the
 * candidates that could replace one. Sites are given by their slots, and events by the place of their rival in that list.
 *
 * <p>The edge lies on the bisector of an inner rival, which is a member, and an outer one. Going forward along it, the
 * sites to the left of the line from the inner to the outer come nearer, and those to its right recede. So a candidate
 * on the left may enter the set, and a member on the right may leave it. The first such event ends the edge.
 */
final class BisectorScan {
    static final int NONE = -1;

    private final LiveSites sites;
    private final Probe probe;
    private int[] slots = {};

    /** For each rival: x, y, the weight, and -1 for a member or 1 for a candidate. */
    private double[] rivals = {};

    private int count;

    /** Bounds on the squared distance of two rivals, and on the difference of their weights. Far sites do not count. */
    private double squaredSpan;

    private double weightSpan;

    BisectorScan(LiveSites sites) {
        this.sites = sites;
        this.probe = new Probe(sites);
    }

    /** Starts a list of up to so many rivals, of which the first must be a member. */
    void clear(int capacity) {
        if (slots.length < capacity) {
            slots = new int[2 * capacity];
            rivals = new double[8 * capacity];
        }
        count = 0;
        squaredSpan = 0x1p-900;
        weightSpan = 0;
    }

    void add(int slot, boolean isMember) {
        int at = 4 * count;
        slots[count++] = slot;
        rivals[at] = sites.coordinate(slot, 0);
        rivals[at + 1] = sites.coordinate(slot, 1);
        rivals[at + 2] = sites.weight(slot);
        rivals[at + 3] = isMember ? -1 : 1;
        double x = rivals[at] - rivals[0];
        double y = rivals[at + 1] - rivals[1];
        double squared = 4 * (x * x + y * y);
        double weightGap = 2 * Math.abs(rivals[at + 2] - rivals[2]);
        squaredSpan = squared > squaredSpan ? squared : squaredSpan;
        weightSpan = weightGap > weightSpan ? weightGap : weightSpan;
    }

    /**
     * The rival of the first event, or {@link #NONE}. The place of each event is computed in doubles, as a quotient
     * whose numerator has 12 roundings and whose denominator has 4. Only events that those cannot tell apart are
     * compared exactly.
     *
     * @param inner a slot, as is {@code outer}
     * @param direction 1 for the end of the edge, and -1 for its start
     */
    int firstEvent(int inner, int outer, int direction) {
        probe.moveTo(inner);
        double ax = sites.coordinate(inner, 0);
        double ay = sites.coordinate(inner, 1);
        double aw = sites.weight(inner);
        double bx = sites.coordinate(outer, 0) - ax;
        double by = sites.coordinate(outer, 1) - ay;
        double bw = sites.weight(outer) - aw;
        double bb = bx * bx + by * by;
        double slope = (bb - bw) / bb;
        double crossError = 8 * Filter.U * squaredSpan;
        double riseError = 16 * Filter.U * (squaredSpan * (2 + (Math.abs(bw) + 0x1p-900) / bb) + weightSpan);
        int best = NONE;
        double bestLow = Double.POSITIVE_INFINITY;
        double bestHigh = Double.POSITIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            double x = rivals[4 * i] - ax;
            double y = rivals[4 * i + 1] - ay;
            double cross = (bx * y - by * x) * direction;
            double perCross = 1 / cross;
            double place = (x * x + y * y - (rivals[4 * i + 2] - aw) - slope * (bx * x + by * y)) * perCross;
            double error = 2 * (riseError + Math.abs(place) * crossError) * Math.abs(perCross);
            double approach = cross * rivals[4 * i + 3];
            boolean isSure = Math.abs(cross) > 2 * crossError;
            // Few rivals pass this test, so as one branch it is well predicted.
            int isOut = (isSure ? 1 : 0) & ((approach < 0 ? 1 : 0) | (place - error > bestHigh ? 1 : 0));
            if (isOut == 0
                    && slots[i] != inner
                    && slots[i] != outer
                    && (isSure || probe.orientation(outer, slots[i], 0) == side(i, direction))
                    && (best == NONE
                            || (isSure && place + error < bestLow)
                            || hasHappened(i, outer, best, direction))) {
                best = i;
                bestLow = isSure ? place - error : Double.NaN;
                bestHigh = isSure ? place + error : Double.NaN;
            }
        }
        return best;
    }

    /** The side of the line on which a rival has an event. */
    private int side(int rival, int direction) {
        return rivals[4 * rival + 3] > 0 ? direction : -direction;
    }

    /** Whether a rival has entered or left by the event of another. The probe is at the inner site. */
    private boolean hasHappened(int rival, int outer, int other, int direction) {
        boolean isNearer = probe.perturbedPower(outer, slots[other], slots[rival], 0) != side(other, direction);
        return isNearer == rivals[4 * rival + 3] > 0;
    }

    /** After {@link #firstEvent} forward, whether the event that it found is a vertex of the cell. */
    boolean isVertex(int inner, int outer, int event) {
        for (int i = 0; i < count; i++) {
            if (slots[i] != inner && slots[i] != outer && i != event && hasHappened(i, outer, event, 1)) {
                return false;
            }
        }
        return true;
    }

    /** After {@link #firstEvent}, whether the vertices with two further slots differ without the perturbation. */
    boolean areApart(int outer, int before, int after) {
        return probe.power(outer, before, after, 0) != 0;
    }
}
