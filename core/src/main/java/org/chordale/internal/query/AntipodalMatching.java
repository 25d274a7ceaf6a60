package org.chordale.internal.query;

import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.IntList;

/**
 * A quick first matching for a {@link Lune}, in O(k^1.5) time. It is usually a maximum one, or lacks an edge or two.
 *
 * <p>The best set is much like the disk of the inner sites of {@link PolarSectors}, so nearly every outer site can be
 * matched with an inner one opposite. The outer sites choose from the disk's rim outwards, since those at the rim have
 * the least choice. One that finds no free site looks for an augmenting path at once, while such paths are short. Last,
 * those that are left over look for paths to each other.
 *
 * <p>The sites of a sector that are too far from a given one mostly come first in it, so a search needs only a cursor
 * for each sector. It may miss an edge, but the limit confirms every edge that it takes.
 */
final class AntipodalMatching {
    private static final int FREE = -1;

    /** The searches for paths may take this many steps for each site and sector of a side. */
    private static final int STEPS = 4;

    private final PolarSectors sectors;
    private final double[] xy;
    private final DiameterLimit limit;
    private final int[] sites;

    /** For each slot the one that it is matched to. */
    private final int[] mates;

    /** For each sector its first inner slot that is free, until the last stage. All later slots are free too. */
    private final int[] firstFree;

    /** For each sector the slot at which a search begins. A failed search moves it past all that it has visited. */
    private final int[] firstUseful;

    /** For each sector the first outer slot that a failed search has visited, or else the first inner one. */
    private final int[] firstStuck;

    private final int[] cursors;

    /** The slots from which a search goes on, and for each slot of the other side the one from which it was reached. */
    private final IntList reached = new IntList();

    private final int[] parents;

    /** The sectors that {@link #aim} has chosen. */
    private int fromSector;

    private int toSector;
    private long stepsLeft;
    private int matchCount;

    AntipodalMatching(PolarSectors sectors, DiameterLimit limit, int[] sites) {
        this.sectors = sectors;
        this.xy = sectors.xy;
        this.limit = limit;
        this.sites = sites;
        this.mates = IntArrays.filled(sectors.members.length, FREE);
        this.parents = new int[mates.length];
        this.firstFree = sectors.firstInner.clone();
        this.firstUseful = sectors.firstInner.clone();
        this.firstStuck = sectors.firstInner.clone();
        this.cursors = new int[firstFree.length];
        this.stepsLeft = (long) STEPS * mates.length * sectors.sectorsOfSide;
    }

    /**
     * Finds the matching, and stops at a wanted number of edges. It may also give up once that number seems out of
     * reach: two outer sites that are left over, one on each side, make at most one more edge.
     */
    void find(int wanted, boolean mayGiveUp) {
        int[] leftOver = new int[2];
        for (int i = 0; i < sectors.outer.length && matchCount < wanted; i++) {
            int root = sectors.outer[i];
            if (!takeFree(root) && !augment(root, 0)) {
                int onThisSide = ++leftOver[sectors.sectorOf(root) / sectors.sectorsOfSide];
                if (mayGiveUp && sectors.outer.length - onThisSide < wanted) {
                    return;
                }
            }
        }
        matchLeftovers(wanted);
    }

    int matchCount() {
        return matchCount;
    }

    /** For each member of the lune the one that it is matched to, or {@link Lune#ABSENT}. */
    int[] partners() {
        int[] partners = IntArrays.filled(sites.length, Lune.ABSENT);
        for (int slot = 0; slot < mates.length; slot++) {
            if (mates[slot] != FREE) {
                partners[sectors.members[slot]] = sectors.members[mates[slot]];
            }
        }
        return partners;
    }

    /** A path between two outer sites runs through those that failed searches have visited. */
    private void matchLeftovers(int wanted) {
        int height = 0;
        for (int sector = 0; sector < firstStuck.length; sector++) {
            firstUseful[sector] = firstStuck[sector];
            if (firstStuck[sector] < sectors.firstInner[sector]) {
                height = Math.max(height, sectors.heightOf(firstStuck[sector]));
            }
        }
        for (int i = 0; i < sectors.outer.length && matchCount < wanted; i++) {
            int root = sectors.outer[i];
            if (mates[root] == FREE && sectors.sectorOf(root) < sectors.sectorsOfSide) {
                augment(root, height);
            }
        }
    }

