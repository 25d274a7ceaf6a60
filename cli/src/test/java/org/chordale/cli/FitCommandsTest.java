package org.chordale.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.chordale.cli.Run.column;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands balance and relax, judged by the diagram of the table that they write. */
class FitCommandsTest {
    private static final String ELL =
            "POLYGON ((0 0, 1 0, 1 0.4, 0.4 0.4, 0.4 1, 0 1, 0 0), (0.1 0.1, 0.3 0.1, 0.1 0.3, 0.1 0.1))";

    @TempDir
    Path folder;

    /** Each third site has {@code factor} times the capacity of the others. */
    private static String sites(String axes, double from, double to, double factor) {
        Random random = new Random(Long.getLong("property.seed", 0));
        return axes + ",size\n"
                + IntStream.range(0, 45)
                        .mapToObj(site -> random.doubles(axes.split(",", -1).length, from, to)
                                        .mapToObj(String::valueOf)
                                        .collect(Collectors.joining(","))
                                + "," + (site % 3 == 0 ? factor : 1) + "\n")
                        .collect(Collectors.joining());
    }

    private Run run(String input, String command) throws IOException {
        String outline = Files.writeString(
                        folder.resolve("o.wkt"),
                        command.contains("ISLANDS")
                                ? "MULTIPOLYGON (((0 0, 1 0, 0 1, 0 0)), ((9 0, 10 0, 9 1, 9 0)))"
                                : ELL)
                .toString();
        return Run.of(
                input,
                Stream.of(command.split(" +"))
                        .map(word -> word.matches("ELL|ISLANDS") ? outline : word)
                        .toArray(String[]::new));
    }

