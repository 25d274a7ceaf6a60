/** Tilings to files, one format to a class. Each streams its rows, and keeps the text of attributes as text. */
@NullMarked
package org.chordale.io.write;

import org.jspecify.annotations.NullMarked;
