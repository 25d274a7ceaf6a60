package org.chordale.internal.triangulation;

import static org.chordale.internal.triangulation.DelaunayTriangulation.swap;

import java.util.Arrays;
import org.chordale.internal.number.Cofactors;
import org.chordale.internal.number.Filter;
import org.chordale.internal.predicates.DelaunayPredicates;
import org.chordale.internal.support.BuildMonitor;
import org.chordale.internal.support.IntList;

/**
 * Triangulates the boundary of the convex hull of points in two or more dimensions, within the flat that they span. It
 * follows Barber, Dobkin and Huhdanpaa, "The Quickhull algorithm for convex hulls", with exact signs. A point on the
 * hull so far is dropped, so there is no perturbation, and several simplices may lie on one hyperplane;
 * {@link HullFacets} joins those.
 *
 * <p>Simplices are stored as in {@link DelaunayTriangulation}. The corners of one, followed by a point inside the hull,
 * are positively oriented.
 */
final class ConvexHull {
    private static final int NONE = -1;

    private final DelaunayPredicates predicates;
    private final BuildMonitor monitor;
    private final int rank;
    private final int twinOffset;
    private final int[] axes;
    private final double[] places;
    private final int dimension;
    private final Cofactors solver;
    private final RidgeTable ridges;
    private final int[] matrix;

    private int[] links = {};
    private int end;
    private final IntList free = new IntList();

    /** For each simplex its outward normal, and the sum of the {@link Cofactors#error}s of the normal's entries. */
    private double[] normals = {};

    /** For each simplex, the head of the linked list of its outside set. The head is the farthest point. */
    private int[] firstOutside = {};

    private double[] farthest = {};
    private final int[] nextOutside;

    /** For each simplex, the last point p that was tested against it: p + 1 if p sees it, and else ~p. */
    private int[] marks = {};

    private final IntList pending = new IntList();
    private final IntList visible = new IntList();
    private final IntList newFacets = new IntList();

    /** The dot product, in doubles, that {@link #side} last computed. It only picks the farthest point. */
    private double lastDistance;

    ConvexHull(DelaunayPredicates predicates, BuildMonitor monitor) {
        this.predicates = predicates;
        this.monitor = monitor;
        this.rank = predicates.rank();
        this.twinOffset = SimplexArray.twinOffset(rank);
        this.axes = predicates.span().axes();
        this.places = predicates.points().places();
        this.dimension = predicates.points().dimension();
        this.solver = new Cofactors(rank, 1);
        this.ridges = new RidgeTable(rank);
        this.matrix = new int[rank + 1];
        this.nextOutside = new int[predicates.points().size()];
        begin(predicates.span().simplex().clone());
        for (int point = 0; point < nextOutside.length; point++) {
            assign(point);
        }
        for (int step = 0; !pending.isEmpty(); step++) {
            int simplex = pending.pop();
            if (step % 256 == 0) {
                monitor.report("wrapping", 0, 1);
            }
            if (firstOutside[number(simplex)] != NONE) {
                add(firstOutside[number(simplex)], simplex);
            }
        }
        while (!free.isEmpty()) {
            int simplex = free.pop();
            Arrays.fill(links, simplex, simplex + rank, Triangulation.INFINITE);
        }
    }

    SimplexArray simplices() {
        return SimplexArray.byFacets(links, end, rank);
    }

    private int number(int simplex) {
        return simplex >> Integer.numberOfTrailingZeros(2 * twinOffset);
    }

    /** The facets of the first simplex: a base, and the cone over its boundary from the last corner. */
    private void begin(int[] corners) {
        if (predicates.orientation(corners, 0, 0, corners[0]) < 0) {
            swap(corners, 0, 1);
        }
        int base = allocate();
        System.arraycopy(corners, 0, links, base, rank);
        for (int corner = 0; corner < rank; corner++) {
            int simplex = allocate();
            System.arraycopy(corners, 0, links, simplex, rank);
            links[simplex + corner] = corners[rank];
            // The last corner is inside the base, not outside, so one swap restores the orientation.
            int other = corner == 0 ? 1 : 0;
            swap(links, simplex + corner, simplex + other);
            join(simplex + other, base + corner);
            newFacets.add(simplex + other);
        }
        ridges.link(links, newFacets);
        newFacets.add(base);
        for (int i = 0; i < newFacets.size(); i++) {
            findNormal(newFacets.get(i) & -(2 * twinOffset));
        }
    }

    private void join(int ridge, int twin) {
        links[ridge + twinOffset] = twin;
        links[twin + twinOffset] = ridge;
    }

