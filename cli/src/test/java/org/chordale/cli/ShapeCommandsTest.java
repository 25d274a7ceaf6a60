package org.chordale.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Lines and polygons as sites, and their skeletons, as the command line gives them. */
class ShapeCommandsTest {
    private static final String LAYER = """
            wkt,name,block
            "POLYGON ((0 0, 2 0, 2 2, 0 2, 0 0))",house,a
            "LINESTRING (4 0, 4 2)",road,a
            "MULTIPOINT ((9 0), (9 2))",wells,b
            """;
    private static final String ROAD = "wkt,length\n\"POLYGON ((0 0, 100 0, 100 10, 0 10, 0 0))\",7\n";

    @TempDir
    Path folder;

    private Run run(String input, String command) {
        return Run.in(folder, input, command);
    }

    private String table(String input, String command) {
        return run(input, command).output();
    }

    @Test
    void eachFeatureHasOneRowWithItsAttributes() {
        Run run = run(LAYER, "diagram - --box=0,0,6,2");
        assertThat(run.out()).isEqualTo("""
                cell,sites,measure,centroid_x,centroid_y,neighbors,name,block
                0,0,6.0,1.5,1.0,1,house,a
                1,1,6.0,4.5,1.0,0,road,a
                2,2,0.0,,,,wells,b
                """);
        assertThat(run.err()).contains("1 polygon, 1 line, 1 point");
    }

    @ParameterizedTest
    @ValueSource(strings = {"geojson", "gpkg", "shp", "wkt"})
    void cellsThatAreReadBackAsSitesAreTheirOwnCells(String format) {
        table(LAYER, "diagram - --box=-1000,-1000,1000,1000 -o @cells." + format);
        assertThat(Run.column(table("", "diagram @cells." + format + " --box=-1000,-1000,1000,1000"), "measure"))
                .containsExactly(
                        Run.column(table(LAYER, "diagram - --box=-1000,-1000,1000,1000"), "measure"), within(10.0));
    }

    @Test
    void outlinesZonesGroupsDistancesAndTotalsApply() throws IOException {
        Files.writeString(
                folder.resolve("zones.wkt"),
                "POLYGON ((0 0, 5 0, 5 1, 0 1, 0 0))\nPOLYGON ((0 1, 3 1, 3 2, 0 2, 0 1))");
        Files.writeString(folder.resolve("points.csv"), "x,y\n1,1\n2.75,1\n4.25,1");
        assertThat(Run.column(table(LAYER, "diagram - --clip @zones.wkt"), "measure"))
                .containsExactly(6, 2, 0);
        assertThat(Run.column(table(LAYER, "diagram - --zones @zones.wkt --within 0.5"), "measure"))
                .containsExactly(2.5, 1, 2.5);
        assertThat(Run.column(table(LAYER, "diagram - --box=0,0,6,2 --group block"), "measure"))
                .containsExactly(6, 6, 12);
        String buffers = table(LAYER, "diagram - --within 0.5 --count @points.csv");
        assertThat(Run.column(buffers, "measure"))
                .containsExactly(new double[] {8 + Math.PI / 4, 2 + Math.PI / 4, Math.PI / 2}, within(1e-13));
        assertThat(Run.column(buffers, "count")).containsExactly(1, 1, 0);
    }

    @Test
    void picturesShowTheFeaturesAndOverlapsGetANote() {
        assertThat(table(LAYER, "diagram - --format svg")).contains("cell-2", "polygon-0", "line-1", "<circle");
        assertThat(run(LAYER + "\"POLYGON ((1 1, 3 1, 3 3, 1 1))\",shed,a\n", "diagram -")
                        .err())
                .contains("sites that overlap others", "(site 3)");
        assertThat(table(LAYER, "diagram - --summary")).contains("\"faces\": [0, 2, 3]");
    }

    @Test
    void degreesAreProjectedAlsoAcrossTheAntimeridian() throws IOException {
        String islands =
                "SRID=4326;LINESTRING (179.9 0, 179.9 0.1)\nSRID=4326;POLYGON ((-179.9 0, -179.8 0, -179.8 0.1, -179.9 0.1, -179.9 0))";
        Files.writeString(folder.resolve("boat.csv"), "lon,lat\n-179.95,0.05");
        String joined = table(islands, "nearest - @boat.csv --join -k 2");
        assertThat(Run.column(joined, "distance")).containsExactly(new double[] {5566, 16698}, within(1.0));
        assertThat(Run.column(joined, "site_lon")).containsExactly(new double[] {-179.9, 179.9}, within(1e-6));
        assertThat(Run.column(table(islands, "diagram - --within 1000"), "measure")[0])
                .isCloseTo(2000 * 11057.4 + Math.PI * 1e6, within(200.0));
    }

