package org.chordale.io.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.chordale.Facet;
import org.chordale.Tile;
import org.chordale.geo.Region;
import org.chordale.io.cells.CellTable;
import org.chordale.io.cells.CellWriter;
import org.chordale.io.gis.WktCellWriter;
import org.chordale.io.sites.Attribute;
import org.chordale.io.text.Decimals;
import org.chordale.io.text.NumberParser;
import org.chordale.io.text.TextBuffer;

/** The cell table as CSV. */
public final class CsvCellWriter implements CellWriter {
    private static final String FORMULA_STARTS = "=+-@\t\r";

    private static final Comparator<Facet> WALLS_LAST =
            Comparator.comparing(facet -> facet.neighbor().isEmpty());

    private final OutputStream out;
    private boolean started;

    public CsvCellWriter(OutputStream out) {
        this.out = out;
    }

    @Override
    public void write(CellTable table) throws IOException {
        if (!started) {
            List<String> header = table.columns().names(table.sites());
            table.attributes().forEach(attribute -> header.add(escapeFormula(attribute.name())));
            if (table.columns().hasWkt()) {
                header.add("WKT");
            }
            out.write(csv(writer -> writer.writeRecord(header)));
            started = true;
        }
        table.stream(out, tiles -> csv(writer -> tiles.forEach(tile -> writer.writeRecord(row(table, tile)))));
    }

    private static byte[] csv(Consumer<CsvWriter> content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(1 << 17);
        try (CsvWriter writer =
                CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(bytes, UTF_8)) {
            content.accept(writer);
        }
        return bytes.toByteArray();
    }

    private static List<String> row(CellTable table, Region region) {
        List<String> row = new ArrayList<>();
        for (Optional<?> value : table.computedValues(region)) {
            row.add(
                    value.isEmpty()
                            ? ""
                            : value.get() instanceof List
                                    ? escapeFormula(CellTable.text(value.get()))
                                    : CellTable.text(value.get()));
        }
        table.columns()
                .faceThreshold()
                .ifPresent(threshold -> addFaces(region.tile().orElseThrow(), threshold, row));
        for (Attribute attribute : table.attributes()) {
            row.add(escapeFormula(table.value(attribute, region).orElse("")));
        }
        if (table.columns().hasWkt()) {
            row.add(WktCellWriter.of(table.polygons(region)));
        }
        return row;
    }

    /** Wall w is written as -1 - w. Walls come last, since a spreadsheet takes a leading minus for a formula. */
    private static void addFaces(Tile tile, double threshold, List<String> row) {
        List<Facet> facets = new ArrayList<>(tile.facets());
        facets.sort(WALLS_LAST);
        TextBuffer areas = new TextBuffer(24 * facets.size() + 40);
        int[] across = new int[facets.size()];
        double surface = 0;
        for (int i = 0; i < across.length; i++) {
            Facet facet = facets.get(i);
            surface += facet.measure();
            (i == 0 ? areas : areas.add(' ')).add(facet.measure());
            across[i] = facet.neighbor().isPresent()
                    ? facet.neighbor().getAsInt()
                    : -1 - facet.wall().orElseThrow();
        }
        row.add(Decimals.of(surface));
        row.add(areas.toString());
        row.add(escapeFormula(Decimals.spaced(across)));
        row.add(
                tile.isEmpty()
                        ? ""
                        : new TextBuffer(64)
                                .add('<')
                                .addJoined(tile.voronoiIndex(threshold), ',')
                                .add('>')
                                .toString());
    }

    /** Puts an apostrophe before text that a spreadsheet would run as a formula. Signed numbers stay numbers. */
    static String escapeFormula(String text) {
        String visible = text.stripLeading();
        boolean isFormula = !visible.isEmpty()
                && (FORMULA_STARTS.indexOf(text.charAt(0)) >= 0 || FORMULA_STARTS.indexOf(visible.charAt(0)) >= 0);
        return isFormula && Double.isNaN(NumberParser.parse(text)) ? "'" + text : text;
    }
}
