/** Tables and lists of points: readers of CSV, xlsx, Qhull and TSPLIB files, and all writers of CSV. */
@NullMarked
package org.chordale.io.table;

import org.jspecify.annotations.NullMarked;
