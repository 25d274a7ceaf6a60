package org.chordale.internal.polytope;

import java.math.BigInteger;
import java.util.function.Supplier;

/**
 * A corner of a cell that is being cut, in the local frame.
 *
 * @param error a bound for every rough coordinate
 * @param isFar whether it is on the horizon, so that the rough coordinates are only its direction
 * @param exact homogeneous, with a positive weight last
 */
public record LocalVertex(double[] rough, double error, boolean isFar, Supplier<BigInteger[]> exact) {}
