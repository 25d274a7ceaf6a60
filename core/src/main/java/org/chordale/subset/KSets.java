package org.chordale.subset;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.Cell;
import org.chordale.Diagram;
import org.chordale.Metric;
import org.chordale.Sites;
import org.chordale.internal.facade.Arguments;
import org.chordale.internal.number.Exact;
import org.chordale.internal.number.HomogeneousPoint;
import org.chordale.internal.query.MinimumNormPoint;
import org.chordale.internal.query.PowerFunctions;
import org.chordale.internal.sites.CoincidentSites;
import org.chordale.internal.sites.StoredSites;

/** The subsets of some points that a hyperplane cuts off from the rest, decided exactly. Weights are ignored. */
public final class KSets {
    private KSets() {}

    /**
     * A hyperplane with just the given points below it, if there is one. It leaves at least half the widest possible
     * gap. In any dimension, that takes O(n) time for each of a few rounds.
     *
     * @throws IllegalArgumentException unless the points are in flat space, and the subset names each at most once
     */
    public static Optional<Hyperplane> separate(Sites sites, int... subset) {
        Arguments.requireFlat(sites, "a k-set");
        boolean[] inside = Arguments.subset(subset, sites);
        int[] others =
                IntStream.range(0, inside.length).filter(site -> !inside[site]).toArray();
        PowerFunctions depths = PowerFunctions.ofDepths(Arguments.stored(sites, false));
        BigInteger[] normal = new BigInteger[sites.dimension()];
        Arrays.setAll(normal, axis -> axis == 0 ? BigInteger.ONE : BigInteger.ZERO);
        if (subset.length > 0 && others.length > 0) {
            normal = MinimumNormPoint.solve(sites.dimension(), at -> {
                        int inner = depths.extreme(subset, 1, at);
                        int outer = depths.extreme(others, -1, at);
                        return new MinimumNormPoint.DifferenceVector(depths.gap(inner, outer), inner, outer);
                    })
                    .normal();
        }
        return normal.length == 0
                ? Optional.empty()
                : Optional.of(between(sites, depths, subset, others, HomogeneousPoint.of(normal)));
    }

    private static Hyperplane between(
            Sites sites, PowerFunctions depths, int[] below, int[] above, HomogeneousPoint normal) {
        Exact[] ends = ends(sites, depths, below, above, normal);
        BigInteger[] equation = Exact.integers(Stream.concat(Arrays.stream(normal.exact()), Stream.of(middle(ends)))
                .toArray(Exact[]::new));
        double length = Math.sqrt(IntStream.range(0, normal.size())
                .mapToDouble(i -> normal.rough(i) * normal.rough(i))
                .sum());
        double[] unit = IntStream.range(0, normal.size())
                .mapToDouble(i -> normal.rough(i) / length + 0.0)
                .toArray();
        Exact[] roundedEnds = ends(sites, depths, below, above, HomogeneousPoint.of(unit));
        double offset = middle(roundedEnds).over(Exact.ONE);
        boolean holds = Double.isFinite(offset)
                && roundedEnds[0].minus(Exact.of(offset)).signum() < 0
                && roundedEnds[1].minus(Exact.of(offset)).signum() > 0;
        return new Hyperplane(
                equation,
                DoubleStream.concat(Arrays.stream(unit), DoubleStream.of(offset))
                        .toArray(),
                holds);
    }

    private static Exact middle(Exact[] ends) {
        return ends[0].plus(ends[1]).times(Exact.of(0.5));
    }

    /**
     * How far along a normal the lower points reach, and where the upper ones start. A side without points is well
     * clear.
     */
    private static Exact[] ends(Sites sites, PowerFunctions depths, int[] below, int[] above, HomogeneousPoint normal) {
        IntFunction<Exact> height = site ->
                Exact.dot(normal.exact(), HomogeneousPoint.of(sites.point(site)).exact());
        Exact top = below.length > 0 ? height.apply(depths.extreme(below, 1, normal)) : null;
        Exact bottom = above.length > 0 ? height.apply(depths.extreme(above, -1, normal)) : null;
        Exact known = top != null ? top : bottom != null ? bottom : Exact.ZERO;
        Exact clearance = Exact.of(2).plus(known.times(Exact.of(known.signum())));
        return new Exact[] {top != null ? top : known.minus(clearance), bottom != null ? bottom : known.plus(clearance)
        };
    }

