package org.chordale.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.Sites;

/** The command {@code cluster} where k is large or very many sets tie, against the cell table of 1e6 sites. */
final class ClusterSuite {
    private static final double MAX_RATIO = 3;

    private final BenchReport report;
    private final Path launcher;
    private final TimedJob cellTable;

    private ClusterSuite(BenchReport report, Path launcher) throws IOException {
        this.report = report;
        this.launcher = launcher;
        Path sites = table(Distribution.UNIFORM.sites(Bench.MILLION));
        this.cellTable = ProcessJobs.chordale(launcher, ProcessJobs.write(Stream.empty()), "diagram", sites);
    }

    static void run(BenchReport report, Path launcher) throws IOException {
        ClusterSuite suite = new ClusterSuite(report, launcher);
        Sites uniform = Distribution.UNIFORM.sites(100_000);
        suite.add("1e5 uniform", uniform, 500, "diameter");
        suite.add("1e5 uniform", uniform, 2000, "diameter", "variance");
        suite.add("1e5 in clusters", Distribution.CLUSTERS.sites(100_000), 500, "diameter", "variance");
        suite.add("a 100 × 100 grid", Distribution.GRID.sites(10_000), 50, "diameter", "variance");
        suite.add("a 100 × 100 decimal grid", Distribution.DECIMAL_GRID.sites(10_000), 2000, "diameter", "variance");
        suite.add("a 100 × 100 rotated grid", Distribution.ROTATED_GRID.sites(10_000), 500, "diameter", "variance");
        suite.add("a 100 × 100 grid jittered by 1%", jitteredGrid(0.01), 2000, "diameter", "variance");
        suite.add("a 100 × 100 grid jittered by 30%", jitteredGrid(0.3), 2000, "diameter");
        suite.add("a 10 × 10 × 10 grid", cubicGrid(10, 1), 13, "variance");
        suite.add("a 30 × 30 × 30 decimal grid", cubicGrid(30, 0.1), 1000, "variance");
        report.compare(0, 3);
    }

    private void add(String name, Sites sites, int k, String... criteria) throws IOException {
        Path table = table(sites);
        for (String criterion : criteria) {
            List<String> command =
                    List.of(launcher.toString(), "cluster", table.toString(), "-k", "" + k, "--by", criterion);
            report.add(
                    "Least " + criterion + ", " + k + " of " + name,
                    ProcessJobs.inTurn(List.of(command)),
                    "Cell table, 1e6 uniform",
                    cellTable,
                    MAX_RATIO);
        }
    }

    /** Each coordinate is moved by up to a share of the step, in either direction. */
    private static Sites jitteredGrid(double share) {
        Sites grid = Distribution.GRID.sites(10_000);
        Random random = new Random(grid.size());
        return Sites.of(
                2,
                IntStream.range(0, 2 * grid.size())
                        .mapToDouble(i -> grid.point(i / 2)[i % 2] + random.nextDouble(-share, share))
                        .toArray());
    }

    private static Sites cubicGrid(int side, double step) {
        return Sites.of(
                3,
                IntStream.range(0, side * side * side)
                        .flatMap(i -> IntStream.of(i % side, i / side % side, i / side / side))
                        .mapToDouble(steps -> step * steps)
                        .toArray());
    }

    private static Path table(Sites sites) throws IOException {
        return ProcessJobs.write(Stream.concat(
                Stream.of(sites.dimension() == 2 ? "x,y" : "x,y,z"),
                IntStream.range(0, sites.size())
                        .mapToObj(site -> Arrays.stream(sites.point(site))
                                .mapToObj(Double::toString)
                                .collect(Collectors.joining(",")))));
    }
}
