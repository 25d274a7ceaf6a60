package org.chordale.io.cells;

import java.util.Arrays;
import java.util.List;
import org.chordale.Facet;
import org.chordale.Sites;
import org.chordale.Tile;
import org.chordale.Tiling;
import org.chordale.io.sites.SiteSample;

/**
 * Decides whether the tiny edges of a tiling come from rounding an ideal lattice, and how short they then are.
 *
 * <p>Among disordered sites, the lengths of edges are spread evenly near 0. So about as many are shorter than a few steps
 * of the last digit as are up to twice that long. In a rounded lattice, many are in the first band and hardly any in the
 * second. A sample of the tiles tells the two cases apart.
 *
 * <p>A program that converts or repeats a rounded crystal writes more digits than the crystal has. Its tiny edges are then
 * longer than those digits explain, but unlike those of any disorder, they have only a few different lengths.
 */
public final class LatticeRounding {
    /** Rounding makes edges of up to this many steps, and nearly all are in a band a quarter as wide. */
    private static final double LONGEST = 10;

    private static final double BAND = LONGEST / 4;

    /** The tolerance is at most this share of a tile's {@link #thickness}. */
    private static final double MOST_OF_THICKNESS = 0.25;

    /** Coordinates whose step is above this share of the median thickness were typed, and are meant as exact. */
    private static final double COARSEST_STEP = 1.0 / 80;

    /** About the step of six digits or of single precision, as a share of the median thickness. */
    private static final double USUAL_STEP = 1e-4;

    /** Coordinates that were computed in doubles are off by some units in their last place. */
    private static final double BINARY_STEP = 16;

    /** Chance explains the short edges unless their Chernoff bound is below e to the minus this, or 1e-4. */
    private static final double SURPRISE = 9;

    /** A length repeats if the sample has it this often. Each edge is met in up to three tiles anyway. */
    private static final int REPEATS = 8;

    private static final int SAMPLE = 128;
    private static final int TILES_FOR_EACH_SAMPLED = 100;

    /** {@code lengths} are the edges of one tile, each over the tile's {@link #elongation}. */
    private record SampledTile(double[] lengths, double thickness) {}

    private LatticeRounding() {}

    /** The step of rounding that explains the tiny edges of a tiling of order 1, or 0 if they are there by chance. */
    public static double stepOf(Tiling tiling, double decimalStep) {
        List<SampledTile> sample = sample(tiling);
        if (sample.isEmpty()) {
            return 0;
        }
        double shown = shownStep(sample, tiling, decimalStep);
        double usual = USUAL_STEP * medianThickness(sample);
        double[] tiny = sample.stream()
                .limit(SAMPLE)
                .flatMapToDouble(tile -> Arrays.stream(tile.lengths))
                .filter(length -> length > LONGEST * shown && length < LONGEST * usual)
                .toArray();
        if (decimalStep >= usual
                || tiny.length == 0
                || !isLattice(sample, usual, tiling.box().dimension())) {
            return shown;
        }
        double longest = Arrays.stream(tiny).max().orElseThrow();
        double sameWithin = Math.max(BAND * decimalStep, longest / 1000);
        long different = Arrays.stream(tiny)
                .map(length -> Math.rint(length / sameWithin))
                .distinct()
                .count();
        return REPEATS * different <= tiny.length ? Math.min(usual, longest / BAND) : shown;
    }

    /** The step of the decimals or that of doubles, if either explains the tiny edges; or 0. */
    private static double shownStep(List<SampledTile> sample, Tiling tiling, double decimalStep) {
        double median = medianThickness(sample);
        double binary = BINARY_STEP * Math.ulp(largestCoordinate(tiling));
        double step = decimalStep <= COARSEST_STEP * median ? Math.max(decimalStep, binary) : binary;
        int dimension = tiling.box().dimension();
        int[] coarse = histogram(sample, BAND * step);
        int[] fine = histogram(sample, BAND * binary);
        if (isBeyond(byChance(coarse), coarse, dimension)) {
            return step;
        }
        // Decimals tie by chance too, and then leave edges as short as those of a lattice that they give exactly.
        return isBeyond(Math.max(byChance(coarse) / 2, byChance(fine)), fine, dimension) ? binary : 0;
    }

    /**
     * For a crystal that misses the ideal by little, but by more than a step of rounding: a length that its tiny edges are
     * below. It is 0 for any other tiling.
     */
    public static double boundOnTinyEdges(Tiling tiling, double step) {
        List<SampledTile> rest = sample(tiling).stream()
                .map(tile -> new SampledTile(
                        Arrays.stream(tile.lengths)
                                .filter(length -> length > LONGEST * step)
                                .toArray(),
                        tile.thickness))
                .toList();
        for (int factor = 1; factor <= 32 && !rest.isEmpty(); factor *= 2) {
            double coarser = factor * USUAL_STEP * medianThickness(rest);
            if (isLattice(rest, coarser, tiling.box().dimension())) {
                return LONGEST * coarser;
            }
        }
        return 0;
    }

