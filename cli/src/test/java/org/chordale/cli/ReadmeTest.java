package org.chordale.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the README shows is what happens. */
class ReadmeTest {
    private static final Path ROOT = Path.of("..");
    private static final String LAUNCHER = "./chordale ";

    @TempDir
    Path folder;

    private static List<String> find(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    private static String readme() throws IOException {
        return Files.readString(ROOT.resolve("README.md"));
    }

    private static List<String> blocks(String language) throws IOException {
        return find("(?s)```" + language + "\n(.*?)```", readme());
    }

    private static Stream<String> commands() throws IOException {
        return blocks("sh").stream().flatMap(String::lines).map(line -> line.replaceFirst(" +#.*", ""));
    }

    @Test
    void ourCommandsWriteTheirFiles() throws IOException {
        assertThat(commands().filter(line -> line.startsWith(LAUNCHER)))
                .isNotEmpty()
                .allSatisfy(this::run);
    }

    private void run(String command) {
        String[] words = command.substring(LAUNCHER.length()).split(" +", -1);
        int output = List.of(words).indexOf("-o") + 1;
        assertThat(output).as("names a file with -o").isPositive();
        Path file = folder.resolve(words[output]);
        words[output] = file.toString();
        Run run = Run.of(
                "",
                Stream.of(words)
                        .map(word -> word.startsWith("examples/")
                                ? ROOT.resolve(word).toString()
                                : word)
                        .toArray(String[]::new));
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(file).isNotEmptyFile();
    }

    @Test
    void theOtherCommandsAreThoseOfContinuousIntegration() throws IOException {
        List<String> script = Files.readString(ROOT.resolve(".ci/run"))
                .replace(" -B --no-transfer-progress", "")
                .lines()
                .toList();
        assertThat(commands().filter(line -> !line.startsWith(LAUNCHER)))
                .isNotEmpty()
                .isSubsetOf(script);
    }

    @Test
    void theSnippetsPrintWhatTheirCommentsSay() throws IOException {
        assertThat(blocks("java"))
                .isNotEmpty()
                .allSatisfy(snippet -> assertThat(outputOf(snippet).lines())
                        .containsExactlyElementsOf(find("println.*; +// (.*)", snippet)));
    }

    private String outputOf(String snippet) throws IOException {
        Path source = Files.writeString(folder.resolve("Snippet.java"), """
                import java.util.*;
                import org.chordale.*;

                class Snippet {
                    public static void main(String[] arguments) {
                %s
                    }
                }
                """.formatted(snippet));
        Path errors = folder.resolve("errors");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(java, "-cp", System.getProperty("java.class.path"), source.toString())
                .redirectError(errors.toFile())
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        int status = process.onExit().join().exitValue();
        assertThat(status).as(Files.readString(errors)).isZero();
        return output;
    }

    @Test
    void theVersionIsThatOfTheBuild() throws IOException {
        String version = find("<version>(.*)</version>", Files.readString(ROOT.resolve("pom.xml")))
                .get(0);
        assertThat(readme()).contains("org.chordale:chordale-core:" + version + "`");
    }
}
