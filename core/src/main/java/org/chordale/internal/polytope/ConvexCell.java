package org.chordale.internal.polytope;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.chordale.internal.model.FacetLabel;
import org.chordale.internal.support.IntList;
import org.chordale.internal.triangulation.Triangulation;
import org.chordale.internal.triangulation.VertexStar;

/**
 * A cell in 3D or in the plane, as an intersection of {@link HalfSpaces}. It starts as the dual of a star, or as a simplex, and can be cut
 * further. An unbounded cell has a facet at infinity. One thread's scratch space.
 *
 * <p>Each vertex is three planes and has three edges, as in Ray, Sokolov, Lefebvre and Lévy, "Meshless Voronoi on the GPU". A
 * cut through a vertex passes infinitely close beside it, which leaves edges without length; {@link CellFacets} removes those. In the
 * plane, every vertex is on the {@link #floor}, and its upright edge leads nowhere.
 */
public final class ConvexCell {
    static final int NONE = -1;

    final HalfSpaces spaces;
    final LocalFrame frame;

    /** For each vertex, at i, the one at the other end of the edge on its planes i and i + 1. */
    private int[] adjacent = new int[3 * 128];

    /** For each vertex, the last plane that it was found inside of, plus one; or {@link #NONE} once it is cut off. */
    private int[] states = new int[128];

    /** For each plane, the last new vertex that has it first. */
    private int[] startingAt = new int[64];

    private final IntList lost = new IntList();

    /** The plane z = 0 of a planar cell, or {@link #NONE}. */
    int floor;

    private boolean empty;
    private boolean mayHaveShortEdges;
    private boolean wasEmptiedAtHorizon;

    public ConvexCell(LocalFrame frame) {
        this.frame = frame;
        this.spaces = new HalfSpaces(frame);
    }

    private void clear() {
        spaces.clear();
        empty = false;
        mayHaveShortEdges = false;
        wasEmptiedAtHorizon = false;
    }

