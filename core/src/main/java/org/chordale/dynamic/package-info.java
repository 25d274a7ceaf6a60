/** Diagrams whose sites come and go. Start at {@link org.chordale.dynamic.DynamicDiagram}. */
@NullMarked
package org.chordale.dynamic;

import org.jspecify.annotations.NullMarked;
