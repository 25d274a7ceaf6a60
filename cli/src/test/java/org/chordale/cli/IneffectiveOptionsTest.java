package org.chordale.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An option without effect is an error if other options rule it out, and gets a note if the outputs do. */
class IneffectiveOptionsTest {
    private static final String SITES = "x,y,n\n0,0,a\n1,0,b\n0,1,c\n";

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        diagram - --clip-layer a                               # 2 # --clip-layer needs --clip
        nearest - ../examples/stations.csv --seed 3            # 2 # --seed needs --index rpo
        nearest - ../examples/stations.csv --index-memory 9    # 2 # --index-memory needs --index rpo
        hull - --summary --format obj                          # 2 # --summary replaces
        diagram - --wkt --format geojson                       # 0 # --wkt has no effect
        cell - --sites 0 --id n --format wkt                   # 0 # --id has no effect
        """)
    void anOptionWithoutEffectIsReported(String command, int status, String message) {
        Run run = Run.of(SITES, command.split(" ", -1));
        assertThat(run.status()).isEqualTo(status);
        assertThat(run.err()).contains(message);
    }

    @ParameterizedTest
    @CsvSource({"diagram - --wkt --id n", "nearest - ../examples/stations.csv --index rpo --seed 3 --index-memory 9"})
    void anOptionWithEffectIsNotReported(String command) {
        Run run = Run.of(SITES, command.split(" ", -1));
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err()).doesNotContain("no effect");
    }

    @ParameterizedTest
    @CsvSource({
        "nearest - ../examples/tungsten.xyz",
        "hull -",
        "mosaic -",
        "cluster - -k 2",
        "kset - --sites 0",
        "balls - --radius x"
    })
    void aPeriodicBoxThatIsNotUsedIsNamed(String command) {
        Run run = Run.of("2\nLattice=\"4 0 0 0 4 0 0 0 4\"\nW 0.1 1 1\nW 3.9 1 1\n", command.split(" ", -1));
        assertThat(run.err()).contains("periodic box is not used");
    }
}
