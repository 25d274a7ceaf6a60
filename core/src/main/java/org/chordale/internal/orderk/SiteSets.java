package org.chordale.internal.orderk;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntBinaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Lazy;
import org.jspecify.annotations.Nullable;

/**
 * Finds the k sites of a cell from the pairs that the edges swap (Aurenhammer, "A new duality result concerning Voronoi
 * diagrams", section 3.2).
 *
 * <p>Rank the sites as they are seen from one fixed point. Every cell but one has an edge that swaps a site for an
 * earlier one, and following such edges leads to the cell of the first k. Undoing the swaps on the way gives the set.
 * About one cell in k is an <em>anchor</em>, which remembers its set once a walk has passed it, and ends later walks.
 * So the sets take constant space per cell, and a walk O(k) steps, besides one step per cell in all.
 */
public final class SiteSets {
    private final StoredSites sites;
    private final CellGraph graph;
    private final int anchorBits;
    private final AtomicReferenceArray<int @Nullable []> anchors;
    private final IntBinaryOperator fixedOrder;
    private final Lazy<int[]> first;

    /** Each edge of the graph must swap a single pair. {@code firstSites} are the first k in the fixed order. */
    public SiteSets(
            StoredSites sites,
            int order,
            CellGraph graph,
            IntBinaryOperator fixedOrder,
            Supplier<IntStream> firstSites) {
        this.sites = sites;
        this.graph = graph;
        this.fixedOrder = fixedOrder;
        this.anchorBits = Math.max(2, Integer.SIZE - 1 - Integer.numberOfLeadingZeros(order));
        this.anchors = new AtomicReferenceArray<>((graph.cellCount() >> anchorBits) + 1);
        this.first = new Lazy<>(() -> firstSites.get().map(sites::row).sorted().toArray());
    }

    /** The rows of a cell's sites in rising order, in a fresh array. */
    public int[] rowsOf(int cell) {
        // The rows that enter and leave on the way; and for each anchor passed, its cell and the swaps before it.
        IntList entered = new IntList();
        IntList left = new IntList();
        Deque<int[]> passed = new ArrayDeque<>(4);
        int[] rows;
        for (int at = cell; (rows = isAnchor(at) ? anchors.get(at >> anchorBits) : null) == null; ) {
            int edge = improvingEdge(at);
            if (edge < 0) {
                rows = first.get();
                break;
            }
            if (isAnchor(at)) {
                passed.push(new int[] {at, left.size()});
            }
            left.add(sites.row(graph.leavingSite(at, edge)));
            entered.add(sites.row(graph.enteringSite(edge)));
            at = graph.neighbor(edge);
        }
        for (int[] anchor : passed) {
            rows = undo(rows, entered, left, anchor[1]);
            anchors.set(anchor[0] >> anchorBits, rows);
        }
        return undo(rows, entered, left, 0);
    }

    /** One cell of each run of {@code 2^anchorBits}, picked by a hash so that no walk can keep missing them. */
    private boolean isAnchor(int cell) {
        int mask = (1 << anchorBits) - 1;
        return (cell & mask) == ((cell >> anchorBits) * 0x9E3779B9) >>> (Integer.SIZE - anchorBits);
    }

    /** An edge that swaps a site for an earlier one in the fixed order, or -1 if there is none. */
    private int improvingEdge(int cell) {
        for (int edge = graph.firstEdge(cell); edge < graph.endEdge(cell); edge++) {
            if (fixedOrder.applyAsInt(graph.enteringSite(edge), graph.leavingSite(cell, edge)) < 0) {
                return edge;
            }
        }
        return -1;
    }

    /** Undoes the swaps from index {@code from} on, by merging sorted lists, and drops them from the two lists. */
    private static int[] undo(int[] rows, IntList entered, IntList left, int from) {
        int end = left.size();
        int[] gained = left.array();
        int[] lost = entered.array();
        Arrays.sort(gained, from, end);
        Arrays.sort(lost, from, end);
        int[] result = new int[rows.length];
        for (int kept = 0, gain = from, loss = from, count = 0; count < result.length; ) {
            int row = gain == end || (kept < rows.length && rows[kept] < gained[gain]) ? rows[kept++] : gained[gain++];
            if (loss < end && lost[loss] == row) {
                loss++;
            } else {
                result[count++] = row;
            }
        }
        entered.truncate(from);
        left.truncate(from);
        return result;
    }
}
