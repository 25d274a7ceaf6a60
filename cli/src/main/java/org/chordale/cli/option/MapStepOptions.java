package org.chordale.cli.option;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.chordale.io.text.Decimals;
import org.chordale.io.text.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for the steps that follow a diagram: zones, a greatest distance, and totals. */
public final class MapStepOptions {
    @Option(
            names = "--zones",
            paramLabel = "FILE",
            description =
                    "Split the cells by the polygons of this file: a row for each zone and cell that meet, with the cell's share of the zone.")
    public @Nullable String zones;

    @Option(
            names = "--zone-id",
            paramLabel = "COLUMN",
            description = "The column that names the zones. Default: their rows, from 0.")
    public @Nullable String zoneId;

    @Option(
            names = "--zone-layer",
            paramLabel = "NAME",
            description = "The zones' layer, in a file that holds several.")
    public @Nullable String zoneLayer;

    @Option(
            names = "--within",
            paramLabel = "DISTANCE",
            description =
                    "End each cell at this distance from its sites, in the unit of the coordinates; on the sphere in metres.")
    public @Nullable Double within;

    @Option(names = "--count", paramLabel = "POINTS", description = "Count the points of this file in each cell.")
    public @Nullable String count;

    @Option(
            names = "--sum",
            paramLabel = "COLUMN",
            split = ",",
            description = "Add up this column of the counted points in each cell; may be repeated.")
    public List<String> sums = new ArrayList<>();

    @Option(
            names = "--count-coords",
            paramLabel = "COLUMN",
            split = ",",
            description = "The counted points' coordinate columns. Default: the usual names, or as for the sites.")
    public List<String> countCoordinates = new ArrayList<>();

    @Option(
            names = "--count-layer",
            paramLabel = "NAME",
            description = "The counted points' layer, in a file that holds several.")
    public @Nullable String countLayer;

    /** Refuses an option that lacks another, and a distance that is out of range. */
    public void check() {
        if (zones == null && (zoneId != null || zoneLayer != null)) {
            throw new InputException((zoneId != null ? "--zone-id" : "--zone-layer") + " needs --zones");
        }
        if (count == null && !(sums.isEmpty() && countCoordinates.isEmpty() && countLayer == null)) {
            throw new InputException(
                    (!sums.isEmpty() ? "--sum" : countLayer != null ? "--count-layer" : "--count-coords")
                            + " needs --count, with the file of the points");
        }
        if (within != null && !(within > 0 && Double.isFinite(within))) {
            throw new InputException(
                    "--within " + Decimals.of(within) + " is out of range: give a distance above zero");
        }
    }

    /** The names of the given options that change the cells' shapes. */
    public List<String> shaping() {
        return Stream.of(zones != null ? "--zones" : "", within != null ? "--within" : "")
                .filter(name -> !name.isEmpty())
                .toList();
    }

    public List<String> given() {
        return Stream.concat(shaping().stream(), Stream.of("--count").filter(name -> count != null))
                .toList();
    }
}
