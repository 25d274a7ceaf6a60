package org.chordale.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Whole commands from a table to a map. */
final class MapSuite {
    private MapSuite() {}

    /** Clips to the file named by the variable OUTLINE, or else to 130 ragged islands of 30 vertices each. */
    static void run(BenchReport report, Path launcher) throws IOException {
        String given = System.getenv("OUTLINE");
        Path outline = given != null ? Path.of(given) : islands();
        Path region = table(Bench.MILLION / 10);
        Path out = ProcessJobs.write(Stream.empty());
        Function<List<Object>, TimedJob> diagram = arguments -> ProcessJobs.command(
                out,
                Stream.concat(Stream.of(launcher, "diagram", "--format", "geojson", "-o", out), arguments.stream())
                        .map(String::valueOf)
                        .toList());
        report.add(
                "1e6 from CSV to GeoJSON",
                diagram.apply(List.of(table(Bench.MILLION), "--space", "plane")),
                "JTS, 2e5 in memory",
                TimedJob.jts(Distribution.UNIFORM.sites(Bench.MILLION / 5)),
                1);
        report.add(
                "1e5 on the sphere, clipped",
                diagram.apply(List.of(region, "--clip", outline)),
                "Unclipped",
                diagram.apply(List.of(region)),
                3);
        report.add(
                "1e5 in the plane, clipped",
                diagram.apply(List.of(region, "--space", "plane", "--clip", outline)),
                "Unclipped",
                diagram.apply(List.of(region, "--space", "plane")),
                3);
        report.compare(1, 3);
    }

    private static Path table(int count) throws IOException {
        Random random = new Random(count);
        return ProcessJobs.write(Stream.concat(
                Stream.of("lon,lat"),
                Stream.generate(() -> random.nextDouble(95, 141) + "," + random.nextDouble(-11, 6))
                        .limit(count)));
    }

    private static Path islands() throws IOException {
        Random random = new Random(1);
        return ProcessJobs.write(IntStream.range(0, 130).mapToObj(island -> {
            int row = island / 26;
            List<String> corners = IntStream.range(0, 30)
                    .mapToObj(i -> {
                        double radius = random.nextDouble(0.4, 0.8);
                        return (96 + 1.7 * (island % 26) + radius * Math.cos(i * Math.PI / 15)) + " "
                                + (-9 + 3 * row + radius * Math.sin(i * Math.PI / 15));
                    })
                    .toList();
            return "POLYGON ((" + String.join(",", corners) + "," + corners.get(0) + "))";
        }));
    }
}
