package org.chordale.io.write;

import java.util.stream.IntStream;
import org.chordale.Diagram;

/** The size of a whole diagram, as one line of JSON. */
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
}
