/** Subsets of the sites: whether one can be separated, its cell alone, and the tightest of a size. */
@NullMarked
package org.chordale.internal.subset;

import org.jspecify.annotations.NullMarked;
