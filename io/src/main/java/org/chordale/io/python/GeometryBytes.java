package org.chordale.io.python;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.chordale.SiteShape;
import org.chordale.Sites;
import org.chordale.geo.Jts;
import org.chordale.geo.Outlines;
import org.chordale.geo.Regions;
import org.chordale.geo.internal.JtsPolygons;
import org.chordale.internal.support.Workers;
import org.chordale.skeleton.Skeleton;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.io.WKBWriter;

/**
 * Geometries as well-known binary, one after another.
 *
 * @param offsets where each starts, and then the number of all bytes
 */
public record GeometryBytes(byte[] bytes, int[] offsets) {
    public static GeometryBytes of(Regions regions) {
        return of(
                regions.regionCount(),
                regions.tiling().diagram().threads(),
                index -> new WKBWriter().write(regions.region(index).geometry(JtsPolygons.FACTORY)));
    }

    private static GeometryBytes of(int count, int threads, IntFunction<byte[]> binaryOf) {
        List<byte[]> all = new Workers(threads).map(count, binaryOf);
        int[] offsets = new int[count + 1];
        for (int i = 0; i < count; i++) {
            if (all.get(i).length > Integer.MAX_VALUE - 8 - offsets[i]) {
                throw new OutOfMemoryError("the geometries take more than 2 GiB");
            }
            offsets[i + 1] = offsets[i] + all.get(i).length;
        }
        ByteBuffer bytes = ByteBuffer.allocate(offsets[count]);
        all.forEach(bytes::put);
        return new GeometryBytes(bytes.array(), offsets);
    }

    /** A geometry without bytes is missing, and counts as empty. */
    private Geometry get(int row) {
        if (offsets[row] == offsets[row + 1]) {
            return JtsPolygons.FACTORY.createPoint();
        }
        try {
            return new WKBReader(JtsPolygons.FACTORY).read(Arrays.copyOfRange(bytes, offsets[row], offsets[row + 1]));
        } catch (ParseException e) {
            throw new IllegalArgumentException("its geometry cannot be read: " + e.getMessage(), e);
        }
    }

    private <T> List<T> map(Function<Geometry, T> work) {
        List<T> results = new ArrayList<>();
        for (int row = 0; row + 1 < offsets.length; row++) {
            results.add(inRow(row, work));
        }
        return results;
    }

    private <T> T inRow(int row, Function<Geometry, T> work) {
        try {
            return work.apply(get(row));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("row " + row + " (from 0): " + e.getMessage(), e);
        }
    }

    /** A site for each geometry. If all are single points, so are the sites, whose heights are ignored. */
    public Sites sites(boolean onSphere) {
        List<SiteShape> shapes = map(Jts::shape);
        if (!shapes.stream()
                .allMatch(shape -> shape.lonePoints().length == 2
                        && shape.lines().isEmpty()
                        && shape.polygons().isEmpty())) {
            if (onSphere) {
                throw new IllegalArgumentException(
                        "lines and polygons need a projection; use to_crs, as with estimate_utm_crs(), or give sphere=False to take degrees as flat");
            }
            return Sites.ofShapes(shapes);
        }
        double[] points = Sites.ofShapes(shapes).coordinates();
        return onSphere ? Sites.onSphere(points) : Sites.of(2, points);
    }

    /** All that the polygons cover, repaired. */
    public Geometry outline(boolean onSphere) {
        Geometry all = JtsPolygons.FACTORY.buildGeometry(map(geometry -> geometry));
        if (!Arrays.stream(all.getCoordinates()).allMatch(Coordinate::isValid)) {
            throw new IllegalArgumentException("a coordinate of the outline is not finite");
        }
        if (onSphere && !all.isEmpty() && !new Envelope(-360, 360, -90, 90).covers(all.getEnvelopeInternal())) {
            throw new IllegalArgumentException("the sites are on the sphere, but the outline is not in degrees");
        }
        Geometry outline = onSphere ? Outlines.onSphere(all) : Outlines.repaired(all);
        if (outline.isEmpty()) {
            throw new IllegalArgumentException("the outline has no area");
        }
        return outline;
    }

    /** The pruned medial axis of each geometry, with its radius as z. A tolerance of NaN stands for the default. */
    public GeometryBytes skeletons(double prune, double tolerance, int threads) {
        return of(
                offsets.length - 1,
                threads,
                row -> inRow(row, geometry -> {
                    SiteShape shape = Jts.shape(geometry);
                    Skeleton axis = Double.isNaN(tolerance) ? Skeleton.of(shape) : Skeleton.of(shape, tolerance);
                    return new WKBWriter(3).write(Jts.lines(axis.pruned(prune), JtsPolygons.FACTORY));
                }));
    }
}
