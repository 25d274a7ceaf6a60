package org.chordale.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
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
}
