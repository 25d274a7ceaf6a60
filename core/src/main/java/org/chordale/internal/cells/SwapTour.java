package org.chordale.internal.cells;

import java.util.Arrays;
import org.chordale.internal.support.IntList;

/**
 * A walk that reaches every cell, one swap of sites at a time (the duality paper, section 3.2). Every 2k to 4k swaps
 * it notes the whole set as an anchor, so any set on the way is an anchor and O(k) swaps away.
 */
final class SwapTour {
    private final int order;
    private final int strideBits;
    private final int[] members;
    private final int[] slotOfSite;

    /** Two ints for each swap: a slot of the set, and the site that goes into it. */
    private final IntList swaps;

    private final IntList anchors;

    SwapTour(int[] firstSites, int siteCount, int expectedSwaps) {
        order = firstSites.length;
        strideBits = Integer.SIZE - Integer.numberOfLeadingZeros(order) + 1;
        members = firstSites.clone();
        slotOfSite = new int[siteCount];
        for (int slot = 0; slot < order; slot++) {
            slotOfSite[members[slot]] = slot;
        }
        swaps = new IntList(2 * expectedSwaps);
        anchors = new IntList(order * ((expectedSwaps >> strideBits) + 1));
        anchor();
    }

    /** Walks around a depth-first tree of the cells, and returns each cell's {@link #position()}. */
    int[] walk(CellGraph graph) {
        int[] positions = new int[graph.cellCount()];
        Arrays.fill(positions, 1, positions.length, -1);
        IntList path = new IntList();
        int edge = 0;
        int end = graph.endEdge(0);
        for (int unseen = positions.length - 1; unseen > 0; ) {
            if (edge == end) {
                end = path.pop();
                edge = path.pop();
                swap(graph.entering[edge], graph.leaving[edge]);
                edge++;
            } else if (positions[graph.neighbors[edge]] >= 0) {
                edge++;
            } else {
                int cell = graph.neighbors[edge];
                swap(graph.leaving[edge], graph.entering[edge]);
                positions[cell] = position();
                unseen--;
                path.add(edge);
                path.add(end);
                edge = graph.firstEdge(cell);
                end = graph.endEdge(cell);
            }
        }
        return positions;
    }

    void swap(int leaving, int entering) {
        int slot = slotOfSite[leaving];
        members[slot] = entering;
        slotOfSite[entering] = slot;
        swaps.add(slot);
        swaps.add(entering);
        if ((position() & ((1 << strideBits) - 1)) == 0) {
            anchor();
        }
    }

    /** The number of swaps so far. */
    int position() {
        return swaps.size() / 2;
    }

    private void anchor() {
        int at = anchors.extend(order);
        System.arraycopy(members, 0, anchors.array(), at, order);
    }

    /** The sets of the cells that stand at these positions. */
    SiteSets setsAt(int[] positions) {
        return new Replay(order, strideBits, swaps.array(), anchors.array(), positions);
    }

    private record Replay(int order, int strideBits, int[] swaps, int[] anchors, int[] positions) implements SiteSets {
        @Override
        public int[] sitesOf(int cell) {
            int anchor = positions[cell] >> strideBits;
            int[] sites = Arrays.copyOfRange(anchors, anchor * order, (anchor + 1) * order);
            for (int swap = anchor << strideBits; swap < positions[cell]; swap++) {
                sites[swaps[2 * swap]] = swaps[2 * swap + 1];
            }
            return sites;
        }
    }
}
