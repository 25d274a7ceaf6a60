package org.chordale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chordale.oracle.Family;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Crystals as files hold them, with inner cells that tie in every way, against the general cutter. */
class CrystalTest {
    private final Random random = new Random(Family.SEED);

    enum Lattice {
        CUBIC(0.1, 0.1, 0.1, 0, 0, 0),
        FCC(4.05, 4.05, 4.05, 0, 0, 0, 0.5, 0.5, 0, 0.5, 0, 0.5, 0, 0.5, 0.5),
        BCC(3.165, 3.165, 3.165, 0, 0, 0, 0.5, 0.5, 0.5),
        HCP(3.21, 3.21 * Math.sqrt(3), 5.21, 0, 0, 0, 0.5, 0.5, 0, 0.5, 1 / 6.0, 0.5, 0, 2 / 3.0, 0.5);

        /** The cell's three sides, and then its atoms by their shares of those. */
        @SuppressWarnings("ImmutableEnumChecker")
        private final double[] numbers;

        Lattice(double... numbers) {
            this.numbers = numbers;
        }

        /** Three cells along each axis, to eight decimals. */
        double[] atoms() {
            DoubleStream.Builder xyz = DoubleStream.builder();
            for (int cell = 0; cell < 27; cell++) {
                for (int at = 3; at < numbers.length; at++) {
                    int whole = cell / (int) Math.pow(3, at % 3) % 3;
                    xyz.add(Math.rint(1e8 * numbers[at % 3] * (whole + numbers[at] + 0.125)) / 1e8);
                }
            }
            return xyz.build().toArray();
        }
    }

    private static double[] rotated(double[] xyz) {
        double[][] rotation = {{2 / 7.0, 3 / 7.0, 6 / 7.0}, {3 / 7.0, -6 / 7.0, 2 / 7.0}, {6 / 7.0, 2 / 7.0, -3 / 7.0}};
        return IntStream.range(0, xyz.length)
                .mapToDouble(i -> IntStream.range(0, 3)
                        .mapToDouble(j -> rotation[i % 3][j] * xyz[i - i % 3 + j])
                        .sum())
                .toArray();
    }

    @ParameterizedTest
    @CsvSource({
        "FCC, 7, 1, false, false, 1",
        "FCC, 7, 3, false, true, 1",
        "FCC, 3, 1, true, false, 1",
        "FCC, 0, 1, true, true, 1",
        "BCC, 7, 1, true, true, 1",
        "BCC, 5, 40, false, false, 1",
        "HCP, 7, 1, false, false, 1",
        "HCP, 0, 1, false, true, 1",
        "CUBIC, 7, 1, true, false, 1",
        "CUBIC, 7, 2, false, false, 2",
        "CUBIC, 0, 1, true, false, 2"
    })
    void cellsAreThoseOfTheGeneralCutter(
            Lattice lattice, int periodicAxes, int vacuum, boolean turned, boolean twoKinds, int order) {
        double[] sides = {
            3 * lattice.numbers[0], 0, 0, 0, 3 * lattice.numbers[1], 0, 0, 0, 3 * vacuum * lattice.numbers[2]
        };
        double[] edges = turned ? rotated(sides) : sides;
        Box box = Box.tilted(
                        new double[3],
                        Arrays.copyOf(edges, 3),
                        Arrays.copyOfRange(edges, 3, 6),
                        Arrays.copyOfRange(edges, 6, 9))
                .withPeriodic(periodicAxes % 2 == 1, periodicAxes / 2 % 2 == 1, periodicAxes >= 4);
        Sites plain = Sites.of(3, turned ? rotated(lattice.atoms()) : lattice.atoms());
        Sites sites = twoKinds
                ? plain.withRadii(IntStream.range(0, plain.size())
                        .mapToDouble(i -> 1.02 + i % 2 * 0.79)
                        .toArray())
                : plain;
        assertSameTiles(Diagram.builder(sites).order(order), box);
    }

    private static void assertSameTiles(Diagram.Builder builder, Box box) {
        Tiling tuned = builder.build(box);
        builder.tuned = false;
        Tiling general = builder.build(box);
        assertThat(tuned.tiles().stream().mapToDouble(Tile::measure).sum())
                .isCloseTo(box.measure(), within(1e-12 * box.measure()));
        for (Tile tile : tuned.tiles()) {
            Tile twin = general.tile(tile.index());
            assertThat(tile.measure()).isCloseTo(twin.measure(), within(1e-11 * twin.measure()));
            assertThat(tile.centroid().orElseThrow())
                    .containsExactly(twin.centroid().orElseThrow(), within(1e-11 * (box.max(2) - box.min(2))));
            assertThat(tile.vertices()).hasSameSizeAs(twin.vertices());
            assertThat(facets(tile)).isEqualTo(facets(twin));
            assertThat(surface(tile)).isCloseTo(surface(twin), within(1e-9));
        }
        for (int j = 0; j <= 3; j++) {
            assertThat(tuned.diagram().faceCount(j)).isEqualTo(general.diagram().faceCount(j));
        }
    }

