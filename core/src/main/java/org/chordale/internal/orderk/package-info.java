/**
 * Order k in two dimensions, for the plane, the sphere and the two-sided plane: the step from order k to k + 1, the
 * walk straight to a high order, and the graph of cells that is read from the result.
 */
@NullMarked
package org.chordale.internal.orderk;

import org.jspecify.annotations.NullMarked;
