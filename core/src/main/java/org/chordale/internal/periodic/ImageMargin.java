package org.chordale.internal.periodic;

import java.util.Arrays;
import java.util.BitSet;
import org.chordale.internal.number.Filter;
import org.chordale.internal.sites.HilbertOrder;
import org.chordale.internal.sites.LatticeCell;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.IntList;

/**
 * The images that a periodic triangulation starts with: each site's <em>primary</em> image, which lies in one cell of
 * the reduced lattice, and a margin of others around those. The margin is measured from the outermost sites rather than
 * from the cell's faces, so that it holds the far side of a vacuum too. It is only a guess, which {@link ImageSearch}
 * completes.
 *
 * <p>A <em>fraction</em> is a coordinate in the basis of the reduced edges. An image is given by its site and its
 * <em>steps</em>: the whole number of each reduced edge that leads to it from the primary image.
 */
final class ImageMargin {
    /** The margin's thickness in spacings of the sites: just beyond a crystal's farthest Voronoi neighbor. */
    private static final double DEPTH = 1.8;

    private static final int SAMPLE = 2048;

    private final PeriodLattice lattice;
    private final LatticeCell reduced;
    private final int dimension;

    /** The sites that get no image. */
    private final BitSet skipped;

    /** What is added to a fraction, so that the box's center is in the middle of the primary images' cell. */
    private final double[] offsets;

    /** The least and the greatest fractions of the primary images. */
    final double[] least;

    final double[] most;

    /** An image is in the margin if its fractions, as they are computed, are between these. */
    private final double[] from;

    private final double[] to;

    /** For each edge, a bound on the error of a site's fraction. */
    final double[] errors;

    ImageMargin(PeriodLattice lattice, LatticeCell box, StoredSites sites, BitSet leftOut) {
        this.skipped = lattice.remoteSites();
        skipped.or(leftOut);
        this.lattice = lattice;
        this.reduced = lattice.reduced();
        this.dimension = reduced.dimension();
        this.offsets = new double[dimension];
        this.least = new double[dimension];
        this.most = new double[dimension];
        this.from = new double[dimension];
        this.to = new double[dimension];
        this.errors = new double[dimension];
        double[] center = box.center();
        for (int edge = 0; edge < dimension; edge++) {
            offsets[edge] = 0.5 - reduced.fraction(edge, center, 0);
            findExtent(edge, sites);
        }
        double depth = DEPTH * Math.min(Math.pow(box.measure() / sites.size(), 1.0 / dimension), spacing(sites));
        for (int edge = 0; edge < dimension; edge++) {
            // No more than one whole copy on either side, however thin the box.
            double margin =
                    Math.min(depth / reduced.width(edge), most[edge] - least[edge]) + 0x1p-16 + 8 * errors[edge];
            from[edge] = most[edge] - 1 - margin;
            to[edge] = least[edge] + 1 + margin;
        }
    }

    private void findExtent(int edge, StoredSites sites) {
        double[] coordinates = sites.coordinates();
        double low = 1;
        double high = 0;
        double permanent = 0;
        for (int site = 0; site < sites.size(); site++) {
            if (!skipped.get(site)) {
                double fraction = primaryFraction(edge, coordinates, site);
                low = fraction < low ? fraction : low;
                high = fraction > high ? fraction : high;
                double own = 0;
                for (int axis = 0; axis < dimension; axis++) {
                    own += Math.abs(reduced.gradient(edge, axis)) * Math.abs(coordinates[dimension * site + axis]);
                }
                permanent = own > permanent ? own : permanent;
            }
        }
        least[edge] = low;
        most[edge] = high;
        // A term takes 3 roundings (the gradient, a difference, a product) and up to 3 sums, one of them with the
        // offset. Taking off the whole periods rounds once more.
        errors[edge] = 8 * Filter.U * (permanent + 4 + reduced.cornerPermanent(edge) + Math.abs(offsets[edge]));
        if (!(errors[edge] < 0x1p-8)) {
            throw new IllegalArgumentException("the periodic box is too thin for the size of its coordinates");
        }
    }

