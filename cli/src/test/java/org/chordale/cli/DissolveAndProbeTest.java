package org.chordale.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.chordale.cli.Run.column;
import static org.chordale.cli.Run.outputOf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/** The options {@code --dissolve} and {@code --probe}, against closed forms and brute force. */
class DissolveAndProbeTest {
    private static final String TWO_BALLS = "x,y,z,radius\n0,0,0,1\n3,0,0,1\n";

    @TempDir
    Path folder;

    private static String run(String input, String command) {
        return outputOf(input, command.split(" +"));
    }

    private static double[] numbers(String text) {
        return Stream.of(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
    }

    /** The bisectors are at x = 2, 4 and 5. From left to right the sites rank as 012, 102, 120 and 210. */
    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            -k 1 --dissolve kth               # 4 6 10   # 1 3.5 7.5
            -k 2 --dissolve kth               # 4 14 2   # 3 5.642857142857 4.5
            -k 2 --dissolve member            # 8 20 12  # 2 5 7
            -k 3 --dissolve member            # 20 20 20 # 5 5 5
            -k 2 --dissolve kth --farthest    # 4 14 2   # 3 5.642857142857 4.5
            """)
    void sitesOnALineGetTheirSlabs(String options, String areas, String centroids) {
        String table = run("x,y\n1,1\n3,1\n7,1\n", "diagram - --box=0,0,10,2 " + options);

        assertThat(column(table, "measure")).containsExactly(numbers(areas), within(1e-12));
        assertThat(column(table, "centroid_x")).containsExactly(numbers(centroids), within(1e-11));
    }

    /** Under the triangle's edge y = x / 5, the area from x = a to b is (b² - a²) / 10. */
    @ParameterizedTest
    @CsvSource({"kth, 1.2 7.9 0.9", "member, 1.6 10 8.4"})
    void dissolvedRegionsAreClipped(String mode, String areas) throws IOException {
        Path outline = Files.writeString(folder.resolve("o.wkt"), "POLYGON ((0 0, 10 0, 10 2, 0 0))");
        String table = outputOf(
                "x,y\n1,1\n3,1\n7,1\n", "diagram", "-", "-k", "2", "--dissolve", mode, "--clip", outline.toString());

        assertThat(column(table, "measure")).containsExactly(numbers(areas), within(1e-12));
    }

    /** Sites on the equator get lunes, between the meridians 20, 50 and 70 and the opposite ones. */
    @ParameterizedTest
    @CsvSource({"kth, 60 260 40", "member, 210 310 200"})
    void onTheSphereTheRegionsAreLunes(String mode, String degrees) {
        String table = run("lon,lat\n0,0\n40,0\n100,0\n", "diagram - -k 2 --dissolve " + mode);

        double areaOfOneDegree = 4 * Math.PI * 6_371_008.8 * 6_371_008.8 / 360;
        assertThat(Arrays.stream(column(table, "measure"))
                        .map(area -> area / areaOfOneDegree)
                        .toArray())
                .containsExactly(numbers(degrees), within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"kth, 3, false", "kth, 2, true", "member, 3, false", "member, 4, true"})
    void aPointIsInTheRegionsOfExactlyTheSitesOfItsRanks(String mode, int k, boolean farthest) throws ParseException {
        Random random = new Random(Long.getLong("property.seed", 0) + k);
        List<Coordinate> sites = Stream.generate(() -> new Coordinate(random.nextDouble(), random.nextDouble()))
                .limit(25)
                .toList();
        String input = sites.stream().map(site -> site.x + "," + site.y + "\n").collect(Collectors.joining());
        List<Geometry> regions = new ArrayList<>();
        for (String line : run(
                        input,
                        "diagram - --box=0,0,1,1 --format wkt --dissolve " + mode + " -k " + k
                                + (farthest ? " --farthest" : ""))
                .lines()
                .toList()) {
            regions.add(new WKTReader().read(line));
        }

        for (int sample = 0; sample < 200; sample++) {
            Coordinate at = new Coordinate(random.nextDouble(), random.nextDouble());
            List<Integer> ranked = IntStream.range(0, sites.size())
                    .boxed()
                    .sorted(Comparator.comparingDouble(site -> (farthest ? -1 : 1) * at.distance(sites.get(site))))
                    .toList();
            Geometry point = new GeometryFactory().createPoint(at);
            assertThat(IntStream.range(0, sites.size())
                            .filter(site -> regions.get(site).covers(point)))
                    .containsExactlyInAnyOrderElementsOf(ranked.subList(mode.equals("kth") ? k - 1 : 0, k));
        }
    }

    /** Two equal balls at distance d overlap in two caps of height R - d / 2, if that is positive. */
    @ParameterizedTest
    @CsvSource({"--union, 0.25", "--union, 1.4", "--intersection, 1.4"})
    void theProbeIsAddedToEachRadius(String operation, double probe) {
        double radius = 1 + probe;
        double height = Math.max(0, radius - 1.5);
        double lensVolume = 2 * Math.PI * height * height * (radius - height / 3);
        double lensArea = 4 * Math.PI * radius * height;
        boolean union = operation.equals("--union");

        String table = run(TWO_BALLS, "balls - --format csv " + operation + " --probe " + probe);

        assertThat(Arrays.stream(column(table, "measure")).sum())
                .isCloseTo(union ? 8 * Math.PI * Math.pow(radius, 3) / 3 - lensVolume : lensVolume, within(1e-9));
        assertThat(Arrays.stream(column(table, "boundary")).sum())
                .isCloseTo(union ? 8 * Math.PI * radius * radius - lensArea : lensArea, within(1e-9));
    }

    @Test
    void theProbeAlsoHoldsForMembership() throws IOException {
        Path points = Files.writeString(folder.resolve("p.csv"), "x,y,z\n0,1.49,0\n0,1.51,0\n");

        assertThat(outputOf(TWO_BALLS, "balls", "-", "--probe", "0.5", "--contains", points.toString()))
                .isEqualTo("point,inside\n0,true\n1,false\n");
    }
}
