package org.chordale.internal.segment;

import static org.chordale.internal.arrangement.Linework.NONE;
import static org.chordale.internal.triangulation.HalfEdges.SIZE;
import static org.chordale.internal.triangulation.HalfEdges.TWIN;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import org.chordale.internal.number.AlgebraicVector;
import org.chordale.internal.number.Arithmetic;
import org.chordale.internal.number.Filter;
import org.chordale.internal.support.BuildMonitor;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.UnionFind;
import org.chordale.internal.support.Workers;
import org.chordale.internal.triangulation.HalfEdges;

/**
 * The vertices of a segment Voronoi diagram, one for each triangle of its graph. It first splits the shared corners.
 * The wanted vertices are then rounded to doubles, and those that are exactly equal become one. It is thread-safe.
 */
final class SegmentVertices {
    /** How far a center may be off before its last rounding, as a share of its coordinates. */
    private static final double ACCURACY = Filter.U / 16;

    private static final int TRIANGLES_IN_TASK = 1 << 12;

    private final SegmentSites sites;
    private final int[] links;

    /** The triangles at which the bisector of a shared corner ends, with the side that ends in that corner. */
    private final Map<Integer, Integer> bisectorEnds = new HashMap<>();

    private final int firstSplit;

    /** For each triangle, x, y and the radius. */
    private final double[] circles;

    /** For each triangle, one that stands for all those with the same center. */
    private final int[] merged;

    /** {@code isWanted} tells whether the vertices of a site's cell are needed. */
    SegmentVertices(
            SegmentSites sites,
            SegmentDelaunayGraph graph,
            SiteOwners owners,
            IntPredicate isWanted,
            Workers workers,
            BuildMonitor monitor) {
        this.sites = sites;
        this.links = graph.links();
        this.firstSplit = SIZE * graph.triangleCount();
        for (int side : owners.sharedCorners()) {
            splitCorner(side, graph, owners);
        }
        int count = graph.triangleCount();
        this.circles = new double[3 * count];
        this.merged = IntArrays.of(count, vertex -> vertex);
        boolean[] isKnown = new boolean[count];
        workers.forRanges(count, TRIANGLES_IN_TASK, (from, to) -> {
            monitor.report("placing vertices", from, count);
            for (int vertex = from; vertex < to; vertex++) {
                isKnown[vertex] = round(SIZE * vertex, isWanted);
            }
        });
        int tasks = (count + TRIANGLES_IN_TASK - 1) / TRIANGLES_IN_TASK;
        for (IntList edges : workers.map(tasks, task -> edgesOfNoLength(task * TRIANGLES_IN_TASK, isKnown))) {
            for (int i = 0; i < edges.size(); i++) {
                merged[UnionFind.root(merged, edges.get(i) / SIZE)] =
                        UnionFind.root(merged, links[edges.get(i) + TWIN] / SIZE);
            }
        }
        Arrays.setAll(merged, vertex -> UnionFind.root(merged, vertex));
    }

    /**
     * Counter-clockwise, a corner's cell reaches from the normal of the side that follows to that of the side before.
     */
    private void splitCorner(int side, SegmentDelaunayGraph graph, SiteOwners owners) {
        int point = sites.to(side);
        int crossed = HalfEdges.around(links, edgeTo(sites.next(side), graph.edgeAt(point)));
        while (sideOfBisector(side, HalfEdges.triangleOf(crossed)) < 0) {
            crossed = HalfEdges.around(links, crossed);
        }
        bisectorEnds.put(graph.split(crossed, edgeTo(side, crossed), owners.addHalf(side)), side);
    }

    /** The first half-edge from one on, around its start, that leads to a site. */
    private int edgeTo(int site, int first) {
        int edge = first;
        while (links[HalfEdges.next(edge)] != site) {
            edge = HalfEdges.around(links, edge);
        }
        return edge;
    }

