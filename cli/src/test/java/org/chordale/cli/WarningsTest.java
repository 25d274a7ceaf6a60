package org.chordale.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.chordale.io.crs.Crs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Numbers that are not what the user thinks get a warning, and sound ones get none. */
class WarningsTest {
    private static final String AROUND_SPAIN = "SRID=4326;POLYGON ((-10 36, 4 36, 4 44, -10 44, -10 36))";

    @TempDir
    Path folder;

    private Run run(String table, String command) throws IOException {
        String outline =
                Files.writeString(folder.resolve("outline.wkt"), AROUND_SPAIN).toString();
        String towns = Files.writeString(folder.resolve("towns.csv"), "lon,lat\n-3.7,40.4\n2.2,41.4\n-6,37.4\n")
                .toString();
        return Run.of(
                table.replace('|', '\n'),
                Arrays.stream(command.split(" +", -1))
                        .map(word -> word.equals("OUTLINE") ? outline : word.equals("TOWNS") ? towns : word)
                        .toArray(String[]::new));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            x,y|-3.7,40.4|2.2,41.4               # diagram -                      # look like degrees
            x,y|-123.1,49.3|151.2,-33.9|2.3,9    # hull -                         # --space sphere
            x,y,z|7.4,46.9,540|8.5,47.4,408      # diagram -                      # degrees and a height
            lon,lat|-3.7,40.4|2.2,41.4           # diagram - --crs EPSG:25830 --box=-10,36,4,44 # the box lies far
            x,y|49.3,-123.1|40.7,-74.1           # diagram -                      # latitude and longitude are swapped
            lon,lat|179,-9|-179,-8               # diagram - --crs EPSG:3857      # cuts the globe open between these sites
            x,y|-3.7,40.4|2.2,41.4               # diagram - --crs EPSG:25830     # taken as those of EPSG:25830
            WKT|SRID=4326;POINT (3 4)            # diagram - --space plane        # square degrees
            lat,lon|-3.7,40.4|2.2,41.4           # diagram - --clip OUTLINE       # latitude and longitude seem swapped
            lat,lon|-3.7,40.4|2.2,41.4           # diagram - --box=-10,36,4,44    # would then lie in the box
            lat,lon|-3.7,40.4|2.2,41.4           # relax - --clip OUTLINE --crs EPSG:6933 --max-error 9 # seem swapped
            lat,lon|-3.6,40.3|2.1,41.3           # nearest TOWNS -                # standard input: latitude and longitude seem
            lon,lat|-0.1,51.5|0,51.4             # diagram - --crs EPSG:3857      # distances by up to 61% and areas by up to 158%
            lon,lat|20,60|21,60                  # nearest - TOWNS --crs EPSG:6933 # distances by up to 73% and areas by up to 0%
            lon,lat,n|0,0,9e5|1,0,2e4|0,1,5      # diagram - --weight n           # square of a length in metres
            x,y,r|0,0,2|5000,0,3|0,7000,1        # mosaic - --radius r            # radii are too small
            x,y,r|0,0,2|5000,0,3|0,7000,1        # diagram - --weight r --metric additive # at most 0.020%
            """)
    void doubtfulNumbersGetAWarning(String table, String command, String message) throws IOException {
        Run run = run(table, command);
        assertThat(run.err().lines())
                .anyMatch(line -> line.startsWith("chordale: warning: ") && line.contains(message));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            x,y|0.1,0.7|0.9,0.3                  # diagram -
            a_lon,a_lat|1,2|3,4                  # diagram - --coords a_lon,a_lat --crs EPSG:4326
            x,y|3.3,81.2|77.7,2.1|40.1,40.9      # diagram -
            x,y,z|27.3,24.4,2.6|36.2,35.4,12.8   # diagram -
            x,y|20,30|25,35.5                    # diagram -
            x,y|-3.7,40.4|2.2,41.4               # diagram - --space plane
            x,y|-3.7,40.4|2.2,41.4               # diagram - --space sphere --crs EPSG:25830
            lon,lat|-3.7,40.4|2.2,41.4           # diagram - --clip OUTLINE
            lon,lat|-74,40.7|-73.9,40.8          # diagram - --crs EPSG:2263
            lon,lat|179,-9|-179,-8               # diagram - --crs EPSG:3832
            lon,lat|10,1|11,2                    # diagram - --crs EPSG:3857
            lon,lat,n|0,0,9e9|1,0,2e4|0,1,5      # diagram - --weight n
            x,y,r|0,0,1.28|2.5,0,1.29|0,2.5,1.28 # diagram - --radius r
            x,y,r|0,0,2|5000,0,3|0,7000,1        # diagram - --weight r --metric multiplicative
            """)
    void soundNumbersGetNone(String table, String command) throws IOException {
        Run run = run(table, command);
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err()).doesNotContain("warning");
    }

    @Test
    void aSiteWithoutAPlaceInTheProjectionIsRefusedOrSkipped() throws IOException {
        String table = "lon,lat,name|0,10,a|x,0,b|5,90,c|9,10,d";
        assertThat(run(table.replace("x,", "1,"), "diagram - --crs EPSG:3857").err())
                .contains("error", "row 2", "--skip-invalid");
        Run skipped = run(table, "diagram - --crs EPSG:3857 --skip-invalid --id name");
        assertThat(Run.column(skipped.out(), "sites")).containsExactly(0, 3);
        assertThat(skipped.out()).containsPattern(",a,a,d\\R.*,d,d,a\\R");
        assertThat(skipped.err()).contains("rows skipped: 1, the first at standard input, row 2");
        assertThat(run("lon,lat|5,90", "diagram - --crs EPSG:3857 --skip-invalid")
                        .status())
                .isEqualTo(2);
    }

    @Test
    void aPlaceOutsideAllShiftsOfItsDatumGetsANote() throws IOException {
        assertThat(run("lon,lat|-1,52|-2,53", "diagram - --crs EPSG:27700").err())
                .doesNotContain("datum");
        assertThat(run("lon,lat|-1,52|-2,40", "diagram - --crs EPSG:27700").err())
                .contains("datum is in doubt");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            urn:ogc:def:crs:EPSG::4979   # space sphere
            urn:ogc:def:crs:ESRI::102008 # space plane in ESRI:102008
            urn:ogc:def:crs:ESRI::54029  # space plane in ESRI:54029
            """)
    void aSystemIsPassedOnEvenIfItCannotBeTransformed(String name, String description) throws IOException {
        String point =
                "{\"type\":\"Point\",\"coordinates\":[3,4],\"crs\":{\"type\":\"name\",\"properties\":{\"name\":\"%s\"}}}";
        Run run = run(point.formatted(name), "diagram - --format geojson");
        assertThat(run.err()).contains(description);
        assertThat(run.out()).contains(name);
    }

    @Test
    void aProjectedLayerIsNotTakenAsDegreesInSilence() {
        Run far = Run.of("SRID=25830;POINT (440000 4470000)\n", "diagram", "-", "--space", "sphere");
        assertThat(far.out()).isEmpty();
        assertThat(far.err()).contains("error", "EPSG:25830", "give --crs EPSG:4326 instead");
        Run near = Run.of("SRID=25830;POINT (4 44)\n", "diagram", "-", "--space", "sphere", "--format", "geojson");
        assertThat(near.err()).contains("warning: the file is in EPSG:25830");
        assertThat(near.out()).contains("FeatureCollection").doesNotContain("25830");
    }

    @Test
    void aTableHasTheSystemOfThePrjFileBesideIt() throws IOException {
        String sites = Files.writeString(folder.resolve("wells.csv"), "x,y\n440000,4470000\n450000,4480000\n")
                .toString();
        Files.writeString(folder.resolve("wells.prj"), Crs.parse("EPSG:25830").wellKnownText());
        assertThat(Run.outputOf("", "diagram", sites, "--format", "geojson")).contains("EPSG::25830");
        assertThat(Run.of("x,y\n-3.6,40.3\n", "nearest", sites, "-").err())
                .contains("standard input: the coordinates look like degrees");
        assertThat(Run.of("lon,lat\n-3.6,40.3\n", "nearest", sites, "-").err())
                .contains("moved from")
                .doesNotContain("warning");
        Files.writeString(folder.resolve("wells.shp"), "");
        assertThat(Run.outputOf("", "diagram", sites, "--format", "geojson")).doesNotContain("EPSG");
    }
}
