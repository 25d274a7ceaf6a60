/** Tilings to files, one format to a class. Tables stream their rows, and all keep the text of attributes as text. */
@NullMarked
package org.chordale.io.write;

import org.jspecify.annotations.NullMarked;
