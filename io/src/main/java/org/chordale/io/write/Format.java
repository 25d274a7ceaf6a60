package org.chordale.io.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.chordale.io.read.Attribute;

/** The formats that are written. Each method leaves its stream open. */
public enum Format {
    CSV,
    JSON,
    GEOJSON,
    GPKG,
    WKT,
    SVG,
    PNG,
    HTML,
    VTU,
    OBJ,
    OFF;

    /** The format that a file's extension stands for. */
    public static Optional<Format> ofFile(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return Arrays.stream(values())
                .filter(format -> lower.endsWith("." + format))
                .findFirst();
    }

    public boolean holds(int dimension) {
        return this == CSV || dimension == (this == VTU || this == OBJ || this == OFF ? 3 : 2);
    }

    public boolean holdsSeveralOrders() {
        return this == CSV || this == JSON || this == GEOJSON || this == GPKG || this == HTML;
    }

    public boolean isPicture() {
        return this == SVG || this == PNG;
    }

    /** For a picture. */
    public Pen pen(OutputStream out) {
        return this == SVG ? new SvgPen(out) : new PngPen(out);
    }

    /** Cells in JSON are GeoJSON. */
    public CellWriter open(OutputStream out) {
        return switch (this) {
            case CSV -> new CsvCells(out);
            case JSON, GEOJSON -> new GeoJsonCells(out);
            case GPKG -> new GeoPackageCells(out);
            case WKT -> table -> Wkt.write(table, out);
            case SVG, PNG -> table -> new Picture(table).draw(pen(out));
            case HTML -> new HtmlCells(out);
            case VTU, OBJ, OFF -> table -> write(Solid.allOf(table), table.attributes(), out);
        };
    }

    /** For the formats that hold three dimensions alone. */
    public void write(List<Solid> solids, List<Attribute> attributes, OutputStream out) throws IOException {
        Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16);
        switch (this) {
            case VTU -> VtuSolids.write(solids, attributes, text);
            case OBJ -> ObjSolids.write(solids, text);
            case OFF -> OffSolids.write(solids, text);
            default -> throw new IllegalStateException(this + " holds no solids");
        }
        text.flush();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
