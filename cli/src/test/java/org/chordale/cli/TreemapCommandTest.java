package org.chordale.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.chordale.cli.Run.column;
import static org.chordale.cli.Run.texts;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chordale.Sites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/** {@code treemap}: from the rows of a table to its nodes, and the shapes that it fills. */
class TreemapCommandTest {
    private static final String TABLE = """
        Spending in 2024
        kind;item;cost;note
        Food;Bread;2,5;a
        Food;Milk;1,5;b
        Food;;1;c
        Rent;;10;d
        Fun;Film;2;e
        Fun;Film;3;f
        Fun;Zoo;;g
        """;

    @TempDir
    Path folder;

    private static String treemap(String options) {
        return Run.outputOf(TABLE, ("treemap - --value cost " + options).strip().split(" ", -1));
    }

    @Test
    void raggedAndRepeatedPathsNest() throws ParseException {
        String table = treemap("--levels kind,item --box=0,0,8,5 --wkt");
        assertThat(table).startsWith("level,path,value,share,area,label,row,kind,item,note,WKT\n");
        assertThat(String.join(" ", texts(table, "path")))
                .isEqualTo("Food Food/Bread Food/Milk Food/2 Rent Fun Fun/Film Fun/Film/4 Fun/Film/5 Fun/Zoo");
        assertThat(texts(table, "note")).containsExactly("", "a", "b", "c", "d", "", "", "e", "f", "g");
        double[] values = {5, 2.5, 1.5, 1, 10, 5, 5, 2, 3, 0};
        assertThat(column(table, "value")).containsExactly(values);
        for (int node = 0; node < values.length; node++) {
            assertThat(new WKTReader().read(texts(table, "WKT").get(node)).getArea())
                    .isCloseTo(2 * values[node], within(1e-5));
        }
    }

    @Test
    void slashesInNamesKeepPathsDistinct() {
        String table = Run.outputOf("a,b,v\nx/y,,1\nx,y,2\nx,z,NA\n", "treemap", "-", "--value=v", "--levels=a,b");
        assertThat(texts(table, "path")).containsExactly("x\\/y", "x", "x/y", "x/z");
        assertThat(column(table, "value")).containsExactly(1, 2, 2, 0);
    }

    @Test
    void chosenRowsFillACircleUnderTheirNames() {
        String table = treemap("--where kind=Food --id note --circle --box=0,0,2,7");
        assertThat(texts(table, "label")).containsExactly("a", "b", "c");
        assertThat(Arrays.stream(column(table, "area")).sum()).isCloseTo(Math.PI, within(1e-3));
    }

    @Test
    void anOutlineInDegreesHasItsAreaOnTheGround() throws IOException {
        Path outline = Files.writeString(
                folder.resolve("o.geojson"),
                "{\"type\":\"Polygon\",\"coordinates\":[[[170,0],[-170,0],[-170,30],[170,30],[170,0]]]}");
        double zone = Math.toRadians(20) * Sites.EARTH_RADIUS * Sites.EARTH_RADIUS / 2;
        assertThat(column(treemap("--levels kind --clip " + outline), "area")[0] / zone)
                .isCloseTo(0.25, within(1e-6));
    }

    @Test
    void higherLevelsHaveHeavierBorders() {
        String picture = treemap("--levels kind,item --format svg");
        ToDoubleFunction<String> width = path -> {
            Matcher found = Pattern.compile("stroke-width=\"([0-9.]+)\"[^<]*<title>" + path + ":")
                    .matcher(picture);
            assertThat(found.find()).as(path).isTrue();
            return Double.parseDouble(found.group(1));
        };
        assertThat(width.applyAsDouble("Fun")).isGreaterThan(width.applyAsDouble("Fun/Film"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        n,v|a,1|b,-2 # --seed=1        # line 3, column 2 "v": "-2" is negative
        n,v|a,1|b,x  # --seed=1        # line 3, column 2 "v"
        n,v|a,0|b,   # --seed=1        # no value is above zero
        n,w|a,1|b,2  # --seed=1        # no column "v" for --value
        n,v|a,1|b,2  # --levels=m      # no column "m" for --levels
        n,v|a,1|b,2  # --space=sphere  # --box=WEST,SOUTH,EAST,NORTH or --clip
        n,v|a,1|b,2  # --format=html   # a treemap cannot be written as html
        """)
    void badInputIsRefused(String table, String option, String message) {
        Run run = Run.of(table.replace('|', '\n'), "treemap", "-", "--value", "v", option);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
        assertThat(run.out()).isEmpty();
    }
}
