package org.chordale.io.layer;

import java.util.List;
import java.util.Objects;
import org.chordale.Box;
import org.chordale.geo.internal.JtsPolygons;
import org.chordale.io.crs.Crs;
import org.chordale.io.crs.PolygonTransform;
import org.jspecify.annotations.Nullable;

/** Takes points, lines and polygons from the system of the computation to that of the output. It is thread-safe. */
public final class OutputCoordinates {
    /** For results that are written as they are computed. */
    public static final OutputCoordinates SAME = new OutputCoordinates(null, 0);

    /** Before conversion back to degrees, edges are split into steps of at most this share of the box's width. */
    private static final double LONGEST_SIDE = 1.0 / 64;

    @SuppressWarnings("ThreadLocalUsage") // Each instance has a coordinate system of its own.
    private final @Nullable ThreadLocal<PolygonTransform> toDegrees;

    private final double longestStep;

    private OutputCoordinates(@Nullable ThreadLocal<PolygonTransform> toDegrees, double longestStep) {
        this.toDegrees = toDegrees;
        this.longestStep = longestStep;
    }

    /** For results in a box of the working system. They are converted only if {@code degrees} is not null. */
    public static OutputCoordinates from(@Nullable Crs working, @Nullable DegreeOutput degrees, Box box) {
        return degrees == null
                ? SAME
                : new OutputCoordinates(
                        ThreadLocal.withInitial(() -> new PolygonTransform(
                                Objects.requireNonNull(working), degrees.crs(), degrees.tolerance())),
                        LONGEST_SIDE * (box.max(0) - box.min(0)));
    }

    public double[] of(double[] point) {
        return toDegrees == null ? point : toDegrees.get().apply(point[0], point[1]);
    }

    /** Converts the {@link LayerRow#parts} of a row. */
    public List<List<double[]>> of(ShapeType shape, List<List<double[]>> parts) {
        if (toDegrees == null || parts.isEmpty()) {
            return parts;
        }
        PolygonTransform transform = toDegrees.get();
        return switch (shape) {
            case POINT -> List.of(List.of(of(parts.get(0).get(0))));
            case LINE ->
                parts.stream()
                        .flatMap(line -> transform.applyToLine(line.get(0), longestStep).stream())
                        .map(line -> List.of(line))
                        .toList();
            case LINE_WITH_Z ->
                parts.stream()
                        .map(line -> List.of(pointByPoint(line.get(0)), line.get(1)))
                        .toList();
            case POLYGON ->
                JtsPolygons.ringsOf(transform.apply(JtsPolygons.ofParts(parts, JtsPolygons.FACTORY), longestStep));
        };
    }

    /** Each point keeps its z, so none is added. Across the antimeridian, the longitudes run on past 180. */
    private double[] pointByPoint(double[] line) {
        double[] degrees = new double[line.length];
        for (int at = 0; at < line.length; at += 2) {
            System.arraycopy(of(new double[] {line[at], line[at + 1]}), 0, degrees, at, 2);
            degrees[at] += at == 0 ? 0 : 360 * Math.rint((degrees[at - 2] - degrees[at]) / 360);
        }
        return degrees;
    }
}