    /**
     * Becomes the cell of order 1 whose vertices are the circumcenters of a star's simplices. The neighborhood holds the star's vertex, and
     * then its finite neighbors in turn. {@code tied} says that simplices may share a circumcenter.
     */
    public void startAsDual(VertexStar star, boolean tied) {
        clear();
        mayHaveShortEdges = tied;
        for (int neighbor = 0, member = 1; neighbor < star.neighborCount(); neighbor++) {
            if (star.neighbor(neighbor) == Triangulation.INFINITE) {
                spaces.addPlaneAtInfinity();
            } else {
                spaces.addBisector(0, member++);
            }
        }
        boolean planar = frame.dimension == 2;
        floor = planar ? spaces.addAxisPlane(2) : NONE;
        // The farthest sites' bisectors face the other way, which turns a vertex in 3D over, and in the plane it does
        // not.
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
                    planar ? floor : star.corner(simplex, 2));
            adjacent[3 * simplex] = planar ? NONE : star.across(simplex, 2);
            adjacent[3 * simplex + 1] = star.across(simplex, first);
            adjacent[3 * simplex + 2] = star.across(simplex, second);
        }
    }

    /**
     * Becomes the cone of three bisectors between the first {@code order} members and the others. If those do not span space, the cell is a
     * prism. It is then closed by three walls at a corner of its box, if any are given, and else by planes across it.
     */
    public void startAsCone(int order, Supplier<List<HalfSpace>> corner) {
        clear();
        int[] basis = {spaces.addAxisPlane(0), spaces.addAxisPlane(1), spaces.addAxisPlane(2)};
        floor = frame.dimension == 2 ? basis[2] : NONE;
        int open = (1 << frame.dimension) - 1;
        for (int pair = 0; open != 0 && pair < order * (frame.count() - order); pair++) {
            open = exchange(basis, open, spaces.addBisector(pair % order, order + pair / order));
        }
        List<HalfSpace> walls = open == 0 ? List.of() : corner.get();
        for (int i = 0; i < walls.size(); i++) {
            basis[i] = spaces.addWall(walls.get(i));
        }
        boolean positive = spaces.orientation(basis[0], basis[1], basis[2]) > 0;
        startAsSimplex(basis[positive ? 0 : 1], basis[positive ? 1 : 0], basis[2], spaces.addPlaneAtInfinity());
    }

    /** Puts the last plane in one of the open places of a basis, if it is independent of the rest. Returns the places that stay open. */
    private int exchange(int[] basis, int open, int plane) {
        for (int left = open; left != 0; left &= left - 1) {
            int place = Integer.numberOfTrailingZeros(left);
            if (spaces.orientation(plane, basis[(place + 1) % 3], basis[(place + 2) % 3]) != 0) {
                basis[place] = plane;
                return open ^ (1 << place);
            }
        }
        spaces.removeLastPlane();
        return open;
    }

    /** In 3D, becomes a tetrahedron of the horizon that reaches about so far. Its lopsided normals keep its edges off the planes of a lattice. */
    public void startAsTetrahedron(double reach) {
        clear();
        floor = NONE;
        startAsSimplex(
                spaces.addHorizon(1.03, 0.97, 1.09, -reach),
                spaces.addHorizon(0.91, -1.01, -1.07, -reach),
                spaces.addHorizon(-1.13, 0.89, -0.83, -reach),
                spaces.addHorizon(-0.79, -1.19, 1.21, -reach));
    }

    private void startAsSimplex(int a, int b, int c, int d) {
        int top = floor == NONE ? 3 : NONE;
        link(addVertex(a, b, c), top, 1, 2);
        link(addVertex(c, b, d), 0, top, 2);
        link(addVertex(a, c, d), 0, 1, top);
        if (floor == NONE) {
            link(addVertex(b, a, d), 0, 2, 1);
        }
    }

    private void link(int vertex, int first, int second, int third) {
        adjacent[3 * vertex] = first;
        adjacent[3 * vertex + 1] = second;
        adjacent[3 * vertex + 2] = third;
    }

    private int addVertex(int first, int second, int third) {
        int vertex = spaces.addVertex(first, second, third);
        if (vertex == states.length) {
            states = Arrays.copyOf(states, 2 * vertex);
            adjacent = Arrays.copyOf(adjacent, 6 * vertex);
        }
        states[vertex] = 0;
        return vertex;
    }

    /** The vertices that were cut off included. */
    int vertexCount() {
        return spaces.vertexCount();
    }

    boolean isLeft(int vertex) {
        return states[vertex] != NONE;
    }

    int adjacent(int vertex, int edge) {
        return adjacent[3 * vertex + edge];
    }

    /** Which of a vertex's three planes a given one is. There is no branch, which could not be predicted. */
    int placeOf(int vertex, int plane) {
        int second = spaces.plane(vertex, 1) ^ plane;
        int third = spaces.plane(vertex, 2) ^ plane;
        return ((second - 1) >>> 31) + 2 * ((third - 1) >>> 31);
    }

    /** Whether no vertex is left. A cell that has some may yet be flat; see {@link CellFacets}. */
    boolean isEmpty() {
        return empty;
    }

    boolean mayHaveShortEdges() {
        return mayHaveShortEdges;
    }

    /** Whether the last vertices were cut off while some were on the horizon. */
    public boolean wasEmptiedAtHorizon() {
        return wasEmptiedAtHorizon;
    }

    /** Whether a vertex was found on a plane by arithmetic, rather than by the names of the sites. */
    public boolean hasMetTie() {
        return spaces.hasMetTie();
    }

    /** A bound on every coordinate of every vertex, which is infinite or NaN for an unbounded cell. */
    public double reach() {
        double reach = 0;
        for (int vertex = 0; vertex < vertexCount(); vertex++) {
            double own =
                    spaces.isFinite(vertex) ? spaces.reach(vertex) + spaces.error(vertex) : Double.POSITIVE_INFINITY;
            reach = isLeft(vertex) && !(own <= reach) ? own : reach;
        }
        return reach;
    }

    /** Cuts by a wall. If a facet lies in its plane, the wall takes that facet's place only if it {@code prevails}. */
    public void cut(HalfSpace wall, boolean prevails) {
        int plane = spaces.addWall(wall);
        for (int vertex = 0; vertex < vertexCount() && !empty; vertex++) {
            if (isLeft(vertex) && isOutside(vertex, plane, prevails)) {
                cut(plane, vertex, prevails);
                return;
            }
        }
        spaces.removeLastPlane();
    }

    /** Cuts by the bisector of two members, outside which a vertex is known to be. */
    void cut(int inner, int outer, int vertex) {
        cut(spaces.addBisector(inner, outer), vertex, false);
    }

    private boolean isOutside(int vertex, int plane, boolean prevails) {
        int side = spaces.side(vertex, plane);
        mayHaveShortEdges |= side == 0;
        return side > 0 || (side == 0 && prevails);
    }

    /** The vertices outside hang together. Each edge from one of them to one that stays gets a new vertex. */
    private void cut(int plane, int outside, boolean prevails) {
        if (plane >= startingAt.length) {
            startingAt = Arrays.copyOf(startingAt, 2 * plane);
        }
        int firstNew = vertexCount();
        lost.clear();
        lost.add(outside);
        states[outside] = NONE;
        for (int i = 0; i < lost.size(); i++) {
            for (int edge = 0; edge < 3; edge++) {
                follow(lost.get(i), edge, plane, prevails);
            }
        }
        for (int vertex = firstNew; vertex < vertexCount(); vertex++) {
            int next = startingAt[spaces.plane(vertex, 1)];
            if (floor == NONE || spaces.plane(vertex, 1) == floor) {
                adjacent[3 * vertex + 1] = next;
                adjacent[3 * next + 2] = vertex;
            }
        }
        empty = vertexCount() == firstNew;
        for (int i = 0; empty && i < 3 * lost.size(); i++) {
            wasEmptiedAtHorizon |= spaces.wall(spaces.plane(lost.get(i / 3), i % 3)) == FacetLabel.HORIZON;
        }
    }

    private void follow(int vertex, int edge, int plane, boolean prevails) {
        int other = adjacent[3 * vertex + edge];
        if (other == NONE || states[other] == NONE) {
            return;
        }
        if (states[other] != plane + 1 && isOutside(other, plane, prevails)) {
            states[other] = NONE;
            lost.add(other);
            return;
        }
        states[other] = plane + 1;
        int first = spaces.plane(vertex, edge);
        int second = spaces.plane(vertex, edge == 2 ? 0 : edge + 1);
        int made = addVertex(first, second, plane);
        link(made, other, NONE, NONE);
        adjacent[3 * other + placeOf(other, second)] = made;
        startingAt[first] = made;
    }
}