    private static boolean isLattice(List<SampledTile> sample, double step, int dimension) {
        int[] counts = histogram(sample, BAND * step);
        return isBeyond(byChance(counts), counts, dimension);
    }

    private static double medianThickness(List<SampledTile> sample) {
        return sample.stream().mapToDouble(SampledTile::thickness).sorted().toArray()[sample.size() / 2];
    }

    /** How far apart two vertices may be and still be one, for {@link Tiling#vertices}. */
    public static double resolution(double step) {
        return LONGEST * step;
    }

    /** The length of the longest edge, and the width of the widest face, that rounding can give a tile. */
    static double tolerance(double step, int dimension, double measure, double surface) {
        return Math.min(
                LONGEST * step * elongation(dimension, measure, surface),
                MOST_OF_THICKNESS * thickness(dimension, measure, surface));
    }

    /** The radius of the inscribed sphere, if that touched all faces. */
    private static double thickness(int dimension, double measure, double surface) {
        return dimension * measure / surface;
    }

    /**
     * About 1 for a round tile, and for a long one about its length over its width. The far end of a tile that reaches
     * into a vacuum moves by that much more than its sites do.
     */
    private static double elongation(int dimension, double measure, double surface) {
        double thickness = thickness(dimension, measure, surface);
        return Math.max(1, measure / (4 * thickness * thickness * (dimension == 3 ? thickness : 1)));
    }

    private static double largestCoordinate(Tiling tiling) {
        Sites sites = tiling.diagram().sites();
        double largest = 0;
        for (int axis = 0; axis < sites.dimension(); axis++) {
            largest = Math.max(
                    largest, Math.max(-tiling.box().min(axis), tiling.box().max(axis)));
            for (int site = 0; site < sites.size(); site++) {
                largest = Math.max(largest, Math.abs(sites.coordinate(site, axis)));
            }
        }
        return largest;
    }

    /** How many edges are shorter than a band, how many more are shorter than twice that, four times, and so on. */
    private static int[] histogram(List<SampledTile> sample, double band) {
        int[] counts = new int[Long.SIZE];
        for (SampledTile tile : sample) {
            for (double length : tile.lengths) {
                counts[Long.SIZE - Long.numberOfLeadingZeros((long) (length / band))]++;
            }
        }
        return counts;
    }

    /** How many edges the band would have, at the greatest density that they have from there to any longer length. */
    private static double byChance(int[] histogram) {
        double most = 0;
        for (int doublings = 1, longer = 0; doublings < histogram.length; doublings++) {
            longer += histogram[doublings];
            most = Math.max(most, longer / (Math.scalb(1.0, doublings) - 1));
        }
        return most;
    }

    /** An edge is met in as many tiles as there are dimensions, and those are one event. */
    private static boolean isBeyond(double chance, int[] histogram, int dimension) {
        double events = Math.ceil((double) histogram[0] / dimension);
        double expected = chance / dimension;
        return chance > 0
                && histogram[0] > 4 * chance
                && events * Math.log(events / expected) - events + expected > SURPRISE;
    }

    /** At order 1, tile i is that of site i. */
    private static List<SampledTile> sample(Tiling tiling) {
        return SiteSample.of(tiling.diagram().sites(), Math.max(SAMPLE, tiling.tileCount() / TILES_FOR_EACH_SAMPLED))
                .distinct()
                .mapToObj(tiling::tile)
                .filter(tile -> tile.measure() > 0)
                .map(tile -> measured(tile, tiling.box().dimension()))
                .toList();
    }

    private static SampledTile measured(Tile tile, int dimension) {
        SimplifiedTile whole = new SimplifiedTile(tile, dimension, surface -> 0);
        double[] lengths = dimension == 2
                ? whole.faces().stream().mapToDouble(Facet::measure).toArray()
                : edgeLengths(whole.mesh());
        double elongation = elongation(dimension, tile.measure(), whole.surface());
        for (int edge = 0; edge < lengths.length; edge++) {
            lengths[edge] /= elongation;
        }
        return new SampledTile(lengths, thickness(dimension, tile.measure(), whole.surface()));
    }

    /** A vertex of more than three faces is a sign of a lattice too, and counts as the edges that it would split into. */
    private static double[] edgeLengths(SimplifiedTile.TileMesh mesh) {
        double[] lengths = new double[3 * (mesh.rings().size() - 2)];
        int count = 0;
        for (int[] ring : mesh.rings()) {
            for (int i = 0, last = ring[ring.length - 1]; i < ring.length; last = ring[i++]) {
                if (last < ring[i]) {
                    lengths[count++] = Math.sqrt(SimplifiedTile.squaredDistance(
                            mesh.vertices().get(last), mesh.vertices().get(ring[i])));
                }
            }
        }
        return lengths;
    }
}
