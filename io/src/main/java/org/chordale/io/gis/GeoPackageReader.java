package org.chordale.io.gis;

import static org.chordale.geo.internal.JtsPolygons.FACTORY;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.chordale.io.crs.Crs;
import org.chordale.io.sites.Attribute;
import org.chordale.io.sites.FieldType;
import org.chordale.io.text.InputException;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.sqlite.SQLiteConfig;

/** Reads one table of features from an OGC GeoPackage. */
public final class GeoPackageReader {
    private static final int[] ENVELOPE_BYTES = {0, 32, 48, 48, 64};

    private record GeometryColumn(String geometry, String crs) {}

    private GeoPackageReader() {}

    /** Quotes an SQL identifier, whatever characters it holds. */
    static String quoted(String name) {
        return '"' + name.replace("\"", "\"\"").replace('\0', ' ') + '"';
    }

    public static FeatureLayer read(String file, Path path, @Nullable String wanted) {
        SQLiteConfig config = new SQLiteConfig();
        config.setReadOnly(true);
        try (Connection connection = config.createConnection("jdbc:sqlite:" + path.toUri() + "?immutable=1");
                Statement statement = connection.createStatement()) {
            Map<String, GeometryColumn> entries = geometryColumns(statement);
            String table = FeatureLayer.chooseLayer(file, List.copyOf(entries.keySet()), wanted);
            GeometryColumn entry = Objects.requireNonNull(entries.get(table));
            try (ResultSet rows = statement.executeQuery("SELECT * FROM " + quoted(table))) {
                return layer(file, rows, entry);
            }
        } catch (SQLException e) {
            throw new InputException(
                    file + ": this is no GeoPackage, or it is damaged or cut short: "
                            + String.valueOf(e.getMessage()).replaceAll("\\p{C}", "?"),
                    e);
        }
    }

    /** Finds the feature tables. Views are left out, since a crafted one could run for ever. */
    private static Map<String, GeometryColumn> geometryColumns(Statement statement) throws SQLException {
        try (ResultSet views = statement.executeQuery(
                "SELECT 1 FROM sqlite_master WHERE type = 'view' AND lower(name) IN ('gpkg_geometry_columns', 'gpkg_spatial_ref_sys')")) {
            if (views.next()) {
                throw new SQLException("a table of the standard is a view");
            }
        }
        Map<String, GeometryColumn> entries = new TreeMap<>();
        try (ResultSet rows = statement.executeQuery("""
        SELECT table_name, column_name, organization, organization_coordsys_id, definition
        FROM gpkg_geometry_columns LEFT JOIN gpkg_spatial_ref_sys USING (srs_id)
        WHERE lower(table_name) IN (SELECT lower(name) FROM sqlite_master WHERE type = 'table')""")) {
            while (rows.next()) {
                String definition = Objects.requireNonNullElse(rows.getString(5), "");
                boolean named = "EPSG".equalsIgnoreCase(rows.getString(3)) && Crs.isRegistered(rows.getInt(4));
                entries.put(
                        String.valueOf(rows.getString(1)),
                        new GeometryColumn(
                                String.valueOf(rows.getString(2)),
                                named
                                        ? "EPSG:" + rows.getInt(4)
                                        : definition.matches("(?is)(GEO|PROJ|COMP).*")
                                                        && !definition.contains("Undefined")
                                                ? definition
                                                : ""));
            }
        }
        return entries;
    }

    private static FeatureLayer layer(String file, ResultSet rows, GeometryColumn entry) throws SQLException {
        ResultSetMetaData columns = rows.getMetaData();
        List<Integer> kept = new ArrayList<>();
        List<String> names = new ArrayList<>();
        List<FieldType> types = new ArrayList<>();
        for (int column = 1; column <= columns.getColumnCount(); column++) {
            String name = columns.getColumnName(column);
            if (!name.equalsIgnoreCase(entry.geometry) && !(column == 1 && name.equals("fid"))) {
                kept.add(column);
                names.add(name);
                types.add(type(columns.getColumnTypeName(column)));
            }
        }
        List<FeatureLayer.GisFeature> features = new ArrayList<>();
        while (rows.next()) {
            List<String> values = new ArrayList<>();
            for (int i = 0; i < kept.size(); i++) {
                values.add(text(rows.getObject(kept.get(i)), types.get(i)));
            }
            features.add(new FeatureLayer.GisFeature(
                    features.size() + 1L,
                    geometry(rows.getBytes(entry.geometry), file + ", feature " + (features.size() + 1)),
                    values));
        }
        return new FeatureLayer(
                file,
                "feature",
                names,
                types,
                features,
                entry.crs.isEmpty() ? null : FeatureLayer.parseCrs(file, entry.crs),
                false,
                List.of());
    }

    private static FieldType type(String declared) {
        return switch (declared.toUpperCase(Locale.ROOT)) {
            case "TINYINT", "SMALLINT", "MEDIUMINT", "INT", "INTEGER" -> FieldType.INTEGER;
            case "FLOAT", "DOUBLE", "REAL" -> FieldType.REAL;
            case "BOOLEAN" -> FieldType.BOOLEAN;
            case "DATE" -> FieldType.DATE;
            case "DATETIME" -> FieldType.DATETIME;
            default -> FieldType.TEXT;
        };
    }

    private static String text(@Nullable Object value, FieldType type) {
        return value == null
                ? Attribute.NULL
                : value instanceof byte[] bytes
                        ? HexFormat.of().formatHex(bytes)
                        : type == FieldType.BOOLEAN && value instanceof Number number
                                ? String.valueOf(number.intValue() != 0)
                                : value.toString().replace(Attribute.NULL, "");
    }

    /** Well-known binary follows a header and an envelope, whose size the flags give. */
    private static Geometry geometry(byte @Nullable [] blob, String location) {
        try {
            return blob == null || (blob[3] & 0x10) != 0
                    ? FeatureLayer.noGeometry()
                    : new WKBReader(FACTORY)
                            .read(Arrays.copyOfRange(blob, 8 + ENVELOPE_BYTES[(blob[3] >> 1) & 7], blob.length));
        } catch (ParseException | IndexOutOfBoundsException | IllegalArgumentException | StackOverflowError e) {
            throw new InputException(location + ": the geometry is damaged, or has curves, which are not read", e);
        }
    }
}
