package org.chordale.internal.view;

import java.util.List;
import java.util.function.Function;
import org.chordale.internal.curved.Curve;
import org.chordale.internal.curved.Polylines;
import org.chordale.internal.exact.Frame;
import org.chordale.internal.exact.Wall;
import org.chordale.internal.space.CurvedDiagram;
import org.chordale.internal.space.Domain;
import org.chordale.internal.support.FaceSink;
import org.chordale.internal.support.Lazy;
import org.chordale.internal.support.Workers;

/** A diagram of multiplicative or additive weights. */
public final class CurvedView extends CutView {
    private final CurvedDiagram diagram;
    private final Workers workers;
    private final Lazy<Lattice> lattice;

    /** The faces are counted in their lattice, which the second argument builds. */
    public CurvedView(CurvedDiagram diagram, Function<DiagramView, Lattice> faces, Workers workers) {
        super(diagram);
        this.diagram = diagram;
        this.workers = workers;
        this.lattice = new Lazy<>(() -> faces.apply(this));
    }

    public static double usualTolerance(double[] bounds) {
        return 2e-5 * (bounds[bounds.length / 2] / 2 - bounds[0] / 2);
    }

    @Override
    public Figure figureOf(int cell) {
        return figure(cell, diagram.open(), edges -> List.of());
    }

    private Figure figure(int cell, Domain domain, Function<List<Curve>, List<List<double[]>>> polygons) {
        return diagram.dimension() == 2
                ? new CurvedFigure(edgesOf(cell, domain), polygons)
                : new BodyFigure(diagram, cell, domain);
    }

    private List<Curve> edgesOf(int cell, Domain domain) {
        return isEmpty(cell) ? List.of() : diagram.edgesOf(cell, domain);
    }

    @Override
    public long faceCount(int dimension) {
        return lattice.get().count(dimension);
    }

    @Override
    public Clipping clip(Frame box, double[] bounds) {
        return clip(box, bounds, usualTolerance(bounds));
    }

    @Override
    public Clipping clip(Frame box, double[] bounds, double tolerance) {
        Domain domain = diagram.domainOf(box);
        Lazy<Polylines> polylines =
                new Lazy<>(() -> new Polylines(cell -> edgesOf(cell, domain), cellCount(), bounds, tolerance, workers));
        return new Clipping() {
            @Override
            public boolean hasMeasure(int cell) {
                return !isEmpty(cell) && diagram.acrossFacets(cell, domain).length > 0;
            }

            @Override
            public Figure figureOf(int cell, List<Wall> walls) {
                if (!walls.isEmpty()) {
                    throw new UnsupportedOperationException("a curved tile is not cut further");
                }
                return figure(cell, domain, edges -> polylines.get().polygons(cell, edges));
            }
        };
    }

    @Override
    public void describeFaces(int cell, FaceSink sink) {
        if (!isEmpty(cell)) {
            diagram.describeFaces(cell, sink);
        }
    }
}
