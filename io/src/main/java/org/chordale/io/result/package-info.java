/** The layers of the results other than diagrams: joins, mosaics and hulls. */
@NullMarked
package org.chordale.io.result;

import org.jspecify.annotations.NullMarked;
