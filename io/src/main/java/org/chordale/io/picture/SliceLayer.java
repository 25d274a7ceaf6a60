package org.chordale.io.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.chordale.Sites;
import org.chordale.Slice;
import org.chordale.io.cells.CellTable;
import org.chordale.io.layer.LayerColumn;
import org.chordale.io.layer.LayerRow;
import org.chordale.io.layer.LayerSchema;
import org.chordale.io.layer.LayerView;
import org.chordale.io.layer.ListedLayer;
import org.chordale.io.layer.OutputCoordinates;
import org.chordale.io.layer.RowStyle;
import org.chordale.io.layer.ShapeType;

/** The rows of a cell table in 3D that a plane meets, each with its section as its polygon. */
public final class SliceLayer {
    private SliceLayer() {}

    /** {@code plane} is its equation, for the picture's title. */
    public static ListedLayer of(CellTable cells, Slice slice, String plane) {
        List<LayerColumn> columns = new ArrayList<>(cells.schema().columns());
        String name = "section_area";
        while (cells.schema().names().stream().anyMatch(name::equalsIgnoreCase)) {
            name = "cell_" + name;
        }
        columns.add(LayerColumn.real(name));
        int[] tiles = IntStream.range(0, slice.sectionCount()).map(slice::tile).toArray();
        byte[] colors = CellColoring.of(
                tiles.length,
                section -> Arrays.stream(cells.tiling().tile(tiles[section]).neighbors())
                        .map(other -> Arrays.binarySearch(tiles, other))
                        .filter(other -> other >= 0 && other != section)
                        .toArray());
        IntFunction<LayerRow> rows = section -> {
            List<Optional<?>> values = new ArrayList<>(cells.valuesOf(tiles[section]));
            values.add(Optional.of(slice.area(section)));
            return LayerRow.of(values, () -> slice.polygons(section), new RowStyle(colors[section], 1, ""));
        };
        return new ListedLayer(
                LayerSchema.of(
                        "sections", ShapeType.POLYGON, columns, cells.columns().hasWkt(), null),
                tiles.length,
                rows,
                () -> new LayerView(
                        "Section at " + plane + " of the "
                                + DiagramPicture.diagramTitle(cells.tiling().diagram()),
                        slice.bounds(),
                        Sites.of(2)),
                OutputCoordinates.SAME,
                cells.tiling().diagram().threads(),
                cells.listener());
    }
}
