package org.chordale.internal.dynamic;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chordale.internal.dynamic.TracedCell.TracedEdge;
import org.chordale.internal.support.IntList;
import org.jspecify.annotations.Nullable;

/**
 * Traces cells of any order in the plane from the triangulation of order 1, for as long as that does not change.
 *
 * <p>At any point of a cell, the next nearest site is {@linkplain DynamicTriangulation#listAdjacent adjacent} to one of
 * the cell's members. So only those <em>candidates</em> can bound it, and each edge is found by one pass over them and
 * the members. Sites are numbered as they are met, which keeps the sets of them short.
 */
final class CellTracer {
    private final DynamicTriangulation triangulation;
    private final LiveSites sites;
    private final BisectorScan scan;
    private final IntList slots = new IntList();
    private final Map<Integer, Integer> numbers = new HashMap<>();
    private final List<@Nullable BitSet> adjacentSets = new ArrayList<>();
    private final Map<BitSet, TracedCell> cells = new HashMap<>(1024);
    private final BitSet scratchSet = new BitSet();
    private final IntList scratch = new IntList();

    /** The members of the cell in hand, and then its candidates. */
    private final IntList rivals = new IntList();

    private int memberCount;

    CellTracer(DynamicTriangulation triangulation) {
        this.triangulation = triangulation;
        this.sites = triangulation.sites();
        this.scan = new BisectorScan(sites);
    }

    int numberOf(int slot) {
        int number = numbers.computeIfAbsent(slot, unused -> slots.size());
        if (number == slots.size()) {
            slots.add(slot);
            adjacentSets.add(null);
        }
        return number;
    }

    int slotOf(int number) {
        return slots.get(number);
    }

    boolean isFar(int number) {
        return sites.isFar(slots.get(number));
    }

    BitSet adjacentTo(int number) {
        BitSet adjacent = adjacentSets.get(number);
        if (adjacent == null) {
            adjacent = new BitSet();
            triangulation.listAdjacent(slots.get(number), true, scratch);
            for (int i = 0; i < scratch.size(); i++) {
                adjacent.set(numberOf(scratch.get(i)));
            }
            adjacentSets.set(number, adjacent);
        }
        return adjacent;
    }

    void findCandidates(BitSet members, BitSet candidates) {
        candidates.clear();
        for (int member = members.nextSetBit(0); member >= 0; member = members.nextSetBit(member + 1)) {
            candidates.or(adjacentTo(member));
        }
        candidates.andNot(members);
    }

    /** The cell of some sites, if it has been met. */
    @Nullable
    TracedCell known(BitSet members) {
        return cells.get(members);
    }

    /** The traced cell of some sites, if they have one. It is found soonest if the first member has an edge. */
    @Nullable
    TracedCell find(BitSet members, int first) {
        TracedCell cell = cells.get(members);
        if (cell != null) {
            return traced(cell);
        }
        gatherRivals(members);
        TracedEdge edge = findEdge(first);
        for (int i = 0; edge == null && i < memberCount; i++) {
            edge = findEdge(rivals.get(i));
        }
        if (edge == null) {
            return null;
        }
        cell = cells.computeIfAbsent(members, TracedCell::new);
        cell.edges.add(edge);
        return traced(cell);
    }

    /** The cell across an edge that no far site makes. It need not be traced yet. */
    TracedCell across(TracedCell cell, TracedEdge edge) {
        TracedCell other = edge.across;
        if (other == null) {
            scratchSet.clear();
            scratchSet.or(cell.members);
            scratchSet.set(edge.outer);
            scratchSet.clear(edge.inner);
            other = cells.get(scratchSet);
            if (other == null) {
                other = new TracedCell((BitSet) scratchSet.clone());
                cells.put(other.members, other);
            }
            TracedEdge twin = other.edge(/* inner= */ edge.outer, /* outer= */ edge.inner);
            if (twin == null) {
                twin = edge.reversed();
                other.edges.add(twin);
            }
            twin.across = cell;
            edge.across = other;
        }
        return other;
    }

    /** Completes a cell's edges, going counter-clockwise from a known one. */
    TracedCell traced(TracedCell cell) {
        TracedEdge first = cell.edges.get(0);
        rivals.clear();
        for (TracedEdge edge = first; !cell.isTraced; ) {
            boolean memberLeaves = cell.members.get(edge.after);
            int inner = memberLeaves ? edge.after : edge.inner;
            int outer = memberLeaves ? edge.outer : edge.after;
            TracedEdge next = cell.edge(inner, outer);
            if (next == null) {
                if (rivals.isEmpty()) {
                    gatherRivals(cell.members);
                }
                next = edge(inner, outer, memberLeaves ? edge.inner : edge.outer, firstEvent(inner, outer, 1));
                cell.edges.add(next);
            }
            edge = next;
            cell.isTraced = edge == first;
        }
        return cell;
    }

    private void gatherRivals(BitSet members) {
        findCandidates(members, scratchSet);
        rivals.clear();
        scan.clear(slots.size());
        listRivals(members, true);
        memberCount = rivals.size();
        listRivals(scratchSet, false);
    }

    private void listRivals(BitSet set, boolean areMembers) {
        for (int number = set.nextSetBit(0); number >= 0; number = set.nextSetBit(number + 1)) {
            rivals.add(number);
            scan.add(slots.get(number), areMembers);
        }
    }

    private int firstEvent(int inner, int outer, int direction) {
        return rivals.get(scan.firstEvent(slots.get(inner), slots.get(outer), direction));
    }

    /** For the edge that was scanned last. */
    private TracedEdge edge(int inner, int outer, int before, int after) {
        boolean hasLength = scan.areApart(slots.get(outer), slots.get(before), slots.get(after));
        return new TracedEdge(inner, outer, before, after, hasLength);
    }

    /** An edge of a member, found by trying each candidate; or null. */
    private @Nullable TracedEdge findEdge(int inner) {
        for (int i = memberCount; i < rivals.size(); i++) {
            int outer = rivals.get(i);
            int event = scan.firstEvent(slots.get(inner), slots.get(outer), 1);
            if (event != BisectorScan.NONE && scan.isVertex(slots.get(inner), slots.get(outer), event)) {
                return edge(inner, outer, firstEvent(inner, outer, -1), rivals.get(event));
            }
        }
        return null;
    }
}
