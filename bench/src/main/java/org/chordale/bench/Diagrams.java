package org.chordale.bench;

import static org.chordale.bench.Bench.MILLION;
import static org.chordale.bench.Bench.MOST_GROWTH;
import static org.chordale.bench.Bench.liveBytes;
import static org.chordale.bench.Report.NO_TARGET;
import static org.chordale.bench.Report.number;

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
record Diagrams(Report report) {
    /** Twice the sites give 8 times the cells, and n⁴ would give 16. */
    private static final double MOST_CUBIC_GROWTH = 11;

    void peers(Path program) throws IOException {
        try (Peer cgal = new Peer(program)) {
            Sites uniform = Input.UNIFORM.sites(MILLION);
            Sites weighted = Input.WEIGHTED.sites(MILLION);
            Sites grid = Input.GRID.sites(MILLION);
            Sites decimal = Input.DECIMAL_GRID.sites(MILLION);
            Sites fewer = Input.UNIFORM.sites(MILLION / 10);
            Job delaunay = cgal.job(uniform);
            Job first = build(uniform, 1, 1);
            Job power = build(weighted, 1, 1);
            Job tenth = build(fewer, 10, 2);
            String baseline = "CGAL Delaunay, 1e6 uniform";
            report.add("Order 1, 1e6 uniform", first, baseline, delaunay, 1.0);
            report.add("Order 1, 1e6 uniform, two threads", build(uniform, 1, 2), baseline, delaunay, 0.65);
            report.add("Order 1, 1e6 weighted", power, baseline, delaunay, 1.0);
            report.add("Order 1, 1000 x 1000 grid", build(grid, 1, 1), "CGAL, same", cgal.job(grid), 1.5);
            report.add("Order 10, 1e5 uniform, two threads", tenth, baseline, delaunay, 1.0);
            report.add(
                    "Order 100, 1e4 uniform, two threads",
                    build(Input.UNIFORM.sites(MILLION / 100), 100, 2),
                    "Order 10, 1e5 uniform",
                    tenth,
                    4);
            report.add("Order 1, 1e6 weighted", power, "CGAL regular, same", cgal.job(weighted), NO_TARGET);
            report.add("Order 1, grid of step 0.1", build(decimal, 1, 1), "CGAL, same", cgal.job(decimal), NO_TARGET);
            report.add("Order 1, 1e6 uniform", first, "Tinfour, same", Job.tinfour(uniform), NO_TARGET);
            report.add("Polygons of 1e5 uniform", polygons(fewer), "JTS, same", Job.jts(fewer), NO_TARGET);
            report.compare(2, 7);
        }
    }

    void space(Path program, Path launcher) throws IOException {
        try (Peer cgal = new Peer(program)) {
            Sites solid = Input.uniform(3, MILLION);
            Job delaunay = cgal.job(solid);
            String baseline = "CGAL Delaunay, 3D, 1e6";
            Path particles = Commands.particles(solid);
            report.add("3D, order 1, 1e6", build(solid, 1, 1), baseline, delaunay, 1.0);
            report.add("3D, order 1, 1e6, two threads", build(solid, 1, 2), baseline, delaunay, 0.5);
            report.add("3D, order 5, 1e4, two threads", build(Input.uniform(3, 10_000), 5, 2), baseline, delaunay, 0.5);
            report.add(
                    "`voro -r`, 1e6, whole command",
                    Commands.voro(particles, launcher.toString(), "voro"),
                    "voro++, same",
                    Commands.voro(particles, "voro++"),
                    0.6);
            for (Sites sites : List.of(Input.uniform(4, 20_000), Input.uniform(6, 1000))) {
                String name = sites.dimension() + "D, order 1, " + sites.size();
                Job ours = build(sites, 1, 1);
                report.add(name, ours, "CGAL, same", cgal.job(sites), 1.0);
                report.add(name, ours, "Qhull, same", Commands.qhull(sites), 1.0);
            }
            report.compare(1, 3);
        }
    }

