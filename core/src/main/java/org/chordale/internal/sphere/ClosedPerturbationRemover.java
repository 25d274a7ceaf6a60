package org.chordale.internal.sphere;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.stream.IntStream;
import org.chordale.internal.number.LazyVector;
import org.chordale.internal.orderk.CellGraph;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Turns the cells of the symbolically perturbed sites into the true cells, on the sphere or in the two-sided plane.
 * Cells that differ only by equal sites are joined into a group. The edges around a group all bound its true cell, and
 * those that have length are kept. A group with too few has no area, and the cells on either side of it become
 * neighbors.
 */
final class ClosedPerturbationRemover {
    private final CellGraph source;
    private final ClosedSites sites;

    /** Where the cells are lunes, one of their two common vertices. */
    private final @Nullable LazyVector pole;

    /** For each perturbed cell, the first of its group. */
    private final int[] groups;

    /** For each first cell of a group, its number among the true cells, or -1. */
    private final int[] numbers;

    private final int[] survivors;
    private final CellGraph graph;

    /**
     * An edge of the perturbed graph, seen from one of its cells, with the site that leaves the cell's set across it
     * and the one that enters.
     */
    private record SwapEdge(int cell, int edge, int leaving, int entering) {}

    /** The {@linkplain ClosedSites#basis basis} has three or four sites. */
    ClosedPerturbationRemover(CellGraph source, ClosedSites sites, int[] basis, Workers workers) {
        this.source = source;
        this.sites = sites;
        this.pole = basis.length == 3 ? sites.gap(basis[1], basis[0]).cross(sites.gap(basis[2], basis[0])) : null;
        this.groups = new int[source.cellCount()];
        int[] starts = findGroups();
        int[][] kept = new int[groups.length][];
        workers.forRanges(kept.length, (from, to) -> {
            for (int cell = from; cell < to; cell++) {
                kept[cell] = groups[cell] == cell ? trueEdges(starts[cell]) : new int[0];
            }
        });
        this.survivors = IntStream.range(0, kept.length)
                .filter(cell -> kept[cell].length > 0)
                .toArray();
        this.graph = new CellGraph(
                survivors.length,
                Arrays.stream(kept).mapToInt(edges -> edges.length / 2).sum(),
                source.isFirstOrder(),
                false);
        this.numbers = starts;
        Arrays.fill(numbers, -1);
        for (int cell = 0; cell < survivors.length; cell++) {
            numbers[survivors[cell]] = cell;
            graph.setFirstEdge(cell + 1, graph.firstEdge(cell) + kept[survivors[cell]].length / 2);
        }
        workers.forRanges(survivors.length, (from, to) -> {
            for (int cell = from; cell < to; cell++) {
                copyEdges(cell, kept[survivors[cell]]);
            }
        });
    }

    CellGraph graph() {
        return graph;
    }

    /** For each true cell, a perturbed one that it holds. */
    int[] survivors() {
        return survivors;
    }

    private SwapEdge side(int cell, int edge) {
        return new SwapEdge(cell, edge, source.leavingSite(cell, edge), source.enteringSite(edge));
    }

    /** Whether an edge swaps two equal sites, and so lies inside a group. */
    private boolean joins(int cell, int edge) {
        return sites.areSame(source.leavingSite(cell, edge), source.enteringSite(edge));
    }

    /** Fills the groups. For the first cell of each, returns a member that has an edge on the group's boundary. */
    private int[] findGroups() {
        int[] starts = new int[groups.length];
        Arrays.fill(groups, -1);
        IntList pending = new IntList();
        for (int first = 0; first < groups.length; first++) {
            if (groups[first] < 0) {
                groups[first] = first;
                pending.add(first);
            }
            while (!pending.isEmpty()) {
                int cell = pending.pop();
                for (int edge = source.firstEdge(cell); edge < source.endEdge(cell); edge++) {
                    if (!joins(cell, edge)) {
                        starts[first] = cell;
                    } else if (groups[source.neighbor(edge)] < 0) {
                        groups[source.neighbor(edge)] = first;
                        pending.add(source.neighbor(edge));
                    }
                }
            }
        }
        return starts;
    }

    /** The edges around a member's group, counter-clockwise. */
    private List<SwapEdge> ring(int member) {
        int first = source.firstEdge(member);
        while (joins(member, first)) {
            first++;
        }
        List<SwapEdge> ring = new ArrayList<>();
        int cell = member;
        int edge = first;
        do {
            if (joins(cell, edge)) {
                int behind = cell;
                cell = source.neighbor(edge);
                for (edge = source.firstEdge(cell); source.neighbor(edge) != behind; ) {
                    edge++;
                }
            } else {
                ring.add(side(cell, edge));
            }
            edge = edge + 1 == source.endEdge(cell) ? source.firstEdge(cell) : edge + 1;
        } while (edge != first);
        return ring;
    }

