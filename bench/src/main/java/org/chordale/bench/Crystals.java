package org.chordale.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.chordale.bench.Atoms.Kind;

/** Whole commands on crystals, slabs and packings, beside voro++. */
final class Crystals {
    private record Workload(Kind kind, int count, double target) {}

    private static final int FEW = Bench.MILLION / 10;

    private static final List<Workload> WORKLOADS = List.of(
            new Workload(Kind.HOT, Bench.MILLION, 0.5),
            new Workload(Kind.FCC, Bench.MILLION, 1.2),
            new Workload(Kind.HOT, FEW, 1.5),
            new Workload(Kind.POLYDISPERSE, FEW, 1.5),
            new Workload(Kind.FCC, FEW, 2.5),
            new Workload(Kind.BCC, FEW, 2.5),
            new Workload(Kind.HCP, FEW, 2.5),
            new Workload(Kind.SLAB, FEW, 1),
            new Workload(Kind.HOT_SLAB, FEW, 1),
            new Workload(Kind.BALL, FEW, 0.5),
            new Workload(Kind.GRAIN, FEW, 0.2));

    private Crystals() {}

    static void run(Report report, Path launcher) throws IOException {
        List<Runnable> tables = new ArrayList<>();
        Path out = Commands.write(Stream.empty());
        for (Workload workload : WORKLOADS) {
            Atoms atoms = Atoms.of(workload.kind(), workload.count());
            List<String> arguments = atoms.forVoro();
            String name = workload.kind().label() + (workload.count() == FEW ? ", 1e5" : ", 1e6");
            Job ours = voro(arguments, launcher.toString(), "voro");
            report.add("`voro`, " + name, ours, "voro++", voro(arguments, "voro++"), workload.target());
            if (workload.kind() == Kind.HOT || (workload.kind() == Kind.FCC && workload.count() == FEW)) {
                boolean tilted = workload.count() == FEW;
                Job faces = Commands.chordale(launcher, out, "diagram", atoms.asXyz(tilted), "--faces");
                tables.add(() -> report.add(
                        "`diagram --faces`, " + name + (tilted ? ", tilted" : ""), faces, "`voro`", ours, 2));
            }
        }
        tables.forEach(Runnable::run);
        report.compare(0, 3);
    }

    /** Ten million hot atoms in a heap of 4 GB. */
    static void large(Report report, Path launcher) throws IOException {
        Atoms atoms = Atoms.of(Kind.HOT, 10 * Bench.MILLION);
        List<String> arguments = atoms.forVoro();
        Job job = voro(arguments, "env", "JAVA_OPTS=-Xmx4g", launcher.toString(), "voro");
        Job.interleave(List.of(job), 0, 1);
        try (Stream<String> lines = Files.lines(Path.of(arguments.get(arguments.size() - 1) + ".vol"))) {
            long missing = Math.abs(atoms.rows().size() - lines.count());
            report.row(
                    "`voro`, 1e7 hot atoms",
                    "4 GB",
                    Report.number(job.median(), 1),
                    String.valueOf(missing),
                    report.verdict((double) missing, 0));
        }
    }

    private static Job voro(List<String> arguments, String... program) {
        Path table = Path.of(arguments.get(arguments.size() - 1) + ".vol");
        table.toFile().deleteOnExit();
        return Commands.whole(
                table, Stream.concat(Stream.of(program), arguments.stream()).toList());
    }
}
