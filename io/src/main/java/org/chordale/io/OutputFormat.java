package org.chordale.io;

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
import org.chordale.io.cells.CellTable;
import org.chordale.io.gis.GeoJsonWriter;
import org.chordale.io.gis.GeoPackageWriter;
import org.chordale.io.gis.ShapefileWriter;
import org.chordale.io.gis.WktLayerWriter;
import org.chordale.io.layer.CompanionFiles;
import org.chordale.io.layer.Layer;
import org.chordale.io.layer.LayerWriter;
import org.chordale.io.layer.ListedLayer;
import org.chordale.io.mesh.CellMesh;
import org.chordale.io.mesh.ObjWriter;
import org.chordale.io.mesh.OffWriter;
import org.chordale.io.mesh.VtuWriter;
import org.chordale.io.picture.DiagramPictureWriter;
import org.chordale.io.picture.LayerPicture;
import org.chordale.io.picture.PictureStyle;
import org.chordale.io.picture.PngRenderer;
import org.chordale.io.picture.Renderer;
import org.chordale.io.picture.SvgRenderer;
import org.chordale.io.sites.Attribute;
import org.chordale.io.table.CsvLayerWriter;
import org.chordale.io.viewer.HtmlWriter;

/**
 * The output formats, each named as its extension. A new one needs a constant, a case in {@link #openCells}, and its
 * place in the predicates that say what it can hold. No method closes its stream.
 */
public enum OutputFormat {
    CSV,
    JSON,
    GEOJSON,
    GPKG,
    SHP,
    WKT,
    SVG,
    PNG,
    HTML,
    VTU,
    OBJ,
    OFF,
    TIF,
    ASC;

    /** The format that a file's extension stands for. */
    public static Optional<OutputFormat> ofFile(String name) {
        String lower = name.toLowerCase(Locale.ROOT).replaceFirst("\\.tiff$", ".tif");
        return Arrays.stream(values())
                .filter(format -> lower.endsWith("." + format))
                .findFirst();
    }

    /** Whether it can hold cells of a dimension. */
    public boolean supports(int dimension) {
        return this == CSV || (!isRaster() && dimension == (this == VTU || this == OBJ || this == OFF ? 3 : 2));
    }

    /** Whether it holds a grid of values, and no cells. */
    public boolean isRaster() {
        return this == TIF || this == ASC;
    }

    /** Whether it has all columns of the cell table. */
    public boolean isTable() {
        return this == CSV || this == JSON || this == GEOJSON || this == GPKG || this == SHP;
    }

    /** Whether it can hold any layer of points, lines or polygons. */
    public boolean holdsLayers() {
        return isTable() || this == WKT || isPicture();
    }

    public boolean supportsSeveralOrders() {
        return isTable() || this == HTML;
    }

    public boolean isPicture() {
        return this == SVG || this == PNG;
    }

    /** The renderer of a picture format. */
    public Renderer renderer(OutputStream out) {
        return this == SVG ? new SvgRenderer(out) : new PngRenderer(out);
    }

    /** Starts a file of cells. */
    public LayerWriter<? super CellTable> openCells(OutputStream out, CompanionFiles companions, PictureStyle style) {
        return switch (this) {
            case SVG, PNG -> new DiagramPictureWriter(renderer(out), style);
            case HTML -> new HtmlWriter(out);
            case VTU, OBJ, OFF -> (CellTable table) -> write(CellMesh.allOf(table), table.attributes(), out);
            default -> openTable(out, companions);
        };
    }

    /** Starts a file of another layer, in a format that {@linkplain #holdsLayers holds layers}. */
    public LayerWriter<? super ListedLayer> openLayer(OutputStream out, CompanionFiles companions, PictureStyle style) {
        LayerWriter<ListedLayer> picture = layer -> new LayerPicture(layer, style, renderer(out)).draw();
        return isPicture() ? picture : openTable(out, companions);
    }

    /** For a layer, JSON means GeoJSON. */
    private LayerWriter<Layer> openTable(OutputStream out, CompanionFiles companions) {
        return switch (this) {
            case CSV -> new CsvLayerWriter(out);
            case JSON, GEOJSON -> new GeoJsonWriter(out);
            case GPKG -> new GeoPackageWriter(out);
            case SHP -> new ShapefileWriter(out, companions);
            case WKT -> layer -> WktLayerWriter.write(layer, out);
            default -> throw new IllegalStateException(this + " holds no table");
        };
    }

    /** Writes meshes, in one of the 3D formats. */
    public void write(List<CellMesh> meshes, List<Attribute> attributes, OutputStream out) throws IOException {
        Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16);
        switch (this) {
            case VTU -> VtuWriter.write(meshes, attributes, text);
            case OBJ -> ObjWriter.write(meshes, text);
            case OFF -> OffWriter.write(meshes, text);
            default -> throw new IllegalStateException(this + " holds no solids");
        }
        text.flush();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