    /** The cell and the number of each edge that has length, or nothing if they enclose no area. */
    private int[] trueEdges(int member) {
        List<SwapEdge> sides = pole != null ? sidesOfLune(ring(member), pole) : sidesOfPolygon(ring(member));
        int[] pairs = new int[2 * sides.size()];
        Arrays.setAll(
                pairs,
                i -> i % 2 == 0 ? sides.get(i / 2).cell() : sides.get(i / 2).edge());
        return pairs;
    }

    /**
     * Of consecutive edges on one great circle, one stands for all. It has length unless the circles before and after
     * it meet on it.
     */
    private List<SwapEdge> sidesOfPolygon(List<SwapEdge> ring) {
        List<SwapEdge> turns = new ArrayList<>(ring.size());
        for (int i = 0; i < ring.size(); i++) {
            int alignment = alignment(ring.get(i), ring.get((i + 1) % ring.size()));
            if (alignment < 0) {
                return List.of();
            } else if (alignment == 0) {
                turns.add(ring.get(i));
            }
        }
        List<SwapEdge> sides = new ArrayList<>(turns.size());
        for (int i = 0; i < turns.size(); i++) {
            SwapEdge before = turns.get((i + turns.size() - 1) % turns.size());
            SwapEdge side = turns.get(i);
            SwapEdge after = turns.get((i + 1) % turns.size());
            if (sites.areIndependent(
                    before.leaving(),
                    before.entering(),
                    side.leaving(),
                    side.entering(),
                    after.leaving(),
                    after.entering())) {
                sides.add(side);
            }
        }
        return sides.size() < 3 ? List.of() : sides;
    }

    /**
     * The normals lie in one plane. If they span less than half a turn there, the outermost two bound a lune; otherwise
     * there is no area.
     */
    private List<SwapEdge> sidesOfLune(List<SwapEdge> ring, LazyVector axis) {
        SwapEdge right = ring.get(0);
        SwapEdge left = right;
        for (SwapEdge side : ring) {
            int fromRight = turn(right, side, axis);
            int fromLeft = turn(left, side, axis);
            if (fromRight > 0 && fromLeft > 0) {
                left = side;
            } else if (fromRight < 0 && fromLeft < 0) {
                right = side;
            } else if (fromRight < 0 || fromLeft > 0 || alignment(right, side) < 0) {
                return List.of();
            }
        }
        return List.of(right, left);
    }

    private int turn(SwapEdge from, SwapEdge to, LazyVector axis) {
        return areParallel(from, to)
                ? 0
                : normal(from).cross(normal(to)).dot(axis).signum();
    }

    /** 1 if the normals point the same way, -1 if opposite ways, and else 0. */
    private int alignment(SwapEdge a, SwapEdge b) {
        return areParallel(a, b) ? normal(a).dot(normal(b)).signum() : 0;
    }

    private boolean areParallel(SwapEdge a, SwapEdge b) {
        return sites.areParallel(a.leaving(), a.entering(), b.leaving(), b.entering());
    }

    private LazyVector normal(SwapEdge side) {
        return sites.gap(side.leaving(), side.entering());
    }

    private void copyEdges(int cell, int[] pairs) {
        for (int i = 0; i < pairs.length; i += 2) {
            SwapEdge side = side(pairs[i], pairs[i + 1]);
            int edge = graph.firstEdge(cell) + i / 2;
            int direct = numbers[groups[source.neighbor(side.edge())]];
            graph.setNeighbor(edge, direct >= 0 ? direct : searchAcross(cell, side));
            graph.setSwap(cell, edge, side.leaving(), side.entering());
        }
    }

    /**
     * Finds the true cell across an edge whose perturbed neighbor has no area, by crossing edges on the same great
     * circle and those inside groups.
     */
    private int searchAcross(int own, SwapEdge side) {
        Set<Integer> seen = new HashSet<>(Set.of(side.cell()));
        Queue<Integer> pending = new ArrayDeque<>(seen);
        while (true) {
            int cell = pending.remove();
            int number = numbers[groups[cell]];
            if (number >= 0 && number != own) {
                return number;
            }
            for (int edge = source.firstEdge(cell); edge < source.endEdge(cell); edge++) {
                if ((joins(cell, edge) || alignment(side, side(cell, edge)) > 0) && seen.add(source.neighbor(edge))) {
                    pending.add(source.neighbor(edge));
                }
            }
        }
    }
}
