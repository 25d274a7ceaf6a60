package org.chordale.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Adds each option of each command to runs of several kinds. It must change a result, be refused, or get a note. */
class EveryOptionTest {
    /** These change no result by design, or only that of a faulty file, or name what is the default. */
    private static final Set<String> NEUTRAL = Set.of(
            "--help",
            "--version",
            "--quiet",
            "--threads",
            "--seed",
            "--index",
            "--index-memory",
            "--skip-invalid",
            "--union");

    /** The words to add for each option. A capital word stands for one of the {@link #FILES}. */
    private static final Map<String, List<String>> TRIALS = Stream.of(
                    "--backdrop OUTLINE",
                    "--backdrop-layer a",
                    "--box=BOX",
                    "--by diameter",
                    "--capacity mass",
                    "--circle",
                    "--clip OUTLINE",
                    "--clip-as-drawn",
                    "--clip-layer a",
                    "--color measure",
                    "--contains QUERIES",
                    "--coords=AXES",
                    "--count QUERIES",
                    "--count-coords 2,1",
                    "--count-layer a",
                    "--crs=SYSTEM",
                    "--decimal comma",
                    "--demand QUERIES",
                    "--demand-coords 2,1",
                    "--demand-layer a",
                    "--demand-weight 1",
                    "--dissolve kth",
                    "--encoding UTF-16",
                    "--face-threshold 0.1",
                    "--faces",
                    "--farthest",
                    "--format=FORMAT",
                    "--frame 1",
                    "--grid 2",
                    "--group radius",
                    "--id mass",
                    "--illuminate",
                    "--intersection",
                    "--join",
                    "--label measure",
                    "--lattice=LATTICE",
                    "--layer a",
                    "--levels mass",
                    "--max-error 0.1",
                    "--max-misfit 0",
                    "--max-steps 1",
                    "--method linear",
                    "--metric additive",
                    "--min-edge 2",
                    "--min-face 20%",
                    "--occupancy",
                    "--order 3",
                    "--output ADDED.csv",
                    "--parts vertices",
                    "--periodic",
                    "--probe 1",
                    "--prune 9",
                    "--query-coords 2,1",
                    "--query-frame 1",
                    "--query-layer a",
                    "--radii a=1",
                    "--radius mass",
                    "--sites 1",
                    "--size 400x300",
                    "--slice z=1",
                    "--space two-sided",
                    "--sum 1",
                    "--summary",
                    "--ties",
                    "--title Wells",
                    "--tolerance 0.5",
                    "--value radius",
                    "--weight mass",
                    "--where mass!=1,30",
                    "--within 1.5",
                    "--wkt",
                    "--zone-id a",
                    "--zone-layer a",
                    "--zones CELLS")
            .map(trial -> List.of(trial.split(" ", -1)))
            .collect(Collectors.toMap(words -> words.get(0).split("=", -1)[0], words -> words));

    private static final Map<String, String> FILES = Map.of(
            "PLANE", "x,y,radius,mass\n0,0,4.9,39\n4,0,2,1\n0.5,4.5,2,2\n5,5,3,17\n2,3,1,1\n7,2,2,30\n3,3,1,4\n",
            "SPHERE", "lon,lat,radius,mass\n0,0,3e5,9e10\n4,0,2e5,1\n0.5,4.5,2,2\n5,5,3,7\n2,3,1,1\n7,2,2,3\n3,3,1,4\n",
            "SPACE", "x,y,z,radius,mass\n0,0,0,3,9\n4,0,1,2,1\n0.5,4.5,2,2,2\n5,5,0,3,7\n2,3,5,1,1\n7,2,3,2,30\n",
            "CELLS", "POLYGON ((0 0, 2 0, 2 2, 0 2, 0 0))\nPOLYGON ((1.99 0, 4 0, 4 2, 1.99 2, 1.99 0))\n",
            "QUERIES", "1,2\n2.5,3\n6,1\n9.5,2\n3,4.4\n",
            "OUTLINE", "POLYGON ((-1 -1, 8 -1, 8 6, 3 4, -1 6, -1 -1))\n");

    @TempDir
    Path folder;

    private record Outcome(Run run, Map<String, String> files) {}

