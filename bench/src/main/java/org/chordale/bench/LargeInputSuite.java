package org.chordale.bench;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Ten million sites in a small heap. */
final class LargeInputSuite {
    private static final int SITES = 10 * Bench.MILLION;

    private LargeInputSuite() {}

    static void run(BenchReport report, Path launcher) throws IOException {
        Path table = ProcessJobs.write(Stream.empty());
        Path cells = ProcessJobs.write(Stream.empty());
        Random random = new Random(SITES);
        try (Writer out = Files.newBufferedWriter(table)) {
            out.write("id,x,y\n");
            for (int site = 0; site < SITES; site++) {
                out.write("s" + site + "," + random.nextDouble() + "," + random.nextDouble() + "\n");
            }
        }
        TimedJob job = ProcessJobs.command(
                cells,
                Stream.of("env", "JAVA_OPTS=-Xmx2g", launcher, "diagram", table, "--format", "csv", "-o", cells)
                        .map(String::valueOf)
                        .toList());
        TimedJob.interleave(List.of(job), 0, 1);
        try (Stream<String> lines = Files.lines(cells)) {
            long missing = SITES + 1 - lines.count();
            report.table("Whole command", "Heap", "Seconds", "Rows missing", "Target");
            report.row(
                    "1e7 named sites from CSV to CSV",
                    "2 GB",
                    BenchReport.number(job.median(), 1),
                    String.valueOf(missing),
                    report.verdict((double) Math.abs(missing), 0));
        }
        CrystalSuite.large(report, launcher);
    }
}
