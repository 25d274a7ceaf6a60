package org.chordale.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.chordale.cli.Run.column;
import static org.chordale.cli.Run.outputOf;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.geo.internal.JtsPolygons;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBWriter;
import org.locationtech.jts.io.WKTReader;
import org.sqlite.SQLiteConfig;

/** Workbooks, polygon shapefiles and GeoPackages, and the choice among their layers. */
class LayeredFilesTest {
    private static final int POLYGON = 5;
    private static final int POLYGON_Z = 15;
    private static final String TWO_SITES = "x,y\n0,5\n10,5\n";

    @TempDir
    Path folder;

    /** A sheet of notes, a hidden table, a table below a title, and a second table. */
    private String workbook() throws IOException {
        Path file = folder.resolve("book.xlsx");
        try (OutputStream out = Files.newOutputStream(file);
                Workbook book = new Workbook(out, "test", "1.0")) {
            book.newWorksheet("Notes").value(0, 0, "Surveyed in spring");
            Worksheet hidden = book.newWorksheet("Draft");
            hidden.setVisibilityState(VisibilityState.HIDDEN);
            fill(hidden, 0, 0, List.of(List.of("x", "y"), List.of(9, 1)));
            Worksheet wells = book.newWorksheet("Wells");
            wells.value(0, 1, "Wells of the valley");
            fill(
                    wells,
                    2,
                    1,
                    List.of(
                            List.of("name", "x", "y", "code", "depth", "drilled", "dry"),
                            List.of("Süd & <Ost>", 1, 1, "007", 0.1),
                            List.of("b", 4.5, 1, "", 120)));
            wells.value(3, 6, LocalDate.of(2024, 2, 29));
            wells.value(4, 6, LocalDateTime.of(1999, 12, 31, 18, 30));
            wells.range(3, 6, 4, 6).style().format("yyyy-mm-dd").set();
            wells.value(3, 7, true);
            fill(
                    book.newWorksheet("Pumps"),
                    0,
                    0,
                    List.of(List.of("x", "y"), List.of(2, 1), List.of(6, 1), List.of(8, 1)));
        }
        return file.toString();
    }

    private static void fill(Worksheet sheet, int top, int left, List<List<Object>> rows) {
        for (int row = 0; row < rows.size(); row++) {
            for (int column = 0; column < rows.get(row).size(); column++) {
                Object value = rows.get(row).get(column);
                if (value instanceof Number number) {
                    sheet.value(top + row, left + column, number);
                } else {
                    sheet.value(top + row, left + column, value.toString());
                }
            }
        }
    }

    @Test
    void aWorkbookGivesItsFirstVisibleTableWithItsValuesAsTyped() throws IOException {
        Run run = Run.of("", "diagram", workbook(), "--box=0,0,10,2");

        assertThat(run.out()).isEqualTo("""
                cell,sites,measure,centroid_x,centroid_y,neighbors,name,code,depth,drilled,dry
                0,0,5.5,1.375,1.0,1,Süd & <Ost>,007,0.1,2024-02-29,true
                1,1,14.5,6.375,1.0,0,b,,120,1999-12-31T18:30,
                """);
        assertThat(run.err()).contains("above row 3 was taken for a title", "of 4 sheets, \"Wells\" was read");
    }

    @Test
    void theLayerChoosesASheetEvenAHiddenOne() throws IOException {
        String book = workbook();

        assertThat(areas("", book, "--box=0,0,10,2", "--layer", "pumps")).containsExactly(8, 6, 6);
        assertThat(areas("", book, "--box=0,0,10,2", "--layer", "Draft")).containsExactly(20);
        assertRefused(Run.of("", "diagram", book, "--layer", "Taps"), "\"Wells\", \"Pumps\"");
    }

    private static double[] areas(String input, String... arguments) {
        return column(
                outputOf(
                        input,
                        Stream.concat(Stream.of("diagram"), Stream.of(arguments))
                                .toArray(String[]::new)),
                "measure");
    }

    private static void assertRefused(Run run, String message) {
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }

    /** A closed rectangle that runs clockwise, as a shapefile's outer rings do. */
    private static double[] shell(double west, double south, double east, double north) {
        return new double[] {west, south, west, north, east, north, east, south, west, south};
    }

    private static double[] hole(double west, double south, double east, double north) {
        return new double[] {west, south, east, south, east, north, west, north, west, south};
    }

    /** A record's content: type, box, numbers of parts and points, each part's start, the points, and perhaps Z. */
    private static byte[] polygon(int type, double[]... rings) {
        int points = 5 * rings.length;
        ByteBuffer content = ByteBuffer.allocate(
                        44 + 4 * rings.length + 16 * points + (type == POLYGON_Z ? 16 + 8 * points : 0))
                .order(ByteOrder.LITTLE_ENDIAN);
        content.putInt(type).putDouble(0).putDouble(0).putDouble(20).putDouble(20);
        content.putInt(rings.length).putInt(points);
        IntStream.range(0, rings.length).forEach(ring -> content.putInt(5 * ring));
        Stream.of(rings).flatMapToDouble(Arrays::stream).forEach(content::putDouble);
        return content.array();
    }

