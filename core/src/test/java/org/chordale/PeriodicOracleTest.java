package org.chordale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.chordale.oracle.Family;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Periodic boxes of every shape. A cell that misses a neighbor is too large, so measures that add up to the box prove
 * that the triangulation had all the images that it needed. The general cutter then checks each cell's faces.
 */
class PeriodicOracleTest {
    /** Sites by their shares of the box's edges. */
    enum Filling {
        GAS,
        CUBIC_IN_DECIMALS,
        FACE_CENTERED,
        SHEET,
        ROD,
        SPECK_AT_CORNER,
        UNWRAPPED,
        REPEATED;

        double share(int axis, int dimension, int[] digits, Random random) {
            return switch (this) {
                case GAS -> random.nextDouble();
                case CUBIC_IN_DECIMALS -> 0.1 + 0.2 * digits[axis];
                case FACE_CENTERED ->
                    (axis < dimension - 1
                                    ? digits[axis]
                                    : Arrays.stream(digits).sum() - digits[axis] + 2 * digits[axis])
                            % 4
                            / 4.0;
                case SHEET -> axis == dimension - 1 ? 0.3 : random.nextInt(8) / 8.0;
                case ROD -> axis == 0 ? random.nextDouble() : 0.5 + 0.01 * random.nextInt(2);
                case SPECK_AT_CORNER -> 1e-7 * random.nextGaussian();
                case UNWRAPPED -> 30 * random.nextGaussian();
                case REPEATED -> digits[axis] / 2.0;
            };
        }
    }

    static Box box(int dimension, Random random) {
        int shape = random.nextInt(6);
        double[] origin =
                random.doubles(dimension, -2, 2).map(x -> shape == 0 ? 0 : x).toArray();
        double[][] edges = new double[dimension][dimension];
        for (int i = 0; i < dimension * dimension; i++) {
            int edge = i / dimension;
            int axis = i % dimension;
            edges[edge][axis] = switch (shape) {
                case 0 -> edge == axis ? 4 : 0;
                case 1 -> edge == axis ? 4.05 + edge : 0;
                case 2 -> edge == axis ? Math.pow(10, random.nextInt(5) - 2) : 0;
                case 3 -> edge == axis ? 1 : axis < edge ? random.nextInt(3) / 2.0 - 0.5 : 0;
                case 4 -> edge == axis ? 1 : axis < edge ? 9 * random.nextGaussian() : 0;
                default -> random.nextGaussian() + (edge == axis ? 2 : 0);
            };
        }
        boolean[] periodic = new boolean[dimension];
        int axes = random.nextBoolean() ? -1 : 1 + random.nextInt((1 << dimension) - 1);
        IntStream.range(0, dimension).forEach(axis -> periodic[axis] = (axes >> axis & 1) != 0);
        double[] bounds = IntStream.range(0, 2 * dimension)
                .mapToDouble(i -> origin[i % dimension] + (i < dimension ? 0 : edges[i - dimension][i - dimension]))
                .toArray();
        return (shape <= 2 ? Box.of(bounds) : Box.tilted(origin, edges)).withPeriodic(periodic);
    }

    static Sites sites(Filling filling, Box box, int count, Random random) {
        int dimension = box.dimension();
        double[] coordinates = new double[dimension * count];
        for (int site = 0; site < count; site++) {
            int[] digits = random.ints(dimension, 0, 5).toArray();
            System.arraycopy(box.origin(), 0, coordinates, dimension * site, dimension);
            for (int edge = 0; edge < dimension; edge++) {
                double share = filling.share(edge, dimension, digits, random);
                for (int axis = 0; axis < dimension; axis++) {
                    coordinates[dimension * site + axis] += share * box.edge(edge)[axis];
                }
            }
        }
        Sites sites = Sites.of(dimension, coordinates);
        return switch (random.nextInt(5)) {
            case 0 ->
                sites.withWeights(random.ints(count, -2, 3)
                        .asDoubleStream()
                        .map(w -> w / 4)
                        .toArray());
            case 1 ->
                sites.withRadii(
                        random.doubles(count).map(r -> r > 0.95 ? 3 : r / 3).toArray());
            default -> sites;
        };
    }

    @ParameterizedTest
    @EnumSource
    void cellsFillTheBoxAndAreThoseOfTheGeneralCutter(Filling filling) {
        Random random = new Random(Family.SEED * 31 + filling.name().hashCode());
        for (int round = 0; round < 24; round++) {
            int dimension = round % 8 == 0 ? 1 : 2 + round % 2;
            int order = round % 3 == 2 ? 2 + random.nextInt(dimension == 3 ? 1 : 3) : 1;
            int count = order + random.nextInt(order > 1 ? 5 : random.nextBoolean() ? 3 : 40);
            Box box = box(dimension, random);
            Sites sites = sites(filling, box, count, random);
            try {
                check(Diagram.builder(sites).order(order), box, random);
            } catch (AssertionError | RuntimeException e) {
                throw new AssertionError(
                        "round %d, order %d in %s of %s: %s %s"
                                .formatted(
                                        round,
                                        order,
                                        box,
                                        sites,
                                        Arrays.toString(sites.coordinates),
                                        Arrays.toString(sites.parameters)),
                        e);
            }
        }
    }

