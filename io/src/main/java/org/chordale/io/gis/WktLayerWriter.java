package org.chordale.io.gis;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.io.layer.Layer;
import org.chordale.io.layer.ShapeType;
import org.chordale.io.text.Decimals;

/** Well-known text, with numbers that read back as the same doubles. */
public final class WktLayerWriter {
    private WktLayerWriter() {}

    /** A line for each row of the layer. */
    public static void write(Layer layer, OutputStream out) throws IOException {
        layer.forRows(
                rows -> rows.stream()
                        .map(row -> of(layer.schema().shape(), layer.partsOf(row)) + "\n")
                        .collect(Collectors.joining())
                        .getBytes(UTF_8),
                (bytes, done) -> out.write(bytes));
    }

    public static String of(ShapeType shape, List<List<double[]>> parts) {
        String type = shape.singleName().toUpperCase(Locale.ROOT) + (shape == ShapeType.LINE_WITH_Z ? " Z" : "");
        return parts.isEmpty()
                ? type + " EMPTY"
                : parts.size() == 1
                        ? type + " " + part(shape, parts.get(0))
                        : "MULTI" + type + " " + listed(parts.stream().map(part -> part(shape, part)));
    }

    private static String part(ShapeType shape, List<double[]> part) {
        if (shape == ShapeType.LINE_WITH_Z) {
            return listed(IntStream.range(0, part.get(1).length)
                    .mapToObj(i -> point(part.get(0), i) + " " + Decimals.of(part.get(1)[i])));
        }
        return shape == ShapeType.POLYGON
                ? listed(part.stream().map(ring -> points(ring, ring.length / 2 + 1)))
                : points(part.get(0), part.get(0).length / 2);
    }

    private static String points(double[] points, int count) {
        return listed(IntStream.range(0, count).mapToObj(i -> point(points, i)));
    }

    private static String point(double[] points, int number) {
        return Decimals.of(points[2 * number % points.length]) + " "
                + Decimals.of(points[(2 * number + 1) % points.length]);
    }

    private static String listed(Stream<String> items) {
        return items.collect(Collectors.joining(", ", "(", ")"));
    }
}
