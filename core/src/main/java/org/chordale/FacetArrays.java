package org.chordale;

/**
 * The {@linkplain Facet facets} of all tiles, in flat arrays, tile after tile. The arrays are the caller's to keep.
 *
 * @param offsets the number of the first facet of each tile, and then the number of all
 * @param measures the area of each facet, or in the plane its length
 * @param neighbors the tile across each facet, or -1 at a wall
 * @param shifts for each facet in turn, the numbers of its {@link Facet#shift()}
 * @param vertexCounts the number of vertices of each facet
 */
public record FacetArrays(int[] offsets, double[] measures, int[] neighbors, int[] shifts, int[] vertexCounts) {}
