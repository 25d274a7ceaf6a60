package org.chordale.internal.triangulation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import org.chordale.internal.predicates.PointSet;

/**
 * A finished Delaunay or regular triangulation, which knows nothing of coordinates. Simplices go by their numbers, and their
 * corners are in positive order. Those at the {@link #INFINITE} vertex close the convex hull; an unused one has it at every corner.
 */
public final class Triangulation {
    /** The vertex that is joined to every facet of the convex hull. */
    public static final int INFINITE = -1;

    private static final int NONE = -1;

    private final PointSet points;
    private final SimplexArray simplices;
    private final boolean tied;

    /** For each point, a simplex that has it as a corner, or {@link #NONE} if the point is hidden. */
    private final int[] simplexAt;

    /** For each point that is hidden, a simplex that it lies in; empty unless that was asked for. */
    private final int[] covers;

    public Triangulation(PointSet points, SimplexArray simplices, boolean tied) {
        this.points = points;
        this.simplices = simplices;
        this.tied = tied;
        this.simplexAt = new int[points.size() + 1];
        this.covers = new int[0];
        Arrays.fill(simplexAt, NONE);
        for (int simplex = 0; simplex < simplices.count(); simplex++) {
            for (int corner = 0; corner < simplices.cornerCount(); corner++) {
                simplexAt[simplices.point(simplex, corner) + 1] = simplex;
            }
        }
    }

    private Triangulation(Triangulation plain, int[] covers) {
        this.points = plain.points;
        this.simplices = plain.simplices;
        this.tied = plain.tied;
        this.simplexAt = plain.simplexAt;
        this.covers = covers;
    }

    /** For no point or one, which has all space for its cell. */
    public static Triangulation withoutSimplices(PointSet points) {
        return new Triangulation(points, SimplexArray.byFacets(new int[0], 0, 1), false);
    }

    /** This with {@link #cover}s, which a walk finds. */
    public Triangulation withCovers(IntUnaryOperator locate) {
        int[] found = new int[points.size()];
        Arrays.setAll(found, point -> isVertex(point) ? NONE : locate.applyAsInt(point));
        return new Triangulation(this, found);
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

    /** Whether the perturbation had a say. If not, no two simplices lie on one sphere, and each face has a dual face with extent. */
    public boolean isTied() {
        return tied;
    }

    /** False for a point that others hide by their weights, or that repeats one of a lower row. */
    public boolean isVertex(int point) {
        return simplexAt[point + 1] != NONE || rank() == 0;
    }

    /** A simplex that has a vertex for a corner. */
    public int simplexAt(int vertex) {
        return simplexAt[vertex + 1];
    }

    /** The simplex that a hidden point lies in. Wherever one looks from, one of its corners ranks before that point. */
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
