package org.chordale.internal.polytope;

import java.util.Arrays;
import org.chordale.internal.model.CellShape;
import org.chordale.internal.number.Filter;
import org.chordale.internal.predicates.Circumcenters;
import org.chordale.internal.support.UnionFind;
import org.chordale.internal.triangulation.Triangulation;
import org.chordale.internal.triangulation.VertexLink;
import org.jspecify.annotations.Nullable;

/**
 * The fast path for a cell of order 1 in 3D. It reads the cell straight off its site's {@link VertexLink}: each
 * Delaunay tetrahedron at the site gives a vertex, its circumcenter, and each Delaunay edge a facet. In a periodic box
 * the neighbors may be images, which makes no difference here. One thread's scratch space.
 *
 * <p>{@link #load} computes the {@link Circumcenters} and merges those that coincide. {@link #shape} then collects the
 * vertices around each edge into a facet, and sums the pyramids over the facets. Either one gives up on a cell that is
 * unbounded, has more than 64 neighbors, or is too thin for doubles. The caller then takes the general path through
 * {@link ConvexCell}.
 */
public final class StarCell {
    /**
     * The largest bound on the volume's relative error that is accepted. Moving each vertex by at most e changes the
     * volume by at most e times the surface, to first order. The bound e is typically a hundred times the true error.
     */
    private static final double TOLERANCE = 0x1p-30;

    private static final int KNOWN = 1;
    private static final int TIED = 2;

    private final VertexLink link;
    private final Circumcenters centers;

    /**
     * If the triangulation has cospherical points, this caches for each triangle between two tetrahedra whether their
     * circumcenters coincide, since three cells ask that. A tetrahedron's byte has {@link #KNOWN} and {@link #TIED} for
     * each of its four triangles. Threads share the array: a race can lose an answer, but never makes a wrong one.
     */
    private final byte[] ties;

    /** For each triangle of the link, first its parent in a union-find of equal centers, and then its vertex. */
    private final int[] vertexOf = new int[VertexLink.MOST_TRIANGLES];

    private final int[] facetNeighbors = new int[VertexLink.MOST_NEIGHBORS];
    private final int[] ringEnds = new int[VertexLink.MOST_NEIGHBORS + 1];
    private final byte[] rings = new byte[3 * VertexLink.MOST_TRIANGLES + 1];
    private int facetCount;

    /** The sum of the determinants of the tetrahedra into which the cell is divided from its first vertex. */
    private double sixVolumes;

    /** The sum of each such determinant times the sum of its tetrahedron's vertices, relative to the first vertex. */
    private double momentX;

    private double momentY;
    private double momentZ;

    /** {@code ties} comes from {@link #newTies}. */
    public StarCell(Triangulation triangulation, byte[] ties) {
        this.link = new VertexLink(triangulation);
        this.centers = new Circumcenters(triangulation.points(), VertexLink.MOST_NEIGHBORS, VertexLink.MOST_TRIANGLES);
        this.ties = ties;
    }

    /** The cache that all readers of one triangulation share. */
    public static byte[] newTies(Triangulation triangulation) {
        return new byte[triangulation.isTied() ? triangulation.simplices().count() : 0];
    }

    /** Finds the vertices of a point's cell. Returns false if the cell needs the general path. */
    public boolean load(int point) {
        if (!link.load(point)) {
            return false;
        }
        centers.start(point);
        for (int neighbor = 0; neighbor < link.neighborCount(); neighbor++) {
            centers.addNeighbor(link.neighbor(neighbor));
        }
        for (int triangle = 0; triangle < link.triangleCount(); triangle++) {
            int corners = link.corners(triangle);
            centers.addCenter(corners & 0xff, (corners >> 8) & 0xff, corners >> 16);
            vertexOf[triangle] = triangle;
        }
        return centers.areAccurate() && (ties.length == 0 || joinTiedVertices());
    }

    /** A bound on the magnitude of every coordinate of every vertex, relative to the site. */
    public double reach() {
        return centers.reach();
    }

    private boolean joinTiedVertices() {
        boolean decided = true;
        for (int triangle = 0; triangle < link.triangleCount(); triangle++) {
            int corners = link.corners(triangle);
            int a = corners & 0xff;
            int b = (corners >> 8) & 0xff;
            int c = corners >> 16;
            decided &= joinIfTied(triangle, a, b, c) && joinIfTied(triangle, b, c, a) && joinIfTied(triangle, c, a, b);
        }
        return decided;
    }

    /**
     * Merges the circumcenters of a triangle and of its neighbor across the side from a to b, if they coincide. Returns
     * false if the numbers are too long for fixed point to decide that.
     */
    private boolean joinIfTied(int triangle, int a, int b, int c) {
        int across = link.triangleOnEdge(b, a);
        int other = across >> 8;
        if (!centers.mayCoincide(triangle, other) || other < triangle) {
            return true;
        }
        int mine = UnionFind.root(vertexOf, triangle);
        int theirs = UnionFind.root(vertexOf, other);
        int state = mine == theirs ? KNOWN : tieAt(link.facetOpposite(triangle, c), a, b, c, across & 0xff);
        if ((state & TIED) != 0) {
            vertexOf[Math.max(mine, theirs)] = Math.min(mine, theirs);
        }
        return (state & KNOWN) != 0;
    }

