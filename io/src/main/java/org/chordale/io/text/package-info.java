/**
 * What all text formats share: character encodings, lines, parsing and formatting numbers, and the exception for bad
 * input. Nothing here knows a file format.
 */
@NullMarked
package org.chordale.io.text;

import org.jspecify.annotations.NullMarked;
