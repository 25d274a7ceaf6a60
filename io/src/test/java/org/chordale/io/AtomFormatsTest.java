package org.chordale.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.chordale.io.Inputs.refusal;
import static org.chordale.io.Inputs.values;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.Box;
import org.chordale.Metric;
import org.chordale.io.sites.ColumnChoice;
import org.chordale.io.sites.FrameReader;
import org.chordale.io.sites.ReadOptions;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.text.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each format of atoms is told by its content, and gives its positions and its box. */
class AtomFormatsTest {
    private static final String POSCAR = """
            two kinds
            2.0
            2 0 0
            1 2 0
            0 0 3 ! the third edge
            Na_pv/12ab Cl
            1 1
            Selective dynamics
            Direct
            0 0 0 T T T
            0.5 0.5-0.25 F F F Cl

            0.1 0.1 0.1
            0.2 0.2 0.2
            """;

    private static final String XDATCAR_HEADER = "Si\n1\n4 0 0\n0 4 0\n0 0 4\nSi\n1\n";

    private static final String DATA = """
            LAMMPS data file via write_data, timestep = 70

            2 atoms # in all
            2 atom types
            -1 3 xlo xhi
            0 4 ylo yhi
            0 6 zlo zhi
            1 0 0 xy xz yz

            Masses

            1 63.5 # Cu
            2 91.2 # Zr

            Pair Coeffs # lj/cut

            1 1 1
            2 1 1

            Atoms STYLE

            ROWS

            Velocities

            1 0 0 0
            2 0 0 0
            """;

    private static final String GRO = """
            water t= 2.0 step= 1000
                2
                1SOL     OW    1   0.126  -1.624 100.679
            12345SOL    HW199999-100.190-101.661   1.747
               1.0   2.0   3.0   0.0   0.0   0.5   0.0   0.25   0.75
            finer, with velocities
                1
                1NA      NA    1   0.12345   0.50000   0.25000  0.100000 -0.200000  0.300000
               1.0   2.0   3.0
            """;

    private static final String CIF = """
            # magnesium
            data_global
            _publ_section_title
            ;
            data_ and loop_ in a text
            ;
            data_Mg
            _cell_length_a 3.2(1)
            _cell_length_b 3.2
            _cell_length_c 5.2
            _cell_angle_gamma 120
            _symmetry_space_group_name_H-M P -3
            loop_
            _symmetry_equiv_pos_site_id
            _symmetry_equiv_pos_as_xyz
            1 x,y,z  2 '-y, x-y, z'  3 "-X+Y,-X,Z"
            4 -x,-y,1/2-z  5 'y,-x+y,-z+0.5'  6 +x-y,x,-z+1/2
            loop_
            _atom_site_label
            _atom_site_fract_x
            _atom_site_fract_y
            _atom_site_fract_z
            _atom_site_occupancy
            Al1 0.3333 0.6667 0 0.25
            Mg1 0.3333 0.6667(2) 0 0.75
            """;

    private static final String MMCIF = """
            data_XYZ
            _cell.length_a 10
            _cell.length_b 20
            _cell.length_c 30
            _symmetry.space_group_name_H-M 'P 21 21 21'
            loop_
            _atom_site.group_PDB
            _atom_site.id
            _atom_site.type_symbol
            _atom_site.label_atom_id
            _atom_site.label_alt_id
            _atom_site.label_comp_id
            _atom_site.label_seq_id
            _atom_site.Cartn_x
            _atom_site.Cartn_y
            _atom_site.Cartn_z
            _atom_site.auth_seq_id
            _atom_site.pdbx_PDB_model_num
            ATOM 1 C "C1'" A DG 1 1.000 2.000 3.000 7 1
            ATOM 2 C "C1'" B DG 1 1.100 2.000 3.000 7 1
            HETATM 3 O O . HOH . 4.000 5.000 6.000 90 1
            ATOM 4 N N1 . DG 1 7.000 8.000 9.000 7 2
            """;

    private static final String PQR = """
            REMARK made for a test
            ATOM      1  N   MET A   1      27.340  24.430   2.614 -0.3000 1.8240
            ATOM 2 CA MET 1 -126.266-125.413 2.842 0.1 1.9080
            HETATM10000  CA  CA  B1000       1.000   2.000   3.000  2.0000 1.7131
            """;

