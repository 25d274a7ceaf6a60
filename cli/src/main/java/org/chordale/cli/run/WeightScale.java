package org.chordale.cli.run;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.chordale.Metric;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.io.sites.SiteSample;

/**
 * Warns of weights in the wrong unit. A power weight is a squared length, so a population among sites that are
 * kilometres apart gives what looks like a weighted diagram, and is the plain one.
 */
final class WeightScale {
    /** The share of the distance between neighbors by which an edge has to move to be seen. */
    private static final double LEAST_SHIFT = 0.01;

    private static final int SAMPLE = 15;

    private WeightScale() {}

    /** For sites in the working system. */
    static Optional<String> warning(Sites sites, Metric metric) {
        if (sites.size() < 2
                || sites.space() == Space.TWO_SIDED
                || !(metric == Metric.POWER || metric == Metric.ADDITIVE)) {
            return Optional.empty();
        }
        boolean isPower = metric == Metric.POWER;
        DoubleSummaryStatistics weights = IntStream.range(0, sites.size())
                .mapToDouble(
                        site -> sites.hasRadii() ? Math.pow(sites.radius(site), isPower ? 2 : 1) : sites.weight(site))
                .summaryStatistics();
        // Atoms may well have almost the same radii, so those are suspect only if they are small themselves.
        double gap = weights.getMax() - (sites.hasRadii() ? 0 : weights.getMin());
        double spacing = spacing(sites);
        double shift = gap / spacing / (isPower ? 2 * spacing : 2);
        if (!(shift < LEAST_SHIFT && spacing < Double.POSITIVE_INFINITY)) {
            return Optional.empty();
        }
        String unit = sites.space() == Space.SPHERE ? "in metres" : "in the unit of the coordinates";
        return Optional.of(String.format(
                Locale.ROOT,
                "warning: the %s too small to matter: they move a typical edge by at most %.2g%% of the distance between"
                        + " its sites. %s %s; scale them, or give --metric multiplicative, which goes by their ratios",
                sites.hasRadii() ? "radii are" : "weights differ by amounts",
                100 * shift,
                isPower && !sites.hasRadii() ? "A power weight is the square of a length" : "Each is a length",
                unit));
    }

    /** The median distance to the nearest other place, over a few sites. On the sphere it is a chord, in metres. */
    private static double spacing(Sites sites) {
        boolean onSphere = sites.space() == Space.SPHERE;
        IntFunction<double[]> place = onSphere ? sites::unitVector : sites::point;
        double[][] sample = SiteSample.of(sites, SAMPLE).mapToObj(place).toArray(double[][]::new);
        double[] nearest = new double[sample.length];
        Arrays.fill(nearest, Double.POSITIVE_INFINITY);
        for (int site = 0; site < sites.size(); site++) {
            double[] other = place.apply(site);
            for (int i = 0; i < sample.length; i++) {
                double squared = 0;
                for (int axis = 0; axis < other.length; axis++) {
                    squared += (other[axis] - sample[i][axis]) * (other[axis] - sample[i][axis]);
                }
                nearest[i] = squared > 0 && squared < nearest[i] ? squared : nearest[i];
            }
        }
        Arrays.sort(nearest);
        return Math.sqrt(nearest[(nearest.length - 1) / 2]) * (onSphere ? Sites.EARTH_RADIUS : 1);
    }
}
