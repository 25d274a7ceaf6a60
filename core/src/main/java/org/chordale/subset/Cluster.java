package org.chordale.subset;

import java.util.Arrays;
import java.util.Objects;
import org.chordale.Diagram;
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
 * The tightest k of some points, after Imai and Katoh. It is the true optimum, for any k and with duplicates; weights
 * are ignored. The result does not depend on the number of threads.
 */
public final class Cluster {
    /** What makes a set tight. */
    public enum Criterion {
        /**
         * The sum of the squared distances from the centroid, in any dimension. Of equal sets, the rows that come first
         * win.
         */
        VARIANCE,
        /** The greatest distance of two points, in the plane. */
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
     * Searches on up to so many threads. In the plane that takes about O(n log n) time unless very many sets are nearly
     * as good, and the diameter another O(k⁴) or so. The variance grows exponentially with the dimension.
     *
     * @throws IllegalArgumentException unless the points are in flat space, and for the diameter in the plane, and k is
     *     from 1 to their number; or if there are fewer threads than 1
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
                BestSubset best = LeastVariance.of(stored, k, Cluster::cells, workers, monitor);
                return new Cluster(best.rows(), best.exact().over(Exact.of(k)));
            }
            BestSubset best =
                    LeastDiameter.of(sites.dimension() == 1 ? stored.onFirstAxis() : stored, k, workers, monitor);
            int half = best.exact().signum() == 0 ? 0 : best.exact().exponent() / 2;
            return new Cluster(best.rows(), Math.scalb(Math.sqrt(best.exact().over(Exact.ONE, -2 * half)), half));
        });
    }

    private static LeastVariance.Cells cells(StoredSites some, int order) {
        Diagram diagram = Diagram.builder(Sites.of(some.dimension(), some.coordinates()))
                .order(order)
                .threads(1)
                .build();
        return new LeastVariance.Cells() {

            @Override
            public int[] sitesOf(int cell) {
                return diagram.cell(cell).sites();
            }

            @Override
            public int[] neighborsOf(int cell) {
                return diagram.cell(cell).neighbors();
            }
        };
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
