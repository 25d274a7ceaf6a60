/** The command {@code chordale voro}, a drop-in replacement for the command line of voro++, with its own parser. */
@NullMarked
package org.chordale.cli.voro;

import org.jspecify.annotations.NullMarked;
