package org.chordale.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.chordale.Diagram;
import org.chordale.Metric;
import org.chordale.Sites;

/** Compares additively and multiplicatively weighted diagrams with CGAL's Apollonius graph. */
final class WeightedSuite {
    private static final int COUNT = 100_000;

    private WeightedSuite() {}

    static void run(BenchReport report, Path program) throws IOException {
        try (PeerProcess cgal = new PeerProcess(program)) {
            Sites circles = weighted(COUNT, share -> share / 2 / Math.sqrt(COUNT));
            TimedJob apollonius = cgal.job("apollonius", circles);
            String peer = "CGAL Apollonius, 1e5";
            TimedJob cities = build(weighted(COUNT, share -> 1 / (1 - share)), Metric.MULTIPLICATIVE);
            report.add("Additive, 1e5, two threads", build(circles, Metric.ADDITIVE), peer, apollonius, 1.5);
            report.add(
                    "Multiplicative in [1, 4], 1e5, two threads",
                    build(weighted(COUNT, share -> 1 + 3 * share), Metric.MULTIPLICATIVE),
                    peer,
                    apollonius,
                    5);
            report.add(
                    "Multiplicative by Zipf's law, 1e5, two threads", cities, peer, apollonius, BenchReport.NO_TARGET);
            report.add(
                    "Multiplicative by Zipf's law, 1e5, two threads",
                    cities,
                    "The same, 1e4",
                    build(weighted(COUNT / 10, share -> 1 / (1 - share)), Metric.MULTIPLICATIVE),
                    BenchReport.NO_TARGET);
            report.compare(2, 5);
        }
    }

    private static Sites weighted(int count, DoubleUnaryOperator ofUniform) {
        return Distribution.UNIFORM
                .sites(count)
                .withWeights(new Random(1).doubles(count).map(ofUniform).toArray());
    }

    private static TimedJob build(Sites sites, Metric metric) {
        return TimedJob.chordale(Diagram.builder(sites).metric(metric).threads(2));
    }
}
