package org.chordale.internal.triangulation;

import org.chordale.internal.support.Prefetcher;

/**
 * The link of a vertex in 3D: the triangles opposite it in the tetrahedra of its star, which form a closed surface. It
 * holds what {@link VertexStar} finds, in a third of the time, but only for a vertex that has up to 64 neighbors and is
 * not on the convex hull. Neighbors and triangles are numbered from 0. One thread's scratch space.
 */
public final class VertexLink {
    public static final int MOST_NEIGHBORS = 64;
    public static final int MOST_TRIANGLES = 2 * MOST_NEIGHBORS;

    private static final int SLOT_BITS = 10;

    /** The array is fetched in blocks of two to this power. */
    private static final int BLOCK_BITS = 10;

    private static final int NEAR_IN_ORDER = 256;

    private final Triangulation triangulation;
    private final int[] links;

    private final int[] neighbors = new int[MOST_NEIGHBORS + 1];
    private int neighborCount;

    /** A hash table of the neighbors' numbers. An entry counts only if the neighbor of that number has its slot. */
    private final byte[] numbers = new byte[1 << SLOT_BITS];

    private final int[] slots = new int[MOST_NEIGHBORS + 1];

    /** For each triangle its three neighbors, a byte each. Followed by the vertex, they are positively oriented. */
    private final int[] triangles = new int[MOST_TRIANGLES];

    /** For each triangle, the facet of the tetrahedron that is the triangle itself. */
    private final int[] facets = new int[MOST_TRIANGLES];

    private int triangleCount;

    /** For each neighbor, the set of those to which it has an edge in the triangles found so far. */
    private final long[] edges = new long[MOST_NEIGHBORS + 1];

    /** For the directed edge between two neighbors, its triangle times 256, plus the third neighbor. */
    private final short[] edgeTriangles = new short[MOST_NEIGHBORS * MOST_NEIGHBORS];

    /** Edges whose triangle may not be found yet: the two neighbors, and the facet that leads into its tetrahedron. */
    private final int[] pending = new int[4 * MOST_TRIANGLES + 8];

    private int pendingEnd;

    private final Prefetcher prefetcher;
    private final int[] fetched = new int[128];
    private int lastVertex;

    /** For a triangulation that spans 3D. */
    public VertexLink(Triangulation triangulation) {
        this.triangulation = triangulation;
        this.links = triangulation.simplices().links();
        this.prefetcher = new Prefetcher(links);
    }

    /** Walks around a vertex. Returns false if it is on the hull, or has too many neighbors. */
    public boolean load(int vertex) {
        neighborCount = 0;
        triangleCount = 0;
        int tetrahedron = triangulation.simplexAt(vertex) << 3;
        prefetch(vertex, tetrahedron);
        int own = indexOf(vertex, tetrahedron);
        // Flipping the same bits of every corner's place is an even permutation.
        int a = numberOf(links[own ^ 3]);
        int b = numberOf(links[own ^ 2]);
        pendingEnd = 0;
        postpone(a, b, own ^ 1);
        postpone(b, a, links[(own ^ 1) + 4]);
        int signs = neighbors[a] | neighbors[b];
        for (int at = 0; at < pendingEnd && signs >= 0; at += 2) {
            int edge = pending[at];
            if ((edges[edge >> 8] >>> edge & 1) == 0) {
                signs = addTriangle(edge >> 8, edge & 0xff, pending[at + 1], vertex);
            }
        }
        return signs >= 0;
    }

    /**
     * Tetrahedra that are near in space were mostly made one after another. So if the vertices come in a spatial order
     * too, it pays to read a whole block of the array, rather than to miss the cache for each tetrahedron.
     */
    private void prefetch(int vertex, int tetrahedron) {
        int block = tetrahedron >> BLOCK_BITS;
        if (Math.abs(vertex - lastVertex) < NEAR_IN_ORDER && fetched[block % fetched.length] != block) {
            fetched[block % fetched.length] = block;
            prefetcher.fetchRange(block << BLOCK_BITS, (int) Math.min(links.length, (block + 1L) << BLOCK_BITS));
        }
        lastVertex = vertex;
    }

    private void postpone(int from, int to, int entrance) {
        pending[pendingEnd] = from << 8 | to;
        pending[pendingEnd + 1] = entrance;
        pendingEnd += 2;
    }

    /** The index in the array at which a tetrahedron has a vertex. */
    private int indexOf(int vertex, int tetrahedron) {
        return tetrahedron | VertexStar.cornerOf(vertex, links, tetrahedron);
    }

    /** Returns a negative number if the walk has to give up. */
    private int addTriangle(int a, int b, int entrance, int vertex) {
        int point = links[entrance];
        int c = numberOf(point);
        if (neighborCount > MOST_NEIGHBORS) {
            return -1;
        }
        int own = indexOf(vertex, entrance & -8);
        int triangle = triangleCount++;
        triangles[triangle] = a | b << 8 | c << 16;
        facets[triangle] = own;
        edges[a] |= 1L << b;
        edges[b] |= 1L << c;
        edges[c] |= 1L << a;
        edgeTriangles[a * MOST_NEIGHBORS + b] = (short) (triangle << 8 | c);
        edgeTriangles[b * MOST_NEIGHBORS + c] = (short) (triangle << 8 | a);
        edgeTriangles[c * MOST_NEIGHBORS + a] = (short) (triangle << 8 | b);
        // The places of the triangle's corners differ from the vertex's by 3, 2 and 1, in turn.
        int third = own ^ entrance;
        int first = 0b10_01_11_00 >> (2 * third) & 3;
        postpone(c, b, links[(own ^ first) + 4]);
        postpone(a, c, links[(own ^ first ^ third) + 4]);
        return point;
    }

    private int numberOf(int point) {
        for (int slot = (point * 0x9E3779B9) >>> -SLOT_BITS; ; slot = (slot + 1) & ((1 << SLOT_BITS) - 1)) {
            int number = numbers[slot];
            if (number >= neighborCount || slots[number] != slot) {
                numbers[slot] = (byte) neighborCount;
                slots[neighborCount] = slot;
                neighbors[neighborCount] = point;
                edges[neighborCount] = 0;
                return neighborCount++;
            } else if (neighbors[number] == point) {
                return number;
            }
        }
    }

    public int neighborCount() {
        return neighborCount;
    }

    /** A neighbor's point. */
    public int neighbor(int number) {
        return neighbors[number];
    }

    public int triangleCount() {
        return triangleCount;
    }

    /** The numbers of a triangle's three neighbors, in its three lowest bytes. */
    public int corners(int triangle) {
        return triangles[triangle];
    }

    /** Some neighbor that shares an edge of the link with the given one. */
    public int anyAdjacent(int neighbor) {
        return Long.numberOfTrailingZeros(edges[neighbor]);
    }

    /** The triangle that has the directed edge between two neighbors, times 256, plus its third neighbor. */
    public int triangleOnEdge(int from, int to) {
        return edgeTriangles[from * MOST_NEIGHBORS + to];
    }

    /** A number for the facet opposite a neighbor in a triangle's tetrahedron. Both tetrahedra on it give the same. */
    public int facetOpposite(int triangle, int neighbor) {
        int facet = indexOf(neighbors[neighbor], facets[triangle] & -8);
        int least = Math.min(facet, links[facet + 4]);
        return (least >> 3) * 4 + (least & 3);
    }
}
