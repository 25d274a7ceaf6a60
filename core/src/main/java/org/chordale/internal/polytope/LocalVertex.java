package org.chordale.internal.polytope;

import java.math.BigInteger;
import java.util.function.Supplier;

/**
 * A vertex of a cell, in the coordinates of its {@link LocalFrame}.
 *
 * @param rough its coordinates in doubles
 * @param error a bound on the error of each of those
 * @param isOnHorizon whether it is on the horizon, so that the doubles give only its direction
 * @param exact its homogeneous coordinates, with a positive weight last
 */
public record LocalVertex(double[] rough, double error, boolean isOnHorizon, Supplier<BigInteger[]> exact) {}