    private void findNormal(int simplex) {
        int origin = dimension * links[simplex + rank - 1];
        for (int row = 0; row < rank - 1; row++) {
            for (int column = 0; column < rank; column++) {
                solver.set(
                        row,
                        column,
                        places[dimension * links[simplex + row] + axes[column]] - places[origin + axes[column]]);
            }
        }
        solver.solve();
        int at = (rank + 1) * number(simplex);
        double error = 0;
        for (int column = 0; column < rank; column++) {
            normals[at + column] = solver.cofactor(column);
            error += solver.error(column);
        }
        normals[at + rank] = error;
    }

    /** 1 if a point is outside the hyperplane of the simplex with this number, 0 if on it, and -1 if inside. */
    int side(int number, int point) {
        int simplex = 2 * twinOffset * number;
        int origin = dimension * links[simplex + rank - 1];
        int at = (rank + 1) * number;
        double value = 0;
        double norm = 0;
        for (int column = 0; column < rank; column++) {
            double gap = places[dimension * point + axes[column]] - places[origin + axes[column]];
            value += gap * normals[at + column];
            norm += Math.abs(gap);
        }
        lastDistance = value;
        // Each term errs by at most its gap times the error of its cofactor.
        if (Math.abs(value) > norm * normals[at + rank] + Filter.UNDERFLOW && Double.isFinite(value)) {
            return value > 0 ? 1 : -1;
        }
        System.arraycopy(links, simplex, matrix, 0, rank);
        return -predicates.orientation(matrix, 0, rank, point);
    }

    /** Adds a point to the outside set of the first new simplex that it sees. If it sees none, it is no vertex. */
    private void assign(int point) {
        for (int i = 0; i < newFacets.size(); i++) {
            int number = number(newFacets.get(i));
            if (side(number, point) <= 0) {
                continue;
            }
            int first = firstOutside[number];
            if (first == NONE) {
                pending.add(2 * twinOffset * number);
            }
            if (first == NONE || lastDistance > farthest[number]) {
                farthest[number] = lastDistance;
                nextOutside[point] = first;
                firstOutside[number] = point;
            } else {
                nextOutside[point] = nextOutside[first];
                nextOutside[first] = point;
            }
            return;
        }
    }

    /** Replaces the simplices that a point sees by the cone from it over their horizon. */
    private void add(int apex, int start) {
        newFacets.clear();
        visible.add(start);
        marks[number(start)] = apex + 1;
        for (int i = 0; i < visible.size(); i++) {
            for (int corner = 0; corner < rank; corner++) {
                crossRidge(visible.get(i), corner, apex);
            }
        }
        ridges.link(links, newFacets);
        while (!visible.isEmpty()) {
            int simplex = visible.pop();
            for (int point = firstOutside[number(simplex)], next; point != NONE; point = next) {
                next = nextOutside[point];
                if (point != apex) {
                    assign(point);
                }
            }
            firstOutside[number(simplex)] = NONE;
            free.add(simplex);
        }
    }

    /** Looks across a ridge of a visible simplex: the neighbor is visible too, or the ridge is on the horizon. */
    private void crossRidge(int simplex, int corner, int apex) {
        int twin = links[simplex + corner + twinOffset];
        int mark = marks[number(twin)];
        if (mark == apex + 1) {
            return;
        }
        if (mark != ~apex && side(number(twin), apex) > 0) {
            marks[number(twin)] = apex + 1;
            visible.add(twin & -(2 * twinOffset));
            return;
        }
        marks[number(twin)] = ~apex;
        int fresh = allocate();
        System.arraycopy(links, simplex, links, fresh, rank);
        links[fresh + corner] = apex;
        join(fresh + corner, twin);
        findNormal(fresh);
        newFacets.add(fresh + corner);
    }

    private int allocate() {
        if (!free.isEmpty()) {
            return free.pop();
        }
        if (end == links.length) {
            long count = 2L * marks.length + 32;
            monitor.reserve(3 * count * (4L * twinOffset + 4L * rank + 12), 2L * twinOffset * count);
            links = Arrays.copyOf(links, (int) (2L * twinOffset * count));
            normals = Arrays.copyOf(normals, (int) ((rank + 1) * count));
            farthest = Arrays.copyOf(farthest, (int) count);
            firstOutside = Arrays.copyOf(firstOutside, (int) count);
            Arrays.fill(firstOutside, marks.length, (int) count, NONE);
            marks = Arrays.copyOf(marks, (int) count);
        }
        end += 2 * twinOffset;
        return end - 2 * twinOffset;
    }
}
