package org.chordale.cli;

import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.chordale.io.read.SiteTable;
import org.chordale.io.write.Columns;
import org.chordale.io.write.Format;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** For the commands that write the cell table: an outline, the sites' names, and the geometry as a column. */
final class MapOptions extends ClipOptions {
    private static final List<Format> SHOWING_IDS =
            List.of(Format.CSV, Format.JSON, Format.GEOJSON, Format.GPKG, Format.SVG);

    @Option(
            names = "--id",
            paramLabel = "COLUMN",
            description = "Add the column ids, with the names of each cell's sites from this column.")
    @Nullable
    String id;

    @Option(names = "--wkt", description = "End each row of CSV with its geometry, in a column WKT.")
    boolean wkt;

    Columns columns(
            boolean numbersOrders,
            boolean numbersFrames,
            OptionalDouble faceThreshold,
            Columns.Attributes attributes,
            Placement placement) {
        return new Columns(
                numbersOrders,
                numbersFrames,
                faceThreshold,
                attributes,
                id != null,
                wkt,
                placement.isLocal() ? placement.read() : null);
    }

    @Override
    Domain domain(SiteTable table, BoxOption option, Pipeline pipeline, Outputs outputs, Consumer<String> notes)
            throws IOException {
        if (wkt) {
            requireMap("--wkt", table.sites());
        }
        if (wkt && !outputs.has(format -> format == Format.CSV)) {
            notes.accept("--wkt has no effect, since no output is CSV");
        }
        if (id != null && !outputs.has(SHOWING_IDS::contains)) {
            notes.accept("--id has no effect, since no output is one of " + SHOWING_IDS);
        }
        return super.domain(table, option, pipeline, outputs, notes);
    }
}
