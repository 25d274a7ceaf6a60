package org.chordale.io.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.chordale.Metric;
import org.chordale.io.InputFormats;
import org.chordale.io.sites.Attribute;
import org.chordale.io.sites.ColumnChoice;
import org.chordale.io.sites.ReadOptions;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.text.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvSiteReaderTest {
    private static final ColumnChoice USUAL =
            new ColumnChoice(List.of(), null, null, Map.of(), Metric.EUCLIDEAN, true, null, ReadOptions.NONE);

    private static SiteTable read(byte[] bytes, ColumnChoice choice) throws IOException {
        return InputFormats.frames("f.csv", new ByteArrayInputStream(bytes), choice)
                .next();
    }

    private static SiteTable read(String text, ColumnChoice choice) throws IOException {
        return read(text.replace('|', '\n').getBytes(UTF_8), choice);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x,y|1.5,-2|3,4",
                "\uFEFFx,y\r|1.5,-2\r|3,4\r|",
                "x,y\r1.5,-2\r3,4",
                " Y ; X |-2; 1.5|4;3",
                "\"a;b\",x,y|a,1.5,-2|b,3,4",
                "x\ty|15e-1\t-2.|+3\t4",
                "||x,y|\"1.5\", \"-2\"|,| |3,4,|",
                "1.5,-2|3,4",
                "x1,x2|1.5,-2|3,4",
                "lat,lon,northing,easting|0,0,-2,1.5|0,0,4,3",
                "Latitude,Longitude|-2,1.5|4,3",
                "x;y|1,5;-2|3;4",
                "[[1.5,-2],[3,4]]",
                "x,y,2020|1.5,-2,7|3,4,8"
            })
    void everyDialectGivesTheSameSites(String text) throws IOException {
        SiteTable table = read(text, USUAL);
        assertThat(table.sites().size()).isEqualTo(2);
        assertThat(table.sites().point(0)).containsExactly(1.5, -2);
        assertThat(table.sites().point(1)).containsExactly(3, 4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252"})
    void textSurvivesEachEncodingAcrossBuffers(String encoding) throws IOException {
        SiteTable table = read(("x,y,name\n" + "1,2,Zürich €\n".repeat(20_000)).getBytes(encoding), USUAL);
        assertThat(table.attributes().get(0).values()).hasSize(20_000).containsOnly("Zürich €");
        assertThat(table.notes()).hasSize(encoding.equals("windows-1252") ? 1 : 0);
    }

    @Test
    void aTrailingSeparatorMakesNoColumnAndATotalIsPointedOut() throws IOException {
        SiteTable table = read("n,x,y,|a,1,2,|Total,1,2,", USUAL);
        assertThat(table.attributes()).extracting(Attribute::name).containsExactly("n");
        assertThat(table.notes()).containsExactly("the last row looks like a total, but was read as a site");
    }

    @Test
    void columnsAreChosenByNameOrNumber() throws IOException {
        SiteTable table = read(
                "a,b,c|1,2,3",
                new ColumnChoice(List.of("C", "1"), null, "b", Map.of(), Metric.POWER, true, null, ReadOptions.NONE));
        assertThat(table.sites().point(0)).containsExactly(3, 1);
        assertThat(table.sites().radius(0)).isEqualTo(2);
        assertThat(table.attributes()).containsExactly(new Attribute("b", List.of("2")));
        assertThat(read(
                                "p,1,2|q,3,4",
                                new ColumnChoice(
                                        List.of("2", "3"),
                                        null,
                                        null,
                                        Map.of(),
                                        Metric.EUCLIDEAN,
                                        true,
                                        null,
                                        ReadOptions.NONE))
                        .sites()
                        .size())
                .isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            x,y|1,2|3,NaN        # line 3, column 2 "y": "NaN" is not a finite number
            x,y||1e999,2         # line 3, column 1 "x": "1e999" is too large
            x,y|1,               # line 2, column 2 "y": the value is missing
            x,y|5d,2             # "5d" is not a finite number
            x,y|"1,500",2        # may have a decimal comma
            x,y|1,5,2,5          # line 2: 4 fields, but the header has 2
            x,y,n|1,2            # line 2: 2 fields
            x,y,n|1,2,"a|3,4,b   # quote
            a,b|1,2              # no coordinate columns among "a", "b"
            x,y,X|1,2,3          # columns 1 and 3 could both be "x"
            1,2,3|4,5,6          # --coords 1,2
            1,NaN|4,5            # line 1, column 2
            |                    # the file is empty
            <kml></kml>          # not a CSV file
            """)
    void errorsNameTheirLocationAndCause(String text, String message) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> read(text, USUAL))
                .withMessageStartingWith("f.csv")
                .withMessageContaining(message);
    }

    @Test
    void aDamagedFileGivesSitesOrAMessage() throws IOException {
        Random random = new Random(Long.getLong("property.seed", 0));
        byte[] marks = "\",;\t\r\n-.e0x \u00e9".getBytes(UTF_8);
        int refused = 0;
        for (int round = 0; round < 3000; round++) {
            byte[] bytes = "x,y,name\n1.5,2,\"a, b\"\n-3,4e2,c\n".getBytes(UTF_8);
            for (int hit = 0; hit <= round % 3; hit++) {
                bytes[random.nextInt(bytes.length)] = marks[random.nextInt(marks.length)];
            }
            try {
                assertThat(read(bytes, USUAL).sites().size()).isLessThanOrEqualTo(3);
            } catch (InputException e) {
                assertThat(e).hasMessageStartingWith("f.csv").hasMessageNotContaining("\n");
                refused++;
            }
        }
        assertThat(refused).isBetween(1, 2999);
    }
}
