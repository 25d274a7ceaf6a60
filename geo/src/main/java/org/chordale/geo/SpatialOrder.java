package org.chordale.geo;

import org.chordale.Box;
import org.chordale.Sites;

/** Sorts sites of two coordinates by the squares of a grid, row after row. That is rough, and takes linear time. */
final class SpatialOrder {
    private static final int SITES_IN_SQUARE = 32;

    private SpatialOrder() {}

    static int[] of(Sites sites) {
        Box box = Box.around(Sites.of(2, sites.coordinates()));
        int side = 1 + (int) Math.sqrt((double) sites.size() / SITES_IN_SQUARE);
        int[] squares = new int[sites.size()];
        int[] starts = new int[side * side + 1];
        for (int site = 0; site < squares.length; site++) {
            for (int axis = 0; axis < 2; axis++) {
                double share = (sites.coordinate(site, axis) - box.min(axis)) / (box.max(axis) - box.min(axis));
                squares[site] = side * squares[site] + Math.max(0, Math.min(side - 1, (int) (side * share)));
            }
            starts[squares[site] + 1]++;
        }
        for (int square = 1; square < starts.length; square++) {
            starts[square] += starts[square - 1];
        }
        int[] order = new int[squares.length];
        for (int site = 0; site < squares.length; site++) {
            order[starts[squares[site]]++] = site;
        }
        return order;
    }
}
