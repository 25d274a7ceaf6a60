package org.chordale.io.gis;

import static org.chordale.geo.internal.JtsPolygons.FACTORY;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.chordale.geo.internal.JtsPolygons;
import org.chordale.io.gis.GisFeature.InvalidGeometryException;
import org.chordale.io.layer.ShapeType;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.io.WKBWriter;

/** Well-known binary. It is read with Z and M as ISO or PostGIS has them, and with the SRID of PostGIS. */
final class WellKnownBinary {
    static final String DAMAGED = "the geometry is damaged or cut short";
    static final String CURVED = "the geometry has curves or is a surface in 3D, which is not read; convert it to"
            + " points or plain polygons";

    private static final int FIRST_CURVED_TYPE = 8;
    private static final int LAST_TYPE = 17;

    private static final int LINE_Z = 1002;
    private static final int MULTILINE_Z = 1005;

    private WellKnownBinary() {}

    static Geometry read(byte[] bytes) {
        if (bytes.length < 5 || (bytes[0] & ~1) != 0) {
            throw new InvalidGeometryException(DAMAGED);
        }
        ByteOrder order = bytes[0] == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        int type = (ByteBuffer.wrap(bytes).order(order).getInt(1) & 0xffff) % 1000;
        if (type >= FIRST_CURVED_TYPE && type <= LAST_TYPE) {
            throw new InvalidGeometryException(CURVED);
        }
        try {
            return new WKBReader(FACTORY).read(bytes);
        } catch (ParseException | RuntimeException | StackOverflowError e) {
            throw new InvalidGeometryException(DAMAGED);
        }
    }

    /** A point, a multiline or a multipolygon of one or more parts. */
    static byte[] write(ShapeType shape, List<List<double[]>> parts) {
        return switch (shape) {
            case POINT ->
                flat(FACTORY.createPoint(JtsPolygons.coordinates(parts.get(0).get(0), false)[0]));
            case LINE ->
                flat(JtsPolygons.ofLines(parts.stream().map(part -> part.get(0)).toList(), FACTORY));
            case LINE_WITH_Z -> linesWithZ(parts);
            case POLYGON -> flat(JtsPolygons.ofParts(parts, FACTORY));
        };
    }

    private static byte[] flat(Geometry geometry) {
        return new WKBWriter()
                .write(geometry instanceof Polygon part ? FACTORY.createMultiPolygon(new Polygon[] {part}) : geometry);
    }

    /** A GeoPackage needs the types of ISO 13249, whereas JTS marks z as PostGIS does. Each header is big-endian. */
    private static byte[] linesWithZ(List<List<double[]>> lines) {
        int header = 1 + 2 * Integer.BYTES;
        ByteBuffer bytes = ByteBuffer.allocate(header
                + lines.stream()
                        .mapToInt(line -> header + 3 * Double.BYTES * line.get(1).length)
                        .sum());
        bytes.put((byte) 0).putInt(MULTILINE_Z).putInt(lines.size());
        for (List<double[]> line : lines) {
            bytes.put((byte) 0).putInt(LINE_Z).putInt(line.get(1).length);
            for (int i = 0; i < line.get(1).length; i++) {
                bytes.putDouble(line.get(0)[2 * i])
                        .putDouble(line.get(0)[2 * i + 1])
                        .putDouble(line.get(1)[i]);
            }
        }
        return bytes.array();
    }
}
