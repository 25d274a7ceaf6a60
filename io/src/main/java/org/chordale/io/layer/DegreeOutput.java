package org.chordale.io.layer;

import org.chordale.io.crs.Crs;

/**
 * How results are converted back to longitude and latitude, if their sites were projected only for the computation.
 *
 * @param tolerance in metres, how far the conversion may move a polygon's side
 */
public record DegreeOutput(Crs crs, double tolerance) {}