    /** Chooses the sectors in which a slot may have edges to sites up to a height. */
    private void aim(int slot, int height) {
        int count = sectors.sectorsOfSide;
        int first = sectors.sectorOf(slot) < count ? count : 0;
        int opposite = sectors.sectorOf(slot) + 2 * first - count;
        int spread = sectors.spread(sectors.heightOf(slot) + height);
        fromSector = Math.max(first, opposite - spread);
        toSector = Math.min(first + count, opposite + spread + 1);
    }

    /** Takes the free site that is nearest to an end of the lune, where there are few outer sites to need it. */
    private boolean takeFree(int root) {
        aim(root, 0);
        int sector = sectors.sectorOf(root);
        int step = 2 * (sector < fromSector ? sector : sector - sectors.sectorsOfSide) < sectors.sectorsOfSide ? 1 : -1;
        int end = step > 0 ? toSector : fromSector - 1;
        int found = findEdge(root, firstFree, step > 0 ? fromSector : toSector - 1, end, step);
        if (found == end) {
            return false;
        }
        parents[firstFree[found]] = root;
        flip(firstFree[found]++);
        return true;
    }

    /** Looks for an augmenting path, depth first, through sites up to a height. Returns whether it found one. */
    private boolean augment(int root, int height) {
        System.arraycopy(firstUseful, 0, cursors, 0, cursors.length);
        reached.clear();
        reached.add(root);
        for (int done = 0; done < reached.size(); done++) {
            int slot = reached.get(reached.size() - 1);
            reached.set(reached.size() - 1, reached.get(done));
            reached.set(done, slot);
            if (stepsLeft <= 0) {
                return false;
            }
            if (extend(slot, height)) {
                return true;
            }
        }
        System.arraycopy(cursors, 0, firstUseful, 0, cursors.length);
        for (int i = 0; i < reached.size(); i++) {
            int sector = sectors.sectorOf(reached.get(i));
            firstStuck[sector] = Math.min(firstStuck[sector], reached.get(i));
        }
        return false;
    }

    /** Follows the edges of a slot to those that are not yet visited. Returns whether that completed a path. */
    private boolean extend(int slot, int height) {
        aim(slot, height);
        stepsLeft -= toSector - fromSector;
        for (int sector = findEdge(slot, cursors, fromSector, toSector, 1);
                sector < toSector;
                sector = findEdge(slot, cursors, sector, toSector, 1)) {
            int far = cursors[sector]++;
            parents[far] = slot;
            if (mates[far] == FREE) {
                firstFree[sector] = far + 1;
                flip(far);
                return true;
            }
            reached.add(mates[far]);
            stepsLeft--;
        }
        return false;
    }

    private void flip(int end) {
        for (int slot = end; slot != FREE; ) {
            int parent = parents[slot];
            int next = mates[parent];
            mates[parent] = slot;
            mates[slot] = parent;
            slot = next;
        }
        matchCount++;
    }

    /**
     * The first sector of a range whose cursor is at a site that is too far from a slot, or else the end of the range.
     * A cursor at the end of its sector gives NaN, which fails the comparison.
     */
    private int findEdge(int slot, int[] at, int start, int end, int step) {
        double x = xy[2 * slot];
        double y = xy[2 * slot + 1];
        double allowed = limit.surelyAllowed;
        for (int sector = start; sector != end; sector += step) {
            double gapX = xy[2 * at[sector]] - x;
            double gapY = xy[2 * at[sector] + 1] - y;
            double squared = gapX * gapX + gapY * gapY;
            if (squared > allowed && (squared > limit.surelyExceeded || isExceeded(squared, slot, at[sector]))) {
                return sector;
            }
        }
        return end;
    }

    private boolean isExceeded(double squared, int a, int b) {
        return limit.isExceeded(squared, sites[sectors.members[a]], sites[sectors.members[b]]);
    }
}
