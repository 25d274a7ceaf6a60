package org.chordale.internal.view;

import java.util.List;
import java.util.stream.IntStream;
import org.chordale.internal.cells.ClosedDiagram;
import org.chordale.internal.exact.SphereSites;
import org.chordale.internal.exact.TwoSidedSites;
import org.chordale.internal.support.Workers;

/** A diagram on the sphere or in the two-sided plane. */
public abstract sealed class ClosedView extends GraphView permits SphereView, TwoSidedView {
    final ClosedDiagram closed;

    ClosedView(ClosedDiagram closed, Workers workers) {
        super(closed, workers);
        this.closed = closed;
    }

    public static ClosedView of(ClosedDiagram closed, Workers workers) {
        return closed.sites() instanceof SphereSites sites
                ? new SphereView(closed, sites, workers)
                : new TwoSidedView(closed, (TwoSidedSites) closed.sites(), workers);
    }

    /** The coordinates at which an edge of a stored cell starts. */
    abstract double[] vertex(int cell, int edge);

    @Override
    final int vertexCount() {
        return closed.vertexCount();
    }

    @Override
    final List<double[]> cornersOf(int cell) {
        int stored = closed.cellAt(cell);
        return IntStream.range(graph.firstEdge(stored), graph.endEdge(stored))
                .mapToObj(edge -> graph.isParallel() ? new double[0] : vertex(stored, edge))
                .toList();
    }

    /** The cell that is opposite to one of the antipodal diagram, which is not empty. */
    public final int opposite(ClosedView other, int otherCell) {
        return closed.indexOf(closed.opposite(other.closed, other.closed.cellAt(otherCell)));
    }
}
