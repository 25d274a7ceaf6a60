/** Cells of the sphere as figures: their measures, their part in a box of degrees, and their polygons on a map. */
@NullMarked
package org.chordale.internal.globe;

import org.jspecify.annotations.NullMarked;