    private String succeed(String input, String command) throws IOException {
        Run run = run(input, command);
        assertThat(run.status()).as(run.err()).isZero();
        return run.out();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        balance # x,y   # 0 # 1     # 1e4 # --box=0,0,1,1
        balance # x,y   # 0 # 0.001 # 1   # --box=0,0,1,1
        balance # x,y   # 5 # 9     # 2   # --box=0,0,1,1
        balance # x,y   # 0 # 0.2   # 9   # --box=0,0,1,1 --periodic
        balance # x,y   # 0 # 1     # 3   # --clip ELL
        balance # x,y   # 0 # 10    # 3   # --clip ISLANDS
        balance # x,y,z # 0 # 1     # 1e4 # --box=0,0,0,1,1,1
        balance # x,y,z # 0 # 2     # 2   # --box=0,0,0,1,1,1 --periodic=xy
        relax   # x,y   # 0 # 1     # 4   # --box=0,0,1,1
        relax   # x,y   # 0 # 1     # 2   # --clip ELL
        """)
    void eachCellGetsItsShare(String command, String axes, double from, double to, double factor, String domain)
            throws IOException {
        String cells = succeed(
                succeed(sites(axes, from, to, factor), command + " - --capacity size " + domain),
                "diagram - --weight weight " + domain);
        double[] measures = column(cells, "measure");
        double[] sizes = column(cells, "size");
        assertThat(measures).hasSize(45);
        for (int site = 0; site < sizes.length; site++) {
            assertThat(measures[site]
                            / (domain.contains("ELL") ? 0.62 : 1)
                            * Arrays.stream(sizes).sum()
                            / sizes[site])
                    .isCloseTo(1, within(1e-7));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        balance # 1  # 9   # --box=20,-10,40,10
        balance # 60 # 3   # --box=-10,-10,70,90
        balance # 10 # 1e3 # --clip ISLANDS
        relax   # 1  # 3   # --clip ELL
        relax   # 5  # 2   # --space sphere
        """)
    void eachCellOfTheSphereGetsItsShare(String command, double to, double factor, String domain) throws IOException {
        String cells = succeed(
                succeed(sites("lon,lat", 0, to, factor), command + " - --capacity size " + domain),
                "diagram - --weight weight " + domain);
        double[] measures = column(cells, "measure");
        double[] sizes = column(cells, "size");
        double unit = Arrays.stream(measures).sum() / Arrays.stream(sizes).sum();
        assertThat(IntStream.range(0, 45).mapToDouble(site -> measures[site] / sizes[site] / unit))
                .allSatisfy(ratio -> assertThat(ratio).isCloseTo(1, within(1e-7)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        x,y     # 2   # 1.5e-4 # --box=0,0,1,1
        x,y     # 1   # 1.5e-4 # --box=0,0,1,1 --periodic
        x,y     # 1   # 1.2e-4 # --clip ELL
        x,y,z   # 0.1 # 2.9e-4 # --box=0,0,0,1,1,1
        lon,lat # 60  # 0.03   # --space sphere
        lon,lat # 60  # 0.004  # --box=170,-10,-170,10
        """)
    void eachSiteEndsAtItsCentroid(String axes, double to, double reach, String domain) throws IOException {
        String sites = succeed(sites(axes, 0, to, 1), "relax - " + domain);
        String cells = succeed(sites, "diagram - " + domain);
        // A longitude is left out, since near a pole a short distance spans many degrees of it.
        for (String axis : axes.replace("lon,", "").split(",", -1)) {
            assertThat(column(cells, "centroid_" + axis))
                    .hasSize(45)
                    .containsExactly(column(sites, axis), within(reach));
        }
    }

    @Test
    void longitudesBeyond180AreRelaxedToo() throws IOException {
        assertThat(column(succeed("lon,lat\n350,10\n200,-20\n30,40\n", "relax -"), "lat"))
                .containsExactly(column(succeed("lon,lat\n-10,10\n-160,-20\n30,40\n", "relax -"), "lat"), within(0.5));
    }

    @Test
    void sitesOutsideAThinOutlineGetTheirShares() throws IOException {
        Path strip = Files.writeString(folder.resolve("strip.wkt"), "POLYGON ((0 0, 0.01 0, 1.01 1, 1 1, 0 0))");
        String weighted = succeed(sites("x,y", 5, 9, 1), "balance - --clip " + strip);
        assertThat(Arrays.stream(column(succeed(weighted, "diagram - --weight weight --clip " + strip), "measure")))
                .hasSize(45)
                .allSatisfy(measure -> assertThat(measure / 0.01 * 45).isCloseTo(1, within(1e-6)));
    }

    @Test
    void capacitiesAreNotCalledWeights() throws IOException {
        assertThat(run("x,y,c\n0,0,1\n1,1,2\n", "balance - --capacity c").err())
                .contains("; capacity \"c\"")
                .doesNotContain("weight");
    }

    @Test
    void sitesOnALineGetSlabs() throws IOException {
        // The border of two sites at a and b is at (a + b) / 2 + (w_a - w_b) / (2 (b - a)).
        double[] two =
                column(succeed("x,y,c\n1,0,5e307\n3,0,1.5e308\n", "balance - --capacity c --box=0,-1,4,1"), "weight");
        assertThat(two[0] - two[1]).isCloseTo(-4, within(1e-6));
        assertThat(column(succeed("x,y\n0,0\n0.1,0\n0.2,0\n", "relax - --box=0,-1,30,1 --max-error 1e-9"), "x"))
                .containsExactly(new double[] {5, 15, 25}, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        x,y|0,0|1,1|0,0         # balance -                               # 2 # site 2 (its row, from 0) is a duplicate of site 0
        x,y|0,0.5|0.3,0|1,0.5   # balance - --box=0,0,1,1 --periodic      # 2 # duplicate of site 0 (its row, from 0) but for a period
        x,y|0.1,0|0.3,0|1.1,0   # relax - --box=0,0,1,1 --periodic=x      # 2 # duplicate of site 0 (its row, from 0) but for a period
        lon,lat|180,5|-180,5    # relax -                                 # 2 # duplicate of site 0
        x,y|0,0|1,1             # balance - --capacity c                  # 2 # for --capacity
        lon,lat,c|0,0,1|1,1,2   # balance - --capacity c                  # 2 # ; capacity "c"; space sphere
        lon,lat,c|0,0,1|1,1,2   # balance - --capacity c                  # 2 # larger than a hemisphere
        lon,lat|0,0|1,0|2,0|1,1 # balance - --max-steps 20                # 1 # within 90 degrees
        x,y|0,0|1,1             # balance - --wkt                         # 2 # Unknown option
        x,y,n|0,0,a|1,1,b       # relax - --id n                          # 2 # Unknown option
        x,y|0,0|1,1             # relax - --clip-layer a                  # 2 # --clip-layer needs --clip
        x,y,c|0,0,1|1,1,0       # relax - --capacity c                    # 2 # the capacity of site 1
        x,y|0,0|1,1|1,0.5       # relax - --max-steps 1                   # 1 # after 1 steps
        x,y|0,0|0.5,0|9,0       # balance - --clip ISLANDS --max-steps 1  # 1 # no convergence
        """)
    void aFailedFitWritesNothing(String sites, String command, int status, String message) throws IOException {
        Run run = run(sites.replace('|', '\n'), command);
        assertThat(run.status()).isEqualTo(status);
        assertThat(run.err()).contains(message);
        assertThat(run.out()).isEmpty();
    }
}
