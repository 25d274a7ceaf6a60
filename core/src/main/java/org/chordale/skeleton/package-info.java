/** The medial axis of polygons, and the centre lines that pruning leaves of it. */
@NullMarked
package org.chordale.skeleton;

import org.jspecify.annotations.NullMarked;
