package org.chordale.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.chordale.Box;
import org.chordale.Metric;
import org.chordale.io.sites.Attribute;
import org.chordale.io.sites.ColumnChoice;
import org.chordale.io.sites.FrameReader;
import org.chordale.io.sites.ReadOptions;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.text.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FrameReadersTest {
    private static final String XYZ = """
            1
            Lattice="4 0 0 1 4 0 0 0 5" Properties=species:S:1:pos:R:3:force:R:2 pbc="T F T" note="a = b"
            Cu 0.5 1 2 7 8
            2
            water, plainly
            O 0 0 0
            H 1 0 0 0.4
            """;

    private static final String DUMP = """
            ITEM: TIMESTEP
            10
            ITEM: NUMBER OF ATOMS
            1
            ITEM: BOX BOUNDS xy xz yz pp pp fs
            -1 5.5 -1
            0 4.25 0.5
            2 4 0.25
            ITEM: ATOMS id zs xs ys
            7 0.5 0.25 1
            """;

    private static final String PDB = """
            MODEL        1
            ATOM      1  CA AGLY A   1       1.000   2.000   3.000  0.50  0.00           C
            ATOM      2  CA BGLY A   1       1.100   2.000   3.000  0.50  0.00           C
            HETATM    3 FE   HEM A   2    -100.500-200.250   0.000
            ENDMDL
            MODEL        2
            ATOM      1  N   GLY A   1       4.000   5.000   6.000  1.00  0.00           N
            ENDMDL
            END
            """;

    private static final String QHULL = "4 rbox 2 D4\n2\n1 2 3\n4 5 6 7 8 # the last\n";

    private static List<SiteTable> read(String text, boolean weighted) throws IOException {
        FrameReader frames = InputFormats.frames(
                "f",
                new ByteArrayInputStream(text.getBytes(UTF_8)),
                new ColumnChoice(
                        List.of(),
                        null,
                        null,
                        Map.of(),
                        weighted ? Metric.POWER : Metric.EUCLIDEAN,
                        true,
                        null,
                        ReadOptions.NONE));
        List<SiteTable> tables = new ArrayList<>();
        for (SiteTable table = frames.next(); table != null; table = frames.next()) {
            tables.add(table);
        }
        return tables;
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n"})
    void extendedXyzHasALatticePeriodsAndProperties(String lineEnd) throws IOException {
        List<SiteTable> frames = read("\uFEFF" + XYZ.replace("\n", lineEnd), false);
        assertThat(frames.get(0).box())
                .isEqualTo(Box.tilted(
                                new double[3], new double[] {4, 0, 0}, new double[] {1, 4, 0}, new double[] {0, 0, 5})
                        .withPeriodic(true, false, true));
        assertThat(frames.get(0).sites().point(0)).containsExactly(0.5, 1, 2);
        assertThat(frames.get(0).attributes())
                .extracting(Attribute::name)
                .containsExactly("species", "force_1", "force_2");
        assertThat(frames.get(1).box()).isNull();
        assertThat(frames.get(1).sites().size()).isEqualTo(2);
    }

    @Test
    void aTriclinicDumpGivesItsBoxAndUnscaledCoordinates() throws IOException {
        List<SiteTable> frames = read(DUMP + DUMP, false);
        assertThat(frames).hasSize(2);
        assertThat(frames.get(1).box())
                .isEqualTo(Box.tilted(
                                new double[] {0, 0, 2}, new double[] {5, 0, 0}, new double[] {-1, 4, 0}, new double[] {
                                    0.5, 0.25, 2
                                })
                        .withPeriodic(true, true, false));
        assertThat(frames.get(1).sites().point(0)).containsExactly(0.5, 4.125, 3);
    }

    @Test
    void aPdbFileHasModelsAndRadiiByElement() throws IOException {
        List<SiteTable> models = read(PDB, true);
        assertThat(models).hasSize(2);
        assertThat(models.get(0).sites().point(1)).containsExactly(-100.5, -200.25, 0);
        assertThat(List.of(
                        models.get(0).sites().radius(0), models.get(1).sites().radius(0)))
                .containsExactly(1.7, 1.55);
        assertThat(models.get(0).notes())
                .containsExactly(
                        "atoms left out as second locations of others: 1",
                        "elements without a listed radius, which get 2.0: \"FE\"");
    }

    @Test
    void qhullCoordinatesMaySpanLines() throws IOException {
        assertThat(read(QHULL, false).get(0).sites().point(1)).containsExactly(5, 6, 7, 8);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            2||H 0 0 0                                  # line 3: the file ends where atom 2 of 2 should follow
            1|Lattice="1 0 0"|H 0 0 0                   # line 2: Lattice needs 9 numbers
            1|Lattice="1 0 0 2 0 0 0 0 1"|H 0 0 0       # line 2: the box's edges span no volume
            1||H 0 0 0|1||H 0 nan 0                     # line 6, column 3 "y"
            ITEM: ATOMS id x y z|1 0 0 0                # line 1: NUMBER OF ATOMS and BOX BOUNDS must come before
            3 2|1 2 3|4 5                               # promises 2 points of 3 coordinates, but has 5
            """)
    void errorsNameTheirLine(String text, String message) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> read(text.replace('|', '\n'), false))
                .withMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {XYZ, DUMP, PDB, QHULL})
    void aDamagedFileGivesFramesOrAMessage(String whole) throws IOException {
        Random random = new Random(Long.getLong("property.seed", 0));
        int refused = 0;
        for (int round = 0; round < 1500; round++) {
            StringBuilder text =
                    new StringBuilder(round % 4 == 0 ? whole.substring(0, 1 + random.nextInt(whole.length())) : whole);
            text.setCharAt(random.nextInt(text.length()), "\n 09-.x:\"".charAt(random.nextInt(9)));
            try {
                assertThat(read(text.toString(), false)).hasSizeLessThanOrEqualTo(2);
            } catch (InputException e) {
                assertThat(e).hasMessageStartingWith("f");
                refused++;
            }
        }
        assertThat(refused).isBetween(1, 1499);
    }
}
