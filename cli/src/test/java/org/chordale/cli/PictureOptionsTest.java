package org.chordale.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.chordale.geo.internal.JtsPolygons;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Colors, labels, legends, sizes, backdrops and scale bars, as they are read back from SVG and PNG. */
class PictureOptionsTest {
    private static final String PAIR = "x,y,name,kind,level\n1,1,<b>Tom & Co</b>,well,\n3,1,Spring,pump,7\n";

    @TempDir
    Path folder;

    private Run run(String input, String command) {
        return Run.in(folder, input, command);
    }

    private String svg(String input, String command) {
        return run(input, command + " --format svg").output();
    }

    private static List<Element> elements(String svg, String tag) throws Exception {
        NodeList found = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(svg.getBytes(UTF_8)))
                .getElementsByTagName(tag);
        return IntStream.range(0, found.getLength())
                .mapToObj(i -> (Element) found.item(i))
                .filter(element -> !element.hasAttribute("aria-hidden"))
                .toList();
    }

    private static List<String> texts(String svg) throws Exception {
        return elements(svg, "text").stream().map(Element::getTextContent).toList();
    }

    private static double number(Element element, String attribute) {
        return Double.parseDouble(element.getAttribute(attribute));
    }

    private static Geometry polygon(Element path) {
        return JtsPolygons.ofParts(
                List.of(List.of(Stream.of(path.getAttribute("d").substring(1).split("[LZ ]"))
                        .mapToDouble(Double::parseDouble)
                        .toArray())),
                JtsPolygons.FACTORY);
    }

    private static String clustered(int count) {
        Random random = new Random(1);
        return "x,y,name,size\n"
                + IntStream.range(0, count)
                        .mapToObj(i -> Math.pow(random.nextDouble(), 4) + "," + Math.pow(random.nextDouble(), 4) + ",n"
                                + i + "," + (i + 1) * (i + 1))
                        .collect(Collectors.joining("\n"));
    }

    @Test
    void labelsLieInTheirCellsOffTheDotsAndDotsLeaveMostOfEachCellFree() throws Exception {
        String svg = svg(clustered(300), "diagram - --box=0,0,1,1 --label name");
        List<Geometry> cells =
                elements(svg, "path").stream().map(PictureOptionsTest::polygon).toList();
        List<Element> dots = elements(svg, "circle");
        assertThat(elements(svg, "text")).hasSizeBetween(50, 250).allSatisfy(label -> {
            double x = number(label, "x");
            double y = number(label, "y");
            Envelope letters =
                    new Envelope(x, x + number(label, "textLength"), y - 0.75 * number(label, "font-size"), y);
            assertThat(cells.get(Integer.parseInt(label.getTextContent().substring(1)))
                            .covers(JtsPolygons.FACTORY.toGeometry(letters)))
                    .isTrue();
            assertThat(dots).noneMatch(dot -> letters.contains(number(dot, "cx"), number(dot, "cy")));
        });
        for (int site = 0; site < cells.size(); site++) {
            double radius = number(dots.get(cells.size() - 1 - site), "r");
            assertThat(Math.PI * radius * radius)
                    .isLessThanOrEqualTo(0.1 * cells.get(site).getArea() + 1e-3);
        }
    }

    @Test
    void aLegendHasTheColorOfEachCategoryAndUsersTextStaysText() throws Exception {
        String svg = svg(PAIR, "diagram - --color KIND --label name --title <i>&");
        assertThat(texts(svg)).containsExactlyInAnyOrder("<b>Tom & Co</b>", "Spring", "<i>&", "kind", "well", "pump");
        List<String> swatches = elements(svg, "rect").stream()
                .skip(2)
                .map(swatch -> swatch.getAttribute("fill"))
                .toList();
        assertThat(elements(svg, "path"))
                .extracting(cell -> cell.getAttribute("fill"))
                .doesNotHaveDuplicates()
                .isEqualTo(swatches);
        assertThat(texts(svg(PAIR, "diagram - --color level"))).containsExactly("level", "7", "no value");
        assertThat(texts(svg(clustered(30), "diagram - --color name"))).endsWith("21 others");
    }

    @Test
    void greaterNumbersAreDarker() throws Exception {
        String svg = svg(clustered(40), "diagram - --color size");
        assertThat(texts(svg)).containsExactly("size", "1", "500", "1000", "1600");
        assertThat(elements(svg, "path").stream()
                        .map(cell -> Color.decode(cell.getAttribute("fill")).getGreen()))
                .isSortedAccordingTo(Comparator.reverseOrder());
    }

    @Test
    void theScaleBarIsTrueOnTheGroundAndAreasHaveTheirUnit() throws Exception {
        // At 60 degrees north, Web Mercator's 10 km are 5 km.
        String places = "x,y\n1000,8399738\n9000,8399738";
        String svg = svg(places, "diagram - --crs EPSG:3857 --box=0,8398738,10000,8400738");
        assertThat(texts(svg)).containsExactly("1 km");
        assertThat(number(elements(svg, "rect").get(2), "width")).isCloseTo(200, within(1.0));
        assertThat(texts(svg(
                        places,
                        "diagram - --crs EPSG:32633 --box=0,8398738,10000,8400738 --color measure --label measure")))
                .contains("area in km²", "10 km²");
        assertThat(texts(svg(places, "diagram -"))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"800, 600", "300, 1201", "100, 100"})
    void theSizeIsThatOfTheWholePicture(int width, int height) throws Exception {
        String command = "diagram - --color kind --title Springs --size " + width + "x" + height;
        assertThat(run(PAIR, command + " -o @map.png").status()).isZero();
        BufferedImage image = ImageIO.read(folder.resolve("map.png").toFile());
        assertThat(List.of(image.getWidth(), image.getHeight())).containsExactly(width, height);
        String svg = svg(PAIR, command);
        Element root = elements(svg, "svg").get(0);
        assertThat(List.of(number(root, "width"), number(root, "height")))
                .containsExactly((double) width, (double) height);
        double right = Double.parseDouble(root.getAttribute("viewBox").split(" ", -1)[2]);
        assertThat(elements(svg, "text"))
                .allMatch(text -> number(text, "x") >= 0 && number(text, "x") + number(text, "textLength") <= right);
    }

    @Test
    void aBackdropIsMovedToTheSitesAndMayReachFarBeyondThem() throws Exception {
        Files.writeString(folder.resolve("coast.wkt"), "SRID=4326;LINESTRING (15 0, 15 1, 15 90)");
        String svg = svg(
                "x,y\n499000,500\n501000,500",
                "diagram - --crs EPSG:32633 --box=499000,0,501000,1000 --backdrop @coast.wkt");
        assertThat(elements(svg, "path"))
                .filteredOn(path -> path.getAttribute("id").equals("backdrop"))
                .singleElement()
                .matches(path -> path.getAttribute("d").startsWith("M500 500L500 -"));
    }

    @Test
    void aTreemapHasLabelsAndALegendOfItsTopLevel() throws Exception {
        assertThat(texts(svg(
                        "kind,name,cost\nfood,bread,2\nfood,milk,1\nhome,rent,5",
                        "treemap - --value cost --levels kind,name")))
                .containsExactlyInAnyOrder("bread", "milk", "rent", "kind", "food", "home");
    }

    @Test
    void aSliceHasTheColumnsOfItsCellsAndTheirSections() throws Exception {
        String stacked = "x,y,z,kind\n1,1,1,a\n3,1,1,b\n2,1,9,c\n";
        assertThat(run(stacked, "diagram - --box=0,0,0,4,2,10 --slice z=2 --wkt")
                        .out()
                        .lines()
                        .map(line -> line.replaceFirst("^(\\d),.*,([a-c]),", "$1 $2 "))
                        .skip(1))
                .containsExactly(
                        "0 a 4.0,\"POLYGON ((0.0 2.0, 0.0 0.0, 2.0 0.0, 2.0 2.0, 0.0 2.0))\"",
                        "1 b 4.0,\"POLYGON ((2.0 2.0, 2.0 0.0, 4.0 0.0, 4.0 2.0, 2.0 2.0))\"");
        assertThat(texts(svg(
                        stacked,
                        "diagram - --box=0,0,0,4,2,10 --slice y=1 --faces --color voronoi_index --label kind")))
                .contains("a", "b", "c", "voronoi_index");
        assertThat(run(stacked, "diagram - --slice z=20").err()).contains("misses the box");
        assertThat(run(stacked, "diagram - --slice 2").err()).contains("is no plane");
        assertThat(run(PAIR, "diagram - --slice z=2").err()).contains("is for straight cells in 3D");
    }

    @Test
    void otherLayersTakeColorsToo() throws Exception {
        assertThat(elements(svg(clustered(20), "diagram - --parts edges --color length"), "path"))
                .allMatch(edge ->
                        edge.hasAttribute("stroke") && edge.getAttribute("fill").equals("none"));
        assertThat(texts(svg(clustered(5), "diagram - --parts vertices --label vertex")))
                .contains("0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            diagram - --color depth --format png      # 2 # no column "depth" for --color
            diagram - --size 80x600 --format png      # 2 # from 100 to 10000 pixels
            diagram - --backdrop-layer roads          # 2 # --backdrop-layer needs --backdrop
            diagram - --backdrop - --format svg       # 2 # only one of the files
            diagram - --label name                    # 0 # --label has no effect
            """)
    void anOptionThatCannotWorkIsNamed(String command, int status, String message) {
        Run run = run(PAIR, command);
        assertThat(run.status()).isEqualTo(status);
        assertThat(run.err()).contains(message);
    }

    @Test
    void optionsWhoseColumnsAPictureShowsAreNotCalledIdle() throws Exception {
        Files.writeString(folder.resolve("points.csv"), "x,y\n1,1\n");
        String command = "diagram - --box=0,0,4,2 --count @points.csv --faces --id name -o @a.png";
        assertThat(run(PAIR, command).err())
                .contains("--count has no effect", "--faces has no effect", "--id has no effect");
        assertThat(run(PAIR, command + " --color count").err()).doesNotContain("has no effect", "error");
    }

    @Test
    void numbersWithGapsAreNumbersWithNoMoreDigitsThanTellThemApart() throws Exception {
        assertThat(texts(svg("x,y,v\n0,0,20.4551568\n1,1,NA\n2,0,3.14159\n3,1,1234\n", "diagram - --color v")))
                .containsSubsequence("3.14", "20.5", "1234")
                .doesNotContain("NA");
    }

    @Test
    void whatAPictureCannotShowIsSaid() throws Exception {
        Files.writeString(folder.resolve("around.wkt"), "POLYGON ((-50 -50, 50 -50, 0 50, -50 -50))");
        assertThat(run(PAIR, "diagram - --backdrop @around.wkt -o @a.svg").err())
                .contains("the backdrop lies outside the picture");
        assertThat(run(PAIR, "diagram - --title a\u0378 -o @a.png").err()).contains("no font has some of the letters");
        assertThat(run("x,y,z\n2,2,3\n", "diagram - --lattice=4,0,1,1.5,4,0,1,-1,4 --slice z=0")
                        .err())
                .contains("only touches the box");
    }
}
