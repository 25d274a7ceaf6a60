package org.chordale.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.chordale.Cell;
import org.chordale.Diagram;
import org.chordale.Edge;
import org.chordale.Tile;
import org.chordale.Tiling;
import org.chordale.oracle.PlaneOracle.Side;

/**
 * Holds a diagram against the {@link PlaneOracle}. Every listed cell must exist and have the oracle's neighbors; since
 * the true cells are connected, none can then be missing.
 */
public final class DiagramCheck {
    private DiagramCheck() {}

    public static List<Integer> sitesOf(Cell cell) {
        return IntStream.of(cell.sites()).boxed().toList();
    }

    public static void assertTrueCells(Diagram diagram) {
        PlaneOracle oracle = new PlaneOracle(diagram.sites(), diagram.isFarthest());
        Set<List<Integer>> names = new HashSet<>();
        Set<List<Rational>> vertices = new HashSet<>();
        int sidesOfEdges = 0;
        int unbounded = 0;
        for (Cell cell : diagram.cells()) {
            assertThat(cell.sites()).hasSize(diagram.order()).isSorted().doesNotHaveDuplicates();
            List<Side> sides = oracle.cell(sitesOf(cell));
            assertThat(cell.isEmpty()).as("%s is empty", cell).isEqualTo(sides.isEmpty());
            assertThat(cell.isEmpty() || names.add(sitesOf(cell))).isTrue();
            assertNeighbors(cell.neighbors(), i -> sitesOf(diagram.cell(i)), sides);
            assertEdges(diagram, cell, sides, vertices);
            boolean bounded = sides.stream().allMatch(side -> side.across() != null);
            assertThat(cell.isBounded()).isEqualTo(bounded);
            if (bounded) {
                assertMoments(cell.measure(), cell.centroid(), sides);
            } else {
                unbounded++;
            }
            sidesOfEdges += cell.neighbors().length;
        }
        assertThat(names.isEmpty()).isEqualTo(diagram.sites().size() == 0);
        assertThat(List.of(diagram.faceCount(0), 2 * diagram.faceCount(1), diagram.faceCount(2)))
                .containsExactly((long) vertices.size(), (long) sidesOfEdges, (long) names.size());
        assertThat(diagram.faces(0)).hasSameSizeAs(vertices);
        assertThat(diagram.unboundedCellCount()).isEqualTo(unbounded);
    }

    public static void assertTrueTiles(Tiling tiling) {
        Diagram diagram = tiling.diagram();
        PlaneOracle oracle = new PlaneOracle(diagram.sites(), diagram.isFarthest());
        for (Tile tile : tiling.tiles()) {
            List<Side> sides = oracle.cell(sitesOf(tile.cell()), tiling.box());
            assertThat(tile.isEmpty()).as("%s is empty", tile).isEqualTo(sides.isEmpty());
            assertThat(diagram.order() == 1 || !tile.isEmpty()).isTrue();
            assertNeighbors(tile.neighbors(), i -> sitesOf(tiling.tile(i).cell()), sides);
            assertMoments(tile.measure(), tile.centroid(), sides);
        }
    }

    public static void assertTrueNeighbors(Diagram diagram, Cell cell, PlaneOracle oracle) {
        assertNeighbors(cell.neighbors(), i -> sitesOf(diagram.cell(i)), oracle.cell(sitesOf(cell)));
    }

    private static void assertNeighbors(int[] neighbors, IntFunction<List<Integer>> names, List<Side> sides) {
        assertThat(neighbors).isSorted();
        assertThat(IntStream.of(neighbors).mapToObj(names).toList())
                .containsExactlyInAnyOrderElementsOf(sides.stream()
                        .map(Side::across)
                        .filter(Objects::nonNull)
                        .toList());
    }

