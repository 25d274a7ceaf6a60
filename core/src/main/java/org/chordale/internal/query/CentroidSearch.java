package org.chordale.internal.query;

import java.util.Arrays;
import java.util.function.Consumer;
import org.chordale.internal.number.Filter;
import org.chordale.internal.query.BranchAndBound.KeptBox;
import org.chordale.internal.query.SubsetSearch.SitesOfBox;

/**
 * Goes on with the search of {@link LeastVariance} inside one small box, depth first, in up to three dimensions. A half
 * of a box inherits the sums of the sites that are certainly among the k nearest, and looks only at the undecided ones.
 *
 * <p>Swapping a member of a set for a site at a distance d that is just as near to the centroid gains d² / k. So the
 * best set's centroid lies well inside its cell, and the halving usually ends with all k sites known.
 */
final class CentroidSearch {
    private static final int AXES = 3;

    /** The sums of some sites are those of their offsets along each axis, and then that of their squared lengths. */
    private static final int SQUARES = 3;

    /** A few sites that are within this share of the k-th distance of each other form a clump. */
    private static final double CLUMP = 0x1p-20;

    private static final int MOST_IN_CLUMP = 6;

    private final LeastVariance search;
    private final Consumer<int[]> sets;
    private final Consumer<SitesOfBox> undecidedBoxes;
    private final int k;

    /** The sites of the box. Those that are certain in the current part come first, and then the undecided ones. */
    private final int[] rows;

    /**
     * In the same order, their offsets from the middle of the box and their squared distances from that of the part.
     */
    private final double[] offsets;

    private final double[] keys;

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
        CentroidSearch descent = new CentroidSearch(search, box, near, sets, undecidedBoxes);
        double[] sums = new double[AXES + 1];
        descent.add(0, near.certain().length, sums);
        descent.visit(
                new double[AXES],
                Arrays.copyOf(box.halfWidths(), AXES),
                near.certain().length,
                descent.rows.length,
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
        this.rows = Arrays.copyOf(near.certain(), near.certain().length + near.undecided().length);
        System.arraycopy(near.undecided(), 0, rows, near.certain().length, near.undecided().length);
        this.offsets = new double[AXES * rows.length];
        this.keys = new double[rows.length];
        double squared = box.radius() * box.radius();
        for (int i = 0; i < rows.length; i++) {
            for (int axis = 0; axis < box.middle().length; axis++) {
                offsets[AXES * i + axis] = search.places.coordinate(rows[i], axis) - box.middle()[axis];
            }
            squared = Math.max(squared, search.places.squaredDistance(rows[i], box.middle()));
        }
        this.error = 4.0 * k * (k + 16) * Filter.U * squared + k * Filter.UNDERFLOW;
        this.lengthError = 4 * (k + 256.0) * Filter.U * Math.sqrt(squared) + BranchAndBound.LEAST_LENGTH;
    }

    /** Searches a part, in which the sites before {@code from} are certain and those from {@code to} on are out. */
    private void visit(double[] middle, double[] halfWidths, int from, int to, double[] certainSums) {
        for (int i = from; i < to; i++) {
            double x = offsets[AXES * i] - middle[0];
            double y = offsets[AXES * i + 1] - middle[1];
            double z = offsets[AXES * i + 2] - middle[2];
            keys[i] = x * x + y * y + z * z;
        }
        selectNearest(from, to);
        double[] sums = certainSums.clone();
        add(from, k, sums);
        double variance = sums[SQUARES] - squaredLength(sums) / k;
        double squaredShift = 0;
        boolean holdsCentroid = true;
        for (int axis = 0; axis < AXES; axis++) {
            double shift = sums[axis] / k - middle[axis];
            squaredShift += shift * shift;
            holdsCentroid &= Math.abs(shift) <= halfWidths[axis] + lengthError;
        }
        double least = search.tightenBound(variance + error);
        double radius = Math.sqrt(squaredLength(halfWidths)) + lengthError;
        if (variance + k * squaredShift > least + k * radius * radius + 4 * error) {
            return;
        }
        double reach = Math.sqrt(keys[k - 1]);
        double margin = 2 * (radius + lengthError);
        int end = partition(k, to, Math.nextUp((reach + margin) * (reach + margin)));
        int start = partition(from, k, reach > margin ? (reach - margin) * (reach - margin) : 0);
        if (end == k || coincide(start, end)) {
            if (holdsCentroid && variance <= least + error) {
                Arrays.sort(rows, start, end == k ? start : end);
                sets.accept(Arrays.copyOf(rows, k));
            }
        } else if (end - start <= MOST_IN_CLUMP && isClump(start, end, CLUMP * reach)) {
            // Halving would hardly separate these, and which of them are taken hardly moves the centroid.
            if (Math.sqrt(squaredShift) <= radius + MOST_IN_CLUMP * (CLUMP * reach + lengthError)) {
                offerAllSubsets(start, end);
            }
        } else if (k * radius * radius <= error || radius < 4 * lengthError) {
            undecidedBoxes.accept(new SitesOfBox(sortedRows(0, start), sortedRows(start, end)));
        } else {
            System.arraycopy(certainSums, 0, sums, 0, sums.length);
            add(from, start, sums);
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

    /** Quickselect. Puts the k-th nearest site at index k - 1, and the nearer ones before it. */
    private void selectNearest(int from, int to) {
        for (int low = from, high = to - 1; low < high; ) {
            double pivot = keys[k - 1];
            int i = low;
            int j = high;
            while (i <= j) {
                while (keys[i] < pivot) {
                    i++;
                }
                while (keys[j] > pivot) {
                    j--;
                }
                if (i <= j) {
                    swap(i++, j--);
                }
            }
            low = j < k - 1 ? i : low;
            high = i > k - 1 ? j : high;
        }
    }

    /** Puts the sites whose keys are below a limit first, and returns where they end. */
    private int partition(int from, int to, double limit) {
        int end = from;
        for (int i = from; i < to; i++) {
            if (keys[i] < limit) {
                swap(i, end++);
            }
        }
        return end;
    }

    private void swap(int i, int j) {
        int row = rows[i];
        rows[i] = rows[j];
        rows[j] = row;
        double key = keys[i];
        keys[i] = keys[j];
        keys[j] = key;
        for (int axis = 0; axis < AXES; axis++) {
            double offset = offsets[AXES * i + axis];
            offsets[AXES * i + axis] = offsets[AXES * j + axis];
            offsets[AXES * j + axis] = offset;
        }
    }

    private void add(int from, int to, double[] sums) {
        for (int i = from; i < to; i++) {
            double x = offsets[AXES * i];
            double y = offsets[AXES * i + 1];
            double z = offsets[AXES * i + 2];
            sums[0] += x;
            sums[1] += y;
            sums[2] += z;
            sums[SQUARES] += x * x + y * y + z * z;
        }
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

    private static double squaredLength(double[] vector) {
        return vector[0] * vector[0] + vector[1] * vector[1] + vector[2] * vector[2];
    }
}