    @Test
    void everyOptionHasATrial() {
        assertThat(Main.commandLine().getSubcommands().keySet().stream().flatMap(EveryOptionTest::optionsOf))
                .isNotEmpty()
                .allMatch(TRIALS::containsKey);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "diagram PLANE",
                "diagram PLANE --summary",
                "diagram PLANE -o OUT.svg",
                "diagram PLANE -o OUT.html",
                "diagram PLANE -o OUT.geojson",
                "diagram PLANE -o OUT.wkt",
                "diagram PLANE --metric multiplicative",
                "diagram PLANE --metric multiplicative -o OUT.wkt",
                "diagram PLANE --space two-sided",
                "diagram PLANE --clip OUTLINE",
                "diagram PLANE --parts edges",
                "diagram SPHERE",
                "diagram SPHERE -o OUT.wkt",
                "diagram SPHERE -o OUT.html",
                "diagram SPHERE --clip OUTLINE",
                "diagram SPACE",
                "diagram SPACE --summary",
                "diagram SPACE --slice z=2",
                "diagram SPACE --parts vertices",
                "diagram SPACE -o OUT.obj",
                "diagram SPACE -o OUT.vtu",
                "cell PLANE --sites 4",
                "cell PLANE --sites 4 -o OUT.svg",
                "cell SPHERE --sites 4 -o OUT.wkt",
                "cell SPACE --sites 4",
                "mosaic PLANE",
                "mosaic SPHERE",
                "mosaic SPACE --summary",
                "hull PLANE",
                "hull SPACE -o OUT.off",
                "skeleton OUTLINE",
                "nearest PLANE QUERIES",
                "interpolate PLANE QUERIES --value mass",
                "interpolate PLANE --value mass --grid 1 -o OUT.asc",
                "cluster PLANE -k 4",
                "cluster PLANE -k 4 -o OUT.svg",
                "kset PLANE -k 2",
                "kset PLANE --sites 0",
                "balls PLANE",
                "balls PLANE --illuminate",
                "balls PLANE --contains QUERIES",
                "balance PLANE",
                "balance PLANE -o OUT.wkt",
                "balance PLANE --demand QUERIES",
                "treemap PLANE --value radius",
                "recover CELLS",
                "relax PLANE",
                "relax SPHERE --box=-1,-1,8,6"
            })
    void noOptionIsIgnored(String command) throws IOException {
        for (Map.Entry<String, String> file : FILES.entrySet()) {
            Files.writeString(folder.resolve(file.getKey()), file.getValue());
        }
        List<String> words = List.of(command.split(" ", -1));
        Outcome plain = run(words);
        assertThat(plain.run().status()).as(plain.run().err()).isZero();
        List<String> ignored = new ArrayList<>();
        for (String option :
                optionsOf(words.get(0)).filter(name -> !command.contains(name)).toList()) {
            Outcome tried = run(
                    Stream.concat(words.stream(), TRIALS.get(option).stream()).toList());
            assertThat(tried.run().err()).doesNotContain("internal fault");
            if (tried.run().status() == 0
                    && tried.run().out().equals(plain.run().out())
                    && tried.files().equals(plain.files())
                    && !tried.run().err().contains(option + " has no effect")) {
                ignored.add(option);
            }
        }
        assertThat(ignored).as(command).isEmpty();
    }

    private static Stream<String> optionsOf(String command) {
        return Main.commandLine().getSubcommands().get(command).getCommandSpec().options().stream()
                .map(option -> option.longestName())
                .filter(name -> !NEUTRAL.contains(name));
    }

    private Outcome run(List<String> words) throws IOException {
        String box = words.contains("SPACE") ? "4,1,1,9,8,7" : "2,1,9,8";
        Run run = Run.of(
                "",
                words.stream()
                        .map(word -> word.matches("[A-Z]+(\\.[a-z]+)?")
                                ? folder.resolve(word).toString()
                                : word.replace("BOX", box)
                                        .replace("LATTICE", words.contains("SPACE") ? "3,0,0,1,3,0,0,0,3" : "9,0,0,8")
                                        .replace("AXES", words.contains("SPACE") ? "1,2" : "1,2,mass")
                                        .replace("FORMAT", words.contains("OUT.wkt") ? "csv" : "wkt")
                                        .replace("SYSTEM", words.contains("SPHERE") ? "EPSG:32631" : "EPSG:4326"))
                        .toArray(String[]::new));
        Map<String, String> written = new TreeMap<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.filter(path -> path.getFileName().toString().contains("."))
                    .toList()) {
                written.put(file.toString(), Files.readString(file));
                Files.delete(file);
            }
        }
        return new Outcome(run, written);
    }
}
