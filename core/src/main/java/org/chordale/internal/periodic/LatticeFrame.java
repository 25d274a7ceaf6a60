package org.chordale.internal.periodic;

import org.chordale.internal.number.Exact;
import org.chordale.internal.number.Filter;
import org.chordale.internal.sites.LatticeCell;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.Vectors;

/**
 * Coordinates that suit a search among periodic images. The first ones count the reduced periodic edges of a box, and
 * the others are lengths along unit vectors at right angles to all of those. A shift changes only the former.
 */
final class LatticeFrame {
    /** A point may lie this many periods from the sites in a direction that does not repeat. */
    static final double FARTHEST = 0x1p20;

    final int dimension;

    /** How many edges are periodic. */
    final int rank;

    private final LatticeCell reduced;

    /** The numbers of the periodic edges. */
    private final int[] edges;

    /** The gradient of each coordinate. */
    private final double[][] gradients;

    /** How far apart two points are at least if they differ by 1 in a coordinate. */
    private final double[] widths;

    LatticeFrame(LatticeCell box) {
        PeriodLattice.requireModerate(box);
        this.dimension = box.dimension();
        this.edges = IntArrays.where(dimension, box::isPeriodic);
        this.rank = edges.length;
        this.reduced = box.withEdges(LatticeReduction.reduce(box, box::isPeriodic));
        // The gradients of the open fractions are at right angles to the periodic edges already.
        this.gradients = new double[dimension][];
        int[] open = IntArrays.complement(dimension, edges);
        for (int i = dimension - 1; i >= 0; i--) {
            int edge = i < rank ? edges[i] : open[i - rank];
            double[] gradient = Vectors.of(dimension, axis -> reduced.gradient(edge, axis));
            for (int j = Math.max(i + 1, rank); j < dimension; j++) {
                gradient = LatticeReduction.plus(gradient, -LatticeReduction.dot(gradient, gradients[j]), gradients[j]);
            }
            if (i >= rank) {
                Vectors.normalize(gradient);
            }
            gradients[i] = gradient;
        }
        this.widths = Vectors.of(dimension, i -> 1 / Math.sqrt(LatticeReduction.dot(gradients[i], gradients[i])));
    }

    double coordinate(int i, double[] point) {
        double sum = 0;
        for (int axis = 0; axis < dimension; axis++) {
            sum += gradients[i][axis] * point[axis];
        }
        return sum;
    }

    double width(int i) {
        return widths[i];
    }

    /** The shift that brings a point's periodic coordinates between 0 and 1. */
    int[] shiftIntoCell(double[] point) {
        int[] shift = new int[rank];
        for (int i = 0; i < rank; i++) {
            double periods = -Math.floor(coordinate(i, point));
            LatticeReduction.requireFew(periods);
            shift[i] = (int) periods;
        }
        return shift;
    }

    /** A point moved by the shift at an offset of an array, to within its {@link #slack}. */
    double[] moved(double[] point, int[] shifts, int offset) {
        double[] place = point.clone();
        for (int i = 0; i < rank; i++) {
            for (int axis = 0; axis < dimension; axis++) {
                place[axis] += shifts[offset + i] * reduced.edge(edges[i], axis);
            }
        }
        return place;
    }

    /**
     * A bound on the distance between a moved point and its rounded place. A term has the rounding of the edge, of the
     * product and of three sums. Sixteen leave room for those of a {@link #coordinate}.
     */
    double slack(double[] point, int[] shift) {
        double permanent = 0;
        for (int axis = 0; axis < dimension; axis++) {
            permanent += Math.abs(point[axis]);
            for (int i = 0; i < rank; i++) {
                permanent += Math.abs(shift[i] * reduced.edge(edges[i], axis));
            }
        }
        return 16 * Filter.U * permanent;
    }

    /** The squared distance between a site and a point that is moved by a shift. */
    Exact squaredDistance(double[] site, double[] point, int[] shift) {
        Exact sum = Exact.ZERO;
        for (int axis = 0; axis < dimension; axis++) {
            Exact gap = Exact.difference(point[axis], site[axis]);
            for (int i = 0; i < rank; i++) {
                gap = gap.plus(Exact.of(shift[i]).times(reduced.exactEdge(edges[i], axis)));
            }
            sum = sum.plus(gap.squared());
        }
        return sum;
    }

    /** The same to within a few roundings, however many periods lie between the two. */
    double roundedSquaredDistance(double[] site, double[] point, int[] shift) {
        int[] shifts = new int[2 * dimension];
        for (int i = 0; i < rank; i++) {
            shifts[edges[i]] = shift[i];
        }
        double sum = 0;
        for (int axis = 0; axis < dimension; axis++) {
            double gap = reduced.shiftedGap(point[axis], site[axis], shifts, 0, dimension, axis);
            sum += gap * gap;
        }
        return sum;
    }
}
