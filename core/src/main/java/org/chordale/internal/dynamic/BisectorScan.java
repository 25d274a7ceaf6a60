package org.chordale.internal.dynamic;

import java.util.Arrays;
import java.util.BitSet;
import org.chordale.internal.number.Filter;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Vectors;

/**
 * Finds where an edge of a cell of order k ends, by one pass over the cell's <em>rivals</em>: its members, and the
 * candidates that could replace one. It numbers the sites as they are met, and keeps them close together in memory.
 *
 * <p>The edge lies on the bisector of an inner rival, which is a member, and an outer one. Going forward along it, the
 * sites to the left of the line from the inner to the outer come nearer, and those to its right recede. So a candidate
 * on the left may enter the set, and a member on the right may leave it. The first such event ends the edge.
 */
final class BisectorScan {
    static final int NONE = -1;

    private final LiveSites sites;
    private final Probe probe;
    private final IntList slots = new IntList(128);

    /** For each site, its x, y and weight. */
    private double[] points = new double[3 * 128];

    /** Bounds on the squared distance of two sites, and on the difference of their weights. Far sites do not count. */
    private double squaredSpan = 0x1p-900;

    private double weightSpan;

    /** The members, and then the candidates. */
    private int[] rivals = new int[128];

    private int memberCount;
    private int rivalCount;

    /** The rivals that may have an event. */
    private int[] approaching = new int[128];

    BisectorScan(LiveSites sites) {
        this.sites = sites;
        this.probe = new Probe(sites);
    }

    /** Gives a site the next number. The first must not be a far one. */
    int add(int slot) {
        int at = 3 * slots.size();
        if (at == points.length) {
            points = Arrays.copyOf(points, 2 * at);
            rivals = Arrays.copyOf(rivals, 2 * slots.size());
            approaching = new int[rivals.length];
        }
        slots.add(slot);
        points[at] = sites.coordinate(slot, 0);
        points[at + 1] = sites.coordinate(slot, 1);
        points[at + 2] = sites.weight(slot);
        double squared = 4 * Vectors.squaredDistance(points, at, points, 0, 2);
        squaredSpan = squared > squaredSpan ? squared : squaredSpan;
        weightSpan = Math.max(weightSpan, 2 * Math.abs(points[at + 2] - points[2]));
        return slots.size() - 1;
    }

    int slotOf(int site) {
        return slots.get(site);
    }

    void setRivals(BitSet members, BitSet candidates) {
        memberCount = list(members, 0);
        rivalCount = list(candidates, memberCount);
    }

    private int list(BitSet set, int from) {
        int at = from;
        long[] words = set.toLongArray();
        for (int word = 0; word < words.length; word++) {
            for (long left = words[word]; left != 0; left &= left - 1) {
                rivals[at++] = Long.SIZE * word + Long.numberOfTrailingZeros(left);
            }
        }
        return at;
    }

    int[] candidates() {
        return Arrays.copyOfRange(rivals, memberCount, rivalCount);
    }

    /**
     * The site of the first event, or {@link #NONE}. The place of each event is computed in doubles, as a quotient whose
     * numerator has 12 roundings and whose denominator has 4. Only events that those cannot tell apart are compared
     * exactly.
     *
     * @param direction 1 for the end of the edge, and -1 for its start
     */
    int firstEvent(int inner, int outer, int direction) {
        probe.moveTo(slots.get(inner));
        double ax = points[3 * inner];
        double ay = points[3 * inner + 1];
        double aw = points[3 * inner + 2];
        double bx = points[3 * outer] - ax;
        double by = points[3 * outer + 1] - ay;
        double bw = points[3 * outer + 2] - aw;
        double bb = bx * bx + by * by;
        double slope = (bb - bw) / bb;
        double crossError = 8 * Filter.U * squaredSpan;
        double riseError = 16 * Filter.U * (squaredSpan * (2 + (Math.abs(bw) + 0x1p-900) / bb) + weightSpan);
        int count = listApproaching(0, memberCount, 0, inner, -direction * bx, -direction * by, inner);
        count = listApproaching(memberCount, rivalCount, count, inner, direction * bx, direction * by, outer);
        int best = NONE;
        double bestLow = Double.NaN;
        double bestHigh = Double.NaN;
        for (int i = 0; i < count; i++) {
            int rival = approaching[i];
            double x = points[3 * rivals[rival]] - ax;
            double y = points[3 * rivals[rival] + 1] - ay;
            double w = points[3 * rivals[rival] + 2] - aw;
            double cross = (bx * y - by * x) * direction;
            double perCross = 1 / cross;
            double place = (x * x + y * y - w - slope * (bx * x + by * y)) * perCross;
            double error = 2 * (riseError + Math.abs(place) * crossError) * Math.abs(perCross);
            if (!(Math.abs(cross) > 2 * crossError)) {
                if (probe.orientation(slots.get(outer), slots.get(rivals[rival]), 0) != side(rival, direction)) {
                    continue;
                }
                place = Double.NaN;
            }
            if (!(place - error > bestHigh)
                    && (best == NONE
                            || place + error < bestLow
                            || hasHappened(rival, outer, rivals[best], side(best, direction)))) {
                best = rival;
                bestLow = place - error;
                bestHigh = place + error;
            }
        }
        return best == NONE ? NONE : rivals[best];
    }

    /**
     * Appends the rivals of a range that are not surely to the right of a line from a site, but for one. Which they are
     * cannot be predicted, so no branch depends on it.
     */
    private int listApproaching(int from, int to, int listed, int origin, double dx, double dy, int skipped) {
        double ax = points[3 * origin];
        double ay = points[3 * origin + 1];
        double slack = 16 * Filter.U * squaredSpan;
        int count = listed;
        for (int rival = from; rival < to; rival++) {
            int site = rivals[rival];
            long bits =
                    Double.doubleToRawLongBits(dx * (points[3 * site + 1] - ay) - dy * (points[3 * site] - ax) + slack);
            long isFinite = (((bits >>> 52) & 0x7ff) - 0x7ff) >>> 63;
            approaching[count] = rival;
            count += (int) (1 - ((bits >>> 63) & isFinite)) & (-(site ^ skipped) >>> 31);
        }
        return count;
    }

    /** The side of the line on which a rival has an event. */
    private int side(int rival, int direction) {
        return rival < memberCount ? -direction : direction;
    }

    /** Whether a rival has entered or left by the event of a site on some side. The probe is at the inner site. */
    private boolean hasHappened(int rival, int outer, int third, int side) {
        int sign = probe.perturbedPower(slots.get(outer), slots.get(third), slots.get(rivals[rival]), 0);
        return (sign == side) == (rival < memberCount);
    }

    /** After {@link #firstEvent}, whether the event that it found is a vertex of the cell. */
    boolean isVertex(int inner, int outer, int third) {
        int side = probe.orientation(slots.get(outer), slots.get(third), 0);
        for (int rival = 0; rival < rivalCount; rival++) {
            int site = rivals[rival];
            if (site != inner && site != outer && site != third && hasHappened(rival, outer, third, side)) {
                return false;
            }
        }
        return true;
    }

    /** After {@link #firstEvent}, whether the vertices with two further sites differ without the perturbation. */
    boolean areApart(int outer, int before, int after) {
        return probe.power(slots.get(outer), slots.get(before), slots.get(after), 0) != 0;
    }
}
