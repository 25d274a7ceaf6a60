package org.chordale.internal.polytope;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.chordale.internal.model.CellShape;
import org.chordale.internal.model.FacetLabel;
import org.chordale.internal.support.UnionFind;

/**
 * The true vertices and facets of a {@link ConvexCell}. Vertices at the ends of an edge without length become one, and a facet that is
 * left with fewer than three goes. One thread's scratch space.
 *
 * <p>A facet is a ring of <em>corners</em>, each of which is a vertex and the plane along which the ring goes on. In 3D a ring runs
 * counter-clockwise from outside. A planar cell has the one ring of its floor, whose corners are its own facets.
 */
public final class CellFacets {
    private static final int NONE = ConvexCell.NONE;

    final ConvexCell cell;
    final HalfSpaces spaces;

    /** For each vertex of the cell, one at the same place, in the manner of a union-find; and then the number of that place. */
    private int[] places = new int[128];

    /** For each true vertex, the first of the cell's that is there. */
    private int[] vertices = new int[128];

    private int vertexCount;

    /** For each plane, three times a vertex on it, plus its place there. */
    private int[] starts = new int[64];

    private int[] ringPlanes = new int[64];
    private int[] ringEnds = new int[65];
    private int ringCount;
    private int[] cornerVertices = new int[384];
    private int[] cornerPlanes = new int[384];

    public CellFacets(ConvexCell cell) {
        this.cell = cell;
        this.spaces = cell.spaces;
    }

    /** Reads the cell as it is now. */
    public void read() {
        vertexCount = 0;
        ringCount = 0;
        if (cell.isEmpty()) {
            return;
        }
        reserve();
        numberVertices();
        for (int plane = 0; plane < spaces.planeCount(); plane++) {
            if (starts[plane] != NONE && (cell.floor == NONE || plane == cell.floor)) {
                addRing(plane);
            }
        }
        // A solid has four facets or more, that at infinity included, and a flat cell two at most.
        if (ringCount < (cell.floor == NONE ? 4 : 1)) {
            vertexCount = 0;
            ringCount = 0;
        }
    }

    private void reserve() {
        if (places.length < cell.vertexCount()) {
            places = new int[2 * cell.vertexCount()];
            vertices = new int[places.length];
            cornerVertices = new int[3 * places.length];
            cornerPlanes = new int[3 * places.length];
        }
        if (starts.length < spaces.planeCount()) {
            starts = new int[2 * spaces.planeCount()];
            ringPlanes = new int[starts.length];
            ringEnds = new int[starts.length + 1];
        }
    }

    private void numberVertices() {
        for (int vertex = 0; vertex < cell.vertexCount(); vertex++) {
            places[vertex] = vertex;
        }
        if (cell.mayHaveShortEdges()) {
            joinShortEdges();
        }
        Arrays.fill(starts, 0, spaces.planeCount(), NONE);
        for (int vertex = 0; vertex < cell.vertexCount(); vertex++) {
            if (cell.isLeft(vertex)) {
                // A vertex points to an earlier one, which has its number already.
                vertices[vertexCount] = vertex;
                places[vertex] = places[vertex] == vertex ? vertexCount++ : places[places[vertex]];
                starts[spaces.plane(vertex, 0)] = 3 * vertex;
                starts[spaces.plane(vertex, 1)] = 3 * vertex + 1;
                starts[spaces.plane(vertex, 2)] = 3 * vertex + 2;
            }
        }
    }

    /** An edge has no length if one end is on the third plane of the other. */
    private void joinShortEdges() {
        for (int vertex = 0; vertex < cell.vertexCount(); vertex++) {
            for (int edge = 0; edge < 3 && cell.isLeft(vertex); edge++) {
                int other = cell.adjacent(vertex, edge);
                if (other > vertex) {
                    int mine = UnionFind.root(places, vertex);
                    int theirs = UnionFind.root(places, other);
                    int shared = spaces.plane(vertex, edge) ^ spaces.plane(vertex, edge == 2 ? 0 : edge + 1);
                    int third = spaces.plane(other, 0) ^ spaces.plane(other, 1) ^ spaces.plane(other, 2) ^ shared;
                    if (mine != theirs && isOnPlane(vertex, mine, third)) {
                        places[Math.max(mine, theirs)] = Math.min(mine, theirs);
                    }
                }
            }
        }
    }

