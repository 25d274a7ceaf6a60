package org.chordale.internal.sphere;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.chordale.internal.model.CellPart;
import org.chordale.internal.model.CellShape;
import org.chordale.internal.orderk.CellGraph;
import org.chordale.internal.sphere.DegreeRectangle.Overlap;
import org.chordale.internal.support.Lazy;

/** A cell's part in a box of degrees. Whether it is empty, and which neighbors it has, is decided exactly. */
final class SpherePart implements CellPart {
    private final ClosedDiagram diagram;
    private final Supplier<List<double[]>> rings;
    private final Lazy<SphericalMoments> moments;
    private final boolean empty;

    /** The stored cells across the edges that have length in the box, some of them perhaps twice. */
    private final int[] neighbors;

    SpherePart(
            ClosedDiagram diagram, SphereSites sites, DegreeRectangle box, int cell, Supplier<List<double[]>> rings) {
        List<GreatArc> boundary = box.isGlobe() ? List.of() : GreatArc.around(diagram, cell);
        Overlap overlap = box.isGlobe() ? Overlap.INSIDE : box.overlap(boundary);
        CellGraph graph = diagram.graph();
        this.diagram = diagram;
        this.rings = rings;
        this.neighbors = switch (overlap) {
            case INSIDE ->
                IntStream.range(graph.firstEdge(cell), graph.endEdge(cell))
                        .map(graph::neighbor)
                        .toArray();
            case OUTSIDE -> new int[0];
            case UNSURE ->
                boundary.stream()
                        .filter(box::meets)
                        .mapToInt(GreatArc::neighbor)
                        .toArray();
        };
        this.empty = overlap == Overlap.OUTSIDE
                || (overlap == Overlap.UNSURE && neighbors.length == 0 && !box.isCoveredBy(boundary));
        this.moments = new Lazy<>(() -> overlap == Overlap.INSIDE
                ? SphericalMoments.of(diagram, sites, cell)
                : AreaIntegrator.measure(GreatArc.around(diagram, cell), box));
    }

    @Override
    public boolean isEmpty() {
        return empty;
    }

    @Override
    public double measure() {
        return empty ? 0 : moments.get().area() * (SphereSites.RADIUS * SphereSites.RADIUS);
    }

    @Override
    public double[] centroid() {
        return moments.get().centroid();
    }

    @Override
    public int[] across() {
        return Arrays.stream(neighbors).map(diagram::indexOf).toArray();
    }

    @Override
    public CellShape shape() {
        throw new UnsupportedOperationException("a tile of the sphere is no polytope; take its rings");
    }

    @Override
    public List<double[]> rings() {
        return empty ? List.of() : rings.get();
    }
}
