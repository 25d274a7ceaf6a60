package org.chordale.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chordale.cli.Run.outputOf;
import static org.chordale.cli.Run.texts;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code --where}, {@code --group} and {@code --radii}, which act on the rows of any file. */
class RowSelectionTest {
    private static final String TABLE = """
            x,y,type,town,day,code
            0,0,1,"Bonn, DE",2024-01-05,1
            4,0,2.0,Wien,2024-02-01,02
            0,4,2,Wien,,3
            4,4,10,=Graz,2023-12-31,4
            0,0,1,Wien,2024-03-01,5
            """;

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            type=2                 ; 1 2
            TYPE==1,10             ; 0 3 4
            type!=1,2              ; 3
            type>2                 ; 3
            type>=2&x<4            ; 2
            3<=1                   ; 0 4
            town=Bonn, DE          ; 0
            day<2024-02            ; 0 3
            day=                   ; 2
            """)
    void whereKeepsRowsWithTheirNumbers(String conditions, String rows) {
        List<String> arguments = new ArrayList<>(List.of("diagram", "-"));
        Stream.of(conditions.split("&")).forEach(condition -> arguments.addAll(List.of("--where", condition)));
        assertThat(texts(outputOf(TABLE, arguments.toArray(String[]::new)), "sites"))
                .containsExactly(rows.split(" "));
    }

    @Test
    void aRowThatIsLeftOutNeedsNoCoordinates() {
        assertThat(outputOf(TABLE + ",,7,Linz,,6\n", "hull", "-", "--where", "type!=7"))
                .isEqualTo(outputOf(TABLE, "hull", "-"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            --where=type              ; is no condition
            --where=kind=1            ; no column "kind" for --where
            --where=town=wien         ; "town" holds "Bonn, DE", "Wien", "=Graz"
            --where=town>3            ; line 2, column 4 "town"
            --radii=1=0.5             ; line 3, column 3 "type": --radii has no radius for "2.0"
            --radii=1=-1              ; radius of 0 or more
            --group=town --format=svg ; several groups cannot be written as svg
            --group=town -k4          ; no group has so many sites
            """)
    void aFaultIsNamed(String options, String message) {
        Run run = Run.of(TABLE, ("diagram - " + options).split(" "));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }

    @Test
    void eachGroupHasTheDiagramOfItsOwnRows() {
        Run run = Run.of(TABLE, "diagram", "-", "--group", "town");
        String alone = outputOf(TABLE, "diagram", "-", "--where", "town=Wien", "--box=-0.4,-0.4,4.4,4.4");

        assertThat(texts(run.out(), "group")).containsExactly("Bonn, DE", "Wien", "Wien", "Wien", "'=Graz");
        assertThat(run.out())
                .contains(alone.lines().skip(1).map(line -> line + ",Wien\n").toList());
        assertThat(run.err()).doesNotContain("duplicate");
        assertThat(outputOf(TABLE, "diagram", "-", "--group", "town", "--format", "geojson"))
                .contains("\"code\":\"1\",\"group\":\"Bonn, DE\"}");
    }

    @Test
    void aGroupThatIsTooSmallForTheOrderIsCounted() {
        Run run = Run.of(TABLE, "diagram", "-", "--group", "town", "-k", "2", "--summary");
        assertThat(run.out().lines()).singleElement().asString().endsWith("\"group\": \"Wien\"}");
        assertThat(run.err()).contains("which have no cells: 2");
    }

    @Test
    void radiiByKindAreThoseOfAColumn() {
        String atoms = "x,y,element,r\n0,0,Cu,1.28\n3,0,ZR,1.6\n0,3,Cu,1.28\n";
        Run run = Run.of(atoms, "diagram", "-", "--radii", "Cu=1.28,Zr=1.60,Al=1.4");
        assertThat(run.out()).isEqualTo(outputOf(atoms, "diagram", "-", "--radius", "r"));
        assertThat(run.err()).contains("metric power", "no site has: \"Al\"");
    }
}
