package org.chordale.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;

class SpaceCommandsTest {
    private static final String PAIR = "x,y,z,a<\"b\n1,1,1,5\n3,1,1,6\n";
    private static final String CUBE = "x,y,z\n0,0,0\n2,0,0\n0,2,0\n2,2,0\n0,0,2\n2,0,2\n0,2,2\n2,2,2\n";
    private static final String CRYSTAL = "2\nLattice=\"2 0 0 0 2 0 0 0 2\"\nW 0 0 0\nW 1 1 1\n";

    private static Run run(String input, String line) {
        return Run.of(input, line.split(" ", -1));
    }

    @Test
    void theTableHasACentroidColumnForEachAxis() {
        assertThat(run("x\n1\n3\n", "diagram - --box=0,6").out())
                .isEqualTo("cell,sites,measure,centroid_x,neighbors\n0,0,2.0,1.0,1\n1,1,4.0,4.0,0\n");
        assertThat(run("x1,x2,x3,x4\n0,0,0,0\n", "diagram -").out())
                .startsWith("cell,sites,measure,centroid_x1,centroid_x2,centroid_x3,centroid_x4,neighbors\n");
    }

    @Test
    void everyFrameIsWrittenInItsOwnPeriodicBox() {
        assertThat(run(CRYSTAL + CRYSTAL, "diagram - --faces").out().lines())
                .hasSize(5)
                .startsWith(
                        "frame,cell,sites,measure,centroid_x,centroid_y,centroid_z,neighbors,surface,face_areas,face_neighbors,voronoi_index,species,face_images")
                .last()
                .asString()
                .startsWith("1,1,1,")
                .contains("\"<0,6,0,8>\",W,\"(");
        assertThat(run(CRYSTAL + CRYSTAL, "diagram --periodic - --summary --frame 1")
                        .out())
                .startsWith("{\"sites\": 2")
                .contains("[12, 24, 14, 2]");
        assertThat(run(CRYSTAL, "diagram - --periodic=none --summary").out()).contains("[0, 0, 1, 2]");
    }

    @Test
    void anIdealLatticeInDecimalsHasItsIdealIndex() {
        StringBuilder sites = new StringBuilder("x,y,z\n");
        for (int i = 0; i < 216; i++) {
            int[] steps = {i % 6, i / 6 % 6, i / 36};
            if ((steps[0] + steps[1] + steps[2]) % 2 == 0) {
                sites.append(2025 * steps[0] + "e-3," + 2025 * steps[1] + "e-3," + 2025 * steps[2] + "e-3\n");
            }
        }
        assertThat(run(sites.toString(), "diagram - --periodic --box=0,0,0,12.15,12.15,12.15 --faces")
                        .out()
                        .lines()
                        .skip(1))
                .hasSize(108)
                .allMatch(row -> row.contains(",\"<0,12,0,0>\","));
    }

    @Test
    void meshesHoldEachCellAsAPolyhedron() throws Exception {
        String options = "diagram - --box=0,0,0,4,2,2 --format ";
        assertThat(run(PAIR, options + "off").out().lines())
                .startsWith("OFF", "16 12 24")
                .hasSize(30);
        assertThat(run(PAIR, options + "obj").out().lines())
                .contains("o cell-1", "v 4.0 2.0 2.0")
                .filteredOn(line -> line.startsWith("f "))
                .hasSize(12);
        Document vtu = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(run(PAIR, options + "vtu").out().getBytes(StandardCharsets.UTF_8)));
        assertThat(array(vtu, "faceoffsets")).isEqualTo("31 62");
        assertThat(array(vtu, "a<\"b")).isEqualTo("5 6");
    }

    private static String array(Document vtu, String name) throws Exception {
        return XPathFactory.newInstance()
                .newXPath()
                .evaluate("normalize-space(//DataArray[@Name='" + name + "'])", vtu);
    }

    @Test
    void aCubeIsOnePieceWithSixFacets() {
        assertThat(run(CUBE, "mosaic -").out())
                .isEqualTo("piece,sites,measure,vertices\n0,0 1 2 3 4 5 6 7,8.0,0 1 2 3 4 5 6 7\n");
        assertThat(run(CUBE, "mosaic - --summary").out()).contains("[8, 12, 6, 1]");
        assertThat(run(CUBE, "hull - --summary").out())
                .isEqualTo(
                        "{\"sites\": 8, \"dimension\": 3, \"vertices\": 8, \"facets\": 6, \"measure\": 8.0, \"boundary\": 24.0}\n");
        assertThat(run(CUBE, "hull - --format off").out()).startsWith("OFF\n8 6 12\n");
    }

    @Test
    void aPeriodicPictureDrawsEveryCell() {
        assertThat(run("x,y\n0.1,0.1\n0.5,0.6\n0.9,0.3\n", "diagram - --periodic --box=0,0,1,1 -k 2 --format svg")
                        .out()
                        .lines())
                .filteredOn(line -> line.startsWith("<path"))
                .hasSize(9);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            x,y,z|0,0,0                 # diagram - --format svg                     # cells in 3D cannot be written as svg
            x|0                         # diagram - --faces                          # --faces is for cells of the plane or of 3D
            x,y|0,0                     # diagram - --periodic                       # needs the box that repeats
            x,y|0,0                     # diagram - --periodic=z --box=0,0,1,1       # some of the axes xy
            x,y|0,0                     # diagram - --periodic --box=0,0,1,1 --farthest # no site is farthest
            x,y,z|0,0,0                 # diagram - --face-threshold 2               # out of range
            x,z|0,0                     # diagram -                                  # no coordinate columns
            1||H 0 0 0|1||H 0 0 0       # diagram - --format obj                     # choose it with --frame
            1||H 0 0 0                  # hull - --frame 1                           # the frames are 0 to 0
            x,y,z|0,0,0|1,1,1           # hull - --format obj                        # a hull of dimension 1
            """)
    void whatCannotBeDoneIsRefusedByName(String input, String line, String message) {
        Run run = run(input.replace('|', '\n'), line + " -q");
        assertThat(run.err()).startsWith("chordale: error: ").contains(message);
        assertThat(run.status()).isEqualTo(2);
    }
}
