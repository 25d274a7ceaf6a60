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

/** The true facets and vertices of a convex hull. Each facet is the simplices of a {@link ConvexHull} that lie on its hyperplane. */
public final class HullFacets {
    private final int rank;

    /** Where each facet's corners start, and then where the last one's end. */
    private final IntList starts = new IntList();

    /** For each simplex in turn its corners, which a point inside the hull completes to a positive simplex. */
    private final IntList corners = new IntList();

    private final BitSet vertices = new BitSet();

    /** For sites in input order that are not all at one place. */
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

    /** A corner inside an edge or a facet is no vertex. Another corner is then on every facet that it is on, and none of those is a simplex. */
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

    /** In rising order. */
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

    /** For a rank of 2 or 3, a facet's vertices in the order that its simplices have. */
    public int[] orientedVerticesOf(int facet) {
        int[] simplices = simplicesOf(facet);
        if (simplices.length == rank) {
            return simplices;
        }
        // A side of a simplex is on the facet's boundary unless another has it backwards. In the plane the simplices
        // are those sides.
        int sideCount = rank == 2 ? simplices.length / 2 : simplices.length;
        long[] sides = new long[sideCount];
        Arrays.setAll(
                sides,
                i -> rank == 2
                        ? side(simplices[2 * i], simplices[2 * i + 1])
                        : side(simplices[i], simplices[i % 3 == 2 ? i - 2 : i + 1]));
        Arrays.sort(sides);
        Map<Integer, Integer> next = new HashMap<>();
        for (long side : sides) {
            if (Arrays.binarySearch(sides, side((int) side, (int) (side >> Integer.SIZE))) < 0) {
                next.put((int) (side >> Integer.SIZE), (int) side);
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

    private static long side(int from, int to) {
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
