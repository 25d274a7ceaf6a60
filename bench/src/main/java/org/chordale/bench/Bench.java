package org.chordale.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Runs the benchmark suites, and exits with 1 if a target is missed. */
public final class Bench {
    @FunctionalInterface
    private interface Suite {
        void run() throws IOException;
    }

    static final int MILLION = 1_000_000;

    /** From 1e5 to 1e6 sites, n log n grows 12 times and n^1.5 grows 32 times. The margin is for cache misses. */
    static final double MAX_GROWTH = 18;

    private Bench() {}

    /** Takes the paths of the CGAL program and of our launcher, then the suites to run; none means all. */
    public static void main(String[] arguments) throws IOException {
        Path cgal = Path.of(arguments[0]);
        Path launcher = Path.of(arguments[1]);
        BenchReport report = new BenchReport();
        Map<String, Suite> suites = new LinkedHashMap<>();
        suites.put("peers", () -> new DiagramSuite(report).peers(cgal));
        suites.put("memory", () -> new DiagramSuite(report).memory());
        suites.put("scaling", () -> new DiagramSuite(report).scaling());
        suites.put("orders", () -> new DiagramSuite(report).orders());
        suites.put("space", () -> new DiagramSuite(report).space(cgal, launcher));
        suites.put("crystals", () -> CrystalSuite.run(report, launcher));
        suites.put("trajectory", () -> CrystalSuite.trajectory(report, launcher));
        suites.put("structured", () -> DegenerateInputSuite.run(report, launcher));
        suites.put("views", () -> new DiagramSuite(report).views(cgal));
        suites.put("nearest", () -> new QuerySuite(report).nearest(cgal.resolveSibling("nanoflann_peer")));
        suites.put("rpo", () -> new QuerySuite(report).rpo());
        suites.put("cluster", () -> new QuerySuite(report).cluster(cgal));
        suites.put("dynamic", () -> DynamicSuite.updates(report, cgal));
        suites.put("interpolation", () -> DynamicSuite.interpolation(report, cgal));
        suites.put("tightest", () -> ClusterSuite.run(report, launcher));
        suites.put("curved", () -> WeightedSuite.run(report, cgal));
        suites.put("houses", () -> HouseSuite.run(report, cgal.resolveSibling("boost_peer"), launcher));
        suites.put("maps", () -> MapSuite.run(report, launcher));
        suites.put("analysis", () -> AnalysisSuite.run(report, launcher));
        suites.put("balance", () -> BalanceSuite.run(report, launcher));
        suites.put("startup", () -> StartupSuite.run(report, launcher));
        suites.put("large", () -> LargeInputSuite.run(report, launcher));
        Collection<String> chosen =
                arguments.length > 2 ? List.of(arguments).subList(2, arguments.length) : suites.keySet();
        if (!suites.keySet().containsAll(chosen)) {
            System.err.println("usage: bench/run [" + String.join("] [", suites.keySet()) + "]");
            System.exit(2);
        }
        for (String name : chosen) {
            Objects.requireNonNull(suites.get(name)).run();
        }
        System.exit(report.allMet() ? 0 : 1);
    }

    static long liveBytes() {
        System.gc();
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
