package org.chordale.io.cells;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.io.sites.Attribute;
import org.chordale.io.text.InputException;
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

    /** The names of the computed columns, which come before the attributes. */
    public List<String> names(Sites sites) {
        List<String> names = new ArrayList<>();
        if (hasOrder) {
            names.add("order");
        }
        if (hasFrame) {
            names.add("frame");
        }
        names.addAll(List.of("cell", "sites"));
        names.addAll(measures(sites, ""));
        names.add("neighbors");
        if (hasIds) {
            names.add("ids");
        }
        if (sites.space() == Space.TWO_SIDED) {
            names.add("lies_on");
            names.addAll(measures(sites, "back_"));
        }
        if (hasFaces) {
            names.addAll(List.of("surface", "face_areas", "face_neighbors"));
            names.add(sites.dimension() == 2 ? "sides" : "voronoi_index");
        }
        return names;
    }

    /** The measure, and each coordinate of the centroid. */
    private List<String> measures(Sites sites, String prefix) {
        List<String> axes = sites.space() == Space.SPHERE || degrees != null
                ? List.of("lon", "lat")
                : Labels.axes(sites.dimension());
        return Stream.concat(Stream.of("measure"), axes.stream().map(axis -> "centroid_" + axis))
                .map(name -> prefix + name)
                .toList();
    }

    /** The attributes that the table lists. A name that is taken, in any letter case, gets the prefix site_. */
    List<Attribute> listedAttributes(Sites sites, List<Attribute> given, Consumer<String> notes) {
        return withUniqueNames(
                extras != Extras.NONE ? given : List.of(),
                Stream.concat(names(sites).stream(), Stream.of("wkt").filter(name -> hasWkt))
                        .toList(),
                notes);
    }

    /** The names of the closing columns. One that an attribute has already, in any letter case, gets the prefix cell_. */
    List<String> closingNames(List<Attribute> attributes, Consumer<String> notes) {
        List<String> names = new ArrayList<>();
        for (ClosingColumn column : closing) {
            String name = column.toString();
            while (attributes.stream().map(Attribute::name).anyMatch(name::equalsIgnoreCase)) {
                name = "cell_" + name;
            }
            if (!name.equals(column.toString())) {
                notes.accept("the input has a column " + column + ", so the computed one is named " + name);
            }
            names.add(name);
        }
        return names;
    }

    public static List<Attribute> withUniqueNames(List<Attribute> given, List<String> own, Consumer<String> notes) {
        List<Attribute> listed = new ArrayList<>();
        Set<String> taken = new HashSet<>(own);
        for (Attribute attribute : given) {
            String name = attribute.name();
            while (!taken.add(name.toLowerCase(Locale.ROOT))) {
                name = "site_" + name;
            }
            if (!name.equals(attribute.name())) {
                notes.accept("the column " + InputException.quote(attribute.name()) + " is kept as "
                        + InputException.quote(name));
            }
            listed.add(attribute.renamed(name));
        }
        return listed;
    }
}
