package org.chordale.internal.view;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chordale.internal.domain.Outline;
import org.chordale.internal.exact.Frame;
import org.chordale.internal.exact.Wall;
import org.chordale.internal.polytope.Shape;
import org.chordale.internal.support.FaceSink;
import org.chordale.internal.triangulation.MosaicPieces;

/** A diagram of one dimension, as the slabs of its sites on the first axis of the plane. */
public final class LineView implements DiagramView {
    private final PlaneView slabs;

    public LineView(PlaneView slabs) {
        this.slabs = slabs;
    }

    @Override
    public int cellCount() {
        return slabs.cellCount();
    }

    @Override
    public int[] sitesOf(int cell) {
        return slabs.sitesOf(cell);
    }

    @Override
    public boolean isEmpty(int cell) {
        return slabs.isEmpty(cell);
    }

    @Override
    public boolean isBounded(int cell) {
        return isEmpty(cell) || neighborsOf(cell).length == 2;
    }

    @Override
    public int[] neighborsOf(int cell) {
        return slabs.neighborsOf(cell);
    }

    @Override
    public List<double[]> verticesOf(int cell) {
        if (isEmpty(cell)) {
            return List.of();
        }
        Outline outline = slabs.outlineOf(cell);
        return IntStream.range(0, outline.size())
                .mapToObj(side -> new double[] {outline.line(side).foot()[0]})
                .toList();
    }

    @Override
    public Figure figureOf(int cell) {
        return segment(strip(-Double.MAX_VALUE, Double.MAX_VALUE).figureOf(cell, List.of()));
    }

    @Override
    public long faceCount(int dimension) {
        return slabs.faceCount(dimension + 1);
    }

    @Override
    public int unboundedCount() {
        return (int) Math.min(2, faceCount(1));
    }

    @Override
    public int locate(double[] point) {
        return slabs.locate(new double[] {point[0], 0});
    }

    @Override
    public Clipping clip(Frame box, double[] bounds) {
        Clipping strip = strip(bounds[0], bounds[1]);
        return new Clipping() {
            @Override
            public boolean hasMeasure(int cell) {
                return strip.hasMeasure(cell);
            }

            @Override
            public Figure figureOf(int cell, List<Wall> walls) {
                return segment(strip.figureOf(cell, walls));
            }
        };
    }

    private Clipping strip(double from, double to) {
        return slabs.clip(new double[] {from, 0, to, 1});
    }

    /** A rectangle of height 1, less its top and its bottom. */
    private static Figure segment(Figure rectangle) {
        if (rectangle.isEmpty()) {
            return new ShapeFigure(Shape.EMPTY, new int[0]);
        }
        Shape shape = rectangle.shape();
        int[] ends = IntStream.range(0, shape.sides().size())
                .filter(i -> shape.sides().get(i).normal()[0] != 0)
                .toArray();
        List<Shape.Side> sides = IntStream.range(0, ends.length)
                .mapToObj(i -> Shape.Side.of(
                        shape.sides().get(ends[i]).border(),
                        1,
                        Arrays.copyOf(shape.sides().get(ends[i]).normal(), 1),
                        new int[] {i}))
                .toList();
        double[] vertices =
                Arrays.stream(ends).mapToDouble(i -> shape.vertices()[2 * i]).toArray();
        return new ShapeFigure(
                new Shape(vertices, sides, shape.measure(), Arrays.copyOf(shape.centroid(), 1)),
                Arrays.stream(ends).map(i -> rectangle.across()[i]).toArray());
    }

    @Override
    public void describeFaces(int cell, FaceSink sink) {
        if (isEmpty(cell)) {
            return;
        }
        int face = sink.addCell(cell);
        Outline outline = slabs.outlineOf(cell);
        for (int side = 0; side < outline.size(); side++) {
            int other = slabs.across(outline, side);
            int fresh = sink.count(0);
            if (sink.addBelow(1, face, new int[] {Math.min(cell, other), Math.max(cell, other)}) == fresh) {
                sink.placeVertex(new double[] {outline.line(side).foot()[0]});
            }
        }
    }

    @Override
    public Optional<MosaicPieces> mosaic() {
        return slabs.mosaic();
    }
}
