package org.chordale.internal.periodic;

import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.chordale.internal.index.KdTree;
import org.chordale.internal.index.PowerDistance;
import org.chordale.internal.sites.LatticeCell;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.support.Vectors;

/**
 * Finds the periodic images of sites that have the least power at a point, exactly. It is safe to share between threads.
 *
 * <p>A k-d tree holds one image of each site, rounded, all in one cell of the lattice. A {@link NearestImageSearch} moves
 * the point by one lattice vector after another and asks that tree.
 */
public final class PeriodicIndex {
    final StoredSites sites;
    final LatticeFrame frame;

    /** The images that the tree holds, and the shift of each. */
    final StoredSites places;

    final int[] shifts;

    /** The least of the places' coordinates in the frame, and then the greatest. */
    final double[] bounds;

    /** A bound on the rounding of any place. */
    final double slack;

    final double heaviest;
    final double largestWeight;
    final KdTree tree;

    /** Takes one or more sites in input order, and a box of up to three dimensions that has a periodic edge. */
    public PeriodicIndex(StoredSites sites, LatticeCell box) {
        PeriodLattice.requireNear(sites.coordinates(), box);
        int dimension = sites.dimension();
        this.sites = sites;
        this.frame = new LatticeFrame(box);
        this.shifts = new int[frame.rank * sites.size()];
        this.bounds = Vectors.of(2 * dimension, i -> (i < dimension ? 1 : -1) * Double.POSITIVE_INFINITY);
        double[] coordinates = new double[dimension * sites.size()];
        double most = 0;
        for (int site = 0; site < sites.size(); site++) {
            double[] point = sites.point(site);
            int[] shift = frame.shiftIntoCell(point);
            double[] place = frame.moved(point, shift, 0);
            System.arraycopy(shift, 0, shifts, frame.rank * site, frame.rank);
            System.arraycopy(place, 0, coordinates, dimension * site, dimension);
            most = Math.max(most, frame.slack(point, shift));
            for (int i = 0; i < dimension; i++) {
                bounds[i] = Math.min(bounds[i], frame.coordinate(i, place));
                bounds[dimension + i] = Math.max(bounds[dimension + i], frame.coordinate(i, place));
            }
        }
        this.slack = most;
        this.places = sites.withPlaces(dimension, coordinates);
        DoubleSummaryStatistics weights =
                IntStream.range(0, sites.size()).mapToDouble(this::weight).summaryStatistics();
        this.heaviest = weights.getMax();
        this.largestWeight = Math.max(heaviest, -weights.getMin());
        this.tree = new KdTree(sites.isWeighted() ? PowerDistance.of(places) : PowerDistance.euclidean(places));
    }

    /** A site's weight, rounded. */
    public double weight(int site) {
        double parameter = sites.parameter(site);
        return sites.hasRadii() ? parameter * parameter : parameter;
    }

    /** One thread's search for the k first images. */
    public NearestImageSearch search(int k) {
        return new NearestImageSearch(this, k, NearestImageSearch.ALL_SITES);
    }

    /** The squared distances from a point to the nearest images of one site, from the least, rounded. */
    public double[] squaredDistances(double[] point, int site, int count) {
        return new NearestImageSearch(this, count, site).squaredDistances(point);
    }
}
