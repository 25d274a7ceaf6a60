package org.chordale.internal.segment;

import static org.chordale.internal.arrangement.Linework.NONE;

import java.util.BitSet;
import java.util.List;
import org.chordale.internal.arrangement.FaceOwners;
import org.chordale.internal.arrangement.Linework;
import org.chordale.internal.arrangement.PlanarGraph;
import org.chordale.internal.arrangement.Windings;
import org.chordale.internal.support.BuildMonitor;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Workers;

/**
 * Features laid over each other, as a planar graph. A polygon covers what its outer ring winds around and none of its
 * holes does, so it need not be valid. A face belongs to the first feature that covers it, and is otherwise
 * <em>free</em>. An edge or a vertex is held by the first feature that has it.
 */
final class FeatureArrangement {
    /** Each point, line and ring has a label. They rise with the features, and holes follow their outer ring. */
    private final IntList featureOfLabel = new IntList();

    private final BitSet holes = new BitSet();

    /** For a ring, the label of its polygon's outer ring. */
    private final IntList shellOfLabel = new IntList();

    private final PlanarGraph graph;
    private final FaceOwners faces;

    /** For each vertex, the first feature that has it as a point of its own, or NONE. */
    private final int[] pointHolders;

    /** The vertices that lines and rings had before they were noded. */
    private final BitSet corners = new BitSet();

    private final BitSet overlapped = new BitSet();

    FeatureArrangement(List<Feature> features, Workers workers, BuildMonitor monitor) {
        long vertices = features.stream().mapToLong(Feature::vertexCount).sum();
        SegmentDelaunayGraph.reserve(vertices, monitor);
        Linework lines = new Linework((int) vertices);
        IntList points = new IntList();
        for (int number = 0; number < features.size(); number++) {
            add(features.get(number), number, lines, points);
        }
        this.graph = new PlanarGraph(lines, workers, monitor);
        this.pointHolders = IntArrays.filled(lines.vertexCount(), NONE);
        for (int at = 0; at < points.size(); at += 2) {
            pointHolders[points.get(at)] = first(pointHolders[points.get(at)], points.get(at + 1));
        }
        this.faces = new FaceOwners(graph, this::coveringFeature, workers);
    }

    /** Adds each point's vertex and feature to a list. */
    private void add(Feature feature, int number, Linework lines, IntList points) {
        for (int at = 0; at < feature.points().length; at += 2) {
            addPoint(lines.vertex(feature.points()[at], feature.points()[at + 1]), number, lines, points);
        }
        for (double[] line : feature.lines()) {
            addPath(line, NONE, number, lines, points);
        }
        for (List<double[]> rings : feature.polygons()) {
            int shell = featureOfLabel.size();
            rings.forEach(ring -> addPath(ring, shell, number, lines, points));
        }
    }

    /** A line has no shell, and the same label on both sides. A path of no length is a point. */
    private void addPath(double[] path, int shell, int number, Linework lines, IntList points) {
        int label = featureOfLabel.size();
        featureOfLabel.add(number);
        shellOfLabel.add(shell);
        holes.set(label, shell != NONE && shell != label);
        int before = lines.segmentCount();
        lines.addPath(path, shell != NONE, label, shell != NONE ? NONE : label);
        for (int segment = before; segment < lines.segmentCount(); segment++) {
            corners.set(lines.from(segment));
            corners.set(lines.to(segment));
        }
        if (lines.segmentCount() == before) {
            addPoint(lines.vertex(path[0], path[1]), number, lines, points);
        }
    }

    private static void addPoint(int vertex, int number, Linework lines, IntList points) {
        lines.add(vertex, vertex, NONE, NONE);
        points.add(vertex);
        points.add(number);
    }

    private int coveringFeature(Windings windings) {
        int owner = NONE;
        for (int i = 0; i < windings.size(); i++) {
            int label = windings.label(i);
            boolean isInHole = i + 1 < windings.size() && shellOfLabel.get(windings.label(i + 1)) == label;
            if (!holes.get(label) && !isInHole) {
                owner = first(owner, featureOfLabel.get(label));
            }
        }
        return owner;
    }

    /** The lower of two features that claim the same place, of which the first may be NONE. The other is overlapped. */
    private int first(int known, int other) {
        if (known != NONE && known != other) {
            overlapped.set(Math.max(known, other));
        }
        return known == NONE ? other : Math.min(known, other);
    }

    PlanarGraph graph() {
        return graph;
    }

    boolean isFree(int half) {
        return faces.ownerOf(half) == NONE;
    }

    boolean isFreePoint(int vertex) {
        return faces.isFreePoint(vertex);
    }

    /** Whether one feature covers both sides of an edge, which then bounds nothing. */
    boolean isCovered(int half) {
        return !isFree(half) && faces.ownerOf(half) == faces.ownerOf(half ^ 1);
    }

    /** The feature that gets the places on the left of a half-edge that are nearest to it. */
    int ownerOf(int half) {
        int owner = faces.ownerOf(half);
        for (int segment = graph.firstSegment(half);
                isFree(half) && segment != NONE;
                segment = graph.nextSegment(segment)) {
            owner = first(owner, featureOfLabel.get(graph.lines().left(segment)));
        }
        return owner;
    }

    /** Where else an edge bends, that is only the rounding of a crossing. */
    boolean isGivenCorner(int vertex) {
        return corners.get(vertex);
    }

    int pointHolder(int vertex) {
        return pointHolders[vertex];
    }

    /** The features that have lost a part to another, once each half-edge has been asked for its owner. */
    BitSet overlapped() {
        for (int half = 0; half < graph.halfEdgeCount(); half += 2) {
            boolean isEnclosed = !isFree(half) && !isFree(half ^ 1);
            for (int segment = graph.firstSegment(half);
                    isEnclosed && segment != NONE;
                    segment = graph.nextSegment(segment)) {
                int label = graph.lines().left(segment);
                int feature = featureOfLabel.get(label);
                if (shellOfLabel.get(label) == NONE
                        && feature != faces.ownerOf(half)
                        && feature != faces.ownerOf(half ^ 1)) {
                    overlapped.set(feature);
                }
            }
        }
        return overlapped;
    }
}
