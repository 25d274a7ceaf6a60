package org.chordale.cli;

import picocli.CommandLine.Option;

/** For the commands whose table has a summary. */
final class SummaryOptions extends RunOptions {
    @Option(names = "--summary", description = "Print the counts as a line of JSON, in place of the table.")
    boolean summary;

    @Override
    boolean printsSummary() {
        return summary;
    }
}
