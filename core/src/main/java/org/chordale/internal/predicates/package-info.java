/**
 * The orientation test and the in-circle or in-sphere test, on which the Delaunay triangulations rest. With weights,
 * the latter is the power test. Each goes through stages, from doubles to exact numbers, until one is sure, and a
 * symbolic perturbation then breaks ties.
 *
 * <ul>
 *   <li>In the plane: {@code PlanarPredicates}, to which {@code LiftedPlaneSites} adds the perturbation.
 *   <li>In a periodic plane: {@code PlanarImagePredicates}.
 *   <li>In 3D, periodic or not: {@code TetrahedronPredicates}.
 *   <li>In any dimension: {@code DelaunayPredicates}.
 * </ul>
 */
@NullMarked
package org.chordale.internal.predicates;

import org.jspecify.annotations.NullMarked;
