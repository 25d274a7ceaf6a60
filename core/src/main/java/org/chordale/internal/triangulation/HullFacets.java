package org.chordale.internal.triangulation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.chordale.internal.predicates.DelaunayPredicates;
import org.chordale.internal.predicates.PointSet;
import org.chordale.internal.sites.CoincidentSites;
import org.chordale.internal.sites.Ranking;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.support.BuildMonitor;
import org.chordale.internal.support.IntList;

/**
 * The true facets and vertices of a convex hull. A facet is the union of the simplices of a {@link ConvexHull} that lie
 * on one hyperplane.
 */
public final class HullFacets {
    private final int rank;

    /** Where each facet's corners start, and then where the last one's end. */
    private final IntList starts = new IntList();

    /** The corners of each simplex in turn. Followed by a point inside the hull, they are positively oriented. */
    private final IntList corners = new IntList();

    private final BitSet vertices = new BitSet();

    /** The hull of sites in input order, which must not all coincide. */
    public HullFacets(StoredSites given, BuildMonitor monitor) {
        DelaunayPredicates predicates = DelaunayPredicates.of(PointSet.of(given), Ranking.NEAREST);
        this.rank = predicates.rank();
        if (rank == 1) {
            addEnds(given);
        } else {
            addFacets(new ConvexHull(predicates, monitor));
        }
        starts.add(corners.size());
        useFirstOfEqualPoints(given);
        findVertices(given.size());
    }

    private void addEnds(StoredSites given) {
        for (int sign = -1; sign <= 1; sign += 2) {
            int end = 0;
            for (int site = 1; site < given.size(); site++) {
                end = given.comparePlaces(site, end) == sign ? site : end;
            }
            starts.add(corners.size());
            corners.add(end);
        }
    }

    private void addFacets(ConvexHull hull) {
        SimplexArray simplices = hull.simplices();
        BitSet done = new BitSet();
        IntList pending = new IntList();
        for (int first = 0; first < simplices.count(); first++) {
            if (done.get(first) || !simplices.isUsed(first)) {
                continue;
            }
            starts.add(corners.size());
            done.set(first);
            for (pending.add(first); !pending.isEmpty(); ) {
                int simplex = pending.pop();
                for (int corner = 0; corner < rank; corner++) {
                    corners.add(simplices.point(simplex, corner));
                    int other = simplices.neighbor(simplex, corner);
                    if (!done.get(other)
                            && hull.side(simplex, simplices.point(other, simplices.cornerFacing(other, simplex)))
                                    == 0) {
                        done.set(other);
                        pending.add(other);
                    }
                }
            }
        }
    }

    private void useFirstOfEqualPoints(StoredSites given) {
        int[] first = CoincidentSites.firstEquals(given);
        for (int at = 0; at < corners.size(); at++) {
            corners.set(at, first[corners.get(at)]);
        }
    }

    /**
     * Tells the true vertices from the corners that lie inside an edge or a facet. A corner is a vertex if one of its
     * facets is a single simplex, or if no other corner lies on all its facets.
     */
    private void findVertices(int pointCount) {
        Map<Integer, IntList> facetsAt = new HashMap<>();
        Map<Integer, int[]> pointsOn = new HashMap<>();
        BitSet onSimplex = new BitSet(pointCount);
        for (int facet = 0; facet < count(); facet++) {
            if (starts.get(facet + 1) - starts.get(facet) == rank) {
                for (int at = starts.get(facet); at < starts.get(facet + 1); at++) {
                    onSimplex.set(corners.get(at));
                }
                continue;
            }
            int[] points = IntList.sortedSet(simplicesOf(facet));
            pointsOn.put(facet, points);
            for (int point : points) {
                facetsAt.computeIfAbsent(point, unseen -> new IntList()).add(facet);
            }
        }
        vertices.or(onSimplex);
        facetsAt.forEach((point, facets) -> {
            if (!onSimplex.get(point) && isAloneOn(facets, pointsOn)) {
                vertices.set(point);
            }
        });
    }

    private static boolean isAloneOn(IntList facets, Map<Integer, int[]> pointsOn) {
        int[][] lists = Arrays.stream(facets.toArray()).mapToObj(pointsOn::get).toArray(int[][]::new);
        Arrays.sort(lists, (a, b) -> a.length - b.length);
        int common = 0;
        for (int i = 0; i < lists[0].length && common < 2; i++) {
            int shared = 1;
            while (shared < lists.length && Arrays.binarySearch(lists[shared], lists[0][i]) >= 0) {
                shared++;
            }
            common += shared == lists.length ? 1 : 0;
        }
        return common == 1;
    }

    /** The dimension of the points' flat, and the number of corners that a simplex of a facet has. */
    public int rank() {
        return rank;
    }

    public int count() {
        return starts.size() - 1;
    }

    /** The vertices of the hull, in rising order. */
    public int[] vertices() {
        return vertices.stream().toArray();
    }

    /** The corners of a facet's simplices, one simplex after another. */
    public int[] simplicesOf(int facet) {
        return Arrays.copyOfRange(corners.array(), starts.get(facet), starts.get(facet + 1));
    }

    /** A facet's vertices in rising order. */
    public int[] verticesOf(int facet) {
        return keepVertices(IntList.sortedSet(simplicesOf(facet)));
    }

    /** A facet's vertices in order along its boundary, oriented as its simplices are. The rank must be 2 or 3. */
    public int[] orientedVerticesOf(int facet) {
        int[] simplices = simplicesOf(facet);
        if (simplices.length == rank) {
            return simplices;
        }
        // An edge of a triangle is on the facet's boundary unless another triangle has it reversed. In the plane, the
        // simplices themselves are the edges.
        int edgeCount = rank == 2 ? simplices.length / 2 : simplices.length;
        long[] edges = new long[edgeCount];
        Arrays.setAll(
                edges,
                i -> rank == 2
                        ? edge(simplices[2 * i], simplices[2 * i + 1])
                        : edge(simplices[i], simplices[i % 3 == 2 ? i - 2 : i + 1]));
        Arrays.sort(edges);
        Map<Integer, Integer> next = new HashMap<>();
        for (long edge : edges) {
            if (Arrays.binarySearch(edges, edge((int) edge, (int) (edge >> Integer.SIZE))) < 0) {
                next.put((int) (edge >> Integer.SIZE), (int) edge);
            }
        }
        int[] ring = verticesOf(facet);
        int point = next.containsKey(ring[0]) ? ring[0] : ring[1];
        for (int count = 0; count < ring.length; point = next.getOrDefault(point, point)) {
            if (vertices.get(point)) {
                ring[count++] = point;
            }
        }
        return ring;
    }

    private static long edge(int from, int to) {
        return (long) from << Integer.SIZE | to;
    }

    private int[] keepVertices(int[] points) {
        int count = 0;
        for (int point : points) {
            points[count] = point;
            count += vertices.get(point) ? 1 : 0;
        }
        return count == points.length ? points : Arrays.copyOf(points, count);
    }
}
