package org.chordale.internal.segment;

import static org.chordale.internal.arrangement.Linework.NONE;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.chordale.internal.arrangement.Linework;
import org.chordale.internal.arrangement.PlanarGraph;
import org.chordale.internal.number.Orientation;
import org.chordale.internal.sites.HilbertOrder;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.support.Buckets;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Vectors;
import org.chordale.internal.support.Workers;

/**
 * The sites of a segment Voronoi diagram, which cross nowhere. First come the points, along a Hilbert curve. Then come
 * the <em>sides</em>, two for each segment: a side is the open segment in one direction, and has its cell on the left.
 * Last come the second halves of the corners that two features share, each of which is at one of the points.
 *
 * <p>Four of the points are a frame. They are so far out that they are nearest to no place in the box, and they make
 * every other cell bounded.
 */
final class SegmentSites {
    private static final int FRAME_POINTS = 4;

    private final double[] coordinates;

    /** The vertex of the planar graph at each point, or NONE for the frame. */
    private final int[] vertices;

    /** An even number, so that the two sides of a segment differ in their last bit. */
    private final int firstSide;

    /** For each side its half-edge in the planar graph, the point at which it starts, and the side that follows it. */
    private final int[] halfEdges;

    private final int[] origins;
    private final int[] following;

    private final IntList pointOfHalf = new IntList();

    /** The sites of some edges and some lone vertices of a graph, for a diagram in a box. */
    SegmentSites(PlanarGraph graph, IntPredicate hasEdge, IntPredicate hasVertex, double[] box, Workers workers) {
        Linework lines = graph.lines();
        BitSet ends = new BitSet();
        for (int half = 0; half < graph.halfEdgeCount(); half++) {
            if (hasEdge.test(half)) {
                ends.set(graph.from(half));
            }
        }
        int[] used = IntArrays.where(lines.vertexCount(), vertex -> ends.get(vertex) || hasVertex.test(vertex));
        double[] given = framed(lines, used, box);
        int[] order = HilbertOrder.of(2, given, workers);
        this.coordinates = Vectors.of(given.length, i -> given[2 * order[i / 2] + i % 2]);
        this.vertices = IntArrays.of(order.length, point -> order[point] < used.length ? used[order[point]] : NONE);
        this.firstSide = (order.length + 1) & ~1;
        int[] pointOf = new int[lines.vertexCount()];
        for (int point = 0; point < order.length; point++) {
            if (vertices[point] != NONE) {
                pointOf[vertices[point]] = point;
            }
        }
        int[] edges = Buckets.of(
                        order.length,
                        graph.halfEdgeCount() / 2,
                        edge -> hasEdge.test(2 * edge) ? pointOf[graph.from(2 * edge)] : NONE)
                .items();
        int[] halves = IntArrays.of(2 * edges.length, i -> 2 * edges[i / 2] + i % 2);
        int[] sideOf = new int[graph.halfEdgeCount()];
        for (int i = 0; i < halves.length; i++) {
            sideOf[halves[i]] = firstSide + i;
        }
        this.halfEdges = halves;
        this.origins = IntArrays.of(halves.length, i -> pointOf[graph.from(halves[i])]);
        this.following = IntArrays.of(halves.length, i -> sideOf[graph.nextAmong(halves[i], hasEdge)]);
    }

    /** No place in the box is farther from a vertex than the diagonal of their joint bounds. */
    private static double[] framed(Linework lines, int[] used, double[] box) {
        double[] points = new double[2 * (used.length + FRAME_POINTS)];
        double[] bounds = box.clone();
        for (int at = 0; at < 2 * used.length; at++) {
            points[at] = at % 2 == 0 ? lines.x(used[at / 2]) : lines.y(used[at / 2]);
            bounds[at % 2] = Math.min(bounds[at % 2], points[at]);
            bounds[2 + at % 2] = Math.max(bounds[2 + at % 2], points[at]);
        }
        double largest = Arrays.stream(bounds).map(Math::abs).max().orElseThrow();
        double margin = bounds[2] - bounds[0] + (bounds[3] - bounds[1]) + 4 * Math.ulp(largest);
        for (int corner = 0; corner < FRAME_POINTS; corner++) {
            points[2 * (used.length + corner)] = corner % 2 == 0 ? bounds[0] - margin : bounds[2] + margin;
            points[2 * (used.length + corner) + 1] = corner / 2 == 0 ? bounds[1] - margin : bounds[3] + margin;
        }
        return points;
    }

    /** The points alone, for their Delaunay triangulation. */
    StoredSites points() {
        return new StoredSites(
                2, coordinates, StoredSites.Weighting.NONE, new double[0], IntArrays.of(pointCount(), point -> point));
    }

    int pointCount() {
        return vertices.length;
    }

    int firstSide() {
        return firstSide;
    }

    /** The number after that of the last side. */
    int endOfSides() {
        return firstSide + origins.length;
    }

    int size() {
        return endOfSides() + pointOfHalf.size();
    }

    /** Adds a site for the second half of a corner, and returns it. */
    int addHalf(int point) {
        pointOfHalf.add(point);
        return size() - 1;
    }

    /** The point that half of a corner is at. Any other site stays as it is. */
    int whole(int site) {
        return site < endOfSides() ? site : pointOfHalf.get(site - endOfSides());
    }

    boolean isSide(int site) {
        return site >= firstSide && site < endOfSides();
    }

    double x(int point) {
        return coordinates[2 * point];
    }

    double y(int point) {
        return coordinates[2 * point + 1];
    }

    int from(int side) {
        return origins[side - firstSide];
    }

    int to(int side) {
        return from(side ^ 1);
    }

    /** The next side around the same face. */
    int next(int side) {
        return following[side - firstSide];
    }

    /** Whether a site is a side with an end at a point. */
    boolean endsAt(int site, int point) {
        return isSide(site) && (from(site) == point || to(site) == point);
    }

    /** 1 for a point on the left of a side's line, -1 on its right, and 0 on it. */
    int sideOf(int side, int point) {
        int a = from(side);
        int b = to(side);
        return point == a || point == b ? 0 : Orientation.of(x(a), y(a), x(b), y(b), x(point), y(point));
    }

    /** The sign of the cross product of two sides' directions. */
    int turn(int first, int second) {
        int a = from(first);
        int b = to(first);
        int c = from(second);
        int d = to(second);
        return first >> 1 == second >> 1 ? 0 : Orientation.cross(x(a), y(a), x(b), y(b), x(c), y(c), x(d), y(d));
    }

    /** Whether the face has an angle of more than 180 degrees at a side's end. Only then has that point's cell area. */
    boolean endsInReflexCorner(int side) {
        return next(side) == (side ^ 1) || turn(side, next(side)) < 0;
    }

    int vertexOf(int point) {
        return vertices[point];
    }

    int halfEdgeOf(int side) {
        return halfEdges[side - firstSide];
    }
}
