package org.chordale.internal.plane;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.chordale.internal.model.CellPart;
import org.chordale.internal.model.CellShape;
import org.chordale.internal.model.ConicArc;
import org.chordale.internal.model.FacetLabel;
import org.jspecify.annotations.Nullable;

/** A closed {@link CellPolygon}. */
public final class PlanePart implements CellPart {
    private final IntUnaryOperator indexOf;
    private final CellPolygon outline;
    private final Function<CellPolygon, List<double[]>> rounding;

    /** Immutable, so a race can only compute it twice. */
    private @Nullable PolygonMoments moments;

    public PlanePart(IntUnaryOperator indexOf, CellPolygon outline, Function<CellPolygon, List<double[]>> rounding) {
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

    private PolygonMoments moments() {
        PolygonMoments known = moments;
        if (known == null) {
            known = PolygonMoments.of(outline);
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
    public CellShape shape() {
        if (isEmpty()) {
            return CellShape.EMPTY;
        }
        double[] vertices = new double[2 * outline.size()];
        List<CellShape.MeasuredFacet> sides = new ArrayList<>();
        for (int side = 0; side < outline.size(); side++) {
            int end = outline.next(side);
            double[] along = outline.line(side).direction();
            double[] normal = {along[1], 0.0 - along[0]};
            int wall = normal[0] != 0 ? (normal[0] < 0 ? 0 : 1) : (normal[1] < 0 ? 2 : 3);
            FacetLabel border =
                    new FacetLabel(FacetLabel.NONE, FacetLabel.NONE, outline.isWall(side) ? wall : FacetLabel.NONE);
            double length = Math.hypot(outline.x(end) - outline.x(side), outline.y(end) - outline.y(side));
            vertices[2 * side] = outline.x(side);
            vertices[2 * side + 1] = outline.y(side);
            sides.add(CellShape.MeasuredFacet.of(border, length, normal, new int[] {side, end}));
        }
        return new CellShape(vertices, sides, measure(), centroid());
    }

    @Override
    public List<ConicArc> arcs() {
        int[] across = across();

        return IntStream.range(0, across.length)
                .mapToObj(side -> {
                    double[] start = outline.corner(side);
                    double[] end = outline.corner(outline.next(side));
                    return ConicArc.straight(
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
