/** Subsets of points: the tightest k of them, and those that a hyperplane cuts off. */
@NullMarked
package org.chordale.subset;

import org.jspecify.annotations.NullMarked;
