package org.chordale.internal.cells;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.chordale.internal.exact.Ranking;
import org.chordale.internal.exact.Ray;
import org.chordale.internal.exact.TwoSidedSites;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Workers;

/** One side of a diagram of the two-sided plane, as a diagram of the ordinary plane. */
public final class PlaneSide {
    private final ClosedDiagram closed;
    private final TwoSidedSites sites;
    private final int side;

    /** For each cell of the closed diagram, its number on this side, or {@link NamedCells#EMPTY}; and the way back. */
    private final int[] numbers;

    private final int[] cells;
    private final PlaneDiagram plane;

    /** The edges of a cell on this side, counter-clockwise in the plane's coordinates and from infinity on. */
    private record Chain(int[] edges, boolean bounded, boolean hasVertex) {}

    /** {@code side} is 1 for the front and -1 for the back. */
    public PlaneSide(ClosedDiagram closed, TwoSidedSites sites, int side, Workers workers) {
        this.closed = closed;
        this.sites = sites;
        this.side = side;
        Chain[] chains = new Chain[closed.graph.cellCount()];
        workers.forRanges(chains.length, (from, to) -> {
            for (int cell = from; cell < to; cell++) {
                chains[cell] = chainOf(cell);
            }
        });
        int[] withEdges = IntStream.range(0, chains.length)
                .filter(cell -> chains[cell].edges().length > 0)
                .toArray();
        this.cells =
                withEdges.length > 0 || chains.length == 0 ? withEdges : new int[] {closed.locate(Ray.of(0, 0, side))};
        this.numbers = new int[chains.length];
        Arrays.fill(numbers, NamedCells.EMPTY);
        for (int number = 0; number < cells.length; number++) {
            numbers[cells[number]] = number;
        }
        // Every edge is stored with its near site first, and the cells go by their own numbers.
        Request nearest = new Request(sites.size(), 0, Ranking.NEAREST, false);
        this.plane = new PlaneDiagram(nearest, sites.stored(), graphOf(chains), number -> new int[0]);
    }

    public PlaneDiagram plane() {
        return plane;
    }

    public int numberOf(int cell) {
        return cell == NamedCells.EMPTY ? cell : numbers[cell];
    }

    public int cellOf(int number) {
        return cells[number];
    }

    /** The homogeneous coordinates at which an edge starts, in a diagram that has vertices. */
    public static Ray vertex(ClosedDiagram closed, TwoSidedSites sites, int cell, int edge) {
        int before = closed.graph.previousEdge(cell, edge);
        return sites.limitOfCross(
                closed.nearSite(cell, before),
                closed.farSite(cell, before),
                closed.nearSite(cell, edge),
                closed.farSite(cell, edge));
    }

    private Chain chainOf(int cell) {
        int first = closed.graph.firstEdge(cell);
        int count = closed.graph.endEdge(cell) - first;
        if (count < 2) {
            boolean isLine = count == 1 && !alongFront(cell, first).isZero();
            return new Chain(isLine ? new int[] {first} : new int[0], false, false);
        }
        Ray[] vertices = new Ray[count];
        Arrays.setAll(vertices, i -> vertex(closed, sites, cell, first + i));
        int[] depths = Arrays.stream(vertices)
                .mapToInt(vertex -> side * vertex.z().signum())
                .toArray();
        int start = 0;
        while (start < count && depths[start] > 0) {
            start++;
        }
        IntList edges = new IntList();
        for (int turn = 0; turn < count; turn++) {
            // The back is the mirror image of its coordinates.
            int i = (start + (side > 0 ? turn : count - 1 - turn)) % count;
            int end = (i + 1) % count;
            boolean wholeLine = depths[i] == 0
                    && depths[end] == 0
                    && crosses(vertices[i], vertices[end], alongFront(cell, first + i));
            if (depths[i] > 0 || depths[end] > 0 || wholeLine) {
                edges.add(first + i);
            }
        }
        return new Chain(edges.toArray(), start == count, Arrays.stream(depths).anyMatch(depth -> depth > 0));
    }

    /** The point at infinity that an edge's line heads for on the front; zero for the line at infinity itself. */
    private Ray alongFront(int cell, int edge) {
        return sites.limitOfGap(closed.nearSite(cell, edge), closed.farSite(cell, edge))
                .cross(Ray.UP);
    }

    private boolean crosses(Ray start, Ray end, Ray alongFront) {
        return start.dot(alongFront).signum() == -side && end.dot(alongFront).signum() == side;
    }

    private CellGraph graphOf(Chain[] chains) {
        int edgeCount =
                Arrays.stream(chains).mapToInt(chain -> chain.edges().length).sum();
        CellGraph graph = new CellGraph(
                cells.length, edgeCount, false, Arrays.stream(chains).noneMatch(Chain::hasVertex));
        for (int number = 0, copy = 0; number < cells.length; number++) {
            int cell = cells[number];
            graph.firstEdge[number] = copy;
            graph.unbounded.set(number, !chains[cell].bounded());
            for (int edge : chains[cell].edges()) {
                int first = closed.nearSite(cell, edge);
                int second = closed.farSite(cell, edge);
                boolean facing = sites.side(first) == side;
                graph.neighbors[copy] = numbers[closed.graph.neighbor(edge)];
                graph.setSwap(number, copy++, facing ? first : second, facing ? second : first);
            }
        }
        return graph;
    }
}
