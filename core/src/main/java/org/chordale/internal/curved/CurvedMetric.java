package org.chordale.internal.curved;

import java.util.stream.IntStream;
import org.chordale.internal.index.DistanceComparator;
import org.chordale.internal.sites.Lifting;
import org.chordale.internal.sites.Ranking;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.support.Workers;

/**
 * A metric whose diagram is the section of a power diagram one dimension up with a {@link Quadric}. Each constant says
 * how its sites are lifted, how their distances are compared, and in which frame a cell is cut.
 */
public enum CurvedMetric {
    /** The weight w is the last coordinate, and the height is |p|² - w². Space is lifted to a cone. */
    ADDITIVE {
        @Override
        public DistanceComparator distances(StoredSites given) {
            return new AdditiveDistance(given);
        }

        @Override
        StoredSites lift(StoredSites given, int[] rows, int only, Ranking ranking, Workers workers) {
            int[] kept = only >= 0
                    ? NestedSpheres.candidatesOf(only, given, ranking)
                    : NestedSpheres.outermost(given, rows, ranking, workers);
            return given.select(kept).withWeightAxis(new Lifting(-1, false), 0);
        }

        @Override
        CurvedFrame newFrame(StoredSites lifted, int bitSpan, Ranking ranking) {
            return new CurvedFrame(lifted, bitSpan, ranking);
        }

        @Override
        double floor(StoredSites given) {
            return 0;
        }
    },

    /** The last coordinate is the squared weight, and the height is |p|². Space is lifted to a paraboloid. */
    MULTIPLICATIVE {
        @Override
        public DistanceComparator distances(StoredSites given) {
            return new MultiplicativeDistance(given);
        }

        @Override
        StoredSites lift(StoredSites given, int[] rows, int only, Ranking ranking, Workers workers) {
            return given.select(rows).withWeightAxis(new Lifting(0, true), weightScale(given));
        }

        @Override
        CurvedFrame newFrame(StoredSites lifted, int bitSpan, Ranking ranking) {
            return new MultiplicativeFrame(lifted, bitSpan, ranking);
        }

        /**
         * Strictly below the paraboloid: a floor that touched it would split an arc through that point, in one of the
         * arc's cells only.
         */
        @Override
        double floor(StoredSites given) {
            return -0.137 * spacing(given);
        }
    };

    /** Compares the distances of weighted sites, which are given in input order. */
    public abstract DistanceComparator distances(StoredSites given);

    /**
     * The sites one dimension up, less any that can have no cell.
     *
     * @param rows all rows, in the order in which they are to be stored
     * @param only the one row whose cell is wanted, or -1 for all
     */
    abstract StoredSites lift(StoredSites given, int[] rows, int only, Ranking ranking, Workers workers);

    abstract CurvedFrame newFrame(StoredSites lifted, int bitSpan, Ranking ranking);

    /** The last coordinate at which lifted cells are cut off from below. No point of the quadric is lower. */
    abstract double floor(StoredSites given);

    /** A rough distance between neighbors, which is above 0. */
    private static double spacing(StoredSites given) {
        int count = given.size();
        double spacing = Math.sqrt(given.squaredDistance(0, count / 2) + given.squaredDistance(count / 3, count - 1))
                * Math.pow(count, -1.0 / given.dimension());
        return spacing > 0 && Double.isFinite(spacing) ? spacing : 1;
    }

    /**
     * The power of two by which to scale the weights, so that their squares are about the sites' spacing, which suits
     * the filters.
     */
    private static int weightScale(StoredSites given) {
        double weight = IntStream.range(0, given.size())
                .mapToDouble(given::parameter)
                .map(Math::log)
                .average()
                .orElseThrow();
        return (int) ((Math.log(spacing(given)) / 2 - weight) / Math.log(2));
    }
}
