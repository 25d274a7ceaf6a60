package org.chordale.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.chordale.cli.Run.column;
import static org.chordale.cli.Run.outputOf;
import static org.chordale.cli.Run.texts;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chordale.io.text.LineReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The jobs of a materials scientist, on lattices whose answers are known. */
class AtomCommandsTest {
    private static final double A = 3.61491;

    /** The edges of an upright cell, and then its atoms as fractions. */
    private static final Map<String, double[][]> LATTICES = Map.of(
            "fcc", new double[][] {{A, A, A}, {0, 0, 0}, {0, 0.5, 0.5}, {0.5, 0, 0.5}, {0.5, 0.5, 0}},
            "bcc", new double[][] {{A, A, A}, {0, 0, 0}, {0.5, 0.5, 0.5}},
            "sc", new double[][] {{A, A, A}, {0, 0, 0}},
            "hcp",
                    new double[][] {
                        {A, A * Math.sqrt(3), A * 1.624},
                        {0, 0, 0},
                        {0.5, 0.5, 0},
                        {0, 2 / 3.0, 0.5},
                        {0.5, 1 / 6.0, 0.5}
                    });

    @TempDir
    Path folder;

    /** Three cells along each edge, turned about z so that no coordinate is exact. */
    private static String crystal(String name, String format, double noise) {
        double[][] lattice = LATTICES.get(name);
        Random random = new Random(1);
        double[] cell = lattice[0];
        StringBuilder text = new StringBuilder(27 * (lattice.length - 1) + "\n");
        text.append(String.format(
                Locale.ROOT,
                "Lattice=\"%s %s 0 %s %s 0 0 0 %s\"\n",
                2.4 * cell[0],
                1.8 * cell[0],
                -1.8 * cell[1],
                2.4 * cell[1],
                3 * cell[2]));
        for (int i = 0; i < 27 * (lattice.length - 1); i++) {
            double[] atom = lattice[1 + i / 27];
            double x = cell[0] * (atom[0] + i % 3) + noise * random.nextGaussian();
            double y = cell[1] * (atom[1] + i / 3 % 3) + noise * random.nextGaussian();
            double z = cell[2] * (atom[2] + i / 9 % 3) + noise * random.nextGaussian();
            text.append(String.format(
                    Locale.ROOT,
                    (i < 27 ? "Cu" : "Zr") + (" " + format).repeat(3) + "\n",
                    0.8 * x - 0.6 * y,
                    0.6 * x + 0.8 * y,
                    z));
        }
        return text.toString();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            fcc ; %.8f  ; <0,12,0,0> ; 12 ; 3
            fcc ; %.6g  ; <0,12,0,0> ; 12 ; 3
            hcp ; %.8f  ; <0,12,0,0> ; 12 ; 3
            hcp ; %.6g  ; <0,12,0,0> ; 12 ; 3
            hcp ; %.3f  ; <0,12,0,0> ; 12 ; 3
            sc  ; %.6g  ; <0,6,0,0>  ; 6  ; 1
            hcp ; %.17g ; <0,12,0,0> ; 12 ; 3
            bcc ; %.6g  ; <0,6,0,8>  ; 14 ; 6
            """)
    void anIdealLatticeGetsItsIdealAnswers(String name, String format, String index, int neighbors, int holes) {
        String atoms = crystal(name, format, 0);
        Run run = Run.of(atoms, "diagram", "-", "--faces");
        String exact = outputOf(atoms, "diagram", "-", "--faces", "--min-edge", "0", "--min-face", "0");
        int count = texts(run.out(), "cell").size();

        assertThat(texts(run.out(), "voronoi_index")).containsOnly(index);
        for (String list : List.of("neighbors", "face_areas", "face_neighbors", "face_images")) {
            assertThat(texts(run.out(), list)).as(list).allMatch(text -> text.split(" ", -1).length == neighbors);
        }
        assertThat(texts(outputOf(atoms, "diagram", "-"), "neighbors")).isEqualTo(texts(run.out(), "neighbors"));
        assertThat(texts(exact, "measure")).isEqualTo(texts(run.out(), "measure"));
        long leftOut = texts(exact, "face_areas").stream()
                .mapToLong(text -> text.split(" ", -1).length - neighbors)
                .sum();
        assertThat(leftOut > 0).isEqualTo(!name.equals("bcc"));
        assertThat(run.err().contains("rounding of a lattice: " + leftOut + " faces"))
                .isEqualTo(leftOut > 0);
        assertThat(outputOf(atoms, "diagram", "-", "--faces", "--summary"))
                .endsWith("\"voronoi_indices\": {\"" + index + "\": " + count + "}}\n");
        assertThat(texts(outputOf(atoms, "diagram", "-", "--parts", "vertices"), "vertex"))
                .hasSize(holes * count);
    }

    @ParameterizedTest
    @CsvSource({"%.8f, 1e-5", "%.6g, 0.01", "%.3f, 0.05", "%.3f, 1", "%.2f, 1"})
    void disorderThatTheDigitsResolveStaysExact(String format, double noise) {
        String atoms = crystal("fcc", format, noise);
        assertThat(outputOf(atoms, "diagram", "-", "--faces"))
                .isEqualTo(outputOf(atoms, "diagram", "-", "--faces", "--min-edge=0", "--min-face=0"));
    }

    @ParameterizedTest
    @CsvSource({"hcp, %.6g", "fcc, %.5f"})
    void aRoundedLatticeThatIsRewrittenWithMoreDigitsIsStillIdeal(String name, String format) {
        String[] parts = crystal(name, format, 0).split("\n", 3);
        String padded = parts[0] + "\n" + parts[1] + "\n"
                + Pattern.compile("-?[0-9.]+(e-?[0-9]+)?")
                        .matcher(parts[2])
                        .replaceAll(number -> String.format(Locale.ROOT, "%.10f", Double.parseDouble(number.group())));
        assertThat(texts(outputOf(padded, "diagram", "-", "--faces"), "voronoi_index"))
                .containsOnly("<0,12,0,0>");
    }

    @Test
    void aLoneAtomIsAsRoundedAsItsCell() {
        String cell = "1\nLattice=\"-0.1130 1.6437 1.9543 2.0335 0.3276 1.5137 1.3217 2.1860 -0.0905\"\nCu 0 0 0\n";
        assertThat(texts(outputOf(cell, "diagram", "-", "--faces"), "voronoi_index"))
                .containsExactly("<0,12,0,0>");
    }

    @Test
    void aNearlyIdealCrystalIsToldWhichLimitGivesItsIndex() {
        String atoms = crystal("fcc", "%.8f", 1e-5);
        assertThat(Run.of(atoms, "diagram", "-", "--faces").err()).contains("--min-edge 0.001 leaves them out");
        assertThat(texts(outputOf(atoms, "diagram", "-", "--faces", "--min-edge=0.001"), "voronoi_index"))
                .containsOnly("<0,12,0,0>");
        assertThat(Run.of(crystal("fcc", "%.8f", 0.3), "diagram", "-", "--faces")
                        .err())
                .doesNotContain("warning");
    }

    @Test
    void anAtomOnBothSidesOfTheBoxIsPointedOut() {
        String atoms = "3\nLattice=\"3.6149 0 0 0 3.6149 0 0 0 3.6149\"\nCu 0.1 0 0\nCu 3.7149 0 0\nCu 2 2 2\n";
        assertThat(Run.of(atoms, "diagram", "-").err()).contains("at one place", "sites 0 and 1");
    }

    @Test
    void occupancyShowsAVacancyAndAnInterstitial() throws IOException {
        Path damaged = Files.writeString(folder.resolve("damaged.csv"), "x,y\n3.9,0\n0.2,0\n1,0.1\n");
        assertThat(outputOf(
                        "x,y\n0,0\n1,0\n2,0\n",
                        "nearest",
                        "-",
                        damaged.toString(),
                        "--occupancy",
                        "--periodic",
                        "--box=0,0,4,1"))
                .isEqualTo("site,occupancy,queries,x,y\n0,2,0 1,0.0,0.0\n1,1,2,1.0,0.0\n2,0,,2.0,0.0\n");
    }

    @ParameterizedTest
    @CsvSource({"AL1, '', Al", "Ow1, '', O", "Wat2, '', O", "O2a, '', O", "CA1, C H4, C", "CA1, Ca O, Ca", "Cl, C, Cl"})
    void aLabelOfACifGivesItsElement(String label, String formula, String element) {
        String cif = "data_a\n_cell_length_a 4\n_cell_length_b 4\n_cell_length_c 4\n_chemical_formula_sum '" + formula
                + "'\nloop_\n_atom_site_label\n_atom_site_fract_x\n_atom_site_fract_y\n_atom_site_fract_z\n" + label
                + " 0 0 0\n";
        assertThat(texts(outputOf(cif, "diagram", "-"), "species")).containsExactly(element);
    }

    @Test
    void aDumpThatEndsWithinALineGetsAWarning() {
        String dump = "ITEM: TIMESTEP\n0\nITEM: NUMBER OF ATOMS\n1\nITEM: BOX BOUNDS pp pp pp\n0 20\n0 20\n0 20\n"
                + "ITEM: ATOMS id x y z\n1 1 1 16";
        assertThat(Run.of(dump, "diagram", "-").err()).contains("line 10 has no line break");
        assertThat(Run.of(dump + "\n", "diagram", "-").err()).doesNotContain("warning");
    }

    @Test
    void aPlainTableStaysExact() {
        String table = "kind x y z\n" + crystal("fcc", "%.6g", 0).split("\n", 3)[2];
        String lattice = "--lattice=" + 2.4 * A + "," + 1.8 * A + ",0," + -1.8 * A + "," + 2.4 * A + ",0,0,0," + 3 * A;
        String exact = outputOf(table, "diagram", "-", lattice, "--periodic", "--faces");

        assertThat(Arrays.stream(column(exact, "measure")).sum()).isCloseTo(27 * A * A * A, within(1e-9));
        assertThat(texts(exact, "voronoi_index")).anyMatch(index -> !index.equals("<0,12,0,0>"));
        assertThat(texts(
                        outputOf(table, "diagram", "-", lattice, "--periodic", "--faces", "--min-edge=0.1%"),
                        "voronoi_index"))
                .containsOnly("<0,12,0,0>");
    }

    /** The cell has six squares of 1.63 and eight hexagons of 4.24, and every edge is 1.28 long. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            --min-face=1.6  ; <0,6,0,8> ; 14
            --min-face=1.7  ; <0,0,0,8> ; 8
            --min-face=4%   ; <0,0,0,8> ; 8
            --min-edge=1.27 ; <0,6,0,8> ; 14
            --min-edge=44%  ; <0,6,0,8> ; 14
            --min-edge=45%  ; <0,0,0,0> ; 0
            """)
    void eachLimitActsAlone(String limit, String index, int neighbors) {
        String table = outputOf(crystal("bcc", "%.8f", 0), "diagram", "-", "--faces", limit);
        assertThat(texts(table, "voronoi_index")).containsOnly(index);
        assertThat(texts(table, "neighbors"))
                .allMatch(list -> LineReader.fields(list).size() == neighbors);
        assertThat(Double.parseDouble(texts(table, "surface").get(0)))
                .isCloseTo(A * A * (3 + 6 * Math.sqrt(3)) / 4, within(1e-6));
    }

