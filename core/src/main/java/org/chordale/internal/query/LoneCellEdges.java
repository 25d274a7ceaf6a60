package org.chordale.internal.query;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.chordale.internal.number.LazyVector;
import org.chordale.internal.number.Orientation;
import org.chordale.internal.predicates.LiftedPlaneSites;
import org.chordale.internal.sites.HilbertOrder;
import org.chordale.internal.sites.Ranking;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.support.Workers;
import org.chordale.internal.triangulation.HalfEdges;
import org.chordale.internal.triangulation.HullSurface;
import org.chordale.internal.triangulation.PlanarDelaunayTriangulation;
import org.chordale.internal.twosided.TwoSidedSites;

/**
 * The edges of one cell of the plane that has area, in O(n log n) time (the power-diagram paper, section 5.3). The space
 * between the planes of its own sites and those of the others is a polyhedron. That is dual to a convex hull, on which the
 * cell's edges are the seam between the two kinds of site.
 */
final class LoneCellEdges {
    private LoneCellEdges() {}

    /** Pairs among which are all the cell's edges. {@code sky} is the first outer site at some point inside the cell. */
    static List<int[]> of(StoredSites sites, Ranking ranking, int[] inner, int[] outer, int sky) {
        int[] order = IntStream.concat(alongCurve(sites, inner), alongCurve(sites, outer))
                .toArray();
        int pivot = IntStream.range(0, order.length)
                .filter(i -> order[i] == sky)
                .findFirst()
                .orElseThrow();
        HullSurface hull = PlanarDelaunayTriangulation.of(
                new ProjectivelyMappedSites(LiftedPlaneSites.of(sites.select(order), ranking), inner.length, pivot),
                Workers.ALONE);
        List<int[]> pairs = new ArrayList<>();
        for (int triangle = 0; triangle < hull.freshTo(); triangle += HalfEdges.SIZE) {
            for (int edge = triangle; edge < triangle + 3; edge++) {
                int end = hull.links()[HalfEdges.next(edge)];
                if (hull.links()[edge] < inner.length && end >= inner.length) {
                    pairs.add(new int[] {order[hull.links()[edge]], order[end]});
                }
            }
        }
        return pairs;
    }

    private static IntStream alongCurve(StoredSites sites, int[] some) {
        return Arrays.stream(HilbertOrder.of(2, sites.select(some).coordinates()))
                .map(i -> some[i]);
    }

    /** Those of the pairs whose bisectors have length on the cell, counter-clockwise, and from infinity if it is unbounded. */
    static List<int[]> edges(StoredSites sites, int direction, List<int[]> pairs) {
        TwoSidedSites vectors = TwoSidedSites.of(sites, new boolean[sites.size()]);
        Function<int[], LazyVector> inward =
                pair -> vectors.gap(pair[direction > 0 ? 0 : 1], pair[direction > 0 ? 1 : 0]);
        Comparator<int[]> byAngle = Comparator.<int[]>comparingInt(pair -> sites.comparePlaces(pair[0], pair[1]))
                .thenComparing((a, b) -> -turn(sites, a, b));
        List<int[]> lines = new ArrayList<>();
        for (int[] pair : pairs.stream()
                .filter(pair -> sites.comparePlaces(pair[0], pair[1]) != 0)
                .sorted(byAngle)
                .toList()) {
            int last = lines.size() - 1;
            if (last < 0 || byAngle.compare(lines.get(last), pair) != 0) {
                lines.add(pair);
            } else if (isTighter(inward.apply(pair), inward.apply(lines.get(last)))) {
                lines.set(last, pair);
            }
        }
        // Graham's scan of the lines by their angle, and then on across the place where the list closes.
        RedundancyTest idle = (a, b, c) -> turn(sites, a, b) > 0
                && turn(sites, b, c) > 0
                && turn(sites, a, c) > 0
                && inward.apply(a).cross(inward.apply(b)).dot(inward.apply(c)).signum() <= 0;
        Deque<int[]> ring = new ArrayDeque<>();
        lines.forEach(line -> push(ring, line, idle));
        for (int calm = 0; calm < 2 && ring.size() > 2; ) {
            int before = ring.size();
            push(ring, ring.removeFirst(), idle);
            calm = ring.size() == before ? calm + 1 : 0;
        }
        List<int[]> edges = new ArrayList<>(ring);
        IntStream.range(0, edges.size())
                .filter(i -> turn(sites, edges.get((i + edges.size() - 1) % edges.size()), edges.get(i)) <= 0)
                .findFirst()
                .ifPresent(first -> Collections.rotate(edges, -first));
        return edges;
    }

    /** Whether line b cuts nothing off the wedge of a and c. */
    @FunctionalInterface
    private interface RedundancyTest {
        boolean test(int[] a, int[] b, int[] c);
    }

    private static void push(Deque<int[]> ring, int[] line, RedundancyTest idle) {
        while (ring.size() > 1) {
            int[] last = ring.removeLast();
            if (!idle.test(ring.getLast(), last, line)) {
                ring.addLast(last);
                break;
            }
        }
        ring.addLast(line);
    }

    private static int turn(StoredSites sites, int[] a, int[] b) {
        return Orientation.cross(
                sites.x(a[0]),
                sites.y(a[0]),
                sites.x(a[1]),
                sites.y(a[1]),
                sites.x(b[0]),
                sites.y(b[0]),
                sites.x(b[1]),
                sites.y(b[1]));
    }

    /** For two lines that face the same way. */
    private static boolean isTighter(LazyVector line, LazyVector other) {
        int axis = line.x().signum() != 0 ? 0 : 1;
        return line.z()
                        .times(other.along(axis))
                        .minus(other.z().times(line.along(axis)))
                        .signum()
                == -line.along(axis).signum();
    }
}
