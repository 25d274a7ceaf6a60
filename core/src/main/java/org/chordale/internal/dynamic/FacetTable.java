package org.chordale.internal.dynamic;

import org.chordale.internal.support.IntList;

/** Finds the facets that have the same corners. It is a hash table that is quick to clear. */
final class FacetTable {
    static final int NONE = -1;

    private static final int USUAL_ENTRIES = 512;

    /** An entry is three corners in rising order, and the facet plus one; or 0 there if it is empty. */
    private int[] entries = new int[4 * USUAL_ENTRIES];

    private int mask = USUAL_ENTRIES - 1;
    private final IntList taken = new IntList();

    void clear() {
        while (!taken.isEmpty()) {
            entries[taken.pop() + 3] = 0;
        }
        mask = USUAL_ENTRIES - 1;
    }

    /** The facet that was stored with these corners. If there is none, it stores this one and returns {@link #NONE}. */
    int match(int a, int b, int c, int facet) {
        int low = Math.min(a, Math.min(b, c));
        int high = Math.max(a, Math.max(b, c));
        int middle = a ^ b ^ c ^ low ^ high;
        int hash = ((low * 0x9E3779B9 + middle) * 0x9E3779B9 + high) * 0x9E3779B9;
        int entry = hash >>> Integer.numberOfLeadingZeros(mask);
        for (; entries[4 * entry + 3] != 0; entry = (entry + 1) & mask) {
            if (entries[4 * entry] == low && entries[4 * entry + 1] == middle && entries[4 * entry + 2] == high) {
                return entries[4 * entry + 3] - 1;
            }
        }
        entries[4 * entry] = low;
        entries[4 * entry + 1] = middle;
        entries[4 * entry + 2] = high;
        entries[4 * entry + 3] = facet + 1;
        taken.add(4 * entry);
        if (2 * taken.size() > mask) {
            grow();
        }
        return NONE;
    }

    int match(SimplexStore simplices, int facet) {
        return match(
                simplices.facetCorner(facet, 0),
                simplices.facetCorner(facet, 1),
                simplices.facetCorner(facet, 2),
                facet);
    }

    private void grow() {
        int[] old = entries;
        int[] places = taken.toArray();
        taken.clear();
        mask = 4 * mask + 3;
        entries = new int[Math.multiplyExact(4, mask + 1)];
        for (int at : places) {
            match(old[at], old[at + 1], old[at + 2], old[at + 3] - 1);
        }
    }
}
