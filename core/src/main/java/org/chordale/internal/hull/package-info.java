/** Order 1: the convex hull of the lifted sites as a triangulated surface, by insertion in a spatial order. */
@NullMarked
package org.chordale.internal.hull;

import org.jspecify.annotations.NullMarked;
