package org.chordale.io.gis;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.chordale.geo.internal.JtsPolygons;
import org.chordale.io.crs.Crs;
import org.chordale.io.layer.CompanionFiles;
import org.chordale.io.layer.Layer;
import org.chordale.io.layer.LayerRow;
import org.chordale.io.layer.LayerWriter;
import org.chordale.io.layer.ShapeType;
import org.chordale.io.text.InputException;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** A layer as an Esri shapefile, with its .shx, .dbf, .cpg and .prj files. */
public final class ShapefileWriter implements LayerWriter<Layer> {
    /** The files that are written with a shapefile. */
    public static final List<String> COMPANIONS = List.of("shx", "dbf", "cpg", "prj");

    /** Other programs keep a spatial index or a coordinate system in these, which would not fit the new shapes. */
    private static final List<String> STALE = List.of("qix", "sbn", "sbx", "qpj", "idm", "ind");

    /** Offsets are signed numbers of four bytes in most programs. */
    static final long MAX_BYTES = Integer.MAX_VALUE;

    private static final int VERSION = 1000;

    private record EncodedShape(byte[] content, Envelope bounds, DoubleSummaryStatistics heights, byte[] fields) {}

    /** What is made when the first layer comes. */
    private record OpenShapefile(Layer first, DbfWriter table, Spool shapes, Spool index) {}

    private final OutputStream out;
    private final CompanionFiles companions;
    private final Envelope bounds = new Envelope();
    private final DoubleSummaryStatistics heights = new DoubleSummaryStatistics();
    private @Nullable OpenShapefile open;
    private long size = ShapefileReader.HEADER;
    private int count;

    public ShapefileWriter(OutputStream out, CompanionFiles companions) {
        this.out = out;
        this.companions = companions;
    }

    @Override
    public void write(Layer layer) throws IOException {
        OpenShapefile file = open != null
                ? open
                : new OpenShapefile(layer, new DbfWriter(layer.schema(), layer.listener()), new Spool(), new Spool());
        open = file;
        layer.forRows(
                rows -> rows.stream().map(row -> encode(layer, row, file.table)).toList(), (shapes, done) -> {
                    for (EncodedShape shape : shapes) {
                        append(shape, file);
                    }
                });
    }

    private void append(EncodedShape shape, OpenShapefile file) throws IOException {
        int words = shape.content.length / 2;
        file.index.out().write(pair((int) (size / 2), words));
        file.shapes.out().write(pair(++count, words));
        file.shapes.out().write(shape.content);
        file.table.add(shape.fields);
        bounds.expandToInclude(shape.bounds);
        heights.combine(shape.heights);
        size += ShapefileReader.RECORD_HEADER + shape.content.length;
        if (size > MAX_BYTES) {
            throw tooLarge();
        }
    }

    static InputException tooLarge() {
        return new InputException(
                "the files of a shapefile hold at most 2 GB each; write a GeoPackage, as in -o cells.gpkg");
    }

    private static byte[] pair(int first, int second) {
        return ByteBuffer.allocate(8).putInt(first).putInt(second).array();
    }

    private static int code(ShapeType shape) {
        return switch (shape) {
            case POINT -> 1;
            case LINE -> 3;
            case POLYGON -> 5;
            case LINE_WITH_Z -> 13;
        };
    }

    private static EncodedShape encode(Layer layer, LayerRow row, DbfWriter table) {
        List<List<double[]>> parts = layer.partsOf(row);
        Envelope box = JtsPolygons.boundsOf(parts);
        ShapeType shape = layer.schema().shape();
        boolean hasZ = shape == ShapeType.LINE_WITH_Z;
        double[] z = hasZ
                ? parts.stream()
                        .flatMapToDouble(part -> Arrays.stream(part.get(1)))
                        .toArray()
                : new double[0];
        // A shape of the type 0 is null.
        byte[] content = parts.isEmpty()
                ? new byte[4]
                : shape == ShapeType.POINT
                        ? content(shape, new byte[20])
                                .putDouble(box.getMinX())
                                .putDouble(box.getMinY())
                                .array()
                        : paths(
                                shape,
                                parts.stream()
                                        .flatMap(part -> part.stream().limit(hasZ ? 1 : part.size()))
                                        .toList(),
                                z,
                                box);
        return new EncodedShape(content, box, Arrays.stream(z).summaryStatistics(), table.encode(row.values()));
    }