    /**
     * The typical distance between neighboring sites, estimated from a sample. If much of the box is empty, it is less
     * than the box's volume suggests.
     */
    private double spacing(StoredSites sites) {
        int count = Math.min(SAMPLE, sites.size());
        double[] places = new double[dimension * count];
        for (int i = 0; i < count; i++) {
            int site = count < SAMPLE ? i : IntArrays.sampleIndex(i, sites.size());
            for (int edge = 0; edge < dimension; edge++) {
                double fraction = primaryFraction(edge, sites.coordinates(), site);
                for (int axis = 0; axis < dimension; axis++) {
                    places[dimension * i + axis] += fraction * reduced.edge(edge, axis);
                }
            }
        }
        int[] order = HilbertOrder.of(dimension, places);
        double[] gaps = new double[count];
        for (int i = 1; i < count; i++) {
            for (int axis = 0; axis < dimension; axis++) {
                double gap = places[dimension * order[i] + axis] - places[dimension * order[i - 1] + axis];
                gaps[i] += gap * gap;
            }
        }
        Arrays.sort(gaps);
        return 1.1 * Math.sqrt(gaps[count / 2]) * Math.pow((double) count / sites.size(), 1.0 / dimension);
    }

    /** A fraction of the point at an offset of an array, not wrapped into the primary cell. */
    double fraction(int edge, double[] points, int offset) {
        return reduced.fraction(edge, points, offset) + offsets[edge];
    }

    private double primaryFraction(int edge, double[] coordinates, int site) {
        double fraction = fraction(edge, coordinates, dimension * site);
        return fraction - Math.floor(fraction);
    }

    /** Lists the margin's images, the primary ones included, by their sites and shifts. */
    void list(StoredSites sites, IntList picks, IntList shifts, BitSet primary) {
        int[] first = new int[dimension];
        int[] last = new int[dimension];
        int[] steps = new int[dimension];
        int[] home = new int[dimension];
        for (int site = 0; site < sites.size(); site++) {
            if (!skipped.get(site)) {
                findSteps(sites.coordinates(), site, first, last, home);
                System.arraycopy(first, 0, steps, 0, dimension);
                do {
                    primary.set(picks.size(), Arrays.equals(steps, home));
                    picks.add(site);
                    int at = shifts.extend(dimension);
                    lattice.toShift(steps, shifts.array(), at);
                } while (advance(steps, first, last));
            }
        }
    }

    /** Finds the range of a site's images in the margin, and its primary one, in steps from the given site. */
    private void findSteps(double[] coordinates, int site, int[] first, int[] last, int[] home) {
        for (int edge = 0; edge < dimension; edge++) {
            double fraction = fraction(edge, coordinates, dimension * site);
            double periods = Math.floor(fraction);
            LatticeReduction.requireFew(periods);
            home[edge] = (int) -periods;
            first[edge] = home[edge] + firstStep(edge, fraction - periods);
            last[edge] = home[edge] + lastStep(edge, fraction - periods);
        }
    }

    private int firstStep(int edge, double fraction) {
        return (int) Math.ceil(from[edge] - fraction);
    }

    private int lastStep(int edge, double fraction) {
        return (int) Math.floor(to[edge] - fraction);
    }

    static boolean isZero(int[] steps) {
        int bits = 0;
        for (int step : steps) {
            bits |= step;
        }
        return bits == 0;
    }

    /** Counts through all steps from {@code first} to {@code last}, like an odometer. Returns false after the last. */
    static boolean advance(int[] steps, int[] first, int[] last) {
        for (int edge = 0; edge < steps.length; edge++) {
            if (steps[edge]++ < last[edge]) {
                return true;
            }
            steps[edge] = first[edge];
        }
        return false;
    }

    /** Writes the shift that moves a site from where it was given to one of its images. */
    void toShift(StoredSites sites, int site, int[] steps, int[] scratch, int[] shifts, int offset) {
        for (int edge = 0; edge < dimension; edge++) {
            scratch[edge] = (int) (steps[edge] - Math.floor(fraction(edge, sites.coordinates(), dimension * site)));
        }
        lattice.toShift(scratch, shifts, offset);
    }

    boolean contains(StoredSites sites, int site, int[] steps) {
        for (int edge = 0; edge < dimension; edge++) {
            double fraction = primaryFraction(edge, sites.coordinates(), site);
            if (steps[edge] < firstStep(edge, fraction) || steps[edge] > lastStep(edge, fraction)) {
                return false;
            }
        }
        return true;
    }

    /** Whether the margin's extent along one edge includes every image whose true fraction is in an interval. */
    boolean covers(int edge, double low, double high) {
        return low > from[edge] + 2 * errors[edge] && high < to[edge] - 2 * errors[edge];
    }
}