    /** The first vertex at a place is the one whose exact coordinates are known already. */
    private boolean isOnPlane(int vertex, int first, int plane) {
        return (vertex != first
                        && spaces.wall(plane) == FacetLabel.NONE
                        && spaces.tiesByName(vertex, spaces.inner(plane), spaces.outer(plane)))
                || spaces.side(first, plane) == 0;
    }

    private void addRing(int plane) {
        int end = ringEnds[ringCount];
        int first = starts[plane] / 3;
        int vertex = first;
        int place = starts[plane] % 3;
        do {
            // The place before, in the bits of a constant.
            int edge = (0b01_00_10 >> (2 * place)) & 3;
            int next = cell.adjacent(vertex, edge);
            cornerVertices[end] = places[vertex];
            cornerPlanes[end] = spaces.plane(vertex, edge);
            end += places[next] != places[vertex] ? 1 : 0;
            place = cell.placeOf(next, plane);
            vertex = next;
        } while (vertex != first);
        if (end - ringEnds[ringCount] >= 3) {
            ringPlanes[ringCount++] = plane;
            ringEnds[ringCount] = end;
        }
    }

    /** Whether the cell has no volume, or in the plane no area. */
    public boolean isEmpty() {
        return ringCount == 0;
    }

    int vertexCount() {
        return vertexCount;
    }

    /** The vertex of the half-spaces that stands for a true one. */
    int vertex(int number) {
        return vertices[number];
    }

    int facetCount() {
        return cell.floor == NONE || isEmpty() ? ringCount : ringEnds[1];
    }

    int plane(int facet) {
        return cell.floor == NONE ? ringPlanes[facet] : cornerPlanes[facet];
    }

    /** A facet's vertices, in the order that {@link CellShape.MeasuredFacet} promises. */
    int[] verticesOf(int facet) {
        return cell.floor == NONE
                ? Arrays.copyOfRange(cornerVertices, ringEnds[facet], ringEnds[facet + 1])
                : new int[] {cornerVertices[facet], cornerVertices[facet + 1 == ringEnds[1] ? 0 : facet + 1]};
    }

    FacetLabel label(int facet) {
        int plane = plane(facet);
        return new FacetLabel(spaces.inner(plane), spaces.outer(plane), spaces.wall(plane));
    }

    /** What the facets lie on. An unbounded cell has the horizon among them, also if it reaches infinity only in a point. */
    public List<FacetLabel> labels() {
        List<FacetLabel> borders = new ArrayList<>(facetCount() + 1);
        for (int facet = 0; facet < facetCount(); facet++) {
            borders.add(label(facet));
        }
        for (int number = 0; number < vertexCount; number++) {
            if (!spaces.isFinite(vertices[number])) {
                borders.add(new FacetLabel(FacetLabel.NONE, FacetLabel.NONE, FacetLabel.HORIZON));
                break;
            }
        }
        return borders;
    }

    /** The vertices short of the horizon, each coordinate correctly rounded. */
    public List<double[]> roundedVertices() {
        boolean[] onHorizon = verticesOn(border -> border.wall() == FacetLabel.HORIZON);
        List<double[]> points = new ArrayList<>(vertexCount);
        for (int number = 0; number < vertexCount; number++) {
            if (!onHorizon[number]) {
                points.add(spaces.rounded(vertices[number]));
            }
        }
        return points;
    }

