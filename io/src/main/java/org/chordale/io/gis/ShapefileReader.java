package org.chordale.io.gis;

import static org.chordale.geo.internal.JtsPolygons.FACTORY;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chordale.geo.internal.JtsPolygons;
import org.chordale.io.crs.Crs;
import org.chordale.io.gis.GisFeature.InvalidGeometryException;
import org.chordale.io.sites.ReadOptions;
import org.chordale.io.text.DecodingReader;
import org.chordale.io.text.InputException;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/** Reads an Esri shapefile with its .shx, .dbf, .prj and .cpg files. Z and M values are ignored. */
public final class ShapefileReader {
    /** Records are numbered from 1, but GIS programs give them ids from 0. */
    static final OptionalInt FID_OFFSET = OptionalInt.of(-1);

    static final int MAGIC = 9994;
    static final int HEADER = 100;
    static final int RECORD_HEADER = 8;
    private static final int MULTIPATCH = 31;

    /** The specification takes any number below this for "no data". */
    private static final double NO_DATA = -1e38;

    private ShapefileReader() {}

    public static FeatureLayer read(String file, byte[] bytes, SidecarFiles sidecars, ReadOptions options)
            throws IOException {
        if (!isWhole(bytes)) {
            throw new InputException(file + ": this shapefile is damaged or cut short");
        }
        ByteBuffer shapes = ByteBuffer.wrap(bytes);
        List<String> notes = new ArrayList<>();
        Optional<byte[]> index = sidecars.read("shx");
        if (index.isPresent() && !isWhole(index.get())) {
            notes.add("the .shx file is damaged, so the shapes were read in the order of the .shp file");
        }
        long[] starts = index.filter(ShapefileReader::isWhole)
                .map(ShapefileReader::indexedStarts)
                .orElseGet(() -> successiveStarts(file, shapes));
        IntFunction<GisFeature> features =
                row -> GisFeature.read(row + 1L, List.of(), () -> shape(shapes, starts[row]));

        Optional<byte[]> attributes = sidecars.read("dbf");
        if (attributes.isEmpty()) {
            notes.add("there is no .dbf file beside it, and so no attributes");
            if (options.encoding() != null && options.isForSites()) {
                notes.add("--encoding has no effect without attributes");
            }
        }
        Crs crs = projection(file, sidecars, notes);
        if (attributes.isEmpty()) {
            List<GisFeature> all =
                    IntStream.range(0, starts.length).mapToObj(features).toList();
            return new FeatureLayer(file, "record", List.of(), List.of(), all, FID_OFFSET, crs, false, notes);
        }
        DbfTable table = new DbfTable(file, attributes.get(), sidecars, options, notes);
        if (table.size() != starts.length) {
            throw new InputException(
                    file + ": there are " + starts.length + " shapes, but the .dbf file has " + table.size()
                            + " records" + (index.isEmpty() ? "; the .shx file, which lists them, is missing" : ""));
        }
        return table.layer(features, crs, notes);
    }

    /** The system of the .prj file beside a file, or null with a note if there is none. */
    public static @Nullable Crs projection(String file, SidecarFiles sidecars, List<String> notes) throws IOException {
        StringWriter text = new StringWriter();
        byte[] bytes = sidecars.read("prj").orElse(new byte[0]);
        new DecodingReader(new ByteArrayInputStream(bytes), null, false).transferTo(text);
        if (text.toString().isBlank()) {
            notes.add("there is no .prj file beside it, and so no coordinate system");
            return null;
        }
        return FeatureLayer.declaredCrs(
                file + ", its .prj file", "", text.toString().strip());
    }

    /** Whether a .shp or .shx file has its header, and the length that this gives in words of two bytes. */
    private static boolean isWhole(byte[] bytes) {
        ByteBuffer header = ByteBuffer.wrap(bytes);
        return bytes.length >= HEADER
                && header.getInt(0) == MAGIC
                && header.getInt(24) >= HEADER / 2
                && 2L * header.getInt(24) <= bytes.length;
    }

    /** Where the records start, by the index. An editor moves a shape that has grown to the end, and leaves a gap. */
    private static long[] indexedStarts(byte[] bytes) {
        ByteBuffer index = ByteBuffer.wrap(bytes);
        return IntStream.range(0, (2 * index.getInt(24) - HEADER) / RECORD_HEADER)
                .mapToLong(row -> 2L * index.getInt(HEADER + RECORD_HEADER * row))
                .toArray();
    }

    /** Without an index the records must follow one another, and their own numbers give their order. */
    private static long[] successiveStarts(String file, ByteBuffer shapes) {
        List<Integer> starts = new ArrayList<>();
        int end = 2 * shapes.getInt(24);
        for (int at = HEADER; at < end; ) {
            long length = at + RECORD_HEADER > end ? 0 : 2L * shapes.getInt(at + 4);
            if (length <= 0 || at + RECORD_HEADER + length > end) {
                throw new InputException(file + ", record " + (starts.size() + 1)
                        + ": the shapefile is damaged, or has gaps that only its .shx file can bridge");
            }
            starts.add(at);
            at += RECORD_HEADER + (int) length;
        }
        if (starts.stream().map(shapes::getInt).distinct().count() == starts.size()) {
            starts.sort(Comparator.comparingInt(shapes::getInt));
        }
        return starts.stream().mapToLong(Integer::longValue).toArray();
    }