    private static ByteBuffer content(ShapeType shape, byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(code(shape));
    }

    /**
     * Rings repeat their first point, and run the other way: the outer ones clockwise. Any z follow, after their range.
     */
    private static byte[] paths(ShapeType shape, List<double[]> paths, double[] z, Envelope box) {
        int closing = shape == ShapeType.POLYGON ? 1 : 0;
        int points = paths.stream().mapToInt(path -> path.length / 2 + closing).sum();
        byte[] bytes = new byte[44 + 4 * paths.size() + 16 * points + (z.length == 0 ? 0 : 16 + 8 * z.length)];
        ByteBuffer content = putBounds(content(shape, bytes), box);
        content.putInt(paths.size()).putInt(points);
        int start = 0;
        for (double[] path : paths) {
            content.putInt(start);
            start += path.length / 2 + closing;
        }
        for (double[] path : paths) {
            for (int i = 0; i < path.length + 2 * closing; i += 2) {
                int at = closing == 0 ? i : (path.length - i) % path.length;
                content.putDouble(path[at]).putDouble(path[at + 1]);
            }
        }
        putRange(content, Arrays.stream(z).summaryStatistics());
        Arrays.stream(z).forEach(content::putDouble);
        return bytes;
    }

    private static ByteBuffer putRange(ByteBuffer bytes, DoubleSummaryStatistics range) {
        return range.getCount() == 0 ? bytes : bytes.putDouble(range.getMin()).putDouble(range.getMax());
    }

    private static ByteBuffer putBounds(ByteBuffer bytes, Envelope box) {
        return bytes.putDouble(box.getMinX())
                .putDouble(box.getMinY())
                .putDouble(box.getMaxX())
                .putDouble(box.getMaxY());
    }

    @Override
    public void finish() throws IOException {
        OpenShapefile file = Objects.requireNonNull(open);
        ShapeType shape = file.first.schema().shape();
        copy(header(shape, size), file.shapes, out);
        copy(
                header(shape, ShapefileReader.HEADER + (long) ShapefileReader.RECORD_HEADER * count),
                file.index,
                companions.create("shx"));
        file.table.writeTo(companions.create("dbf"));
        companions.create("cpg").write("UTF-8".getBytes(UTF_8));
        writeSystem(file.first);
        STALE.forEach(companions::remove);
    }

    private void writeSystem(Layer layer) throws IOException {
        Optional<Crs> crs = layer.schema().crs();
        String text = crs.map(Crs::prjText).orElse("");
        if (!text.isEmpty()) {
            companions.create("prj").write(text.getBytes(UTF_8));
            return;
        }
        companions.remove("prj");
        crs.ifPresent(unknown -> layer.listener()
                .note("warning: the shapefile gets no .prj file, since " + unknown
                        + " cannot be written in one; GeoJSON and GeoPackage keep it"));
    }

    private byte[] header(ShapeType shape, long bytes) {
        ByteBuffer header = ByteBuffer.allocate(ShapefileReader.HEADER).putInt(ShapefileReader.MAGIC);
        header.position(24).putInt((int) (bytes / 2));
        header.order(ByteOrder.LITTLE_ENDIAN).putInt(VERSION).putInt(code(shape));
        return (bounds.isNull() ? header : putRange(putBounds(header, bounds), heights)).array();
    }

    private static void copy(byte[] header, Spool records, OutputStream target) throws IOException {
        target.write(header);
        try (InputStream source = records.read()) {
            source.transferTo(target);
        }
    }
}
