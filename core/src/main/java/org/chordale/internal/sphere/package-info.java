/**
 * Diagrams on the sphere, with their areas and their polygons in longitude and latitude. The classes named Closed
 * serve any space whose points are the directions of 3D, and so the two-sided plane too.
 */
@NullMarked
package org.chordale.internal.sphere;

import org.jspecify.annotations.NullMarked;
