package org.chordale.io.picture;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chordale.Box;
import org.chordale.Space;

/**
 * Maps a box to a picture whose longer side has {@link #SIZE} units, with y downwards.
 *
 * @param aspect the length of a unit of x relative to one of y
 * @param wraps whether x is a longitude
 */
record Viewport(Box box, double aspect, boolean wraps) {
    static final double SIZE = 1000;

    static Viewport flat(Box box) {
        return new Viewport(box, 1, false);
    }

    static Viewport of(Box box, Space space) {
        return space == Space.SPHERE ? equirectangular(box) : flat(box);
    }

    /** An equirectangular map, which is true to scale along its middle parallel. */
    private static Viewport equirectangular(Box box) {
        boolean allAround = box.max(0) - box.min(0) >= 360;
        return allAround
                ? new Viewport(Box.of(-180, box.min(1), 180, box.max(1)), 1, true)
                : new Viewport(box, Math.cos(Math.toRadians(box.min(1) / 2 + box.max(1) / 2)), true);
    }

    /** The multiple of 360 degrees that brings a longitude nearest to the middle of the picture. */
    private double wrapOffset(double x) {
        return wraps ? 360 * Math.rint((box.min(0) / 2 + box.max(0) / 2 - x) / 360) : 0;
    }

    /** Maps a shell and its holes to the picture. All are wrapped by the same multiple of 360 degrees. */
    List<double[]> polygon(List<double[]> rings) {
        double[] outer = rings.get(0);
        double offset = wraps
                ? wrapOffset(IntStream.range(0, outer.length / 2)
                        .mapToDouble(i -> outer[2 * i])
                        .average()
                        .orElseThrow())
                : 0;
        return rings.stream().map(ring -> moved(ring, offset)).toList();
    }

    /** Points, as x and y in turn. */
    double[] ring(double[] ring) {
        return polygon(List.of(ring)).get(0);
    }

    private double[] moved(double[] ring, double offset) {

        double[] points = new double[ring.length];
        Arrays.setAll(points, i -> i % 2 == 0 ? x(ring[i] + offset) : y(ring[i]));
        return points;
    }

    double x(double x) {
        return between(box.min(0), x) * aspect;
    }

    /** The same as {@link #x}, but a longitude is first moved by whole turns to lie nearest to the middle. */
    double wrappedX(double x) {
        return x(x + wrapOffset(x));
    }

    double y(double y) {
        return between(y, box.max(1));
    }

    double length(double length) {
        return between(0, length);
    }

    double width() {
        return Math.max(1, x(box.max(0)));
    }

    double height() {
        return Math.max(1, y(box.min(1)));
    }

    /** Whether a disc, in the picture's units, may reach into the picture. */
    boolean shows(double x, double y, double radius) {
        return x >= -radius && y >= -radius && x <= width() + radius && y <= height() + radius;
    }

    /** Scales a difference to the picture's units. If the box's extent overflows, all values are halved first. */
    private double between(double from, double to) {
        double factor = Double.isFinite(longerSide(1)) ? 1 : 0.5;
        return (to * factor - from * factor) / longerSide(factor) * SIZE;
    }

    private double longerSide(double factor) {
        return Math.max(
                (box.max(0) * factor - box.min(0) * factor) * aspect, box.max(1) * factor - box.min(1) * factor);
    }

    /** The rings of some polygons, each an outer ring and its holes. */
    List<double[]> polygons(List<List<double[]>> parts) {
        List<double[]> rings =
                parts.stream().flatMap(part -> polygon(part).stream()).toList();
        return wraps && parts.size() == 2 && rings.size() == 2 ? joinAtAntimeridian(rings) : rings;
    }

    /** Joins the two parts of a cell, if the antimeridian has cut it inside the picture. */
    private static List<double[]> joinAtAntimeridian(List<double[]> parts) {
        double[] a = parts.get(0);
        double[] b = parts.get(1);
        for (int i = 0; i < a.length; i += 2) {
            for (int j = 0; j < b.length; j += 2) {
                int afterI = (i + 2) % a.length;
                int afterJ = (j + 2) % b.length;
                if (looksSame(a, i, b, afterJ) && looksSame(a, afterI, b, j)) {
                    double[] ring = new double[a.length + b.length];
                    Arrays.setAll(
                            ring,
                            at -> at < a.length ? a[(afterI + at) % a.length] : b[(afterJ + at - a.length) % b.length]);
                    return List.of(ring);
                }
            }
        }
        return parts;
    }

    /** The two sides of the map may round a point on the antimeridian differently. */
    private static boolean looksSame(double[] a, int i, double[] b, int j) {
        return Math.abs(a[i] - b[j]) + Math.abs(a[i + 1] - b[j + 1]) < 1e-6;
    }
}
