package org.chordale.internal.orderk;

import static org.chordale.internal.triangulation.HalfEdges.SIZE;
import static org.chordale.internal.triangulation.HalfEdges.TWIN;

import org.chordale.internal.support.IntList;
import org.chordale.internal.triangulation.HalfEdges;

/**
 * The fresh triangles that one block of cells yields, held until their offset in the surface is known. A half-edge of
 * the patch is named by its offset here, and a half-edge h of the surface by {@code ~h}.
 */
final class TrianglePatch {
    private final IntList links;

    /** Pairs of the surface's half-edges that become twins with no triangle between them. */
    private final IntList gluedPairs = new IntList();

    TrianglePatch(int expectedLength) {
        links = new IntList(expectedLength);
    }

    void clear() {
        links.clear();
        gluedPairs.clear();
    }

    /** The number of ints that the triangles take. */
    int length() {
        return links.size();
    }

    int add(int a, int b, int c) {
        int triangle = links.extend(SIZE);
        HalfEdges.setSites(links.array(), triangle, a, b, c);
        return triangle;
    }

    /** Adds a triangle with its twins. For a twin inside the patch, the caller must set the link back. */
    void add(int a, int b, int c, int twinOfAb, int twinOfBc, int twinOfCa) {
        int triangle = add(a, b, c);
        int[] array = links.array();
        array[triangle + TWIN] = twinOfAb;
        array[triangle + 1 + TWIN] = twinOfBc;
        array[triangle + 2 + TWIN] = twinOfCa;
    }

    int site(int corner) {
        return links.get(corner);
    }

    /** Takes back the triangles that were added since the patch had this length. */
    void truncate(int length) {
        links.truncate(length);
    }

    /** Makes a half-edge of the patch the twin of any other. */
    void join(int edge, int twin) {
        links.set(edge + TWIN, twin);
        if (twin >= 0) {
            links.set(twin + TWIN, edge);
        }
    }

    /** Makes two half-edges of the surface twins, which closes a hole of two sides. */
    void glue(int edge, int twin) {
        gluedPairs.add(~edge);
        gluedPairs.add(~twin);
    }

    /**
     * Writes the triangles into the surface's array at an offset, and joins them to the triangles around them, which
     * have moved by {@code shift} since the patch was made.
     */
    void placeAt(int[] surface, int offset, int shift) {
        int[] source = links.array();
        for (int triangle = 0; triangle < links.size(); triangle += SIZE) {
            int placed = offset + triangle;
            HalfEdges.setSites(surface, placed, source[triangle], source[triangle + 1], source[triangle + 2]);
            HalfEdges.join(surface, placed, resolve(source[triangle + TWIN], offset, shift));
            HalfEdges.join(surface, placed + 1, resolve(source[triangle + 1 + TWIN], offset, shift));
            HalfEdges.join(surface, placed + 2, resolve(source[triangle + 2 + TWIN], offset, shift));
        }
        for (int i = 0; i < gluedPairs.size(); i += 2) {
            HalfEdges.join(surface, gluedPairs.get(i) + shift, gluedPairs.get(i + 1) + shift);
        }
    }

    /** {@code name < 0 ? ~name + shift : name + offset}, without a branch. */
    private static int resolve(int name, int offset, int shift) {
        int outside = name >> 31;
        return (name ^ outside) + offset + (outside & (shift - offset));
    }
}
