package org.chordale.internal.segment;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import org.chordale.internal.model.ConicArc;
import org.chordale.internal.support.BuildMonitor;
import org.chordale.internal.support.Workers;
import org.chordale.internal.triangulation.HalfEdges;

/**
 * The medial axis of the polygons of a feature: the edges of their segment Voronoi diagram that lie inside, but for
 * those between a side and its own end, whose points have only one nearest point on the boundary.
 */
public final class MedialAxis {
    private final SegmentSites sites;
    private final SegmentDelaunayGraph graph;
    private final SegmentVertices vertices;
    private final double tolerance;
    private final List<AxisPath> paths = new ArrayList<>();
    private final Map<Integer, Integer> nodeOfVertex = new HashMap<>();
    private int nodeCount;

    private MedialAxis(SegmentSites sites, SiteOwners owners, double tolerance, Workers workers, BuildMonitor monitor) {
        this.sites = sites;
        this.tolerance = tolerance;
        this.graph = new SegmentDelaunayGraph(sites, 0, workers, monitor);
        this.vertices = new SegmentVertices(sites, graph, owners, owners::isInner, workers, monitor);
        int[] links = graph.links();
        for (int triangle = 0; triangle < HalfEdges.SIZE * graph.triangleCount(); triangle += HalfEdges.SIZE) {
            for (int edge = triangle; edge < triangle + 3; edge++) {
                int own = links[edge];
                int other = links[HalfEdges.next(edge)];
                if (own >= 0
                        && own < other
                        && owners.isInner(own)
                        && owners.isInner(other)
                        && !sites.endsAt(other, own)
                        && vertices.startOf(edge) != vertices.endOf(edge)) {
                    add(edge);
                }
            }
        }
    }

    /** The branches, whose polylines are within a tolerance of the axis. */
    public static AxisBranches of(Feature feature, double tolerance, Workers workers, BuildMonitor monitor) {
        FeatureArrangement area = new FeatureArrangement(
                List.of(new Feature(new double[0], List.of(), feature.polygons())), workers, monitor);
        SegmentSites sites = new SegmentSites(
                area.graph(),
                half -> area.isFree(half) != area.isFree(half ^ 1),
                vertex -> false,
                feature.bounds(),
                workers);
        MedialAxis axis = new MedialAxis(sites, new SiteOwners(sites, area), tolerance, workers, monitor);
        return AxisBranches.joining(axis.paths, axis.nodeCount);
    }

    /** The narrowest place of an edge is one of its points. */
    private void add(int crossed) {
        SegmentEdge edge = SegmentEdge.of(sites, graph.links(), vertices, crossed, -1);
        ConicArc arc = edge.arc();
        DoubleStream.Builder points = DoubleStream.builder();
        DoubleConsumer addPoint = parameter -> {
            double[] point = arc.pointAt(parameter);
            points.add(point[0]).add(point[1]).add(edge.radiusAt(parameter));
        };
        points.add(arc.ends()[0][0]).add(arc.ends()[0][1]).add(edge.firstRadius());
        if (edge.passesApex()) {
            ArcPolyline.forInnerPoints(arc, arc.from(), 0, tolerance, addPoint);
            addPoint.accept(0);
        }
        ArcPolyline.forInnerPoints(arc, edge.passesApex() ? 0 : arc.from(), arc.to(), tolerance, addPoint);
        points.add(arc.ends()[1][0]).add(arc.ends()[1][1]).add(edge.lastRadius());
        int start = nodeOf(vertices.startOf(crossed));
        int end = nodeOf(vertices.endOf(crossed));
        paths.add(new AxisPath(
                arc.backwards() ? end : start,
                arc.backwards() ? start : end,
                points.build().toArray()));
    }

    /** Where the boundary touches itself, each corner has a tip of its own. */
    private int nodeOf(int vertex) {
        return vertices.radius(vertex) == 0 ? nodeCount++ : nodeOfVertex.computeIfAbsent(vertex, first -> nodeCount++);
    }
}
