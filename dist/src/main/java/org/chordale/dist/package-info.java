/** Steps of the build that write parts of the archive. None of this is shipped. */
@NullMarked
package org.chordale.dist;

import org.jspecify.annotations.NullMarked;
