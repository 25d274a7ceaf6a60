package org.chordale.internal.query;

import java.util.Arrays;
import java.util.function.Consumer;
import org.chordale.internal.number.Filter;
import org.chordale.internal.query.BranchAndBound.KeptBox;
import org.chordale.internal.query.SubsetSearch.SitesOfBox;
import org.chordale.internal.support.Vectors;

/**
 * Goes on with the search of {@link LeastVariance} inside one small box, depth first, in up to three dimensions. A half
 * of a box inherits the sums of the sites that are certainly among the k nearest, and looks only at the undecided ones.
 *
 * <p>Swapping a member of a set for a site at a distance d that is just as near to the centroid gains d² / k. So the
 * best set's centroid lies well inside its cell, and the halving usually ends with all k sites known.
 */
final class CentroidSearch {
    private static final int AXES = CandidateSites.AXES;

    /** A few sites that are within this share of the k-th distance of each other form a clump. */
    private static final double CLUMP = 0x1p-20;

    private static final int MOST_IN_CLUMP = 6;

    private final LeastVariance search;
    private final Consumer<int[]> sets;
    private final Consumer<SitesOfBox> undecidedBoxes;
    private final int k;

    /** Those that are certain in the current part come first, and then the undecided ones. */
    private final CandidateSites candidates;

    private final int[] rows;

    /**
     * A bound on the error of a sum of squared distances or of a variance. With L the longest offset, its permanent is
     * at most 4 k L². A sum of offsets takes k + 1 roundings, which count twice in its square, and 16 cover the rest.
     */
    private final double error;

    /** A bound on the error of a distance, of a centroid and of a part's middle, which take under k + 2^8 roundings. */
    private final double lengthError;

    /** A set whose centroid may be in the box goes to one consumer, and a part that stays undecided to the other. */
    static void run(
            LeastVariance search,
            KeptBox box,
            SitesOfBox near,
            Consumer<int[]> sets,
            Consumer<SitesOfBox> undecidedBoxes) {
        CentroidSearch inBox = new CentroidSearch(search, box, near, sets, undecidedBoxes);
        double[] sums = new double[AXES + 1];
        inBox.candidates.addTo(sums, 0, near.certain().length);
        inBox.visit(
                new double[AXES],
                Arrays.copyOf(box.halfWidths(), AXES),
                near.certain().length,
                inBox.rows.length,
                sums);
    }

    private CentroidSearch(
            LeastVariance search,
            KeptBox box,
            SitesOfBox near,
            Consumer<int[]> sets,
            Consumer<SitesOfBox> undecidedBoxes) {
        this.search = search;
        this.sets = sets;
        this.undecidedBoxes = undecidedBoxes;
        this.k = search.k;
        this.candidates = new CandidateSites(search.places, near, box.middle());
        this.rows = candidates.rows;
        double squared = box.radius() * box.radius();
        for (int row : rows) {
            squared = Math.max(squared, search.places.squaredDistance(row, box.middle()));
        }
        this.error = 4.0 * k * (k + 16) * Filter.U * squared + k * Filter.UNDERFLOW;
        this.lengthError = 4 * (k + 256.0) * Filter.U * Math.sqrt(squared) + BranchAndBound.LEAST_LENGTH;
    }

    /** Searches a part, in which the sites before {@code from} are certain and those from {@code to} on are out. */
    private void visit(double[] middle, double[] halfWidths, int from, int to, double[] certainSums) {
        candidates.measureFrom(middle, from, to);
        candidates.selectNearest(k, from, to);
        double[] sums = certainSums.clone();
        candidates.addTo(sums, from, k);
        double variance = sums[CandidateSites.SQUARES] - Vectors.dot(sums, sums, AXES) / k;
        double squaredShift = 0;
        boolean holdsCentroid = true;
        for (int axis = 0; axis < AXES; axis++) {
            double shift = sums[axis] / k - middle[axis];
            squaredShift += shift * shift;
            holdsCentroid &= Math.abs(shift) <= halfWidths[axis] + lengthError;
        }
        double least = search.tightenBound(variance + error);
        double radius = Math.sqrt(Vectors.dot(halfWidths, halfWidths, AXES)) + lengthError;
        // The left side is the sum of the squared distances from the middle to its k nearest sites.
        if (variance + k * squaredShift > least + k * radius * radius + 4 * error) {
            return;
        }
        double reach = candidates.distance(k - 1);
        double margin = 2 * (radius + lengthError);
        int end = candidates.partition(k, to, Math.nextUp((reach + margin) * (reach + margin)));
        int start = candidates.partition(from, k, reach > margin ? (reach - margin) * (reach - margin) : 0);
        if (end == k || coincide(start, end)) {
            if (holdsCentroid && variance <= least + error) {
                if (end > k) {
                    // Of coincident sites the first rows are taken. Their offsets are equal, and need not move.
                    Arrays.sort(rows, start, end);
                }
                sets.accept(Arrays.copyOf(rows, k));
            }
        } else if (end - start <= MOST_IN_CLUMP && isClump(start, end, CLUMP * reach)) {
            // Halving would hardly separate these, and which of them are taken hardly moves the centroid.
            if (Math.sqrt(squaredShift) <= radius + MOST_IN_CLUMP * (CLUMP * reach + lengthError)) {
                offerAllSubsets(start, end);
            }
        } else if (k * radius * radius <= error || radius < 4 * lengthError) {
            // Doubles can tell no more here, so exact arithmetic takes over.
            undecidedBoxes.accept(new SitesOfBox(sortedRows(0, start), sortedRows(start, end)));
        } else {
            System.arraycopy(certainSums, 0, sums, 0, sums.length);
            candidates.addTo(sums, from, start);
            visitHalves(middle, halfWidths, start, end, sums);
        }
    }

    private void visitHalves(double[] middle, double[] halfWidths, int from, int to, double[] certainSums) {
        int axis = halfWidths[1] > halfWidths[0] ? 1 : 0;
        axis = halfWidths[2] > halfWidths[axis] ? 2 : axis;
        double before = middle[axis];
        halfWidths[axis] /= 2;
        for (int side = -1; side <= 1; side += 2) {
            middle[axis] = before + side * halfWidths[axis];
            visit(middle, halfWidths, from, to, certainSums);
        }
        middle[axis] = before;
        halfWidths[axis] *= 2;
    }

    private boolean coincide(int from, int to) {
        for (int i = from + 1; i < to; i++) {
            if (!search.sites.areEqual(rows[from], rows[i])) {
                return false;
            }
        }
        return true;
    }

    /** Whether some sites are all within half a width of the first. */
    private boolean isClump(int from, int to, double width) {
        for (int i = from + 1; i < to; i++) {
            if (4 * search.places.squaredDistance(rows[from], rows[i]) > width * width) {
                return false;
            }
        }
        return true;
    }

    /** Completes the sites before {@code from} to k, in every way that those up to {@code to} allow. */
    private void offerAllSubsets(int from, int to) {
        for (int picks = 0; picks < 1 << (to - from); picks++) {
            if (Integer.bitCount(picks) == k - from) {
                int[] set = Arrays.copyOf(rows, k);
                for (int rest = picks, at = from; rest != 0; rest &= rest - 1) {
                    set[at++] = rows[from + Integer.numberOfTrailingZeros(rest)];
                }
                sets.accept(set);
            }
        }
    }

    private int[] sortedRows(int from, int to) {
        int[] sorted = Arrays.copyOfRange(rows, from, to);
        Arrays.sort(sorted);
        return sorted;
    }
}
