package org.chordale.internal.dynamic;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import org.chordale.internal.support.IntList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.chordale.internal.dynamic.TracedCell.TracedEdge;
/**
 * Traces cells of any order in the plane from the triangulation of order 1, for as long as that does not change.
 *
 * <p>At any point of a cell, the next nearest site is {@linkplain DynamicTriangulation#listAdjacent adjacent} to one of
 * the cell's members. So only those <em>candidates</em> can bound it, and each edge is found by one pass over them and
 * the members. Sites are numbered as they are met, which keeps the sets of them short.
 */
final class CellTracer {
    private static final int NONE = -1;

    private final DynamicTriangulation triangulation;
    private final LiveSites sites;
    private final Probe probe;
    private final IntList slots = new IntList();
    private final Map<Integer, Integer> numbers = new HashMap<>();
    private final List<@Nullable BitSet> adjacentSets = new ArrayList<>();
    private final Map<BitSet, TracedCell> cells = new HashMap<>();
    private final IntList scratch = new IntList();

    /** The members of the cell in hand, and then its candidates. */
    private final IntList rivals = new IntList();

    private int memberCount;

    CellTracer(DynamicTriangulation triangulation) {
        this.triangulation = triangulation;
        this.sites = triangulation.sites();
        this.probe = new Probe(sites);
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

    BitSet candidatesOf(BitSet members) {
        BitSet candidates = new BitSet(slots.size());
        for (int member = members.nextSetBit(0); member >= 0; member = members.nextSetBit(member + 1)) {
            candidates.or(adjacentTo(member));
        }
        candidates.andNot(members);
        return candidates;
    }

    /** The cell of some sites, if it has been met. */
    @Nullable TracedCell known(BitSet members) {
        return cells.get(members);
    }

    /** The traced cell of some sites, if they have one. It is found soonest if the first member has an edge. */
    @Nullable TracedCell find(BitSet members, int first) {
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
            BitSet members = (BitSet) cell.members.clone();
            members.set(edge.outer);
            members.clear(edge.inner);
            other = cells.computeIfAbsent(members, TracedCell::new);
            TracedEdge twin = other.edge(edge.outer, edge.inner);
            if (twin == null) {
                twin = new TracedEdge(edge.outer, edge.inner, edge.after, edge.before, edge.hasLength);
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
        BitSet candidates = candidatesOf(members);
        rivals.clear();
        listRivals(members);
        memberCount = rivals.size();
        listRivals(candidates);
    }

    private void listRivals(BitSet set) {
        for (int number = set.nextSetBit(0); number >= 0; number = set.nextSetBit(number + 1)) {
            rivals.add(number);
        }
    }

    /** The probe must be at the inner site. */
    private TracedEdge edge(int inner, int outer, int before, int after) {
        boolean hasLength = probe.power(slots.get(outer), slots.get(before), slots.get(after), 0) != 0;
        return new TracedEdge(inner, outer, before, after, hasLength);
    }

    /**
     * The site that ends an edge. Going forward along the bisector, the sites to the left of the line from the inner
     * site to the outer one come nearer, and those to its right recede. So a candidate on the left may enter the cell's
     * set, and a member on the right may leave it.
     *
     * @param direction 1 for the end of the edge, and -1 for its start
     */
    private int firstEvent(int inner, int outer, int direction) {
        probe.moveTo(slots.get(inner));
        int b = slots.get(outer);
        int best = NONE;
        int bestSide = 0;
        for (int i = 0; i < rivals.size(); i++) {
            int rival = rivals.get(i);
            int side = i < memberCount ? -direction : direction;
            if (rival != inner
                    && rival != outer
                    && probe.orientation(b, slots.get(rival), 0) == side
                    && (best == NONE || isNearer(rival, outer, best, bestSide) == i >= memberCount)) {
                best = rival;
                bestSide = side;
            }
        }
        return best;
    }

    /** Whether a site is nearer than the probe, the outer site and a third on some side, at the vertex of those. */
    private boolean isNearer(int site, int outer, int third, int side) {
        return probe.perturbedPower(slots.get(outer), slots.get(third), slots.get(site), 0) != side;
    }

    /** An edge of a member, found by trying each candidate; or null. */
    private @Nullable TracedEdge findEdge(int inner) {
        for (int i = memberCount; i < rivals.size(); i++) {
            int outer = rivals.get(i);
            int after = firstEvent(inner, outer, 1);
            if (after != NONE && isVertex(inner, outer, after)) {
                return edge(inner, outer, firstEvent(inner, outer, -1), after);
            }
        }
        return null;
    }

    /** Whether all other members, and no candidate, are nearer than three sites at their vertex. */
    private boolean isVertex(int inner, int outer, int third) {
        int side = probe.orientation(slots.get(outer), slots.get(third), 0);
        for (int i = 0; i < rivals.size(); i++) {
            int rival = rivals.get(i);
            if (rival != inner && rival != outer && rival != third && isNearer(rival, outer, third, side) != i < memberCount) {
                return false;
            }
        }
        return true;
    }
}
