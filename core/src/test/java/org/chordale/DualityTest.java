package org.chordale;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.chordale.oracle.Family;
import org.junit.jupiter.api.Test;

/**
 * Theorem 1 of Aurenhammer, "A new duality result concerning Voronoi diagrams": the order-k diagram is dual to the
 * lower hull of the sums of k lifted sites. For integer sites the sums are exact, and brute force finds that hull.
 */
class DualityTest {
    private record Sum(long x, long y, long z) {
        Sum minus(Sum other) {
            return new Sum(x - other.x, y - other.y, z - other.z);
        }
    }

    @Test
    void theMosaicIsTheLowerHullOfTheSums() {
        Random random = new Random(Family.SEED);
        for (int round = 0; round < 60; round++) {
            int count = 4 + round % 4;
            int spread = round % 3 == 0 ? 40 : 4;
            double[] xy = random.ints(2L * count, 0, spread).asDoubleStream().toArray();
            // Three fixed corners keep the sites off one line, where the hull would have no facets.
            System.arraycopy(new double[] {0, 0, 2, 0, 0, 2}, 0, xy, 0, 6);
            double[] weights = random.ints(count, 0, round % 2 == 0 ? 1 : spread * spread)
                    .asDoubleStream()
                    .toArray();
            Sites sites = Sites.of(2, xy).withWeights(weights);
            for (int k = 1; k < count; k++) {
                assertDual(Diagram.builder(sites).order(k).build());
            }
        }
    }

    private static void assertDual(Diagram diagram) {
        Sites sites = diagram.sites();
        List<Sum> sums = IntStream.range(0, 1 << sites.size())
                .filter(subset -> Integer.bitCount(subset) == diagram.order())
                .mapToObj(subset -> sum(
                        sites,
                        IntStream.range(0, sites.size())
                                .filter(i -> ((subset >> i) & 1) == 1)
                                .toArray()))
                .distinct()
                .toList();
        Set<Set<Sum>> facets = lowerFacets(sums);
        Set<Set<Sum>> hullEdges = new HashSet<>();
        facets.forEach(facet -> addSides(facet, hullEdges));

        Set<Set<Sum>> mosaicEdges = new HashSet<>();
        for (Cell cell : diagram.cells()) {
            for (int neighbor : cell.neighbors()) {
                mosaicEdges.add(Set.of(
                        sum(sites, cell.sites()),
                        sum(sites, diagram.cell(neighbor).sites())));
            }
        }
        assertThat(mosaicEdges).isEqualTo(hullEdges);
        assertThat(diagram.faceCount(0)).isEqualTo(facets.size());
        assertThat(diagram.faces(0)).hasSameSizeAs(facets);
    }

    private static Sum sum(Sites sites, int[] subset) {
        Sum sum = new Sum(0, 0, 0);
        for (int site : subset) {
            long x = (long) sites.coordinate(site, 0);
            long y = (long) sites.coordinate(site, 1);
            sum = new Sum(sum.x + x, sum.y + y, sum.z + x * x + y * y - (long) sites.weight(site));
        }
        return sum;
    }

    /** Each facet as all the sums in its plane. */
    private static Set<Set<Sum>> lowerFacets(List<Sum> sums) {
        Set<Set<Sum>> facets = new HashSet<>();
        for (Sum a : sums) {
            for (Sum b : sums) {
                for (Sum c : sums) {
                    if (turn(a, b, c) > 0 && sums.stream().allMatch(p -> height(a, b, c, p) >= 0)) {
                        facets.add(new HashSet<>(sums.stream()
                                .filter(p -> height(a, b, c, p) == 0)
                                .toList()));
                    }
                }
            }
        }
        return facets;
    }

    private static void addSides(Set<Sum> facet, Set<Set<Sum>> sides) {
        List<Sum> points = new ArrayList<>(facet);
        for (Sum a : points) {
            for (Sum b : points) {
                if (!a.equals(b) && points.stream().allMatch(p -> turn(a, b, p) > 0 || isOnSegment(a, b, p))) {
                    sides.add(Set.of(a, b));
                }
            }
        }
    }

    private static boolean isOnSegment(Sum a, Sum b, Sum p) {
        return turn(a, b, p) == 0 && (a.x - p.x) * (b.x - p.x) + (a.y - p.y) * (b.y - p.y) <= 0;
    }

    private static long turn(Sum a, Sum b, Sum c) {
        return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
    }

    private static long height(Sum a, Sum b, Sum c, Sum p) {
        return p.minus(a).z * turn(a, b, c) - b.minus(a).z * turn(a, p, c) - c.minus(a).z * turn(a, b, p);
    }
}
