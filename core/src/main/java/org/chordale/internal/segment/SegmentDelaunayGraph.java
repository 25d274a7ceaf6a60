package org.chordale.internal.segment;

import static org.chordale.internal.triangulation.HalfEdges.MARK;
import static org.chordale.internal.triangulation.HalfEdges.SIZE;
import static org.chordale.internal.triangulation.HalfEdges.TWIN;

import java.util.Arrays;
import org.chordale.internal.predicates.LiftedPlaneSites;
import org.chordale.internal.sites.Ranking;
import org.chordale.internal.support.BuildMonitor;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Workers;
import org.chordale.internal.triangulation.HalfEdges;
import org.chordale.internal.triangulation.HullSurface;
import org.chordale.internal.triangulation.InsertionOrder;
import org.chordale.internal.triangulation.PlanarDelaunayTriangulation;

/**
 * The dual of the Voronoi diagram of {@link SegmentSites}, as {@link HalfEdges}; see Karavelas, "A robust and efficient
 * implementation for the segment Voronoi diagram". It starts as the Delaunay triangulation of the points. Each segment
 * then replaces the triangles that conflict with it. Two sites may be joined by several edges.
 */
final class SegmentDelaunayGraph {
    /** Each vertex of the input gives about six triangles. This covers those, their circles, and the planar graph. */
    private static final int BYTES_PER_VERTEX = 560;

    private static final int TRIANGLES_PER_VERTEX = 6;
    private static final int SEGMENTS_BETWEEN_REPORTS = 1 << 12;

    private final SegmentSites sites;
    private final int[] links;
    private int end;

    /** For each site, a half-edge that starts at it. */
    private final int[] edgeAt;

    /** Builds the graph, with room for so many corners to be {@linkplain #split split}. */
    SegmentDelaunayGraph(SegmentSites sites, int splits, Workers workers, BuildMonitor monitor) {
        HullSurface delaunay =
                PlanarDelaunayTriangulation.of(LiftedPlaneSites.of(sites.points(), Ranking.NEAREST), workers);
        int later = sites.endOfSides() - sites.firstSide() + splits;
        long size = delaunay.freshTo() + 2L * SIZE * later;
        monitor.reserve(2 * Integer.BYTES * size, size);
        this.sites = sites;
        this.end = delaunay.freshTo();
        this.links = Arrays.copyOf(delaunay.links(), (int) size);
        this.edgeAt = new int[sites.endOfSides() + splits];
        for (int triangle = 0; triangle < end; triangle += SIZE) {
            links[triangle + MARK] = 0;
            for (int edge = triangle; edge < triangle + 3 && !HalfEdges.isInfinite(links, triangle); edge++) {
                edgeAt[links[edge]] = edge;
            }
        }
        Insertion insertion = new Insertion();
        int[] order = InsertionOrder.of(0, (sites.endOfSides() - sites.firstSide()) / 2);
        for (int i = 0; i < order.length; i++) {
            if (i % SEGMENTS_BETWEEN_REPORTS == 0) {
                monitor.report("inserting", i, order.length);
            }
            insertion.insert(sites.firstSide() + 2 * order[i]);
        }
    }

    /** Refuses features of so many vertices if their graph would not fit the heap. */
    static void reserve(long vertices, BuildMonitor monitor) {
        monitor.reserve(BYTES_PER_VERTEX * vertices / 2, TRIANGLES_PER_VERTEX * SIZE * vertices);
    }

    /** Nobody else may change them. */
    int[] links() {
        return links;
    }

    int triangleCount() {
        return end / SIZE;
    }

    int edgeAt(int site) {
        return edgeAt[site];
    }

    private int newTriangle() {
        end += SIZE;
        return end - SIZE;
    }

    private void setSites(int triangle, int a, int b, int c) {
        HalfEdges.setSites(links, triangle, a, b, c);
        edgeAt[a] = triangle;
        edgeAt[b] = triangle + 1;
        edgeAt[c] = triangle + 2;
    }

    /**
     * Splits a site's cell across two of its edges. A new site gets what lies counter-clockwise from the first of them
     * to the second. That makes two triangles, of which the one on the first edge is returned.
     */
    int split(int first, int second, int newSite) {
        int site = links[first];
        for (int edge = first; edge != second; edge = HalfEdges.around(links, edge)) {
            links[edge] = newSite;
        }
        int onFirst = newTriangle();
        int onSecond = newTriangle();
        setSites(onFirst, site, links[HalfEdges.next(first)], newSite);
        setSites(onSecond, newSite, links[HalfEdges.next(second)], site);
        HalfEdges.join(links, onFirst, links[first + TWIN]);
        HalfEdges.join(links, onFirst + 1, first);
        HalfEdges.join(links, onSecond, links[second + TWIN]);
        HalfEdges.join(links, onSecond + 1, second);
        HalfEdges.join(links, onFirst + 2, onSecond + 2);
        return onFirst;
    }

