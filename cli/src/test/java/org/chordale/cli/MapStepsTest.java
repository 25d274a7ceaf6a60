package org.chordale.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.imageio.ImageIO;
import org.chordale.io.InputFormats;
import org.chordale.io.crs.Crs;
import org.chordale.io.gis.FeatureLayer;
import org.chordale.io.sites.Attribute;
import org.chordale.io.sites.ColumnChoice;
import org.chordale.io.sites.FieldType;
import org.chordale.io.sites.ReadOptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/** Zones, distances, totals, joins and the layers other than cells, as the command line gives them. */
class MapStepsTest {
    private static final String PAIR = "x,y,name,county\n1,1,A,7\n3,1,B,8\n";
    private static final String ZONES = """
            wkt,code,county
            "POLYGON ((0 0, 3 0, 3 2, 0 2, 0 0))",007,07
            "POLYGON ((1 0, 5 0, 5 1, 1 1, 1 0))",=1+1,9
            """;
    private static final String POINTS = "x,y,people,county\n0.5,0.5,2,8\n2,1.5,3,8\n2.5,0.5,NA,7\n40,0,5,8\n";

    @TempDir
    Path folder;

    @BeforeEach
    void writeFiles() throws IOException {
        Files.writeString(folder.resolve("zones.csv"), ZONES);
        Files.writeString(folder.resolve("points.csv"), POINTS);
    }

    private Run run(String input, String command) {
        return Run.in(folder, input, command);
    }

    private String table(String input, String command) {
        return run(input, command).output();
    }

    @Test
    void overlappingZonesKeepTheirIdsAndGetTheirTotals() {
        assertThat(table(PAIR, "diagram - --zones @zones.csv --zone-id code --count @points.csv --sum people"))
                .isEqualTo("""
                        cell,sites,measure,centroid_x,centroid_y,neighbors,name,county,zone,share,count,sum_people
                        0,0,4.0,1.0,1.0,1,A,7,007,0.6666666666666666,2,5
                        1,1,2.0,2.5,1.0,0,B,8,007,0.3333333333333333,1,0
                        0,0,1.0,1.5,0.5,1,A,7,'=1+1,0.25,0,0
                        1,1,3.0,3.5,0.5,0,B,8,'=1+1,0.75,1,0
                        """);
    }

    @Test
    void aZoneIsDividedAmongItsOwnGroup() {
        Run run = run(PAIR, "diagram - --zones @zones.csv --group county --count @points.csv");

        assertThat(run.out().lines().skip(1)).containsExactly("0,0,6.0,1.5,1.0,,A,7,7,0,1.0,1");
        assertThat(table(PAIR + "4,0.5,C,9\n4.5,0.5,D,9\n", "diagram - --zones @zones.csv --group county --format svg"))
                .contains("cell-0", "cell-1", "cell-2", "zone-1")
                .containsOnlyOnce("<svg");
        assertThat(run.err()).contains("groups without a zone", "have no site of their group", "not counted: 3 of 4");
    }

    @Test
    void theDefaultBoxHoldsAllPointsAndCircles() {
        assertThat(Run.column(table(PAIR, "diagram - --count @points.csv --sum people"), "sum_people"))
                .containsExactly(5, 5);
        assertThat(Run.column(table(PAIR, "diagram - --within 1"), "measure")).containsExactly(Math.PI, Math.PI);
        assertThat(Run.column(table(PAIR, "diagram - --count @points.csv --box=0,0,4,2"), "count"))
                .containsExactly(2, 1);
    }

    @Test
    void circlesAreArcsInAPicture() {
        assertThat(table(PAIR, "diagram - --within 1.2 --format svg"))
                .containsPattern("id=\"cell-0\"[^>]* d=\"M[^A]*(A[^AL]*){6,}");
    }

    @Test
    void totalsWrapAroundAPeriodicBox() {
        assertThat(Run.column(table(PAIR, "diagram - --box=0,0,6.5,2 --periodic --count @points.csv"), "count"))
                .containsExactly(3, 1);
    }

