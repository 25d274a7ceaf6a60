package org.chordale.bench;

import java.util.stream.IntStream;
import org.chordale.Box;
import org.chordale.Diagram;
import org.chordale.Sites;
import org.chordale.Tiling;
import org.chordale.internal.support.Workers;
import org.chordale.optimize.Fit;

/** Compares the time of balancing with that of one diagram and its measures. */
final class BalanceSuite {
    private BalanceSuite() {}

    static void run(BenchReport report) {
        for (int dimension = 2; dimension <= 3; dimension++) {
            Sites sites = Distribution.uniform(dimension, Bench.MILLION / 10);
            Box box = Box.of(IntStream.range(0, 2 * dimension)
                    .mapToDouble(i -> i < sites.dimension() ? 0 : 1)
                    .toArray());
            int[] steps = {0};
            TimedJob balance = TimedJob.inThisProcess(() -> {
                steps[0] = Fit.builder(sites, box).balance().steps();
                return steps[0];
            });
            TimedJob diagram = TimedJob.inThisProcess(() -> {
                Tiling tiling = Diagram.builder(sites).build(box);
                Workers workers = new Workers(tiling.diagram().threads());
                return workers.map(tiling.tileCount(), tile -> tiling.tile(tile).measure())
                        .size();
            });
            report.add("Balance 1e5 in " + dimension + "D", balance, "One diagram with its measures", diagram, 40);
            report.compare(1, dimension == 2 ? 3 : 1);
            report.row("Newton steps", String.valueOf(steps[0]), "", "", "", report.verdict(steps[0], 15));
        }
    }
}
