package org.chordale.optimize;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chordale.internal.support.IntList;

/** The polygons that a {@link Recovery} fits, in flat arrays. Those without area are left out. */
final class PolygonSet {
    /** Fourth powers of lengths must stay within the range of doubles. */
    private static final double LARGEST = 1e60;

    final int size;

    /** Each polygon's number in the input. */
    final int[] rows;

    /** Polygon i has the vertices from {@code first[i]} up to {@code first[i + 1]}. */
    final int[] first;

    final double[] x;
    final double[] y;

    /** The next vertex along each vertex's ring, and the polygon that it belongs to. */
    final int[] next;

    final int[] owner;

    /** The centroids and the widths are those of a polygon's part in the {@link CoreBox}, if it reaches far beyond. */
    final double[] centroidX;

    final double[] centroidY;

    /** The square root of each polygon's area, and the median of those. */
    final double[] widths;

    final double medianWidth;

    /** The longer side of each polygon's bounding box. */
    final double[] extents;

    /** Distances up to this are put down to the rounding of doubles. */
    final double resolution;

    PolygonSet(List<? extends List<double[]>> polygons) {
        IntList kept = new IntList();
        double[][] moments = new double[polygons.size()][];
        int vertices = 0;
        for (int row = 0; row < moments.length; row++) {
            List<double[]> rings = polygons.get(row);
            check(rings, row);
            moments[row] = moments(rings);
            if (moments[row][0] > 0) {
                kept.add(row);
                vertices += rings.stream().mapToInt(PolygonSet::vertexCount).sum();
            }
        }
        if (kept.isEmpty()) {
            throw new IllegalArgumentException("there is no polygon with an area");
        }
        rows = kept.toArray();
        size = rows.length;
        CoreBox core = new CoreBox(
                Arrays.stream(rows).<List<double[]>>mapToObj(polygons::get).toList());
        for (int row : rows) {
            double[] inside =
                    core.isFarLarger(polygons.get(row)) ? moments(core.clip(polygons.get(row))) : moments[row];
            moments[row] = core.isSubstantial(inside[0]) ? inside : moments[row];
        }
        widths = Arrays.stream(rows)
                .mapToDouble(row -> Math.sqrt(moments[row][0]))
                .toArray();
        centroidX = Arrays.stream(rows).mapToDouble(row -> moments[row][1]).toArray();
        centroidY = Arrays.stream(rows).mapToDouble(row -> moments[row][2]).toArray();
        extents = Arrays.stream(rows)
                .mapToDouble(row -> CoreBox.extent(polygons.get(row)))
                .toArray();
        medianWidth = Medians.of(widths);
        if (medianWidth < 1 / LARGEST) {
            throw new IllegalArgumentException("the polygons are only about " + medianWidth + " wide; scale them up");
        }
        for (int row = 0; row < moments.length; row++) {
            // Rounding may twist a speck into a figure of eight, but nothing of this size.
            if (moments[row][0] == 0 && moments[row][3] > medianWidth * medianWidth / 20) {
                throw new IllegalArgumentException("polygon " + row + " crosses itself, so that its areas cancel");
            }
        }
        first = new int[size + 1];
        x = new double[vertices];
        y = new double[vertices];
        next = new int[vertices];
        owner = new int[vertices];
        int at = 0;
        for (int polygon = 0; polygon < size; first[++polygon] = at) {
            for (double[] ring : polygons.get(rows[polygon])) {
                int count = vertexCount(ring);
                for (int i = 0; i < count; i++, at++) {
                    x[at] = ring[2 * i];
                    y[at] = ring[2 * i + 1];
                    next[at] = i + 1 < count ? at + 1 : at - i;
                    owner[at] = polygon;
                }
            }
        }
        double magnitude = Medians.of(IntStream.range(0, size)
                .mapToDouble(i -> Math.abs(centroidX[i]) + Math.abs(centroidY[i]))
                .toArray());
        resolution = Math.max(4 * Math.ulp(magnitude), 1e-12 * medianWidth);
    }

    private static void check(List<double[]> rings, int row) {
        for (double[] ring : rings) {
            if (ring.length % 2 != 0) {
                throw new IllegalArgumentException("a ring of polygon " + row + " has " + ring.length
                        + " coordinates, which make no whole points");
            }
            for (double coordinate : ring) {
                if (!(Math.abs(coordinate) <= LARGEST)) {
                    throw new IllegalArgumentException("polygon " + row + " has the coordinate " + coordinate
                            + ", but their size is limited to " + LARGEST);
                }
            }
        }
    }

    /** A last point that repeats the first does not count. */
    private static int vertexCount(double[] ring) {
        int end = ring.length;
        return end > 2 && ring[0] == ring[end - 2] && ring[1] == ring[end - 1] ? end / 2 - 1 : end / 2;
    }

    /**
     * The area, the centroid, and the area without regard to sign. They are summed from the first vertex, so that a far
     * origin costs no digits.
     */
    private static double[] moments(List<double[]> rings) {
        double[] origin =
                rings.stream().filter(ring -> ring.length > 0).findFirst().orElse(new double[2]);
        double twiceArea = 0;
        double unsigned = 0;
        double magnitude = 0;
        double sumX = 0;
        double sumY = 0;
        for (double[] ring : rings) {
            for (int i = 0; i < ring.length; i += 2) {
                int j = (i + 2) % ring.length;
                double ax = ring[i] - origin[0];
                double ay = ring[i + 1] - origin[1];
                double bx = ring[j] - origin[0];
                double by = ring[j + 1] - origin[1];
                double cross = ax * by - ay * bx;
                twiceArea += cross;
                unsigned += Math.abs(cross) / 2;
                magnitude += Math.abs(ax * by) + Math.abs(ay * bx);
                sumX += cross * (ax + bx);
                sumY += cross * (ay + by);
            }
        }
        return Math.abs(twiceArea) <= 1e-12 * magnitude
                ? new double[] {0, 0, 0, unsigned}
                : new double[] {
                    Math.abs(twiceArea) / 2,
                    origin[0] + sumX / (3 * twiceArea),
                    origin[1] + sumY / (3 * twiceArea),
                    unsigned
                };
    }

    /** What rounding may do to a bisector at the farthest vertex, whose power is a difference of large squares. */
    double farResolution() {
        double squared = 0;
        for (int i = 0; i < x.length; i++) {
            squared = Math.max(
                    squared, Math.pow(x[i] - centroidX[owner[i]], 2) + Math.pow(y[i] - centroidY[owner[i]], 2));
        }
        return Math.min(1e-14 * squared / medianWidth, 1e-5 * medianWidth);
    }

    /** The coarsest of the steps 1, 0.1, 0.01 and so on of which all coordinates are multiples, or else 0. */
    double decimalStep() {
        for (double scale = 1; scale * resolution < 1e-2 && scale < 1e22; scale *= 10) {
            double factor = scale;
            if (IntStream.range(0, x.length)
                    .allMatch(i -> isNearlyWhole(x[i] * factor) && isNearlyWhole(y[i] * factor))) {
                return 1 / scale;
            }
        }
        return 0;
    }

    private static boolean isNearlyWhole(double value) {
        return Math.abs(value - Math.rint(value)) <= 2 * Math.ulp(value);
    }
}
