/** Cells as figures: their corners, their part inside a box, their measures, and polygons that survive rounding. */
@NullMarked
package org.chordale.internal.domain;

import org.jspecify.annotations.NullMarked;
