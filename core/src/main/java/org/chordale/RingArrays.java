package org.chordale;

/**
 * The {@linkplain Tile#polygons() polygons} of all tiles, in flat arrays, as GeoArrow lays out multipolygons. Each
 * array of offsets ends with the number of all that it counts. The arrays are the caller's to keep.
 *
 * @param tileOffsets the number of the first polygon of each tile
 * @param polygonOffsets the number of the first ring of each polygon, which is its outer one
 * @param ringOffsets the number of the first point of each ring. A ring repeats that point at its end
 * @param coordinates x and y of each point in turn
 */
public record RingArrays(int[] tileOffsets, int[] polygonOffsets, int[] ringOffsets, double[] coordinates) {}
