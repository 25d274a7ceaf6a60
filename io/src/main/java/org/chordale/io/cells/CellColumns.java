package org.chordale.io.cells;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.io.crs.Crs;
import org.chordale.io.layer.DegreeOutput;
import org.chordale.io.layer.LayerColumn;
import org.chordale.io.sites.Attribute;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.text.Labels;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a cell table, which are the same for all its frames and orders.
 *
 * @param hasOrder whether the table is of a range of orders
 * @param hasFrame whether it is of several frames
 * @param hasFaces whether it has the columns on the faces of cells
 * @param extras which further columns follow the computed ones
 * @param hasWkt whether CSV ends with the geometry
 * @param closing the columns after all others
 * @param degrees null if the cells are written as they were computed
 */
public record CellColumns(
        boolean hasOrder,
        boolean hasFrame,
        boolean hasFaces,
        Extras extras,
        boolean hasIds,
        boolean hasWkt,
        List<ClosingColumn> closing,
        @Nullable DegreeOutput degrees) {

    /** The columns of one diagram of order 1, with none of the optional ones. */
    public static final CellColumns PLAIN =
            new CellColumns(false, false, false, Extras.OF_SITES, false, false, List.of(), null);

    /** What follows the computed columns: the sites' attributes, or the swaps and proof of a cell built alone. */
    public enum Extras {
        NONE,
        OF_SITES,
        OF_DISSOLVED_SITES,
        OF_LONE_CELL
    }

    public boolean isDissolved() {
        return extras == Extras.OF_DISSOLVED_SITES;
    }

    public boolean isLone() {
        return extras == Extras.OF_LONE_CELL;
    }

    /** The computed columns that come before the attributes. */
    List<LayerColumn> leading(Sites sites) {
        List<LayerColumn> columns = Stream.of(hasOrder ? "order" : "", hasFrame ? "frame" : "", "cell")
                .filter(name -> !name.isEmpty())
                .map(LayerColumn::integer)
                .collect(Collectors.toCollection(ArrayList::new));
        columns.add(LayerColumn.text("sites"));
        columns.addAll(measures(sites, ""));
        columns.add(LayerColumn.text("neighbors"));
        if (hasIds) {
            columns.add(LayerColumn.text("ids"));
        }
        if (sites.space() == Space.TWO_SIDED) {
            columns.add(LayerColumn.text("lies_on"));
            columns.addAll(measures(sites, "back_"));
        }
        if (hasFaces) {
            columns.add(LayerColumn.real("surface"));
            columns.addAll(List.of(LayerColumn.text("face_areas"), LayerColumn.text("face_neighbors")));
            columns.add(sites.dimension() == 2 ? LayerColumn.integer("sides") : LayerColumn.text("voronoi_index"));
        }
        return columns;
    }

    /** The names of the coordinates in the output. */
    List<String> axes(Sites sites) {
        return degrees != null ? Labels.DEGREES : Labels.axes(sites);
    }

    /** The coordinate system of the output. */
    Optional<Crs> crs(SiteTable source) {
        return Optional.ofNullable(degrees != null ? degrees.crs() : source.crs());
    }

    /** The measure, and each coordinate of the centroid. */
    private List<LayerColumn> measures(Sites sites, String prefix) {
        return Stream.concat(Stream.of("measure"), axes(sites).stream().map(axis -> "centroid_" + axis))
                .map(name -> LayerColumn.real(prefix + name))
                .toList();
    }

    /** The attributes that the table lists. A name that is taken, in any letter case, gets the prefix site_. */
    List<Attribute> listedAttributes(Sites sites, List<Attribute> given, Consumer<String> notes) {
        return Attribute.withUniqueNames(
                extras != Extras.NONE ? given : List.of(),
                Stream.concat(
                                leading(sites).stream().map(LayerColumn::name),
                                Stream.of("wkt").filter(name -> hasWkt))
                        .toList(),
                "site_",
                notes);
    }

    /**
     * The closing and the added columns. One whose name an attribute has, in any letter case, gets the prefix cell_.
     */
    List<LayerColumn> closingColumns(List<Attribute> attributes, MapAdditions additions, Consumer<String> notes) {
        List<LayerColumn> columns = new ArrayList<>();
        List<String> taken = attributes.stream().map(Attribute::name).collect(Collectors.toCollection(ArrayList::new));
        for (LayerColumn column : Stream.concat(
                        closing.stream().map(ClosingColumn::column),
                        additions.columns().stream().map(MapAdditions.AddedColumn::column))
                .toList()) {
            String name = column.name();
            while (taken.stream().anyMatch(name::equalsIgnoreCase)) {
                name = "cell_" + name;
            }
            if (!name.equals(column.name())) {
                notes.accept("the input has a column " + column.name() + ", so the computed one is named " + name);
            }
            taken.add(name);
            columns.add(new LayerColumn(name, column.declared(), column.attribute()));
        }
        return columns;
    }
}
