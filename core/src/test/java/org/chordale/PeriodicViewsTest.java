package org.chordale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.chordale.PeriodicOracleTest.Filling;
import org.chordale.balls.Balls;
import org.chordale.oracle.Family;
import org.chordale.search.NearestIndex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is read from a periodic box beside its cells: the shifts of facets, the vertices, nearest images and balls. */
class PeriodicViewsTest {
    private static final Box CUBE = Box.of(0, 0, 0, 1, 1, 1).withPeriodic(true, true, true);

    /** An image of a site, with its exact power at some point. */
    private record ExactImage(int site, BigDecimal power) {}

    private static Random random(Object name) {
        return new Random(Family.SEED * 37 + name.toString().hashCode());
    }

    private static BigDecimal edge(Box box, int edge, int axis) {
        return box.isTilted() || edge != axis
                ? new BigDecimal(box.edge(edge)[axis])
                : new BigDecimal(box.max(axis)).subtract(new BigDecimal(box.min(axis)));
    }

    /** All images within some periods of a point, ranked by their power and then by their row. */
    private static List<ExactImage> images(Sites sites, Box box, double[] point, int periods) {
        int dimension = box.dimension();
        int side = 2 * periods + 1;
        List<ExactImage> images = new ArrayList<>();
        for (int code = 0; code < Math.pow(side, dimension); code++) {
            int own = code;
            int[] shift = IntStream.range(0, dimension)
                    .map(edge -> own / (int) Math.pow(side, edge) % side - periods)
                    .toArray();
            if (IntStream.range(0, dimension).anyMatch(edge -> shift[edge] != 0 && !box.isPeriodic(edge))) {
                continue;
            }
            for (int site = 0; site < sites.size(); site++) {
                BigDecimal power = sites.hasRadii()
                        ? new BigDecimal(sites.radius(site)).pow(2).negate()
                        : new BigDecimal(sites.hasWeights() ? -sites.weight(site) : 0);
                for (int axis = 0; axis < dimension; axis++) {
                    BigDecimal gap = new BigDecimal(sites.coordinate(site, axis)).subtract(new BigDecimal(point[axis]));
                    for (int edge = 0; edge < dimension; edge++) {
                        gap = gap.add(edge(box, edge, axis).multiply(BigDecimal.valueOf(shift[edge])));
                    }
                    power = power.add(gap.pow(2));
                }
                images.add(new ExactImage(site, power));
            }
        }
        images.sort(Comparator.comparing(ExactImage::power).thenComparingInt(ExactImage::site));
        return images;
    }

    /** A box whose edges are so alike that a few periods hold all near images. */
    private static Box plainBox(int dimension, Random random) {
        double[][] edges = new double[dimension][dimension];
        boolean[] periodic = new boolean[dimension];
        boolean isDecimal = random.nextBoolean();
        for (int edge = 0; edge < dimension; edge++) {
            edges[edge][edge] = isDecimal ? 4.05 : 4;
            edges[edge][0] += edge > 0 ? random.nextInt(3) - 1 : 0;
            periodic[edge] = edge == 0 || random.nextInt(3) > 0;
        }
        return Box.tilted(new double[dimension], edges).withPeriodic(periodic);
    }

