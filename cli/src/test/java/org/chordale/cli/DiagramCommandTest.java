package org.chordale.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiagramCommandTest {
    private static final String SQUARE = "x,y\n0,0\n2,0\n2,2\n0,2\n";

    @TempDir
    Path folder;

    private static Run diagram(String input, String options) {
        return Run.of(input, ("diagram - " + options).strip().split(" ", -1));
    }

    @Test
    void writesTheTableAndSaysHowItReadTheInput() {
        Run run = diagram("name,x,y,radius\na,1,1,2\nb,3,1,0\nc,3,1,0\nd,90,1,0\n", "--metric power --box=0,0,5,2");
        assertThat(run.out()).isEqualTo("""
                cell,sites,measure,centroid_x,centroid_y,neighbors,name,radius
                0,0,6.0,1.5,1.0,1,a,2
                1,1,4.0,4.0,1.0,0,b,0
                2,2,0.0,,,,c,0
                3,3,0.0,,,,d,0
                """);
        assertThat(run.err().lines())
                .containsExactly(
                        "chordale: standard input: 4 sites; coordinates \"x\", \"y\"; radius \"radius\"; space plane; metric power; box 0.0,0.0,5.0,2.0",
                        "chordale: duplicate sites, which lose every tie to the earlier row: 1 (site 2)",
                        "chordale: sites without a cell in the box: 2 (sites 2, 3)");
        assertThat(run.status()).isZero();
    }

    @Test
    void theSummaryCountsTrueFaces() {
        assertThat(diagram(SQUARE, "--summary -k 2 --quiet"))
                .isEqualTo(new Run(
                        0,
                        "{\"sites\": 4, \"dimension\": 2, \"order\": 2, \"faces\": [1, 4, 4], \"unbounded\": 4}\n",
                        ""));
    }

    @Test
    void farthestCellsLieOppositeTheirSites() {
        assertThat(diagram(SQUARE, "--farthest --box -1,-1,3,3").out()).contains("\n0,0,4.0,2.0,2.0,1 3\n");
    }

    @Test
    void noSitesGiveAnEmptyTable() {
        assertThat(diagram("x,y\n", "-q"))
                .isEqualTo(new Run(0, "cell,sites,measure,centroid_x,centroid_y,neighbors\n", ""));
    }

    @Test
    void eachOutputTakesTheFormatOfItsExtension() throws IOException {
        Path picture = folder.resolve("a b.SVG");
        Path layer = Files.writeString(folder.resolve("layer.geojson"), "old");
        Path link = Files.createSymbolicLink(folder.resolve("link.geojson"), layer.getFileName());
        assertThat(Run.of(SQUARE, "diagram", "-", "-o", picture.toString(), "-o", link.toString())
                        .out())
                .isEmpty();
        assertThat(picture).content().endsWith("</svg>\n");
        assertThat(layer)
                .content()
                .isEqualTo(diagram(SQUARE, "--format geojson").out());
    }

    @Test
    void aFailedRunLeavesFilesAsTheyWere() throws IOException {
        Path table = Files.writeString(folder.resolve("sites.csv"), SQUARE);
        assertThat(Run.of("x,y\n1,NaN\n", "diagram", "-", "-o", table.toString(), "-o", folder + "/new.svg")
                        .status())
                .isEqualTo(2);
        assertThat(Run.of("", "diagram", table.toString(), "-o", table.toString())
                        .err())
                .contains("that is the input");
        try (Stream<Path> files = Files.list(folder)) {
            assertThat(files).containsExactly(table);
        }
        assertThat(table).hasContent(SQUARE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            x,y|0,0|1,NaN   # -q                           # line 3, column 2 "y": "NaN" is not a finite number
            x,y|0,0         # --weight mass                # no column "mass" for --weight; the columns are "x", "y"
            x,y|0,0         # --coords x,up                # no column "up" for --coords
            x,y|0,0         # --metric power               # needs a column named weight or radius
            x,y,r|0,0,-1    # --radius r                   # line 2, column 3 "r": the radius "-1" is negative
            x,y|0,0         # -k 2                         # -k 2 is out of range: standard input has only 1
            x,y|0,0         # -k 0                         # -k 0 is out of range
            x,y|0,0         # -k two                       # --order
            x,y|0,0         # --box=0,5,1,2                # minimum y, 5.0, is not below its maximum, 2.0
            x,y|0,0         # --box=0,0,1                  # --box has 3 numbers
            x,y|0,0         # --box=0,0,1,NaN              # "NaN" is not a finite number
            x,y|0,0         # --threads 0                  # --threads 0 is out of range
            x,y|0,0         # --metric cosine              # "cosine" is not supported
            x,y|0,0         # --metric euclidean --weight x # takes no weights
            x,y|0,0         # -o cells.dwg                 # the extension names no format
            x,y|0,0         # -o no/such/folder.svg        # no such file or directory
            x,y|0,0         # --summary -o -               # standard output
            lat,lon|120,8   # -q                           # is no latitude
            """)
    void badInputGetsItsPlaceAndCauseAndStatusTwo(String input, String options, String message) {
        Run run = diagram(input.replace('|', '\n'), options);
        assertThat(run.err()).startsWith("chordale: error: ").contains(message).doesNotContain("Exception");
        assertThat(run.out()).isEmpty();
        assertThat(run.status()).isEqualTo(2);
    }

    @Test
    void aJobBeyondTheHeapIsRefusedWithTheSizeThatItNeeds() {
        Random random = new Random(1);
        String sites = Stream.generate(() -> random.nextDouble() + "," + random.nextDouble())
                .limit(30_000)
                .collect(Collectors.joining("\n"));
        Run run = diagram(sites, "-k 1000 -q");
        assertThat(run.err()).containsPattern("needs about [0-9.]+ GiB of memory.*JAVA_OPTS");
        assertThat(run.status()).isEqualTo(2);
    }

    @Test
    void helpIsAlsoACommand() {
        assertThat(Run.of("", "help", "hull").out())
                .isEqualTo(Run.of("", "hull", "--help").out())
                .contains("convex hull");
    }

    @Test
    void geoJsonKeepsLongDecimalsAsNumbersAndLongCodesAsText() {
        Run run = Run.of("x,y,a,b\n0,0,1234567890123456.0,1234567890123456\n", "diagram", "-", "--format", "geojson");
        assertThat(run.out()).contains("\"a\":1234567890123456.0,\"b\":\"1234567890123456\"");
    }

    @Test
    void geoJsonKeepsHalfASurrogatePair() {
        Run run = Run.of("[{\"x\":0,\"y\":0,\"n\":\"a\\ud800b\"}]", "diagram", "-", "--format", "geojson");
        assertThat(run.out()).contains("\"n\":\"a\\ud800b\"");
    }
}
