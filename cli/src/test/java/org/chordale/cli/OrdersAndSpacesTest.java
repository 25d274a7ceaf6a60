package org.chordale.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Ranges of orders, the sphere and the two-sided plane, from the command line. */
class OrdersAndSpacesTest {
    private static final String SQUARE = "x,y,name\n0,0,a\n2,0,b\n0,2,c\n2,2,d\n";

    @TempDir
    Path folder;

    private static Run diagram(String input, String options) {
        return Run.of(input, ("diagram - " + options).split(" +"));
    }

    @Test
    void aRangeIsOneTableWithTheOrderFirst() {
        List<String> lines =
                diagram(SQUARE, "-k 1..2 --box=0,0,2,2").out().lines().toList();
        assertThat(lines)
                .hasSize(9)
                .startsWith("order,cell,sites,measure,centroid_x,centroid_y,neighbors,name", "1,0,0,1.0,0.5,0.5,1 2,a");
        assertThat(lines.subList(5, 9)).allMatch(line -> line.matches("2,[0-3],[0-3] [0-3],1.0,.*,"));
        assertThat(diagram(SQUARE, "-k 2..3").out())
                .startsWith("order,cell,sites,measure,centroid_x,centroid_y,neighbors\n2,0,");
        assertThat(diagram(SQUARE, "-k all --summary").out().lines())
                .hasSize(3)
                .last()
                .asString()
                .contains("\"order\": 3");
        String features = diagram(SQUARE, "-k 1..2 --format geojson").out();
        assertThat(features)
                .containsOnlyOnce("FeatureCollection")
                .containsOnlyOnce("[\n")
                .endsWith("}\n]}\n");
        assertThat(features.lines().filter(line -> line.endsWith(","))).hasSize(7);
    }

    @Test
    void degreesAreOnTheSphereWhicheverComesFirst() {
        Run run = diagram("Latitude,Longitude\n0,180\n0,0\n0,-180\n", "--coords latitude,longitude");
        assertThat(run.err()).contains("space sphere", "duplicate sites");
        assertThat(run.out())
                .startsWith("cell,sites,measure,centroid_lon,centroid_lat,neighbors\n0,0,2.5503294048")
                .endsWith("2,2,0.0,,,\n");
        assertThat(diagram("lon,lat\n0,0\n", "--space plane --box=0,0,2,2").out())
                .contains("centroid_x", "0,0,4.0,");
    }

    @Test
    void aCellAcrossTheAntimeridianIsCutThere() {
        String features = diagram("lon,lat\n179,0\n160,0\n", "--box=175,-1,-175,1 --format geojson")
                .out();
        assertThat(features)
                .contains(
                        "[[[[175.0,-1.0],[180.0,-1.0],[180.0,1.0],[175.0,1.0],[175.0,-1.0]]],[[[-180.0,-1.0],[-175.0,-1.0],");
    }

    @Test
    void theTwoSidedTableListsEveryCellAndWhereItLies() {
        String sites = "x,y,side\n0,0,front\n4,1,Front\n1,3,front\n1,1,back\n5,4,back\n";
        List<String> lines = diagram(sites, "--space two-sided -k 2 --box=0,0,5,5")
                .out()
                .lines()
                .toList();
        assertThat(lines.get(0)).endsWith("neighbors,lies_on,back_measure,back_centroid_x,back_centroid_y");
        assertThat(lines)
                .hasSize(10)
                .filteredOn(line -> line.contains("infinity"))
                .hasSize(5);
        assertThat(lines).anyMatch(line -> line.matches("\\d,3 4,0.0,,,.*,back,25.0,2.5,2.5"));
        assertThat(diagram(sites, "--space two-sided -k 2 --summary").out()).contains("\"faces\": [14, 21, 9]");
    }

    @Test
    void aPngShowsEachCellInItsOwnColor() throws IOException {
        Path file = folder.resolve("cells.png");
        assertThat(diagram(SQUARE, "--box=-1,-1,3,1.5 -o " + file).status()).isZero();
        BufferedImage image = ImageIO.read(file.toFile());
        assertThat(List.of(image.getWidth(), image.getHeight())).containsExactly(2000, 1250);
        assertThat(image.getRGB(700, 900))
                .isEqualTo(image.getRGB(200, 400))
                .isNotEqualTo(image.getRGB(1300, 900))
                .isNotEqualTo(image.getRGB(700, 100));
        assertThat(image.getRGB(500, 750)).isEqualTo(0xff1f2a37);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            x,y|0,0|1,1|2,0       # -k 3..2                  # write 2..3
            x,y|0,0|1,1|2,0       # -k 2..4                  # has only 3 sites
            x,y|0,0|1,1|2,0       # -k 0..2                  # out of range
            x,y|0,0|1,1|2,0       # -k all --format png      # several orders cannot be written as png
            x,y|0,0               # --periodic --box=0,0,1,1 --format html # periodic box cannot be written as html
            lon,lat|0,0|400,0     # -q                       # line 3, column 1
            lon,lat,r|0,0,2e7     # --radius r               # 1e7 metres
            lon,lat|0,0           # --box=0,0,10,91          # latitudes from -90 to 90
            lon,lat|0,0           # --box=0,0,9,9 --periodic # only in flat space
            x,y,z|0,0,0           # --space two-sided        # takes two coordinates
            x,y,z|0,0,0           # --space sphere           # a vector of zeros
            x,y,side|0,0,top      # --space two-sided        # write front or back
            x,y|0,0               # --space torus            # plane, sphere or two-sided
            """)
    void badInputGetsItsCause(String input, String options, String message) {
        Run run = diagram(input.replace('|', '\n'), options);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }
}
