package org.chordale.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Compares whole commands on degenerate input with the same command on as many uniform sites. */
final class DegenerateInputSuite {
    private static final double MAX_RATIO = 4;
    private static final int MANY = Bench.MILLION / 10;

    private final BenchReport report;
    private final Path launcher;
    private final Path out;
    private final Random random = new Random(1);

    private DegenerateInputSuite(BenchReport report, Path launcher) throws IOException {
        this.report = report;
        this.launcher = launcher;
        this.out = ProcessJobs.write(Stream.empty());
    }

    static void run(BenchReport report, Path launcher) throws IOException {
        DegenerateInputSuite jobs = new DegenerateInputSuite(report, launcher);
        jobs.addStructured();
        jobs.addViews();
        report.compare(0, 3);
    }

    private void addStructured() throws IOException {
        double[][] directions =
                IntStream.range(0, 400).mapToObj(i -> direction()).toArray(double[][]::new);
        List<double[]> fcc =
                AtomSample.of(AtomSample.AtomStructure.FCC, 2 * MANY).rows();
        addBesideUniform(
                "400 lines through a point in 3D, 1e5",
                MANY,
                i -> Arrays.stream(directions[i % 400])
                        .map(x -> x * (1 + Math.floorDiv(i, 400)) / 250)
                        .toArray(),
                "diagram");
        addBesideUniform("A sphere, 1e5", MANY, i -> direction(), "diagram");
        addBesideUniform("fcc, 2e5", fcc.size(), i -> Arrays.copyOf(fcc.get(i), 3), "diagram", "--summary");
        addBesideUniform("A turned grid in 3D, 4,096", 4096, i -> rotated(grid(i, 3, 16)), "diagram", "-k", "3");
        addBesideUniform("A grid of thirds in 5D, 1,024", 1024, i -> grid(i, 5, 4), "diagram");
        addBesideUniform("A turned grid in 5D, 1,024", 1024, i -> rotated(grid(i, 5, 4)), "diagram", "--summary");
    }

    private void addViews() throws IOException {
        List<double[]> sphere =
                IntStream.range(0, MANY).mapToObj(i -> direction()).toList();
        Path points = ProcessJobs.write(Stream.concat(
                Stream.of("3", String.valueOf(MANY)), sphere.stream().map(point -> joined(point, " "))));
        TimedJob qhull =
                ProcessJobs.command(out, List.of("qconvex", "Fv", "TI", points.toString(), "TO", out.toString()));
        report.add("`hull`, 1e5 on a sphere", ProcessJobs.chordale(launcher, out, "hull", points), "Qhull", qhull, 1.5);
        Path plane = table(Bench.MILLION, i -> random.doubles(2).toArray());
        TimedJob walls = ProcessJobs.chordale(launcher, out, "diagram", plane, "--box=0,0,1,1");
        TimedJob periodic = ProcessJobs.chordale(launcher, out, "diagram", plane, "--box=0,0,1,1", "--periodic");
        report.add("`diagram --periodic`, 1e6 in the plane", periodic, "With walls", walls, 1.5);
        report.add(
                "`mosaic`, 1e6 in the plane",
                ProcessJobs.chordale(launcher, out, "mosaic", plane),
                "`diagram`",
                walls,
                1.3);
    }

    private void addBesideUniform(String name, int count, IntFunction<double[]> site, String... command)
            throws IOException {
        int dimension = site.apply(0).length;
        report.add(
                "`" + String.join(" ", command) + "`: " + name,
                job(table(count, site), command),
                "Uniform",
                job(table(count, i -> random.doubles(dimension).toArray()), command),
                MAX_RATIO);
    }

    private TimedJob job(Path table, String... command) {
        return ProcessJobs.chordale(
                launcher,
                out,
                Stream.concat(Stream.of(command), Stream.of(table)).toArray());
    }

    private double[] direction() {
        double[] vector = {random.nextGaussian(), random.nextGaussian(), random.nextGaussian()};
        double length = Math.hypot(Math.hypot(vector[0], vector[1]), vector[2]);
        return Arrays.stream(vector).map(x -> x / length).toArray();
    }

    private static double[] grid(int number, int dimension, int side) {
        return IntStream.range(0, dimension)
                .mapToDouble(axis -> Math.floorMod(number / (int) Math.pow(side, axis), side) / (side - 1.0))
                .toArray();
    }

    /** Rotates by one radian in the plane of each axis and the next. */
    private static double[] rotated(double[] point) {
        for (int axis = 0; axis + 1 < point.length; axis++) {
            double first = point[axis];
            point[axis] = Math.cos(1) * first - Math.sin(1) * point[axis + 1];
            point[axis + 1] = Math.sin(1) * first + Math.cos(1) * point[axis + 1];
        }
        return point;
    }

    private static Path table(int count, IntFunction<double[]> site) throws IOException {
        String header = IntStream.rangeClosed(1, site.apply(0).length)
                .mapToObj(axis -> "x" + axis)
                .collect(Collectors.joining(","));
        return ProcessJobs.write(Stream.concat(
                Stream.of(header), IntStream.range(0, count).mapToObj(i -> joined(site.apply(i), ","))));
    }

    private static String joined(double[] point, String separator) {
        return Arrays.stream(point).mapToObj(Double::toString).collect(Collectors.joining(separator));
    }
}