    @Test
    void theHolesOfFccHaveTheirKnownRadii() {
        String holes =
                outputOf(crystal("fcc", "%.8f", 0), "diagram", "-", "--parts=vertices", "--radii=Cu=1.25,zr=1.25");
        List<String> sites = texts(holes, "sites");
        double[] radii = column(holes, "radius");
        for (int hole = 0; hole < radii.length; hole++) {
            double distance = sites.get(hole).split(" ", -1).length == 6 ? A / 2 : A * Math.sqrt(3) / 4;
            assertThat(radii[hole]).isCloseTo(distance - 1.25, within(1e-7));
        }
    }

    /** The vertex of the four small balls has the large one nearer to it, although that has more power there. */
    @Test
    void anEmptySphereEndsAtTheNearestSurface() {
        String balls = "x,y,radius\n-3,0,0\n3,0,0\n0,-3,0\n0,12,10\n";
        String vertices = outputOf(balls, "diagram", "-", "--parts=vertices", "--metric=power", "--box=-1,-1,1,1");
        assertThat(vertices).isEqualTo("vertex,sites,x,y,distance,radius\n0,0 1 2,0.0,0.0,9.0,2.0\n");
    }

    private static String flatDump(int frames) {
        return IntStream.range(0, frames)
                .mapToObj(frame ->
                        "ITEM: TIMESTEP\n" + 50 * frame + "\nITEM: NUMBER OF ATOMS\n2\nITEM: BOX BOUNDS pp ff pp\n0 "
                                + (4 + frame) + "\n0 3\n-1 1\nITEM: ATOMS id type x y\n70 1 1 1\n90 2 3 1\n")
                .collect(Collectors.joining());
    }

