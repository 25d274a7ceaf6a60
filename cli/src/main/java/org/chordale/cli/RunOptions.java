package org.chordale.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.chordale.io.read.InputException;
import org.chordale.io.write.OutputFormat;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a command's results go, and how it runs. */
class RunOptions {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write to a file, in the format of its extension; may be repeated. Default: standard output.")
    List<String> files = new ArrayList<>();

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description =
                    "The format, in place of the extension: one of ${COMPLETION-CANDIDATES} that can hold the result.")
    @Nullable
    OutputFormat format;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "The most threads. Default: all cores. The result is the same for any N.")
    int threads = Runtime.getRuntime().availableProcessors();

    @Option(
            names = {"-q", "--quiet"},
            description = "Print only errors on standard error.")
    boolean quiet;

    boolean printsSummary() {
        return false;
    }

    boolean mayWrite(OutputFormat wanted) {
        return format == wanted
                || files.stream().anyMatch(name -> OutputFormat.ofFile(name).equals(Optional.of(wanted)));
    }

    /** The names of the outputs, where - is standard output. */
    List<String> targets() {
        if (threads < 1) {
            throw new InputException("--threads " + threads + " is out of range: at least 1 is needed");
        }
        if (files.stream().filter("-"::equals).count() + (printsSummary() ? 1 : 0) > 1) {
            throw new InputException(
                    "only one of --summary and -o - can have standard output; write the table to a file");
        }
        if (format != null && printsSummary() && files.isEmpty()) {
            throw new InputException(
                    "--format is that of the table, which --summary replaces; drop it, or give -o FILE");
        }
        return files.isEmpty() && !printsSummary() ? List.of("-") : files;
    }
}
