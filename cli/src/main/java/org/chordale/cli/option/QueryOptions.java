package org.chordale.cli.option;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a file of query points is to be understood. */
public final class QueryOptions {
    @Option(
            names = "--query-coords",
            paramLabel = "COLUMN",
            split = ",",
            description = "The queries' coordinate columns. Default: as for the sites.")
    public List<String> coordinates = new ArrayList<>();

    @Option(
            names = "--query-frame",
            paramLabel = "N",
            description = "The queries' frame, from 0, if they are a trajectory. Default: the first.")
    public @Nullable Integer frame;

    @Option(
            names = "--query-layer",
            paramLabel = "NAME",
            description = "The queries' layer, in a file that holds several.")
    public @Nullable String layer;
}
