/** Indexes that find the nearest or the farthest sites, exactly, without a diagram. */
@NullMarked
package org.chordale.search;

import org.jspecify.annotations.NullMarked;
