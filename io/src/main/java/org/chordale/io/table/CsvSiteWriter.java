package org.chordale.io.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.io.sites.Attribute;
import org.chordale.io.text.Decimals;
import org.chordale.io.text.Labels;

/** Sites as a table that can be read again: their coordinates, any weight, and their other columns. */
public final class CsvSiteWriter {
    private CsvSiteWriter() {}

    public static void write(Sites sites, List<Attribute> attributes, Consumer<String> notes, OutputStream out)
            throws IOException {
        try {
            writeTable(sites, attributes, notes, out);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    private static void writeTable(Sites sites, List<Attribute> attributes, Consumer<String> notes, OutputStream out)
            throws IOException {
        List<String> header =
                new ArrayList<>(sites.space() == Space.SPHERE ? List.of("lon", "lat") : Labels.axes(sites.dimension()));
        if (sites.hasWeights()) {
            header.add("weight");
        }
        // An attribute with one of these names would be taken for a coordinate when the table is read.
        List<String> taken = Stream.concat(header.stream(), Stream.of("x", "y", "z", "easting", "northing"))
                .toList();
        Attribute.withUniqueNames(attributes, taken, "site_", notes)
                .forEach(attribute -> header.add(CsvRows.escapeFormula(attribute.name())));
        CsvWriter writer = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out, UTF_8);
        writer.writeRecord(header);
        for (int site = 0; site < sites.size(); site++) {
            List<String> row = new ArrayList<>(
                    Arrays.stream(sites.point(site)).mapToObj(Decimals::of).toList());
            if (sites.hasWeights()) {
                row.add(Decimals.of(sites.weight(site)));
            }
            for (Attribute attribute : attributes) {
                row.add(CsvRows.escapeFormula(attribute.values().get(site)));
            }
            writer.writeRecord(row);
        }
        writer.flush();
    }
}
