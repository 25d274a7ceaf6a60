package org.chordale.cli.option;

import java.util.ArrayList;
import java.util.List;
import org.chordale.io.text.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name the points which {@code balance} shares out. */
public final class DemandOptions {
    @Option(
            names = "--demand",
            paramLabel = "POINTS",
            description =
                    "Share out these points in place of area, each share to within three times the heaviest point. Those outside the domain are left out.")
    public @Nullable String file;

    @Option(
            names = "--demand-weight",
            paramLabel = "COLUMN",
            description = "How much each point counts, such as its population. Default: 1.")
    public @Nullable String weight;

    @Option(
            names = "--demand-coords",
            paramLabel = "COLUMN",
            split = ",",
            description = "The coordinate columns of the demand. Default: as for the sites.")
    public List<String> coordinates = new ArrayList<>();

    @Option(
            names = "--demand-layer",
            paramLabel = "NAME",
            description = "The layer or the sheet of the demand, in a file that holds several.")
    public @Nullable String layer;

    /** Refuses options that need {@code --demand} if that is missing. */
    public void check() {
        if (file == null && (weight != null || layer != null || !coordinates.isEmpty())) {
            throw new InputException(
                    (weight != null ? "--demand-weight" : layer != null ? "--demand-layer" : "--demand-coords")
                            + " needs --demand");
        }
    }
}