    /** As {@link #all(Sites, int, int)}, on all cores. */
    public static List<int[]> all(Sites sites, int k) {
        return all(sites, k, Runtime.getRuntime().availableProcessors());
    }

    /**
     * All subsets of k points that can be separated, each in rising order, and in dictionary order. They are the cells
     * of the farthest-site diagram of order k that are open in a whole cone of directions, and take the time of that.
     *
     * @throws IllegalArgumentException unless the points are in flat space of up to {@link Diagram#MAX_DIMENSION}, and
     *     k is from 1 to their number; or if there are fewer threads than 1
     * @throws org.chordale.TooLargeException if that diagram would not fit the heap
     */
    public static List<int[]> all(Sites sites, int k, int threads) {
        Arguments.requireFlat(sites, "a k-set");
        int few = Math.min(Arguments.count(k, sites), sites.size() - k);
        StoredSites stored = Arguments.stored(sites, false);
        int[] first = CoincidentSites.firstEquals(stored);
        int[] copies = new int[first.length];
        Arrays.stream(first).forEach(site -> copies[site]++);
        // The rest of a k-set is one too, and the farthest sites of a low order are cheap.
        Diagram diagram = Diagram.builder(sites)
                .metric(Metric.EUCLIDEAN)
                .farthest()
                .order(Math.max(1, few))
                .threads(threads)
                .build();
        boolean[] separable = new boolean[few == 0 ? 0 : diagram.cellCount()];
        Arguments.workers(threads).forEach(separable.length, index -> {
            Cell cell = diagram.cell(index);
            separable[index] = !cell.isEmpty()
                    && !cell.isBounded()
                    && Arrays.stream(cell.sites())
                                    .filter(site -> first[site] == site)
                                    .map(site -> copies[site])
                                    .sum()
                            == few
                    && opensWide(stored, diagram, cell);
        });
        Stream<int[]> sets = few == 0
                ? Stream.of(new int[0])
                : IntStream.range(0, separable.length)
                        .filter(index -> separable[index])
                        .mapToObj(index -> diagram.cell(index).sites());
        return sets.map(set -> few == k
                        ? set
                        : IntStream.range(0, first.length)
                                .filter(site -> Arrays.binarySearch(set, site) < 0)
                                .toArray())
                .sorted(Arrays::compare)
                .toList();
    }

    /** Whether some direction leads away from all of a cell's facets at once. */
    private static boolean opensWide(StoredSites sites, Diagram diagram, Cell cell) {
        int[] own = cell.sites();
        List<MinimumNormPoint.DifferenceVector> normals = new ArrayList<>();
        for (int neighbor : cell.neighbors()) {
            int[] theirs = diagram.cell(neighbor).sites();
            int inner = Arrays.stream(own)
                    .filter(site -> Arrays.binarySearch(theirs, site) < 0)
                    .findFirst()
                    .orElseThrow();
            int outer = Arrays.stream(theirs)
                    .filter(site -> Arrays.binarySearch(own, site) < 0)
                    .findFirst()
                    .orElseThrow();
            Exact[] gap = IntStream.range(0, sites.dimension())
                    .mapToObj(axis -> Exact.difference(sites.coordinate(inner, axis), sites.coordinate(outer, axis)))
                    .toArray(Exact[]::new);
            normals.add(new MinimumNormPoint.DifferenceVector(gap, inner, outer));
        }
        return MinimumNormPoint.solve(sites.dimension(), at -> {
                    Exact[] direction = at.exact();
                    return Collections.min(
                            normals,
                            (a, b) -> Exact.dot(a.vector(), direction)
                                    .minus(Exact.dot(b.vector(), direction))
                                    .signum());
                })
                .isSeparable();
    }
}
