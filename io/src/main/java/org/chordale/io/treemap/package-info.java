/** From the rows of a table to the tree of a treemap, and from its nodes to the rows of a layer. */
@NullMarked
package org.chordale.io.treemap;

import org.jspecify.annotations.NullMarked;
