package org.chordale.cli.option;

import java.util.List;
import org.chordale.io.cells.CellColumns;
import org.chordale.io.cells.ClosingColumn;
import org.chordale.io.layer.DegreeOutput;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** For the commands that write the cell table: an outline, the sites' names, and the geometry as a column. */
public final class CellTableOptions extends ClipOptions {
    @Option(
            names = "--id",
            paramLabel = "COLUMN",
            description =
                    "Name each cell's sites by this column in ids, and in a diagram of order 1 its neighbors in neighbor_ids.")
    public @Nullable String id;

    @Option(names = "--wkt", description = "Add each cell's geometry to CSV, in a column WKT.")
    public boolean wkt;

    public CellColumns columns(
            boolean hasOrder,
            boolean hasFrame,
            boolean hasFaces,
            CellColumns.Extras extras,
            List<ClosingColumn> closing,
            @Nullable DegreeOutput degrees) {
        return new CellColumns(hasOrder, hasFrame, hasFaces, extras, id != null, wkt, closing, degrees);
    }
}