    /**
     * What conflicts with a segment is a tree in the diagram, and has a vertex at each of its ends. So the triangles of
     * that tree are a polygon, the <em>cavity</em>, with each end as one of its corners. The segment cuts it in two,
     * and each part is starred from one of the sides.
     */
    private final class Insertion {
        private final SegmentConflicts conflicts = new SegmentConflicts(sites, links);
        private final IntList cavity = new IntList();
        private final IntList unexplored = new IntList();

        /** The half-edges inside the cavity whose edge of the diagram keeps its middle, and so bounds it twice. */
        private final IntList spared = new IntList();

        /** The half-edges around the cavity, counter-clockwise, and the site and the twin of each. */
        private final IntList boundary = new IntList();

        private final IntList corners = new IntList();
        private final IntList twins = new IntList();

        /** A triangle's mark is the side that it conflicts with, or minus one that it does not. */
        private int side;

        void insert(int oneSide) {
            side = oneSide;
            conflicts.setSegment(side);
            int first = edgeAt[sites.from(side)];
            int edge = first;
            cavity.clear();
            while (!isInCavity(edge)) {
                edge = HalfEdges.around(links, edge);
                if (edge == first) {
                    throw new IllegalStateException("a segment conflicts with no vertex");
                }
            }
            findCavity();
            findBoundary();
            star();
        }

        private boolean isInCavity(int edge) {
            int triangle = HalfEdges.triangleOf(edge);
            if (Math.abs(links[triangle + MARK]) != side) {
                boolean isInside = conflicts.conflicts(triangle);
                links[triangle + MARK] = isInside ? side : -side;
                if (isInside) {
                    cavity.add(triangle);
                }
            }
            return links[triangle + MARK] == side;
        }

        /** Only if the edges between conflicting vertices make a cycle can one of them keep its middle. */
        private void findCavity() {
            int inner = 0;
            for (int i = 0; i < cavity.size(); i++) {
                for (int edge = cavity.get(i); edge < cavity.get(i) + 3; edge++) {
                    inner += isInCavity(links[edge + TWIN]) ? 1 : 0;
                }
            }
            int cycles = inner / 2 - (cavity.size() - 1);
            spared.clear();
            for (int i = 0; i < cavity.size() && spared.size() < 2 * cycles; i++) {
                for (int edge = cavity.get(i); edge < cavity.get(i) + 3; edge++) {
                    int twin = links[edge + TWIN];
                    if (edge < twin && isInCavity(twin) && conflicts.sparesMiddleOf(edge)) {
                        spared.add(edge);
                        spared.add(twin);
                    }
                }
            }
            if (spared.size() != 2 * cycles) {
                throw new IllegalStateException("the conflicts of a segment are no tree");
            }
            // As with any edge of the boundary, its twin is now outside.
            for (int i = 0; i < spared.size(); i++) {
                links[spared.get(i) + TWIN] = ~links[spared.get(i) + TWIN];
            }
        }

        private void findBoundary() {
            boundary.clear();
            corners.clear();
            twins.clear();
            for (int edge = cavity.get(0) + 2; edge >= cavity.get(0); edge--) {
                unexplored.add(edge);
            }
            while (!unexplored.isEmpty()) {
                int edge = unexplored.pop();
                int twin = links[edge + TWIN];
                if (twin >= 0 && isInCavity(twin)) {
                    unexplored.add(HalfEdges.previous(twin));
                    unexplored.add(HalfEdges.next(twin));
                } else {
                    boundary.add(edge);
                    corners.add(links[edge]);
                    twins.add(twin);
                }
            }
        }

        /** Counter-clockwise, the boundary runs from the segment's end to its start on the left. */
        private void star() {
            int count = boundary.size();
            while (cavity.size() < count + 2) {
                cavity.add(newTriangle());
            }
            int atStart = cavity.get(count);
            int atEnd = cavity.get(count + 1);
            setSites(atStart, sites.from(side), side ^ 1, side);
            setSites(atEnd, sites.to(side), side, side ^ 1);
            HalfEdges.join(links, atStart + 1, atEnd + 1);
            int first = indexIn(corners, sites.to(side));
            int apex = side;
            int open = atEnd;
            for (int i = 0; i < count; i++) {
                int at = (first + i) % count;
                if (corners.get(at) == sites.from(side)) {
                    HalfEdges.join(links, open, atStart + 2);
                    apex = side ^ 1;
                    open = atStart;
                }
                int triangle = cavity.get(at);
                int twin = twins.get(at);
                setSites(triangle, corners.get(at), corners.get((at + 1) % count), apex);
                HalfEdges.join(links, triangle, twin >= 0 ? twin : cavity.get(indexIn(boundary, ~twin)));
                HalfEdges.join(links, triangle + 2, open);
                conflicts.forget(triangle);
                open = triangle + 1;
            }
            HalfEdges.join(links, open, atEnd + 2);
        }

        private static int indexIn(IntList list, int value) {
            int index = 0;
            while (list.get(index) != value) {
                index++;
            }
            return index;
        }
    }
}
