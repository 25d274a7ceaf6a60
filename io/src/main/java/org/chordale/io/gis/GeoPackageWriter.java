package org.chordale.io.gis;

import static org.chordale.io.gis.GeoPackageReader.quoted;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chordale.geo.internal.JtsPolygons;
import org.chordale.io.crs.Crs;
import org.chordale.io.layer.Layer;
import org.chordale.io.layer.LayerColumn;
import org.chordale.io.layer.LayerRow;
import org.chordale.io.layer.LayerSchema;
import org.chordale.io.layer.LayerWriter;
import org.chordale.io.layer.ShapeType;
import org.chordale.io.sites.FieldType;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.sqlite.SQLiteConfig;

/** A layer as an OGC GeoPackage, of points, multilines or multipolygons. SQLite builds it in a temporary file. */
public final class GeoPackageWriter implements LayerWriter<Layer> {
    private static final int CUSTOM_SRS_ID = 100_000;
    private static final String SCHEMA = """
        PRAGMA application_id = 1196444487;
        PRAGMA user_version = 10200;
        PRAGMA journal_mode = OFF;
        CREATE TABLE gpkg_spatial_ref_sys (srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY,
          organization TEXT NOT NULL, organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL,
          description TEXT);
        CREATE TABLE gpkg_contents (table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL,
          identifier TEXT UNIQUE, description TEXT DEFAULT '',
          last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
          min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE, srs_id INTEGER,
          FOREIGN KEY (srs_id) REFERENCES gpkg_spatial_ref_sys(srs_id));
        CREATE TABLE gpkg_geometry_columns (table_name TEXT NOT NULL UNIQUE, column_name TEXT NOT NULL,
          geometry_type_name TEXT NOT NULL, srs_id INTEGER NOT NULL, z TINYINT NOT NULL, m TINYINT NOT NULL,
          PRIMARY KEY (table_name, column_name), FOREIGN KEY (table_name) REFERENCES gpkg_contents(table_name),
          FOREIGN KEY (srs_id) REFERENCES gpkg_spatial_ref_sys(srs_id));
        INSERT INTO gpkg_spatial_ref_sys VALUES ('Undefined Cartesian SRS', -1, 'NONE', -1, 'undefined', NULL),
          ('Undefined geographic SRS', 0, 'NONE', 0, 'undefined', NULL);
        """;

    /** The column {@code definition} may only hold WKT 1, so the standard has an extension for WKT 2. */
    private static final String WKT2_EXTENSION = """
        ALTER TABLE gpkg_spatial_ref_sys ADD COLUMN definition_12_063 TEXT NOT NULL DEFAULT 'undefined';
        CREATE TABLE gpkg_extensions (table_name TEXT, column_name TEXT, extension_name TEXT NOT NULL,
          definition TEXT NOT NULL, scope TEXT NOT NULL,
          CONSTRAINT ge_tce UNIQUE (table_name, column_name, extension_name));
        INSERT INTO gpkg_extensions VALUES ('gpkg_spatial_ref_sys', 'definition_12_063', 'gpkg_crs_wkt',
          'http://www.geopackage.org/spec120/#extension_crs_wkt', 'read-write');
        """;

    private record EncodedFeature(
            byte[] geometry, Envelope bounds, @Nullable Object[] values) {}

    private final OutputStream out;
    private final Envelope bounds = new Envelope();
    private @Nullable Path database;
    private List<FieldType> types = List.of();
    private int srsId;

    public GeoPackageWriter(OutputStream out) {
        this.out = out;
    }

