package org.chordale.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.chordale.Box;
import org.chordale.Diagram;
import org.chordale.Sites;
import org.chordale.Tile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds recovered sites against those that made the polygons, and against the definition of a power cell. */
class RecoveryTest {
    private static final Box UNIT = Box.of(0, 0, 1, 1);

    private static Sites randomSites(int count, boolean weighted, Random random) {
        return Sites.of(2, random.doubles(2L * count).toArray())
                .withWeights(random.doubles(count)
                        .map(share -> weighted ? share / count : 0)
                        .toArray());
    }

    private static List<List<double[]>> cells(Sites sites, Box box) {
        return Diagram.builder(sites).build(box).tiles().stream()
                .map(Tile::rings)
                .toList();
    }

    private static List<List<double[]>> mapped(List<List<double[]>> polygons, DoubleUnaryOperator change) {
        return polygons.stream()
                .map(rings -> rings.stream()
                        .map(ring -> Arrays.stream(ring).map(change).toArray())
                        .toList())
                .toList();
    }

    private static List<double[]> rectangle(double left, double bottom, double right, double top) {
        return List.of(new double[] {left, bottom, right, bottom, right, top, left, top});
    }

    /** The farthest that any vertex lies beyond the bisector of its site and any other. */
    private static double trespass(List<List<double[]>> polygons, Sites sites) {
        double most = 0;
        for (int own = 0; own < sites.size(); own++) {
            for (int other = 0; other < sites.size(); other++) {
                double[] p = sites.point(own);
                double[] q = sites.point(other);
                for (double[] ring :
                        other == own || polygons.get(other).isEmpty() ? List.<double[]>of() : polygons.get(own)) {
                    for (int i = 0; i < ring.length; i += 2) {
                        double excess = (q[0] - p[0]) * (ring[i] - p[0] + (ring[i] - q[0]))
                                + (q[1] - p[1]) * (ring[i + 1] - p[1] + (ring[i + 1] - q[1]))
                                + sites.weight(other)
                                - sites.weight(own);
                        most = Math.max(most, excess / (2 * Math.hypot(q[0] - p[0], q[1] - p[1])));
                    }
                }
            }
        }
        return most;
    }

    private static Sites recovered(List<List<double[]>> polygons, double allowed) {
        Recovery found = Recovery.of(polygons);
        assertThat(found.fits()).isTrue();
        assertThat(found.misfit()).isLessThanOrEqualTo(allowed);
        assertThat(trespass(polygons, found.sites())).isLessThanOrEqualTo(2 * allowed);
        return found.sites();
    }

    private static void assertSameSites(Sites found, Sites given, double allowed) {
        for (int site = 0; site < given.size(); site++) {
            assertThat(found.point(site)).containsExactly(given.point(site), within(allowed));
            assertThat(found.weight(site)).isZero();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {20, 50, 300})
    void aVoronoiDiagramGivesItsOwnSitesBack(int count) {
        Random random = new Random(count);
        Sites sites = randomSites(count, false, random);
        List<List<double[]>> cells = cells(sites, UNIT);
        assertSameSites(recovered(cells, 1e-12), sites, 1e-11);
        assertSameSites(recovered(cells(sites, Box.of(-500, -500, 500, 500)), 1e-7), sites, 1e-7);
        assertSameSites(recovered(mapped(cells, x -> Math.rint(1e3 * x) / 1e3), 1.5e-3), sites, 5e-3);
        assertSameSites(recovered(mapped(cells, x -> x + 1e-4 * random.nextGaussian()), 8e-4), sites, 2e-3);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 7, 12, 30, 60, 300})
    void theDiagramOfTheResultHasTheGivenCells(int count) {
        Random random = new Random(count);
        List<List<double[]>> cells = cells(randomSites(count, true, random), UNIT);
        List<Tile> again = Diagram.builder(recovered(cells, 1e-10)).build(UNIT).tiles();
        for (int site = 0; site < count; site++) {
            assertThat(again.get(site).isEmpty()).isEqualTo(cells.get(site).isEmpty());
        }
        recovered(mapped(cells, x -> Math.rint(1e6 * x) / 1e6), 2e-6);
        recovered(mapped(cells, x -> x + 1e-4 * random.nextGaussian()), 8e-4);
        recovered(mapped(cells, x -> 1000 * x + 5e6), 1e-6);
    }

    @Test
    void sitesThatDifferInTheLastBitKeepTheirCells() {
        double[] points = new Random(4).doubles(100).toArray();
        points[2] = Math.nextUp(points[0]);
        points[3] = points[1];
        Sites sites = Sites.of(2, points);
        assertSameSites(recovered(cells(sites, UNIT), 1e-5), sites, 1e-5);
        recovered(mapped(cells(sites, UNIT), x -> Math.rint(1e6 * x) / 1e6), 1e-5);
    }

