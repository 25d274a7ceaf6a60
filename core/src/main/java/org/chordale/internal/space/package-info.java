/** Diagrams in any dimension and in periodic boxes, made cell by cell from the sites that can border each. */
@NullMarked
package org.chordale.internal.space;

import org.jspecify.annotations.NullMarked;
