package org.chordale.internal.view;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.chordale.internal.curved.Curve;
import org.chordale.internal.polytope.Shape;
import org.chordale.internal.support.Lazy;

/** A figure of the plane with curved edges. */
final class CurvedFigure implements Figure {
    private final List<Curve> edges;
    private final Function<List<Curve>, List<List<double[]>>> polygons;
    private final Lazy<double[]> moments;

    CurvedFigure(List<Curve> edges, Function<List<Curve>, List<List<double[]>>> polygons) {
        this.edges = edges;
        this.polygons = polygons;
        this.moments = new Lazy<>(() -> Curve.moments(edges));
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
        return edges.stream().mapToInt(Curve::across).toArray();
    }

    @Override
    public List<Curve> curves() {
        return edges;
    }

    @Override
    public Shape shape() {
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
