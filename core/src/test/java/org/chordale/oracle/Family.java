package org.chordale.oracle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import org.chordale.Sites;

/** The kinds of input that break other tools. */
public enum Family {
    UNIFORM,
    GRID,
    DECIMAL_GRID,
    ROTATED_GRID,
    FAR_ROTATED_GRID,
    LATTICE_WITH_DUPLICATES,
    ROUNDED_CIRCLE,
    EXACT_CIRCLE,
    WHEEL,
    LINE,
    ROUNDED_LINE,
    LINE_AND_A_POINT,
    FEW_PLACES,
    ULPS_APART,
    LARGE_OFFSET,
    TINY,
    HUGE,
    MIXED_MAGNITUDES,
    EDGE_OF_RANGE;

    /** How the sites are weighted. */
    public enum Load {
        NONE,
        SMALL_INTEGERS,
        LIGHT,
        HEAVY,
        ONE_DOMINANT,
        RADII,
        FLAT_LIFT;

        public static Load any(Random random) {
            return List.of(values()).get(random.nextInt(values().length));
        }
    }

    /** The seed of every property test; {@code mvn verify -Dproperty.seed=N} tries another. */
    public static final long SEED = Long.getLong("property.seed", 0);

    public Sites sites(int count, Load load, Random random) {
        IntFunction<double[]> source = source(count, random);
        List<double[]> points = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            points.add(source.apply(i));
        }
        if (random.nextBoolean()) {
            Collections.shuffle(points, random);
        }
        return weigh(Sites.of(2, points.stream().flatMapToDouble(Arrays::stream).toArray()), load, random);
    }

    private IntFunction<double[]> source(int count, Random random) {
        int side = (int) Math.ceil(Math.sqrt(count));
        double angle = random.nextDouble() * Math.PI;
        int dx = random.nextInt(3);
        int dy = dx == 0 ? 1 : random.nextInt(5) - 2;
        long places = random.nextLong();
        int placeCount = 1 + random.nextInt(4);
        return i -> {
            int column = i % side;
            int row = i / side;
            int step = random.nextInt(count + 2);
            double turn = 2 * Math.PI * i / count;
            return switch (this) {
                case UNIFORM -> point(random.nextDouble(), random.nextDouble());
                case GRID -> point(column, row);
                case DECIMAL_GRID -> point(6.6 + 0.1 * column, 53.5 + 0.1 * row);
                case ROTATED_GRID -> rotated(column, row, angle, 0);
                case FAR_ROTATED_GRID -> rotated(column, row, angle, 1024 - side / 2.0);
                case LATTICE_WITH_DUPLICATES -> point(random.nextInt(side + 1), random.nextInt(side + 1));
                case ROUNDED_CIRCLE -> point(3 * dx + Math.cos(turn), dy + Math.sin(turn));
                case EXACT_CIRCLE -> onIntegerCircle(random);
                case WHEEL -> i < 2 ? point(0, 0.01 * i * dx) : point(Math.cos(turn), Math.sin(turn));
                case LINE -> point(1 + dx * step, dy * step);
                case ROUNDED_LINE -> rotated(step, 0, angle, dx);
                case LINE_AND_A_POINT -> i == 0 ? point(-1, 7) : point(1 + dx * step, dy * step);
                case FEW_PLACES -> {
                    Random place = new Random(places + 977L * random.nextInt(placeCount));
                    yield point(place.nextInt(1000) / 7.0, place.nextInt(1000) / 7.0);
                }
                case ULPS_APART ->
                    point(nudged(1 + random.nextInt(dx + 1), random), nudged(2 + random.nextInt(dx + 1), random));
                case LARGE_OFFSET -> point(1e7 + random.nextInt(9) * 1e-3, 5e6 + random.nextInt(9) * 1e-3);
                case TINY -> point(1e-120 * random.nextInt(6), 1e-120 * random.nextInt(6));
                case HUGE -> point(1e120 * random.nextInt(6), 1e120 * random.nextInt(6));
                case MIXED_MAGNITUDES -> point(anyMagnitude(random), anyMagnitude(random));
                case EDGE_OF_RANGE -> point(extreme(dx, random), extreme(dx, random));
            };
        };
    }

    private static double[] point(double x, double y) {
        return new double[] {x, y};
    }

    private static double[] rotated(double x, double y, double angle, double offset) {
        return point(
                offset + x * Math.cos(angle) - y * Math.sin(angle), offset + x * Math.sin(angle) + y * Math.cos(angle));
    }

    /** One of the 36 integer points at distance 65 from the origin. */
    private static double[] onIntegerCircle(Random random) {
        int[] legs = {0, 16, 25, 33, 39, 52, 56, 60, 63, 65};
        int i = random.nextInt(legs.length);
        return point(signed(legs[i], random), signed(legs[legs.length - 1 - i], random));
    }

    private static double nudged(double value, Random random) {
        return value + Math.ulp(value) * (random.nextInt(7) - 3);
    }

    private static double anyMagnitude(Random random) {
        return signed(random.nextInt(4) * Math.pow(10, 60 * (random.nextInt(5) - 2)), random);
    }

    private static double extreme(int kind, Random random) {
        boolean small = kind == 0 || (kind == 1 && random.nextBoolean());
        return signed(random.nextInt(5) * (small ? Double.MIN_VALUE : Double.MAX_VALUE / 4), random);
    }

    private static double signed(double value, Random random) {
        return random.nextBoolean() ? value : -value;
    }

    static Sites weigh(Sites sites, Load load, Random random) {
        double extent = 0;
        for (int site = 0; site < sites.size(); site++) {
            for (int axis = 0; axis < sites.dimension(); axis++) {
                extent = Math.max(extent, Math.abs(sites.coordinate(site, axis) - sites.coordinate(0, axis)));
            }
        }
        extent = Math.min(extent, Double.MAX_VALUE);
        double[] values = new double[sites.size()];
        for (int site = 0; site < values.length; site++) {
            double squared = Arrays.stream(sites.point(site)).map(x -> x * x).sum();
            double value =
                    switch (load) {
                        case NONE -> 0;
                        case SMALL_INTEGERS -> random.nextInt(5) - 2;
                        case LIGHT -> random.nextDouble() * extent * extent / values.length;
                        case HEAVY -> random.nextDouble() * extent * extent * 3;
                        case ONE_DOMINANT -> site == values.length / 2 ? 100 * extent * extent : 0;
                        case RADII -> random.nextInt(4) * (extent / 10);
                        case FLAT_LIFT -> squared - (random.nextInt(4) == 0 ? 1 : 0);
                    };
            values[site] = Double.isFinite(value) ? value : Double.MAX_VALUE * random.nextDouble();
        }
        return load == Load.NONE ? sites : load == Load.RADII ? sites.withRadii(values) : sites.withWeights(values);
    }
}
