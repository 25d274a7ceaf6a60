package org.chordale.bench;

import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.chordale.Sites;

/** The distributions of sites that are measured. Each is seeded, so runs are comparable. */
enum Distribution {
    UNIFORM,
    /** Uniform, with weights up to the square of the mean spacing. */
    WEIGHTED,
    GRID,
    DECIMAL_GRID,
    ROTATED_GRID,
    /** A hundred Gaussian clusters whose widths span six orders of magnitude. */
    CLUSTERS,
    /** Exactly collinear. */
    LINE,
    /** A slanted line, rounded to doubles. */
    ROUNDED_LINE,
    CIRCLE;

    Sites sites(int count) {
        Random random = new Random(count);
        int side = (int) Math.ceil(Math.sqrt(count));
        double[] xy = new double[2 * count];
        for (int i = 0; i < count; i++) {
            int column = i % side;
            int row = i / side;
            double t = random.nextDouble();
            double[] point =
                    switch (this) {
                        case UNIFORM, WEIGHTED -> new double[] {t, random.nextDouble()};
                        case GRID -> new double[] {column, row};
                        case DECIMAL_GRID -> new double[] {0.1 * column, 0.1 * row};
                        case ROTATED_GRID -> new double[] {0.8 * column - 0.6 * row, 0.6 * column + 0.8 * row};
                        case CLUSTERS -> inCluster(random.nextInt(100), random);
                        case LINE -> new double[] {t, 2 * t};
                        case ROUNDED_LINE -> new double[] {t, 0.3 * t + 0.1};
                        case CIRCLE -> new double[] {Math.cos(2 * Math.PI * t), Math.sin(2 * Math.PI * t)};
                    };
            System.arraycopy(point, 0, xy, 2 * i, 2);
        }
        Sites sites = Sites.of(2, xy);
        return this == WEIGHTED
                ? sites.withWeights(random.doubles(count, 0, 1.0 / count).toArray())
                : sites;
    }

    static Sites uniform(int dimension, int count) {
        return Sites.of(
                dimension, new Random(count).doubles((long) dimension * count).toArray());
    }

    /** Uniform on the sphere. */
    static Sites onSphere(int count) {
        Random random = new Random(count);
        return Sites.onSphere(IntStream.range(0, 2 * count)
                .mapToDouble(i ->
                        i % 2 == 0 ? random.nextDouble(-180, 180) : Math.toDegrees(Math.asin(random.nextDouble(-1, 1))))
                .toArray());
    }

    private static double[] inCluster(int cluster, Random random) {
        double width = Math.pow(10, -2 - 0.06 * cluster);
        return new double[] {
            cluster * 0.7548776662 % 1 + width * random.nextGaussian(),
            cluster * 0.5698402910 % 1 + width * random.nextGaussian()
        };
    }

    String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
