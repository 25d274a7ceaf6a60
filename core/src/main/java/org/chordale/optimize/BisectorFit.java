package org.chordale.optimize;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.Vectors;
import org.chordale.optimize.NestedDissection.Front;

/**
 * Fits sites, with or without weights, so that their bisectors pass through the edges that polygons share. It works in
 * rounds of {@link BorderEquations}, each weighted by the result of the last. Then it keeps the cells out of polygons
 * that they do not border.
 */
final class BisectorFit {
    private static final int MOST_ROUNDS = 12;

    /** So many rounds may pass without progress, to put swapped sites back. */
    private static final int MOST_IDLE_ROUNDS = 4;

    /** Rounds go on while each leaves at most this share of the error. */
    private static final double PROGRESS = 0.9;

    /** Sites that the polygons would merge are held this share of their spacing apart. */
    private static final double FORCED_GAP = 0.25;

    /** Rounds of fewer polygons than this are cheap, so they get more tries. */
    static final int FEW = 10_000;

    private final PolygonSet polygons;
    private final TrialSites sites;
    private final List<Border> edges;

    /** The edges, followed by the one-sided borders. */
    private final List<Border> borders;

    /** The edges whose sites had merged, and are held apart. */
    private final BitSet forced = new BitSet();

    /** Whether those are just a few pairs in a Voronoi diagram, such as a point that was entered twice gives. */
    private boolean hasTwins;

    /** The borders whose sites pressed against their least gap in the last round. */
    private final BitSet pressing = new BitSet();

    private final int threads;
    private Front order;

    /** The root mean square of the distances from the vertices to their bisectors. */
    private double error = Double.POSITIVE_INFINITY;

    /** The greatest such distance along the shared edges of each polygon. */
    private double[] localErrors;

    /** The same for a typical edge, which far vertices and stray ones do not sway. */
    private double noise;

    /** The error that the edges had before any sites were forced apart. */
    private double freeError;

    /** The gaps that the shared edges gave, once one-sided borders may want to shrink them. */
    private double[] settledGaps = {};

    /**
     * Does the first round, which settles exact input.
     *
     * @param expectedNoise infinite if it is not known
     */
    BisectorFit(
            PolygonSet polygons,
            List<Border> edges,
            Front order,
            boolean isWeighted,
            double expectedNoise,
            int threads) {
        this.polygons = polygons;
        this.sites = new TrialSites(polygons, isWeighted);
        this.edges = edges;
        this.borders = new ArrayList<>(edges);
        this.threads = threads;
        this.order = order;
        this.localErrors = new double[polygons.size];
        double residual = round(expectedNoise, true);
        // Mirror images that fit far better than their bisectors do have been held back by the damping.
        double promising = isWeighted ? 0 : polygons.medianWidth / 100;
        while (residual < promising && error > Math.max(3 * residual, polygons.resolution)) {
            promising = residual / 2;
            residual = round(residual, true);
        }
    }

    boolean isWeighted() {
        return sites.isWeighted;
    }

    double freeError() {
        return freeError;
    }

    double error() {
        return error;
    }

    /** Whether most sites have drawn together, as noise makes them do without enough damping. */
    boolean hasCollapsed() {
        return edges.stream()
                        .filter(edge -> sites.gap(edge) < edge.spacing() / 1000)
                        .count()
                > edges.size() / 4;
    }

    boolean hasTwins() {
        return hasTwins;
    }

    boolean hasForcedSites() {
        return !forced.isEmpty();
    }

    /** Finishes the fit, and returns the best sites that it came across. */
    Misfit finish() {
        converge();
        freeError = error;
        separateMergedSites();
        if (hasForcedSites()) {
            round();
            converge();
        }
        return keepCellsOut();
    }

    private void converge() {
        int idle = 0;
        for (int round = 0; round < MOST_ROUNDS && (error > polygons.resolution || hasSwappedSites()); round++) {
            double before = error;
            double noiseBefore = noise;
            round();
            boolean hasProgressed = error < PROGRESS * before || noise < noiseBefore / 2;
            if (!hasProgressed && (++idle == MOST_IDLE_ROUNDS || !hasSwappedSites())) {
                return;
            }
        }
    }

    private boolean hasSwappedSites() {
        return edges.stream().anyMatch(edge -> sites.gap(edge) < -polygons.resolution);
    }

    /**
     * Weighted sites that fit well need no more than linear rounds. So do those that are held apart, which true distances
     * would let escape by growing all other gaps.
     */
    private void round() {
        if (sites.isWeighted) {
            round(error, hasForcedSites() || error < polygons.medianWidth / 1000);
        } else {
            round(noise, false);
        }
    }

    private double round(double expected, boolean isLinear) {
        double[] heldGaps = Vectors.of(borders.size(), this::heldGap);
        double residual = new BorderEquations(sites, borders, heldGaps, expected, isLinear, order).solve();
        measure();
        for (int link = 0; link < heldGaps.length; link++) {
            pressing.set(link, sites.gap(borders.get(link)) < heldGaps[link]);
        }
        if (sites.isWeighted && borders.size() == edges.size()) {
            ShiftAndScale.towardsCentroids(sites, edges);
        }
        return residual;
    }

