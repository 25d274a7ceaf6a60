/** Curved cells: where a polytope one dimension up meets a paraboloid or a cone, and that as arcs, polygons, volumes and meshes. */
@NullMarked
package org.chordale.internal.curved;

import org.jspecify.annotations.NullMarked;
