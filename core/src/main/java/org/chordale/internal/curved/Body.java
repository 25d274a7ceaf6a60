package org.chordale.internal.curved;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.internal.exact.Cut;
import org.chordale.internal.exact.Direction;
import org.chordale.internal.polytope.Border;
import org.chordale.internal.polytope.Faces;
import org.chordale.internal.support.Vectors;

/**
 * A curved cell inside a box in 3D, in doubles and in the local frame.
 *
 * @param planes five coefficients for each: x, y, z, the last coordinate and 1; the cell is where none is positive
 * @param vertices the cell's own, and those on the walls
 * @param reach no point of the cell is farther from the origin
 */
public record Body(
        boolean isCone,
        double unit,
        double[] origin,
        List<double[]> planes,
        List<Sheet> sheets,
        List<double[]> vertices,
        double reach) {
    /**
     * A facet, on the surface that a profile sweeps around its axis, which points out of the cell.
     *
     * @param plane its number among the planes
     * @param across the cell on the other side, or -1 for a wall
     */
    public record Sheet(int plane, Profile profile, double[] base, double[] axis, Border border, int across) {}

    public static Body of(Section section, Quadric quadric, ToIntFunction<Cut> across, double reach) {
        List<Cut> cuts =
                section.cuts().stream().filter(cut -> cut.wall != Cut.HORIZON).toList();
        double[] origin =
                IntStream.range(0, 3).mapToDouble(quadric.hood::origin).toArray();
        List<Sheet> sheets = section.facets().stream()
                .map(Faces.Part::cut)
                .map(cut -> sheet(cut, cuts.indexOf(cut), quadric, origin, across.applyAsInt(cut)))
                .toList();
        List<double[]> vertices = section.passages().stream()
                .flatMap(passage -> Stream.of(passage.start(quadric), passage.end(quadric)))
                .filter(point -> point.length > 0)
                .map(point -> Vectors.minus(point, origin))
                .toList();
        return new Body(
                quadric.isCone,
                quadric.hood.unit(),
                origin,
                cuts.stream().map(Body::rounded).toList(),
                sheets,
                vertices,
                reach);
    }

    /** From the exact coefficients, since those in doubles have lost digits where weights are nearly equal. */
    private static double[] rounded(Cut cut) {
        Direction exact = Direction.of(cut.integers());
        return IntStream.range(0, exact.size()).mapToDouble(exact::rough).toArray();
    }

    private static Sheet sheet(Cut cut, int plane, Quadric quadric, double[] origin, int across) {
        Border border = new Border(
                cut.inner, cut.outer, cut.wall == Cut.NONE ? Cut.NONE : cut.wall - 2 * quadric.hood.dimension - 1);
        if (cut.wall != Cut.NONE) {
            double[] equation = rounded(cut);
            return new Sheet(
                    plane,
                    Profile.flat(-equation[4] / Vectors.length(equation)),
                    new double[3],
                    Arrays.copyOf(cut.normal(), 3),
                    border,
                    across);
        }
        int near = quadric.hood.direction() > 0 ? cut.inner : cut.outer;
        int far = cut.inner + cut.outer - near;
        IntFunction<double[]> place = member -> IntStream.range(0, 3)
                .mapToDouble(axis -> quadric.hood.sites().coordinate(quadric.hood.site(member), axis))
                .toArray();
        double[] gap = Vectors.minus(place.apply(far), place.apply(near));
        double distance = Vectors.length(gap);
        return new Sheet(
                plane,
                Profile.of(quadric.isCone, distance, quadric.weight(near), quadric.weight(far)),
                Vectors.minus(place.apply(near), origin),
                Arrays.stream(gap).map(value -> value / distance).toArray(),
                border,
                across);
    }

    double height(double squared) {
        return isCone ? Math.sqrt(squared) : squared / unit;
    }
}
