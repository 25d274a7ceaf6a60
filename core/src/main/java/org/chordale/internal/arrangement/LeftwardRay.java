package org.chordale.internal.arrangement;

import static org.chordale.internal.arrangement.Linework.NONE;

import org.chordale.internal.index.RectangleTree;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.Workers;

/** Finds the first edge to the left of a vertex. The ray runs just above the vertex, and so meets no other. */
final class LeftwardRay implements RectangleTree.Search {
    private static final int RAYS_IN_TASK = 1 << 10;

    private final PlanarGraph graph;
    private final Linework lines;
    private final int start;
    private final double x;
    private final double y;

    /** The nearest edge so far, as its half-edge that runs down, and so has the start on its left. */
    private int best = NONE;

    private double limit = Double.MAX_VALUE;

    private LeftwardRay(PlanarGraph graph, int start) {
        this.graph = graph;
        this.lines = graph.lines();
        this.start = start;
        this.x = lines.x(start);
        this.y = lines.y(start);
    }

    /** For each of some vertices, the half-edge that faces it, or NONE. They are the leftmost of all components. */
    static int[] hitsFrom(int[] starts, PlanarGraph graph, Workers workers) {
        int[] hits = IntArrays.filled(starts.length, NONE);
        if (starts.length < 2) {
            return hits;
        }
        double[] rectangles = new double[2 * graph.halfEdgeCount()];
        for (int half = 0; half < graph.halfEdgeCount(); half += 2) {
            graph.lines().setBounds(rectangles, half / 2, graph.from(half), graph.to(half));
        }
        RectangleTree edges = new RectangleTree(rectangles, workers);
        workers.forRanges(starts.length, RAYS_IN_TASK, (from, to) -> {
            for (int i = from; i < to; i++) {
                LeftwardRay ray = new LeftwardRay(graph, starts[i]);
                edges.search(ray);
                hits[i] = ray.best;
            }
        });
        return hits;
    }

    /** The cost of an edge is minus the x at which the ray meets it. */
    @Override
    public double leastCost(double[] rectangles, int at) {
        return rectangles[at + 1] <= y && y < rectangles[at + 3] && rectangles[at] < x
                ? -rectangles[at + 2]
                : Double.POSITIVE_INFINITY;
    }

    @Override
    public double limit() {
        return limit;
    }

    @Override
    public void accept(int edge) {
        int down = lines.y(graph.from(2 * edge)) > y ? 2 * edge : 2 * edge + 1;
        if (sideOf(down, start) > 0 && (best == NONE || isRightOf(down, best))) {
            best = down;
            limit = -Math.min(lines.x(graph.from(down)), lines.x(graph.to(down)));
        }
    }

    /** 1 for a vertex at a greater x than the line of a half-edge that runs down. */
    private int sideOf(int down, int vertex) {
        return lines.orientation(graph.from(down), graph.to(down), vertex);
    }

    /** Edges do not cross, so the higher of their lower ends tells, or else an upper one. */
    private boolean isRightOf(int a, int b) {
        if (lines.y(graph.to(a)) < lines.y(graph.to(b))) {
            return !isRightOf(b, a);
        }
        int side = sideOf(b, graph.to(a));
        return (side != 0 ? side : sideOf(b, graph.from(a))) > 0;
    }
}
