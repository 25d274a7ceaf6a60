package org.chordale.internal.query;

import static org.chordale.internal.plane.PlaneDiagram.turn;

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
 * The edges of one planar cell that has area, in O(n log n) time (Aurenhammer, "Power diagrams: properties, algorithms
 * and applications", section 5.3). Each site's power is a plane in space. The points between the planes of the inner
 * sites and those of the outer ones form a convex polyhedron, whose projection is the cell. The polyhedron is dual to
 * the convex hull of the {@link ProjectivelyMappedSites}, and the cell's edges to the edges of that hull that join an
 * inner site to an outer one.
 */
final class LoneCellEdges {
    private LoneCellEdges() {}

    /**
     * Pairs of an inner and an outer site, among which are all the cell's edges. {@code firstOuter} is the outer site
     * that ranks first at some point inside the cell, which makes it a vertex of the hull.
     */
    static List<int[]> of(StoredSites sites, Ranking ranking, int[] inner, int[] outer, int firstOuter) {
        int[] order = IntStream.concat(alongCurve(sites, inner), alongCurve(sites, outer))
                .toArray();
        int infiniteVertex = IntStream.range(0, order.length)
                .filter(i -> order[i] == firstOuter)
                .findFirst()
                .orElseThrow();
        HullSurface hull = PlanarDelaunayTriangulation.of(
                new ProjectivelyMappedSites(
                        LiftedPlaneSites.of(sites.select(order), ranking), inner.length, infiniteVertex),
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

    /**
     * Intersects the pairs' half-planes. Returns the pairs whose bisectors give an edge of some length,
     * counter-clockwise, and starting with the incoming ray if the cell is unbounded.
     */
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
        // Graham's scan of the lines in the order of their angles, continued around the ring until nothing changes.
        RedundancyTest isRedundant = (a, b, c) -> turn(sites, a, b) > 0
                && turn(sites, b, c) > 0
                && turn(sites, a, c) > 0
                && inward.apply(a).cross(inward.apply(b)).dot(inward.apply(c)).signum() <= 0;
        Deque<int[]> ring = new ArrayDeque<>();
        lines.forEach(line -> push(ring, line, isRedundant));
        for (int unchanged = 0; unchanged < 2 && ring.size() > 2; ) {
            int before = ring.size();
            push(ring, ring.removeFirst(), isRedundant);
            unchanged = ring.size() == before ? unchanged + 1 : 0;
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

    private static void push(Deque<int[]> ring, int[] line, RedundancyTest isRedundant) {
        while (ring.size() > 1) {
            int[] last = ring.removeLast();
            if (!isRedundant.test(ring.getLast(), last, line)) {
                ring.addLast(last);
                break;
            }
        }
        ring.addLast(line);
    }

    /** Whether the first of two parallel half-planes that face the same way lies strictly inside the second. */
    private static boolean isTighter(LazyVector line, LazyVector other) {
        int axis = line.x().signum() != 0 ? 0 : 1;
        return line.z()
                        .times(other.along(axis))
                        .minus(other.z().times(line.along(axis)))
                        .signum()
                == -line.along(axis).signum();
    }
}
