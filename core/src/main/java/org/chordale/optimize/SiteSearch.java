package org.chordale.optimize;

import org.chordale.optimize.NestedDissection.Front;

/** Fits polygons without weights and with them, chooses between the two, and says how much misfit noise explains. */
final class SiteSearch {
    /** The tolerance in median widths: as a rule, at most for rounded and for unshared vertices, and at T-junctions. */
    private static final double USUAL_SHARE = 0.02;

    private static final double ROUNDED_SHARE = 0.2;
    private static final double UNSHARED_SHARE = 0.1;
    private static final double FORCED_SHARE = 0.002;

    private static final double UNKNOWN = Double.POSITIVE_INFINITY;

    private record Candidate(Misfit misfit, double error, double freeError, boolean isForced) {
        static Candidate of(BisectorFit fit) {
            Misfit misfit = fit.finish();
            return new Candidate(misfit, fit.error(), fit.freeError(), fit.isWeighted() && fit.hasForcedSites());
        }

        double greatest() {
            return misfit.greatest;
        }
    }

    private static final int FEWEST_ROUNDED = 30;

    final Misfit best;
    final double tolerance;

    private final PolygonSet polygons;
    private final SharedEdges edges;
    private final Front order;
    private final int threads;

    SiteSearch(PolygonSet polygons, int threads) {
        this.polygons = polygons;
        this.threads = threads;
        edges = new SharedEdges(polygons);
        order = NestedDissection.of(polygons.centroidX, polygons.centroidY, BorderEquations.ends(edges.borders));
        double width = polygons.medianWidth;
        double step = polygons.decimalStep();
        // A few polygons with fewer than three decimals may as well be an exact drawing, and so may any in whole
        // numbers.
        boolean isRounded = step < 0.005 || (step < 0.5 && polygons.size >= FEWEST_ROUNDED && 20 * step < width);
        double rounding = isRounded ? Math.min(2 * step, ROUNDED_SHARE * width) : 0;
        double usual =
                Math.max(Math.max(USUAL_SHARE * width, rounding), Math.min(3 * edges.noise, UNSHARED_SHARE * width));
        double exact = Math.max(Math.max(1000 * polygons.resolution, polygons.farResolution()), 0.75 * rounding);
        Candidate chosen = choose(exact, usual);
        best = chosen.misfit;
        tolerance = chosen.isForced ? FORCED_SHARE * width : usual;
    }

    private BisectorFit start(boolean isWeighted, double expectedNoise) {
        return new BisectorFit(polygons, edges.borders, order, isWeighted, expectedNoise, threads);
    }

    /**
     * Prefers sites without weights, unless weights fit better than a third unknown for each site would by chance.
     *
     * @param exact the misfit that the rounding of the coordinates explains, and on which no weights can improve
     */
    private Candidate choose(double exact, double allowed) {
        BisectorFit unweighted = start(false, UNKNOWN);
        Candidate voronoi = unweighted.error() <= exact ? Candidate.of(unweighted) : null;
        if (voronoi != null && voronoi.greatest() <= (unweighted.hasTwins() ? allowed / 10 : exact)) {
            return voronoi;
        }
        Candidate power = weighted(exact);
        if (voronoi == null) {
            boolean isHopeless = unweighted.error() > 20 * power.freeError;
            if (isHopeless && polygons.size >= BisectorFit.FEW) {
                return power;
            }
            voronoi = Candidate.of(unweighted);
        }
        if (voronoi.greatest() <= exact) {
            return voronoi;
        }
        if (power.isForced) {
            boolean isPlain =
                    voronoi.error < power.freeError || voronoi.greatest() <= FORCED_SHARE * polygons.medianWidth;
            return isPlain ? voronoi : power;
        }
        boolean isAsGood = voronoi.error <= 2 * power.error + polygons.resolution
                && voronoi.greatest() <= 3 * power.greatest() + polygons.resolution
                && (voronoi.greatest() <= allowed || power.greatest() > allowed);
        return isAsGood || voronoi.greatest() < power.greatest() ? voronoi : power;
    }

    /**
     * The damping that suits noise can stall if the sites are far from the centroids, as those of a tight cluster are.
     * So a second fit starts with next to none, and is taken if it is far better.
     */
    private Candidate weighted(double exact) {
        Candidate damped = Candidate.of(start(true, UNKNOWN));
        if (damped.greatest() <= exact || polygons.size >= BisectorFit.FEW) {
            return damped;
        }
        BisectorFit second = start(true, 1e-7 * polygons.medianWidth);
        if (second.hasCollapsed() || second.error() > damped.error / 2) {
            return damped;
        }
        Candidate undamped = Candidate.of(second);
        double toBeat = damped.isForced ? damped.freeError : damped.greatest();
        return !undamped.isForced && undamped.greatest() < toBeat / 2 ? undamped : damped;
    }
}
