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
    private final Map<Integer, Integer> numbers = new HashMap<>(256);
    private final List<@Nullable BitSet> adjacentSets = new ArrayList<>();
    private final Map<BitSet, TracedCell> cells = new HashMap<>(1024);
    private final BitSet scratchSet = new BitSet();
    private final IntList scratch = new IntList();

    CellTracer(DynamicTriangulation triangulation) {
        this.triangulation = triangulation;
        this.sites = triangulation.sites();
        this.scan = new BisectorScan(sites);
    }

    int numberOf(int slot) {
        Integer number = numbers.get(slot);
        if (number == null) {
            number = scan.add(slot);
            numbers.put(slot, number);
            adjacentSets.add(null);
        }
        return number;
    }

    int slotOf(int number) {
        return scan.slotOf(number);
    }

    boolean isFar(int number) {
        return sites.isFar(scan.slotOf(number));
    }

    BitSet adjacentTo(int number) {
        BitSet adjacent = adjacentSets.get(number);
        if (adjacent == null) {
            adjacent = new BitSet();
            triangulation.listAdjacent(scan.slotOf(number), true, scratch);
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

    /** Whether a hidden site is among or beside the sites of some cells and of their neighbors. It may err towards yes. */
    boolean hasHiddenNear(List<TracedCell> traced) {
        if (triangulation.visibleCount() == sites.size()) {
            return false;
        }
        BitSet near = new BitSet();
        for (TracedCell cell : traced) {
            near.or(cell.members);
            cell.edges.stream().filter(edge -> !isFar(edge.outer)).forEach(edge -> near.set(edge.outer));
        }
        findCandidates(near, scratchSet);
        scratchSet.or(near);
        return scratchSet.stream().anyMatch(site -> !triangulation.isVisible(scan.slotOf(site)));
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
        for (int member = members.nextSetBit(0); edge == null && member >= 0; member = members.nextSetBit(member + 1)) {
            edge = findEdge(member);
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
        boolean hasRivals = false;
        for (TracedEdge edge = first; !cell.isTraced; ) {
            boolean memberLeaves = cell.members.get(edge.after);
            int inner = memberLeaves ? edge.after : edge.inner;
            int outer = memberLeaves ? edge.outer : edge.after;
            TracedEdge next = cell.edge(inner, outer);
            if (next == null) {
                if (!hasRivals) {
                    gatherRivals(cell.members);
                    hasRivals = true;
                }
                next = edge(inner, outer, memberLeaves ? edge.inner : edge.outer, scan.firstEvent(inner, outer, 1));
                cell.edges.add(next);
            }
            edge = next;
            cell.isTraced = edge == first;
        }
        return cell;
    }

    private void gatherRivals(BitSet members) {
        findCandidates(members, scratchSet);
        scan.setRivals(members, scratchSet);
    }

    /** For the edge that was scanned last. */
    private TracedEdge edge(int inner, int outer, int before, int after) {
        return new TracedEdge(inner, outer, before, after, scan.areApart(outer, before, after));
    }

    /** An edge of a member, found by trying each candidate; or null. */
    private @Nullable TracedEdge findEdge(int inner) {
        for (int outer : scan.candidates()) {
            int after = scan.firstEvent(inner, outer, 1);
            if (after != BisectorScan.NONE && scan.isVertex(inner, outer, after)) {
                return edge(inner, outer, scan.firstEvent(inner, outer, -1), after);
            }
        }
        return null;
    }
}
