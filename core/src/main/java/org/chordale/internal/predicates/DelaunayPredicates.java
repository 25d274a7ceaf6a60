package org.chordale.internal.predicates;

import java.util.concurrent.atomic.AtomicBoolean;
import org.chordale.internal.number.Cofactors;
import org.chordale.internal.number.Filter;
import org.chordale.internal.sites.Ranking;
import org.chordale.internal.sites.StoredSites;
import org.jspecify.annotations.Nullable;

/**
 * The two predicates of a Delaunay or regular triangulation in any dimension: {@link #orientation}, and
 * {@link #inSphere}, which with weights is the power test. They work within the flat that the points span, so a simplex
 * has {@link #rank()} + 1 points. For one thread.
 *
 * <p>Each goes through these stages until one is sure:
 *
 * <ol>
 *   <li>{@link #triage}: doubles with an error bound, which on an integer grid also proves ties.
 *   <li>{@link #areCornersOfABox}: comparisons alone, for the in-sphere test above 3D.
 *   <li>{@link DoubleDoubleDeterminant} above 3D, and {@link FixedPoint} up to 3D.
 *   <li>{@link ExactMinors}: numbers of any length.
 * </ol>
 *
 * <p>{@link #conflicts} then breaks ties by a symbolic perturbation of the weights alone, after Devillers and Teillaud,
 * "Perturbations for Delaunay and weighted Delaunay 3D triangulations". No point moves, so no simplex is flat.
 */
public final class DelaunayPredicates {
    private final PointSet points;
    private final StoredSites sites;
    private final AffineSpan span;
    private final int rank;
    private final Ranking ranking;
    final ExactMinors exact;

    /** Null up to 3D, where fixed point takes its place, and for the liftings of curved metrics. */
    private final @Nullable DoubleDoubleDeterminant doubleDouble;

    private final Cofactors orientationFilter;
    private final Cofactors inSphereFilter;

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
        this.doubleDouble = sites.dimension() > 3 && sites.isOnParaboloid()
                ? new DoubleDoubleDeterminant(sites, span.axes())
                : null;
        // In dimension d a height takes d + 3 roundings, and a squared last coordinate two more than the others.
        this.orientationFilter = new Cofactors(rank, sites.dimension() + 6);
        this.inSphereFilter = new Cofactors(rank + 1, sites.dimension() + 6);
        this.matrix = new int[rank + 2];
    }

    /** The predicates for one or more points. */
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

    /** Whether any answer so far has rested on the perturbation. If none has, the triangulation is unique. */
    public boolean hasMetTie() {
        return tied.get();
    }

    /** The orientation test of the simplex at an offset of an array, with a point in one corner's place: 0 if flat. */
    public int orientation(int[] corners, int offset, int replaced, int point) {
        System.arraycopy(corners, offset, matrix, 0, rank + 1);
        matrix[replaced] = point;
        int sign = triage(orientationFilter, rank);
        return sign != Filter.UNSURE ? sign : expensiveOrientation(matrix);
    }

    /**
     * The in-sphere test for a positively oriented simplex: 1 if the lifted point is below the simplex's hyperplane,
     * which without weights means inside its circumsphere; 0 if it is on the hyperplane; and else -1.
     */
    public int inSphere(int[] corners, int offset, int point) {
        System.arraycopy(corners, offset, matrix, 0, rank + 1);
        matrix[rank + 1] = point;
        int sign = triage(inSphereFilter, rank + 1);
        return sign != Filter.UNSURE ? sign : expensiveInSphere(matrix);
    }

    /**
     * The perturbed in-sphere test: whether inserting a point would destroy a positively oriented simplex. For the
     * farthest sites, that is so if the point is outside the circumsphere.
     */
    public boolean conflicts(int[] corners, int offset, int point) {
        int sign = inSphere(corners, offset, point);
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
     * Of a set of corners and the tested point, the one whose weight the perturbation raises most, or -1 for the point.
     * The in-sphere determinant is the sum of the corners' heights above the point, each times the orientation with the
     * point in that corner's place. So in a tie the point conflicts if its own weight is raised most, or if it lies
     * beyond the facet opposite the corner whose weight is.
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

    /** The stages after the triage, for a simplex followed by a point. */
    private int expensiveInSphere(int[] simplex) {
        if (rank > 3 && areCornersOfABox(simplex)) {
            return 0;
        }
        int sign = doubleDouble == null ? Filter.UNSURE : doubleDouble.sign(simplex, rank + 1);
        return sign != Filter.UNSURE ? sign : exact.sign(simplex, (4 << rank) - 1, (2 << rank) - 1);
    }

    int expensiveOrientation(int[] simplex) {
        int sign = doubleDouble == null ? Filter.UNSURE : doubleDouble.sign(simplex, rank);
        return sign != Filter.UNSURE ? sign : exact.sign(simplex, (2 << rank) - 1, (1 << rank) - 1);
    }

    /**
     * The sign in doubles of the determinant of the first {@code width} points of the matrix, relative to the next one;
     * or {@link Filter#UNSURE}, as always for periodic images, whose coordinates are not doubles.
     */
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
            double permanent = Math.abs(height) + Cofactors.LEAST_PERMANENT;
            for (int axis = 0; axis < sites.dimension(); axis++) {
                double gap = sites.coordinate(point, axis) - sites.coordinate(origin, axis);
                height += sites.signature(axis) * gap * gap;
                permanent += Math.abs(sites.signature(axis)) * gap * gap;
            }
            filter.entries[start + rank] = height;
            filter.entryPermanents[start + rank] = permanent;
        }
    }

    /**
     * A lower bound on the magnitude of the determinant unless it is zero. Every column is a multiple of the quantum,
     * and one in which the points have only two values is a multiple of their difference, as in one cell of a decimal
     * grid. The factor 1/2 covers the roundings.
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

    /**
     * If the points have two values along an axis, one that differs from the first point; if one value, the first
     * point; and if more, -1.
     */
    private int otherOfTwoValues(int[] simplex, int count, int axis) {
        double first = sites.coordinate(simplex[0], axis);
        int other = simplex[0];
        for (int i = 1; i < count; i++) {
            double value = sites.coordinate(simplex[i], axis);
            if (value != first && value != sites.coordinate(other, axis)) {
                if (other != simplex[0]) {
                    return -1;
                }
                other = simplex[i];
            }
        }
        return other;
    }

    /** Equally heavy corners of an axis-aligned box lie on a sphere. This is the commonest tie of a decimal grid. */
    private boolean areCornersOfABox(int[] simplex) {
        for (int axis = 0; axis < sites.dimension(); axis++) {
            if (otherOfTwoValues(simplex, rank + 2, axis) < 0) {
                return false;
            }
        }
        for (int i = 1; i < rank + 2; i++) {
            if (sites.parameter(simplex[i]) != sites.parameter(simplex[0])) {
                return false;
            }
        }
        return true;
    }
}
