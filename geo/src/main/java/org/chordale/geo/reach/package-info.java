/**
 * Cuts regions off at a distance from their sites, in the plane and on the sphere. The places within that distance of
 * all its sites are a region's <em>reach</em>. The reach is convex, so each stretch of the region's boundary that lies
 * outside it can be replaced by its projection on the reach's boundary, as Sutherland and Hodgman clip by a half-plane.
 * The result is measured along its true curves, and its circles become polylines only for output.
 */
@NullMarked
package org.chordale.geo.reach;

import org.jspecify.annotations.NullMarked;
