package org.chordale.internal.sphere;

import java.util.List;
import java.util.stream.IntStream;
import org.chordale.internal.orderk.CellGraph;

/** A cell's part in a window. */
final class RectanglePart {
    private final ClosedDiagram diagram;
    private final SphereSites sites;
    private final DegreeRectangle window;
    private final int cell;
    private final boolean whole;
    private final boolean empty;
    private final int[] neighbors;

    RectanglePart(ClosedDiagram diagram, SphereSites sites, DegreeRectangle window, int cell) {
        this.diagram = diagram;
        this.sites = sites;
        this.window = window;
        this.cell = cell;
        List<GreatArc> boundary = window.isGlobe() ? List.of() : GreatArc.around(diagram, cell);
        DegreeRectangle.Overlap placement =
                window.isGlobe() ? DegreeRectangle.Overlap.INSIDE : window.overlap(boundary);
        CellGraph graph = diagram.graph();
        this.whole = placement == DegreeRectangle.Overlap.INSIDE;
        this.neighbors = switch (placement) {
            case INSIDE ->
                IntStream.range(graph.firstEdge(cell), graph.endEdge(cell))
                        .map(graph::neighbor)
                        .toArray();
            case OUTSIDE -> new int[0];
            case UNSURE ->
                boundary.stream()
                        .filter(window::meets)
                        .mapToInt(GreatArc::neighbor)
                        .toArray();
        };
        this.empty = !whole
                && neighbors.length == 0
                && (placement == DegreeRectangle.Overlap.OUTSIDE || !window.isCoveredBy(boundary));
    }

    boolean isEmpty() {
        return empty;
    }

    /** The cells across the edges that have length in the window, some of them perhaps twice. */
    int[] neighbors() {
        return neighbors;
    }

    /** For a part that is not empty. */
    SphericalMoments mass() {
        return whole
                ? SphericalMoments.of(diagram, sites, cell)
                : AreaIntegrator.measure(GreatArc.around(diagram, cell), window);
    }
}
