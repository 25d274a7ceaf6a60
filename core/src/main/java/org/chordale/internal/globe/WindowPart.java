package org.chordale.internal.globe;

import java.util.List;
import java.util.stream.IntStream;
import org.chordale.internal.cells.CellGraph;
import org.chordale.internal.cells.ClosedDiagram;
import org.chordale.internal.exact.SphereSites;

/** A cell's part in a window. */
public final class WindowPart {
    private final ClosedDiagram diagram;
    private final SphereSites sites;
    private final Window window;
    private final int cell;
    private final boolean whole;
    private final boolean empty;
    private final int[] neighbors;

    public WindowPart(ClosedDiagram diagram, SphereSites sites, Window window, int cell) {
        this.diagram = diagram;
        this.sites = sites;
        this.window = window;
        this.cell = cell;
        List<GreatArc> boundary = window.isGlobe() ? List.of() : GreatArc.around(diagram, cell);
        Window.Placement placement = window.isGlobe() ? Window.Placement.INSIDE : window.place(boundary);
        CellGraph graph = diagram.graph();
        this.whole = placement == Window.Placement.INSIDE;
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
                && (placement == Window.Placement.OUTSIDE || !window.isCoveredBy(boundary));
    }

    public boolean isEmpty() {
        return empty;
    }

    /** The cells across the edges that have length in the window, some of them perhaps twice. */
    public int[] neighbors() {
        return neighbors;
    }

    /** For a part that is not empty. */
    public Mass mass() {
        return whole ? Mass.of(diagram, sites, cell) : Sweep.measure(GreatArc.around(diagram, cell), window);
    }
}
