package org.chordale.cli;

import static org.chordale.io.read.InputException.quote;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.chordale.Metric;
import org.chordale.io.read.ColumnChoice;
import org.chordale.io.read.CsvSites;
import org.chordale.io.read.InputException;
import org.chordale.io.read.SiteTable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Where the sites come from, and how they are to be understood. */
final class SiteOptions {
    @Parameters(paramLabel = "SITES", description = "A CSV file with a site in each row, or - for standard input.")
    String file = "";

    @Option(
            names = "--coords",
            paramLabel = "COLUMN",
            split = ",",
            description = "The coordinate columns, by name or by number from 1. Default: the usual names, such as x,y.")
    List<String> coordinates = new ArrayList<>();

    @Option(names = "--weight", paramLabel = "COLUMN", description = "The weights. More weight makes a larger cell.")
    @Nullable
    String weight;

    @Option(names = "--radius", paramLabel = "COLUMN", description = "Radii, in place of weights: w = r^2.")
    @Nullable
    String radius;

    @Option(
            names = "--metric",
            paramLabel = "METRIC",
            description = "euclidean (d) or power (d^2 - w). Default: power if --weight or --radius is given.")
    @Nullable
    String metric;

    @Option(
            names = "--space",
            paramLabel = "SPACE",
            description = "plane, which must be said to treat longitude and latitude as flat coordinates.")
    @Nullable
    String space;

    /** The file as messages name it. */
    String name() {
        return file.equals("-") ? "standard input" : file;
    }

    Metric metric() {
        boolean weighted = weight != null || radius != null;
        if (weight != null && radius != null) {
            throw new InputException("--weight and --radius exclude each other; give one of them");
        }
        Metric chosen =
                switch (metric == null ? (weighted ? "power" : "euclidean") : metric.toLowerCase(Locale.ROOT)) {
                    case "euclidean" -> Metric.EUCLIDEAN;
                    case "power" -> Metric.POWER;
                    default ->
                        throw new InputException("--metric " + quote(String.valueOf(metric))
                                + " is not supported; choose euclidean or power");
                };
        if (weighted && chosen == Metric.EUCLIDEAN) {
            throw new InputException("--metric euclidean takes no weights; drop it, or drop --weight and --radius");
        }
        return chosen;
    }

    SiteTable read(Console console, boolean keepsAttributes) {
        if (space != null && !space.equalsIgnoreCase("plane")) {
            throw new InputException("--space " + quote(space) + " is not supported; only plane is");
        }
        ColumnChoice choice = new ColumnChoice(coordinates, weight, radius, metric() == Metric.POWER, keepsAttributes);
        SiteTable table;
        try (InputStream source = file.equals("-") ? console.in() : Files.newInputStream(FileFaults.path(file))) {
            table = CsvSites.read(name(), source, choice);
        } catch (IOException e) {
            throw new InputException(name() + ": cannot read it: " + FileFaults.cause(e), e);
        }
        if (table.geographic() && space == null) {
            throw new InputException(name() + ": the " + table.reading()
                    + " are degrees, and diagrams on the sphere are not supported;"
                    + " project them first, or give --space plane to treat them as flat");
        }
        if (table.sites().dimension() != 2) {
            throw new InputException(name() + ": found " + table.reading()
                    + ", but diagrams are built in the plane only; choose two columns with --coords");
        }
        return table;
    }
}
