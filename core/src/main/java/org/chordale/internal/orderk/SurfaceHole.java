package org.chordale.internal.orderk;

import java.util.Arrays;

/** A polygonal hole in the surface: its sites, counter-clockwise, and for each side the half-edge just outside it. */
final class SurfaceHole {
    private int[] sites = new int[16];
    private int[] outside = new int[16];
    private int size;

    int size() {
        return size;
    }

    int site(int corner) {
        return sites[corner];
    }

    /** The twin of the side from this corner to the next, as a {@link TrianglePatch} names it. */
    int outside(int corner) {
        return outside[corner];
    }

    void add(int site, int twin) {
        if (size == sites.length) {
            sites = Arrays.copyOf(sites, 2 * size);
            outside = Arrays.copyOf(outside, 2 * size);
        }
        sites[size] = site;
        outside[size++] = twin;
    }

    void truncate(int corners) {
        size = corners;
    }
}
