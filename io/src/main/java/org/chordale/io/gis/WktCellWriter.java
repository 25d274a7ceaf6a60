package org.chordale.io.gis;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.io.cells.CellTable;
import org.chordale.io.text.Decimals;

/** Well-known text, with numbers that read back as the same doubles. */
public final class WktCellWriter {
    private WktCellWriter() {}

    /** A line for each row of the table. */
    public static void write(CellTable table, OutputStream out) throws IOException {
        table.stream(
                out,
                regions -> regions.stream()
                        .map(region -> of(table.polygons(region)) + "\n")
                        .collect(Collectors.joining())
                        .getBytes(UTF_8));
    }

    public static String of(List<List<double[]>> parts) {
        return parts.isEmpty()
                ? "POLYGON EMPTY"
                : parts.size() == 1
                        ? "POLYGON " + polygon(parts.get(0))
                        : "MULTIPOLYGON " + listed(parts.stream().map(WktCellWriter::polygon));
    }

    private static String polygon(List<double[]> rings) {
        return listed(rings.stream()
                .map(ring -> listed(IntStream.rangeClosed(0, ring.length / 2)
                        .mapToObj(i -> Decimals.of(ring[2 * i % ring.length]) + " "
                                + Decimals.of(ring[(2 * i + 1) % ring.length])))));
    }

    private static String listed(Stream<String> items) {
        return items.collect(Collectors.joining(", ", "(", ")"));
    }
}
