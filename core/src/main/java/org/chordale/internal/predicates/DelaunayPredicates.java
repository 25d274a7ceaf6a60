package org.chordale.internal.predicates;

import java.util.concurrent.atomic.AtomicBoolean;
import org.chordale.internal.number.Cofactors;
import org.chordale.internal.number.Filter;
import org.chordale.internal.sites.Ranking;
import org.chordale.internal.sites.StoredSites;
import org.jspecify.annotations.Nullable;

/**
 * The two predicates of a Delaunay or regular triangulation in any dimension, within the flat that the points span: the
 * orientation of a simplex, and the in-sphere test, which with weights is the power test. A simplex has {@link #rank()} + 1
 * points. For one thread.
 *
 * <p>Each goes through stages until one is sure: doubles with an error bound, the same bound against the step of a lattice,
 * comparisons for the corners of an upright box, double-doubles, and {@link ExactMinors}.
 *
 * <p>A tie in the conflict test is broken by a symbolic perturbation of the weights alone, after Devillers and Teillaud,
 * "Perturbations for Delaunay and weighted Delaunay 3D triangulations". No point moves, so no simplex is flat.
 */
public final class DelaunayPredicates {
    private final PointSet points;
    private final StoredSites sites;
    private final AffineSpan span;
    private final int rank;
    private final Ranking ranking;
    private final ExactMinors exact;

    /** Above 3D, where there is no stage in fixed point. */
    private final @Nullable DoubleDoubleDeterminant wide;

    private final Cofactors orientationFilter;
    private final Cofactors powerFilter;

    /** A simplex, followed by the point that is tested against it. */
    private final int[] matrix;

    /** Shared with the copies for other threads. */
    private final AtomicBoolean tied;

    private DelaunayPredicates(PointSet points, AffineSpan span, Ranking ranking, AtomicBoolean tied) {
        this.points = points;
        this.sites = points.sites();
        this.span = span;
        this.rank = span.rank();
        this.ranking = ranking;
        this.tied = tied;
        this.exact = new ExactMinors(points, span.axes());
        this.wide = sites.dimension() > 3 && sites.isOnParaboloid()
                ? new DoubleDoubleDeterminant(sites, span.axes())
                : null;
        // A height takes 3 roundings in a term, and one for each term; a squared weight takes two more than a
        // coordinate.
        this.orientationFilter = new Cofactors(rank, sites.dimension() + 6);
        this.powerFilter = new Cofactors(rank + 1, sites.dimension() + 6);
        this.matrix = new int[rank + 2];
    }

    /** For one or more points. */
    public static DelaunayPredicates of(PointSet points, Ranking ranking) {
        return new DelaunayPredicates(points, AffineSpan.of(points), ranking, new AtomicBoolean());
    }

    /** The same predicates for another thread, or for these points followed by more in the same flat. */
    public DelaunayPredicates on(PointSet more) {
        return new DelaunayPredicates(more, span, ranking, tied);
    }

    public PointSet points() {
        return points;
    }

    public AffineSpan span() {
        return span;
    }

    public Ranking ranking() {
        return ranking;
    }

    /** The dimension of the points' flat. */
    public int rank() {
        return rank;
    }

    /** Whether any answer so far has rested on the perturbation. If none has, the triangulation is the only one there is. */
    public boolean hasMetTie() {
        return tied.get();
    }

    /** The orientation of the simplex at an offset of the array, once a point replaces one of its corners: 0 if it is flat. */
    public int orientation(int[] corners, int offset, int replaced, int point) {
        System.arraycopy(corners, offset, matrix, 0, rank + 1);
        matrix[replaced] = point;
        int sign = triage(orientationFilter, rank);
        return sign != Filter.UNSURE ? sign : exactOrientation(matrix);
    }

    /**
     * For a positive simplex, 1 if the point's lift is below its hyperplane, which without weights means inside its circumsphere; 0
     * if it is on the hyperplane, and else -1.
     */
    public int powerTest(int[] corners, int offset, int point) {
        System.arraycopy(corners, offset, matrix, 0, rank + 1);
        matrix[rank + 1] = point;
        int sign = triage(powerFilter, rank + 1);
        return sign != Filter.UNSURE ? sign : closePowerTest(matrix);
    }

    /** Whether a point would take the place of a positive simplex. */
    public boolean conflicts(int[] corners, int offset, int point) {
        int sign = powerTest(corners, offset, point);
        if (sign != 0) {
            return sign == ranking.direction();
        }
        int left = (2 << rank) - 1;
        while (true) {
            int corner = nextPerturbed(corners, offset, left, point);
            int side = corner < 0 ? -1 : orientation(corners, offset, corner, point);
            if (side != 0) {
                return side < 0;
            }
            left ^= 1 << corner;
        }
    }

