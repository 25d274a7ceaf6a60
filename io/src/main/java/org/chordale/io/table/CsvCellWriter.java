package org.chordale.io.table;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.chordale.geo.Region;
import org.chordale.io.cells.CellTable;
import org.chordale.io.cells.CellWriter;
import org.chordale.io.cells.ComputedRow;
import org.chordale.io.gis.WktCellWriter;
import org.chordale.io.sites.Attribute;

/** The cell table as CSV. */
public final class CsvCellWriter implements CellWriter {
    private static final int BYTES_IN_A_ROW = 160;
    private static final int BYTES_FOR_FACES = 560;

    private final OutputStream out;
    private boolean started;

    public CsvCellWriter(OutputStream out) {
        this.out = out;
    }

    @Override
    public void write(CellTable table) throws IOException {
        if (!started) {
            List<String> header = table.columns().names(table.sites());
            table.attributes().forEach(attribute -> header.add(attribute.name()));
            if (table.columns().hasWkt()) {
                header.add("WKT");
            }
            header.addAll(table.closingNames());
            CsvRows.writeHeader(header, out);
            started = true;
        }
        int rowSize = BYTES_IN_A_ROW + (table.columns().hasFaces() ? BYTES_FOR_FACES : 0);
        table.forChunks(
                table.regions(),
                regions -> {
                    CsvRows rows = new CsvRows(rowSize * regions.size());
                    regions.forEach(region -> addRow(table, region, rows));
                    return rows;
                },
                (rows, done) -> rows.writeTo(out));
    }

    private static void addRow(CellTable table, Region region, CsvRows rows) {
        ComputedRow computed = table.row(region);
        rows.addAll(computed.leading());
        for (Attribute attribute : table.attributes()) {
            rows.addText(table.value(attribute, region).orElse(""));
        }
        if (table.columns().hasWkt()) {
            rows.addText(WktCellWriter.of(table.polygons(region)));
        }
        rows.addAll(computed.closing());
        rows.endRow();
    }
}
