package org.chordale.bench;

import static org.chordale.bench.Bench.MAX_GROWTH;
import static org.chordale.bench.Bench.MILLION;
import static org.chordale.bench.Bench.liveBytes;
import static org.chordale.bench.BenchReport.NO_TARGET;
import static org.chordale.bench.BenchReport.number;

import java.io.IOException;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.chordale.Box;
import org.chordale.Diagram;
import org.chordale.Sites;

/** Times the construction of diagrams beside the peers, and measures their growth and their memory. */
record DiagramSuite(BenchReport report) {
    /** Over all orders, twice the sites give 8 times the cells. A time of n⁴ would grow 16 times. */
    private static final double MAX_CUBIC_GROWTH = 11;

    void peers(Path program) throws IOException {
        try (PeerProcess cgal = new PeerProcess(program)) {
            Sites uniform = Distribution.UNIFORM.sites(MILLION);
            Sites weighted = Distribution.WEIGHTED.sites(MILLION);
            Sites grid = Distribution.GRID.sites(MILLION);
            Sites decimal = Distribution.DECIMAL_GRID.sites(MILLION);
            Sites fewer = Distribution.UNIFORM.sites(MILLION / 10);
            TimedJob delaunay = cgal.job(uniform);
            TimedJob first = build(uniform, 1, 1);
            TimedJob power = build(weighted, 1, 1);
            TimedJob tenth = build(fewer, 10, 2);
            String baseline = "CGAL Delaunay, 1e6 uniform";
            report.add("Order 1, 1e6 uniform", first, baseline, delaunay, 1.0);
            report.add("Order 1, 1e6 uniform, two threads", build(uniform, 1, 2), baseline, delaunay, 0.65);
            report.add("Order 1, 1e6 weighted", power, baseline, delaunay, 1.0);
            report.add("Order 1, 1000 x 1000 grid", build(grid, 1, 1), "CGAL, same", cgal.job(grid), 1.5);
            report.add("Order 10, 1e5 uniform, two threads", tenth, baseline, delaunay, 1.0);
            report.add(
                    "Order 100, 1e4 uniform, two threads",
                    build(Distribution.UNIFORM.sites(MILLION / 100), 100, 2),
                    "Order 10, 1e5 uniform",
                    tenth,
                    4);
            report.add("Order 1, 1e6 weighted", power, "CGAL regular, same", cgal.job(weighted), NO_TARGET);
            report.add("Order 1, grid of step 0.1", build(decimal, 1, 1), "CGAL, same", cgal.job(decimal), NO_TARGET);
            report.add("Order 1, 1e6 uniform", first, "Tinfour, same", TimedJob.tinfour(uniform), NO_TARGET);
            report.add("Polygons of 1e5 uniform", polygons(fewer), "JTS, same", TimedJob.jts(fewer), NO_TARGET);
            report.compare(2, 7);
        }
    }

    void space(Path program, Path launcher) throws IOException {
        try (PeerProcess cgal = new PeerProcess(program)) {
            Sites solid = Distribution.uniform(3, MILLION);
            TimedJob delaunay = cgal.job(solid);
            String baseline = "CGAL Delaunay, 3D, 1e6";
            Path particles = ProcessJobs.particles(solid);
            report.add("3D, order 1, 1e6", build(solid, 1, 1), baseline, delaunay, 1.0);
            report.add("3D, order 1, 1e6, two threads", build(solid, 1, 2), baseline, delaunay, 0.5);
            report.add(
                    "3D, order 5, 1e4, two threads",
                    build(Distribution.uniform(3, 10_000), 5, 2),
                    baseline,
                    delaunay,
                    0.5);
            report.add(
                    "`voro -r`, 1e6, whole command",
                    ProcessJobs.voro(particles, launcher.toString(), "voro"),
                    "voro++, same",
                    ProcessJobs.voro(particles, "voro++"),
                    0.6);
            for (Sites sites : List.of(Distribution.uniform(4, 20_000), Distribution.uniform(6, 1000))) {
                String name = sites.dimension() + "D, order 1, " + sites.size();
                TimedJob ours = build(sites, 1, 1);
                report.add(name, ours, "CGAL, same", cgal.job(sites), 1.0);
                report.add(name, ours, "Qhull, same", ProcessJobs.qhull(sites), 1.0);
            }
            report.compare(1, 3);
        }
    }

    void views(Path program) throws IOException {
        try (PeerProcess cgal = new PeerProcess(program)) {
            Sites plane = Distribution.UNIFORM.sites(MILLION);
            Sites fewer = Distribution.UNIFORM.sites(MILLION / 10);
            TimedJob all = allOrders(500);
            report.add("All orders of 500, two threads", all, "CGAL Delaunay, 1e6", cgal.job(plane), 5);
            report.add("All orders of 500, two threads", all, "All orders of 250", allOrders(250), MAX_CUBIC_GROWTH);
            report.add(
                    "Sphere, order 1, 1e6",
                    build(Distribution.onSphere(MILLION), 1, 1),
                    "Plane, same",
                    build(plane, 1, 1),
                    1.5);
            report.add(
                    "Sphere, order 10, 1e5, two threads",
                    build(Distribution.onSphere(MILLION / 10), 10, 2),
                    "Plane, same",
                    build(fewer, 10, 2),
                    1.5);
            report.add(
                    "Sphere, 1e6 with their areas",
                    areas(Distribution.onSphere(MILLION)),
                    "Plane, same",
                    areas(plane),
                    NO_TARGET);
            report.compare(1, 5);
        }
    }

