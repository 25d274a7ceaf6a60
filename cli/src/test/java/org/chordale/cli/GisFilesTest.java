package org.chordale.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.chordale.cli.Run.column;
import static org.chordale.cli.Run.outputOf;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sqlite.SQLiteConfig;

/** Untidy tables, GIS files and coordinate systems, through the command line. */
class GisFilesTest {
    private static final String CLEAN = "name,lon,lat\na,10.5,-20.25\nb,-3,4\nc,1,2\n";
    private static final String POINTS = """
        {"type":"FeatureCollection","features":[
        {"type":"Feature","properties":{"n":"=a","code":"007","k":1,"ok":true},"geometry":{"type":"Point","coordinates":[8,50]}},
        {"type":"Feature","properties":{"n":"<b>","code":null,"k":-2.5,"ok":false},"geometry":{"type":"Point","coordinates":[9,51]}}]}
        """;
    private static final String PRJ =
            "PROJCS[\"Any\",GEOGCS[\"GCS_ETRS_1989\",DATUM[\"D_ETRS_1989\",SPHEROID[\"GRS_1980\",6378137,298.257222101]],PRIMEM[\"Greenwich\",0],UNIT[\"Degree\",0.0174532925199433]],"
                    + "PROJECTION[\"Transverse_Mercator\"],PARAMETER[\"False_Easting\",500000],PARAMETER[\"Central_Meridian\",15],PARAMETER[\"Scale_Factor\",0.9996],UNIT[\"Meter\",1]]";

    @TempDir
    Path folder;

    private String file(String name, byte[] content) throws IOException {
        return Files.write(folder.resolve(name), content).toString();
    }

    private String file(String name, String content) throws IOException {
        return file(name, content.getBytes(UTF_8));
    }

    /** Two points with a name each, as the specification lays them out. */
    private static Map<String, byte[]> shapefile() {
        ByteBuffer shapes =
                ByteBuffer.allocate(156).putInt(0, 9994).putInt(24, 78).position(100);
        for (int i = 0; i < 2; i++) {
            shapes.order(ByteOrder.BIG_ENDIAN)
                    .putInt(i + 1)
                    .putInt(10)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .putInt(1)
                    .putDouble(5e5 + 100 * i)
                    .putDouble(6e6);
        }
        ByteBuffer table = ByteBuffer.allocate(73)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(0, (byte) 3)
                .putInt(4, 2)
                .putChar(8, (char) 65)
                .putChar(10, (char) 4)
                .put(32, "town".getBytes(UTF_8))
                .put(43, (byte) 'C')
                .put(48, (byte) 3)
                .put(64, "\r Ulm Au ".getBytes(UTF_8));
        return new TreeMap<>(Map.of("t.shp", shapes.array(), "t.dbf", table.array(), "t.prj", PRJ.getBytes(UTF_8)));
    }