    private static List<SiteTable> read(byte[] bytes, String... coordinates) throws IOException {
        ColumnChoice choice = new ColumnChoice(
                List.of(coordinates), null, null, Map.of(), Metric.EUCLIDEAN, true, null, ReadOptions.NONE);
        FrameReader frames = InputFormats.frames("f", new ByteArrayInputStream(bytes), choice);
        List<SiteTable> tables = new ArrayList<>();
        for (SiteTable table; (table = frames.next()) != null; ) {
            tables.add(table);
        }
        return tables;
    }

    private static List<SiteTable> read(String text, String... coordinates) throws IOException {
        return read(text.getBytes(UTF_8), coordinates);
    }

    private static SiteTable only(String text, String... coordinates) throws IOException {
        List<SiteTable> frames = read(text, coordinates);
        assertThat(frames).hasSize(1);
        return frames.get(0);
    }

    private static double[] edges(Box box) {
        return IntStream.range(0, box.dimension())
                .mapToObj(box::edge)
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    private static String dump(String bounds, String columns, String atom) {
        return "ITEM: TIMESTEP\n25\nITEM: NUMBER OF ATOMS\n1\nITEM: BOX BOUNDS " + bounds.replace('|', '\n')
                + "\nITEM: ATOMS " + columns + "\n" + atom + "\n";
    }

    @Test
    void aPoscarHasAScaledCellSpeciesAndFractions() throws IOException {
        SiteTable table = only(POSCAR);
        assertThat(edges(table.box())).containsExactly(4, 0, 0, 2, 4, 0, 0, 0, 6);
        assertThat(table.sites().point(1)).containsExactly(3, 2, -1.5);
        assertThat(values(table, "species")).containsExactly("Na", "Cl");
        assertThat(only(POSCAR.replace("Direct", "cart")).sites().point(1)).containsExactly(1, 1, -0.5);
        assertThat(only(POSCAR.replace("2.0\n", "-12\n")).box().measure()).isEqualTo(12);
        assertThat(only(POSCAR.replace("2.0\n", "1 2 3\n")).box().measure()).isEqualTo(72);
        assertThat(values(only(POSCAR.replace("Na_pv/12ab Cl\n", "")), "species"))
                .containsExactly("1", "2");
    }

    @Test
    void anXdatcarRepeatsItsHeaderOnlyIfTheCellChanges() throws IOException {
        List<SiteTable> frames =
                read(XDATCAR_HEADER + "Direct configuration= 5\n0 0 0\nDirect configuration= 10\n0.5 0 0\n"
                        + XDATCAR_HEADER.replace('4', '6') + "Direct configuration= 15\n0.5 0 0\n");
        assertThat(frames).map(frame -> frame.sites().coordinate(0, 0)).containsExactly(0.0, 2.0, 3.0);
        assertThat(frames).map(frame -> frame.timestep().getAsLong()).containsExactly(5L, 10L, 15L);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            '# atomic'   ; 1 2 0.5 1 2|2 1 0 0 0
            ''           ; 1 2 0.5 1 2 0 -1 0|2 1 0 0 0 0 0 0
            ''           ; 1 2 -0.8 0.5 1 2|2 1 0.8 0 0 0
            ''           ; 1 7 2 0.5 1 2|2 7 1 0 0 0
            ''           ; 1 1 2 0.0 0.5 1 2 0 0 0|2 1 1 0.0 0 0 0 0 0 0
            '# sphere'   ; 1 2 1 1 0.5 1 2|2 1 1 1 0 0 0
            '# dipole'   ; 1 2 0 0.5 1 2 0 0 1|2 1 0 0 0 0 0 0 1
            '# hybrid'   ; 1 2 0.5 1 2 9|2 1 0 0 0 9
            """)
    void aDataFileIsReadInEachStyle(String style, String rows) throws IOException {
        SiteTable table = only(DATA.replace("STYLE", style).replace("ROWS", rows.replace('|', '\n')));
        assertThat(table.sites().point(0)).containsExactly(0.5, 1, 2);
        assertThat(values(table, "species")).containsExactly("Zr", "Cu");
        assertThat(edges(table.box())).containsExactly(4, 0, 0, 1, 4, 0, 0, 0, 6);
        assertThat(table.box().origin()).containsExactly(-1, 0, 0);
        assertThat(table.timestep()).hasValue(70);
    }

    @Test
    void aGroFileHasFixedColumnsOfAnyPrecision() throws IOException {
        List<SiteTable> frames = read(GRO);
        assertThat(frames.get(0).sites().point(1)).containsExactly(-100.19, -101.661, 1.747);
        assertThat(values(frames.get(0), "name")).containsExactly("OW", "HW1");
        assertThat(edges(frames.get(0).box())).containsExactly(1, 0, 0, 0.5, 2, 0, 0.25, 0.75, 3);
        assertThat(frames.get(0).timestep()).hasValue(1000);
        assertThat(frames.get(1).sites().point(0)).containsExactly(0.12345, 0.5, 0.25);
        assertThat(values(frames.get(1), "vy")).containsExactly("-0.200000");
    }

    @Test
    void aCifIsFilledByItsOperationsWithAtomsOnTheirSpecialPositions() throws IOException {
        SiteTable table = only(CIF);
        assertThat(values(table, "species")).containsExactly("Mg", "Mg");
        assertThat(table.sites().point(0)).containsExactly(new double[] {0, 3.2 / Math.sqrt(3), 0}, within(1e-14));
        assertThat(table.sites().point(1)).containsExactly(new double[] {1.6, 1.6 / Math.sqrt(3), 2.6}, within(1e-14));
        assertThat(table.box().isPeriodic(2)).isTrue();
        assertThat(table.notes())
                .anyMatch(note -> note.contains("same place: 2"))
                .anyMatch(note -> note.contains("partly"));
        assertThat(refusal(() -> read(CIF.replace("_symmetry_equiv", "_other"))))
                .contains("\"P -3\"", "does not list");
    }

    @Test
    void anMmcifIsReadAsAPdbFileIs() throws IOException {
        List<SiteTable> models = read(MMCIF);
        assertThat(models).hasSize(2);
        assertThat(values(models.get(0), "name")).containsExactly("C1'", "O");
        assertThat(values(models.get(0), "residue_number")).containsExactly("7", "90");
        assertThat(models.get(0).box()).isNull();
        assertThat(models.get(0).atoms().unitCell().measure()).isEqualTo(6000);
        assertThat(models.get(0).atoms().waters()).isOne();
        assertThat(models.get(1).sites().point(0)).containsExactly(7, 8, 9);
    }

    @Test
    void aPqrFileHasItsOwnRadii() throws IOException {
        SiteTable table = only(PQR);
        assertThat(values(table, "radius")).containsExactly("1.8240", "1.9080", "1.7131");
        assertThat(values(table, "element")).containsExactly("N", "C", "CA");
        assertThat(values(table, "chain")).containsExactly("A", "", "B");
        assertThat(table.sites().point(1)).containsExactly(-126.266, -125.413, 2.842);
    }

    @Test
    void aPdbFileKeepsItsUnitCellAndFourLettersOfAResidue() throws IOException {
        SiteTable table = only("""
                CRYST1   10.000   10.000   20.000  90.00  90.00 120.00 P 1           1
                ATOM      1  OH2 TIP3W   1       1.000   2.000   3.000  1.00  0.00
                """);
        assertThat(values(table, "residue")).containsExactly("TIP3");
        assertThat(edges(table.atoms().unitCell()))
                .containsExactly(new double[] {10, 0, 0, -5, Math.sqrt(75), 0, 0, 0, 20}, within(1e-14));
        assertThat(table.atoms().spaceGroup()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            id x y          ; 1 2 3        ; ''    ; 2 3
            id xs ys        ; 1 0.25 0.5   ; ''    ; 2 3
            id xs ys zs     ; 1 0.25 0.5 0 ; x,y   ; 2 3
            id xs ys zs     ; 1 0.25 0.5 0 ; ys,xs ; 3 2
            id xu ys z      ; 1 10 0.5 0   ; 2,3   ; 10 3
            x y z xs ys     ; 0 0 0 .25 .5 ; xs,ys ; 2 3
            """)
    void aFlatDumpKeepsItsBox(String columns, String atom, String chosen, String point) throws IOException {
        SiteTable table = only(
                dump("pp ff pp|1 5|0 6|-0.5 0.5", columns, atom), chosen.isEmpty() ? new String[0] : chosen.split(","));
        assertThat(table.sites().point(0))
                .containsExactly(Stream.of(point.split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray());
        assertThat(table.box())
                .isEqualTo(
                        chosen.startsWith("y")
                                ? Box.of(0, 1, 6, 5).withPeriodic(false, true)
                                : Box.of(1, 0, 5, 6).withPeriodic(true, false));
        assertThat(table.timestep()).hasValue(25);
    }

    /** The atom is at (1, 1, 1), and has crossed the box once along the third edge, which is (2, 0, 4). */
    @Test
    void unwrappingOnlySomeAxesOfATiltedBoxNeedsImageFlags() throws IOException {
        String bounds = "xy xz yz pp pp pp|0 6 0|0 4 2|0 4 0";
        assertThat(only(dump(bounds, "xu yu z ix iy iz", "3 1 1 0 0 1")).sites().point(0))
                .containsExactly(3, 1, 5);
        assertThat(only(dump(bounds, "x y zu ix iy iz", "1 1 5 0 0 1")).sites().point(0))
                .containsExactly(3, 1, 5);
        assertThat(only(dump(bounds, "xu yu z", "3 1 1")).notes())
                .singleElement()
                .asString()
                .startsWith("warning");
        assertThat(only(dump(bounds, "xu y zu", "3 1 5")).notes()).isEmpty();
        assertThat(only(dump(bounds, "x y z", "3 1 5"), "y", "z").notes())
                .singleElement()
                .asString()
                .contains("box is not used");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            "Lattice"="4 0 0 0 4 0 0 0 4"                                 ; H 1 2 3        ; 64
            Lattice='4 0 0 0 4 0 0 0 4' note="a \\" Lattice=\\"1\\""    ; H 1.0D+00 2 3  ; 64
            Lattice=4 0 0 0 4 0 0 0 4 pbc=T                               ; H 1 2 3        ; 64
            Lattice="4 0 0 0 4 0 0 0 4" Properties=id:I:1:pos:R:3:Z:I:1   ; 7 1 2 3 29     ; 64
            Lattice="4 0 0 0 5 0 0 0 0" pbc="T T F"                       ; H 1 2 3        ; 20
            pbc="T T T"                                                   ; H 1 2 3|VEC1 2 0 0|VEC2 0 2 0|VEC3 0 0 2 ; 8
            copper, lattice = 3.61 A, properties = good                   ; Cu 1 2 3       ; 0
            Atoms. Timestep: 200                                          ; 2 1 2 3        ; 0
            """)
    void anXyzCommentIsReadInAllItsSpellings(String comment, String atom, double measure) throws IOException {
        SiteTable table = only("1\n" + comment + "\n" + atom.replace('|', '\n') + "\n");
        assertThat(table.sites().point(0)).containsExactly(1, 2, 3);
        assertThat(table.box() == null ? 0 : table.box().measure()).isCloseTo(measure, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"1.80500000 0.00000000 12.00000000, 1e-8", "0.00288827 12.3456 1.5, 1e-4", "1.25e-01 1.00e+01 0, 1e-3"})
    void theRoundingIsThatOfTheLastDigit(String position, double step) throws IOException {
        assertThat(only("1\n\nH " + position + "\n").atoms().rounding()).isCloseTo(step, within(step / 100));
    }

    private static byte[] npy(String type, boolean isFortran, String shape, ByteBuffer data) {
        byte[] header = ("{'descr': " + type + ", 'fortran_order': " + (isFortran ? "True" : "False") + ", 'shape': ("
                        + shape + "), }\n")
                .getBytes(UTF_8);
        return ByteBuffer.allocate(10 + header.length + data.capacity())
                .put(new byte[] {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0, (byte) header.length, 0})
                .put(header)
                .put(data.rewind())
                .array();
    }

    @Test
    void aNumpyArrayIsReadInEitherOrder() throws IOException {
        ByteBuffer numbers = ByteBuffer.allocate(48);
        IntStream.range(0, 12).forEach(numbers::putFloat);
        assertThat(read(npy("'>f4'", false, "4, 3", numbers)).get(0).sites().point(1))
                .containsExactly(3, 4, 5);
        assertThat(read(npy("'>f4'", true, "4, 3", numbers)).get(0).sites().point(1))
                .containsExactly(1, 5, 9);
        assertThat(read(npy("'>f4'", false, "2, 3, 2", numbers)).get(1).sites().point(1))
                .containsExactly(8, 9);
        assertThat(read(npy("'>f4'", true, "2, 3, 2", numbers)).get(1).sites().point(1))
                .containsExactly(3, 9);
        assertThat(refusal(() -> read(npy("'>f4'", false, "5, 3", numbers)))).contains("cut short");
        assertThat(refusal(() -> read(npy("'|O'", false, "4, 3", numbers)))).contains("\"|O\"");

        ByteBuffer record = ByteBuffer.wrap(new byte[] {'C', 'u', 0, (byte) 200, 0, 0x3c, 0, (byte) 0xc1});
        SiteTable table = read(npy("[('species', '|S3'), ('id', '|u1'), ('pos', '<f2', (2,))]", false, "1,", record))
                .get(0);
        assertThat(table.sites().point(0)).containsExactly(1, -2.5);
        assertThat(List.of(values(table, "species"), values(table, "id")))
                .containsExactly(List.of("Cu"), List.of("200"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            Number of particles = 1|A = 1 Angstrom|0.1 0.2 0.3                        ; AtomEye
            CRYSTAL|PRIMVEC|1 0 0|0 1 0|0 0 1|PRIMCOORD|1 1|29 0 0 0                  ; XSF
            lattice_vector 4.0 0.0 0.0|atom_frac 0.5 0.5 0.5 Cu                       ; FHI-aims
            &CONTROL|/|ATOMIC_POSITIONS crystal|Si 0.0 0.0 0.0                        ; ESPRESSO
            %BLOCK LATTICE_CART|4 0 0|0 4 0|0 0 4                                     ; CASTEP
            2 F|Si|1 1 0.0 0.0 0.0|2 1 0.25 0.25 0.25                                 ; DFTB+
            title|0 1|4.0 0.0 0.0|0.0 4.0 0.0|0.0 0.0 4.0|Na 1| 0.0 0.0 0.0           ; DL_POLY
            a|b| 1 0.0 0.0 0.0| 2 1.0 0.0 0.0| 2 0.0 1.0 0.0| 2 0.0 0.0 1.0| 8 0.0 0.0 0.0 0.0 ; cube
            water|||  1  0  0  0  0  0  0  0  0  0999 V2000| 0.0 0.0 0.0 O            ; MDL
            ITEM: TIMESTEP|0|ITEM: NUMBER OF ENTRIES|1                                ; not of atoms
            """)
    void aFormatThatIsNotReadIsNamed(String text, String name) {
        assertThat(refusal(() -> read(text.replace('|', '\n') + "\n", "2", "3")))
                .contains(name)
                .doesNotContain("--coords");
    }

    @Test
    void aFirstColumnOfIdsIsNoCoordinate() throws IOException {
        String particles = "23 1.5 0.5 2\n9 2.5 1 0.5\n14 0 0 0\n2 3 3 3\n71 1 2 1\n";
        assertThat(refusal(() -> read(particles))).contains("--coords 2,3,4");
        assertThat(only(particles.replace("23 ", "2.3 ")).sites().dimension()).isEqualTo(4);
    }

    @ParameterizedTest
    @ValueSource(strings = {POSCAR, DATA, GRO, CIF, MMCIF, PQR})
    void aDamagedFileGivesFramesOrAMessage(String template) throws IOException {
        String whole = template.replace("STYLE", "").replace("ROWS", "1 2 0.5 1 2\n2 1 0 0 0");
        Random random = new Random(Long.getLong("property.seed", 0));
        int refused = 0;
        for (int round = 0; round < 600; round++) {
            StringBuilder text =
                    new StringBuilder(round % 4 == 0 ? whole.substring(0, 1 + random.nextInt(whole.length())) : whole);
            text.setCharAt(random.nextInt(text.length()), "\n 09-.x_'#".charAt(random.nextInt(10)));
            try {
                assertThat(read(text.toString())).hasSizeLessThanOrEqualTo(4);
            } catch (InputException e) {
                assertThat(e).hasMessageStartingWith("f");
                refused++;
            }
        }
        assertThat(refused).isBetween(1, 599);
    }
}
