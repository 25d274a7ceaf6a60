/** Steps on JTS polygons that the readers, the writers and the command line share with this module. Not exported. */
@NullMarked
package org.chordale.geo.internal;

import org.jspecify.annotations.NullMarked;
