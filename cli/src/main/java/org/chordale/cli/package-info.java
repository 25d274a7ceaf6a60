/** The command line: one class for each command, which reads, computes and writes, and the options that they share. */
@NullMarked
package org.chordale.cli;

import org.jspecify.annotations.NullMarked;
