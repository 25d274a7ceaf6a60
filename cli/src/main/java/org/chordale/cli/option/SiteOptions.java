package org.chordale.cli.option;

import static org.chordale.io.text.InputException.quote;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.chordale.Space;
import org.chordale.io.sites.ColumnChoice;
import org.chordale.io.sites.ReadOptions;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.text.Encodings;
import org.chordale.io.text.InputException;
import org.chordale.io.text.Labels;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Where the sites come from, and how they are to be understood. */
public final class SiteOptions extends TableOptions {
    @Parameters(
            index = "0",
            paramLabel = "SITES",
            description =
                    "A table, a GIS file, a file of atoms or a list of points, also gzipped; - for standard input.")
    public String file = "";

    @Option(
            names = "--coords",
            paramLabel = "COLUMN",
            split = ",",
            description = "The coordinate columns, by name or by number from 1. Default: the usual names, such as x,y.")
    public List<String> coordinates = new ArrayList<>();

    @Option(
            names = "--frame",
            paramLabel = "N",
            description =
                    "Only this frame of a trajectory, from 0, or of a table's column frame. Only the table of diagram can hold all.")
    public @Nullable Integer frame;

    @Option(
            names = "--space",
            completionCandidates = OptionValues.SpaceNames.class,
            paramLabel = "SPACE",
            description =
                    "plane, sphere or two-sided, as far as the command has them. Default: sphere for longitude and latitude, else plane.")
    @Nullable
    String space;

    @Option(
            names = "--crs",
            paramLabel = "SYSTEM",
            description =
                    "Compute and write in this coordinate system: a code such as EPSG:32633, WKT or a PROJ string. Sites that have none are taken to be in it.")
    public @Nullable String crs;

    public ReadOptions readOptions() {
        return readOptions(frame);
    }

    public static Charset charset(String name) {
        return Encodings.named(name)
                .orElseThrow(() -> new InputException("--encoding " + quote(name)
                        + " is not known; give a name such as UTF-8, ISO-8859-2, cp1251 or Shift_JIS"));
    }

    /** The file as messages name it. */
    public String name() {
        return name(file);
    }

    public static String name(String file) {
        return file.equals("-") ? "standard input" : file;
    }

    /** For a command that takes neither weights nor attributes. */
    public ColumnChoice choice() {
        return choice(new MetricOptions(), false);
    }

    public ColumnChoice choice(MetricOptions metric, boolean keepsAttributes) {
        return choice(metric, keepsAttributes, null, null);
    }

    public ColumnChoice choice(
            MetricOptions metric, boolean keepsAttributes, @Nullable String idColumn, @Nullable String groupColumn) {
        return new ColumnChoice(
                coordinates,
                metric.weight,
                metric.radius,
                metric.radiusByKind(),
                metric.chosen(),
                keepsAttributes,
                space == null ? null : space(space),
                readOptions().withLabels(idColumn, groupColumn));
    }

    /** Refuses sites on the sphere or in the two-sided plane, for a command that needs flat space. */
    public void requireFlat(SiteTable table, String what) {
        if (table.sites().space() != Space.PLANE) {
            throw new InputException(name() + ": " + what
                    + " needs flat space; give a projection with --crs, or --space plane to treat the "
                    + table.description().split(";", 2)[0] + " as flat");
        }
    }

    private static Space space(String name) {
        return Arrays.stream(Space.values())
                .filter(space -> Labels.name(space).equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "--space " + quote(name) + " is not supported; choose plane, sphere or two-sided"));
    }
}