    /** Noise can swap two sites that are closer than it is, which leaves their bisector right and their cells wrong. */
    private double heldGap(int link) {
        Border border = borders.get(link);
        if (forced.get(link)) {
            // The gap of twins moves their other bisectors, and its rounding turns their own. This balances the two.
            return hasTwins ? Math.sqrt(polygons.resolution * border.spacing()) : FORCED_GAP * border.spacing();
        }
        double least = Math.min(Math.max(noise, polygons.resolution), border.spacing() / 20);
        least = Math.max(least, link < settledGaps.length ? settledGaps[link] / 10 : 0);
        return pressing.get(link) || sites.gap(border) < least ? least : 0;
    }

    private void measure() {
        localErrors = new double[polygons.size];
        double[] worst = new double[Math.max(1, borders.size())];
        double sum = 0;
        int count = 0;
        for (int link = 0; link < borders.size(); link++) {
            Border border = borders.get(link);
            double divisor = BorderEquations.divisor(sites, border);
            for (int vertex : border.vertices()) {
                double beyond = sites.excess(border, vertex) / divisor;
                double distance = border.isOneSided() ? Math.max(0, beyond) : Math.abs(beyond);
                sum += distance * distance;
                count++;
                worst[link] = Math.max(worst[link], distance);
            }
            if (!border.isOneSided()) {
                localErrors[border.first()] = Math.max(localErrors[border.first()], worst[link]);
                localErrors[border.second()] = Math.max(localErrors[border.second()], worst[link]);
            }
        }
        error = Math.sqrt(sum / Math.max(1, count));
        noise = borders.size() > edges.size() ? error : Math.min(error, 3 * Medians.of(worst));
    }

    /**
     * At a T-junction, the two cells along the straight side need the same site. A brick wall is thus no power diagram,
     * but a limit of them, and its misfit would tend to 0 while its sites merge. So sites that have merged are forced
     * apart, and the misfit shows the fault. Sites have merged if the polygons cannot tell them apart. In noisy input a
     * few close pairs do that by chance, so there it counts only if many do.
     */
    private void separateMergedSites() {
        double[] meanGaps = new double[polygons.size];
        int[] degrees = new int[polygons.size];
        for (Border edge : edges) {
            for (int site : new int[] {edge.first(), edge.second()}) {
                meanGaps[site] += (Math.abs(sites.gap(edge)) - meanGaps[site]) / ++degrees[site];
            }
        }
        int[] merged = IntArrays.where(edges.size(), link -> isMerged(edges.get(link), meanGaps, 0.06));
        boolean areMany = merged.length > 0.1 * edges.size();
        for (int link : merged) {
            Border edge = edges.get(link);
            forced.set(link, areMany || (error < 1e-7 * edge.spacing() && isMerged(edge, meanGaps, 1e-6)));
        }
        hasTwins = !sites.isWeighted && !areMany && hasForcedSites();
    }

    /** Whether a gap is below a share of what is usual around it, and too small to tell from the errors there. */
    private boolean isMerged(Border edge, double[] meanGaps, double share) {
        double usual = Math.min(edge.spacing(), 3 * Math.min(meanGaps[edge.first()], meanGaps[edge.second()]));
        double blur = Math.max(polygons.resolution, Math.max(localErrors[edge.first()], localErrors[edge.second()]));
        return sites.gap(edge) < Math.min(share * usual, 30 * blur);
    }

    /** The polygons that are hardly larger than the error, and have too few edges of any length to fix a site. */
    private BitSet specks() {
        int[] degrees = new int[polygons.size];
        for (int site : BorderEquations.ends(edges)) {
            degrees[site]++;
        }
        BitSet specks = new BitSet();
        double widest = Math.min(15 * error, polygons.medianWidth / 5);
        for (int site = 0; site < polygons.size; site++) {
            specks.set(site, degrees[site] < 2 && polygons.extents[site] < widest);
        }
        return specks;
    }

    /**
     * Shared edges say nothing of polygons on either side of a bay, or in separate patches. So each vertex that lies in
     * another's cell, by more than the edges explain, adds a one-sided border, until there is none.
     */
    private Misfit keepCellsOut() {
        BitSet specks = specks();
        Misfit latest = Misfit.of(sites, borders, specks, threads);
        Misfit best = latest;
        double explained = 100 * polygons.resolution;
        for (double local : localErrors) {
            explained = Math.max(explained, 1.5 * local);
        }
        settledGaps = edges.stream().mapToDouble(sites::gap).toArray();
        Set<List<Integer>> known = new HashSet<>();
        int patience = hasForcedSites() ? 1 : polygons.size < FEW ? 12 : 5;
        for (int idle = 0; idle < patience && best.greatest > explained; idle++) {
            for (Border border : latest.violations(explained)) {
                if (known.add(List.of(border.second(), border.start()))) {
                    borders.add(border);
                }
            }
            if (borders.size() - edges.size() > Math.max(FEW, polygons.size / 4)) {
                // So many borders across the tiling would fill the factor, and cannot all be met.
                break;
            }
            order = NestedDissection.of(polygons.centroidX, polygons.centroidY, BorderEquations.ends(borders));
            measure();
            round();
            if (polygons.size < FEW) {
                converge();
            }
            latest = Misfit.of(sites, borders, specks, threads);
            idle = latest.greatest < 0.7 * best.greatest ? -1 : idle;
            best = latest.greatest < best.greatest ? latest : best;
        }
        return best;
    }
}
