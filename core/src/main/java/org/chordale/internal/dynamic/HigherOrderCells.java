package org.chordale.internal.dynamic;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.internal.dynamic.TracedCell.TracedEdge;

/**
 * The cells of order k in the plane that are near a site. None of them is stored between updates: about 2 k² cells have
 * a given site, and tracing them takes no longer than changing them would.
 *
 * <p>When a site p arrives, the new cells are those that have p, and the altered ones are their neighbors. The old cell
 * of a set S is now shared by the cell of S, and the cell of order k + 1 of S and p. So S has lost its cell if the
 * second exists and the first does not.
 */
final class HigherOrderCells implements LocalCells {
    private final DynamicTriangulation triangulation;
    private final LiveSites sites;
    private final int order;
    private final CellTracer tracer;

    HigherOrderCells(DynamicTriangulation triangulation, int order) {
        this.triangulation = triangulation;
        this.sites = triangulation.sites();
        this.order = order;
        this.tracer = new CellTracer(triangulation);
    }

    @Override
    public List<int[]> cellsOf(int slot) {
        return named(cellsWith(slot, order).stream().map(cell -> cell.members));
    }

    @Override
    public List<int[]> neighborsOf(int[] slots) {
        BitSet members = new BitSet();
        Arrays.stream(slots).map(tracer::numberOf).forEach(members::set);
        TracedCell cell = tracer.find(members, 0);
        return cell != null && cell.hasExtent() ? named(neighbors(cell).map(other -> other.members)) : List.of();
    }

    @Override
    public CellChange changeBy(int slot) {
        List<TracedCell> added = cellsWith(slot, order);
        int site = tracer.numberOf(slot);
        Stream<BitSet> altered = added.stream()
                .flatMap(this::neighbors)
                .map(cell -> cell.members)
                .filter(members -> !members.get(site))
                .distinct();
        return new CellChange(
                named(added.stream().map(cell -> cell.members)),
                named(lostCells(slot, added).stream()),
                named(altered));
    }

    /** How many more cells there are with a site than without it. */
    int gainBy(int slot) {
        List<TracedCell> added = cellsWith(slot, order);
        return added.size() - lostCells(slot, added).size();
    }

    /** The sets that would have a cell but for a site, given the cells of that site. */
    private List<BitSet> lostCells(int slot, List<TracedCell> added) {
        return tracer.hasHiddenNear(added) || !triangulation.isVisible(slot)
                ? lostByTracing(slot)
                : lostByEdges(slot, added);
    }

    /**
     * Among visible sites, every cell of order k + 1 holds an edge of order k, where its farthest site changes: on the way
     * to its own cell, that site overtakes another. So the edges name those cells, which need not be traced. The rest of
     * one has kept a cell if the new site is the farthest in some part, which is beside an edge of that site.
     */
    private List<BitSet> lostByEdges(int slot, List<TracedCell> added) {
        int site = tracer.numberOf(slot);
        Map<BitSet, Boolean> isLost = new HashMap<>(4 * added.size());
        BitSet others = new BitSet();
        for (TracedCell cell : added) {
            for (TracedEdge edge : cell.edges) {
                if (edge.hasLength && (edge.inner == site || edge.inner < edge.outer) && !tracer.isFar(edge.outer)) {
                    others.clear();
                    others.or(cell.members);
                    others.set(edge.outer);
                    others.clear(site);
                    if (edge.inner == site || !isLost.containsKey(others)) {
                        isLost.put((BitSet) others.clone(), edge.inner != site);
                    }
                }
            }
        }
        isLost.values().removeIf(lost -> !lost);
        return List.copyOf(isLost.keySet());
    }

    private List<BitSet> lostByTracing(int slot) {
        int site = tracer.numberOf(slot);
        List<BitSet> lost = new ArrayList<>();
        for (TracedCell above : cellsWith(slot, order + 1)) {
            BitSet others = (BitSet) above.members.clone();
            others.clear(site);
            // A cell that has shrunk borders one of the site's, and so has been met. Any other is as it was, if the
            // site is anywhere the farthest of all k + 1. That region is unbounded, so the site then has an edge.
            TracedCell rest = tracer.known(others);
            if (rest != null ? !tracer.traced(rest).hasExtent() : !hasEdgeOf(above, site)) {
                lost.add(others);
            }
        }
        return lost;
    }

