package org.chordale.internal.curved;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.internal.model.Conic;
import org.chordale.internal.model.FacetLabel;
import org.chordale.internal.number.HomogeneousPoint;
import org.chordale.internal.polytope.HalfSpace;
import org.chordale.internal.polytope.PolytopeFaces;
import org.chordale.internal.support.Vectors;

/**
 * A curved cell inside a box in 3D, in doubles and in the local frame.
 *
 * @param planes five coefficients for each: x, y, z, the last coordinate and 1; the cell is where none is positive
 * @param vertices the cell's own, and those on the walls
 * @param reach no point of the cell is farther from the origin
 */
record CurvedSolid(
        boolean isCone,
        double unit,
        double[] origin,
        List<double[]> planes,
        List<CurvedFacet> facets,
        List<double[]> vertices,
        double reach) {
    /**
     * A facet, on the surface that a profile sweeps around its axis, which points out of the cell.
     *
     * @param plane its number among the planes
     * @param across the cell on the other side, or -1 for a wall
     */
    record CurvedFacet(int plane, Conic profile, double[] base, double[] axis, FacetLabel label, int across) {}

    static CurvedSolid of(QuadricSection section, Quadric quadric, ToIntFunction<HalfSpace> across, double reach) {
        List<HalfSpace> cuts = section.halfSpaces().stream()
                .filter(cut -> cut.wall != FacetLabel.HORIZON)
                .toList();
        double[] origin =
                IntStream.range(0, 3).mapToDouble(quadric.frame::origin).toArray();
        List<CurvedFacet> sheets = section.facets().stream()
                .map(PolytopeFaces.Subface::halfSpace)
                .map(cut -> sheet(cut, cuts.indexOf(cut), quadric, origin, across.applyAsInt(cut)))
                .toList();
        List<double[]> vertices = section.arcs().stream()
                .flatMap(passage -> Stream.of(passage.start(quadric), passage.end(quadric)))
                .filter(point -> point.length > 0)
                .map(point -> Vectors.minus(point, origin))
                .toList();
        return new CurvedSolid(
                quadric.isCone,
                quadric.frame.unit(),
                origin,
                cuts.stream().map(CurvedSolid::rounded).toList(),
                sheets,
                vertices,
                reach);
    }

    /** From the exact coefficients, since those in doubles have lost digits where weights are nearly equal. */
    private static double[] rounded(HalfSpace cut) {
        HomogeneousPoint exact = HomogeneousPoint.of(cut.integers());
        return IntStream.range(0, exact.size()).mapToDouble(exact::rough).toArray();
    }

    private static CurvedFacet sheet(HalfSpace cut, int plane, Quadric quadric, double[] origin, int across) {
        FacetLabel border = new FacetLabel(
                cut.inner,
                cut.outer,
                cut.wall == FacetLabel.NONE ? FacetLabel.NONE : cut.wall - 2 * quadric.frame.dimension - 1);
        if (cut.wall != FacetLabel.NONE) {
            double[] equation = rounded(cut);
            return new CurvedFacet(
                    plane,
                    Conic.flat(-equation[4] / Vectors.length(equation)),
                    new double[3],
                    Arrays.copyOf(cut.normal(), 3),
                    border,
                    across);
        }
        int near = quadric.frame.direction() > 0 ? cut.inner : cut.outer;
        int far = cut.inner + cut.outer - near;
        IntFunction<double[]> place = member -> IntStream.range(0, 3)
                .mapToDouble(axis -> quadric.frame.sites().coordinate(quadric.frame.site(member), axis))
                .toArray();
        double[] gap = Vectors.minus(place.apply(far), place.apply(near));
        double distance = Vectors.length(gap);
        return new CurvedFacet(
                plane,
                Conic.of(quadric.isCone, distance, quadric.frame.weight(near), quadric.frame.weight(far)),
                Vectors.minus(place.apply(near), origin),
                Arrays.stream(gap).map(value -> value / distance).toArray(),
                border,
                across);
    }

    double height(double squared) {
        return isCone ? Math.sqrt(squared) : squared / unit;
    }
}
