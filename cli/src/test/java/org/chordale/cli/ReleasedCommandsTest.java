package org.chordale.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chordale.cli.Run.outputOf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/**
 * Scripts that were written for release 0.1.0 keep working: its options stay, and new columns come only after its own.
 * The expected lists were printed by that release, and lie beside their input files.
 */
class ReleasedCommandsTest {
    private static final String RESOURCES = "/org/chordale/cli/release-0.1.0/";
    private static final Path INPUTS = Path.of("src/test/resources" + RESOURCES);
    private static final CommandLine CHORDALE = Main.commandLine();

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvFileSource(resources = RESOURCES + "options.txt", delimiter = '|')
    void eachOptionIsStillTaken(
            String command, String names, String arity, String need, String values, String separator, String choices) {
        CommandSpec spec =
                CHORDALE.getSubcommands().getOrDefault(command, CHORDALE).getCommandSpec();
        assertThat(spec.name()).isEqualTo(command);
        for (String name : names.split(" ", -1)) {
            ArgSpec option = name.startsWith("-")
                    ? spec.optionsMap().get(name)
                    : spec.positionalParameters().get(Integer.parseInt(name));

            assertThat(option).as(name).isNotNull();
            assertThat(option.arity()).hasToString(arity);
            assertThat(option.splitRegex()).isEqualTo(Objects.toString(separator, ""));
            assertThat(option.required() && need.equals("optional"))
                    .as("newly required")
                    .isFalse();
            assertThat(!option.isMultiValue() && values.equals("many"))
                    .as("no longer repeatable")
                    .isFalse();
            if (choices != null) {
                assertThat(option.completionCandidates())
                        .map(choice -> choice.toLowerCase(Locale.ROOT))
                        .contains(choices.split(" "));
            }
        }
    }

    @ParameterizedTest
    @CsvFileSource(resources = RESOURCES + "columns.txt", delimiter = '|')
    void eachTableStartsWithTheReleasedColumns(String command, String columns) {
        String[] arguments = Stream.of(command.split(" "))
                .map(word ->
                        word.matches("[a-z]+\\.[a-z]+") ? INPUTS.resolve(word).toString() : word)
                .toArray(String[]::new);

        assertThat(columnsOf(outputOf("", arguments))).startsWith(columns.split(","));
    }

    /** The header of CSV, the properties of the first feature of GeoJSON, or the keys in the first line of JSON. */
    private static List<String> columnsOf(String output) {
        Matcher properties = Pattern.compile("\"properties\":(\\{.*?})").matcher(output);
        String first = properties.find()
                ? properties.group(1)
                : output.lines().findFirst().orElseThrow();
        return first.startsWith("{")
                ? Pattern.compile("\"(\\w+)\":")
                        .matcher(first)
                        .results()
                        .map(key -> key.group(1))
                        .toList()
                : List.of(first.split(","));
    }

    /** Picocli does not parse the options of voro, so each is run. */
    @ParameterizedTest
    @CsvFileSource(resources = RESOURCES + "voro.txt", delimiter = '|')
    void eachOptionOfVoroGivesTheReleasedLine(String options, String input, String line) throws IOException {
        Path particles = Files.copy(INPUTS.resolve(input), folder.resolve(input));

        outputOf(
                "",
                Stream.concat(
                                Stream.of(("voro " + options + " 0 4 0 2 0 2").split(" ")),
                                Stream.of(particles.toString()))
                        .toArray(String[]::new));

        assertThat(Files.readAllLines(folder.resolve(input + ".vol"))).startsWith(line);
    }

    @ParameterizedTest
    @CsvSource({"-h, Usage", "-hc, Usage", "--help, Usage", "--version, voro++ 0.4.6"})
    void voroStillDescribesItself(String option, String text) {
        assertThat(outputOf("", "voro", option)).contains(text);
    }
}
