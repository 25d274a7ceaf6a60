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
 * Reads the usual cell of order 1 in 3D straight off its site's {@link VertexLink}: a vertex for each triangle, and a facet for each
 * neighbor. It is the short way to what {@link ConvexCell}, {@link CellFacets} and {@link CellMeasurer} give, and leaves to those the cells
 * that are unbounded, huge or thin. One thread's scratch space.
 */
public final class StarCell {
    /** The largest bound on the volume's relative error that is accepted. The bound is about a hundred times the error. */
    private static final double TOLERANCE = 0x1p-30;

    private static final int KNOWN = 1;
    private static final int TIED = 2;

    private final VertexLink link;
    private final Circumcenters centers;

    /**
     * Where the triangulation is tied, two bits for each facet between tetrahedra, which say whether their circumcenters are one. Three
     * cells ask that. Threads share the array: a race can lose an answer, but never makes a wrong one.
     */
    private final byte[] ties;

    /** For each triangle, an earlier one with the same circumcenter, or itself; and then the number of its vertex. */
    private final int[] vertexOf = new int[VertexLink.MOST_TRIANGLES];

    private final int[] facetNeighbors = new int[VertexLink.MOST_NEIGHBORS];
    private final int[] ringEnds = new int[VertexLink.MOST_NEIGHBORS + 1];
    private final byte[] rings = new byte[3 * VertexLink.MOST_TRIANGLES + 1];
    private int facetCount;

    /** Six times the volume, and the sum of each tetrahedron's part of that times its vertices, taken from the first. */
    private double content;

    private double momentX;
    private double momentY;
    private double momentZ;

    /** {@code ties} comes from {@link #newTies}. */
    public StarCell(Triangulation triangulation, byte[] ties) {
        this.link = new VertexLink(triangulation);
        this.centers = new Circumcenters(triangulation.points(), VertexLink.MOST_NEIGHBORS, VertexLink.MOST_TRIANGLES);
        this.ties = ties;
    }

    /** What the readers of one triangulation share. */
    public static byte[] newTies(Triangulation triangulation) {
        return new byte[triangulation.isTied() ? triangulation.simplices().count() : 0];
    }

    /** Finds the vertices of a point's cell. Returns false if it is not a usual one. */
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

    /** A bound on every coordinate of every vertex, taken from the site. */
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

    /** For the edge that is dual to a triangle's side from a to b. Returns false if the numbers are too long for fixed point. */
    private boolean joinIfTied(int triangle, int a, int b, int c) {
        int across = link.onSide(b, a);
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
        int sign = centers.powerTest(a, b, c, d);
        int state = sign == Filter.UNSURE ? 0 : sign == 0 ? KNOWN | TIED : KNOWN;
        ties[facet >> 2] = (byte) (known | state << shift);
        return state;
    }

    /** Measures the loaded cell, whose site is at an offset of an array. Returns null if it is too thin for that. */
    public @Nullable CellShape shape(double[] coordinates, int offset) {
        double[] points = numberVertices();
        findRings();
        content = 0;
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
        // No term of the sum exceeds the cube of the cell's width, so a share of that limits what cancels.
        double width = 2 * centers.reach();
        if (!(facetCount >= 4
                && centers.error() * surface < TOLERANCE * content / 6
                && content > 0x1p-13 * width * width * width)) {
            return null;
        }
        double x = coordinates[offset];
        double y = coordinates[offset + 1];
        double z = coordinates[offset + 2];
        double share = 0.25 / content;
        double[] centroid = {
            x + (points[0] + momentX * share), y + (points[1] + momentY * share), z + (points[2] + momentZ * share)
        };
        for (int at = 0; at < points.length; at += 3) {
            points[at] += x;
            points[at + 1] += y;
            points[at + 2] += z;
        }
        PackedFacets sides = new PackedFacets(
                facets, Arrays.copyOf(ringEnds, facetCount + 1), Arrays.copyOf(rings, ringEnds[facetCount]));
        return new CellShape(points, sides, content / 6, centroid);
    }

    /** The point across a facet of the last shape. */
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

    /** Goes around each neighbor, and keeps the rings that have three vertices or more. */
    private void findRings() {
        facetCount = 0;
        for (int neighbor = 0; neighbor < link.neighborCount(); neighbor++) {
            int start = ringEnds[facetCount];
            int end = start;
            int first = link.anyBeside(neighbor);
            int other = first;
            int last = -1;
            do {
                int entry = link.onSide(neighbor, other);
                int vertex = vertexOf[entry >> 8];
                rings[end] = (byte) vertex;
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
        content += whole;
        momentX += 3 * whole * ax + sumX;
        momentY += 3 * whole * ay + sumY;
        momentZ += 3 * whole * az + sumZ;
        return Math.sqrt(areaX * areaX + areaY * areaY + areaZ * areaZ) / 2;
    }
}
