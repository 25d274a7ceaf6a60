/** The files of voro++: its list of particles, its output codes and its edges for gnuplot. */
@NullMarked
package org.chordale.io.voro;

import org.jspecify.annotations.NullMarked;
