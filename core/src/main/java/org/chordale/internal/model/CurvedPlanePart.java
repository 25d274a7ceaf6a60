package org.chordale.internal.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.chordale.internal.support.Lazy;

/** A bounded cell or tile of the plane with curved edges. */
public final class CurvedPlanePart implements CellPart {
    private final List<ConicArc> edges;
    private final Function<List<ConicArc>, List<List<double[]>>> polygons;
    private final Lazy<double[]> moments;

    public CurvedPlanePart(List<ConicArc> edges, Function<List<ConicArc>, List<List<double[]>>> polygons) {
        this.edges = edges;
        this.polygons = polygons;
        this.moments = new Lazy<>(() -> ConicArc.moments(edges));
    }

    @Override
    public boolean isEmpty() {
        return edges.isEmpty();
    }

    @Override
    public double measure() {
        return isEmpty() ? 0 : moments.get()[0];
    }

    @Override
    public double[] centroid() {
        return Arrays.copyOfRange(moments.get(), 1, 3);
    }

    @Override
    public int[] across() {
        return edges.stream().mapToInt(ConicArc::across).toArray();
    }

    @Override
    public List<ConicArc> arcs() {
        return edges;
    }

    @Override
    public CellShape shape() {
        throw new UnsupportedOperationException(
                "a curved tile of the plane is no polytope; take its arcs or its rings");
    }

    @Override
    public List<double[]> rings() {
        return polygons().stream().flatMap(List::stream).toList();
    }

    @Override
    public List<List<double[]>> polygons() {
        return isEmpty() ? List.of() : polygons.apply(edges);
    }
}