    @Test
    void aLongEdgeInDegreesFollowsItsParallel() throws IOException {
        Files.writeString(folder.resolve("post.csv"), "lon,lat\n-110,49");
        assertThat(Run.column(table("SRID=4326;LINESTRING (-123 49, -95 49)", "nearest - @post.csv"), "distance")[0])
                .isLessThan(25);
    }

    @Test
    void whatTouchesInDegreesTouchesInTheProjection() {
        String road = "SRID=4326;LINESTRING (14.40 50.1, 14.41 50.1)\n";
        String streets =
                "LINESTRING (14.403 50.1, 14.403 50.105)\nLINESTRING (14.407 50.1, 14.407 50.095)\nLINESTRING (14.402 50.1, 14.407 50.1)";
        assertThat(Run.texts(table(road + streets, "diagram -"), "neighbors")).containsExactly("1 2", "0", "0", "");
        assertThat(Run.column(table(road, "diagram -"), "measure")[0]).isGreaterThan(1e5);
    }

    @Test
    void aQueryTooFarForTheProjectionIsNamedOrSkipped() throws IOException {
        Files.writeString(folder.resolve("far.csv"), "lon,lat\n12,51\n-74,40.7");
        String road = "SRID=4326;LINESTRING (12 50, 12 52)";
        assertThat(run(road, "nearest - @far.csv").err()).contains("far.csv, row 1");
        assertThat(Run.column(table(road, "nearest - @far.csv --skip-invalid"), "query"))
                .containsExactly(0);
    }

    @Test
    void rowsOfPointsAloneAreReadAsBefore() {
        assertThat(Run.texts(table(LAYER, "diagram - --where block=b"), "name")).containsExactly("wells", "wells");
        assertThat(Run.texts(table(LAYER, "diagram - -k 2 --skip-invalid"), "sites"))
                .containsExactly("2 3");
        assertThat(run(LAYER, "diagram - -k 2 --skip-invalid").err())
                .contains("warning: -k 2 is not for lines and polygons");
    }

    @Test
    void aSkeletonHasItsRadiusAsZInEveryFormat() throws IOException {
        assertThat(table(ROAD, "skeleton - --prune 12 -o - -o @axis.gpkg -o @axis.shp -o @axis.geojson -o @axis.svg"))
                .isEqualTo("""
                branch,polygon,length,min_radius,max_radius,WKT,polygon_length
                0,0,90.0,5.0,5.0,"LINESTRING Z (5.0 5.0 5.0, 95.0 5.0 5.0)",7
                """);
        assertThat(Files.readString(folder.resolve("axis.geojson"))).contains("[[5.0,5.0,5.0],[95.0,5.0,5.0]]");
        ByteBuffer shapes =
                ByteBuffer.wrap(Files.readAllBytes(folder.resolve("axis.shp"))).order(ByteOrder.LITTLE_ENDIAN);
        assertThat(List.of(shapes.getInt(32), shapes.getDouble(68), shapes.getDouble(shapes.limit() - 8)))
                .containsExactly(13, 5.0, 5.0);
        Files.writeString(folder.resolve("post.csv"), "x,y\n50,8");
        for (String format : List.of("gpkg", "shp")) {
            assertThat(Run.column(table("", "nearest @axis." + format + " @post.csv"), "distance"))
                    .containsExactly(3);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            diagram - -k 2                      # -k 2 is not for lines and polygons
            diagram - --farthest                # --farthest is not for lines and polygons
            diagram - --weight block            # --weight is not for lines and polygons
            diagram - --metric additive         # --metric additive is not for lines and polygons
            diagram - --periodic --box=0,0,9,9  # --periodic is not for lines and polygons
            diagram - --faces                   # --faces is not for lines and polygons
            diagram - --space two-sided         # --space two-sided is not for lines and polygons
            diagram - --format html             # cannot be written as html
            diagram - --box=0,0,1e200,1         # limited to 1.0E100
            nearest - @none.csv --index rpo     # --index rpo is not for lines and polygons
            mosaic -                            # a site is a point, but this is a Polygon
            skeleton - --where name=road        # it has no polygons
            skeleton - --prune=-1               # --prune -1.0 is out of range
            """)
    void whatIsNotForShapesIsRefusedByName(String command, String message) {
        Run run = run(LAYER, command);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }
}