    static byte[] zip(Map<String, byte[]> entries) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                out.putNextEntry(new ZipEntry(entry.getKey()));
                out.write(entry.getValue());
            }
        }
        return bytes.toByteArray();
    }

    private static byte[] gzip(byte[] content, int times) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
            for (int i = 0; i < times; i++) {
                out.write(content);
            }
        }
        return bytes.toByteArray();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sep=;\r\nname;lon;lat\r\na;10,5;-20,25\r\nb;-3;4\r\nc;1;2",
                "Wells, 2024\n\n# surveyed\nname, LAT , Lon\na, -20.25, 10.5\n# moved\nb, 4, -3\n,,\nc, 2, 1\n",
                "# name lon lat\na  10.5 -20.25\nb -3 4\n\"c\" 1 2\n",
                "name\tlon\tlat\ra\t10°30'E\t20° 15′ 0″ S\rb\tW3\t4N\rc\t1\t2\r",
                "name,WKT\na,SRID=4326;POINT (10.5 -20.25)\nb,POINT(-3 4)\nc,POINT Z (1 2 3)\n",
                "[{\"name\":\"a\",\"lon\":10.5,\"lat\":-20.25},{\"name\":\"b\",\"lon\":-3,\"lat\":4},{\"name\":\"c\",\"lon\":1,\"lat\":2}]"
            })
    void anUntidyFileGivesWhatTheCleanOneDoes(String text) throws IOException {
        assertThat(outputOf("", "diagram", file("t.gz", gzip(text.getBytes(UTF_8), 1))))
                .isEqualTo(outputOf(CLEAN, "diagram", "-"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        x,y|"1,234",2|3,4            # --decimal
        x;y|1,5;2|3.5;4              # line 3, column 1
        lon,lat|10N,20E              # is no longitude
        lon,lat|1,2|,|3,             # --skip-invalid
        1 5 6|2 7 8|3 9 1            # --coords
            SRID=4807;POINT (1 2)        # grads
        {"type":"Point","coordinates # cut short
        """)
    void whatIsAmbiguousOrDamagedIsRefused(String text, String message) {
        Run run = Run.of(text.replace('|', '\n'), "diagram", "-");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }

    @Test
    void skippedRowsKeepTheirNumbers() throws IOException {
        String sites = "x,y\n0,0\nNA,1\n2,0\n";
        assertThat(outputOf(sites, "diagram", "-", "--skip-invalid", "--box=0,0,2,1"))
                .endsWith("\n1,2,1.0,1.5,0.5,0\n");
        assertThat(outputOf(sites, "nearest", "-", file("q.csv", sites), "--skip-invalid"))
                .endsWith("\n2,1,2,0.0\n");
        assertThat(outputOf(sites, "cell", "-", "--skip-invalid", "--sites", "2"))
                .contains(",2>0,");
    }

    @Test
    void attributesKeepTheirTypesAndStayText() throws SQLException {
        Path layer = folder.resolve("c.gpkg");
        assertThat(outputOf(POINTS, "diagram", "-", "--id", "n", "-o", layer.toString(), "-o", "-"))
                .contains(",'=a,'=a,007,1,true,<b>\n", ",<b>,<b>,,-2.5,false,'=a\n");
        assertThat(outputOf(POINTS, "diagram", "-", "--format", "geojson"))
                .contains("\"code\":\"007\",\"k\":1.0,\"ok\":true", "\"code\":null");
        assertThat(outputOf(POINTS, "diagram", "-", "--id", "n", "--format", "svg"))
                .contains("<title>&lt;b&gt;</title>");
        try (Connection connection = new SQLiteConfig().createConnection("jdbc:sqlite:" + layer);
                Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery(
                        "SELECT typeof(code) || typeof(k) || srs_id FROM cells, gpkg_contents")) {
            assertThat(row.getString(1)).isEqualTo("textreal4326");
        }
    }

    @Test
    void aWrittenGeoPackageServesAsAnOutline() {
        String layer = folder.resolve("c.gpkg").toString();
        outputOf(POINTS, "diagram", "-", "--box=0,0,10,30", "-o", layer);

        // The area between two meridians and two parallels is R² times the angle times the difference of the sines.
        assertThat(Arrays.stream(column(outputOf(CLEAN, "diagram", "-", "--clip", layer), "measure"))
                        .sum())
                .isCloseTo(6_371_008.8 * 6_371_008.8 * Math.toRadians(10) / 2, withinPercentage(1e-4));
    }

    @Test
    void aShapefileKeepsItsCoordinateSystemAndMeetsQueriesInAnother() throws IOException {
        String towns = file("t.zip", zip(shapefile()));
        assertThat(outputOf("", "diagram", towns, "--format", "geojson"))
                .contains("\"town\":\"Ulm\"")
                .containsPattern("EPSG::(25833|3045)");
        // On the central meridian, the northing is 0.9996 of the length from the equator, which to 54 degrees is
        // 5,985,917.9 m.
        assertThat(outputOf("lon,lat\n15,54\n", "nearest", towns, "-")).contains("0,1,0,16478.");
    }

    @Test
    void aCurvedMetricOnDegreesIsProjectedAndConvertedBack() {
        Run run = Run.of(
                "lon,lat,weight\n179.5,-17,1\n-179.5,-16,2\n",
                "diagram",
                "-",
                "--metric",
                "multiplicative",
                "--format",
                "geojson");
        assertThat(run.err()).contains("Lambert azimuthal", "off by at most");
        assertThat(run.out())
                .contains("centroid_lon", "MultiPolygon", "[180.0,", "[-180.0,")
                .doesNotContain("crs");
        assertThat(Run.of("lon,lat,weight\n0,0,1\n100,0,2\n", "diagram", "-", "--metric", "additive")
                        .err())
                .contains("too wide");
    }

    @Test
    void anInvalidOutlineIsRepairedAndLocated() throws IOException {
        Run run = Run.of("x,y\n1,1\n", "diagram", "-", "--clip", file("o.wkt", "POLYGON ((0 0, 2 2, 2 0, 0 2, 0 0))"));
        assertThat(run.err()).contains("line 1", "self-intersection at 1.0, 1.0");
        assertThat(run.out()).contains("\n0,0,2.0,");
    }

    @Test
    void suspiciousInputGetsANote() throws IOException {
        assertThat(Run.of("x,y\n0,0\n#N/A,#N/A\n", "diagram", "-").err()).contains("line 3", "--skip-invalid");
        assertThat(Run.of("n,x,y\n#1,0,0\n", "diagram", "-").err()).contains("starts like a comment");
        assertThat(Run.of("lon,lat\n8,47\n", "diagram", "-", "--crs", "EPSG:2263")
                        .err())
                .contains("north is turned");
        assertThat(outputOf(
                        "x,y\n1,1\n",
                        "diagram",
                        "-",
                        "--format",
                        "geojson",
                        "--clip",
                        file("o.wkt", "SRID=2056;POLYGON ((0 0, 2 0, 0 2, 0 0))")))
                .contains("EPSG::2056");
    }

    @Test
    void limitsAreEnforced() throws IOException {
        assertThat(Run.of("", "diagram", file("b.gz", gzip("\n".repeat(1 << 20).getBytes(UTF_8), 200)))
                        .err())
                .contains("unpacks to more");
        assertThat(Run.of("[".repeat(999), "diagram", "-").err()).contains("nesting depth");
        assertThat(Run.of("POINT " + "(".repeat(99) + "1", "diagram", "-").err())
                .contains("nest more than");
    }

    @ParameterizedTest
    @ValueSource(strings = {"t.shp", "t.dbf", "t.prj", "a.geojson", "a.wkt", "a.tsp", "a.csv"})
    void aMutatedFileGivesAResultOrAClearError(String name) throws IOException {
        Map<String, byte[]> files = shapefile();
        Map.of(
                        "a.geojson",
                        POINTS,
                        "a.wkt",
                        "SRID=4326;MULTIPOINT ((1 2), (3 4))\nPOINT (5 6)\n",
                        "a.csv",
                        "T\nlon;lat;n\n1,5;2°3'N;a\n#\n4;5;b\n",
                        "a.tsp",
                        "DIMENSION: 2\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 2.30 3\n2 4 5\nEOF\n")
                .forEach((key, text) -> files.put(key, text.getBytes(UTF_8)));
        for (Map.Entry<String, byte[]> entry : files.entrySet()) {
            file(entry.getKey(), entry.getValue());
        }
        Random random = new Random(Long.getLong("property.seed", 0) + name.hashCode());
        for (int round = 0; round < 80; round++) {
            byte[] whole = files.get(name);
            byte[] bytes = Arrays.copyOf(whole, round % 4 == 0 ? random.nextInt(whole.length) : whole.length);
            for (int i = 0; i < Math.min(bytes.length, round % 4); i++) {
                bytes[random.nextInt(bytes.length)] =
                        random.nextBoolean() ? (byte) random.nextInt() : whole[random.nextInt(whole.length)];
            }
            String path = file(name, bytes);
            Run run = Run.of(
                    "",
                    "diagram",
                    name.startsWith("t.") ? folder.resolve("t.shp").toString() : path,
                    "--format",
                    "geojson");
            assertThat(run.status()).as(run.err()).isIn(0, 2);
        }
    }

    @Test
    void theRecipesRun() throws IOException {
        List<String> commands = Files.readAllLines(Path.of("../docs/recipes.md")).stream()
                .filter(line -> line.startsWith("./chordale "))
                .toList();
        assertThat(commands).isNotEmpty();
        for (String command : commands) {
            outputOf(
                    "",
                    Stream.of(command.replaceFirst(" +#.*", "").split(" +"))
                            .skip(1)
                            .map(word -> word.startsWith("examples/")
                                    ? "../" + word
                                    : word.matches("[a-z-]+\\.[a-z]+")
                                            ? folder.resolve(word).toString()
                                            : word)
                            .toArray(String[]::new));
        }
    }
}