    @Test
    void theWeightsAreNoLessEqualThanThoseThatMadeTheCells() {
        Sites sites = randomSites(200, true, new Random(1));
        List<List<double[]>> cells = cells(sites, UNIT);
        Sites found = recovered(cells, 1e-10);
        double[] weights = IntStream.range(0, 200)
                .filter(site -> !cells.get(site).isEmpty())
                .mapToDouble(found::weight)
                .sorted()
                .toArray();
        assertThat(weights[0]).isZero();
        assertThat(weights[9 * weights.length / 10] - weights[weights.length / 10])
                .isLessThan(1.0 / 200);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void separatePatchesKeepOutOfEachOther(int seed) {
        Random random = new Random(seed);
        recovered(
                cells(randomSites(60, seed % 2 == 0, random), UNIT).stream()
                        .filter(cell -> random.nextBoolean())
                        .toList(),
                1e-8);
    }

    @Test
    void whatGridsAndStripsLeaveOpenStaysAtTheCentroids() {
        double[] cuts = {0, 1, 1.1, 4, 4.2, 4.5, 9};
        List<List<double[]>> squares = new ArrayList<>();
        List<List<double[]>> uneven = new ArrayList<>();
        List<List<double[]>> strips = new ArrayList<>();
        for (int i = 0; i < 6; i++) {
            strips.add(rectangle(cuts[i], 0, cuts[i + 1], 7));
            for (int j = 0; j < 6; j++) {
                squares.add(rectangle(i, j, i + 1, j + 1));
                uneven.add(rectangle(cuts[i], cuts[j], cuts[i + 1], cuts[j + 1]));
            }
        }
        assertThat(recovered(squares, 1e-12).point(8)).containsExactly(new double[] {1.5, 2.5}, within(1e-9));
        assertThat(recovered(strips, 1e-10).coordinate(3, 1)).isCloseTo(3.5, within(1e-4));
        recovered(uneven, 1e-10);
    }

    @Test
    void pointsAlongEdgesAndTheDirectionOfRingsDoNotMatter() {
        Random random = new Random(2);
        Sites sites = randomSites(40, false, random);
        List<List<double[]>> polygons = new ArrayList<>();
        for (List<double[]> cell : cells(sites, UNIT)) {
            double[] ring = cell.get(0);
            double[] reversed = new double[2 * ring.length];
            for (int i = 0; i < ring.length; i += 2) {
                double share = random.nextDouble();
                for (int axis = 0; axis < 2; axis++) {
                    reversed[reversed.length - 2 * i - 2 + axis] = ring[i + axis];
                    reversed[reversed.length - 2 * i - 4 + axis] =
                            ring[i + axis] + share * (ring[(i + 2) % ring.length + axis] - ring[i + axis]);
                }
            }
            polygons.add(List.of(reversed));
        }
        assertSameSites(recovered(polygons, 1e-12), sites, 1e-11);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 8})
    void aBrickWallIsNoPowerDiagram(int size) {
        List<List<double[]>> bricks = IntStream.range(0, size * size)
                .mapToObj(i -> {
                    int row = i / size;
                    int left = 2 * (i % size) + row % 2;
                    return rectangle(left, row, left + 2, row + 1);
                })
                .toList();
        Random random = new Random(size);
        assertThat(Recovery.of(bricks).fits()).isFalse();
        assertThat(Recovery.of(mapped(bricks, x -> x + 1e-3 * random.nextGaussian()))
                        .fits())
                .isFalse();
    }

    @Test
    void norIsATilingWithAMovedVertexOrARepeatedPolygon() {
        List<List<double[]>> cells = cells(randomSites(50, true, new Random(3)), UNIT);
        double vertex = cells.stream()
                .flatMap(List::stream)
                .flatMapToDouble(Arrays::stream)
                .filter(x -> Math.abs(x - 0.5) < 0.1)
                .findFirst()
                .orElseThrow();
        List<List<double[]>> bent = mapped(cells, x -> x == vertex ? x + 0.05 : x);
        Recovery found = Recovery.of(bent);
        assertThat(found.fits()).isFalse();
        assertThat(found.misfit()).isBetween(trespass(bent, found.sites()) / 2, trespass(bent, found.sites()) + 1e-12);
        assertThat(Recovery.of(List.of(rectangle(0, 0, 1, 1), rectangle(0, 0, 1, 1)))
                        .fits())
                .isFalse();
    }

    @Test
    void badPolygonsAreNamed() {
        List<double[]> square = rectangle(0, 0, 1, 1);
        assertThatThrownBy(() -> Recovery.of(List.of())).hasMessageContaining("no polygon with an area");
        assertThatThrownBy(() -> Recovery.of(List.of(square, rectangle(0, 0, Double.NaN, 1))))
                .hasMessageContaining("polygon 1 has the coordinate NaN");
        assertThatThrownBy(() -> Recovery.of(List.of(square, List.of(new double[3]))))
                .hasMessageContaining("a ring of polygon 1");
        assertThatThrownBy(() -> Recovery.of(List.of(square, List.of(new double[] {1, 0, 2, 1, 2, 0, 1, 1}))))
                .hasMessageContaining("polygon 1 crosses itself");
    }
}
