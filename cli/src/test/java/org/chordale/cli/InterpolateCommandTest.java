package org.chordale.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.chordale.cli.Run.outputOf;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.plugins.tiff.GeoTIFFTagSet;
import javax.imageio.plugins.tiff.TIFFDirectory;
import javax.imageio.stream.ImageInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InterpolateCommandTest {
    /** The plane x + 10 y over a square, with a second row for one corner. */
    private static final String SQUARE = "x,y,z\n0,0,-1\n4,0,4\n4,2,24\n0,2,20\n0,0,1\n";

    @TempDir
    Path folder;

    private String file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    private String path(String name) {
        return folder.resolve(name).toString();
    }

    @ParameterizedTest
    @CsvSource({"sibson, 6.0", "laplace, 6.0", "linear, 6.0", "nearest, 0.0"})
    void queriesGetValuesOrABlank(String method, double value) throws IOException {
        Run run = Run.of(
                SQUARE, "interpolate", "-", file("q.csv", "x,y\n4,2\n5,0\n1,0.5\n"), "--value=z", "--method", method);
        List<String> lines = run.out().lines().toList();

        assertThat(lines).startsWith("query,value", "0,24.0", "1,").hasSize(4);
        assertThat(Double.parseDouble(lines.get(3).substring(2))).isCloseTo(value, within(1e-13));
        assertThat(run.err()).contains("averaged: 2 (sites 0, 4)", "hull of the sites, left blank: 1 of 3");
    }

    @Test
    void theValuesMayHaveDecimalCommasAndTheSitesThreeCoordinates() throws IOException {
        String sites = "x;y;z;t\n0;0;0;0,5\n2;0;0;1,5\n0;2;0;0,5\n0;0;2;0,5\n";
        assertThat(outputOf(sites, "interpolate", "-", file("q.csv", "x,y,z\n1,0,0\n"), "--value=t"))
                .isEqualTo("query,value\n0,1.0\n");
    }

    @Test
    void theHeightsOfPointsAreValuesNamedZ() {
        String points = """
                {"type": "MultiPoint", "coordinates": [[1000, 0, 1], [1004, 0, 5], [1000, 4, 1]]}""";
        assertThat(outputOf(
                        points, "interpolate", "-", "--value=z", "--grid=2", "--box=1000,0,1002,2", "--method=linear"))
                .isEqualTo("x,y,value\n1001.0,1.0,2.0\n");
    }

    @Test
    void aGridOfDegreesHasNoValueBeyondAPole() {
        String globe = "lon,lat,v\n0,90,1\n0,-20,1\n120,-20,1\n-120,-20,1\n";
        assertThat(outputOf(globe, "interpolate", "-", "--value=v", "--grid=40"))
                .contains(",60.0,1.0")
                .doesNotContain(",100.0,1.0");
        assertThat(Run.of(globe, "interpolate", "-", "--value=v", "--grid=500").err())
                .contains("error", "--crs");
    }

    @Test
    void aMissingValueIsAnErrorUnlessItIsSkipped() {
        Run run = Run.of(SQUARE + "1,1,NA\n", "interpolate", "-", "--value=z", "--grid=2");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("line 7, column 3");
        assertThat(outputOf(
                        SQUARE + "1,1,NA\n",
                        "interpolate",
                        "-",
                        "--value=3",
                        "--grid=2",
                        "--method=linear",
                        "--skip-invalid"))
                .isEqualTo("x,y,value\n1.0,1.0,11.0\n3.0,1.0,13.0\n");
    }

    @Test
    void aGridIsWrittenAsGeoTiffAsciiGridAndPicture() throws IOException {
        outputOf(
                SQUARE,
                "interpolate",
                "-",
                "--value=z",
                "--grid=1",
                "--box=2,0,5,2",
                "--method=linear",
                "--crs=EPSG:32633",
                "-o",
                path("a.tif"),
                "-o",
                path("a.asc"),
                "-o",
                path("a.png"));

        assertThat(folder.resolve("a.asc")).hasContent("""
                ncols 3
                nrows 2
                xllcorner 2.0
                yllcorner 0.0
                cellsize 1.0
                NODATA_value -9999.0
                17.5 18.5 -9999.0
                7.5 8.5 -9999.0
                """);
        assertThat(folder.resolve("a.prj")).content().startsWith("PROJCS[").contains("32633");
        BufferedImage picture = ImageIO.read(folder.resolve("a.png").toFile());
        assertThat(picture.getRGB(picture.getWidth() - 1, 0)).isZero();
        assertThat(picture.getRGB(0, 0)).isNotZero().isNotEqualTo(picture.getRGB(0, picture.getHeight() - 1));
        try (ImageInputStream stream =
                ImageIO.createImageInputStream(folder.resolve("a.tif").toFile())) {
            ImageReader reader = ImageIO.getImageReaders(stream).next();
            reader.setInput(stream);
            TIFFDirectory tags = TIFFDirectory.createFromMetadata(reader.getImageMetadata(0));
            assertThat(reader.read(0).getRaster().getSamples(0, 0, 3, 2, 0, new double[6]))
                    .containsExactly(17.5, 18.5, Double.NaN, 7.5, 8.5, Double.NaN);
            assertThat(tags.getTIFFField(GeoTIFFTagSet.TAG_MODEL_TIE_POINT).getAsDoubles())
                    .containsExactly(0, 0, 0, 2, 2, 0);
            assertThat(tags.getTIFFField(GeoTIFFTagSet.TAG_GEO_KEY_DIRECTORY).getAsInts())
                    .endsWith(3072, 0, 1, 32633);
        }
    }

    @Test
    void theProjectionFileOfAShapefileIsLeftAlone() throws IOException {
        file("a.shp", "");
        file("a.prj", "its own");
        Run run = Run.of(SQUARE, "interpolate", "-", "--value=z", "--grid=1", "--crs=EPSG:32633", "-o", path("a.asc"));
        assertThat(run.err()).contains("is not written");
        assertThat(folder.resolve("a.prj")).hasContent("its own");
    }

    @Test
    void anOutlineLeavesTheRestBlank() throws IOException {
        String outline = file("half.wkt", "POLYGON ((0 0, 2 0, 2 2, 0 2, 0 0))");
        assertThat(outputOf(
                        SQUARE,
                        "interpolate",
                        "-",
                        "--value=z",
                        "--grid=2",
                        "--box=0,0,4,2",
                        "--method=linear",
                        "--clip",
                        outline))
                .isEqualTo("x,y,value\n1.0,1.0,11.0\n3.0,1.0,\n");
    }

    @Test
    void aGridOfDegreesTakesTheShortWayAcrossTheAntimeridian() {
        String sites = "lon,lat,v\n179,-1,5\n-179,-1,5\n179,1,5\n-179,1,5\n";
        assertThat(outputOf(sites, "interpolate", "-", "--value=v", "--grid=1"))
                .isEqualTo("lon,lat,value\n179.5,0.5,5.0\n180.5,0.5,5.0\n179.5,-0.5,5.0\n180.5,-0.5,5.0\n");
    }

    @ParameterizedTest
    @CsvSource({
        "--value=z, say where the values are wanted",
        "--value=z --grid=0, a step above zero",
        "--value=z --grid=1e-9, the limit is",
        "--value=w --grid=1 --coords=1 --coords=2, no column \"w\" for --value",
        "--value=z --grid=1 --format=svg, a grid cannot be written as svg"
    })
    void refusesWhatItCannotDo(String options, String message) {
        Run run = Run.of(SQUARE, ("interpolate - " + options).split(" ", -1));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }
}