    private static boolean hasEdgeOf(TracedCell cell, int member) {
        for (TracedEdge edge : cell.edges) {
            if (edge.inner == member) {
                return true;
            }
        }
        return false;
    }

    /**
     * The cells of a visible site form a star-shaped region, so a search from one finds them all. Those of a hidden
     * site need not be connected, but each also has a corner of the site's cover.
     */
    private List<TracedCell> cellsWith(int slot, int k) {
        List<TracedCell> found = new ArrayList<>();
        if (sites.size() < k) {
            return found;
        }
        int site = tracer.numberOf(slot);
        BitSet anchors = new BitSet();
        IntStream visible = triangulation.isVisible(slot) ? IntStream.of(site) : tracer.adjacentTo(site).stream();
        visible.filter(anchor -> !tracer.isFar(anchor)).forEach(anchors::set);
        Deque<TracedCell> waiting = new ArrayDeque<>();
        anchors.stream().forEach(anchor -> visit(anyCellWith(anchor, k), waiting));
        while (!waiting.isEmpty()) {
            TracedCell cell = tracer.traced(waiting.remove());
            if (cell.members.get(site) && cell.hasExtent()) {
                found.add(cell);
            }
            for (TracedEdge edge : cell.edges) {
                if (!tracer.isFar(edge.outer)
                        && tracer.across(cell, edge).members.intersects(anchors)) {
                    visit(tracer.across(cell, edge), waiting);
                }
            }
        }
        return found;
    }

    private static void visit(TracedCell cell, Deque<TracedCell> waiting) {
        if (!cell.isVisited) {
            cell.isVisited = true;
            waiting.add(cell);
        }
    }

    /** Raises the order from a visible site's own cell. Beside an edge, its outer site is the next nearest. */
    private TracedCell anyCellWith(int site, int k) {
        BitSet members = new BitSet();
        for (int next = site; ; ) {
            members = (BitSet) members.clone();
            members.set(next);
            TracedCell cell = Objects.requireNonNull(tracer.find(members, next));
            if (members.cardinality() == k) {
                return cell;
            }
            next = nextNearest(cell);
        }
    }

    private int nextNearest(TracedCell cell) {
        for (TracedEdge edge : cell.edges) {
            if (!tracer.isFar(edge.outer)) {
                return edge.outer;
            }
        }
        // The cell is the whole plane, so all sites are at one place, and rank by their weights and ids.
        Comparator<Integer> byWeight = Comparator.comparingDouble(slot -> 0 - sites.weight(slot));
        BitSet candidates = new BitSet();
        tracer.findCandidates(cell.members, candidates);
        return tracer.numberOf(candidates.stream()
                .filter(site -> !tracer.isFar(site))
                .mapToObj(tracer::slotOf)
                .min(byWeight.thenComparingInt(sites::id))
                .orElseThrow());
    }

    private Stream<TracedCell> neighbors(TracedCell cell) {
        return cell.edges.stream()
                .filter(edge -> edge.hasLength && !tracer.isFar(edge.outer))
                .map(edge -> neighborAcross(cell, edge));
    }

    /** Where bisectors coincide, the perturbation puts strips without area between two neighbors. */
    private TracedCell neighborAcross(TracedCell cell, TracedEdge edge) {
        TracedCell previous = cell;
        TracedCell next = tracer.traced(tracer.across(cell, edge));
        while (!next.hasExtent()) {
            TracedCell strip = next;
            for (TracedEdge side : strip.edges) {
                if (side.hasLength && side.across != previous) {
                    next = tracer.traced(tracer.across(strip, side));
                    break;
                }
            }
            previous = strip;
        }
        return next;
    }

    private List<int[]> named(Stream<BitSet> cells) {
        return cells.map(members ->
                        sites.idsOf(members.stream().map(tracer::slotOf).toArray()))
                .toList();
    }
}