    @Test
    void aFlatTrajectoryHasEdgesImagesIdsAndTimesteps() {
        String table = outputOf(flatDump(23), "diagram", "-", "--faces", "--id", "id");

        assertThat(table.lines().findFirst().orElseThrow())
                .endsWith("face_neighbors,sides,id,type,neighbor_ids,face_neighbor_ids,face_images,timestep");
        for (int row = 0; row < 46; row++) {
            assertThat(texts(table, "timestep").get(row)).isEqualTo(String.valueOf(50 * (row / 2)));
            assertThat(Double.parseDouble(texts(table, "measure").get(row))).isEqualTo(1.5 * (4 + row / 2));
        }
        assertThat(texts(table, "sides")).containsOnly("4");
        assertThat(texts(table, "neighbor_ids")).startsWith("90", "70");
        assertThat(texts(table, "face_neighbor_ids").get(0)).matches("90\\|90\\|-[34]\\|-[34]");
        assertThat(texts(table, "face_areas").get(0)).isEqualTo("3.0 3.0 2.0 2.0");
        assertThat(texts(table, "face_images").get(0).split(" "))
                .containsExactlyInAnyOrder("(-1,0)", "(0,0)", "(0,0)", "(0,0)");
        assertThat(outputOf(flatDump(23), "diagram", "-", "--faces", "--id", "id", "--threads", "1"))
                .isEqualTo(table);
        assertThat(outputOf(flatDump(1), "diagram", "-", "--faces", "--format", "geojson"))
                .contains("\"face_areas\":[3.0,3.0,2.0,2.0]", "\"sides\":4", "\"timestep\":0}");
    }

