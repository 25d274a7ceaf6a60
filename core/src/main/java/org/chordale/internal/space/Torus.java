package org.chordale.internal.space;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.chordale.internal.exact.Frame;
import org.chordale.internal.exact.StoredSites;
import org.chordale.internal.support.IntList;

/**
 * The sites of a periodic box, moved into it, under a tree of bounding boxes. The moved places are rounded, and serve
 * only to find images, with room to spare; the sites themselves stay as they were given.
 */
final class Torus {
    /** A site may lie this many periods from the box. */
    static final int MOST_PERIODS = 1 << 24;

    private static final int LEAF = 8;

    final Frame frame;
    final StoredSites sites;
    final int dimension;
    final double[] places;

    /** For each site, the multiple of each edge that moved it. */
    final int[] moves;

    final int heaviest;

    /** A bound on how far rounding has put any place off. */
    final double slack;

    /** For node i, whose children are 2i and 2i + 1, the least and then the greatest coordinates. */
    private final double[] boxes;

    /** The sites must be in a spatial order of their {@link #wrap}ped places. */
    Torus(StoredSites sites, Frame frame) {
        this.frame = frame;
        this.sites = sites;
        this.dimension = sites.dimension();
        this.places = new double[dimension * sites.size()];
        this.moves = new int[places.length];
        Arrays.setAll(places, i -> sites.coordinate(i / dimension, i % dimension));
        double given = Arrays.stream(places).map(Math::abs).max().orElse(0);
        wrap(places, frame, moves);
        this.slack =
                0x1p-44 * (given + Arrays.stream(places).map(Math::abs).max().orElse(0));
        this.heaviest =
                IntStream.range(0, sites.size()).reduce(0, (a, b) -> sites.parameter(b) > sites.parameter(a) ? b : a);
        this.boxes = new double[8 * dimension * Integer.highestOneBit((sites.size() + LEAF - 1) / LEAF)];
        build(1, 0, sites.size());
    }

    /** Moves points into the box along its periodic edges, and notes by how many of each. */
    static void wrap(double[] points, Frame frame, int[] moves) {
        int dimension = frame.dimension();
        for (int at = 0; at < points.length; at += dimension) {
            for (int edge = 0; edge < dimension; edge++) {
                double periods = frame.isPeriodic(edge) ? Math.floor(frame.fraction(edge, points, at)) : 0;
                if (!(Math.abs(periods) <= MOST_PERIODS)) {
                    throw new IllegalArgumentException(
                            "point " + at / dimension + " is more than " + MOST_PERIODS + " periods from the box");
                }
                moves[at + edge] = (int) -periods;
            }
            for (int i = 0; i < dimension * dimension; i++) {
                points[at + i % dimension] += moves[at + i / dimension] * frame.edge(i / dimension, i % dimension);
            }
        }
    }

    private void build(int node, int from, int to) {
        int box = 2 * dimension * node;
        Arrays.fill(boxes, box, box + dimension, Double.POSITIVE_INFINITY);
        Arrays.fill(boxes, box + dimension, box + 2 * dimension, Double.NEGATIVE_INFINITY);
        if (to - from <= LEAF) {
            include(box, places, dimension * from, dimension * to);
        } else {
            build(2 * node, from, (from + to) >>> 1);
            build(2 * node + 1, (from + to) >>> 1, to);
            include(box, boxes, 2 * box, 2 * box + 4 * dimension);
        }
    }

    private void include(int box, double[] points, int from, int to) {
        for (int at = from; at < to; at++) {
            int low = box + at % dimension;
            boxes[low] = Math.min(boxes[low], points[at]);
            boxes[low + dimension] = Math.max(boxes[low + dimension], points[at]);
        }
    }

    /** Adds the sites whose places are within a distance of a point. */
    void collect(double[] center, double radius, IntList found) {
        collect(center, radius * radius, found, 1, 0, sites.size());
    }

    private void collect(double[] center, double limit, IntList found, int node, int from, int to) {
        double squared = 0;
        for (int axis = 0, box = 2 * dimension * node; axis < dimension; axis++) {
            double below = boxes[box + axis] - center[axis];
            double above = center[axis] - boxes[box + dimension + axis];
            // Twice the positive part of each, without a branch.
            double gap = below + Math.abs(below) + (above + Math.abs(above));
            squared += gap * gap;
        }
        if (squared > 4 * limit) {
            return;
        }
        if (to - from > LEAF) {
            collect(center, limit, found, 2 * node, from, (from + to) >>> 1);
            collect(center, limit, found, 2 * node + 1, (from + to) >>> 1, to);
            return;
        }
        for (int site = from; site < to; site++) {
            if (!(squaredDistance(site, center) > limit)) {
                found.add(site);
            }
        }
    }

    double squaredDistance(int site, double[] point) {
        double squared = 0;
        for (int axis = 0; axis < dimension; axis++) {
            double gap = places[dimension * site + axis] - point[axis];
            squared += gap * gap;
        }
        return squared;
    }
}