    /** For each vertex, whether it is at infinity or on one of some facets. */
    private boolean[] verticesOn(Predicate<FacetLabel> chosen) {
        boolean[] marked = new boolean[vertexCount];
        for (int number = 0; number < vertexCount; number++) {
            marked[number] = !spaces.isFinite(vertices[number]);
        }
        for (int facet = 0; facet < facetCount(); facet++) {
            if (chosen.test(label(facet))) {
                for (int number : verticesOf(facet)) {
                    marked[number] = true;
                }
            }
        }
        return marked;
    }

    /** Adds to some counts the faces of each dimension that lie neither at infinity nor within a facet that is left out. */
    public void countFaces(Predicate<FacetLabel> isLeftOut, long[] counts) {
        for (boolean marked : verticesOn(isLeftOut)) {
            counts[0] += marked ? 0 : 1;
        }
        int dimension = counts.length - 1;
        long[] edges = new long[ringEnds[ringCount]];
        int listed = 0;
        for (int facet = 0; facet < facetCount(); facet++) {
            if (!isLeftOut.test(label(facet))) {
                counts[dimension - 1]++;
                listed = dimension == 3 ? listEdges(verticesOf(facet), edges, listed) : 0;
            }
        }
        // An edge counts if both its facets do, and so have listed it.
        Arrays.sort(edges, 0, listed);
        for (int i = 1; i < listed; i++) {
            counts[1] += edges[i] == edges[i - 1] ? 1 : 0;
        }
        counts[dimension] += isEmpty() ? 0 : 1;
    }

    private int listEdges(int[] ring, long[] edges, int from) {
        int end = from;
        for (int i = 0; i < ring.length; i++) {
            int next = ring[i + 1 == ring.length ? 0 : i + 1];
            if (spaces.isFinite(vertices[ring[i]]) || spaces.isFinite(vertices[next])) {
                edges[end++] = (long) Math.min(ring[i], next) << Integer.SIZE | Math.max(ring[i], next);
            }
        }
        return end;
    }

    /** In 3D, for a cell that started as a frame: its walls, its horizon, and the facets towards the wanted members. */
    public List<PolygonalFace> polygonalFaces(IntPredicate wantsOuter) {
        HalfSpace[] cuts = new HalfSpace[spaces.planeCount()];
        for (int plane = 0; plane < cuts.length && !isEmpty(); plane++) {
            if (starts[plane] != NONE) {
                HalfSpace cut = spaces.halfSpace(plane);
                cuts[plane] = cut != null ? cut : cell.frame.horizon(0, 1);
            }
        }
        LocalVertex[] corners = new LocalVertex[vertexCount];
        Arrays.setAll(corners, number -> vertexOn(cuts, vertices[number]));
        List<PolygonalFace> rims = new ArrayList<>(ringCount);
        for (int ring = 0; ring < ringCount; ring++) {
            int plane = ringPlanes[ring];
            if (spaces.wall(plane) != FacetLabel.NONE || wantsOuter.test(spaces.outer(plane))) {
                int count = ringEnds[ring + 1] - ringEnds[ring];
                PolygonalFace rim = new PolygonalFace(cuts[plane], new LocalVertex[count], new HalfSpace[count]);
                for (int i = 0; i < count; i++) {
                    rim.corners()[i] = corners[cornerVertices[ringEnds[ring] + i]];
                    rim.sides()[i] = cuts[cornerPlanes[ringEnds[ring] + i]];
                }
                rims.add(rim);
            }
        }
        return rims;
    }

    private LocalVertex vertexOn(HalfSpace[] cuts, int vertex) {
        List<HalfSpace> own =
                List.of(cuts[spaces.plane(vertex, 0)], cuts[spaces.plane(vertex, 1)], cuts[spaces.plane(vertex, 2)]);
        double[] rough = {spaces.coordinate(vertex, 0), spaces.coordinate(vertex, 1), spaces.coordinate(vertex, 2)};
        return new LocalVertex(rough, spaces.error(vertex), false, () -> PolytopeVertex.meeting(own.iterator(), 3));
    }
}
