package org.chordale.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chordale.Box;
import org.chordale.Diagram;
import org.chordale.Sites;
import org.chordale.dynamic.DynamicDiagram;
import org.chordale.interpolate.Interpolator;

/** Times the updates of a dynamic diagram and natural-neighbor interpolation, beside CGAL. */
final class DynamicSuite {
    /** The peer has the same number. */
    private static final int SITES = 100_000;

    private static final int HIGH_ORDER = 10;
    private static final int HIGH_ORDER_UPDATES = 1000;

    private DynamicSuite() {}

    static void updates(BenchReport report, Path program) throws IOException {
        double[] places = new Random(1).doubles(2L * (SITES + Bench.MILLION)).toArray();
        int[] replaced = new Random(2).ints(SITES + Bench.MILLION, 0, SITES).toArray();
        Sites first = Sites.of(2, Arrays.copyOf(places, 2 * SITES));
        try (PeerProcess cgal = new PeerProcess(program)) {
            report.add(
                    "1e6 replacements among 1e5 sites",
                    replacements(first, 1, places, replaced, Bench.MILLION),
                    "CGAL's hierarchy",
                    cgal.job(
                            "replace",
                            Sites.of(2, places)
                                    .withWeights(Arrays.stream(replaced)
                                            .asDoubleStream()
                                            .toArray())),
                    1);
            report.add(
                    "1,000 updates at order 10 of 1e5 sites",
                    replacements(first, HIGH_ORDER, places, replaced, HIGH_ORDER_UPDATES / 2),
                    "One build, two threads",
                    TimedJob.chordale(Diagram.builder(first).order(HIGH_ORDER).threads(2)),
                    1);
            report.compare(1, 3);
        }
        memory(report);
    }

    /** Each replacement is two updates. Building the first diagram is not timed. */
    private static TimedJob replacements(Sites first, int order, double[] places, int[] replaced, int count) {
        return new TimedJob(() -> {
            DynamicDiagram live = DynamicDiagram.of(first, order);
            int[] ids = live.ids();
            return TimedJob.time(() -> {
                for (int i = SITES; i < SITES + count; i++) {
                    live.remove(ids[replaced[i]]);
                    ids[replaced[i]] = live.insert(Arrays.copyOfRange(places, 2 * i, 2 * i + 2), 0);
                }
                return live.cellCount();
            });
        });
    }

    /** Ids that are never used again, and sites that have left, must leave no memory behind. */
    private static void memory(BenchReport report) {
        report.table("Dynamic diagram", "Bytes for each live site", "Target");
        Random random = new Random(3);
        long before = Bench.liveBytes();
        DynamicDiagram live = DynamicDiagram.of(2, 1);
        for (int id = 0; id < Bench.MILLION; id++) {
            live.insert(new double[] {random.nextDouble(), random.nextDouble()}, 0);
        }
        memoryRow(report, "Grown to 1e6 sites", live, before);
        IntStream.range(SITES / 10, Bench.MILLION).forEach(live::remove);
        memoryRow(report, "Shrunk to 1e4", live, before);
        for (int i = 0; i < Bench.MILLION; i++) {
            live.remove(live.insert(new double[] {random.nextDouble(), random.nextDouble()}, 0));
        }
        memoryRow(report, "After 1e6 more came and went", live, before);
    }

    private static void memoryRow(BenchReport report, String state, DynamicDiagram live, long before) {
        double bytes = (double) (Bench.liveBytes() - before) / live.size();
        report.row(state, BenchReport.number(bytes, 0), report.verdict(bytes, 1000));
    }

    static void interpolation(BenchReport report, Path program) throws IOException {
        Random random = new Random(1);
        double[] queries = random.doubles(2L * Bench.MILLION).toArray();
        try (PeerProcess cgal = new PeerProcess(program)) {
            for (Distribution kind :
                    List.of(Distribution.UNIFORM, Distribution.DECIMAL_GRID, Distribution.ROTATED_GRID)) {
                Sites sites = kind.sites(SITES);
                Box box = Box.around(sites);
                double[] points = new double[queries.length];
                Arrays.setAll(
                        points, i -> box.min(i % 2) + (1 + 10 * queries[i]) / 12 * (box.max(i % 2) - box.min(i % 2)));
                double[] all = DoubleStream.concat(
                                IntStream.range(0, 2 * SITES).mapToDouble(i -> sites.coordinate(i / 2, i % 2)),
                                Arrays.stream(points))
                        .toArray();
                report.add(
                        "Sibson, " + kind.label(),
                        sibson(sites, points),
                        "CGAL",
                        cgal.job("sibson", Sites.of(2, all)),
                        1);
            }
            TimedJob plane = sibson(Distribution.UNIFORM.sites(SITES), queries);
            Sites onSphere = Distribution.onSphere(Bench.MILLION);
            double[] degrees = IntStream.range(0, queries.length)
                    .mapToDouble(i -> onSphere.coordinate(i / 2, i % 2))
                    .toArray();
            report.add(
                    "Sibson, sphere",
                    sibson(Distribution.onSphere(SITES), degrees),
                    "The plane",
                    plane,
                    BenchReport.NO_TARGET);
            report.add(
                    "Sibson, 3D, 1e5 queries",
                    sibson(Distribution.uniform(3, SITES), Arrays.copyOf(queries, 3 * SITES)),
                    "The plane",
                    plane,
                    BenchReport.NO_TARGET);
            report.compare(1, 3);
        }
    }

    private static TimedJob sibson(Sites sites, double[] points) {
        double[] values = new Random(2).doubles(sites.size()).toArray();
        return TimedJob.inThisProcess(
                () -> Interpolator.builder(sites, values).threads(2).build().valuesAt(points).length);
    }
}