    private static void check(Diagram.Builder builder, Box box, Random random) {
        Tiling tiling = builder.build(box);
        assertThat(tiling.tiles().stream().mapToDouble(Tile::measure).sum())
                .isCloseTo(box.measure(), within(1e-10 * box.measure()));
        builder.tuned = false;
        Tiling general = builder.build(box);
        assertThat(general.tileCount()).isEqualTo(tiling.tileCount());
        for (Tile tile : tiling.tiles()) {
            Tile twin = general.tile(tile.index());
            assertThat(tile.measure()).isCloseTo(twin.measure(), within(1e-10 * twin.measure()));
            assertThat(facets(tile)).isEqualTo(facets(twin));
            assertThat(tile.cell().isEmpty()).isEqualTo(twin.isEmpty());
            assertThat(tile.cell().neighbors()).isEqualTo(twin.neighbors());
            assertThat(tile.cell().vertices())
                    .containsExactlyInAnyOrderElementsOf(twin.cell().vertices());
        }
        long euler = 0;
        for (int j = 0; j <= box.dimension(); j++) {
            assertThat(tiling.diagram().faceCount(j))
                    .isEqualTo(general.diagram().faceCount(j));
            euler = general.diagram().faceCount(j) - euler;
        }
        if (IntStream.range(0, box.dimension()).allMatch(box::isPeriodic)) {
            assertThat(euler).isZero();
        }
        if (tiling.diagram().order() == 1 && !box.isTilted()) {
            double[] point = IntStream.range(0, box.dimension())
                    .mapToDouble(axis -> box.min(axis) + (box.max(axis) - box.min(axis)) * random.nextDouble(-3, 4))
                    .toArray();
            assertThat(tiling.diagram().locate(point).index())
                    .isEqualTo(nearest(tiling.diagram().sites(), box, point));
        }
    }

    private static List<String> facets(Tile tile) {
        return tile.facets().stream()
                .map(facet ->
                        facet.neighbor().orElse(-1) + " " + facet.wall().orElse(-1) + " " + facet.vertices().length)
                .sorted()
                .toList();
    }

    /** In an upright box, the nearest image of a site is the nearest along each axis. */
    private static int nearest(Sites sites, Box box, double[] point) {
        List<BigDecimal> powers = new ArrayList<>();
        for (int site = 0; site < sites.size(); site++) {
            BigDecimal power = sites.hasRadii()
                    ? new BigDecimal(sites.radius(site)).pow(2).negate()
                    : new BigDecimal(sites.hasWeights() ? -sites.weight(site) : 0);
            for (int axis = 0; axis < point.length; axis++) {
                BigDecimal period = new BigDecimal(box.max(axis)).subtract(new BigDecimal(box.min(axis)));
                BigDecimal gap = new BigDecimal(point[axis])
                        .subtract(new BigDecimal(sites.coordinate(site, axis)))
                        .abs();
                BigDecimal rest = gap.remainder(period);
                power = power.add((box.isPeriodic(axis) ? rest.min(period.subtract(rest)) : gap).pow(2));
            }
            powers.add(power);
        }
        return IntStream.range(0, sites.size())
                .boxed()
                .min(Comparator.comparing(powers::get))
                .orElseThrow();
    }

    /** Enough sites for several parts and several rounds of images, around a vacuum and one large grain. */
    @Test
    void aLargeDiagramDoesNotDependOnTheThreads() {
        Random random = new Random(Family.SEED);
        Sites sites = Sites.of(3, random.doubles(3 * 20_000, -7, 7).toArray())
                .withRadii(IntStream.range(0, 20_000)
                        .mapToDouble(i -> i == 9 ? 4 : 0.2 * random.nextDouble())
                        .toArray());
        Box box = Box.of(0, 0, 0, 30, 14, 50).withPeriodic(true, true, true);
        List<Tile> alone =
                List.copyOf(Diagram.builder(sites).threads(1).build(box).tiles());
        List<Tile> together = Diagram.builder(sites).threads(4).build(box).tiles();
        assertThat(alone.stream().mapToDouble(Tile::measure).sum()).isCloseTo(box.measure(), within(1e-7));
        assertThat(alone)
                .allMatch(tile -> tile.measure() == together.get(tile.index()).measure());
    }
}
