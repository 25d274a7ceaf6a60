package org.chordale.internal.model;

/**
 * A vertex of a diagram, with the sites of the cells that meet there. Nobody may change its arrays.
 *
 * @param rows the sites' rows, in a periodic box once for each image
 * @param shifts in a periodic box, the shift of each of those images, one after another; else empty
 */
public record SharedVertex(double[] point, int[] rows, int[] shifts) {}
