package org.chordale.internal.polytope;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.chordale.internal.model.FacetLabel;
import org.chordale.internal.support.IntList;
import org.chordale.internal.triangulation.Triangulation;
import org.chordale.internal.triangulation.VertexStar;

/**
 * A convex cell in 3D or in the plane, as an intersection of {@link HalfSpaces}. This class holds the graph of its
 * vertices and edges, and does no arithmetic of its own. One thread's scratch space.
 *
 * <p>A cell of order 1 {@linkplain #startAsDual starts as the dual} of its site's Delaunay star, and is then complete
 * but for walls. Any other {@linkplain #startAsCone starts as a cone}, which a {@link BisectorFinder} cuts down.
 * {@link CellFacets} then reads the facets, and {@link CellMeasurer} measures them. An unbounded cell has a facet in
 * the plane at infinity. A planar cell is the facet z = 0 of a 3D cell whose other planes are vertical.
 *
 * <p>Each vertex is three planes and has three edges, as in Ray, Sokolov, Lefebvre and Lévy, "Meshless Voronoi on the
 * GPU". A cut through a vertex is taken to pass just beside it, which leaves edges of zero length for
 * {@code CellFacets} to remove.
 */
public final class ConvexCell {
    static final int NONE = -1;

    final HalfSpaces halfSpaces;
    final LocalFrame frame;

    /**
     * At 3v + i, the other end of the edge of vertex v that lies on its planes i and i + 1. In a planar cell the
     * vertical edges have {@link #NONE}.
     */
    private int[] adjacent = new int[3 * 128];

    /** For each vertex, the last plane that it was found inside of, plus one; or {@link #NONE} once it is cut off. */
    private int[] states = new int[128];

    /** For each plane, the newest vertex that has it as its first plane. This links the new vertices of a cut. */
    private int[] startingAt = new int[64];

    /** The vertices that the present cut removes. */
    private final IntList removed = new IntList();

    /** The plane z = 0 of a planar cell, or {@link #NONE}. */
    int basePlane;

    private boolean empty;
    private boolean mayHaveZeroEdges;
    private boolean wasEmptiedAtHorizon;

    public ConvexCell(LocalFrame frame) {
        this.frame = frame;
        this.halfSpaces = new HalfSpaces(frame);
    }

    private void clear() {
        halfSpaces.clear();
        empty = false;
        mayHaveZeroEdges = false;
        wasEmptiedAtHorizon = false;
    }

    /**
     * Becomes the cell of order 1 whose vertices are the circumcenters of a star's simplices. The frame must hold the
     * star's site, and then its finite neighbors in the star's order. {@code tied} says that simplices may share a
     * circumcenter.
     */
    public void startAsDual(VertexStar star, boolean tied) {
        clear();
        mayHaveZeroEdges = tied;
        for (int neighbor = 0, member = 1; neighbor < star.neighborCount(); neighbor++) {
            if (star.neighbor(neighbor) == Triangulation.INFINITE) {
                halfSpaces.addPlaneAtInfinity();
            } else {
                halfSpaces.addBisector(0, member++);
            }
        }
        boolean planar = frame.dimension == 2;
        basePlane = planar ? halfSpaces.addAxisPlane(2) : NONE;
        // For the farthest sites every bisector faces the other way. Negating three planes reverses the orientation
        // of a vertex, and negating two does not.
        int first = 0;
        int second = 1;
        if (frame.direction() < 0 && !planar) {
            first = 1;
            second = 0;
        }
        for (int simplex = 0; simplex < star.simplexCount(); simplex++) {
            addVertex(
                    star.corner(simplex, first),
                    star.corner(simplex, second),
                    planar ? basePlane : star.corner(simplex, 2));
            adjacent[3 * simplex] = planar ? NONE : star.across(simplex, 2);
            adjacent[3 * simplex + 1] = star.across(simplex, first);
            adjacent[3 * simplex + 2] = star.across(simplex, second);
        }
    }

