package org.chordale.geo.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.algorithm.RobustLineIntersector;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * Intersects one ring of a cell with an outline, after Weiler and Atherton. It looks only at the outline's edges near
 * the cell. It gives up wherever a vertex of one is on or very near an edge of the other, since the rounded crossings
 * could then make the result invalid. That choice changes only who does the work: a robust overlay takes those cases,
 * and rounds its crossings in the same way.
 */
public final class RingIntersection {
    /** Nearer than this share of the coordinates' size is very near: some thousand roundings. */
    private static final double MARGIN = 0x1p-42;

    /** Beyond so many pairs of an edge and a run of edges, an overlay with its own index is quicker. */
    private static final int MOST_PAIRS = 1 << 20;

    private final double[] cell;
    private final OutlineRings outline;
    private final Envelope bounds;
    private final double margin;
    private final List<EdgeCrossing> crossings = new ArrayList<>();

    /** The rings of the outline whose first vertex is in the cell's bounds. */
    private final List<Integer> nearRings = new ArrayList<>();

    /** A point where the outline enters or leaves the cell. Its place on each ring is an edge, and a share of that. */
    private static final class EdgeCrossing {
        final int cellEdge;
        final double cellShare;
        final int ring;
        final int ringEdge;
        final double ringShare;
        final boolean enters;
        final Coordinate point;
        int nextOnCell;
        int nextOnRing;
        int number;

        EdgeCrossing(
                int cellEdge,
                double cellShare,
                int ring,
                int ringEdge,
                double ringShare,
                boolean enters,
                Coordinate point) {
            this.cellEdge = cellEdge;
            this.cellShare = cellShare;
            this.ring = ring;
            this.ringEdge = ringEdge;
            this.ringShare = ringShare;
            this.enters = enters;
            this.point = point;
        }
    }

    private RingIntersection(double[] cell, OutlineRings outline) {
        this.cell = cell;
        this.outline = outline;
        this.bounds = JtsPolygons.boundsOf(cell);
        this.margin = MARGIN
                * (Math.abs(bounds.getMinX())
                        + Math.abs(bounds.getMaxX())
                        + Math.abs(bounds.getMinY())
                        + Math.abs(bounds.getMaxY()));
        bounds.expandBy(margin);
    }

    /**
     * The parts of a ring inside an outline, or null if the case is too close to call. A ring that is not cut comes
     * back itself.
     */
    public static @Nullable List<List<double[]>> of(double[] cell, OutlineRings outline) {
        return new RingIntersection(cell, outline).parts();
    }

    private @Nullable List<List<double[]>> parts() {
        List<OutlineRings.EdgeRun> runs = outline.near(bounds);
        if ((long) runs.size() * cell.length > 2L * MOST_PAIRS) {
            return null;
        }
        for (OutlineRings.EdgeRun run : runs) {
            for (int at = run.from(); at < run.to(); at += 2) {
                if (!findCrossings(run.ring(), at)) {
                    return null;
                }
            }
        }
        List<double[]> shells = new ArrayList<>(1);
        if (crossings.isEmpty() && outline.covers(cell[0], cell[1])) {
            shells.add(cell);
        } else if (!crossings.isEmpty() && !(link() && trace(shells))) {
            return null;
        }
        boolean isPlain = nearRings.isEmpty() && shells.size() < 2 && crossings.size() <= 2;
        return !isPlain ? withEnclosedRings(shells) : shells.isEmpty() ? List.of() : List.of(List.of(shells.get(0)));
    }

    /** Returns false if the outline's edge comes too near to a vertex of the cell, or the other way around. */
    private boolean findCrossings(int ring, int edge) {
        double[] points = outline.ring(ring);
        int next = edge + 2 == points.length ? 0 : edge + 2;
        double px = points[edge];
        double py = points[edge + 1];
        double qx = points[next];
        double qy = points[next + 1];
        if (edge == 0 && bounds.contains(px, py)) {
            nearRings.add(ring);
        }
        double west = Math.min(px, qx) - margin;
        double east = Math.max(px, qx) + margin;
        double south = Math.min(py, qy) - margin;
        double north = Math.max(py, qy) + margin;
        for (int at = 0; at < cell.length; at += 2) {
            int end = at + 2 == cell.length ? 0 : at + 2;
            double ax = cell[at];
            double ay = cell[at + 1];
            double bx = cell[end];
            double by = cell[end + 1];
            if ((ax < west && bx < west)
                    || (ax > east && bx > east)
                    || (ay < south && by < south)
                    || (ay > north && by > north)) {
                continue;
            }
            double sideOfP = (bx - ax) * (py - ay) - (by - ay) * (px - ax);
            double sideOfQ = (bx - ax) * (qy - ay) - (by - ay) * (qx - ax);
            double sideOfA = (qx - px) * (ay - py) - (qy - py) * (ax - px);
            double sideOfB = (qx - px) * (by - py) - (qy - py) * (bx - px);
            double ringLength = east - west + north - south;
            double near = margin + MARGIN * ringLength;
            if (!(Math.min(Math.abs(sideOfP), Math.abs(sideOfQ)) > near * (Math.abs(bx - ax) + Math.abs(by - ay))
                    && Math.min(Math.abs(sideOfA), Math.abs(sideOfB)) > near * ringLength)) {
                return false;
            }
            if ((sideOfP > 0) != (sideOfQ > 0) && (sideOfA > 0) != (sideOfB > 0)) {
                RobustLineIntersector lines = new RobustLineIntersector();
                lines.computeIntersection(
                        new Coordinate(ax, ay), new Coordinate(bx, by), new Coordinate(px, py), new Coordinate(qx, qy));
                if (!lines.isProper()) {
                    return false;
                }
                crossings.add(new EdgeCrossing(
                        at,
                        sideOfA / (sideOfA - sideOfB),
                        ring,
                        edge,
                        sideOfP / (sideOfP - sideOfQ),
                        sideOfQ > 0,
                        lines.getIntersection(0)));
            }
        }
        return true;
    }