    private int sideOfBisector(int side, int triangle) {
        int point = sites.to(side);
        return Arithmetic.decide(numbers -> {
            Circle circle = circleOf(triangle, numbers);
            return new TangentCircles(sites, numbers)
                    .cornerBisector(side)
                    .cross(circle.from(sites.x(point), sites.y(point), numbers))
                    .signOver(circle.weight());
        });
    }

    private Circle circleOf(int triangle, Arithmetic numbers) {
        TangentCircles formulas = new TangentCircles(sites, numbers);
        Integer side = triangle >= firstSplit ? bisectorEnds.get(triangle) : null;
        return side == null ? formulas.of(links, triangle) : formulas.onCornerBisector(side, links[triangle + 1]);
    }

    private int collapsedAt(int triangle) {
        return bisectorEnds.isEmpty() || triangle < firstSplit || !bisectorEnds.containsKey(triangle)
                ? TangentCircles.collapsedAt(sites, links[triangle], links[triangle + 1], links[triangle + 2])
                : NONE;
    }

    /** Returns whether the vertex is wanted, or costs nothing. */
    private boolean round(int triangle, IntPredicate isWanted) {
        if (HalfEdges.isInfinite(links, triangle)) {
            return false;
        }
        int at = 3 * (triangle / SIZE);
        int point = collapsedAt(triangle);
        if (point != NONE) {
            circles[at] = sites.x(point);
            circles[at + 1] = sites.y(point);
            return true;
        }
        if (!(isWanted.test(links[triangle])
                || isWanted.test(links[triangle + 1])
                || isWanted.test(links[triangle + 2]))) {
            return false;
        }
        double error = circleOf(triangle, Arithmetic.DOUBLE_DOUBLES).round(circles, at);
        if (!(error <= ACCURACY * size(at))) {
            circleOf(triangle, Arithmetic.exact()).round(circles, at);
        }
        return true;
    }

    private double size(int at) {
        return Math.abs(circles[at]) + Math.abs(circles[at + 1]) + circles[at + 2];
    }

    private IntList edgesOfNoLength(int firstVertex, boolean[] isKnown) {
        IntList edges = new IntList();
        for (int vertex = firstVertex; vertex < Math.min(isKnown.length, firstVertex + TRIANGLES_IN_TASK); vertex++) {
            for (int edge = SIZE * vertex; edge < SIZE * vertex + 3 && isKnown[vertex]; edge++) {
                int other = links[edge + TWIN] / SIZE;
                if (vertex < other && isKnown[other] && coincide(vertex, other)) {
                    edges.add(edge);
                }
            }
        }
        return edges;
    }

    private boolean coincide(int a, int b) {
        if (Math.abs(circles[3 * a] - circles[3 * b]) + Math.abs(circles[3 * a + 1] - circles[3 * b + 1])
                > 8 * Filter.U * size(3 * a) + Filter.UNDERFLOW) {
            return false;
        }
        int first = collapsedAt(SIZE * a);
        int second = collapsedAt(SIZE * b);
        if (first != NONE || second != NONE) {
            return first == second;
        }
        return Arithmetic.decidePrecisely(numbers -> {
                    AlgebraicVector gap = circleOf(SIZE * a, numbers).from(circleOf(SIZE * b, numbers), numbers);
                    int x = gap.x().sign();
                    int y = Math.abs(x) == 1 ? 1 : gap.y().sign();
                    return Math.abs(y) == 1 ? 1 : Math.max(x, y);
                })
                == 0;
    }

    /**
     * The vertex of a half-edge's triangle. With the half-edge's site on the left, the edge of the diagram ends there.
     */
    int endOf(int edge) {
        return merged[edge / SIZE];
    }

    int startOf(int edge) {
        return endOf(links[edge + TWIN]);
    }

    double[] point(int vertex) {
        return new double[] {circles[3 * vertex] + 0.0, circles[3 * vertex + 1] + 0.0};
    }

    /** The distance from a vertex to its sites. */
    double radius(int vertex) {
        return circles[3 * vertex + 2];
    }
}
