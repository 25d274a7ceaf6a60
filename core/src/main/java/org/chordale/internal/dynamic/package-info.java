/**
 * Diagrams whose sites come and go. Start at {@code DynamicTriangulation}, the regular triangulation under insertion and
 * removal. It is all that is stored: cells of any order are read from it where they are needed.
 */
@NullMarked
package org.chordale.internal.dynamic;

import org.jspecify.annotations.NullMarked;