    /**
     * Orders the crossings along the cell and along the outline. It returns false unless they are apart and alternate.
     */
    private boolean link() {
        crossings.sort((a, b) ->
                a.cellEdge != b.cellEdge ? a.cellEdge - b.cellEdge : Double.compare(a.cellShare, b.cellShare));
        for (int i = 0; i < crossings.size(); i++) {
            crossings.get(i).number = i;
            crossings.get(i).nextOnCell = (i + 1) % crossings.size();
        }
        List<EdgeCrossing> alongRings = new ArrayList<>(crossings);
        alongRings.sort((a, b) -> a.ring != b.ring
                ? a.ring - b.ring
                : a.ringEdge != b.ringEdge ? a.ringEdge - b.ringEdge : Double.compare(a.ringShare, b.ringShare));
        for (int i = 0, first = 0; i < alongRings.size(); i++) {
            EdgeCrossing crossing = alongRings.get(i);
            boolean isLast = i + 1 == alongRings.size() || alongRings.get(i + 1).ring != crossing.ring;
            crossing.nextOnRing = alongRings.get(isLast ? first : i + 1).number;
            first = isLast ? i + 1 : first;
            if (!areApart(crossing, crossings.get(crossing.nextOnCell))
                    || !areApart(crossing, crossings.get(crossing.nextOnRing))) {
                return false;
            }
        }
        return true;
    }

    private boolean areApart(EdgeCrossing a, EdgeCrossing b) {
        return a.enters != b.enters && Math.abs(a.point.x - b.point.x) + Math.abs(a.point.y - b.point.y) > margin;
    }

    /** A shell follows the outline from where it enters the cell to where it leaves, then the cell, and so on. */
    private boolean trace(List<double[]> shells) {
        boolean[] used = new boolean[crossings.size()];
        for (EdgeCrossing start : crossings) {
            double[] shell = {};
            boolean isNew = start.enters && !used[start.number];
            for (EdgeCrossing entry = start; isNew && !used[entry.number]; ) {
                used[entry.number] = true;
                EdgeCrossing exit = crossings.get(entry.nextOnRing);
                EdgeCrossing next = crossings.get(exit.nextOnCell);
                shell = follow(
                        entry.point,
                        outline.ring(entry.ring),
                        entry.ringEdge,
                        exit.ringEdge,
                        entry.ringShare < exit.ringShare,
                        shell);
                shell = follow(exit.point, cell, exit.cellEdge, next.cellEdge, exit.cellShare < next.cellShare, shell);
                entry = next;
            }
            if (isNew) {
                if (shell.length < 6) {
                    return false;
                }
                shells.add(shell);
            }
        }
        return true;
    }

    /** A shell, followed by a crossing and the vertices of a ring from there to another crossing. */
    private static double[] follow(Coordinate start, double[] ring, int from, int to, boolean isAhead, double[] shell) {
        int count = from == to && !isAhead ? ring.length : Math.floorMod(to - from, ring.length);
        double[] longer = Arrays.copyOf(shell, shell.length + 2 + count);
        longer[shell.length] = start.x + 0.0;
        longer[shell.length + 1] = start.y + 0.0;
        int beforeEnd = Math.min(count, ring.length - from - 2);
        System.arraycopy(ring, from + 2, longer, shell.length + 2, beforeEnd);
        System.arraycopy(ring, 0, longer, shell.length + 2 + beforeEnd, count - beforeEnd);
        return longer;
    }

    /** Adds the islands and the holes that lie wholly in the cell. Rings that touch are left to the overlay. */
    private @Nullable List<List<double[]>> withEnclosedRings(List<double[]> shells) {
        BitSet crossed = new BitSet();
        crossings.forEach(crossing -> crossed.set(crossing.ring));
        List<double[]> holes = new ArrayList<>(0);
        int ringCount = crossed.cardinality();
        for (int ring : nearRings) {
            double[] points = outline.ring(ring);
            if (!crossed.get(ring)
                    && PointLocation.isInRing(
                            new Coordinate(points[0], points[1]), JtsPolygons.coordinates(cell, true))) {
                (outline.isHole(ring) ? holes : shells).add(points);
                ringCount++;
            }
        }
        if (!holes.isEmpty() && shells.size() != 1) {
            return null;
        }
        List<List<double[]>> parts = new ArrayList<>(shells.size());
        for (double[] shell : shells) {
            parts.add(
                    holes.isEmpty()
                            ? List.of(shell)
                            : Stream.concat(Stream.of(shell), holes.stream()).toList());
        }
        return ringCount <= 1 || JtsPolygons.ofParts(parts, JtsPolygons.FACTORY).isValid() ? parts : null;
    }
}
