package org.chordale.io.table;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.chordale.io.gis.WktLayerWriter;
import org.chordale.io.layer.Layer;
import org.chordale.io.layer.LayerRow;
import org.chordale.io.layer.LayerSchema;
import org.chordale.io.layer.LayerWriter;

/** A layer as CSV. */
public final class CsvLayerWriter implements LayerWriter<Layer> {
    private static final int BYTES_IN_A_FIELD = 32;

    private final OutputStream out;
    private boolean started;

    public CsvLayerWriter(OutputStream out) {
        this.out = out;
    }

    @Override
    public void write(Layer layer) throws IOException {
        LayerSchema schema = layer.schema();
        if (!started) {
            List<String> header = new ArrayList<>(schema.names());
            if (schema.wktColumn() != LayerSchema.NO_WKT) {
                header.add(schema.wktColumn(), "WKT");
            }
            CsvRows.writeHeader(header, out);
            started = true;
        }
        layer.forRows(
                some -> {
                    CsvRows rows =
                            new CsvRows(BYTES_IN_A_FIELD * schema.columns().size() * some.size());
                    some.forEach(row -> addRow(layer, row, rows));
                    return rows;
                },
                (rows, done) -> rows.writeTo(out));
    }

    private static void addRow(Layer layer, LayerRow row, CsvRows rows) {
        List<Optional<?>> values = row.values();
        int wktColumn = layer.schema().wktColumn();
        if (wktColumn == LayerSchema.NO_WKT) {
            rows.addAll(values);
        } else {
            rows.addAll(values.subList(0, wktColumn));
            rows.addText(WktLayerWriter.of(layer.schema().shape(), layer.partsOf(row)));
            rows.addAll(values.subList(wktColumn, values.size()));
        }
        rows.endRow();
    }
}
