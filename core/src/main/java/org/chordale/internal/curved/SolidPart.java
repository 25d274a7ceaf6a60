package org.chordale.internal.curved;

import java.util.List;
import org.chordale.internal.model.CellPart;
import org.chordale.internal.model.CellShape;
import org.chordale.internal.space.ClipDomain;
import org.chordale.internal.support.Lazy;

/**
 * A bounded curved cell or tile of three or more dimensions. It is measured, and has a mesh for its shape, in 3D only.
 */
final class SolidPart implements CellPart {
    private final int dimension;
    private final int[] neighbors;
    private final Lazy<VolumeIntegrator.Measures> measures;
    private final Lazy<SolidMesher> mesh;

    SolidPart(CurvedDiagram diagram, int dimension, int cell, ClipDomain domain) {
        Lazy<CurvedSolid> solid = new Lazy<>(() -> diagram.solidOf(cell, domain));
        Lazy<VolumeIntegrator.Measures> measured = new Lazy<>(() -> VolumeIntegrator.measure(solid.get()));
        this.dimension = dimension;
        this.neighbors = diagram.isEmpty(cell) ? new int[0] : diagram.acrossFacets(cell, domain);
        this.measures = measured;
        this.mesh = new Lazy<>(() -> new SolidMesher(solid.get(), measured.get().bounds()));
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
        return shape().facets().isEmpty() ? new int[0] : mesh.get().across();
    }

    @Override
    public CellShape shape() {
        if (dimension > 3) {
            throw new UnsupportedOperationException("a curved tile has a mesh in 3D only");
        }
        return isEmpty() ? CellShape.EMPTY : mesh.get().shape(measure(), centroid());
    }

    @Override
    public List<double[]> rings() {
        return List.of();
    }
}