    private static Geometry shape(ByteBuffer shapes, long start) {
        try {
            int at = Math.toIntExact(start);
            return at == 0
                    ? GisFeature.noGeometry()
                    : shape(shapes.slice(at + RECORD_HEADER, Math.multiplyExact(2, shapes.getInt(at + 4)))
                            .order(ByteOrder.LITTLE_ENDIAN));
        } catch (IndexOutOfBoundsException | ArithmeticException | IllegalArgumentException e) {
            throw new InvalidGeometryException("the shape is damaged");
        }
    }

    /** The shape types with Z or M are numbered 10 or 20 higher, and append those values to the 2D record. */
    private static Geometry shape(ByteBuffer record) {
        return switch (record.getInt(0)) {
            case 0 -> GisFeature.noGeometry();
            case 1, 21 -> FACTORY.createPoint(point(record, 4));
            case 11 -> FACTORY.createPoint(withHeights(List.of(point(record, 4)), record, 20)[0]);
            case 18 -> {
                int count = record.getInt(36);
                // The range of the heights comes before them.
                yield FACTORY.createMultiPointFromCoords(
                        withHeights(points(record, 40, 0, count), record, 56 + 16 * count));
            }
            case 8, 28 ->
                FACTORY.createMultiPointFromCoords(
                        points(record, 40, 0, record.getInt(36)).toArray(Coordinate[]::new));
            case 3, 13, 23 ->
                FACTORY.buildGeometry(parts(record).stream()
                        .filter(line -> line.size() > 1)
                        .map(line -> FACTORY.createLineString(line.toArray(Coordinate[]::new)))
                        .toList());
            case 5, 15, 25 ->
                polygons(parts(record).stream()
                        .map(FeatureLayer::closedRing)
                        .filter(ring -> !ring.isEmpty())
                        .toList());
            case MULTIPATCH -> throw new InvalidGeometryException("the shape is a multipatch, which is not read");
            default -> throw new InvalidGeometryException("the shape is damaged");
        };
    }

    private static Coordinate point(ByteBuffer record, int at) {
        Coordinate point = new Coordinate(record.getDouble(at), record.getDouble(at + 8));
        if (!point.isValid() || point.x < NO_DATA || point.y < NO_DATA) {
            throw new InvalidGeometryException("a coordinate is missing, or is not a finite number");
        }
        return point;
    }

    /** Gives points the heights that start at some place, as far as the record has them. */
    private static Coordinate[] withHeights(List<Coordinate> points, ByteBuffer record, int start) {
        for (int i = 0; i < points.size() && start + 8 * i + 8 <= record.limit(); i++) {
            double height = record.getDouble(start + 8 * i);
            points.get(i).setZ(height < NO_DATA ? Double.NaN : height);
        }
        return points.toArray(Coordinate[]::new);
    }

    private static List<Coordinate> points(ByteBuffer record, int start, int from, int to) {
        Objects.checkFromToIndex(from, to, (record.limit() - start) / 16);
        return IntStream.range(from, to)
                .mapToObj(i -> point(record, start + 16 * i))
                .toList();
    }

    private static List<List<Coordinate>> parts(ByteBuffer record) {
        int count = Objects.checkIndex(record.getInt(36), record.limit() / 4);
        return IntStream.range(0, count)
                .mapToObj(part -> points(
                        record,
                        44 + 4 * count,
                        record.getInt(44 + 4 * part),
                        record.getInt(part + 1 < count ? 48 + 4 * part : 40)))
                .toList();
    }

    /** Shells run clockwise. A hole belongs to the smallest shell around it, or becomes a shell if none is. */
    private static Geometry polygons(List<LinearRing> rings) {
        List<LinearRing> shells = rings.stream()
                .filter(ring -> !Orientation.isCCW(ring.getCoordinates()))
                .sorted(Comparator.comparingDouble(ring -> Area.ofRing(ring.getCoordinates())))
                .toList();
        List<List<LinearRing>> parts = shells.stream()
                .<List<LinearRing>>map(shell -> new ArrayList<>(List.of(shell)))
                .collect(Collectors.toCollection(ArrayList::new));
        for (LinearRing hole : rings.stream()
                .filter(ring -> Orientation.isCCW(ring.getCoordinates()))
                .toList()) {
            IntStream.range(0, shells.size())
                    .filter(i -> shells.get(i).getEnvelopeInternal().covers(hole.getEnvelopeInternal())
                            && Arrays.stream(hole.getCoordinates())
                                    .limit(3)
                                    .allMatch(point -> PointLocation.isInRing(
                                            point, shells.get(i).getCoordinates())))
                    .findFirst()
                    .ifPresentOrElse(i -> parts.get(i).add(hole), () -> parts.add(List.of(hole)));
        }
        return FACTORY.createMultiPolygon(parts.stream()
                .map(part -> JtsPolygons.ofRings(part.stream(), FACTORY))
                .toArray(Polygon[]::new));
    }
}