    /**
     * Becomes the cone of d independent bisectors between the first {@code order} members and the others. If there are
     * not so many, the sites lie in a flat and the cell is a prism. The cone is then that of the walls at a corner of
     * the box, if any are supplied. Otherwise coordinate planes, which cross the prism, complete it.
     */
    public void startAsCone(int order, Supplier<List<HalfSpace>> cornerWalls) {
        clear();
        int[] basis = {halfSpaces.addAxisPlane(0), halfSpaces.addAxisPlane(1), halfSpaces.addAxisPlane(2)};
        basePlane = frame.dimension == 2 ? basis[2] : NONE;
        int open = (1 << frame.dimension) - 1;
        for (int pair = 0; open != 0 && pair < order * (frame.count() - order); pair++) {
            open = exchange(basis, open, halfSpaces.addBisector(pair % order, order + pair / order));
        }
        List<HalfSpace> walls = open == 0 ? List.of() : cornerWalls.get();
        for (int i = 0; i < walls.size(); i++) {
            basis[i] = halfSpaces.addWall(walls.get(i));
        }
        boolean positive = halfSpaces.orientation(basis[0], basis[1], basis[2]) > 0;
        startAsSimplex(basis[positive ? 0 : 1], basis[positive ? 1 : 0], basis[2], halfSpaces.addPlaneAtInfinity());
    }

    /**
     * Puts the newest plane in one of the open slots of a basis, if it is independent of the planes in the other slots,
     * and removes it otherwise. {@code open} and the result are sets of slots, as bits.
     */
    private int exchange(int[] basis, int open, int plane) {
        for (int left = open; left != 0; left &= left - 1) {
            int slot = Integer.numberOfTrailingZeros(left);
            if (halfSpaces.orientation(plane, basis[(slot + 1) % 3], basis[(slot + 2) % 3]) != 0) {
                basis[slot] = plane;
                return open ^ (1 << slot);
            }
        }
        halfSpaces.removeLastPlane();
        return open;
    }

    /**
     * In 3D, becomes a tetrahedron whose facets count as the horizon, and lie at roughly the given distance from the
     * origin. Its normals are irregular so that its edges avoid the bisectors of a lattice of sites.
     */
    public void startAsTetrahedron(double reach) {
        clear();
        basePlane = NONE;
        startAsSimplex(
                halfSpaces.addHorizon(1.03, 0.97, 1.09, -reach),
                halfSpaces.addHorizon(0.91, -1.01, -1.07, -reach),
                halfSpaces.addHorizon(-1.13, 0.89, -0.83, -reach),
                halfSpaces.addHorizon(-0.79, -1.19, 1.21, -reach));
    }

    private void startAsSimplex(int a, int b, int c, int d) {
        int top = basePlane == NONE ? 3 : NONE;
        link(addVertex(a, b, c), top, 1, 2);
        link(addVertex(c, b, d), 0, top, 2);
        link(addVertex(a, c, d), 0, 1, top);
        if (basePlane == NONE) {
            link(addVertex(b, a, d), 0, 2, 1);
        }
    }

    private void link(int vertex, int first, int second, int third) {
        adjacent[3 * vertex] = first;
        adjacent[3 * vertex + 1] = second;
        adjacent[3 * vertex + 2] = third;
    }

    private int addVertex(int first, int second, int third) {
        int vertex = halfSpaces.addVertex(first, second, third);
        if (vertex == states.length) {
            states = Arrays.copyOf(states, 2 * vertex);
            adjacent = Arrays.copyOf(adjacent, 6 * vertex);
        }
        states[vertex] = 0;
        return vertex;
    }

    /** The number of vertices ever made, including those that are no longer {@linkplain #isAlive alive}. */
    int vertexCount() {
        return halfSpaces.vertexCount();
    }

    boolean isAlive(int vertex) {
        return states[vertex] != NONE;
    }

    int adjacent(int vertex, int edge) {
        return adjacent[3 * vertex + edge];
    }

    /** Which of a vertex's three planes a given one is: 0, 1 or 2. A branch here could not be predicted. */
    int slotOf(int vertex, int plane) {
        int second = halfSpaces.plane(vertex, 1) ^ plane;
        int third = halfSpaces.plane(vertex, 2) ^ plane;
        return ((second - 1) >>> 31) + 2 * ((third - 1) >>> 31);
    }

