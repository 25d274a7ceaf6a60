/** Order 1: the convex hull of the lifted sites as a triangulated surface, by insertion in a spatial order. */
@NullMarked
package org.chordale.internal.triangulation;

import org.jspecify.annotations.NullMarked;
