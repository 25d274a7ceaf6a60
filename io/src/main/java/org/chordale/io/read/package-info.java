/** Files to sites: decoding text, finding the columns, and errors that name the place and the remedy. */
@NullMarked
package org.chordale.io.read;

import org.jspecify.annotations.NullMarked;