    @ParameterizedTest
    @EnumSource(names = "UNWRAPPED", mode = EnumSource.Mode.EXCLUDE)
    void theNearestImagesAreThoseOfSortingThemAll(Filling filling) {
        Random random = random(filling);
        for (int round = 0; round < 12; round++) {
            int dimension = 1 + round % 3;
            Box box = plainBox(dimension, random);
            Sites sites = PeriodicOracleTest.sites(filling, box, 1 + random.nextInt(6), random);
            NearestIndex index = NearestIndex.builder(sites).periodic(box).build();
            for (int query = 0; query < 3; query++) {
                double[] point = random.ints(dimension, -4, 9)
                        .asDoubleStream()
                        .map(x -> x / 2)
                        .toArray();
                int k = 1 + random.nextInt(4);
                List<ExactImage> all = images(sites, box, point, dimension == 3 ? 4 : 6);
                BigDecimal last = all.get(k - 1).power();
                int[] answer = index.nearest(point, k);

                assertThat(answer)
                        .containsExactly(
                                all.stream().limit(k).mapToInt(ExactImage::site).toArray());
                assertThat(index.nearestOfEach(point, k)).isEqualTo(answer);
                assertThat(index.nearestWithTies(point, k))
                        .containsExactly(all.stream()
                                .takeWhile(image -> image.power().compareTo(last) <= 0)
                                .mapToInt(ExactImage::site)
                                .toArray());
                boolean isWeighted = sites.hasRadii() || sites.hasWeights();
                assertThat(index.distances(point, answer))
                        .containsExactly(
                                all.stream()
                                        .limit(k)
                                        .mapToDouble(image -> image.power().doubleValue())
                                        .map(power -> isWeighted ? power : Math.sqrt(power))
                                        .toArray(),
                                within(1e-12));
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void inBoxesOfEveryShapeTheIndexAgreesWithTheDiagram(Filling filling) {
        Random random = random(filling);
        for (int round = 0; round < 12; round++) {
            Box box = PeriodicOracleTest.box(1 + round % 3, random);
            Sites sites = PeriodicOracleTest.sites(filling, box, 1 + random.nextInt(20), random);
            NearestIndex index = NearestIndex.builder(sites).periodic(box).build();
            Diagram diagram = Diagram.builder(sites).build(box).diagram();
            for (int query = 0; query < 5; query++) {
                double[] point =
                        PeriodicOracleTest.sites(Filling.GAS, box, 1, random).point(0);
                assertThat(index.nearestWithTies(point, 1))
                        .contains(diagram.locate(point).index());
            }
        }
    }

    @Test
    void aPeriodicIndexRefusesWhatHasNoAnswer() {
        NearestIndex.Builder builder =
                NearestIndex.builder(Sites.of(3, 0, 0, 0).withRadii(1)).periodic(CUBE);
        assertThatIllegalArgumentException().isThrownBy(() -> builder.build().farthest(new double[3]));
        assertThatIllegalArgumentException().isThrownBy(() -> builder.build().nearest(new double[] {1e30, 0, 0}));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder.metric(Metric.ADDITIVE).build());
    }

    /** The two tiles at a facet both have the facet's middle, once the neighbor is shifted. */
    @ParameterizedTest
    @EnumSource(names = {"GAS", "FACE_CENTERED", "UNWRAPPED", "REPEATED"})
    void aFacetsShiftBringsItsNeighborToIt(Filling filling) {
        Random random = random(filling);
        int shifted = 0;
        for (int round = 0; round < 12; round++) {
            int dimension = 1 + round % 3;
            int order = 1 + round / 6;
            Box box = plainBox(dimension, random);
            Sites sites = PeriodicOracleTest.sites(filling, box, 1 + random.nextInt(8), random);
            List<Tile> tiles = List.copyOf(Diagram.builder(sites)
                    .buildOrders(order, order, box)
                    .findFirst()
                    .orElseThrow()
                    .tiles());
            for (Tile tile : tiles) {
                for (Facet facet : tile.facets()) {
                    if (facet.neighbor().isEmpty()) {
                        assertThat(facet.shift()).containsOnly(0);
                        continue;
                    }
                    double[] corner = tile.vertices().get(facet.vertices()[0]);
                    for (int i = 0; i < dimension * dimension; i++) {
                        corner[i % dimension] -= facet.shift()[i / dimension] * box.edge(i / dimension)[i % dimension];
                    }
                    assertThat(tiles.get(facet.neighbor().getAsInt()).vertices())
                            .anyMatch(other -> IntStream.range(0, dimension)
                                    .allMatch(axis -> Math.abs(other[axis] - corner[axis]) < 1e-8));
                    shifted += Arrays.stream(facet.shift()).anyMatch(times -> times != 0) ? 1 : 0;
                }
            }
        }
        assertThat(shifted).isPositive();
    }

    @ParameterizedTest
    @EnumSource(names = {"GAS", "CUBIC_IN_DECIMALS", "FACE_CENTERED", "SHEET", "UNWRAPPED"})
    void eachVertexIsListedOnceAndItsSitesTieThere(Filling filling) {
        Random random = random(filling);
        for (int round = 0; round < 12; round++) {
            int order = 1 + round / 6;
            Box open = plainBox(1 + round % 3, random);
            boolean[] all = new boolean[open.dimension()];
            Arrays.fill(all, true);
            Box box = open.withPeriodic(all);
            Sites sites = PeriodicOracleTest.sites(filling, box, 1 + random.nextInt(8), random);
            Tiling tiling = Diagram.builder(sites)
                    .buildOrders(order, order, box)
                    .findFirst()
                    .orElseThrow();
            NearestIndex index = NearestIndex.builder(sites).periodic(box).build();
            List<Vertex> vertices = tiling.vertices(0);

            assertThat(vertices).hasSize((int) tiling.diagram().faceCount(0));
            for (Vertex vertex : vertices) {
                double[] point = vertex.point();
                double last = index.distances(point, index.nearest(point, order))[order - 1];
                assertThat(vertex.sites().length).isGreaterThan(box.dimension());
                assertThat(Arrays.stream(index.distances(point, vertex.sites()))
                                .max()
                                .orElseThrow())
                        .isCloseTo(last, within(1e-9));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"2, 1", "2, 3", "3, 1", "3, 2", "3, 8", "4, 1"})
    void inOpenSpaceTheVerticesAreThoseOfTheLatticeOfFaces(int dimension, int order) {
        Random random = random(dimension + " " + order);
        int[] cells = random.ints(0, (int) Math.pow(4, dimension))
                .distinct()
                .limit(10)
                .toArray();
        double[] grid = IntStream.range(0, 10 * dimension)
                .mapToDouble(i -> (cells[i / dimension] >> (2 * (i % dimension))) & 3)
                .toArray();
        double[] bounds = IntStream.range(0, 2 * dimension)
                .mapToDouble(i -> i < dimension ? 0.5 : 9)
                .toArray();
        Diagram diagram =
                Diagram.builder(Sites.of(dimension, grid)).order(order).build();

        assertThat(diagram.clip(Box.of(bounds)).vertices(0).stream()
                        .map(vertex -> Arrays.toString(vertex.point()) + Arrays.toString(vertex.sites())))
                .containsExactlyInAnyOrderElementsOf(diagram.faces(0).stream()
                        .filter(face ->
                                Arrays.stream(face.point().orElseThrow()).allMatch(x -> x > 0.5 && x < 9))
                        .map(face -> Arrays.toString(face.point().orElseThrow()) + Arrays.toString(face.sites()))
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({"1, 8, 0", "2, 6, 4"})
    void aResolutionRecoversTheHolesOfACubicAndAFaceCenteredLattice(int every, int sitesAtHole, int sitesAtOthers) {
        Random random = random(every);
        double[] coordinates = IntStream.range(0, 64)
                .filter(i -> (i % 4 + i / 4 % 4 + i / 16) % every == 0)
                .flatMap(i -> IntStream.of(i % 4, i / 4 % 4, i / 16))
                .mapToDouble(digit -> digit / 4.0 + 1e-7 * (random.nextDouble() - 0.5))
                .toArray();
        Tiling tiling = Diagram.builder(Sites.of(3, coordinates)).build(CUBE);
        List<Vertex> holes = tiling.vertices(1e-6);

        assertThat(tiling.vertices(0).size()).isGreaterThan(holes.size());
        assertThat(holes.stream().filter(hole -> hole.sites().length == sitesAtHole))
                .hasSize(64 / every);
        assertThat(holes.stream().filter(hole -> hole.sites().length != sitesAtHole))
                .hasSize(sitesAtOthers == 0 ? 0 : 64)
                .allMatch(hole -> hole.sites().length == sitesAtOthers);
        assertThat(holes.stream().flatMapToDouble(hole -> Arrays.stream(hole.point())))
                .allMatch(x -> x > -1e-15 && x <= 1 && Math.abs(8 * x - Math.rint(8 * x)) < 1e-5);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void everyBrillouinZoneHasTheMeasureOfTheCell(int dimension) {
        Box box = PeriodicOracleTest.box(dimension, random(dimension));
        assertThat(Diagram.builder(Sites.of(dimension, box.origin())).buildOrders(1, 6, box))
                .hasSize(6)
                .allSatisfy(tiling -> {
                    assertThat(tiling.tiles().stream()
                                    .mapToDouble(Tile::measure)
                                    .sum())
                            .isCloseTo(box.measure(), within(1e-9 * box.measure()));
                    assertThat(tiling.tile(0).cell().sites())
                            .hasSize(tiling.diagram().order());
                });
    }

    /** A ball that overlaps its six images loses a cap to each. */
    @ParameterizedTest
    @ValueSource(doubles = {0.3, 0.5, 0.65, 0.9})
    void aCubicLatticeOfBallsHasItsKnownMeasures(double radius) {
        Balls balls = Balls.union(Sites.of(3, 7.1, -3.2, 0.5).withRadii(radius - 0.25))
                .periodic(CUBE)
                .grown(0.25);
        double cap = Math.max(0, radius - 0.5);
        boolean fills = radius > Math.sqrt(0.75);

        assertThat(balls.measure())
                .isCloseTo(
                        fills ? 1 : Math.PI * (4 * Math.pow(radius, 3) / 3 - 2 * cap * cap * (3 * radius - cap)),
                        within(1e-12));
        assertThat(balls.boundaryMeasure())
                .isCloseTo(fills ? 0 : Math.PI * radius * (4 * radius - 12 * cap), within(1e-12));
        assertThat(balls.contains(0.1, 0.8, 100)).isEqualTo(radius > 0.5);
    }
}
