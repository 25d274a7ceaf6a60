package org.chordale;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chordale.internal.cells.CellGraph;
import org.chordale.internal.cells.PlaneDiagram;
import org.chordale.internal.domain.Moments;
import org.chordale.internal.domain.Outline;
import org.jspecify.annotations.Nullable;

/**
 * The region of a {@link Diagram} that belongs to one set of sites. It is a light view: each method reads the diagram,
 * in time proportional to the cell's number of edges unless it says otherwise.
 */
public final class Cell {
    private final Diagram diagram;
    private final PlaneDiagram plane;
    private final int index;
    private final int stored;

    Cell(Diagram diagram, int index) {
        this.diagram = diagram;
        this.plane = diagram.plane;
        this.index = index;
        this.stored = plane.cellAt(index);
    }

    /** The cell's number in its diagram. */
    public int index() {
        return index;
    }

    /** The numbers of the cell's k sites, in rising order. Takes O(k log k) time. */
    public int[] sites() {
        return plane.isIndexedByRow() ? new int[] {index} : plane.rowsOf(stored);
    }

    /** Whether the cell has no area, which happens at order 1 only: its site is outweighed, or repeats another. */
    public boolean isEmpty() {
        return stored == PlaneDiagram.EMPTY;
    }

    /** False if the cell reaches to infinity. */
    public boolean isBounded() {
        return isEmpty() || plane.graph().isBounded(stored);
    }

    /** The numbers of the cells that share an edge with this one, in rising order. */
    public int[] neighbors() {
        if (isEmpty()) {
            return new int[0];
        }
        CellGraph graph = plane.graph();
        int[] neighbors = new int[graph.endEdge(stored) - graph.firstEdge(stored)];
        Arrays.setAll(neighbors, i -> plane.indexOf(graph.neighbor(graph.firstEdge(stored) + i)));
        Arrays.sort(neighbors);
        return neighbors;
    }

    /**
     * The cell's vertices, counter-clockwise. Each coordinate is the double nearest to the true one, so every cell at a
     * vertex gives it the same bits; beyond the range of doubles it is infinite.
     */
    public List<double[]> vertices() {
        if (isEmpty()) {
            return List.of();
        }
        Outline outline = Outline.of(plane, stored);
        return IntStream.range(0, outline.size())
                .filter(outline::isFinite)
                .mapToObj(corner -> new double[] {outline.x(corner), outline.y(corner)})
                .toList();
    }

    /**
     * The cell's edges, counter-clockwise, so that it lies to their left. An unbounded cell starts with a ray that comes
     * from infinity and ends with one that goes there, unless it lies between whole lines.
     */
    public List<Edge> edges() {
        if (isEmpty()) {
            return List.of();
        }
        Outline outline = Outline.of(plane, stored);
        return IntStream.range(0, outline.size())
                .mapToObj(side -> new Edge(this, diagram.cell(plane.indexOf(outline.neighbor(side))), outline, side))
                .toList();
    }

    /** The cell's area, to about 14 digits however thin it is: infinite if it is unbounded, and 0 if it is empty. */
    public double measure() {
        if (isEmpty()) {
            return 0;
        }
        return isBounded() ? Moments.of(Outline.of(plane, stored)).area() : Double.POSITIVE_INFINITY;
    }

    /** The cell's centre of mass, unless it is empty or unbounded. */
    public Optional<double[]> centroid() {
        if (isEmpty() || !isBounded()) {
            return Optional.empty();
        }
        return Optional.of(Moments.of(Outline.of(plane, stored)).centroid());
    }

    /** Cells are equal if they have the same number in the same diagram. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Cell cell && cell.diagram == diagram && cell.index == index;
    }

    @Override
    public int hashCode() {
        return 31 * diagram.hashCode() + index;
    }

    @Override
    public String toString() {
        return "Cell " + index + " of sites " + Arrays.toString(sites());
    }
}