    void views(Path program) throws IOException {
        try (Peer cgal = new Peer(program)) {
            Sites plane = Input.UNIFORM.sites(MILLION);
            Sites fewer = Input.UNIFORM.sites(MILLION / 10);
            Job all = allOrders(500);
            report.add("All orders of 500, two threads", all, "CGAL Delaunay, 1e6", cgal.job(plane), 5);
            report.add("All orders of 500, two threads", all, "All orders of 250", allOrders(250), MOST_CUBIC_GROWTH);
            report.add(
                    "Sphere, order 1, 1e6", build(Input.globe(MILLION), 1, 1), "Plane, same", build(plane, 1, 1), 1.5);
            report.add(
                    "Sphere, order 10, 1e5, two threads",
                    build(Input.globe(MILLION / 10), 10, 2),
                    "Plane, same",
                    build(fewer, 10, 2),
                    1.5);
            report.add(
                    "Sphere, 1e6 with their areas",
                    areas(Input.globe(MILLION)),
                    "Plane, same",
                    areas(plane),
                    NO_TARGET);
            report.compare(1, 5);
        }
    }

    private static Job allOrders(int count) {
        Diagram.Builder builder = Diagram.builder(Input.UNIFORM.sites(count)).threads(2);
        return Job.inThisProcess(() ->
                builder.buildOrders(1, count - 1).mapToLong(Diagram::cellCount).sum());
    }

    private static Job areas(Sites sites) {
        return Job.inThisProcess(() -> Diagram.builder(sites).threads(1).build(Box.around(sites)).tiles().stream()
                .filter(tile -> tile.measure() > 0)
                .count());
    }

    void memory() {
        report.table("Finished diagram, with its sites", "Bytes per cell", "Target");
        retained("Order 1, 1e6 uniform", () -> Input.UNIFORM.sites(MILLION), 1, 100);
        retained("Order 1, 1e6 weighted", () -> Input.WEIGHTED.sites(MILLION), 1, 100);
        retained("Order 10, 1e5 uniform", () -> Input.UNIFORM.sites(MILLION / 10), 10, NO_TARGET);
        retained("Order 100, 1e4 uniform", () -> Input.UNIFORM.sites(MILLION / 100), 100, NO_TARGET);
        retained("3D, order 1, 1e6 uniform", () -> Input.uniform(3, MILLION), 1, 350);
        retained("3D, order 5, 1e4 uniform", () -> Input.uniform(3, MILLION / 100), 5, NO_TARGET);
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
        for (Input input : Input.values()) {
            for (int order : new int[] {1, 3}) {
                Job small = build(input.sites(MILLION / 10), order, 1);
                Job large = build(input.sites(MILLION), order, 1);
                Job.interleave(List.of(small, large), 1, 3);
                double growth = large.median() / small.median();
                report.row(
                        input.label(),
                        String.valueOf(order),
                        number(small.median(), 3),
                        number(large.median(), 3),
                        number(growth, 1),
                        report.verdict(growth, MOST_GROWTH));
            }
        }
    }

    void orders() {
        Sites uniform = Input.UNIFORM.sites(MILLION / 10);
        List<String> names = new ArrayList<>();
        List<Diagram.Builder> builders = new ArrayList<>();
        for (int order : new int[] {2, 10, uniform.size() - 10, uniform.size() - 2}) {
            names.add("Order " + order + ", 1e5 uniform");
            builders.add(Diagram.builder(uniform).order(order));
        }
        names.add("Order 10, 1e5 weighted");
        builders.add(Diagram.builder(Input.WEIGHTED.sites(MILLION / 10)).order(10));
        names.add("Order 100, 1e4 uniform");
        builders.add(Diagram.builder(Input.UNIFORM.sites(MILLION / 100)).order(100));
        names.add("Order 100, 1e4 weighted");
        builders.add(Diagram.builder(Input.WEIGHTED.sites(MILLION / 100)).order(100));
        names.add("Order 400, 4000 uniform");
        builders.add(Diagram.builder(Input.UNIFORM.sites(4000)).order(400));
        List<Job> jobs = builders.stream()
                .map(builder -> Job.chordale(builder.threads(2)))
                .toList();
        Job.interleave(jobs, 1, 3);
        report.table("Job, two threads", "Cells", "Seconds");
        for (int i = 0; i < jobs.size(); i++) {
            report.row(
                    names.get(i),
                    String.valueOf(builders.get(i).build().cellCount()),
                    number(jobs.get(i).median(), 3));
        }
    }

    private static Job build(Sites sites, int order, int threads) {
        return Job.chordale(Diagram.builder(sites).order(order).threads(threads));
    }

    private static Job polygons(Sites sites) {
        return Job.inThisProcess(
                () -> Diagram.builder(sites).threads(1).build().clip(Box.around(sites)).tiles().stream()
                        .mapToLong(tile -> tile.rings().size())
                        .sum());
    }
}
