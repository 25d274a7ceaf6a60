package org.chordale.internal.polytope;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.chordale.internal.model.CellShape.MeasuredFacet;
import org.chordale.internal.model.FacetLabel;
import org.chordale.internal.support.UnionFind;

/**
 * The vertices and facets of a {@link ConvexCell} with its degeneracies removed. In that cell every vertex has three
 * planes, so a point where more meet is several vertices, joined by edges of zero length. Here those become one
 * <em>true vertex</em>, and a facet that is left with fewer than three is dropped. One thread's scratch space.
 *
 * <p>A facet is stored as a ring of <em>corners</em>: each is a true vertex and the plane across the edge that follows
 * it. In 3D a ring runs counter-clockwise as seen from outside. A planar cell has only the ring of its base plane, and
 * the edges of that ring are its facets.
 */
public final class CellFacets {
    private static final int NONE = ConvexCell.NONE;

    final ConvexCell cell;
    final HalfSpaces halfSpaces;

    /** For each vertex of the cell, first its parent in a union-find, and then the number of its true vertex. */
    private int[] vertexOf = new int[128];

    /** For each true vertex, the first of the cell's vertices that is there. */
    private int[] representatives = new int[128];

    private int vertexCount;

    /** For each plane, where its ring starts: three times a vertex on it, plus the plane's slot in that vertex. */
    private int[] startOnPlane = new int[64];

    private int[] ringPlanes = new int[64];
    private int[] ringEnds = new int[65];
    private int ringCount;
    private int[] cornerVertices = new int[384];
    private int[] cornerPlanes = new int[384];

    public CellFacets(ConvexCell cell) {
        this.cell = cell;
        this.halfSpaces = cell.halfSpaces;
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
        for (int plane = 0; plane < halfSpaces.planeCount(); plane++) {
            if (startOnPlane[plane] != NONE && (cell.basePlane == NONE || plane == cell.basePlane)) {
                addRing(plane);
            }
        }
        // A cell with volume has four facets or more, counting that at infinity. A flat cell has two at most.
        if (ringCount < (cell.basePlane == NONE ? 4 : 1)) {
            vertexCount = 0;
            ringCount = 0;
        }
    }

    private void reserve() {
        if (vertexOf.length < cell.vertexCount()) {
            vertexOf = new int[2 * cell.vertexCount()];
            representatives = new int[vertexOf.length];
            cornerVertices = new int[3 * vertexOf.length];
            cornerPlanes = new int[3 * vertexOf.length];
        }
        if (startOnPlane.length < halfSpaces.planeCount()) {
            startOnPlane = new int[2 * halfSpaces.planeCount()];
            ringPlanes = new int[startOnPlane.length];
            ringEnds = new int[startOnPlane.length + 1];
        }
    }

    private void numberVertices() {
        for (int vertex = 0; vertex < cell.vertexCount(); vertex++) {
            vertexOf[vertex] = vertex;
        }
        if (cell.mayHaveZeroEdges()) {
            contractZeroEdges();
        }
        Arrays.fill(startOnPlane, 0, halfSpaces.planeCount(), NONE);
        for (int vertex = 0; vertex < cell.vertexCount(); vertex++) {
            if (cell.isAlive(vertex)) {
                // A vertex's parent comes before it, and so has its number already.
                representatives[vertexCount] = vertex;
                vertexOf[vertex] = vertexOf[vertex] == vertex ? vertexCount++ : vertexOf[vertexOf[vertex]];
                startOnPlane[halfSpaces.plane(vertex, 0)] = 3 * vertex;
                startOnPlane[halfSpaces.plane(vertex, 1)] = 3 * vertex + 1;
                startOnPlane[halfSpaces.plane(vertex, 2)] = 3 * vertex + 2;
            }
        }
    }

