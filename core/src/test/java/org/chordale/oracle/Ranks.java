package org.chordale.oracle;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.chordale.Metric;
import org.chordale.Sites;

/** How sites rank at a point, from the definitions, in decimals of 700 digits; those are exact but for square roots. */
public final class Ranks {
    private static final MathContext DIGITS = new MathContext(700);

    private Ranks() {}

    public static BigDecimal squared(double[] a, double[] b) {
        return IntStream.range(0, a.length)
                .mapToObj(
                        i -> new BigDecimal(a[i]).subtract(new BigDecimal(b[i])).pow(2))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    /** A number for each site that rises with its distance. */
    public static List<BigDecimal> keys(Sites sites, Metric metric, double[] point) {
        return IntStream.range(0, sites.size())
                .mapToObj(site -> {
                    BigDecimal squared = squared(sites.point(site), point);
                    BigDecimal weight = new BigDecimal(
                            sites.hasRadii() ? sites.radius(site) : sites.hasWeights() ? sites.weight(site) : 1);
                    return switch (metric) {
                        case EUCLIDEAN -> squared;
                        case POWER -> squared.subtract(sites.hasRadii() ? weight.pow(2) : weight);
                        case MULTIPLICATIVE -> squared.divide(weight.pow(2), DIGITS);
                        case ADDITIVE -> squared.sqrt(DIGITS).subtract(weight);
                    };
                })
                .toList();
    }

    /** The first k sites, and all that tie with the last. A sign of -1 starts from the farthest. */
    public static int[] withTies(List<BigDecimal> keys, int k, int sign) {
        List<Integer> sorted = IntStream.range(0, keys.size())
                .boxed()
                .sorted((a, b) -> sign * keys.get(a).compareTo(keys.get(b)))
                .toList();
        return sorted.stream()
                .filter(site -> sign * keys.get(site).compareTo(keys.get(sorted.get(k - 1))) <= 0)
                .mapToInt(site -> site)
                .toArray();
    }

    /** All subsets of a size, each rising, in dictionary order. */
    public static List<int[]> subsets(int count, int size) {
        return IntStream.range(0, 1 << count)
                .filter(mask -> Integer.bitCount(mask) == size)
                .mapToObj(mask -> BitSet.valueOf(new long[] {mask}).stream().toArray())
                .sorted(Arrays::compare)
                .toList();
    }

    /** Sites, the middles of pairs of them, and points beyond them: the places where ties are. */
    public static double[] probe(Sites sites, Random random) {
        double[] a = sites.point(random.nextInt(sites.size()));
        double[] b = sites.point(random.nextInt(sites.size()));
        double share = new double[] {0, 0.5, 0.5, 0.5, 4, random.nextDouble()}[random.nextInt(6)];
        double[] point = IntStream.range(0, a.length)
                .mapToDouble(i -> (1 - share) * a[i] + share * b[i])
                .toArray();
        return Arrays.stream(point).allMatch(Double::isFinite) ? point : a;
    }
}
