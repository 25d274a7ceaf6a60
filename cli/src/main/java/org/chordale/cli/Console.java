package org.chordale.cli;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;

/**
 * The standard streams.
 *
 * @param terminal whether {@code err} is one, which only the launcher can tell
 */
record Console(InputStream in, OutputStream out, PrintWriter err, boolean terminal) {}
