package org.chordale.io.write;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.io.read.Attribute;
import org.chordale.io.read.InputException;

/**
 * The columns of a cell table, which are the same for all its frames and orders.
 *
 * @param numbersOrders whether the table is of a range of orders
 * @param numbersFrames whether it is of several frames
 * @param faceThreshold present for the columns on the faces of 3D cells
 * @param attributes what the further columns are about
 */
public record Columns(
        boolean numbersOrders, boolean numbersFrames, OptionalDouble faceThreshold, Attributes attributes) {
    /** The sites' own columns follow where order 1 is in the table. A cell that was built alone has columns of its own. */
    public enum Attributes {
        NONE,
        OF_SITES,
        OF_LONE_CELL
    }

    boolean isLone() {
        return attributes == Attributes.OF_LONE_CELL;
    }

    /** The names of all but the sites' own columns. */
    List<String> names(Sites sites) {
        List<String> names = new ArrayList<>();
        if (numbersOrders) {
            names.add("order");
        }
        if (numbersFrames) {
            names.add("frame");
        }
        names.addAll(List.of("cell", "sites"));
        names.addAll(measures(sites, ""));
        names.add("neighbors");
        if (sites.space() == Space.TWO_SIDED) {
            names.add("lies_on");
            names.addAll(measures(sites, "back_"));
        }
        if (faceThreshold.isPresent()) {
            names.addAll(List.of("surface", "face_areas", "face_neighbors", "voronoi_index"));
        }
        return names;
    }

    /** The measure, and each coordinate of the centroid. */
    static List<String> measures(Sites sites, String prefix) {
        List<String> axes = sites.space() == Space.SPHERE
                ? List.of("lon", "lat")
                : IntStream.range(0, sites.dimension())
                        .mapToObj(axis -> sites.dimension() <= 3 ? "xyz".substring(axis, axis + 1) : "x" + (axis + 1))
                        .toList();
        return Stream.concat(Stream.of("measure"), axes.stream().map(axis -> "centroid_" + axis))
                .map(name -> prefix + name)
                .toList();
    }

    /** The attributes as the table lists them. One whose name is taken, in any letter case, gets a longer one. */
    List<Attribute> listed(Sites sites, List<Attribute> given, Consumer<String> notes) {
        List<Attribute> listed = new ArrayList<>();
        Set<String> taken = new HashSet<>(names(sites));
        for (Attribute attribute : attributes != Attributes.NONE ? given : List.<Attribute>of()) {
            String name = attribute.name();
            while (!taken.add(name.toLowerCase(Locale.ROOT))) {
                name = "site_" + name;
            }
            if (!name.equals(attribute.name())) {
                notes.accept("the column " + InputException.quote(attribute.name()) + " is kept as "
                        + InputException.quote(name));
            }
            listed.add(new Attribute(name, attribute.values()));
        }
        return listed;
    }
}