    /** An edge has zero length if one end lies on the third plane of the other end. */
    private void contractZeroEdges() {
        for (int vertex = 0; vertex < cell.vertexCount(); vertex++) {
            for (int edge = 0; edge < 3 && cell.isAlive(vertex); edge++) {
                int other = cell.adjacent(vertex, edge);
                if (other > vertex) {
                    int mine = UnionFind.root(vertexOf, vertex);
                    int theirs = UnionFind.root(vertexOf, other);
                    int shared = halfSpaces.plane(vertex, edge) ^ halfSpaces.plane(vertex, edge == 2 ? 0 : edge + 1);
                    int third = halfSpaces.plane(other, 0)
                            ^ halfSpaces.plane(other, 1)
                            ^ halfSpaces.plane(other, 2)
                            ^ shared;
                    if (mine != theirs && isOnPlane(vertex, mine, third)) {
                        vertexOf[Math.max(mine, theirs)] = Math.min(mine, theirs);
                    }
                }
            }
        }
    }

    /** {@code first} is a vertex at the same point. Testing it instead reuses its cached exact coordinates. */
    private boolean isOnPlane(int vertex, int first, int plane) {
        return (vertex != first
                        && halfSpaces.wall(plane) == FacetLabel.NONE
                        && halfSpaces.tiesByLabels(vertex, halfSpaces.inner(plane), halfSpaces.outer(plane)))
                || halfSpaces.side(first, plane) == 0;
    }

