/**
 * Diagrams of multiplicative and additive weights. Each cell is the section of a polytope one dimension up with a
 * paraboloid or a cone, which is then turned into arcs, polygons, volumes and meshes. Start at CurvedMetric.
 */
@NullMarked
package org.chordale.internal.curved;

import org.jspecify.annotations.NullMarked;
