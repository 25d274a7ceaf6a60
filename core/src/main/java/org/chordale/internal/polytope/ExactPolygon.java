package org.chordale.internal.polytope;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.chordale.internal.number.Exact;
import org.chordale.internal.support.IntArrays;

/**
 * A convex polygon as the half-planes of its sides, counter-clockwise. All its numbers are exact, and it is immutable.
 */
public final class ExactPolygon {
    public static final ExactPolygon EMPTY = new ExactPolygon(List.of());

    private final List<HalfPlane> sides;

    /** The points where a x + b y ≤ c. */
    public record HalfPlane(Exact a, Exact b, Exact c) {}

    private ExactPolygon(List<HalfPlane> sides) {
        this.sides = sides;
    }

    public static ExactPolygon rectangle(double minX, double minY, double maxX, double maxY) {
        Exact down = Exact.of(-1);
        return new ExactPolygon(List.of(
                new HalfPlane(Exact.ZERO, down, Exact.of(-minY)),
                new HalfPlane(Exact.ONE, Exact.ZERO, Exact.of(maxX)),
                new HalfPlane(Exact.ZERO, Exact.ONE, Exact.of(maxY)),
                new HalfPlane(down, Exact.ZERO, Exact.of(-minX))));
    }

    public boolean isEmpty() {
        return sides.isEmpty();
    }

    /** The corner at the end of a side, as x w, y w and w, which is above 0. */
    private Exact[] corner(int side) {
        HalfPlane p = sides.get(side);
        HalfPlane q = sides.get((side + 1) % sides.size());
        return new Exact[] {
            Exact.determinant(p.c, p.b, q.c, q.b),
            Exact.determinant(p.a, p.c, q.a, q.c),
            Exact.determinant(p.a, p.b, q.a, q.b)
        };
    }

    /** The part in a half-plane. It is empty unless it has area, and has no side of no length. */
    public ExactPolygon cut(HalfPlane other) {
        int[] signs = IntArrays.of(sides.size(), side -> {
            Exact[] corner = corner(side);
            return other.c
                    .times(corner[2])
                    .minus(other.a.times(corner[0]))
                    .minus(other.b.times(corner[1]))
                    .signum();
        });
        if (Arrays.stream(signs).allMatch(sign -> sign >= 0)) {
            return this;
        }
        List<HalfPlane> kept = new ArrayList<>();
        for (int side = 0, before = signs.length - 1; side < signs.length; before = side++) {
            if (signs[before] > 0 || signs[side] > 0) {
                kept.add(sides.get(side));
            }
            if (signs[before] > 0 && signs[side] <= 0) {
                kept.add(other);
            }
        }
        return new ExactPolygon(kept);
    }

    /** Its corners as x and y in turn, each the nearest double. */
    public double[] ring() {
        double[] ring = new double[2 * sides.size()];
        for (int side = 0; side < sides.size(); side++) {
            Exact[] corner = corner(side);
            ring[2 * side] = corner[0].over(corner[2]);
            ring[2 * side + 1] = corner[1].over(corner[2]);
        }
        return ring;
    }
}
