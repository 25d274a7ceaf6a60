package org.chordale.internal.sphere;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.chordale.internal.model.CellPart;
import org.chordale.internal.model.CellShape;
import org.chordale.internal.support.Lazy;

/** A {@link RectanglePart}. */
final class SpherePart implements CellPart {
    private final RectanglePart part;
    private final IntUnaryOperator indexOf;
    private final Supplier<List<double[]>> rings;
    private final Lazy<SphericalMoments> mass;

    SpherePart(RectanglePart part, IntUnaryOperator indexOf, Supplier<List<double[]>> rings) {
        this.part = part;
        this.indexOf = indexOf;
        this.rings = rings;
        this.mass = new Lazy<>(part::mass);
    }

    @Override
    public boolean isEmpty() {
        return part.isEmpty();
    }

    @Override
    public double measure() {
        return isEmpty() ? 0 : mass.get().area() * (SphereSites.RADIUS * SphereSites.RADIUS);
    }

    @Override
    public double[] centroid() {
        return mass.get().centroid();
    }

    @Override
    public int[] across() {
        return Arrays.stream(part.neighbors()).map(indexOf).toArray();
    }

    @Override
    public CellShape shape() {
        throw new UnsupportedOperationException("a tile of the sphere is no polytope; take its rings");
    }

    @Override
    public List<double[]> rings() {
        return isEmpty() ? List.of() : rings.get();
    }
}
