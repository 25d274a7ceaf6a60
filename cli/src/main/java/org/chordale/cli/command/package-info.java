/**
 * One class for each command. A new one implements {@link org.chordale.cli.run.Subcommand}, as the short
 * {@link org.chordale.cli.command.HullCommand} does, and is added to the list in {@code Main}.
 */
@NullMarked
package org.chordale.cli.command;

import org.jspecify.annotations.NullMarked;
