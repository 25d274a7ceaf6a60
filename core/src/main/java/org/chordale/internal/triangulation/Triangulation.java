package org.chordale.internal.triangulation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import org.chordale.internal.predicates.PointSet;
import org.jspecify.annotations.Nullable;

/**
 * A finished Delaunay or regular triangulation. Simplices go by their numbers, and their corners are positively
 * oriented. Those at the infinite vertex close the convex hull; an unused simplex has it at every corner. A point is
 * <em>hidden</em> if it is no vertex, because of its weight or because it repeats another.
 */
public final class Triangulation {
    /** The infinite vertex, which is joined to every facet of the convex hull. */
    public static final int INFINITE = -1;

    private static final int NONE = -1;

    private final PointSet points;
    private final SimplexArray simplices;
    private final boolean tied;

    /** For each point, a simplex that has it as a corner, or {@link #NONE} if the point is hidden. */
    private final int[] simplexAt;

    /** For each point that is hidden, a simplex that it lies in; empty unless that was asked for. */
    private final int[] covers;

    /** Takes over the simplices. If {@code locate} is given, it finds the {@link #cover} of each hidden point. */
    public Triangulation(PointSet points, SimplexArray simplices, boolean tied, @Nullable IntUnaryOperator locate) {
        this.points = points;
        this.simplices = simplices;
        this.tied = tied;
        this.simplexAt = new int[points.size() + 1];
        this.covers = new int[locate == null ? 0 : points.size()];
        Arrays.fill(simplexAt, NONE);
        for (int simplex = 0; simplex < simplices.count(); simplex++) {
            for (int corner = 0; corner < simplices.cornerCount(); corner++) {
                simplexAt[simplices.point(simplex, corner) + 1] = simplex;
            }
        }
        for (int point = 0; locate != null && point < covers.length; point++) {
            covers[point] = isVertex(point) ? NONE : locate.applyAsInt(point);
        }
    }

    /** The triangulation of no point, or of points that all coincide. */
    public static Triangulation withoutSimplices(PointSet points) {
        return new Triangulation(points, SimplexArray.byFacets(new int[0], 0, 1), false, null);
    }

    public PointSet points() {
        return points;
    }

    public SimplexArray simplices() {
        return simplices;
    }

    /** The dimension of the simplices, which is that of the points' flat. */
    public int rank() {
        return simplices.cornerCount() - 1;
    }

    /**
     * Whether the perturbation broke any tie. If not, no two simplices share a circumsphere, and no face of the dual
     * diagram is degenerate.
     */
    public boolean isTied() {
        return tied;
    }

    /** Whether a point is not hidden. */
    public boolean isVertex(int point) {
        return simplexAt[point + 1] != NONE || rank() == 0;
    }

    /** A simplex that has a vertex for a corner. */
    public int simplexAt(int vertex) {
        return simplexAt[vertex + 1];
    }

    /** The simplex that contains a hidden point. At every location, one of its corners ranks before that point. */
    public int cover(int point) {
        return covers[point];
    }

    /** The points on the boundary of the convex hull. */
    public BitSet hullPoints() {
        BitSet outermost = new BitSet();
        for (int simplex = 0; simplex < simplices.count(); simplex++) {
            for (int corner = 0; corner <= rank() && !simplices.isFinite(simplex); corner++) {
                if (simplices.point(simplex, corner) != INFINITE) {
                    outermost.set(simplices.point(simplex, corner));
                }
            }
        }
        return outermost;
    }
}
