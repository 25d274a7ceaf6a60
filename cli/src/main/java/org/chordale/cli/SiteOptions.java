package org.chordale.cli;

import static org.chordale.io.read.InputException.quote;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.chordale.Space;
import org.chordale.io.read.ColumnChoice;
import org.chordale.io.read.InputException;
import org.chordale.io.read.SiteTable;
import org.chordale.io.write.Summary;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Where the sites come from, and how they are to be understood. */
final class SiteOptions {
    @Parameters(
            index = "0",
            paramLabel = "SITES",
            description = "CSV, XYZ, a LAMMPS dump, PDB or Qhull's points; - for standard input.")
    String file = "";

    @Option(
            names = "--coords",
            paramLabel = "COLUMN",
            split = ",",
            description = "The coordinate columns, by name or by number from 1. Default: the usual names, such as x,y.")
    List<String> coordinates = new ArrayList<>();

    @Option(names = "--frame", paramLabel = "N", description = "Only this frame of a trajectory, from 0. Default: all.")
    @Nullable
    Integer frame;

    @Option(
            names = "--space",
            paramLabel = "SPACE",
            description = "plane, sphere or two-sided. Default: sphere for longitude and latitude, else plane.")
    @Nullable
    String space;

    /** The file as messages name it. */
    String name() {
        return name(file);
    }

    static String name(String file) {
        return file.equals("-") ? "standard input" : file;
    }

    ColumnChoice choice(MetricOptions metric, boolean keepsAttributes) {
        return new ColumnChoice(
                coordinates,
                metric.weight,
                metric.radius,
                metric.chosen(),
                keepsAttributes,
                space == null ? null : space(space));
    }

    /** For a command that has no meaning on the sphere. */
    void requireFlat(SiteTable table, String what) {
        if (table.sites().space() != Space.PLANE) {
            throw new InputException(name() + ": " + what + " needs flat space; give --space plane to treat the "
                    + table.reading() + " as flat");
        }
    }

    private static Space space(String name) {
        return Arrays.stream(Space.values())
                .filter(space -> Summary.name(space).equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "--space " + quote(name) + " is not supported; choose plane, sphere or two-sided"));
    }
}
