package org.chordale.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;

/**
 * The standard streams.
 *
 * @param terminal whether {@code err} is a terminal, which only the launcher can tell
 */
public record Console(InputStream in, OutputStream out, PrintWriter err, boolean terminal) {
    public void print(String text) throws IOException {
        out.write(text.getBytes(UTF_8));
    }
}
