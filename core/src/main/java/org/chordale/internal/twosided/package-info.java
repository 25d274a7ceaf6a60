/**
 * Diagrams of the two-sided plane. They are built as those of the sphere are, and each side is then read as a diagram
 * of the ordinary plane.
 */
@NullMarked
package org.chordale.internal.twosided;

import org.jspecify.annotations.NullMarked;