    private static void assertEdges(Diagram diagram, Cell cell, List<Side> sides, Set<List<Rational>> vertices) {
        List<double[]> starts = new ArrayList<>();
        int previous = -1;
        for (Edge edge : cell.edges()) {
            List<Integer> across = sitesOf(diagram.cell(edge.neighbor()));
            int at = sides.stream().map(Side::across).toList().indexOf(across);
            Side next = sides.get((at + 1) % sides.size());
            assertThat(edge.start().isPresent())
                    .isEqualTo(sides.get((at + sides.size() - 1) % sides.size()).across() != null);
            assertThat(edge.end().isPresent()).isEqualTo(next.across() != null);
            if (edge.start().isPresent()) {
                assertRounded(edge.start().get(), sides.get(at));
                assertThat(previous < 0 || at == (previous + 1) % sides.size()).isTrue();
                vertices.add(List.of(
                        lowestTerms(sides.get(at).x()),
                        lowestTerms(sides.get(at).y())));
                starts.add(edge.start().get());
            }
            edge.end().ifPresent(end -> assertRounded(end, next));
            assertDirection(edge.direction(), sides.get(at), next);
            previous = at;
        }
        assertThat(cell.vertices().toArray()).isEqualTo(starts.toArray());
    }

    private static Rational lowestTerms(Rational value) {
        var divisor = value.above().gcd(value.below());
        return new Rational(value.above().divide(divisor), value.below().divide(divisor));
    }

    private static void assertRounded(double[] vertex, Side side) {
        assertThat(side.x().roundsTo(vertex[0]) && side.y().roundsTo(vertex[1]))
                .as("(%s, %s) is the nearest pair of doubles", vertex[0], vertex[1])
                .isTrue();
    }

    private static void assertDirection(double[] direction, Side from, Side to) {
        Rational dx = to.x().minus(from.x());
        Rational dy = to.y().minus(from.y());
        Rational length = dx.abs().plus(dy.abs());
        double given = Math.abs(direction[0]) + Math.abs(direction[1]);
        assertThat(Math.hypot(direction[0], direction[1])).isCloseTo(1, within(1e-15));
        assertThat(dx.over(length).minus(Rational.of(direction[0] / given)).abs())
                .isLessThan(Rational.of(1e-15));
        assertThat(dy.over(length).minus(Rational.of(direction[1] / given)).abs())
                .isLessThan(Rational.of(1e-15));
    }

    private static void assertMoments(double measure, Optional<double[]> centroid, List<Side> sides) {
        assertThat(centroid.isEmpty()).isEqualTo(sides.isEmpty());
        if (sides.isEmpty()) {
            assertThat(measure).isZero();
            return;
        }
        // Each triangle of the fan is rounded to 60 digits or so, which keeps the sums small.
        Side apex = sides.get(0);
        Rational doubled = Rational.ZERO;
        Rational[] moments = {Rational.ZERO, Rational.ZERO};
        for (int i = 1; i + 1 < sides.size(); i++) {
            Side p = sides.get(i);
            Side q = sides.get(i + 1);
            Rational cross = p.x().minus(apex.x())
                    .times(q.y().minus(apex.y()))
                    .minus(p.y().minus(apex.y()).times(q.x().minus(apex.x())))
                    .shortened();
            doubled = doubled.plus(cross);
            moments[0] =
                    moments[0].plus(cross.times(apex.x().plus(p.x()).plus(q.x()).shortened()));
            moments[1] =
                    moments[1].plus(cross.times(apex.y().plus(p.y()).plus(q.y()).shortened()));
        }
        double area = doubled.over(Rational.of(2)).approximate();
        assertThat(measure).isCloseTo(area, within(Double.isFinite(area) ? 1e-14 * area + Double.MIN_VALUE : 0));
        for (int axis = 0; axis < 2; axis++) {
            boolean alongX = axis == 0;
            double reach = sides.stream()
                    .mapToDouble(side ->
                            Math.abs((alongX ? side.x() : side.y()).shortened().approximate()))
                    .max()
                    .orElseThrow();
            if (Double.isFinite(reach)) {
                double expected =
                        moments[axis].over(doubled.times(Rational.of(3))).approximate();
                assertThat(centroid.get()[axis]).isCloseTo(expected, within(1e-14 * reach + 8 * Double.MIN_VALUE));
            }
        }
    }
}
