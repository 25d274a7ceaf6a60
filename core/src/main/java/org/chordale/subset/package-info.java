/**
 * Subsets of points: the tightest k of them, and those that a hyperplane cuts off. The rules of {@link org.chordale} on
 * nulls, indices, arrays and costs hold here too.
 */
@NullMarked
package org.chordale.subset;

import org.jspecify.annotations.NullMarked;
