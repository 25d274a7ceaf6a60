package org.chordale.cli.option;

import picocli.CommandLine.Option;

/** For the commands whose table has a summary. */
public final class SummaryOptions extends RunOptions {
    @Option(names = "--summary", description = "Print the counts as a line of JSON, in place of the table.")
    public boolean summary;

    @Override
    public boolean printsSummary() {
        return summary;
    }
}