    private static List<String> facets(Tile tile) {
        return tile.facets().stream()
                .map(facet -> facet.neighbor() + " " + facet.wall() + " " + facet.vertices().length)
                .sorted()
                .toList();
    }

    /** The facets' areas, each weighed by its direction. */
    private static double surface(Tile tile) {
        return tile.facets().stream()
                .mapToDouble(facet -> facet.measure() * Math.exp(facet.normal()[0] + facet.normal()[2] / 2))
                .sum();
    }

    /** The middle site of each row has a flat cell, so its neighbors border each other. */
    @Test
    void aCellThatWeightsFlattenIsEmptyAndLetsItsNeighborsMeet() {
        Sites rows = Sites.of(3, 1, 1, 1, 0, 1, 1, 2, 1, 1).withWeights(-1, 0, 0);
        Tiling tiling = Diagram.builder(rows).build(Box.of(0, 0, 0, 4, 2, 2).withPeriodic(true, true, true));
        assertThat(tiling.tile(0).isEmpty()).isTrue();
        assertThat(tiling.diagram().cell(0).isEmpty()).isTrue();
        assertThat(tiling.tile(1).neighbors()).containsExactly(1, 2);
        assertThat(tiling.tile(1).measure()).isCloseTo(8, within(1e-13));
    }

    /** The grain has some hundred neighbors, so its cells take their candidate neighbors from the graph without it. */
    @ParameterizedTest
    @CsvSource({"2, false", "2, true", "3, false", "3, true"})
    void cellsOfAHigherOrderFillTheBoxAroundALargeGrain(int dimension, boolean periodic) {
        int count = dimension == 2 ? 120 : 260;
        double[] places = new double[dimension * (count + 1)];
        for (int site = 1; site <= count; site++) {
            double[] direction =
                    random.doubles(dimension).map(x -> random.nextGaussian()).toArray();
            double length = Math.sqrt(Arrays.stream(direction).map(x -> x * x).sum()) * random.nextDouble(1, 1.0001);
            for (int axis = 0; axis < dimension; axis++) {
                places[dimension * site + axis] = direction[axis] / length;
            }
        }
        Sites sites = Sites.of(dimension, places)
                .withRadii(IntStream.rangeClosed(0, count)
                        .mapToDouble(i -> i == 0 ? 0.9 : 0)
                        .toArray());
        boolean[] axes = new boolean[dimension];
        Arrays.fill(axes, periodic);
        Box box = Box.of(IntStream.range(0, 2 * dimension)
                        .mapToDouble(i -> i < dimension ? -2 : 2)
                        .toArray())
                .withPeriodic(axes);
        Tiling tiling = Diagram.builder(sites).order(2).build(box);
        assertThat(tiling.tiles().stream().mapToDouble(Tile::measure).sum()).isCloseTo(box.measure(), within(1e-11));
        // Two sites share a cell of order 2 exactly if they are neighbors at order 1.
        int[] neighbors = Diagram.builder(sites).build(box).tiles().get(0).neighbors();
        assertThat(neighbors.length).isGreaterThan(count * 3 / 4);
        assertThat(tiling.tiles().stream()
                        .map(tile -> tile.cell().sites())
                        .filter(pair -> pair[0] == 0)
                        .mapToInt(pair -> pair[1])
                        .toArray())
                .containsExactlyInAnyOrder(neighbors);
    }

    /** Sites on a grid tie with the grain and with each other, and a face is named by all that tie on it. */
    @Test
    void theFacesAroundALargeGrainAreAllFound() {
        List<double[]> shell = IntStream.range(0, 27 * 27 * 27)
                .mapToObj(i -> new double[] {i % 27 - 13, Math.floorDiv(i, 27) % 27 - 13, Math.floorDiv(i, 729) - 13})
                .filter(p -> List.of(0.0, 146.0).contains(p[0] * p[0] + p[1] * p[1] + p[2] * p[2]))
                .toList();
        assertThat(shell).hasSize(193);
        Diagram diagram = Diagram.builder(Sites.of(
                        3, shell.stream().flatMapToDouble(Arrays::stream).toArray()))
                .order(2)
                .build();
        assertThat(IntStream.rangeClosed(0, 3)
                        .mapToLong(j -> diagram.faces(j).size())
                        .toArray())
                .isEqualTo(IntStream.rangeClosed(0, 3)
                        .mapToLong(diagram::faceCount)
                        .toArray());
    }
}
