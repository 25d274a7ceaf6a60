package org.chordale.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.chordale.cli.Run.column;
import static org.chordale.cli.Run.texts;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code balance --demand}, judged by {@code nearest} on the table that it writes. */
class DemandCommandTest {
    /** No border of these runs along a row of the homes, so each share can be met to within one home. */
    private static final String SITES = "0.1013,0.1171,1\n0.2039,0.1543,2\n0.9161,0.3007,1\n3.0103,2.0477,4\n";

    @TempDir
    Path folder;

    private String write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    /** A grid of 20 by 20 points in the unit square, with 0, 1 or 2 people at each. */
    private String homes(String axes) throws IOException {
        return write(
                "homes.csv",
                IntStream.range(0, 400)
                        .mapToObj(i -> (i % 20 + 0.5) / 20 + "," + (Math.floorDiv(i, 20) + 0.5) / 20 + "," + i % 3)
                        .collect(Collectors.joining("\n", axes + ",people\n", "\n")));
    }

    @ParameterizedTest
    @CsvSource({"'x,y'", "'lon,lat'"})
    void theWrittenWeightsGiveTheWrittenDemand(String axes) throws IOException {
        String homes = homes(axes);
        String table = Run.outputOf(
                axes + ",demand\n" + SITES,
                "balance",
                "-",
                "--capacity",
                "demand",
                "--demand",
                homes,
                "--demand-weight",
                "people");
        assertThat(table).startsWith(axes + ",weight,site_demand,demand\n");
        double[] nearest = column(Run.outputOf(table, "nearest", "-", homes, "--weight", "weight"), "site");
        double[] counted = new double[4];
        IntStream.range(0, 400).forEach(home -> counted[(int) nearest[home]] += home % 3);
        assertThat(counted)
                .containsExactly(column(table, "demand"))
                .containsExactly(new double[] {399 / 8.0, 399 / 4.0, 399 / 8.0, 399 / 2.0}, within(2.0));
    }

    @Test
    void pointsOutsideTheOutlineAreLeftOutAndCounted() throws IOException {
        String half = write("half.wkt", "POLYGON ((0 0, 0.5 0, 0.5 1, 0 1, 0 0))");
        Run run = Run.of("x,y,c\n" + SITES, "balance", "-", "--demand", homes("x,y"), "--clip", half);
        assertThat(run.err()).contains("outside the domain, and are left out: 200 of 400");
        assertThat(texts(run.out(), "demand")).containsExactly("50", "50", "50", "50");
    }

    @Test
    void theDefaultBoxHoldsTheDemandAndMapsTellIt() throws IOException {
        assertThat(Run.outputOf("x,y\n5,5\n6,5.3\n", "balance", "-", "--demand", homes("x,y"), "--format", "geojson"))
                .containsPattern("(?s)\"demand\": ?200\\b.*\"demand\": ?200\\b");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        x,y,p|0,0,1|1,1,-2 # --demand-weight=p  # row 1 (from 0): the demand -2.0 is negative
        x,y,p|0,0,0|1,1,0  # --demand-weight=p  # no demand to share out
        x,y,p|0,0,1|1,1,1  # --demand-weight=q  # for --demand-weight
        x,y|0,0|1,1        # --box=5,5,6,6      # 2 lie outside the domain
        x,y|0,0|1,1        # --max-error=0.1    # does not go with --demand
        """)
    void badDemandIsRefused(String points, String option, String message) throws IOException {
        Run run = Run.of(
                "x,y,c\n" + SITES, "balance", "-", "--demand", write("p.csv", points.replace('|', '\n')), option);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
        assertThat(run.out()).isEmpty();
    }

    @Test
    void negativeDemandIsSkippedOnRequest() throws IOException {
        String points = write("p.csv", "x,y,p\n0,0,1\n1,1,-2\n3,1,4\n");
        Run run = Run.of("x,y,c\n" + SITES, "balance", "-", "--demand", points, "--demand-weight=p", "--skip-invalid");
        assertThat(run.status()).isZero();
        assertThat(Arrays.stream(Run.column(run.out(), "demand")).sum()).isEqualTo(5);
    }
}
