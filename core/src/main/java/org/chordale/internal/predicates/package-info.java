/**
 * The orientation and in-circle or in-sphere tests that the triangulations rest on. PlanarPredicates has them for the
 * plane, TetrahedronPredicates for 3D and DelaunayPredicates for any dimension. Each goes through stages, from
 * doubles to exact numbers, and ties are broken by a symbolic perturbation.
 */
@NullMarked
package org.chordale.internal.predicates;

import org.jspecify.annotations.NullMarked;