    /** Whether no vertex is left. A cell that has some may yet be flat; see {@link CellFacets}. */
    boolean isEmpty() {
        return empty;
    }

    boolean mayHaveZeroEdges() {
        return mayHaveZeroEdges;
    }

    /** Whether the cut that emptied the cell removed a vertex on the horizon. The true cell may then lie beyond. */
    public boolean wasEmptiedAtHorizon() {
        return wasEmptiedAtHorizon;
    }

    /** Whether a vertex was found to lie on a plane by a coincidence of the input, rather than by construction. */
    public boolean hasMetTie() {
        return halfSpaces.hasMetTie();
    }

    /** A bound on the magnitude of every local coordinate of every vertex; infinite or NaN for an unbounded cell. */
    public double reach() {
        double reach = 0;
        for (int vertex = 0; vertex < vertexCount(); vertex++) {
            double own = halfSpaces.isFinite(vertex)
                    ? halfSpaces.norm(vertex) + halfSpaces.error(vertex)
                    : Double.POSITIVE_INFINITY;
            reach = isAlive(vertex) && !(own <= reach) ? own : reach;
        }
        return reach;
    }

    /** Cuts by a wall. If a facet lies in the wall's plane, {@code replacesFacet} gives it the wall's label. */
    public void cut(HalfSpace wall, boolean replacesFacet) {
        int plane = halfSpaces.addWall(wall);
        for (int vertex = 0; vertex < vertexCount() && !empty; vertex++) {
            if (isAlive(vertex) && isOutside(vertex, plane, replacesFacet)) {
                cut(plane, vertex, replacesFacet);
                return;
            }
        }
        halfSpaces.removeLastPlane();
    }

    /** Cuts by the bisector of two members, given a vertex that is known to be outside it. */
    void cut(int inner, int outer, int vertex) {
        cut(halfSpaces.addBisector(inner, outer), vertex, false);
    }

    private boolean isOutside(int vertex, int plane, boolean replacesFacet) {
        int side = halfSpaces.side(vertex, plane);
        mayHaveZeroEdges |= side == 0;
        return side > 0 || (side == 0 && replacesFacet);
    }

    /**
     * The vertices outside the plane are connected, so a search from one finds all. Each edge from one of them to a
     * vertex that stays gets a new vertex, and the new vertices are then linked into a facet.
     */
    private void cut(int plane, int outside, boolean replacesFacet) {
        if (plane >= startingAt.length) {
            startingAt = Arrays.copyOf(startingAt, 2 * plane);
        }
        int firstNew = vertexCount();
        removed.clear();
        removed.add(outside);
        states[outside] = NONE;
        for (int i = 0; i < removed.size(); i++) {
            for (int edge = 0; edge < 3; edge++) {
                followEdge(removed.get(i), edge, plane, replacesFacet);
            }
        }
        for (int vertex = firstNew; vertex < vertexCount(); vertex++) {
            int next = startingAt[halfSpaces.plane(vertex, 1)];
            if (basePlane == NONE || halfSpaces.plane(vertex, 1) == basePlane) {
                adjacent[3 * vertex + 1] = next;
                adjacent[3 * next + 2] = vertex;
            }
        }
        empty = vertexCount() == firstNew;
        for (int i = 0; empty && i < 3 * removed.size(); i++) {
            wasEmptiedAtHorizon |= halfSpaces.wall(halfSpaces.plane(removed.get(i / 3), i % 3)) == FacetLabel.HORIZON;
        }
    }

    private void followEdge(int vertex, int edge, int plane, boolean replacesFacet) {
        int other = adjacent[3 * vertex + edge];
        if (other == NONE || states[other] == NONE) {
            return;
        }
        if (states[other] != plane + 1 && isOutside(other, plane, replacesFacet)) {
            states[other] = NONE;
            removed.add(other);
            return;
        }
        states[other] = plane + 1;
        int first = halfSpaces.plane(vertex, edge);
        int second = halfSpaces.plane(vertex, edge == 2 ? 0 : edge + 1);
        int created = addVertex(first, second, plane);
        link(created, other, NONE, NONE);
        adjacent[3 * other + slotOf(other, second)] = created;
        startingAt[first] = created;
    }
}