    @Override
    public void write(Layer layer) throws IOException {
        boolean first = database == null;
        Path file = database != null ? database : Files.createTempFile("chordale", ".gpkg");
        file.toFile().deleteOnExit();
        database = file;
        try (Connection connection = new SQLiteConfig().createConnection("jdbc:sqlite:" + file.toUri())) {
            if (first) {
                create(connection, layer);
            }
            connection.setAutoCommit(false);
            try (PreparedStatement insert = connection.prepareStatement(
                    "INSERT INTO " + layer.schema().name() + " VALUES (NULL, ?" + ", ?".repeat(types.size()) + ")")) {
                layer.forRows(
                        rows -> rows.stream().map(row -> feature(layer, row)).toList(),
                        (features, done) -> insert(features, insert));
            }
            if (!bounds.isNull()) {
                execute(
                        connection,
                        "UPDATE gpkg_contents SET min_x = ?, min_y = ?, max_x = ?, max_y = ?",
                        bounds.getMinX(),
                        bounds.getMinY(),
                        bounds.getMaxX(),
                        bounds.getMaxY());
            }
            connection.commit();
        } catch (SQLException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private void create(Connection connection, Layer layer) throws SQLException {
        LayerSchema schema = layer.schema();
        List<String> names = schema.names();
        types = schema.types();
        String columns = IntStream.range(0, names.size())
                .mapToObj(i -> ", " + quoted(names.get(i)) + " " + types.get(i))
                .collect(Collectors.joining());
        String geometry = uniqueName("geom", names);
        String shape = (schema.shape() == ShapeType.POINT ? "" : "MULTI")
                + schema.shape().singleName().toUpperCase(Locale.ROOT);
        try (Statement statement = connection.createStatement()) {
            statement.executeUpdate(SCHEMA);
            statement.execute("CREATE TABLE " + schema.name() + " (" + uniqueName("fid", names)
                    + " INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, " + geometry + " " + shape + columns + ")");
        }
        addSystem(connection, Crs.WGS84);
        srsId = schema.crs().isPresent() ? addSystem(connection, schema.crs().get()) : -1;
        schema.crs()
                .filter(crs -> srsId == CUSTOM_SRS_ID && crs.wellKnownText().isEmpty())
                .ifPresent(crs -> layer.listener()
                        .note("warning: a GeoPackage needs a number or a definition for its coordinate system, so "
                                + crs + " is only its name; GeoJSON keeps it"));
        execute(
                connection,
                "INSERT INTO gpkg_contents (table_name, data_type, identifier, srs_id) VALUES (?, 'features', ?, ?)",
                schema.name(),
                schema.name(),
                srsId);
        execute(
                connection,
                "INSERT INTO gpkg_geometry_columns VALUES (?, ?, ?, ?, ?, 0)",
                schema.name(),
                geometry,
                shape,
                srsId,
                schema.shape() == ShapeType.LINE_WITH_Z ? 1 : 0);
    }

    /** Lists a coordinate system, and returns its number in this file. */
    private static int addSystem(Connection connection, Crs crs) throws SQLException {
        String[] code = crs.code().split(":", 2);
        boolean isNumbered = code.length == 2 && code[1].matches("[1-9][0-9]{0,8}");
        int number = isNumbered ? Integer.parseInt(code[1]) : CUSTOM_SRS_ID;
        int id = number == 4326 && !code[0].equals("EPSG") ? CUSTOM_SRS_ID : number;
        execute(
                connection,
                """
                INSERT OR IGNORE INTO gpkg_spatial_ref_sys
                  (srs_name, srs_id, organization, organization_coordsys_id, definition) VALUES (?, ?, ?, ?, ?)""",
                crs.name().isEmpty() ? crs.code() : crs.name(),
                id,
                isNumbered ? code[0] : "NONE",
                number,
                crs.wellKnownText().isEmpty() || crs.isWkt2() ? "undefined" : crs.wellKnownText());
        if (crs.isWkt2()) {
            try (Statement statement = connection.createStatement()) {
                statement.executeUpdate(WKT2_EXTENSION);
            }
            execute(
                    connection,
                    "UPDATE gpkg_spatial_ref_sys SET definition_12_063 = ? WHERE srs_id = ?",
                    crs.wellKnownText(),
                    id);
        }
        return id;
    }

    private static String uniqueName(String name, List<String> taken) {
        return taken.stream().anyMatch(name::equalsIgnoreCase) ? uniqueName(name + "_", taken) : name;
    }

    private static void execute(Connection connection, String command, Object... values) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(command)) {
            for (int i = 0; i < values.length; i++) {
                statement.setObject(i + 1, values[i]);
            }
            statement.executeUpdate();
        }
    }

    private EncodedFeature feature(Layer layer, LayerRow row) {
        List<Optional<?>> given = row.values();
        @Nullable Object[] values = new Object[given.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = LayerColumn.typed(given.get(i), types.get(i));
        }
        List<List<double[]>> parts = layer.partsOf(row);
        Envelope box = JtsPolygons.boundsOf(parts);
        byte[] binary = parts.isEmpty()
                ? new byte[0]
                : WellKnownBinary.write(layer.schema().shape(), parts);
        // The flags say that the header is big-endian, and has an envelope in two dimensions.
        return new EncodedFeature(
                parts.isEmpty()
                        ? new byte[0]
                        : ByteBuffer.allocate(40 + binary.length)
                                .put(new byte[] {'G', 'P', 0, 0b10})
                                .putInt(srsId)
                                .putDouble(box.getMinX())
                                .putDouble(box.getMaxX())
                                .putDouble(box.getMinY())
                                .putDouble(box.getMaxY())
                                .put(binary)
                                .array(),
                box,
                values);
    }

    private void insert(List<EncodedFeature> features, PreparedStatement insert) throws IOException {
        try {
            for (EncodedFeature feature : features) {
                bounds.expandToInclude(feature.bounds);
                insert.setObject(1, feature.geometry.length == 0 ? null : feature.geometry);
                for (int i = 0; i < feature.values.length; i++) {
                    insert.setObject(i + 2, feature.values[i]);
                }
                insert.addBatch();
            }
            insert.executeBatch();
        } catch (SQLException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    @Override
    public void finish() throws IOException {
        Path file = Objects.requireNonNull(database);
        Files.copy(file, out);
        Files.delete(file);
    }
}