    @Test
    void aFaultInALaterFrameWritesNothing() {
        Path output = folder.resolve("cells.csv");
        Run run =
                Run.of(flatDump(9) + flatDump(1).replace("90 2 3", "90 2 x"), "diagram", "-", "-o", output.toString());
        assertThat(run.err()).contains("line 110");
        assertThat(output).doesNotExist();
    }

    @Test
    void nearestFindsAnAtomThatHasCrossedTheBox() throws IOException {
        String moved = Files.writeString(folder.resolve("moved"), flatDump(2).replace("90 2 3 1", "90 2 4.75 1"))
                .toString();

        assertThat(outputOf(flatDump(1), "nearest", "-", moved, "--periodic=x")).endsWith("1,1,0,0.25\n");
        assertThat(outputOf(flatDump(1), "nearest", "-", moved, "--periodic=x", "-k", "3"))
                .endsWith("1,2,1,1.75\n1,3,1,2.25\n");
        assertThat(Run.of(flatDump(1), "nearest", "-", moved).err())
                .contains("--periodic adds those", "only the first is read");
        assertThat(Run.of(flatDump(1), "nearest", "-", moved, "--periodic=x", "--query-frame=1")
                        .err())
                .contains("another box");
    }

    @Test
    void ballsGiveThePorosityAndCountTheirWaters() {
        String pdb = """
                CRYST1   10.000   10.000   10.000  90.00  90.00  90.00 P 1           1
                ATOM      1  C   GLY A   1       0.000   0.000   0.000  1.00  0.00           C
                HETATM    2  O   HOH A   2       9.000   0.000   0.000  1.00  0.00           O
                """;
        Run run = Run.of(pdb, "balls", "-", "--periodic", "--radii", "C=3");

        assertThat(run.err()).contains("waters among the balls: 1");
        assertThat(Double.parseDouble(run.out().replaceAll("(?s).*\"porosity\": |}", "")))
                .isCloseTo(1 - 0.036 * Math.PI, within(1e-12));
        assertThat(Run.of(pdb, "balls", "-", "--where", "residue!=HOH").err())
                .doesNotContain("waters")
                .contains("not used");
        assertThat(Run.of(pdb, "diagram", "-").err()).contains("unit cell is used only with --periodic");
        assertThat(Run.of(pdb.replace("P 1 ", "P 21"), "diagram", "-", "--periodic")
                        .err())
                .contains("warning: the space group");
    }

    @Test
    void oneAtomHasBrillouinZones() {
        String zone = outputOf("1\nLattice=\"1 0 0 0 1 0 0 0 1\"\nX 0 0 0\n", "diagram", "-", "-k", "2");
        assertThat(column(zone, "measure")).containsExactly(new double[] {1 / 3.0, 1 / 3.0, 1 / 3.0}, within(1e-14));
        assertThat(texts(zone, "sites")).containsOnly("0 0");
    }

    @Test
    void unitVectorsAreSitesOfTheSphere() {
        String cube = "x,y,z\n1,0,0\n-1,0,0\n0,1,0\n0,-1,0\n0,0,1\n0,0,-1\n";
        assertThat(outputOf(cube, "diagram", "-", "--space", "sphere"))
                .isEqualTo(outputOf("lon,lat\n0,0\n180,0\n90,0\n-90,0\n0,90\n0,-90\n", "diagram", "-"));
        assertThat(Run.of("x,y,z\n10,50,0\n10.1,50,0\n", "diagram", "-", "--space", "sphere")
                        .err())
                .contains("unit vectors");
    }
}
