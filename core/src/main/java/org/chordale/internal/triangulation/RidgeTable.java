package org.chordale.internal.triangulation;

import java.util.Arrays;
import org.chordale.internal.support.IntList;

/**
 * Links the new simplices around an inserted site to each other. Two of them are neighbors if they share a ridge of the
 * cavity's boundary, which is found by a hash of its corners. Every ridge occurs exactly twice. So if no hash occurs
 * more than twice, equal hashes mean equal ridges; and if one does, all is done again with another hash function.
 */
final class RidgeTable {
    private static final int JOINED = -1;

    private final int twinOffset;

    private long[] hashes = {};

    /** The first facet with each hash, plus one. */
    private int[] facets = {};

    private final long[] mixed;
    private long salt = 2;

    /** A table for simplices with so many corners, stored as in {@link DelaunayTriangulation}. */
    RidgeTable(int corners) {
        this.twinOffset = SimplexArray.twinOffset(corners);
        this.mixed = new long[corners];
    }

    /** Links some simplices. Each is given by its base: the facet opposite the site, which is already linked. */
    void link(int[] links, IntList bases) {
        int size = 2 * Integer.highestOneBit(bases.size() * mixed.length);
        if (facets.length < size) {
            hashes = new long[size];
            facets = new int[size];
        }
        for (int i = 0; i < bases.size(); i++) {
            if (i == 0) {
                Arrays.fill(facets, 0, size, 0);
            }
            if (!link(links, bases.get(i), size - 1)) {
                salt += 1L << Integer.SIZE;
                i = -1;
            }
        }
    }

    private boolean link(int[] links, int base, int mask) {
        int simplex = base & -(2 * twinOffset);
        long whole = 0;
        for (int corner = 0; corner < mixed.length; corner++) {
            long product = (links[simplex + corner] + salt) * 0x9E3779B97F4A7C15L;
            mixed[corner] = (product ^ (product >>> 32)) * 0xD6E8FEB86659FD93L;
            whole += mixed[corner];
        }
        for (int other = 1, corner = base - simplex; other < mixed.length; other++) {
            corner = corner + 1 == mixed.length ? 0 : corner + 1;
            long hash = whole - mixed[corner];
            int slot = (int) (hash >>> Integer.SIZE) & mask;
            while (facets[slot] != 0 && hashes[slot] != hash) {
                slot = (slot + 1) & mask;
            }
            if (facets[slot] == 0) {
                hashes[slot] = hash;
                facets[slot] = simplex + corner + 1;
            } else if (facets[slot] == JOINED) {
                return false;
            } else {
                links[simplex + corner + twinOffset] = facets[slot] - 1;
                links[facets[slot] - 1 + twinOffset] = simplex + corner;
                facets[slot] = JOINED;
            }
        }
        return true;
    }
}
