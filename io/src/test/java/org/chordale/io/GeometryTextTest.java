package org.chordale.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chordale.io.Inputs.SKIPPING;
import static org.chordale.io.Inputs.points;
import static org.chordale.io.Inputs.read;
import static org.chordale.io.Inputs.refusal;
import static org.chordale.io.Inputs.values;
import static org.chordale.io.sites.ReadOptions.NONE;

import java.io.IOException;
import java.util.List;
import org.chordale.Space;
import org.chordale.io.sites.Attribute;
import org.chordale.io.sites.FieldType;
import org.chordale.io.sites.ReadOptions;
import org.chordale.io.sites.RowSelection;
import org.chordale.io.sites.SiteTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** GeoJSON, well-known text and hexadecimal well-known binary. */
class GeometryTextTest {
    private static final String ONE_TWO = "000000000000F03F0000000000000040";
    private static final String THREE = "0000000000000840";

    private static String feature(String properties, String geometry) {
        return "{\"type\":\"Feature\",\"properties\":{" + properties + "},\"geometry\":" + geometry + "}";
    }

    private static String point(String coordinates) {
        return "{\"type\":\"Point\",\"coordinates\":" + coordinates + "}";
    }

    @Test
    void aSequenceWithRecordSeparatorsAndNanIsRead() throws IOException {
        SiteTable table = read(
                "\u001e" + feature("\"v\":NaN", point("[1,2]")) + "\n\u001e"
                        + feature("\"v\":2.5,", point("[3,\"4\"]")),
                NONE);
        assertThat(points(table)).isEqualTo("0: 1.0 2.0, 1: 3.0 4.0");
        assertThat(values(table, "v")).containsExactly("", "2.5");
        assertThat(table.attributes().get(0).type()).isEqualTo(FieldType.REAL);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "null",
                "{\"type\":\"Point\",\"coordinates\":[null,null]}",
                "{\"type\":\"Point\",\"coordinates\":null}",
                "{\"type\":\"Point\",\"coordinates\":[NaN,1]}",
                "{\"type\":\"Point\",\"coordinates\":[1e999,1]}",
                "{\"type\":\"Point\",\"coordinates\":[1]}",
                "{\"type\":\"Point\",\"coordinates\":[[1,2]]}",
                "{\"type\":\"Point\"}",
                "{\"type\":\"Circle\",\"coordinates\":[1,2]}",
                "{\"type\":\"LineString\",\"coordinates\":[[1,2],[3,4]]}"
            })
    void anUnusableFeatureIsRefusedOrSkipped(String geometry) throws IOException {
        String text = "{\"features\":[" + feature("", geometry) + ",null," + feature("", point("[1,2]")) + "]}";
        assertThat(refusal(() -> read(text, NONE))).contains("feature 1: ", "--skip-invalid");
        SiteTable table = read(text, SKIPPING);
        assertThat(points(table)).isEqualTo("2: 1.0 2.0");
        assertThat(table.sites().space()).isEqualTo(Space.SPHERE);
        assertThat(table.notes()).singleElement().asString().startsWith("rows skipped: 2");
    }

    @Test
    void attributesDoNotStandInForInvalidGeometries() {
        assertThat(refusal(() -> read(feature("\"x\":1,\"y\":2", point("[null,1]")), NONE)))
                .contains("two finite");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"type\":\"name\",\"properties\":{\"name\":\"EPSG:2056\"}}",
                "{\"type\":\"EPSG\",\"properties\":{\"code\":2056}}",
                "{\"type\":\"link\",\"properties\":{\"href\":\"http://spatialreference.org/ref/epsg/2056/proj4/\"}}",
                "\"EPSG:2056\""
            })
    void aSystemOnTheGeometryCounts(String crs) throws IOException {
        String swiss = feature("", point("[1,2],\"crs\":" + crs));
        assertThat(read(swiss, NONE).crs().toString()).startsWith("EPSG:2056");
        assertThat(refusal(() -> read(swiss + swiss.replace("2056", "3857"), NONE)))
                .contains("one coordinate system");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '~', textBlock = """
        {"a":1 "b":2}          # column 8: this JSON is damaged
        {"a":None}             # "None" is out of place
        {"a":+1}               # "+" is out of place
        {"a":01}               # this JSON is damaged
        [[1,2}                 # "}" is out of place
        {"a":[1,               # cut short
        {"type":"Topology"}    # TopoJSON
        """)
    void damagedJsonIsExplained(String text, String message) {
        assertThat(refusal(() -> read(text, NONE))).contains(message);
    }

    @Test
    void theDecimalMarkAppliesToTextAlone() throws IOException {
        ReadOptions comma = new ReadOptions(',', false, null, null, null, null, RowSelection.ALL, true);
        assertThat(points(read("[{\"x\":1.234,\"y\":\"1,234\"}]", comma))).isEqualTo("0: 1.234 1.234");
    }

    @ParameterizedTest
    @CsvSource({
        "0101000020E6100000" + ONE_TWO + ",SPHERE",
        "\\x01010000A0E6100000" + ONE_TWO + THREE + ",SPHERE",
        "0020000001000010E63FF00000000000004000000000000000,SPHERE",
        "01D1070000" + ONE_TWO + THREE + ",PLANE",
        "01b90b0000" + ONE_TWO + THREE + THREE + ",PLANE",
        "SRID=4326;POINT(1 2 3 4),SPHERE",
        "POINTM(1 2 3),PLANE"
    })
    void theFormsOfPostgisAndIsoAreRead(String geometry, Space space) throws IOException {
        for (String text : List.of("id,geom\n7," + geometry + "\n", geometry + "\n")) {
            SiteTable table = read(text, NONE);
            assertThat(points(table)).isEqualTo("0: 1.0 2.0");
            assertThat(table.sites().space()).isEqualTo(space);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        POINT (1 2) POINT (3 4)            # follows the geometry
        POINT (1 2, 3 4)                   # is no well-known text
        POINT (1 2                         # cut short
        POINT (NaN 2)                      # not a finite number
        CIRCULARSTRING (0 0, 1 1, 2 0)     # curves
        0101000000000000000000F03F00       # damaged
        """)
    void anUnusableGeometryIsRefusedOrSkipped(String geometry, String message) throws IOException {
        String text = "POINT (5 6)\n" + geometry + "\nPOINT (7\n 8)\n";
        assertThat(refusal(() -> read(text, NONE))).contains("line 2", message);
        assertThat(points(read(text, SKIPPING))).isEqualTo("0: 5.0 6.0, 2: 7.0 8.0");
    }

    @Test
    void aShortRowIsSkippedAndATrailingSeparatorMakesNoColumn() throws IOException {
        SiteTable table = read("n,WKT,\n# a comment\na\nb,POINT (1 2),\n", SKIPPING);
        assertThat(points(table)).isEqualTo("1: 1.0 2.0");
        assertThat(table.attributes()).extracting(Attribute::name).containsExactly("n");
    }
}
