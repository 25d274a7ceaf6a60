package org.chordale.cli;

import java.util.OptionalDouble;
import org.chordale.io.crs.Crs;
import org.chordale.io.write.CellColumns;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** For the commands that write the cell table: an outline, the sites' names, and the geometry as a column. */
final class CellTableOptions extends ClipOptions {

    @Option(
            names = "--id",
            paramLabel = "COLUMN",
            description = "Add the column ids, with the names of each cell's sites from this column.")
    @Nullable
    String id;

    @Option(names = "--wkt", description = "End each row of CSV with its geometry, in a column WKT.")
    boolean wkt;

    CellColumns columns(
            boolean hasOrder,
            boolean hasFrame,
            OptionalDouble faceThreshold,
            CellColumns.Extras extras,
            @Nullable Crs degrees) {
        return new CellColumns(hasOrder, hasFrame, faceThreshold, extras, id != null, wkt, degrees);
    }
}
