/**
 * Indexes that find the nearest or the farthest sites, exactly, without a diagram. The rules of {@link org.chordale} on
 * nulls, indices, arrays and costs hold here too.
 */
@NullMarked
package org.chordale.search;

import org.jspecify.annotations.NullMarked;
