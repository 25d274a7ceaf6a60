package org.chordale.internal.dynamic;

import java.util.Arrays;
import org.chordale.internal.support.IntList;

/**
 * Where each site is in the triangulation. A <em>visible</em> site is a corner, and knows one of its simplices. A
 * <em>hidden</em> one has no cell of order 1. It is listed with its <em>cover</em>, a simplex that holds it, so that it
 * is looked at again when that simplex goes.
 */
final class Placements {
    /** The simplex of a site that is being moved to another. */
    static final int NOWHERE = Integer.MIN_VALUE;

    /** Ends a list. It is the slot of a far site, which is never hidden. */
    private static final int END = 0;

    /** For a visible site its simplex, and for a hidden one the complement of its cover. */
    private int[] simplices = {};

    private int[] firstHidden = {};
    private int[] next = {};
    private int[] previous = {};
    private int hiddenCount;

    void reserve(int slots) {
        if (simplices.length < slots) {
            simplices = Arrays.copyOf(simplices, slots);
        }
    }

    int hiddenCount() {
        return hiddenCount;
    }

    boolean isVisible(int slot) {
        return simplices[slot] >= 0;
    }

    boolean isPlaced(int slot) {
        return simplices[slot] != NOWHERE;
    }

    /** A simplex of a visible site, or the cover of a hidden one. */
    int simplexOf(int slot) {
        return simplices[slot] >= 0 ? simplices[slot] : ~simplices[slot];
    }

    /** Makes a site that is not hidden the corner of a simplex, or of {@link #NOWHERE}. */
    void show(int slot, int simplex) {
        simplices[slot] = simplex;
    }

    void hide(int slot, int cover) {
        if (firstHidden.length <= cover) {
            firstHidden = Arrays.copyOf(firstHidden, cover + cover / 2 + 1);
        }
        if (next.length <= slot) {
            next = Arrays.copyOf(next, simplices.length);
            previous = Arrays.copyOf(previous, simplices.length);
        }
        simplices[slot] = ~cover;
        next[slot] = firstHidden[cover];
        previous[slot] = END;
        previous[next[slot]] = slot;
        firstHidden[cover] = slot;
        hiddenCount++;
    }

    /** Takes a hidden site off its list, and leaves it {@link #NOWHERE}. */
    void unhide(int slot) {
        if (previous[slot] == END) {
            firstHidden[~simplices[slot]] = next[slot];
        } else {
            next[previous[slot]] = next[slot];
        }
        previous[next[slot]] = previous[slot];
        simplices[slot] = NOWHERE;
        hiddenCount--;
    }

    /** Appends the sites that some simplices cover. */
    void listHidden(IntList covers, IntList slots) {
        for (int i = 0; hiddenCount > 0 && i < covers.size(); i++) {
            int cover = covers.get(i);
            for (int slot = cover < firstHidden.length ? firstHidden[cover] : END; slot != END; slot = next[slot]) {
                slots.add(slot);
            }
        }
    }
}
