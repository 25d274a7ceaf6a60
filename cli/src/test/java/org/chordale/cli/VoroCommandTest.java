package org.chordale.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VoroCommandTest {
    @TempDir
    Path folder;

    /** Runs voro in the box [0, 4] × [0, 2] × [0, 2]. */
    private Run voro(String particles, String options) throws IOException {
        List<String> arguments = new ArrayList<>(List.of(("voro " + options + " 0 4 0 2 0 2").split(" +", -1)));
        arguments.add(Files.writeString(folder.resolve("p"), particles.replace('|', '\n'))
                .toString());
        return Run.of("", arguments.toArray(String[]::new));
    }

    private String table() throws IOException {
        return Files.readString(folder.resolve("p.vol"));
    }

    @Test
    void wrapsOrDropsParticlesAndKeepsTheirOrder() throws IOException {
        Run run = voro("9 7 1 1 0|4 1 1 1 0\r|5 1 2 1 0", "-r -px -o -v -g -l 1 -m 8 -n 1 1 1");
        assertThat(table()).isEqualTo("9 3 1 1 8 0\n4 1 1 1 8 0\n");
        assertThat(run.out()).contains("Total V. cells computed   : 2", "Total V. cell volume      : 16");
        assertThat(run.err()).contains("left out: 1");
        assertThat(Files.readAllLines(folder.resolve("p.gnu")))
                .hasSize(2 * 12 * 4)
                .contains("2 2 2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            %i;%x;%y;%z;%q;%r;%Z     # 3;1;0.5;1;1 0.5 1;0.5;%Z
            %w;%o;%m;%g;%E           # 8;3 3 3 3 3 3 3 3;12.25;12;32
            %s;%F;%A;%a;%v;%c;%C     # 6;40;0 0 0 0 6;4 4 4 4 4 4;16;1 0.5 0;2 1 1
            """)
    void codesDescribeALoneCell(String format, String line) throws IOException {
        voro("3 1 0.5 1", "-c " + format);
        assertThat(table()).isEqualTo(line + "\n");
    }

    /** Rounding to doubles moves the atoms off their lattice, which gives the exact cells tiny extra faces. */
    @Test
    void aLatticeInDecimalsHasItsIdealFacesUnlessTheExactOnesAreAskedFor() throws IOException {
        String atoms = IntStream.range(0, 20 * 10 * 10)
                .filter(i -> (i % 10 + i / 10 % 10 + i / 100) % 2 == 0)
                .mapToObj(i -> i + " " + (2 * (i / 100) + 1) + "e-1 " + (2 * (i / 10 % 10) + 1) + "e-1 "
                        + (2 * (i % 10) + 1) + "e-1")
                .collect(Collectors.joining("|"));
        voro(atoms, "-p -c %s;%w;%g;%A;%v");
        assertThat(table().lines()).hasSize(1000).containsOnly("12;14;24;0 0 0 0 12;0.016");
        voro(atoms, "-p -c %n");
        assertThat(table().lines()).allMatch(line -> line.split(" ", -1).length == 12);
        voro(atoms, "-p --exact-faces -c %s");
        assertThat(table().lines().mapToInt(Integer::parseInt).max().orElseThrow())
                .isBetween(13, 18);
    }

    @Test
    void theScenesForPovRayHaveEachParticleVertexAndEdge() throws IOException {
        voro("7 1 0.5 1", "-yp");
        assertThat(folder.resolve("p_p.pov")).hasContent("// id 7\nsphere{<1,0.5,1>,s}");
        assertThat(folder.resolve("p_v.pov")).doesNotExist();
        voro("7 1 0.5 1 0.25", "-r -y");
        assertThat(folder.resolve("p_p.pov")).hasContent("// id 7\nsphere{<1,0.5,1>,0.25}");
        List<String> cell = Files.readAllLines(folder.resolve("p_v.pov"));
        assertThat(cell).hasSize(1 + 8 + 12).startsWith("// cell 7").contains("sphere{<4,2,0>,r}");
        assertThat(cell)
                .filteredOn(line -> line.matches("cylinder\\{(<[024],[02],[02]>,){2}r}"))
                .hasSize(12);
    }

    @Test
    void theToleranceKeepsASmallFaceThatIsReal() throws IOException {
        voro("1 1 1 1", "-wp 1 1 1 7.9999999 -c %s;%w");
        assertThat(table()).isEqualTo("7;10\n");
        voro("1 1 1 1", "-wp 1 1 1 7.999999999999 -c %s;%w");
        assertThat(table()).isEqualTo("6;8\n");
    }

    @Test
    void listsHaveAnEntryForEachFaceOrVertex() throws IOException {
        voro("3 1 0.5 1|8 3 0.5 1", "-o -c %n;%f;%e;%l;%p;%P;%t");
        String[] lists = table().lines().findFirst().orElseThrow().split(";", -1);
        assertThat(lists[0].split(" ")).containsExactlyInAnyOrder("8", "-1", "-3", "-4", "-5", "-6");
        assertThat(List.of(lists[1], lists[2])).containsExactly("4 4 4 4 4 4", "8 8 8 8 8 8");
        assertThat(List.of(lists[3].split(" ", -1)).indexOf("(1,0,0)"))
                .isEqualTo(List.of(lists[0].split(" ", -1)).indexOf("8"));
        assertThat(lists[4].split(" ")).hasSize(8).contains("(1,1.5,-1)");
        assertThat(lists[5].split(" ")).hasSize(8).contains("(2,2,0)");
        assertThat(lists[6]).matches("(\\([0-7](,[0-7]){3}\\) ?){6}");
    }

    @ParameterizedTest
    @CsvSource({
        "-wp 2 0 0 6, 12, -7",
        "-wb -1 3 -1 9 -1 9, 12, -8",
        "-ws 0 1 1 2, 8, -7",
        "-ws 1 1 1 0.1 -wc 0 1 5 0 0 3 2.5, 10, -8",
        "-wo 0 1 0 0 0 2 0.7853981633974483, 4, -7"
    })
    void aWallIsOnePlaneForEachParticle(String walls, String volume, String id) throws IOException {
        voro("1 1 1 1", walls + " -c %v;%n;");
        assertThat(table()).startsWith(volume + ";").containsPattern("[; ]" + id + "[; ]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            1 1 1 1          # -q        # "-q" is no option
            1 1 1 1          # -wp 1 0   # -wp needs 4 numbers
            1 1 1 1|2 1 x 1  # -o        # line 2: field 3: "x" is not a finite number
            1 1 1 1 0.5      # -o        # a radius needs -r
            1.5 1 1 1        # -o        # "1.5" is no integer id
            """)
    void faultsAreNamedAndWriteNothing(String particles, String options, String message) throws IOException {
        Run run = voro(particles, options);
        assertThat(run.err()).contains(message);
        assertThat(run.status()).isEqualTo(2);
        assertThat(folder.resolve("p.vol")).doesNotExist();
    }
}
