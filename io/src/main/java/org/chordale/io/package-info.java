/**
 * The entry points for reading and writing files. {@link org.chordale.io.InputFormats} detects the format of an input
 * and calls its reader, and {@link org.chordale.io.OutputFormat} lists the writers. Each format lives in the subpackage
 * of its family, and a new one is registered in one of those two classes.
 */
@NullMarked
package org.chordale.io;

import org.jspecify.annotations.NullMarked;
