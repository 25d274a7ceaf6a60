package org.chordale.bench;

import static org.chordale.bench.Bench.MILLION;
import static org.chordale.bench.BenchReport.NO_TARGET;
import static org.chordale.bench.BenchReport.number;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.chordale.Sites;
import org.chordale.internal.facade.Arguments;
import org.chordale.internal.facade.JobSupervisor;
import org.chordale.internal.query.PowerFunctions;
import org.chordale.internal.query.RpoTree;
import org.chordale.internal.support.Workers;
import org.chordale.search.NearestIndex;
import org.chordale.subset.Cluster;

/** The benchmarks of the indexes and of the clusters. */
record QuerySuite(BenchReport report) {
    private static final int PROBES = 20_000;

    void nearest(Path program) throws IOException {
        try (PeerProcess nanoflann = new PeerProcess(program)) {
            for (int dimension : new int[] {2, 3}) {
                double[] both =
                        new Random(dimension).doubles(2L * dimension * MILLION).toArray();
                Sites all = Sites.of(dimension, both);
                Sites sites = Sites.of(dimension, Arrays.copyOf(both, both.length / 2));
                double[] points = Arrays.copyOfRange(both, both.length / 2, both.length);
                NearestIndex index = NearestIndex.builder(sites).threads(2).build();
                report.add(
                        dimension + "D, building",
                        TimedJob.inThisProcess(
                                () -> NearestIndex.of(sites).sites().size()),
                        "nanoflann",
                        nanoflann.job("0", all),
                        1.5);
                for (int k : new int[] {1, 10}) {
                    TimedJob peer = nanoflann.job(String.valueOf(k), all);
                    String name = dimension + "D, k = " + k;
                    report.add(
                            name + ", one by one",
                            TimedJob.inThisProcess(() -> oneByOne(index, points, k)),
                            "nanoflann",
                            peer,
                            1.0);
                    report.add(
                            name + ", batch, two threads",
                            TimedJob.inThisProcess(() -> index.nearestOfEach(points, k).length),
                            "nanoflann",
                            peer,
                            0.3);
                }
            }
            report.compare(1, 3);
        }
    }

    private static long oneByOne(NearestIndex index, double[] points, int k) {
        double[] point = new double[index.sites().dimension()];
        long sum = 1;
        for (int at = 0; at < points.length; at += point.length) {
            System.arraycopy(points, at, point, 0, point.length);
            sum += index.nearest(point, k)[0];
        }
        return sum;
    }

    /** From 1e3 to 1e5 sites, log n grows 1.67 times. The target is higher, since the tree's depth is an integer. */
    void rpo() {
        report.table(
                "Sites",
                "Seconds to build",
                "MiB",
                "Most steps",
                "Growth",
                "Target",
                "µs a query",
                "µs in the k-d tree");
        for (Distribution input : List.of(Distribution.UNIFORM, Distribution.CIRCLE)) {
            double spread = input == Distribution.CIRCLE ? 1e-6 : 1;
            double[] points = new Random(1)
                    .doubles(2 * PROBES)
                    .map(x -> spread * (1.2 * x - 0.1))
                    .toArray();
            double first = 0;
            for (int count = 1000; count <= 100_000; count *= 10) {
                Sites sites = input.sites(count);
                int steps = mostSteps(sites, points);
                first = first == 0 ? steps : first;
                long before = Bench.liveBytes();
                long start = System.nanoTime();
                NearestIndex index = NearestIndex.builder(sites)
                        .kind(NearestIndex.Kind.RPO)
                        .threads(2)
                        .build();
                double seconds = (System.nanoTime() - start) * 1e-9;
                double mebibytes = (Bench.liveBytes() - before) / 1048576.0;
                report.row(
                        count + " " + input.label(),
                        number(seconds, 2),
                        number(mebibytes, 1),
                        String.valueOf(steps),
                        number(steps / first, 2),
                        report.verdict(steps / first, count == 1000 ? NO_TARGET : 2),
                        microseconds(index, points),
                        microseconds(
                                NearestIndex.of(sites),
                                Arrays.copyOf(points, input == Distribution.CIRCLE ? 1000 : points.length)));
            }
        }
    }

    private static int mostSteps(Sites sites, double[] points) {
        PowerFunctions forms = PowerFunctions.ofPowers(Arguments.stored(sites, false), 1);
        RpoTree tree = JobSupervisor.run(
                "counting",
                (stage, fraction) -> {},
                meter -> new RpoTree(forms, RpoTree.Sizes.forDimension(2), 0, new Workers(2), meter));
        return IntStream.range(0, PROBES)
                .map(i -> tree.steps(forms.at(Arrays.copyOfRange(points, 2 * i, 2 * i + 2))))
                .max()
                .orElseThrow();
    }

    private static String microseconds(NearestIndex index, double[] points) {
        TimedJob job = TimedJob.inThisProcess(() -> oneByOne(index, points, 1));
        TimedJob.interleave(List.of(job), 2, 3);
        return number(job.median() * 2e6 / points.length, 1);
    }

    void cluster(Path program) throws IOException {
        try (PeerProcess cgal = new PeerProcess(program)) {
            Sites many = Distribution.UNIFORM.sites(MILLION);
            Sites fewer = Distribution.UNIFORM.sites(MILLION / 10);
            TimedJob delaunay = cgal.job(many);
            for (Cluster.Criterion criterion : Cluster.Criterion.values()) {
                Function<Sites, TimedJob> job = sites -> TimedJob.inThisProcess(
                        () -> Cluster.tightest(sites, 20, criterion, 2).sites().length);
                String name = "Least " + criterion.name().toLowerCase(Locale.ROOT) + ", 20 of 1e6, two threads";
                TimedJob ours = job.apply(many);
                report.add(name, ours, "CGAL Delaunay, same", delaunay, 5);
                report.add(name, ours, "20 of 1e5", job.apply(fewer), Bench.MAX_GROWTH);
            }
            report.compare(1, 3);
        }
    }
}
