package org.chordale.internal.view;

import java.util.List;
import java.util.stream.IntStream;
import org.chordale.internal.exact.Frame;
import org.chordale.internal.exact.Ranking;
import org.chordale.internal.exact.StoredSites;
import org.chordale.internal.exact.Wall;
import org.chordale.internal.polytope.Measurer;
import org.chordale.internal.polytope.Polytope;
import org.chordale.internal.polytope.Shape;
import org.chordale.internal.subset.Bounds;
import org.jspecify.annotations.Nullable;

/** One cell in any dimension, which is cut anew from the pairs of sites across its facets. */
public record PolytopeShapes(StoredSites sites, Ranking ranking, List<int[]> pairs) implements CellShapes {
    @Override
    public boolean isBounded(int cell) {
        return Bounds.polytope(sites, ranking, pairs, null).isBounded();
    }

    @Override
    public List<double[]> verticesOf(int cell) {
        return Bounds.polytope(sites, ranking, pairs, null).vertices();
    }

    @Override
    public Figure figureOf(int cell) {
        return figure(null, List.of());
    }

    @Override
    public Clipping clip(Frame box, double[] bounds) {
        return (cell, walls) -> figure(box, walls);
    }

    private Figure figure(@Nullable Frame box, List<Wall> walls) {
        Polytope polytope = Bounds.polytope(sites, ranking, pairs, box);
        IntStream.range(0, walls.size()).forEach(i -> polytope.cut(walls.get(i), 2 * sites.dimension() + i));
        Shape shape = Measurer.shapeOf(polytope);
        return new ShapeFigure(
                shape, shape.sides().stream().mapToInt(side -> -1).toArray());
    }
}
