package org.chordale.io.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chordale.Box;
import org.chordale.Diagram;
import org.chordale.Hull;
import org.chordale.Mosaic;
import org.chordale.balls.Balls;
import org.chordale.io.sites.RowNumbers;
import org.chordale.io.text.Decimals;
import org.chordale.subset.Cluster;
import org.chordale.subset.Hyperplane;

/** Formats the results that are JSON: summaries, clusters, k-sets and the measures of balls. */
public final class JsonResults {
    private JsonResults() {}

    public static String of(Cluster cluster, RowNumbers rows) {
        return "{\"sites\": " + Arrays.toString(rows.of(cluster.sites())) + ", \"value\": "
                + finiteOrNull(cluster.value()) + "}\n";
    }

    public static String of(Balls balls) {
        return "{\"measure\": " + finiteOrNull(balls.measure()) + ", \"boundary\": "
                + finiteOrNull(balls.boundaryMeasure()) + "}\n";
    }

    /** Adds the measure of a periodic box, and the share of it that the balls leave free. */
    public static String of(Balls balls, Box box) {
        String line = with(of(balls), "box", finiteOrNull(box.measure()));
        return with(line, "porosity", finiteOrNull(Math.max(0, 1 - balls.measure() / box.measure())));
    }

    /** A line of JSON with one more member, whose value is JSON already. */
    public static String with(String line, String key, String value) {
        return line.substring(0, line.lastIndexOf('}')) + ", \"" + key + "\": " + value + "}\n";
    }

    public static String quoted(String text) {
        StringBuilder quoted = new StringBuilder().append('"');
        for (char letter : JsonStringEncoder.getInstance().quoteAsString(text)) {
            // An unpaired surrogate cannot be encoded in UTF-8, so all surrogates are escaped.
            if (Character.isSurrogate(letter)) {
                quoted.append("\\u").append(Integer.toHexString(letter));
            } else {
                quoted.append(letter);
            }
        }
        return quoted.append('"').toString();
    }

    /** An object with a count for each key. */
    public static String histogram(List<Map.Entry<String, Long>> counts) {
        return counts.stream()
                .map(entry -> quoted(entry.getKey()) + ": " + entry.getValue())
                .collect(Collectors.joining(", ", "{", "}"));
    }

    /** If rounding to doubles would spoil the separation, the plane is written in exact integers. */
    public static String of(Optional<Hyperplane> separator) {
        if (separator.isEmpty()) {
            return "{\"separable\": false}\n";
        }
        Hyperplane plane = separator.orElseThrow();
        List<String> numbers = plane.survivesRounding()
                ? DoubleStream.concat(Arrays.stream(plane.normal()), DoubleStream.of(plane.offset()))
                        .mapToObj(Decimals::of)
                        .toList()
                : Arrays.stream(plane.equation()).map(BigInteger::toString).toList();
        int last = numbers.size() - 1;
        return "{\"separable\": true, \"normal\": " + numbers.subList(0, last) + ", \"offset\": " + numbers.get(last)
                + "}\n";
    }

    /** Writes all k-sets, one on each line. */
    public static void write(int k, List<int[]> sets, OutputStream stream) throws IOException {
        Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8), 1 << 16);
        out.write("{\"k\": " + k + ", \"count\": " + sets.size() + ", \"sets\": [");
        for (int i = 0; i < sets.size(); i++) {
            out.write((i == 0 ? "\n" : ",\n") + Arrays.toString(sets.get(i)));
        }
        out.write("\n]}\n");
        out.flush();
    }

    /** The numbers of faces of each dimension, and of unbounded cells. */
    public static String of(Diagram diagram) {
        return counts(diagram, j -> j) + ", \"unbounded\": " + diagram.unboundedCellCount() + "}\n";
    }

    /** By duality, the mosaic has a face of dimension j for each face of the diagram of dimension d - j. */
    public static String of(Mosaic mosaic) {
        return counts(mosaic.diagram(), j -> mosaic.diagram().dimension() - j) + "}\n";
    }

    private static String counts(Diagram diagram, IntUnaryOperator faceDimension) {
        return "{\"sites\": " + diagram.sites().size() + ", \"dimension\": " + diagram.dimension() + ", \"order\": "
                + diagram.order() + ", \"faces\": "
                + IntStream.rangeClosed(0, diagram.dimension())
                        .map(faceDimension)
                        .mapToObj(diagram::faceCount)
                        .toList();
    }

    public static String of(Hull hull) {
        return "{\"sites\": " + hull.sites().size()
                + ", \"dimension\": " + hull.dimension()
                + ", \"vertices\": " + hull.vertices().length
                + ", \"facets\": " + hull.facetCount()
                + ", \"measure\": " + finiteOrNull(hull.measure())
                + ", \"boundary\": "
                + finiteOrNull(IntStream.range(0, hull.facetCount())
                        .mapToDouble(hull::facetMeasure)
                        .sum())
                + "}\n";
    }

    private static String finiteOrNull(double value) {
        return Double.isFinite(value) ? Decimals.of(value) : "null";
    }
}
