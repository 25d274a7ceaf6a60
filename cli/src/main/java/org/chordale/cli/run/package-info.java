/**
 * What all commands do alike. {@link org.chordale.cli.run.Pipeline} reads the sites, reprojects them, calls the command
 * for each frame and commits the outputs. Notes and progress go through {@link org.chordale.cli.run.Reporter}.
 */
@NullMarked
package org.chordale.cli.run;

import org.jspecify.annotations.NullMarked;
