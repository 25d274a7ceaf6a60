package org.chordale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.chordale.oracle.DiagramCheck;
import org.chordale.oracle.Family;
import org.chordale.oracle.Family.Load;
import org.chordale.oracle.PlaneOracle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Identities that hold at sizes where the work is split into many blocks, and brute force is too slow. */
class LargeDiagramTest {
    private final Random random = new Random(Family.SEED);

    /**
     * The nearest and the farthest diagram are the two sides of one closed surface, and share their unbounded cells.
     */
    @Test
    void generalPositionGivesTheKnownNumberOfCells() {
        int n = 5000;
        Sites sites = Family.UNIFORM.sites(n, Load.NONE, random);
        for (int k : new int[] {1, 2, 7, 20, 50, n - 20, n - 1}) {
            Diagram near = Diagram.builder(sites).order(k).build();
            Diagram far = Diagram.builder(sites).order(k).farthest().build();
            long cells = 2L * k * (n - k) - n + 2;
            assertThat(near.faceCount(2) + far.faceCount(2) - near.unboundedCellCount())
                    .isEqualTo(cells);
            assertThat(near.faceCount(0) + far.faceCount(0)).isEqualTo(2 * cells - 4);
            if (k <= 7 || k == n - 1) {
                assertThat(distinctVertices(near) + distinctVertices(far)).isEqualTo(2 * cells - 4);
            }
        }
    }

    /** Counted by their coordinates, since {@code faceCount(0)} only follows from the other counts. */
    private static long distinctVertices(Diagram diagram) {
        return diagram.cells().stream()
                .flatMap(cell -> cell.vertices().stream())
                .map(vertex -> List.of(vertex[0], vertex[1]))
                .distinct()
                .count();
    }

    @ParameterizedTest
    @CsvSource({
        "UNIFORM, NONE, 6000, 6",
        "UNIFORM, LIGHT, 6000, 4",
        "UNIFORM, LIGHT, 600, 50",
        "GRID, NONE, 400, 60",
        "LATTICE_WITH_DUPLICATES, NONE, 400, 30",
        "UNIFORM, NONE, 40000, 1",
        "UNIFORM, LIGHT, 40000, 1",
        "LATTICE_WITH_DUPLICATES, NONE, 40000, 1",
        "WHEEL, NONE, 12000, 1",
        "UNIFORM, HEAVY, 20000, 12",
        "UNIFORM, ONE_DOMINANT, 3000, 3",
        "GRID, NONE, 10000, 5",
        "GRID, SMALL_INTEGERS, 4000, 4",
        "LATTICE_WITH_DUPLICATES, NONE, 6000, 3",
        "ROUNDED_CIRCLE, NONE, 2000, 3",
        "WHEEL, NONE, 2000, 3",
        "LINE, HEAVY, 3000, 40",
        "LINE, NONE, 3000, 1400",
        "ROUNDED_LINE, NONE, 1500, 2",
        "ROUNDED_LINE, LIGHT, 2000, 3",
        "EXACT_CIRCLE, NONE, 3000, 9",
        "FEW_PLACES, NONE, 20000, 5",
        "LINE_AND_A_POINT, NONE, 1000, 3"
    })
    void sampledCellsAreTrueAndAllFillTheBox(Family family, Load load, int count, int k) {
        Sites sites = family.sites(count, load, random);
        Diagram diagram = Diagram.builder(sites).order(k).build();
        PlaneOracle oracle = new PlaneOracle(sites, false);
        for (int round = 0; round < 6; round++) {
            Cell cell = diagram.cell(random.nextInt(diagram.cellCount()));
            if (cell.neighbors().length < 50) {
                DiagramCheck.assertTrueNeighbors(diagram, cell, oracle);
            }
        }
        Box box = Box.around(sites);
        assertThat(diagram.clip(box).tiles().stream().mapToDouble(Tile::measure).sum())
                .isCloseTo((box.max(0) - box.min(0)) * (box.max(1) - box.min(1)), withinPercentage(1e-10));
    }

    @Test
    void locateAgreesWithSortingTheSites() {
        Sites sites = Family.UNIFORM.sites(4000, Load.LIGHT, random);
        for (int k : new int[] {1, 9, 3995}) {
            Diagram diagram = Diagram.builder(sites).order(k).build();
            for (int round = 0; round < 60; round++) {
                double x = random.nextGaussian();
                double y = random.nextGaussian();
                int[] nearest = IntStream.range(0, sites.size())
                        .boxed()
                        .sorted(Comparator.comparingDouble(i -> Math.pow(x - sites.coordinate(i, 0), 2)
                                + Math.pow(y - sites.coordinate(i, 1), 2)
                                - sites.weight(i)))
                        .limit(k)
                        .mapToInt(Integer::intValue)
                        .sorted()
                        .toArray();
                assertThat(diagram.locate(x, y).sites()).isEqualTo(nearest);
            }
        }
    }

    @Test
    void neitherThreadsNorScalingByPowersOfTwoChangeACell() {
        Sites sites = Family.LATTICE_WITH_DUPLICATES.sites(9000, Load.NONE, random);
        List<String> expected =
                describe(Diagram.builder(sites).order(3).threads(1).build());
        assertThat(describe(Diagram.builder(sites).order(3).threads(5).build())).isEqualTo(expected);
        for (int exponent : new int[] {-400, 400}) {
            Sites scaled = Sites.of(
                    2,
                    Arrays.stream(sites.coordinates)
                            .map(x -> Math.scalb(x, exponent))
                            .toArray());
            assertThat(describe(Diagram.builder(scaled).order(3).build())).isEqualTo(expected);
        }
    }

    /** Read in parallel, since cells are to be safe to share. */
    private static List<String> describe(Diagram diagram) {
        return diagram.cells().parallelStream()
                .map(cell -> cell + Arrays.toString(cell.neighbors()))
                .toList();
    }
}
