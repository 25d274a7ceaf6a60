package org.chordale.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Whole commands with zones, totals and a distance, each beside the plain diagram of 1e5 sites to the same format. */
final class AnalysisSuite {
    private static final double METRES_IN_DEGREE = 1e5;
    private static final int COLUMNS = 40;
    private static final int ROWS = 25;
    private static final double ZONE_SIDE = 4000;

    /** The points on each side of a zone. */
    private static final int STEPS = 12;

    /** The mean spacing of the sites is 400, and circles of this radius cut three cells in four. */
    private static final double DISTANCE = 300;

    private AnalysisSuite() {}

    static void run(BenchReport report, Path launcher) throws IOException {
        compare(report, launcher, "", 1, List.of("csv", "geojson", "gpkg"));
        compare(report, launcher, " on the sphere", METRES_IN_DEGREE, List.of("csv", "geojson"));
    }

    /** The coordinates are metres divided by a unit. If that is not 1, they are degrees. */
    private static void compare(BenchReport report, Path launcher, String where, double unit, List<String> formats)
            throws IOException {
        Path sites = points(Bench.MILLION / 10, unit);
        Map<String, List<Object>> steps = new LinkedHashMap<>();
        steps.put("1,000 zones", List.of("--zones", zones(unit)));
        steps.put("Totals of 1e6 points", List.of("--count", points(Bench.MILLION, unit), "--sum", "people"));
        steps.put("Within a distance", List.of("--within", DISTANCE));
        Path out = ProcessJobs.write(Stream.empty());
        for (String format : formats) {
            Function<List<Object>, TimedJob> diagram = arguments -> ProcessJobs.command(
                    out,
                    Stream.concat(
                                    Stream.of(launcher, "diagram", sites, "--format", format, "-o", out),
                                    arguments.stream())
                            .map(String::valueOf)
                            .toList());
            TimedJob plain = diagram.apply(List.of());
            steps.forEach((name, arguments) ->
                    report.add(name + where + ", to " + format, diagram.apply(arguments), "Plain diagram", plain, 2));
            report.compare(1, unit == 1 ? 5 : 3);
        }
    }

    /** Metres with two decimals, as surveys have them, or degrees with seven. */
    private static Path points(int count, double unit) throws IOException {
        Random random = new Random(count);
        DoubleFunction<Double> upTo = metres -> random.nextInt((int) (100 * metres)) / (100 * unit);
        return ProcessJobs.write(Stream.concat(
                Stream.of(unit == 1 ? "x,y,people" : "lon,lat,people"),
                Stream.generate(() -> upTo.apply(COLUMNS * ZONE_SIDE) + "," + upTo.apply(ROWS * ZONE_SIDE) + ","
                                + random.nextInt(9))
                        .limit(count)));
    }

    /** Zones that tile the sites' rectangle, with ragged borders of 48 points each. */
    private static Path zones(double unit) throws IOException {
        return ProcessJobs.write(IntStream.range(0, COLUMNS * ROWS)
                .mapToObj(zone -> IntStream.rangeClosed(0, 4 * STEPS)
                        .mapToObj(i -> corner(
                                zone % COLUMNS * STEPS + along(i), zone / COLUMNS * STEPS + along(i + 3 * STEPS), unit))
                        .collect(Collectors.joining(",", "POLYGON ((", "))"))));
    }

    /** The x of a point on its way around a square; a quarter turn earlier, that is its y. */
    private static int along(int step) {
        int at = step % (4 * STEPS);
        return Math.max(0, Math.min(STEPS, Math.min(at, 3 * STEPS - at)));
    }

    private static String corner(int column, int row, double unit) {
        SplittableRandom random = new SplittableRandom(column * 1000L + row);
        return Math.rint((column + random.nextDouble(-0.3, 0.3)) * ZONE_SIDE / STEPS) / unit + " "
                + Math.rint((row + random.nextDouble(-0.3, 0.3)) * ZONE_SIDE / STEPS) / unit;
    }
}
