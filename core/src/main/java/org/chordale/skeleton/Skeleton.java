package org.chordale.skeleton;

import java.util.List;
import org.chordale.SiteShape;
import org.chordale.internal.facade.Arguments;
import org.chordale.internal.facade.JobSupervisor;
import org.chordale.internal.segment.AxisBranches;
import org.chordale.internal.segment.MedialAxis;
import org.chordale.internal.support.Workers;

/**
 * The medial axis of polygons: the centers of the circles inside them that touch the boundary in two or more points. It
 * is a part of the exact Voronoi diagram of the boundary's segments, so it has a branch to every convex corner, and a
 * loop around every hole. It is immutable.
 *
 * <pre>{@code
 * for (Branch branch : Skeleton.of(river).pruned(50).branches()) { ... branch.points(), branch.radii() ... }
 * }</pre>
 */
public final class Skeleton {
    private static final double DEFAULT_TOLERANCE = 1e-5;
    private static final double LEAST_TOLERANCE = 1e-10;

    private final AxisBranches axis;

    private Skeleton(AxisBranches axis) {
        this.axis = axis;
    }

    /**
     * The medial axis of all that a shape's polygons cover. Its lines and points play no part. For n vertices it takes
     * about O(n log n) time, on the calling thread. Parabolas become polylines within 10⁻⁵ of the shape's longer side.
     *
     * @throws org.chordale.TooLargeException if it would not fit the heap
     */
    public static Skeleton of(SiteShape shape) {
        return of(shape, Math.max(Double.MIN_NORMAL, DEFAULT_TOLERANCE * longerSide(shape)));
    }

    /**
     * The same with a tolerance: how far a polyline may stray from its parabola. Anything below 10⁻¹⁰ of the shape's
     * longer side counts as that.
     *
     * @throws IllegalArgumentException unless the tolerance is above 0
     */
    public static Skeleton of(SiteShape shape, double tolerance) {
        if (!(tolerance > 0)) {
            throw new IllegalArgumentException("the tolerance must be above 0, but is " + tolerance);
        }
        double used = Math.max(tolerance, LEAST_TOLERANCE * longerSide(shape));
        return new Skeleton(JobSupervisor.run(
                "the medial axis",
                (stage, fraction) -> {},
                monitor -> MedialAxis.of(Arguments.feature(shape), used, Workers.ALONE, monitor)));
    }

    private static double longerSide(SiteShape shape) {
        double[] bounds = shape.bounds();
        return Math.max(bounds[2] - bounds[0], bounds[3] - bounds[1]);
    }

    /**
     * The skeleton without its short side branches, in O(n log n) time. A branch is dropped, with all that hangs from
     * it, if no path from its fork out to a tip has the given length. But a line is not shortened at its ends by more
     * than about the polygon's width there: where all branches of a fork would go, the longest stays if it is longer
     * than that width. Loops stay, and so does one branch of each polygon. A length above a river's width leaves its
     * centre line.
     *
     * @throws IllegalArgumentException unless the length is 0 or more
     */
    public Skeleton pruned(double length) {
        if (!(length >= 0)) {
            throw new IllegalArgumentException("the length must be 0 or more, but is " + length);
        }
        return new Skeleton(axis.pruned(length));
    }

    /** The branches, in linear time. Those that are too short to survive rounding are left out. */
    public List<Branch> branches() {
        return axis.branches().stream()
                .filter(path -> path.points().length > 3)
                .map(Branch::new)
                .toList();
    }
}
