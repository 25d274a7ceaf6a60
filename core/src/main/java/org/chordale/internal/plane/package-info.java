/**
 * Diagrams of the open plane and of a line: their construction, the removal of the perturbation, their vertices,
 * clipping to a rectangle, and polygons that stay valid when they are rounded.
 */
@NullMarked
package org.chordale.internal.plane;

import org.jspecify.annotations.NullMarked;
