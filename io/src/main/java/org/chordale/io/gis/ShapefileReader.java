package org.chordale.io.gis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.chordale.geo.internal.JtsPolygons.FACTORY;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.chordale.geo.internal.JtsPolygons;
import org.chordale.io.text.InputException;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/** Reads an Esri shapefile with its .dbf, .prj and .cpg files. Z and M values are ignored. */
public final class ShapefileReader {
    private static final int MAGIC = 9994;
    private static final int HEADER = 100;

    /** Finds the file of the same name with another extension. */
    @FunctionalInterface
    private interface SidecarFiles {
        Optional<byte[]> read(String extension) throws IOException;
    }

    private ShapefileReader() {}

    /** Reads a shapefile from an archive. If that holds several, {@code layer} names one. */
    public static FeatureLayer readZipped(String file, ZipFile archive, @Nullable String layer) throws IOException {
        Map<String, ZipEntry> entries = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        archive.stream()
                .filter(entry -> !entry.isDirectory() && !entry.getName().startsWith("__MACOSX"))
                .forEach(entry -> entries.put(entry.getName().replaceFirst(".*/", ""), entry));
        List<String> stems = entries.keySet().stream()
                .filter(name -> name.matches("(?i).*\\.shp"))
                .map(name -> name.substring(0, name.length() - 4))
                .toList();
        if (stems.isEmpty()) {
            throw new InputException(
                    file + ": this archive holds no shapefile, and is no xlsx workbook; unpack it first");
        }
        String stem = FeatureLayer.chooseLayer(file, stems, layer);
        SidecarFiles sidecars = extension -> {
            ZipEntry entry = entries.get(stem + "." + extension);
            return entry == null
                    ? Optional.empty()
                    : Optional.of(archive.getInputStream(entry).readAllBytes());
        };
        return read(file, sidecars.read("shp").orElseThrow(), sidecars);
    }

    private static Optional<byte[]> readSidecar(String file, String extension) throws IOException {
        String stem = file.replaceFirst("(?i)\\.shp(\\.gz)?$", "");
        Optional<Path> path = Stream.of(extension, extension.toUpperCase(Locale.ROOT))
                .map(ending -> Path.of(stem + "." + ending))
                .filter(Files::isRegularFile)
                .findFirst();
        return path.isEmpty() ? Optional.empty() : Optional.of(Files.readAllBytes(path.get()));
    }

    public static FeatureLayer read(String file, byte[] bytes) throws IOException {
        return read(file, bytes, extension -> readSidecar(file, extension));
    }

    private static FeatureLayer read(String file, byte[] bytes, SidecarFiles sidecars) throws IOException {
        ByteBuffer shapes = ByteBuffer.wrap(bytes);
        if (bytes.length < HEADER
                || shapes.getInt(0) != MAGIC
                || 2L * shapes.getInt(24) > bytes.length
                || shapes.getInt(24) < HEADER / 2) {
            throw new InputException(file + ": this shapefile is damaged or cut short");
        }
        shapes.limit(2 * shapes.getInt(24)).position(HEADER);
        List<Geometry> geometries = new ArrayList<>();
        try {
            while (shapes.hasRemaining()) {
                int length = Math.multiplyExact(2, shapes.getInt(shapes.position() + 4));
                geometries.add(shape(shapes.slice(shapes.position() + 8, length).order(ByteOrder.LITTLE_ENDIAN)));
                shapes.position(shapes.position() + 8 + length);
            }
        } catch (IndexOutOfBoundsException
                | BufferUnderflowException
                | ArithmeticException
                | IllegalArgumentException e) {
            throw new InputException(
                    file + ", record " + (geometries.size() + 1)
                            + ": the shape is damaged, or of a type that is not read; give the .shp file itself",
                    e);
        }
        List<String> notes = new ArrayList<>();
        Optional<byte[]> attributes = sidecars.read("dbf");
        Optional<String> projection = sidecars.read("prj")
                .map(text -> new String(text, UTF_8).replace("\ufeff", ""))
                .filter(text -> !text.isBlank());
        DbfTable table = attributes.isEmpty()
                ? DbfTable.blank(geometries.size())
                : DbfTable.read(
                        file,
                        attributes.get(),
                        sidecars.read("cpg")
                                .map(text -> new String(text, UTF_8))
                                .orElse(""),
                        notes);
        if (attributes.isEmpty() || projection.isEmpty()) {
            notes.add("there is no "
                    + (attributes.isEmpty()
                            ? ".dbf file beside it, and so no attributes"
                            : ".prj file beside it, and so no coordinate system"));
        }
        if (table.rows().size() != geometries.size()) {
            throw new InputException(file + ": there are " + geometries.size() + " shapes, but the .dbf file has "
                    + table.rows().size() + " records");
        }
        return new FeatureLayer(
                file,
                "record",
                table.names(),
                table.types(),
                IntStream.range(0, geometries.size())
                        .filter(i -> !table.deleted().get(i))
                        .mapToObj(i -> new FeatureLayer.GisFeature(
                                i + 1L, geometries.get(i), table.rows().get(i)))
                        .toList(),
                projection
                        .map(text -> FeatureLayer.parseCrs(file + ", its .prj file", text))
                        .orElse(null),
                false,
                notes);
    }

    /** The shape types with Z or M are numbered 10 or 20 higher, and append those values to the 2D record. */
    private static Geometry shape(ByteBuffer record) {
        int type = record.getInt();
        return switch (type > 28 ? -1 : type % 10) {
            case 0 -> FeatureLayer.noGeometry();
            case 1 -> FACTORY.createPoint(new Coordinate(record.getDouble(), record.getDouble()));
            case 8 ->
                FACTORY.createMultiPointFromCoords(
                        points(record, 40, 0, record.getInt(36)).toArray(Coordinate[]::new));
            case 3 ->
                FACTORY.buildGeometry(parts(record).stream()
                        .map(line -> FACTORY.createLineString(line.toArray(Coordinate[]::new)))
                        .toList());
            case 5 ->
                polygons(parts(record).stream()
                        .map(FeatureLayer::closedRing)
                        .filter(ring -> !ring.isEmpty())
                        .toList());
            default -> throw new IllegalArgumentException();
        };
    }

    private static List<Coordinate> points(ByteBuffer record, int start, int from, int to) {
        Objects.checkFromToIndex(from, to, (record.limit() - start) / 16);
        return IntStream.range(from, to)
                .mapToObj(i -> new Coordinate(record.getDouble(start + 16 * i), record.getDouble(start + 16 * i + 8)))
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
