package org.chordale.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.Box;
import org.chordale.Diagram;
import org.chordale.Sites;
import org.chordale.Tiling;
import org.chordale.internal.support.Workers;
import org.chordale.optimize.Fit;

/** Balancing against one diagram and its measures, districts against the nearest sites, and relaxing in an outline. */
final class BalanceSuite {
    private static final int CAPACITIES = 3000;

    private BalanceSuite() {}

    static void run(BenchReport report, Path launcher) throws IOException {
        balanceAreas(report);
        balanceDemand(report, launcher);
        relaxInOutline(report, launcher);
    }

    private static void balanceDemand(BenchReport report, Path launcher) throws IOException {
        Random random = new Random(1);
        Path sites = table("x,y", 100, row -> random.nextDouble() + "," + random.nextDouble());
        Path even = table("x,y", Bench.MILLION, row -> random.nextDouble() + "," + random.nextDouble());
        double[] towns = random.doubles(80).toArray();
        Path clustered = table("x,y,people", Bench.MILLION, row -> {
            int town = 2 * random.nextInt(towns.length / 2);
            return random.nextGaussian(towns[town], 0.02) + "," + random.nextGaussian(towns[town + 1], 0.02) + ","
                    + random.nextInt(10);
        });
        report.add(
                "100 districts of 1e6 uniform points",
                command(launcher, "balance", sites, "--demand", even),
                "nearest",
                command(launcher, "nearest", sites, even),
                10);
        report.add(
                "100 districts of 1e6 weighted points in 40 towns",
                command(launcher, "balance", sites, "--demand", clustered, "--demand-weight", "people"),
                "nearest",
                command(launcher, "nearest", sites, clustered),
                10);
        report.compare(1, 3);
    }

    private static void relaxInOutline(BenchReport report, Path launcher) throws IOException {
        Random random = new Random(2);
        Path outline = ProcessJobs.write(Stream.of(
                island(random, 0, 0, 10, 2000), island(random, 15, 5, 3, 500), island(random, -9, 12, 1, 100)));
        Path sites = table(
                "x,y,mild,pareto",
                CAPACITIES,
                row -> random.nextDouble(-10, 18) + "," + random.nextDouble(-10, 13) + "," + random.nextDouble(1, 10)
                        + "," + Math.pow(1e6, 1 - Math.log(row + 1) / Math.log(CAPACITIES)));
        report.table("Relax 3,000 capacities in an outline", "Seconds", "Target");
        for (String column : List.of("mild", "pareto")) {
            TimedJob job = command(launcher, "relax", sites, "--capacity", column, "--clip", outline);
            TimedJob.interleave(List.of(job), 0, 1);
            report.row(column, BenchReport.number(job.median(), 1), report.verdict(job.median(), 60));
        }
    }

    /** A ring with seven bays and a ragged coast. */
    private static String island(Random random, double x, double y, double size, int corners) {
        List<String> points = IntStream.range(0, corners)
                .mapToObj(corner -> {
                    double angle = 2 * Math.PI * corner / corners;
                    double radius = size * (0.8 + 0.2 * Math.sin(7 * angle) + 0.01 * random.nextDouble());
                    return (x + radius * Math.cos(angle)) + " " + (y + radius * Math.sin(angle));
                })
                .toList();
        return "POLYGON ((" + String.join(",", points) + "," + points.get(0) + "))";
    }

    private static Path table(String header, int count, IntFunction<String> rows) throws IOException {
        return ProcessJobs.write(
                Stream.concat(Stream.of(header), IntStream.range(0, count).mapToObj(rows)));
    }

    private static TimedJob command(Object... words) throws IOException {
        Path out = ProcessJobs.write(Stream.empty());
        return ProcessJobs.command(
                out,
                Stream.concat(Arrays.stream(words), Stream.of("--format", "csv", "-o", out))
                        .map(String::valueOf)
                        .toList());
    }

    private static void balanceAreas(BenchReport report) {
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
