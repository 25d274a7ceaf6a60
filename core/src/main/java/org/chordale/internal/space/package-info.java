/**
 * Diagrams in three or more dimensions, and in periodic or tilted boxes. They keep the Delaunay triangulation, and make
 * a cell from it whenever its shape is read. Start at SpaceDiagram.
 */
@NullMarked
package org.chordale.internal.space;

import org.jspecify.annotations.NullMarked;
