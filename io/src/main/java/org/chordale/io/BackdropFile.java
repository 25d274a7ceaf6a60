package org.chordale.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import org.chordale.io.crs.Crs;
import org.chordale.io.gis.FeatureLayer;
import org.chordale.io.gis.GisFeature;
import org.chordale.io.sites.ReadOptions;
import org.chordale.io.text.InputException;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.LinearComponentExtracter;

/**
 * The lines of a layer and the rings of its polygons, to be drawn behind a result.
 *
 * @param lines each as x and y in turn
 */
public record BackdropFile(List<double[]> lines, @Nullable Crs crs) {
    /** An edge whose middle lands farther from that of its image, by this share of its length, jumps across the map. */
    private static final double MOST_BEND = 0.3;

    public static BackdropFile read(String file, InputStream source, ReadOptions options) throws IOException {
        FeatureLayer layer = PolygonFile.layer(file, source, options, "lines or polygons");
        List<double[]> lines = new ArrayList<>();
        for (GisFeature feature : layer.features()) {
            if (feature.fault() != null) {
                throw new InputException(file + ", " + layer.unit() + " " + feature.number() + ": " + feature.fault());
            }
            for (Object line : LinearComponentExtracter.getLines(feature.geometry())) {
                lines.add(Arrays.stream(((Geometry) line).getCoordinates())
                        .flatMapToDouble(point -> DoubleStream.of(point.x, point.y))
                        .toArray());
            }
        }
        if (lines.stream().allMatch(line -> line.length == 0)) {
            throw new InputException(file + ": a backdrop needs lines or polygons, but there are only points");
        }
        return new BackdropFile(lines, layer.effectiveCrs());
    }

    /**
     * The lines under a map, which gives null for a point without a place. They break off there, and at the map's cuts.
     */
    public List<double[]> movedBy(BiFunction<Double, Double, double @Nullable []> map) {
        List<double[]> moved = new ArrayList<>();
        for (double[] line : lines) {
            double[] images = new double[line.length];
            int start = 0;
            for (int at = 0; at <= line.length; at += 2) {
                double[] image = at < line.length ? map.apply(line[at], line[at + 1]) : null;
                if (image != null) {
                    System.arraycopy(image, 0, images, at, 2);
                }
                if (image == null || (at > start && jumps(line, images, at, map))) {
                    if (at - start > 2) {
                        moved.add(Arrays.copyOfRange(images, start, at));
                    }
                    start = image == null ? at + 2 : at;
                }
            }
        }
        return moved;
    }

    private static boolean jumps(
            double[] line, double[] images, int at, BiFunction<Double, Double, double @Nullable []> map) {
        double[] middle = map.apply(line[at - 2] / 2 + line[at] / 2, line[at - 1] / 2 + line[at + 1] / 2);
        return middle == null
                || Math.hypot(
                                middle[0] - (images[at - 2] / 2 + images[at] / 2),
                                middle[1] - (images[at - 1] / 2 + images[at + 1] / 2))
                        > MOST_BEND * Math.hypot(images[at] - images[at - 2], images[at + 1] - images[at - 1]);
    }
}
