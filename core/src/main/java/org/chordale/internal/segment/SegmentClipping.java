package org.chordale.internal.segment;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.chordale.internal.arrangement.FaceOwners;
import org.chordale.internal.arrangement.Linework;
import org.chordale.internal.arrangement.OwnedPolygons;
import org.chordale.internal.arrangement.PlanarGraph;
import org.chordale.internal.arrangement.Windings;
import org.chordale.internal.model.CellPart;
import org.chordale.internal.model.Clipping;
import org.chordale.internal.model.ConicArc;
import org.chordale.internal.model.CurvedPlanePart;
import org.chordale.internal.model.RoundedPoint;
import org.chordale.internal.model.SharedVertex;
import org.chordale.internal.sites.Wall;
import org.chordale.internal.support.BuildMonitor;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Lazy;
import org.chordale.internal.support.Vectors;
import org.chordale.internal.support.Workers;

/**
 * The features' cells inside a box, and perhaps within a distance. Measures come from the arcs. Polygons are made for
 * all cells at once, on first use: rounding can twist a sliver, so the polylines are noded, and each face goes to the
 * lowest feature whose boundary winds around it.
 */
final class SegmentClipping implements Clipping {
    private static final int FEATURES_IN_TASK = 256;

    private final CellBoundaries boundaries;
    private final int featureCount;
    private final double[] box;
    private final double distance;
    private final double tolerance;
    private final Workers workers;
    private final Lazy<OwnedPolygons> polygons;

    /** A polyline, with the features on its left and on its right. */
    private record CellBorder(double[] points, int left, int right) {}

    SegmentClipping(
            CellBoundaries boundaries,
            int featureCount,
            double[] box,
            double distance,
            double tolerance,
            Workers workers) {
        this.boundaries = boundaries;
        this.featureCount = featureCount;
        this.box = box;
        this.distance = distance;
        this.tolerance = tolerance;
        this.workers = workers;
        this.polygons = new Lazy<>(this::polygonize);
    }

    private List<ConicArc> arcsOf(int feature) {
        return ArcClipper.clip(boundaries.of(feature, distance), box);
    }

    @Override
    public CellPart partOf(int cell, List<Wall> walls) {
        return new CurvedPlanePart(arcsOf(cell), arcs -> polygons.get().of(cell));
    }

    /** The places inside the box where three or more cells meet. */
    @Override
    public Optional<List<SharedVertex>> vertices() {
        Map<RoundedPoint, IntList> cellsAt = new LinkedHashMap<>();
        workers.forEachInOrder(
                featureCount,
                this::cornersOf,
                (cell, corners) -> corners.forEach(corner ->
                        cellsAt.computeIfAbsent(corner, first -> new IntList(4)).add(cell)));
        return Optional.of(cellsAt.entrySet().stream()
                .filter(entry -> entry.getValue().size() > 2)
                .map(entry -> new SharedVertex(
                        new double[] {entry.getKey().x(), entry.getKey().y()},
                        entry.getValue().toArray(),
                        new int[0]))
                .toList());
    }

    /** The points of a cell's boundary, off the walls, at which it has two or more neighbors. */
    private Set<RoundedPoint> cornersOf(int cell) {
        Map<RoundedPoint, Integer> neighbors = new HashMap<>();
        Set<RoundedPoint> corners = new LinkedHashSet<>();
        for (ConicArc arc : arcsOf(cell)) {
            for (double[] end : arc.ends()) {
                RoundedPoint point = new RoundedPoint(end[0], end[1]);
                boolean isOnWall = end[0] == box[0] || end[1] == box[1] || end[0] == box[2] || end[1] == box[3];
                if (!isOnWall && neighbors.computeIfAbsent(point, first -> arc.across()) != arc.across()) {
                    corners.add(point);
                }
            }
        }
        return corners;
    }

    private OwnedPolygons polygonize() {
        Linework lines = new Linework(featureCount);
        workers.forEachInOrder(
                (featureCount + FEATURES_IN_TASK - 1) / FEATURES_IN_TASK,
                task -> bordersFrom(task * FEATURES_IN_TASK),
                (task, borders) ->
                        borders.forEach(border -> lines.addPath(border.points, false, border.left, border.right)));
        PlanarGraph graph = new PlanarGraph(lines, workers, BuildMonitor.NONE);
        return new OwnedPolygons(new FaceOwners(graph, Windings::firstPositive, workers), featureCount);
    }

    /** Each edge comes from the higher of its two features. */
    private List<CellBorder> bordersFrom(int firstFeature) {
        List<CellBorder> borders = new ArrayList<>();
        for (int feature = firstFeature; feature < Math.min(featureCount, firstFeature + FEATURES_IN_TASK); feature++) {
            for (ConicArc arc : arcsOf(feature)) {
                if (arc.across() < feature) {
                    borders.add(
                            arc.backwards()
                                    ? new CellBorder(polyline(arc), arc.across(), feature)
                                    : new CellBorder(polyline(arc), feature, arc.across()));
                }
            }
        }
        return borders;
    }

    /** The points by rising parameter. */
    private double[] polyline(ConicArc arc) {
        List<double[]> points = new ArrayList<>();
        points.add(arc.ends()[0]);
        ArcPolyline.forInnerPoints(
                arc, arc.from(), arc.to(), tolerance, parameter -> points.add(arc.pointAt(parameter)));
        points.add(arc.ends()[1]);
        return Vectors.of(
                2 * points.size(), i -> Math.max(box[i % 2], Math.min(box[2 + i % 2], points.get(i / 2)[i % 2])));
    }
}
