/** The entry point, {@link org.chordale.cli.Main}, which lists the commands and turns failures into exit statuses. */
@NullMarked
package org.chordale.cli;

import org.jspecify.annotations.NullMarked;
