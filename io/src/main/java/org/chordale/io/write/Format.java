package org.chordale.io.write;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The formats in which cells can be written. */
public enum Format {
    CSV,
    GEOJSON,
    SVG;

    /** The format that a file's extension stands for. */
    public static Optional<Format> ofFile(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return lower.endsWith(".json")
                ? Optional.of(GEOJSON)
                : Arrays.stream(values())
                        .filter(format -> lower.endsWith("." + format))
                        .findFirst();
    }

    public static List<String> names() {
        return Arrays.stream(values()).map(Format::toString).toList();
    }

    /** Leaves the stream open. */
    public void write(CellTable table, OutputStream out) throws IOException {
        switch (this) {
            case CSV -> CsvCells.write(table, out);
            case GEOJSON -> GeoJsonCells.write(table, out);
            case SVG -> SvgCells.write(table, out);
        }
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
