package org.chordale.bench;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Ten million sites in a small heap. */
final class Large {
    private static final int SITES = 10 * Bench.MILLION;

    private Large() {}

    static void run(Report report, Path launcher) throws IOException {
        Path table = Commands.write(Stream.empty());
        Path cells = Commands.write(Stream.empty());
        Random random = new Random(SITES);
        try (Writer out = Files.newBufferedWriter(table)) {
            out.write("id,x,y\n");
            for (int site = 0; site < SITES; site++) {
                out.write("s" + site + "," + random.nextDouble() + "," + random.nextDouble() + "\n");
            }
        }
        Job job = Commands.whole(
                cells,
                Stream.of("env", "JAVA_OPTS=-Xmx2g", launcher, "diagram", table, "--format", "csv", "-o", cells)
                        .map(String::valueOf)
                        .toList());
        Job.interleave(List.of(job), 0, 1);
        try (Stream<String> lines = Files.lines(cells)) {
            long missing = SITES + 1 - lines.count();
            report.table("Whole command", "Heap", "Seconds", "Rows missing", "Target");
            report.row(
                    "1e7 named sites from CSV to CSV",
                    "2 GB",
                    Report.number(job.median(), 1),
                    String.valueOf(missing),
                    report.verdict((double) Math.abs(missing), 0));
        }
        Crystals.large(report, launcher);
    }
}
