package org.chordale.optimize;

import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.chordale.Progress;
import org.chordale.Sites;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.Vectors;
import org.chordale.internal.support.Workers;
import org.chordale.search.NearestIndex;

/**
 * Finds weights that give each site its share of some points. It solves a {@link Transport} in doubles, rounds it, and
 * then counts the points by the exact query. Only a result that passes that count is returned. The sites stay in the
 * order of the input, since that breaks ties.
 */
final class DemandBalancer {
    /** The promise: so many times the heaviest point. */
    private static final double ALLOWED_ERROR = 3;

    /** How far the sites are moved in each trial, as a share of the extent of the demand. */
    private static final double[] NUDGES = {0, 0x1p-30, 0x1p-24, 0x1p-18};

    /** How often the shares are corrected for points that lie beyond the reach of weights on the sphere. */
    private static final int CORRECTIONS = 12;

    private final TransportCost cost;
    private final Workers workers;
    private final Progress progress;

    /** The distinct points of the domain that have demand, and how much. */
    private final double[] points;

    private final double[] amounts;
    private final PointMasses masses;
    private final int pointsOutside;

    DemandBalancer(CellMeasures domain, Sites demand, double[] given, Progress progress) {
        this.cost = domain.cost;
        this.workers = domain.workers;
        this.progress = progress;
        boolean[] isInside = new boolean[given.length];
        workers.forRanges(given.length, (from, to) -> {
            for (int point = from; point < to; point++) {
                isInside[point] = domain.contains(demand.point(point));
            }
        });
        int[] first = DuplicateCheck.firstEquals(demand);
        double[] sums = new double[given.length];
        int outside = 0;
        for (int point = 0; point < given.length; point++) {
            sums[first[point]] += isInside[point] ? given[point] : 0;
            outside += isInside[point] ? 0 : 1;
        }
        pointsOutside = outside;
        int[] kept = IntArrays.where(sums.length, point -> sums[point] > 0);
        if (kept.length == 0) {
            throw new IllegalArgumentException("there is no demand to share out: of its " + given.length + " points, "
                    + outside + " lie outside the domain, and " + (given.length - outside) + " have a weight of 0");
        }
        points = Fit.coordinates(demand, kept);
        amounts = Vectors.of(kept.length, point -> sums[kept[point]]);
        masses = PointMasses.of(cost, cost.placesOf(points), amounts);
        if (!Double.isFinite(masses.total())) {
            throw new IllegalArgumentException("the sum of the demand is too large for a double; scale it down");
        }
    }

    /** The shares add up to 1. */
    Fit run(double[] sites, double[] shares) {
        Transport transport = Transport.solve(
                masses, cost.placesOf(sites), shares, workers, done -> progress.update("sharing out", done));
        SplittableRandom random = new SplittableRandom(0);
        double leastError = Double.POSITIVE_INFINITY;
        int corrections = exceedsReach(transport) ? CORRECTIONS : 0;
        int trials = 0;
        for (double share : NUDGES) {
            double nudge = share * extent();
            double[] moved = nudge == 0 ? sites : nudged(sites, nudge, random);
            double[] aims = shares;
            for (int round = 0; round <= corrections; round++, trials++) {
                if (trials > 0) {
                    transport = Transport.resume(masses, cost.placesOf(moved), aims, transport.potentials, workers);
                }
                Sites weighted = cost.sites(moved, TransportRounding.potentials(transport, workers));
                Districts districts = counted(weighted, shares, nudge);
                double error = districts.largestError(districts::share);
                if (districts.largestError(site -> districts.heaviestPoint()) <= ALLOWED_ERROR) {
                    return new Fit(weighted, trials + 1, error, districts);
                }
                leastError = Math.min(leastError, error);
                aims = corrected(aims, districts);
            }
        }
        throw new NotConvergedException(
                String.format(
                        Locale.ROOT,
                        "no weights were found that meet each share to within three times the heaviest point;"
                                + " the best missed one by %.3g%%",
                        100 * leastError),
                trials,
                leastError);
    }

    private boolean exceedsReach(Transport transport) {
        return cost.isOnSphere()
                && IntStream.range(0, masses.size())
                        .anyMatch(point -> transport
                                .sitesOf(point)
                                .anyMatch(site -> transport.cost(site, point) > TransportCost.GREATEST));
    }

    private double extent() {
        int dimension = cost.dimension();
        double extent = 0;
        for (int at = dimension; at < points.length; at++) {
            extent = Math.max(extent, Math.abs(points[at] - points[at % dimension]));
        }
        return extent;
    }

    /** On the sphere a coordinate moves the other way if it would leave its range. */
    private double[] nudged(double[] sites, double nudge, SplittableRandom random) {
        return Vectors.of(sites.length, at -> {
            double move = random.nextDouble(-nudge, nudge);
            boolean leaves = cost.isOnSphere() && Math.abs(sites[at] + move) > (at % 2 == 0 ? 360 : 90);
            return sites[at] + (leaves ? -move : move);
        });
    }

    /** What to ask of the transport next: less for a site that got too much. */
    private double[] corrected(double[] aims, Districts districts) {
        double total = masses.total();
        double[] next = Vectors.of(
                aims.length,
                site -> Math.max(
                        aims[site] / 2, aims[site] + (districts.share(site) - districts.demand(site)) / total));
        double sum = Arrays.stream(next).sum();
        return Vectors.of(next.length, site -> next[site] / sum);
    }

    private Districts counted(Sites weighted, double[] shares, double nudge) {
        int[] nearest = NearestIndex.builder(weighted)
                .threads(workers.threads())
                .build()
                .nearestOfEach(points, 1);
        double[] demands = new double[shares.length];
        for (int point = 0; point < nearest.length; point++) {
            demands[nearest[point]] += amounts[point];
        }
        double total = masses.total();
        return new Districts(
                demands,
                Vectors.of(shares.length, site -> total * shares[site]),
                Arrays.stream(amounts).max().orElseThrow(),
                pointsOutside,
                nudge);
    }
}
