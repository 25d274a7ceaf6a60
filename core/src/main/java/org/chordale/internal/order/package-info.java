/** Order k: the step that raises a closed surface by one order, the walk to a high one, and the sweep for sites on a line. */
@NullMarked
package org.chordale.internal.order;

import org.jspecify.annotations.NullMarked;
