/**
 * What the Python package needs besides the exported classes: geometries, answers and pictures in whole arrays, so that
 * it crosses into Java once for each of them and not once for each cell.
 */
@NullMarked
package org.chordale.io.python;

import org.jspecify.annotations.NullMarked;
