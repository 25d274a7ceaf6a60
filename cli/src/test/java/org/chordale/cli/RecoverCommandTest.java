package org.chordale.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecoverCommandTest {
    private static final String SITES = "x,y,w,name\n1,1,4,a\n8,2,0,b\n5,5,9,c\n5,5.5,-50,hidden\n2,8,1,d\n9,9,3,e\n";
    private static final String BOX = "--box=0,0,10,10";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"csv", "geojson", "gpkg", "wkt"})
    void theDiagramOfTheWrittenSitesHasTheCellsThatWereRead(String format) {
        String file = folder.resolve("cells." + format).toString();
        String cells = Run.outputOf(SITES, "diagram", "-", "--weight", "w", BOX, "--wkt", "-o", file, "-o", "-");
        String sites = Run.outputOf("", "recover", file);
        assertThat(sites).startsWith("x,y,weight");
        if (!format.equals("wkt")) {
            assertThat(Run.texts(sites, "name")).containsExactly("a", "b", "c", "d", "e");
        }
        assertThat(Run.column(Run.outputOf(sites, "diagram", "-", "--weight", "weight", BOX), "measure"))
                .containsExactly(
                        Arrays.stream(Run.column(cells, "measure"))
                                .filter(area -> area > 0)
                                .toArray(),
                        within(1e-9));
    }

    @Test
    void cellsOfTheGlobeNeedAProjection() {
        Random random = new Random(1);
        String sites = IntStream.range(0, 40)
                .mapToObj(i -> (15 + random.nextDouble() / 50) + "," + (50 + random.nextDouble() / 50) + "\n")
                .collect(Collectors.joining("", "lon,lat\n", ""));
        String cells = Run.outputOf(sites, "diagram", "-", "--box=15,50,15.02,50.02", "--format=geojson");
        Run projected = Run.of(cells, "recover", "-", "--crs=+proj=eqc +lat_ts=50.01 +datum=WGS84");

        assertThat(Run.of(cells, "recover", "-").err()).contains("give a projection with --crs");
        assertThat(projected.err()).doesNotContain("warning");
        // The site of a cell with one neighbor is not fixed by the cells.
        List<String> neighbors = Run.texts(Run.outputOf(sites, "diagram", "-", "--box=15,50,15.02,50.02"), "neighbors");
        int[] fixed = IntStream.range(0, 40)
                .filter(i -> neighbors.get(i).contains(" "))
                .toArray();
        double[] found = Run.column(projected.out(), "y");
        double[] given = Run.column(sites, "lat");
        assertThat(Arrays.stream(fixed)
                        .mapToDouble(i -> Math.toDegrees(found[i] / 6_378_137))
                        .toArray())
                .hasSize(38)
                .containsExactly(Arrays.stream(fixed).mapToDouble(i -> given[i]).toArray(), within(2e-6));
    }

    @Test
    void eachPartOfOneCollectionIsACell() {
        String both = "GEOMETRYCOLLECTION (POLYGON ((0 0, 0 2, 2 2, 2 0, 0 0)), POLYGON ((2 0, 4 0, 4 2, 2 2, 2 0)))";
        assertThat(Run.column(Run.outputOf(both, "recover", "-"), "x")).containsExactly(1, 3);
    }

    @Test
    void aTJunctionIsRefusedUnlessItsMisfitIsAllowed() {
        String tee = """
                POLYGON ((0 1, 2 1, 2 2, 0 2, 0 1))
                POLYGON ((0 0, 1 0, 1 1, 0 1, 0 0))
                POLYGON ((1 0, 2 0, 2 1, 1 1, 1 0))
                """;
        Run refused = Run.of(tee, "recover", "-");
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.out()).isEmpty();
        assertThat(refused.err()).contains("standard input, line ", "no power diagram");
        String needed = refused.err().replaceFirst("(?s).*--max-misfit ", "").strip();
        assertThat(Run.outputOf(tee, "recover", "-", "--max-misfit", needed).lines())
                .hasSize(4);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "POLYGON ((0 0, 1 0, 1 1, 0 0))~POINT (1 2) | line 2: a cell is a polygon, but this is a Point",
                "POLYGON ((0 0, 1 0, 1 1, 0 0))~POLYGON ((1 0, 2 1, 2 0, 1 1, 1 0)) | line 2 crosses itself",
                "POLYGON ((0 0, 1 0, 1 1, 0 0))~POLYGON ((0 0, 1 0, 1 1, 0 0)) | overlap or repeat",
                "POLYGON ((0 0, 2 0, 2 1, 1 1, 1 2, 0 2, 0 0))~POLYGON ((1 1, 2 1, 2 2, 1 2, 1 1)) | no power diagram",
                "x,y~1,2 | it has no polygons",
                "a,b~c,d | it has no polygons"
            })
    void badInputIsNamed(String lines, String message) {
        Run run = Run.of(lines.replace('~', '\n'), "recover", "-");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }
}