    private int tieAt(int facet, int a, int b, int c, int d) {
        int known = ties[facet >> 2];
        int shift = 2 * (facet & 3);
        if ((known >> shift & KNOWN) != 0) {
            return known >> shift;
        }
        int sign = centers.inSphere(a, b, c, d);
        int state = sign == Filter.UNSURE ? 0 : sign == 0 ? KNOWN | TIED : KNOWN;
        ties[facet >> 2] = (byte) (known | state << shift);
        return state;
    }

    /** Measures the loaded cell, whose site is at an offset of an array. Returns null if it is too thin for doubles. */
    public @Nullable CellShape shape(double[] coordinates, int offset) {
        double[] points = numberVertices();
        findRings();
        sixVolumes = 0;
        momentX = 0;
        momentY = 0;
        momentZ = 0;
        // For each facet its area, and the vector to the neighbor across it.
        double[] facets = new double[4 * facetCount];
        double surface = 0;
        for (int facet = 0; facet < facetCount; facet++) {
            facets[4 * facet] = addPyramid(points, ringEnds[facet], ringEnds[facet + 1]);
            centers.copyNeighbor(facetNeighbors[facet], facets, 4 * facet + 1);
            surface += facets[4 * facet];
        }
        // Each determinant errs by some roundings of the cube of the width. If their sum is at least 2^-13 of that
        // cube, cancellation costs no more than 13 bits.
        double width = 2 * centers.reach();
        if (!(facetCount >= 4
                && centers.error() * surface < TOLERANCE * sixVolumes / 6
                && sixVolumes > 0x1p-13 * width * width * width)) {
            return null;
        }
        double x = coordinates[offset];
        double y = coordinates[offset + 1];
        double z = coordinates[offset + 2];
        double share = 0.25 / sixVolumes;
        double[] centroid = {
            x + (points[0] + momentX * share), y + (points[1] + momentY * share), z + (points[2] + momentZ * share)
        };
        for (int at = 0; at < points.length; at += 3) {
            points[at] += x;
            points[at + 1] += y;
            points[at + 2] += z;
        }
        PackedFacets packed = new PackedFacets(
                facets, Arrays.copyOf(ringEnds, facetCount + 1), Arrays.copyOf(rings, ringEnds[facetCount]));
        return new CellShape(points, packed, sixVolumes / 6, centroid);
    }

    /** The point of the triangulation that lies across a facet of the last shape. */
    public int pointAcross(int facet) {
        return link.neighbor(facetNeighbors[facet]);
    }

    private double[] numberVertices() {
        double[] points = new double[3 * link.triangleCount()];
        int count = 0;
        for (int triangle = 0; triangle < link.triangleCount(); triangle++) {
            if (vertexOf[triangle] == triangle) {
                centers.copyCenter(triangle, points, 3 * count);
                vertexOf[triangle] = count++;
            } else {
                vertexOf[triangle] = vertexOf[vertexOf[triangle]];
            }
        }
        return count == link.triangleCount() ? points : Arrays.copyOf(points, 3 * count);
    }

    /** Lists the vertices around each Delaunay edge, and keeps the rings that have three or more different ones. */
    private void findRings() {
        facetCount = 0;
        for (int neighbor = 0; neighbor < link.neighborCount(); neighbor++) {
            int start = ringEnds[facetCount];
            int end = start;
            int first = link.anyAdjacent(neighbor);
            int other = first;
            int last = -1;
            do {
                int entry = link.triangleOnEdge(neighbor, other);
                int vertex = vertexOf[entry >> 8];
                rings[end] = (byte) vertex;
                // Keeps the vertex if it is the first or differs from the last one, without a branch.
                end += -(vertex ^ last) >>> 31 | last >>> 31;
                last = vertex;
                other = entry & 0xff;
            } while (other != first);
            end -= last == rings[start] ? 1 : 0;
            if (end - start >= 3) {
                facetNeighbors[facetCount++] = neighbor;
                ringEnds[facetCount] = end;
            }
        }
    }

    /** Adds the pyramid from the first vertex over a ring, and returns the ring's area. */
    private double addPyramid(double[] points, int from, int to) {
        int first = 3 * rings[from];
        double x = points[first];
        double y = points[first + 1];
        double z = points[first + 2];
        double ax = x - points[0];
        double ay = y - points[1];
        double az = z - points[2];
        double bx = points[3 * rings[from + 1]] - x;
        double by = points[3 * rings[from + 1] + 1] - y;
        double bz = points[3 * rings[from + 1] + 2] - z;
        double areaX = 0;
        double areaY = 0;
        double areaZ = 0;
        double sumX = 0;
        double sumY = 0;
        double sumZ = 0;
        for (int at = from + 2; at < to; at++) {
            double cx = points[3 * rings[at]] - x;
            double cy = points[3 * rings[at] + 1] - y;
            double cz = points[3 * rings[at] + 2] - z;
            double nx = by * cz - bz * cy;
            double ny = bz * cx - bx * cz;
            double nz = bx * cy - by * cx;
            double part = ax * nx + ay * ny + az * nz;
            areaX += nx;
            areaY += ny;
            areaZ += nz;
            sumX += part * (bx + cx);
            sumY += part * (by + cy);
            sumZ += part * (bz + cz);
            bx = cx;
            by = cy;
            bz = cz;
        }
        double whole = ax * areaX + ay * areaY + az * areaZ;
        sixVolumes += whole;
        momentX += 3 * whole * ax + sumX;
        momentY += 3 * whole * ay + sumY;
        momentZ += 3 * whole * az + sumZ;
        return Math.sqrt(areaX * areaX + areaY * areaY + areaZ * areaZ) / 2;
    }
}