    /**
     * Of a set of corners and the tested point, the one that the perturbation favors most, or -1 for the point. The point conflicts if
     * it is favored most, or if it is beyond the facet opposite the corner that is: the power test is the sum of the
     * corners' heights above the point, each times the orientation with the point in that corner's place.
     */
    int nextPerturbed(int[] corners, int offset, int set, int point) {
        if (!tied.get()) {
            tied.set(true);
        }
        int first = -1;
        int favored = point;
        for (int left = set; left != 0; left &= left - 1) {
            int corner = Integer.numberOfTrailingZeros(left);
            if (ranking.tie() * points.compareRows(corners[offset + corner], favored) < 0) {
                first = corner;
                favored = corners[offset + corner];
            }
        }
        return first;
    }

    /** The stages after the filters, for a simplex followed by a point. */
    int closePowerTest(int[] rows) {
        if (rank > 3 && areCornersOfABox(rows)) {
            return 0;
        }
        int sign = wide == null ? Filter.UNSURE : wide.sign(rows, rank + 1);
        return sign != Filter.UNSURE ? sign : exact.sign(rows, (4 << rank) - 1, (2 << rank) - 1);
    }

    int exactOrientation(int[] simplex) {
        int sign = wide == null ? Filter.UNSURE : wide.sign(simplex, rank);
        return sign != Filter.UNSURE ? sign : exact.sign(simplex, (2 << rank) - 1, (1 << rank) - 1);
    }

    /** The determinant of the first rows of the matrix, less the next one, in doubles. Images have none: their places are rounded. */
    private int triage(Cofactors filter, int width) {
        if (points.shifts().length > 0) {
            return Filter.UNSURE;
        }
        for (int row = 0; row < width; row++) {
            load(filter, row * width, matrix[row], matrix[width], width > rank);
        }
        filter.solve();
        double error = filter.determinantError();
        int sign = Filter.sign(filter.determinant(), error);
        return sign == Filter.UNSURE && Filter.provesZero(error, step(width)) ? 0 : sign;
    }

    private void load(Cofactors filter, int start, int point, int origin, boolean withHeight) {
        for (int column = 0; column < rank; column++) {
            double gap = sites.gap(point, origin, span.axes()[column]);
            filter.entries[start + column] = gap;
            filter.entryPermanents[start + column] =
                    Math.abs(gap) + (sites.isOnParaboloid() ? 0 : Cofactors.LEAST_PERMANENT);
        }
        if (withHeight) {
            double height = sites.weightGap(origin, point);
            double size = Math.abs(height) + Cofactors.LEAST_PERMANENT;
            for (int axis = 0; axis < sites.dimension(); axis++) {
                double gap = sites.coordinate(point, axis) - sites.coordinate(origin, axis);
                height += sites.signature(axis) * gap * gap;
                size += Math.abs(sites.signature(axis)) * gap * gap;
            }
            filter.entries[start + rank] = height;
            filter.entryPermanents[start + rank] = size;
        }
    }

    /**
     * A number of which the determinant is a multiple, rounded down. Every column is a multiple of the quantum, and one in which the
     * points have only two values is a multiple of their difference, as within one cell of a grid in decimals.
     */
    private double step(int width) {
        double quantum = points.quantum();
        double step = width > rank ? quantum * quantum / 2 : 0.5;
        for (int axis : span.axes()) {
            int other = otherOfTwoValues(matrix, width + 1, axis);
            step *= other < 0 ? quantum : Math.max(quantum, Math.abs(sites.gap(other, matrix[0], axis)));
        }
        return Math.min(step, Double.MAX_VALUE);
    }

    /** A point whose coordinate is the only one other than that of the first, or the first if there is none; else -1. */
    private int otherOfTwoValues(int[] rows, int count, int axis) {
        double first = sites.coordinate(rows[0], axis);
        int other = rows[0];
        for (int i = 1; i < count; i++) {
            double value = sites.coordinate(rows[i], axis);
            if (value != first && value != sites.coordinate(other, axis)) {
                if (other != rows[0]) {
                    return -1;
                }
                other = rows[i];
            }
        }
        return other;
    }

    /** Equally heavy corners of an upright box lie on a sphere: the commonest tie of a grid in decimals. */
    private boolean areCornersOfABox(int[] rows) {
        for (int axis = 0; axis < sites.dimension(); axis++) {
            if (otherOfTwoValues(rows, rank + 2, axis) < 0) {
                return false;
            }
        }
        for (int i = 1; i < rank + 2; i++) {
            if (sites.parameter(rows[i]) != sites.parameter(rows[0])) {
                return false;
            }
        }
        return true;
    }
}
