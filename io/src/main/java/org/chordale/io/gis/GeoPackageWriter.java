package org.chordale.io.gis;

import static org.chordale.geo.internal.JtsPolygons.FACTORY;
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
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.chordale.geo.Region;
import org.chordale.io.cells.CellTable;
import org.chordale.io.cells.CellWriter;
import org.chordale.io.cells.ComputedRow;
import org.chordale.io.crs.Crs;
import org.chordale.io.sites.Attribute;
import org.chordale.io.sites.FieldType;
import org.chordale.io.text.NumberParser;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.io.WKBWriter;
import org.sqlite.SQLiteConfig;

/** The cell table as an OGC GeoPackage, with one layer of multipolygons. SQLite builds it in a temporary file. */
public final class GeoPackageWriter implements CellWriter {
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

    private record EncodedFeature(byte[] geometry, Envelope bounds, List<Optional<?>> values) {}

    private final OutputStream out;
    private final Envelope bounds = new Envelope();
    private @Nullable Path database;
    private List<FieldType> types = List.of();
    private int srsId;
    private int width;

    public GeoPackageWriter(OutputStream out) {
        this.out = out;
    }

    @Override
    public void write(CellTable table) throws IOException {
        boolean first = database == null;
        Path file = database != null ? database : Files.createTempFile("chordale", ".gpkg");
        file.toFile().deleteOnExit();
        database = file;
        try (Connection connection = new SQLiteConfig().createConnection("jdbc:sqlite:" + file.toUri())) {
            if (first) {
                create(connection, table);
            }
            connection.setAutoCommit(false);
            try (PreparedStatement insert =
                    connection.prepareStatement("INSERT INTO cells VALUES (NULL, ?" + ", ?".repeat(width) + ")")) {
                table.forChunks(
                        table.regions(),
                        regions -> regions.stream()
                                .map(region -> feature(table, region))
                                .toList(),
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

    private void create(Connection connection, CellTable table) throws SQLException {
        types = table.attributes().stream().map(Attribute::type).toList();
        List<String> names = new ArrayList<>(table.columns().names(table.sites()));
        List<String> columns = names.stream()
                .map(name -> name
                        + (name.matches("order|frame|cell|sides")
                                ? " INTEGER"
                                : name.matches("measure|surface|centroid_.*") ? " REAL" : " TEXT"))
                .map(column -> column.replaceFirst("^\\w+", "\"$0\""))
                .collect(Collectors.toCollection(ArrayList::new));
        for (int i = 0; i < types.size(); i++) {
            names.add(table.attributes().get(i).name());
            columns.add(quoted(table.attributes().get(i).name()) + " " + types.get(i));
        }
        for (String name : table.closingNames()) {
            names.add(name);
            columns.add(quoted(name) + (name.endsWith("timestep") ? " INTEGER" : " TEXT"));
        }
        width = columns.size();
        String geometry = uniqueName("geom", names);
        try (Statement statement = connection.createStatement()) {
            statement.executeUpdate(SCHEMA);
            statement.execute(
                    "CREATE TABLE cells (" + uniqueName("fid", names) + " INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, "
                            + geometry + " MULTIPOLYGON, " + String.join(", ", columns) + ")");
        }
        addSystem(connection, Crs.WGS84);
        srsId = table.crs().isPresent() ? addSystem(connection, table.crs().get()) : -1;
        table.crs()
                .filter(crs -> srsId == CUSTOM_SRS_ID && crs.wellKnownText().isEmpty())
                .ifPresent(crs ->
                        table.note("warning: a GeoPackage needs a number or a definition for its coordinate system, so "
                                + crs + " is only its name; GeoJSON keeps it"));
        execute(
                connection,
                "INSERT INTO gpkg_contents (table_name, data_type, identifier, srs_id) VALUES ('cells', 'features', 'cells', ?)",
                srsId);
        execute(
                connection,
                "INSERT INTO gpkg_geometry_columns VALUES ('cells', ?, 'MULTIPOLYGON', ?, 0, 0)",
                geometry,
                srsId);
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

    private EncodedFeature feature(CellTable table, Region region) {
        List<Optional<?>> values = new ArrayList<>();
        ComputedRow row = table.row(region);
        Consumer<Optional<?>> computed =
                own -> values.add(own.map(value -> value instanceof Number ? value : ComputedRow.text(value)));
        row.leading().forEach(computed);
        for (int i = 0; i < types.size(); i++) {
            FieldType type = types.get(i);
            values.add(table.value(table.attributes().get(i), region)
                    .filter(text -> type == FieldType.TEXT || !text.isBlank())
                    .<Object>map(text -> switch (type) {
                        case INTEGER -> Long.valueOf(text.strip());
                        case REAL -> Double.valueOf(NumberParser.parse(text));
                        case BOOLEAN -> Boolean.valueOf(text.strip());
                        default -> text;
                    }));
        }
        row.closing().forEach(computed);
        Geometry shape = table.geometry(region);
        Envelope box = shape.getEnvelopeInternal();
        byte[] binary = new WKBWriter()
                .write(shape instanceof Polygon part ? FACTORY.createMultiPolygon(new Polygon[] {part}) : shape);
        // The flags say that the header is big-endian, and has an envelope in two dimensions.
        return new EncodedFeature(
                shape.isEmpty()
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
                for (int i = 0; i < width; i++) {
                    insert.setObject(i + 2, feature.values.get(i).orElse(null));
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
