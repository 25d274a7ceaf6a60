package org.chordale.oracle;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.chordale.Sites;

/** The kinds of longitudes and latitudes that break other tools. */
public enum GlobeFamily {
    UNIFORM,
    TOWN,
    MILLIMETRES,
    ULPS_APART,
    GRATICULE,
    FINE_GRATICULE,
    FIFTEEN_DEGREES,
    EQUATOR,
    PARALLEL,
    MERIDIAN,
    ROUNDED_CIRCLE,
    POLES_AND_DATE_LINE,
    NEAR_A_POLE,
    FEW_PLACES;

    /** A third of the weighted sites have no radius, and some have one that hides others. */
    public Sites sites(int count, boolean weighted, Random random) {
        double[] degrees = IntStream.range(0, count)
                .mapToObj(i -> point(i, count, random))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        double unit =
                this == TOWN || this == FINE_GRATICULE ? 500 : this == MILLIMETRES || this == ULPS_APART ? 1e-3 : 2e6;
        Sites sites = Sites.onSphere(degrees);
        return weighted
                ? sites.withRadii(
                        random.ints(count, 0, 3).mapToDouble(i -> i * unit).toArray())
                : sites;
    }

    private double[] point(int i, int count, Random random) {
        int side = (int) Math.ceil(Math.sqrt(count));
        int row = i / side;
        double turn = 2 * Math.PI * i / count;
        return switch (this) {
            case UNIFORM -> at(random.nextDouble(-180, 180), Math.toDegrees(Math.asin(random.nextDouble(-1, 1))));
            case TOWN -> at(8.5 + random.nextDouble(0.02), 47.3 + random.nextDouble(0.02));
            case MILLIMETRES -> at(179.99999995 + random.nextDouble(1e-7), -16 + random.nextDouble(1e-7));
            case ULPS_APART -> at(30 + random.nextInt(4) * Math.ulp(30.0), 60 + random.nextInt(4) * Math.ulp(60.0));
            case GRATICULE -> at(-180 + 360.0 / side * (i % side), -90 + 180.0 * (row + 0.5) / side);
            case FINE_GRATICULE -> at(6.6 + 0.01 * (i % side), 53.5 + 0.01 * row);
            case FIFTEEN_DEGREES ->
                at(
                        15 * random.nextInt(-6, 7) * random.nextInt(1, 4),
                        15 * random.nextInt(-3, 4) * random.nextInt(1, 3));
            case EQUATOR -> at(30 * random.nextInt(-6, 7), 0);
            case PARALLEL -> at(random.nextInt(-180, 180), 47.1);
            case MERIDIAN -> at(random.nextBoolean() ? 12.5 : -167.5, 10 * random.nextInt(-9, 10));
            case ROUNDED_CIRCLE ->
                at(
                        Math.toDegrees(Math.atan2(Math.cos(turn), 2)),
                        Math.toDegrees(Math.asin(Math.sin(turn) / Math.sqrt(5))));
            case POLES_AND_DATE_LINE -> at(90 * random.nextInt(-3, 4), 45 * random.nextInt(-2, 3));
            case NEAR_A_POLE -> at(random.nextDouble(-180, 180), 90 - random.nextInt(3) * random.nextDouble(1e-3));
            case FEW_PLACES -> at(random.nextInt(2) * 180, count % 2 * 20 * random.nextInt(2));
        };
    }

    private static double[] at(double longitude, double latitude) {
        return new double[] {longitude, latitude};
    }
}
