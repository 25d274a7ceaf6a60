package org.chordale.bench;

import static org.chordale.bench.BenchReport.number;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/** A job so small that the whole time is that of starting. */
final class StartupSuite {
    private static final double MAX_SECONDS = 0.4;

    /** On a slow machine, the target is instead this multiple of the start-up time of an idle JVM. */
    private static final double MAX_BARE_STARTS = 8;

    private StartupSuite() {}

    /** Times the checkout's launcher, and that of the archive if the build has made one. */
    static void run(BenchReport report, Path launcher) throws IOException {
        Random random = new Random(1);
        Path table = ProcessJobs.write(Stream.concat(
                Stream.of("x,y"),
                Stream.generate(() -> random.nextDouble() + "," + random.nextDouble())
                        .limit(100)));
        Map<String, TimedJob> jobs = new LinkedHashMap<>();
        jobs.put("The checkout", diagram(launcher, table));
        String name = "chordale-" + StartupSuite.class.getPackage().getImplementationVersion();
        Path archive = launcher.resolveSibling("dist/target/" + name + ".tar.gz");
        if (Files.exists(archive)) {
            Path folder = Files.createDirectories(launcher.resolveSibling("bench/target"));
            unpack(archive, folder);
            jobs.put("The archive", diagram(folder.resolve(name + "/bin/chordale"), table));
        } else {
            System.err.println("bench/run: the archive is left out; mvn package -DskipTests makes it");
        }
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        TimedJob bare = ProcessJobs.command(java, List.of(java.toString(), "-version"));
        TimedJob.interleave(
                Stream.concat(Stream.of(bare), jobs.values().stream()).toList(), 2, 21);

        double target = Math.max(MAX_SECONDS, MAX_BARE_STARTS * bare.median());
        report.table("100 sites from CSV to CSV", "Seconds", "Seconds of java -version", "Ratio", "Target, seconds");
        jobs.forEach((label, job) -> report.row(
                label,
                number(job.median(), 3),
                number(bare.median(), 3),
                number(job.median() / bare.median(), 1),
                report.verdict(job.median(), target)));
    }

    private static void unpack(Path archive, Path folder) throws IOException {
        Process tar = new ProcessBuilder("tar", "-xzf", archive.toString(), "-C", folder.toString())
                .inheritIO()
                .start();
        if (tar.onExit().join().exitValue() != 0) {
            throw new IOException("cannot unpack " + archive);
        }
    }

    private static TimedJob diagram(Path launcher, Path table) {
        return ProcessJobs.command(table, List.of(launcher.toString(), "diagram", table.toString()));
    }
}
