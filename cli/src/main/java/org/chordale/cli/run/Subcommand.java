package org.chordale.cli.run;

import java.io.IOException;

/** A command, whose annotated fields picocli fills from the arguments. */
public interface Subcommand {
    /** Does the command's work. A failure is thrown, and the caller turns it into a message and an exit status. */
    void run(Console console) throws IOException;
}
