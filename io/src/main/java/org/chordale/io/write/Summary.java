package org.chordale.io.write;

import java.util.Locale;
import java.util.stream.IntStream;
import org.chordale.Diagram;
import org.chordale.Hull;
import org.chordale.Mosaic;
import org.chordale.Sites;
import org.chordale.Space;

/** The size of a whole diagram, mosaic or hull, as one line of JSON. */
public final class Summary {
    private Summary() {}

    public static String of(Diagram diagram) {
        return "{\"sites\": " + diagram.sites().size()
                + ", \"dimension\": " + diagram.dimension()
                + ", \"order\": " + diagram.order()
                + ", \"faces\": "
                + IntStream.rangeClosed(0, diagram.dimension())
                        .mapToObj(diagram::faceCount)
                        .toList()
                + ", \"unbounded\": " + diagram.unboundedCellCount()
                + "}\n";
    }

    /** The mosaic's faces are the diagram's, in reverse. */
    public static String of(Mosaic mosaic) {
        Diagram diagram = mosaic.diagram();
        return "{\"sites\": " + diagram.sites().size()
                + ", \"dimension\": " + diagram.dimension()
                + ", \"order\": " + diagram.order()
                + ", \"faces\": "
                + IntStream.rangeClosed(0, diagram.dimension())
                        .mapToObj(j -> diagram.faceCount(diagram.dimension() - j))
                        .toList()
                + "}\n";
    }

    public static String of(Hull hull) {
        return "{\"sites\": " + hull.sites().size()
                + ", \"dimension\": " + hull.dimension()
                + ", \"vertices\": " + hull.vertices().length
                + ", \"facets\": " + hull.facetCount()
                + ", \"measure\": " + finite(hull.measure())
                + ", \"boundary\": "
                + finite(IntStream.range(0, hull.facetCount())
                        .mapToDouble(hull::facetMeasure)
                        .sum())
                + "}\n";
    }

    public static String count(Sites sites) {
        return sites.size() + (sites.size() == 1 ? " site" : " sites");
    }

    /** A space as the command line spells it. */
    public static String name(Space space) {
        return space.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static String finite(double value) {
        return Double.isFinite(value) ? Decimals.of(value) : "null";
    }
}