    private void addRing(int plane) {
        int end = ringEnds[ringCount];
        int first = startOnPlane[plane] / 3;
        int vertex = first;
        int slot = startOnPlane[plane] % 3;
        do {
            // (slot + 2) % 3, looked up in the bits of a constant.
            int edge = (0b01_00_10 >> (2 * slot)) & 3;
            int next = cell.adjacent(vertex, edge);
            cornerVertices[end] = vertexOf[vertex];
            cornerPlanes[end] = halfSpaces.plane(vertex, edge);
            end += vertexOf[next] != vertexOf[vertex] ? 1 : 0;
            slot = cell.slotOf(next, plane);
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

    /** A true vertex's number in the {@link HalfSpaces}. */
    int vertex(int number) {
        return representatives[number];
    }

    int facetCount() {
        return cell.basePlane == NONE || isEmpty() ? ringCount : ringEnds[1];
    }

    int plane(int facet) {
        return cell.basePlane == NONE ? ringPlanes[facet] : cornerPlanes[facet];
    }

    /** A facet's vertices, in the order that {@link MeasuredFacet} promises. */
    int[] verticesOf(int facet) {
        return cell.basePlane == NONE
                ? Arrays.copyOfRange(cornerVertices, ringEnds[facet], ringEnds[facet + 1])
                : new int[] {cornerVertices[facet], cornerVertices[facet + 1 == ringEnds[1] ? 0 : facet + 1]};
    }

    FacetLabel label(int facet) {
        int plane = plane(facet);
        return new FacetLabel(halfSpaces.inner(plane), halfSpaces.outer(plane), halfSpaces.wall(plane));
    }

    /** The facets' labels. An unbounded cell has one of the horizon, even if it reaches infinity only in a point. */
    public List<FacetLabel> labels() {
        List<FacetLabel> labels = new ArrayList<>(facetCount() + 1);
        for (int facet = 0; facet < facetCount(); facet++) {
            labels.add(label(facet));
        }
        for (int number = 0; number < vertexCount; number++) {
            if (!halfSpaces.isFinite(representatives[number])) {
                labels.add(new FacetLabel(FacetLabel.NONE, FacetLabel.NONE, FacetLabel.HORIZON));
                break;
            }
        }
        return labels;
    }

    /** The vertices that are not on the horizon, each coordinate correctly rounded. */
    public List<double[]> roundedVertices() {
        boolean[] onHorizon = verticesOn(label -> label.wall() == FacetLabel.HORIZON);
        List<double[]> points = new ArrayList<>(vertexCount);
        for (int number = 0; number < vertexCount; number++) {
            if (!onHorizon[number]) {
                points.add(halfSpaces.rounded(representatives[number]));
            }
        }
        return points;
    }

    /** For each true vertex, whether it is at infinity or on one of the chosen facets. */
    private boolean[] verticesOn(Predicate<FacetLabel> chosen) {
        boolean[] marked = new boolean[vertexCount];
        for (int number = 0; number < vertexCount; number++) {
            marked[number] = !halfSpaces.isFinite(representatives[number]);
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

    /** The vertices that lie neither at infinity, nor on a wall, nor in a left-out facet. */
    public List<CellVertex> innerVertices(Predicate<FacetLabel> isLeftOut) {
        boolean[] marked = verticesOn(isLeftOut);
        // A wall that only touches the cell has no facet, but it does have vertices.
        for (int vertex = 0; vertex < cell.vertexCount() && !isEmpty(); vertex++) {
            for (int i = 0; i < 3 && cell.isAlive(vertex); i++) {
                int plane = halfSpaces.plane(vertex, i);
                marked[vertexOf[vertex]] |= plane != cell.basePlane && halfSpaces.wall(plane) != FacetLabel.NONE;
            }
        }
        List<CellVertex> inner = new ArrayList<>();
        for (int number = 0; number < vertexCount; number++) {
            if (!marked[number]) {
                inner.add(new BisectorVertex(halfSpaces, representatives[number], cell.basePlane).toCellVertex());
            }
        }
        return inner;
    }

    /** Adds to {@code counts[j]} the faces of dimension j that lie neither at infinity nor in a left-out facet. */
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
        // An edge counts if both its facets do, that is, if it was listed twice.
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
            if (halfSpaces.isFinite(representatives[ring[i]]) || halfSpaces.isFinite(representatives[next])) {
                edges[end++] = (long) Math.min(ring[i], next) << Integer.SIZE | Math.max(ring[i], next);
            }
        }
        return end;
    }

    /**
     * The facets of a cell that {@linkplain ConvexCell#startAsTetrahedron started as a tetrahedron}: those on walls and
     * on the horizon, and those towards the wanted outer members.
     */
    public List<PolygonalFace> polygonalFaces(IntPredicate wantsOuter) {
        HalfSpace[] byPlane = new HalfSpace[halfSpaces.planeCount()];
        for (int plane = 0; plane < byPlane.length && !isEmpty(); plane++) {
            if (startOnPlane[plane] != NONE) {
                HalfSpace halfSpace = halfSpaces.halfSpace(plane);
                byPlane[plane] = halfSpace != null ? halfSpace : cell.frame.horizon(0, 1);
            }
        }
        LocalVertex[] localVertices = new LocalVertex[vertexCount];
        Arrays.setAll(localVertices, number -> vertexOn(byPlane, representatives[number]));
        List<PolygonalFace> faces = new ArrayList<>(ringCount);
        for (int ring = 0; ring < ringCount; ring++) {
            int plane = ringPlanes[ring];
            if (halfSpaces.wall(plane) != FacetLabel.NONE || wantsOuter.test(halfSpaces.outer(plane))) {
                int count = ringEnds[ring + 1] - ringEnds[ring];
                PolygonalFace face = new PolygonalFace(byPlane[plane], new LocalVertex[count], new HalfSpace[count]);
                for (int i = 0; i < count; i++) {
                    face.vertices()[i] = localVertices[cornerVertices[ringEnds[ring] + i]];
                    face.sides()[i] = byPlane[cornerPlanes[ringEnds[ring] + i]];
                }
                faces.add(face);
            }
        }
        return faces;
    }

    private LocalVertex vertexOn(HalfSpace[] byPlane, int vertex) {
        List<HalfSpace> own = List.of(
                byPlane[halfSpaces.plane(vertex, 0)],
                byPlane[halfSpaces.plane(vertex, 1)],
                byPlane[halfSpaces.plane(vertex, 2)]);
        double[] coordinates = {
            halfSpaces.coordinate(vertex, 0), halfSpaces.coordinate(vertex, 1), halfSpaces.coordinate(vertex, 2)
        };
        return new LocalVertex(
                coordinates, halfSpaces.error(vertex), false, () -> PolytopeVertex.intersection(own.iterator(), 3));
    }
}