    private static byte[] point(double x, double y) {
        return ByteBuffer.allocate(20)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(1)
                .putDouble(x)
                .putDouble(y)
                .array();
    }

    /** The main file. Its code, its record numbers and its lengths, which count 16-bit words, are big-endian. */
    private static byte[] shapefile(byte[]... records) {
        int size =
                100 + Stream.of(records).mapToInt(content -> 8 + content.length).sum();
        ByteBuffer file = ByteBuffer.allocate(size).putInt(0, 9994).putInt(24, size / 2);
        file.putInt(28, Integer.reverseBytes(1000)).put(32, records[0][0]).position(100);
        for (int i = 0; i < records.length; i++) {
            file.putInt(i + 1).putInt(records[i].length / 2).put(records[i]);
        }
        return file.array();
    }

    /**
     * The first record is a square of area 100 with a lake of 36, in which lies an island of 8 with a pond of 1, and a
     * separate part of 20. Its rings are out of order. The second record adds 3. The bisector is x = 5.
     */
    @ParameterizedTest
    @ValueSource(ints = {POLYGON, POLYGON_Z})
    void aPolygonShapefileKeepsItsHolesAndParts(int type) throws IOException, ParseException {
        byte[] lakeAndIsland = polygon(
                type,
                hole(3.5, 4.5, 4.5, 5.5),
                shell(0, 0, 10, 10),
                shell(12, 0, 16, 5),
                hole(2, 2, 8, 8),
                shell(3, 4, 7, 6));
        String outline = Files.write(
                        folder.resolve("land.shp"), shapefile(lakeAndIsland, polygon(type, shell(0, 12, 1, 15))))
                .toString();

        assertThat(areas(TWO_SITES, "-", "--clip", outline))
                .containsExactly(new double[] {50 - 18 + 4 - 1 + 3, 50 - 18 + 4 + 20}, within(1e-12));
        Run run = Run.of("x,y\n0,0\n", "diagram", "-", "--clip", outline, "--format", "wkt");
        assertThat(run.err()).doesNotContain("repaired");
        assertThat(JtsPolygons.partsOf(new WKTReader().read(run.out())))
                .extracting(Polygon::getArea, Polygon::getNumInteriorRing)
                .containsExactlyInAnyOrder(tuple(64.0, 1), tuple(7.0, 1), tuple(20.0, 0), tuple(3.0, 0));
    }

    /** Checks a file whose layers are wells at x = 1 and 4, pumps at 2 and 6, and a field of 10 by 2. */
    private static void assertLayersAreChosen(String file) {
        assertThat(areas("", file, "--layer", "wells", "--clip", file, "--clip-layer", "field"))
                .containsExactly(new double[] {5, 15}, within(1e-12));
        assertThat(areas("", file, "--layer", "PUMPS", "--box=0,0,10,1")).containsExactly(4, 6);
        assertRefused(Run.of("", "diagram", file), "[\"field\", \"pumps\", \"wells\"]");
    }

    @Test
    void theLayerChoosesAShapefileInAnArchive() throws IOException {
        byte[] archive = GisFilesTest.zip(Map.of(
                "data/wells.shp",
                shapefile(point(1, 1), point(4, 1)),
                "data/pumps.shp",
                shapefile(point(2, 1), point(6, 1)),
                "field.shp",
                shapefile(polygon(POLYGON, shell(0, 0, 10, 2)))));

        assertLayersAreChosen(Files.write(folder.resolve("all.zip"), archive).toString());
    }

    @Test
    void theLayerChoosesATableOfAGeoPackage() throws SQLException, ParseException {
        Path file = folder.resolve("all.gpkg");
        try (Connection connection = new SQLiteConfig().createConnection("jdbc:sqlite:" + file);
                Statement sql = connection.createStatement()) {
            sql.execute(
                    "CREATE TABLE gpkg_spatial_ref_sys (srs_id, organization, organization_coordsys_id, definition)");
            sql.execute("INSERT INTO gpkg_spatial_ref_sys VALUES (-1, 'NONE', -1, 'undefined')");
            sql.execute("CREATE TABLE gpkg_geometry_columns (table_name, column_name, srs_id)");
            addTable(sql, "wells", "POINT (1 1)", "POINT (4 1)");
            addTable(sql, "pumps", "POINT (2 1)", "POINT (6 1)");
            addTable(sql, "field", "POLYGON ((0 0, 10 0, 10 2, 0 2, 0 0))");
        }

        assertLayersAreChosen(file.toString());
    }

    /** Each geometry is "GP", a version, flags for no envelope, the system -1, and then well-known binary. */
    private static void addTable(Statement sql, String name, String... geometries) throws SQLException, ParseException {
        sql.execute("CREATE TABLE " + name + " (fid INTEGER PRIMARY KEY, geom BLOB)");
        sql.execute("INSERT INTO gpkg_geometry_columns VALUES ('" + name + "', 'geom', -1)");
        for (String text : geometries) {
            String binary = WKBWriter.toHex(new WKBWriter().write(new WKTReader().read(text)));
            sql.execute("INSERT INTO " + name + " VALUES (NULL, x'47500000FFFFFFFF" + binary + "')");
        }
    }
}
