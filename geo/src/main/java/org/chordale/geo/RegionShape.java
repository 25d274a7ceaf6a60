package org.chordale.geo;

import java.util.List;

/** The extent of a region that is not a whole tile. Nobody may change its arrays. */
interface RegionShape {
    boolean isEmpty();

    double area();

    double[] centroid();

    List<List<double[]>> polygons();
}
