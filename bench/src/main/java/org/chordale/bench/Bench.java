package org.chordale.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The benchmark's jobs and targets. It exits with 1 if a target is missed. */
public final class Bench {
    @FunctionalInterface
    private interface Suite {
        void run() throws IOException;
    }

    static final int MILLION = 1_000_000;

    /** n log n gives 12 from 1e5 to 1e6 sites, and n^1.5 would give 32; the rest is for leaving the caches. */
    static final double MOST_GROWTH = 18;

    private Bench() {}

    /** Takes the paths of the CGAL program and of our launcher, then the parts to run; none means all. */
    public static void main(String[] arguments) throws IOException {
        Path cgal = Path.of(arguments[0]);
        Path launcher = Path.of(arguments[1]);
        Report report = new Report();
        Map<String, Suite> suites = new LinkedHashMap<>();
        suites.put("peers", () -> new Diagrams(report).peers(cgal));
        suites.put("memory", () -> new Diagrams(report).memory());
        suites.put("scaling", () -> new Diagrams(report).scaling());
        suites.put("orders", () -> new Diagrams(report).orders());
        suites.put("space", () -> new Diagrams(report).space(cgal, launcher));
        suites.put("crystals", () -> Crystals.run(report, launcher));
        suites.put("structured", () -> Structured.run(report, launcher));
        suites.put("views", () -> new Diagrams(report).views(cgal));
        suites.put("nearest", () -> new Queries(report).nearest(cgal.resolveSibling("nanoflann_peer")));
        suites.put("rpo", () -> new Queries(report).rpo());
        suites.put("cluster", () -> new Queries(report).cluster(cgal));
        suites.put("curved", () -> Curved.run(report, cgal));
        suites.put("maps", () -> Maps.run(report, launcher));
        suites.put("balance", () -> Fits.run(report));
        suites.put("startup", () -> Startup.run(report, launcher));
        suites.put("large", () -> Large.run(report, launcher));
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
