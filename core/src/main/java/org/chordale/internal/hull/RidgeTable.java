package org.chordale.internal.hull;

import java.util.Arrays;

/** Joins the new simplices around a site by the corners that they share. */
final class RidgeTable {
    private final SimplexHull hull;

    /** A hash in the upper half, and a facet plus one in the lower. */
    private long[] slots = {};

    private int mask;

    RidgeTable(SimplexHull hull) {
        this.hull = hull;
    }

    void clear(int simplices) {
        mask = 2 * Integer.highestOneBit(simplices * hull.corners) - 1;
        if (slots.length <= mask) {
            slots = new long[mask + 1];
        }
        Arrays.fill(slots, 0, mask + 1, 0);
    }

    /** Links every facet that has the site, which is at the given corner. */
    void link(int simplex, int apex) {
        int last = simplex + hull.corners;
        int whole = 0;
        for (int corner = simplex; corner < last; corner++) {
            whole += mix(hull.links[corner]);
        }
        for (int facet = simplex; facet < last; facet++) {
            if (facet == simplex + apex) {
                continue;
            }
            int hash = whole - mix(hull.links[facet]);
            for (int slot = hash & mask; ; slot = (slot + 1) & mask) {
                if (slots[slot] == 0) {
                    slots[slot] = (long) hash << Integer.SIZE | (facet + 1);
                    break;
                }
                if (slots[slot] >> Integer.SIZE == hash && isSameFacet(facet, (int) slots[slot] - 1)) {
                    hull.join(facet, (int) slots[slot] - 1);
                    break;
                }
            }
        }
    }

    private static int mix(int site) {
        long mixed = (site + 2) * 0x9E3779B97F4A7C15L;
        return (int) (((mixed ^ (mixed >>> 32)) * 0xD6E8FEB86659FD93L) >>> 32);
    }

    /** The hash only finds a facet; its corners decide. */
    private boolean isSameFacet(int facet, int other) {
        int[] links = hull.links;
        int shared = 0;
        for (int a = hull.simplexOf(facet), lastA = a + hull.corners; a < lastA; a++) {
            for (int b = hull.simplexOf(other), lastB = b + hull.corners; b < lastB; b++) {
                shared += links[a] == links[b] && a != facet && b != other ? 1 : 0;
            }
        }
        return shared == hull.corners - 1;
    }
}
