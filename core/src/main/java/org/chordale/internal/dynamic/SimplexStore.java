package org.chordale.internal.dynamic;

import java.util.Arrays;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.IntList;

/**
 * The triangles or tetrahedra of a {@link DynamicTriangulation}, which know nothing of coordinates. Each has its
 * corners in positive orientation. A <em>facet</em> is a simplex together with the corner opposite, in one int, and its
 * <em>twin</em> is the same facet as the simplex on its other side has it.
 */
public final class SimplexStore {
    /** The twin of a facet of the far simplex. */
    static final int OUTSIDE = -1;

    private static final int FREE = -1;

    /** The ints of a simplex are four corners and then four twins, so a facet is the place of its opposite corner. */
    private static final int STRIDE = 8;

    /** A large array starts 16 bytes into a cache line. After so many ints more, no simplex lies across two lines. */
    private static final int START = 4;

    private static final int TWINS = 4;

    /** The corners of each facet, in the order that has positive orientation if the opposite corner follows. */
    private static final int[] TRIANGLE_FACETS = {1, 2, 3, 0, 2, 0, 3, 0, 0, 1, 3, 0};

    private static final int[] TETRAHEDRON_FACETS = {2, 1, 3, 0, 0, 2, 3, 0, 1, 0, 3, 0, 0, 1, 2, 0};

    private final int dimension;
    private final int[] facetCorners;
    private int[] data;
    private int end;
    private final IntList free = new IntList();

    SimplexStore(int dimension, int expected) {
        this.dimension = dimension;
        this.facetCorners = dimension == 2 ? TRIANGLE_FACETS : TETRAHEDRON_FACETS;
        this.data = new int[START + Math.multiplyExact(STRIDE, Math.max(64, expected))];
    }

    public static int facet(int simplex, int corner) {
        return STRIDE * simplex + corner;
    }

    public static int simplexOf(int facet) {
        return facet >> 3;
    }

    /** The slot at a corner. The fourth corner of a triangle is 0. */
    public int corner(int simplex, int corner) {
        return data[START + STRIDE * simplex + corner];
    }

    /** The slot at the corner that is opposite a facet. */
    public int apex(int facet) {
        return data[START + facet];
    }

    /** The slot at a corner of a facet. The third corner of a triangle's side is 0. */
    public int facetCorner(int facet, int corner) {
        return data[START + (facet & -STRIDE) + facetCorners[4 * (facet & 3) + corner]];
    }

    public int twin(int facet) {
        return data[START + facet + TWINS];
    }

    int size() {
        return end - free.size();
    }

    int capacity() {
        return data.length / STRIDE;
    }

    /** The numbers of all simplices. */
    public int[] all() {
        return IntArrays.where(end, simplex -> data[START + STRIDE * simplex] != FREE);
    }

    /** Makes a simplex from a facet's corners and an apex, and returns that facet of it. It has no twins yet. */
    int cone(int a, int b, int c, int apex) {
        if (free.isEmpty() && end == capacity()) {
            data = Arrays.copyOf(data, START + Math.multiplyExact(STRIDE, end + end / 2));
        }
        int at = STRIDE * (free.isEmpty() ? end++ : free.pop());
        data[START + at] = a;
        data[START + at + 1] = b;
        data[START + at + 2] = c;
        data[START + at + dimension] = apex;
        return at + dimension;
    }

    /** Makes two facets each other's twins. The second may be a negative mark, such as {@link #OUTSIDE}. */
    void glue(int facet, int twin) {
        data[START + facet + TWINS] = twin;
        if (twin >= 0) {
            data[START + twin + TWINS] = facet;
        }
    }

    void delete(int simplex) {
        data[START + STRIDE * simplex] = FREE;
        free.add(simplex);
    }

    /** Copies all simplices to an empty store, with their corners renumbered. Returns the new number of each. */
    int[] copyTo(SimplexStore copy, int[] newSlots) {
        int[] live = all();
        int[] numbers = new int[end];
        for (int simplex : live) {
            numbers[simplex] = copy.end++;
        }
        for (int simplex : live) {
            for (int corner = 0; corner <= dimension; corner++) {
                int twin = twin(facet(simplex, corner));
                int at = facet(numbers[simplex], corner);
                copy.data[START + at] = newSlots[corner(simplex, corner)];
                copy.data[START + at + TWINS] = twin == OUTSIDE ? OUTSIDE : facet(numbers[simplexOf(twin)], twin & 3);
            }
        }
        return numbers;
    }
}
