package org.chordale.subset;

import java.util.Arrays;
import java.util.Objects;
import org.chordale.Sites;
import org.chordale.internal.facade.Arguments;
import org.chordale.internal.facade.JobSupervisor;
import org.chordale.internal.number.Exact;
import org.chordale.internal.query.BestSubset;
import org.chordale.internal.query.LeastDiameter;
import org.chordale.internal.query.LeastVariance;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.support.Workers;

/**
 * The k of some points that lie closest together, by variance or by diameter, after Imai and Katoh. It is the exact
 * optimum, for any k and also if there are duplicates. Weights are ignored. The result does not depend on the number of
 * threads.
 */
public final class Cluster {
    /** What makes a set tight. */
    public enum Criterion {
        /**
         * The sum of the squared distances from the centroid, in any dimension. Of equally good sets, the one whose
         * sorted numbers come first in dictionary order is chosen.
         */
        VARIANCE,
        /**
         * The greatest distance between two of the points, on a line or in the plane. Of equally good sets any one is
         * chosen, but the same on every run.
         */
        DIAMETER
    }

    private final int[] sites;
    private final double value;

    private Cluster(int[] sites, double value) {
        this.sites = sites;
        this.value = value;
    }

    /** As {@link #tightest(Sites, int, Criterion, int)}, on all cores. */
    public static Cluster tightest(Sites sites, int k, Criterion criterion) {
        return tightest(sites, k, criterion, Runtime.getRuntime().availableProcessors());
    }

    /**
     * Finds the tightest k points, on up to the given number of threads. In the plane that takes about O(n log n) time,
     * and up to O(nk) on a grid or if very many sets are nearly as good. The time for the variance grows exponentially
     * with the dimension.
     *
     * @throws IllegalArgumentException if the points are not in flat space, if k is not from 1 to their number, if the
     *     diameter is asked for in more than two dimensions, or if {@code threads} is below 1
     * @throws org.chordale.TooLargeException if the search would not fit the heap
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    public static Cluster tightest(Sites sites, int k, Criterion criterion, int threads) {
        Arguments.requireFlat(sites, "a cluster");
        Arguments.count(k, sites);
        Objects.requireNonNull(criterion, "criterion");
        if (criterion == Criterion.DIAMETER && sites.dimension() > 2) {
            throw new IllegalArgumentException("the least diameter is found in the plane only, but these are " + sites);
        }
        Workers workers = Arguments.workers(threads);
        StoredSites stored = Arguments.stored(sites, false);
        return JobSupervisor.run("the tightest " + k + " of " + sites, (stage, fraction) -> {}, monitor -> {
            if (criterion == Criterion.VARIANCE) {
                BestSubset best = LeastVariance.of(stored, k, workers, monitor);
                return new Cluster(best.rows(), best.cost().over(Exact.of(k)));
            }
            BestSubset best =
                    LeastDiameter.of(sites.dimension() == 1 ? stored.onFirstAxis() : stored, k, workers, monitor);
            // The square is scaled for its root, since it may lie beyond the range of doubles.
            int half = best.cost().signum() == 0 ? 0 : best.cost().exponent() / 2;
            return new Cluster(best.rows(), Math.scalb(Math.sqrt(best.cost().over(Exact.ONE, -2 * half)), half));
        });
    }

    /** The numbers of the k points, in rising order, in O(k) time. */
    public int[] sites() {
        return sites.clone();
    }

    /** Their variance or their diameter, rounded, in constant time. */
    public double value() {
        return value;
    }

    @Override
    public String toString() {
        return "Cluster of sites " + Arrays.toString(sites) + ": " + value;
    }
}