    @Test
    void aJoinHasTheColumnsOfBothFiles() {
        assertThat(table(PAIR, "nearest - @points.csv --join").lines().limit(2))
                .containsExactly(
                        "query,rank,site,distance,x,y,site_x,site_y,people,county,name,site_county",
                        "0,1,0,0.7071067811865476,0.5,0.5,1.0,1.0,2,8,A,7");
        assertThat(table(PAIR, "nearest - @points.csv --join --clip @zones.csv --format wkt"))
                .isEqualTo("POINT (0.5 0.5)\nPOINT (2.0 1.5)\nPOINT (2.5 0.5)\n");
    }

    @Test
    void aJoinTakesTwoLayersOfOneFile() throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve("both.zip")))) {
            zip.putNextEntry(new ZipEntry("pumps.csv"));
            zip.write(PAIR.getBytes(UTF_8));
            zip.putNextEntry(new ZipEntry("homes.csv"));
            zip.write(POINTS.getBytes(UTF_8));
        }

        assertThat(Run.column(
                        table("", "nearest @both.zip @both.zip --join --layer pumps --query-layer homes"), "site"))
                .containsExactly(0, 0, 1, 1);
        assertThat(run("", "nearest @both.zip @both.zip --layer pumps").err())
                .contains("--query-layer")
                .doesNotContain("--clip");
    }

    @Test
    void aLocalProjectionGivesDegreesBack() throws IOException {
        String towns = "lon,lat,weight\n179.9,10,1\n-179.8,10.1,2\n179.95,10.3,1.5\n";
        Files.writeString(folder.resolve("homes.csv"), "lon,lat\n179.91,10.01\n");

        assertThat(table(towns, "nearest - @homes.csv --join --metric multiplicative"))
                .contains(",179.91,10.01,179.9,10.0,1");
        assertThat(table(towns, "cluster - -k 2 --format wkt")).isEqualTo("POINT (179.9 10.0)\nPOINT (179.95 10.3)\n");
        assertThat(table(towns, "diagram - --parts edges --metric multiplicative --format wkt"))
                .contains("MULTILINESTRING", "-180.0 10.");
        assertThat(Run.column(table(towns, "diagram - --parts vertices --metric multiplicative"), "lat")[0])
                .isBetween(10.0, 10.3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            diagram - --parts edges --box=0,0,4,3     # LINESTRING (2.0 0.0, 2.0 1.5)
            diagram - --parts vertices                # POINT (2.0 1.5)
            hull -                                    # POLYGON ((0.0 0.0, 4.0 0.0, 4.0 3.0, 0.0 3.0, 0.0 0.0))
            mosaic -                                  # POLYGON ((0.0 0.0, 4.0 0.0, 4.0 3.0, 0.0 3.0, 0.0 0.0))
            cluster - -k 2                            # POINT (0.0 0.0)
            """)
    void everyLayerComesInEveryMapAndPictureFormat(String command, String first) throws IOException, ParseException {
        String text = table(
                "x,y\n0,0\n4,0\n4,3\n0,3\n",
                command + " -o @l.geojson -o @l.gpkg -o @l.shp -o @l.wkt -o @l.svg -o @l.png");
        Geometry expected = new WKTReader().read(first);

        assertThat(text).matches("|\\{\"sites.*\n");
        assertThat(ImageIO.read(folder.resolve("l.png").toFile()).getWidth()).isGreaterThan(1000);
        for (String file : List.of("l.geojson", "l.gpkg", "l.shp", "l.wkt")) {
            assertThat(read(file).features().get(0).geometry().equalsTopo(expected))
                    .as(file)
                    .isTrue();
        }
    }

    private FeatureLayer read(String name) throws IOException {
        try (InputStream in = Files.newInputStream(folder.resolve(name))) {
            return (FeatureLayer) InputFormats.open(
                    folder.resolve(name).toString(), in, ColumnChoice.ofPoints(List.of(), null, ReadOptions.NONE));
        }
    }

    @Test
    void aShapefileKeepsTypesTextAndSystem() throws IOException {
        String sites = "x,y,population_2010,population_2020,größenordnung,Größenordnung_b,tiny\n"
                + "1,1,12345678901,7,Zürich 東京," + "é".repeat(200) + ",1e-300\n3,1,,8,,x,0.1\n1,1,0,9,c,d,-2.5\n";
        Run run = run(sites, "diagram - --crs EPSG:8857 -o @c.shp");
        FeatureLayer layer = read("c.shp");

        assertThat(layer.columns().subList(6, 11))
                .containsExactly("popul_2010", "popul_2020", "größenor", "Größen_b", "tiny");
        assertThat(layer.types().subList(6, 11))
                .containsExactly(FieldType.INTEGER, FieldType.INTEGER, FieldType.TEXT, FieldType.TEXT, FieldType.REAL);
        assertThat(layer.features().get(0).values().subList(6, 10))
                .containsExactly("12345678901", "7", "Zürich 東京", "é".repeat(127));
        assertThat(Double.parseDouble(layer.features().get(0).values().get(10))).isEqualTo(1e-300);
        assertThat(layer.features().get(1).values().get(6)).isEqualTo(Attribute.NULL);
        assertThat(layer.features().get(2).geometry().isEmpty()).isTrue();
        assertThat(Files.readString(folder.resolve("c.prj"))).startsWith("PROJCS[");
        assertThat(layer.crs().isSameAs(Crs.parse("EPSG:8857"))).isTrue();
        assertThat(run.err()).contains("\"population_2010\" is \"popul_2010\"", "were cut short: 1");
    }

    @Test
    void aShapefileLeavesNothingStaleAndReplacesNothingElse() throws IOException {
        table(PAIR, "diagram - --crs EPSG:32633 -o @c.shp");
        Files.writeString(folder.resolve("c.qix"), "an index");
        table(PAIR, "diagram - -o @c.shp");
        Files.writeString(folder.resolve("table.prj"), "its system");

        assertThat(List.of(folder.resolve("c.qix"), folder.resolve("c.prj"))).noneMatch(Files::exists);
        assertThat(run(PAIR, "diagram - -o @table.shp").err()).contains("would be lost");
        assertThat(run("", "diagram @c.dbf --coords centroid_x,centroid_y -o @c.shp")
                        .err())
                .contains("that is the input");
        assertThat(folder.resolve("table.prj")).hasContent("its system");
    }

    @Test
    void theAutomaticBoxIsAroundTheSitesOnTheSphereToo() {
        assertThat(run("lon,lat\n170,0\n-170,10\n", "diagram - --box=auto").err())
                .contains("box 168.0,-1.0,192.0,11.0");
        assertThat(Run.column(table(PAIR, "diagram - --box=auto --zones @zones.csv"), "measure"))
                .containsExactly(4, 2, 1, 3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            diagram - --sum people                              # --sum needs --count
            diagram - --count @points.csv --sum cows            # no column "cows" for --sum
            diagram - --count @zones.csv                        # a site is a point
            diagram - --zones @points.csv                       # it has no polygons
            diagram - --zones @zones.csv --zone-id nom          # no column "nom" for --zone-id
            diagram - --zones @zones.csv -o @zones.csv          # that is the input
            diagram - --within 0                                # give a distance above zero
            diagram - --within 1 --box=0,0,4,4 --periodic       # --within is not for a periodic
            diagram - --within 1 --faces                        # --faces is for convex cells
            diagram - --within 1 --format html                  # the cells of --within cannot be written as html
            diagram - --parts edges --count @points.csv         # --count is for cells
            diagram - --format shp                              # needs a name
            nearest - @points.csv --format gpkg                 # without --join
            """)
    void whatCannotBeDoneIsRefusedByName(String command, String message) {
        Run run = run(PAIR, command);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }
}
