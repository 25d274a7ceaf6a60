package org.chordale.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.chordale.cli.run.Console;

/** One run of the command line, in this process. */
record Run(int status, String out, String err) {
    static Run of(String input, String... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        StringWriter err = new StringWriter();
        Console console =
                new Console(new ByteArrayInputStream(input.getBytes(UTF_8)), out, new PrintWriter(err), false);
        int status = Main.run(console, arguments);
        return new Run(status, out.toString(UTF_8), err.toString());
    }

    /** A word of the command that starts with an at sign names a file in the folder. */
    static Run in(Path folder, String input, String command) {
        return of(
                input,
                Stream.of(command.split(" "))
                        .map(word -> word.startsWith("@")
                                ? folder.resolve(word.substring(1)).toString()
                                : word)
                        .toArray(String[]::new));
    }

    /** Runs a command that must succeed, and returns its standard output. */
    static String outputOf(String input, String... arguments) {
        return of(input, arguments).output();
    }

    /** The standard output of a run that must have succeeded. */
    String output() {
        assertThat(status).as(err).isZero();
        return out;
    }

    /** The texts in one column of a CSV table whose fields have no line breaks or quotes of their own. */
    static List<String> texts(String table, String name) {
        int column = List.of(table.lines().findFirst().orElseThrow().split(",")).indexOf(name);
        assertThat(column).as(name).isNotNegative();
        return table.lines()
                .skip(1)
                .map(line -> line.split(",(?=(?:[^\"]*+\"[^\"]*+\")*+[^\"]*+$)", -1)[column].replace("\"", ""))
                .toList();
    }

    /** The numbers in one column of a CSV table, which must have rows, and no quoted comma before that column. */
    static double[] column(String table, String name) {
        int column = List.of(table.lines().findFirst().orElseThrow().split(",")).indexOf(name);
        assertThat(table.lines()).hasSizeGreaterThan(1);
        return table.lines()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[column]))
                .toArray();
    }
}
