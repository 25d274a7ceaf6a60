package org.chordale.internal.view;

import java.util.List;
import org.chordale.internal.curved.Body;
import org.chordale.internal.curved.Flux;
import org.chordale.internal.curved.Mesher;
import org.chordale.internal.polytope.Shape;
import org.chordale.internal.space.CurvedDiagram;
import org.chordale.internal.space.Domain;
import org.chordale.internal.support.Lazy;

/** A curved figure of three or more dimensions. It is measured, and has a mesh for its shape, in 3D only. */
final class BodyFigure implements Figure {
    private final int dimension;
    private final int[] neighbors;
    private final Lazy<Flux.Measures> measures;
    private final Lazy<Mesher> mesh;

    BodyFigure(CurvedDiagram diagram, int cell, Domain domain) {
        Lazy<Body> body = new Lazy<>(() -> diagram.bodyOf(cell, domain));
        Lazy<Flux.Measures> measured = new Lazy<>(() -> Flux.measure(body.get()));
        this.dimension = diagram.dimension();
        this.neighbors = diagram.isEmpty(cell) ? new int[0] : diagram.acrossFacets(cell, domain);
        this.measures = measured;
        this.mesh = new Lazy<>(() -> new Mesher(body.get(), measured.get().bounds()));
    }

    @Override
    public boolean isEmpty() {
        return neighbors.length == 0;
    }

    @Override
    public double measure() {
        return isEmpty() ? 0 : dimension > 3 ? Double.NaN : measures.get().volume();
    }

    @Override
    public double[] centroid() {
        return measures.get().centroid().clone();
    }

    @Override
    public int[] neighbors() {
        return neighbors;
    }

    @Override
    public int[] across() {
        return shape().sides().isEmpty() ? new int[0] : mesh.get().across();
    }

    @Override
    public Shape shape() {
        if (dimension > 3) {
            throw new UnsupportedOperationException("a curved tile has a mesh in 3D only");
        }
        return isEmpty() ? Shape.EMPTY : mesh.get().shape(measure(), centroid());
    }

    @Override
    public List<double[]> rings() {
        return List.of();
    }
}