    private static TimedJob allOrders(int count) {
        Diagram.Builder builder =
                Diagram.builder(Distribution.UNIFORM.sites(count)).threads(2);
        return TimedJob.inThisProcess(() ->
                builder.buildOrders(1, count - 1).mapToLong(Diagram::cellCount).sum());
    }

    private static TimedJob areas(Sites sites) {
        return TimedJob.inThisProcess(() -> Diagram.builder(sites).threads(1).build(Box.around(sites)).tiles().stream()
                .filter(tile -> tile.measure() > 0)
                .count());
    }

    void memory() {
        report.table("Finished diagram, with its sites", "Bytes per cell", "Target");
        retained("Order 1, 1e6 uniform", () -> Distribution.UNIFORM.sites(MILLION), 1, 100);
        retained("Order 1, 1e6 weighted", () -> Distribution.WEIGHTED.sites(MILLION), 1, 100);
        retained("Order 10, 1e5 uniform", () -> Distribution.UNIFORM.sites(MILLION / 10), 10, NO_TARGET);
        retained("Order 100, 1e4 uniform", () -> Distribution.UNIFORM.sites(MILLION / 100), 100, NO_TARGET);
        retained("3D, order 1, 1e6 uniform", () -> Distribution.uniform(3, MILLION), 1, 350);
        retained("3D, order 5, 1e4 uniform", () -> Distribution.uniform(3, MILLION / 100), 5, NO_TARGET);
    }

    private void retained(String name, Supplier<Sites> sites, int order, double target) {
        long before = liveBytes();
        Diagram diagram = Diagram.builder(sites.get()).order(order).build();
        double each;
        try {
            each = (double) (liveBytes() - before) / diagram.cellCount();
        } finally {
            Reference.reachabilityFence(diagram);
        }
        report.row(name, number(each, 0), report.verdict(each, target));
    }

    void scaling() {
        report.table("Sites", "Order", "Seconds for 1e5", "Seconds for 1e6", "Growth", "Target");
        for (Distribution input : Distribution.values()) {
            for (int order : new int[] {1, 3}) {
                TimedJob small = build(input.sites(MILLION / 10), order, 1);
                TimedJob large = build(input.sites(MILLION), order, 1);
                TimedJob.interleave(List.of(small, large), 1, 3);
                double growth = large.median() / small.median();
                report.row(
                        input.label(),
                        String.valueOf(order),
                        number(small.median(), 3),
                        number(large.median(), 3),
                        number(growth, 1),
                        report.verdict(growth, MAX_GROWTH));
            }
        }
    }

    void orders() {
        Sites uniform = Distribution.UNIFORM.sites(MILLION / 10);
        List<String> names = new ArrayList<>();
        List<Diagram.Builder> builders = new ArrayList<>();
        for (int order : new int[] {2, 10, uniform.size() - 10, uniform.size() - 2}) {
            names.add("Order " + order + ", 1e5 uniform");
            builders.add(Diagram.builder(uniform).order(order));
        }
        names.add("Order 10, 1e5 weighted");
        builders.add(Diagram.builder(Distribution.WEIGHTED.sites(MILLION / 10)).order(10));
        names.add("Order 100, 1e4 uniform");
        builders.add(Diagram.builder(Distribution.UNIFORM.sites(MILLION / 100)).order(100));
        names.add("Order 100, 1e4 weighted");
        builders.add(Diagram.builder(Distribution.WEIGHTED.sites(MILLION / 100)).order(100));
        names.add("Order 400, 4000 uniform");
        builders.add(Diagram.builder(Distribution.UNIFORM.sites(4000)).order(400));
        List<TimedJob> jobs = builders.stream()
                .map(builder -> TimedJob.chordale(builder.threads(2)))
                .toList();
        TimedJob.interleave(jobs, 1, 3);
        report.table("Job, two threads", "Cells", "Seconds");
        for (int i = 0; i < jobs.size(); i++) {
            report.row(
                    names.get(i),
                    String.valueOf(builders.get(i).build().cellCount()),
                    number(jobs.get(i).median(), 3));
        }
    }

    private static TimedJob build(Sites sites, int order, int threads) {
        return TimedJob.chordale(Diagram.builder(sites).order(order).threads(threads));
    }

    private static TimedJob polygons(Sites sites) {
        return TimedJob.inThisProcess(
                () -> Diagram.builder(sites).threads(1).build().clip(Box.around(sites)).tiles().stream()
                        .mapToLong(tile -> tile.rings().size())
                        .sum());
    }
}
