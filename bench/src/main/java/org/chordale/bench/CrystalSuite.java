package org.chordale.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.bench.AtomSample.AtomStructure;

/** Compares whole commands on crystals, slabs and packings with voro++. */
final class CrystalSuite {
    private record Workload(AtomStructure kind, int count, double target) {}

    private static final int FEW = Bench.MILLION / 10;

    private static final List<Workload> WORKLOADS = List.of(
            new Workload(AtomStructure.HOT, Bench.MILLION, 0.5),
            new Workload(AtomStructure.FCC, Bench.MILLION, 1.2),
            new Workload(AtomStructure.HOT, FEW, 1.5),
            new Workload(AtomStructure.POLYDISPERSE, FEW, 1.5),
            new Workload(AtomStructure.FCC, FEW, 2.5),
            new Workload(AtomStructure.BCC, FEW, 2.5),
            new Workload(AtomStructure.HCP, FEW, 2.5),
            new Workload(AtomStructure.SLAB, FEW, 1),
            new Workload(AtomStructure.HOT_SLAB, FEW, 1),
            new Workload(AtomStructure.BALL, FEW, 0.5),
            new Workload(AtomStructure.GRAIN, FEW, 0.2));

    private CrystalSuite() {}

    static void run(BenchReport report, Path launcher) throws IOException {
        List<Runnable> tables = new ArrayList<>();
        Path out = ProcessJobs.write(Stream.empty());
        for (Workload workload : WORKLOADS) {
            AtomSample atoms = AtomSample.of(workload.kind(), workload.count());
            List<String> arguments = atoms.forVoro();
            String name = workload.kind().label() + (workload.count() == FEW ? ", 1e5" : ", 1e6");
            TimedJob ours = voro(arguments, launcher.toString(), "voro");
            report.add("`voro`, " + name, ours, "voro++", voro(arguments, "voro++"), workload.target());
            if (workload.kind() == AtomStructure.HOT
                    || (workload.kind() == AtomStructure.FCC && workload.count() == FEW)) {
                boolean tilted = workload.count() == FEW;
                TimedJob faces = ProcessJobs.chordale(launcher, out, "diagram", atoms.asXyz(tilted), "--faces");
                tables.add(() -> report.add(
                        "`diagram --faces`, " + name + (tilted ? ", tilted" : ""), faces, "`voro`", ours, 2));
            }
        }
        tables.forEach(Runnable::run);
        report.compare(0, 3);
    }

    /** A hundred frames in one command, against one run of voro++ for each frame. */
    static void trajectory(BenchReport report, Path launcher) throws IOException {
        List<AtomSample> frames = IntStream.range(0, 100)
                .mapToObj(frame -> AtomSample.of(AtomStructure.HOT, 4000, frame))
                .toList();
        Path all = ProcessJobs.write(Stream.empty());
        List<List<String>> runs = new ArrayList<>();
        for (AtomSample frame : frames) {
            Files.write(all, Files.readAllBytes(frame.asXyz(false)), StandardOpenOption.APPEND);
            runs.add(frame.forVoro());
        }
        TimedJob ours = ProcessJobs.chordale(launcher, ProcessJobs.write(Stream.empty()), "diagram", all, "--faces");
        report.add(
                "`diagram --faces`, 100 frames of 4,000",
                ours,
                "voro++, the same columns",
                eachFrame(runs, "%i %v %C %F %f %n %A"),
                1);
        report.add(
                "`diagram --faces`, 100 frames of 4,000",
                ours,
                "voro++, volumes and counts",
                eachFrame(runs, "%i %v %s"),
                1);
        report.compare(0, 3);
    }

    private static TimedJob eachFrame(List<List<String>> runs, String format) {
        List<List<String>> commands = new ArrayList<>();
        for (List<String> arguments : runs) {
            List<String> command = new ArrayList<>(arguments);
            command.set(command.indexOf("-c") + 1, format);
            command.add(0, "voro++");
            Path.of(arguments.get(arguments.size() - 1) + ".vol").toFile().deleteOnExit();
            commands.add(command);
        }
        return ProcessJobs.inTurn(commands);
    }

    /** Ten million hot atoms in a heap of 4 GB. */
    static void large(BenchReport report, Path launcher) throws IOException {
        AtomSample atoms = AtomSample.of(AtomStructure.HOT, 10 * Bench.MILLION);
        List<String> arguments = atoms.forVoro();
        TimedJob job = voro(arguments, "env", "JAVA_OPTS=-Xmx4g", launcher.toString(), "voro");
        TimedJob.interleave(List.of(job), 0, 1);
        try (Stream<String> lines = Files.lines(Path.of(arguments.get(arguments.size() - 1) + ".vol"))) {
            long missing = Math.abs(atoms.rows().size() - lines.count());
            report.row(
                    "`voro`, 1e7 hot atoms",
                    "4 GB",
                    BenchReport.number(job.median(), 1),
                    String.valueOf(missing),
                    report.verdict((double) missing, 0));
        }
    }

    private static TimedJob voro(List<String> arguments, String... program) {
        Path table = Path.of(arguments.get(arguments.size() - 1) + ".vol");
        table.toFile().deleteOnExit();
        return ProcessJobs.command(
                table, Stream.concat(Stream.of(program), arguments.stream()).toList());
    }
}
