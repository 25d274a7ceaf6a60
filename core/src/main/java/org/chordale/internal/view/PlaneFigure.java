package org.chordale.internal.view;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.chordale.internal.curved.Curve;
import org.chordale.internal.domain.Moments;
import org.chordale.internal.domain.Outline;
import org.chordale.internal.exact.Cut;
import org.chordale.internal.polytope.Border;
import org.chordale.internal.polytope.Shape;
import org.jspecify.annotations.Nullable;

/** A closed {@link Outline}. */
final class PlaneFigure implements Figure {
    private final IntUnaryOperator indexOf;
    private final Outline outline;
    private final Function<Outline, List<double[]>> rounding;

    /** Immutable, so a race can only compute it twice. */
    private @Nullable Moments moments;

    PlaneFigure(IntUnaryOperator indexOf, Outline outline, Function<Outline, List<double[]>> rounding) {
        this.indexOf = indexOf;
        this.outline = outline;
        this.rounding = rounding;
    }

    @Override
    public boolean isEmpty() {
        return outline.size() == 0;
    }

    @Override
    public double measure() {
        return isEmpty() ? 0 : moments().area();
    }

    @Override
    public double[] centroid() {
        return moments().centroid();
    }

    private Moments moments() {
        Moments known = moments;
        if (known == null) {
            known = Moments.of(outline);
            moments = known;
        }
        return known;
    }

    @Override
    public int[] across() {
        int[] across = new int[outline.size()];
        for (int side = 0; side < across.length; side++) {
            across[side] = outline.neighbor(side) < 0 ? -1 : indexOf.applyAsInt(outline.neighbor(side));
        }
        return across;
    }

    @Override
    public Shape shape() {
        if (isEmpty()) {
            return Shape.EMPTY;
        }
        double[] vertices = new double[2 * outline.size()];
        List<Shape.Side> sides = new ArrayList<>();
        for (int side = 0; side < outline.size(); side++) {
            int end = outline.next(side);
            double[] along = outline.line(side).direction();
            double[] normal = {along[1], 0.0 - along[0]};
            int wall = normal[0] != 0 ? (normal[0] < 0 ? 0 : 1) : (normal[1] < 0 ? 2 : 3);
            Border border = new Border(Cut.NONE, Cut.NONE, outline.isWall(side) ? wall : Cut.NONE);
            double length = Math.hypot(outline.x(end) - outline.x(side), outline.y(end) - outline.y(side));
            vertices[2 * side] = outline.x(side);
            vertices[2 * side + 1] = outline.y(side);
            sides.add(Shape.Side.of(border, length, normal, new int[] {side, end}));
        }
        return new Shape(vertices, sides, measure(), centroid());
    }

    @Override
    public List<Curve> curves() {
        int[] across = across();
        IntFunction<double[]> corner =
                i -> outline.isFinite(i) ? new double[] {outline.x(i), outline.y(i)} : new double[0];
        return IntStream.range(0, across.length)
                .mapToObj(side -> {
                    double[] start = corner.apply(side);
                    double[] end = corner.apply(outline.next(side));
                    return Curve.straight(
                            start,
                            end,
                            start.length > 0
                                    ? start
                                    : end.length > 0 ? end : outline.line(side).foot(),
                            outline.line(side).direction(),
                            across[side]);
                })
                .toList();
    }

    @Override
    public List<double[]> rings() {
        return rounding.apply(outline);
    }
}
