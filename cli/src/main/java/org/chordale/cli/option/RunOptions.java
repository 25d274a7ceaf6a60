package org.chordale.cli.option;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.chordale.io.OutputFormat;
import org.chordale.io.text.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a command's results go, and how it runs. */
public class RunOptions {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write to a file, in the format of its extension; may be repeated. Default: standard output.")
    public List<String> files = new ArrayList<>();

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description =
                    "The format, in place of the extension: one of ${COMPLETION-CANDIDATES} that can hold the result.")
    public @Nullable OutputFormat format;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "The most threads. Default: all cores. The result is the same for any N.")
    public int threads = Runtime.getRuntime().availableProcessors();

    @Option(
            names = {"-q", "--quiet"},
            description = "Print only errors on standard error.")
    public boolean quiet;

    boolean printsSummary() {
        return false;
    }

    public boolean mayWrite(OutputFormat wanted) {
        return format == wanted
                || files.stream().anyMatch(name -> OutputFormat.ofFile(name).equals(Optional.of(wanted)));
    }

    /** The names of the outputs, where - is standard output. */
    public List<String> targets() {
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
