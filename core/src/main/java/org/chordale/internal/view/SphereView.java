package org.chordale.internal.view;

import java.util.List;
import org.chordale.internal.cells.ClosedDiagram;
import org.chordale.internal.cells.NamedCells;
import org.chordale.internal.exact.Frame;
import org.chordale.internal.exact.Ray;
import org.chordale.internal.exact.SphereSites;
import org.chordale.internal.globe.Chart;
import org.chordale.internal.globe.Window;
import org.chordale.internal.globe.WindowPart;
import org.chordale.internal.polytope.Shape;
import org.chordale.internal.support.Lazy;
import org.chordale.internal.support.Workers;

/** A diagram on the sphere, in degrees and metres. */
final class SphereView extends ClosedView {
    private static final Window GLOBE = new Window(-180, -90, 180, 90);

    private final SphereSites sites;

    SphereView(ClosedDiagram closed, SphereSites sites, Workers workers) {
        super(closed, workers);
        this.sites = sites;
    }

    @Override
    double[] vertex(int cell, int edge) {
        Ray corner = closed.normal(cell, graph.previousEdge(cell, edge)).cross(closed.normal(cell, edge));
        return new double[] {corner.longitude(), corner.latitude()};
    }

    @Override
    public boolean isBounded(int cell) {
        return true;
    }

    @Override
    public int unboundedCount() {
        return 0;
    }

    @Override
    public Figure figureOf(int cell) {
        return new SphereFigure(new WindowPart(closed, sites, GLOBE, closed.cellAt(cell)), closed::indexOf, List::of);
    }

    @Override
    public int locate(double[] point) {
        return closed.indexOf(closed.locate(Ray.towards(point[0], point[1])));
    }

    @Override
    public Clipping clip(Frame box, double[] bounds) {
        Window window = new Window(bounds[0], bounds[1], bounds[2], bounds[3]);
        Lazy<Chart> chart = new Lazy<>(() -> new Chart(closed, window, workers));
        return (cell, walls) -> {
            int stored = closed.cellAt(cell);
            return stored == NamedCells.EMPTY
                    ? new ShapeFigure(Shape.EMPTY, new int[0])
                    : new SphereFigure(
                            new WindowPart(closed, sites, window, stored),
                            closed::indexOf,
                            () -> chart.get().rings(stored));
        };
    }
}
