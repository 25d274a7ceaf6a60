package org.chordale.internal.triangulation;

import java.util.Arrays;
import org.chordale.internal.number.SimplexMeasure;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.support.BuildMonitor;
import org.chordale.internal.support.IntList;

/** The convex hull of points in flat space, with its measures. */
public final class FlatHull implements HullModel {
    private final double[] coordinates;
    private final int spaceDimension;
    private final HullFacets facets;
    private final int[] vertices;

    /**
     * The hull of sites in input order, which must not all coincide. Their coordinates are given as the user has them.
     */
    public FlatHull(StoredSites sites, double[] coordinates, BuildMonitor monitor) {
        this.coordinates = coordinates;
        this.spaceDimension = sites.dimension();
        this.facets = new HullFacets(sites, monitor);
        this.vertices = facets.vertices();
    }

    @Override
    public int dimension() {
        return facets.rank();
    }

    @Override
    public int[] vertices() {
        return vertices;
    }

    /** The sum of the cones from the first vertex over the facets that miss it. */
    @Override
    public double measure() {
        int dimension = dimension();
        IntList cones = new IntList();
        for (int facet = 0; facet < facetCount() && dimension == spaceDimension; facet++) {
            int[] corners = facets.simplicesOf(facet);
            boolean missesApex = Arrays.binarySearch(IntList.sortedSet(corners.clone()), vertices[0]) < 0;
            for (int at = 0; at < corners.length && missesApex; at += dimension) {
                int cone = cones.extend(dimension);
                System.arraycopy(corners, at, cones.array(), cone, dimension);
                cones.add(vertices[0]);
            }
        }
        return cones.isEmpty() ? 0 : SimplexMeasure.sum(coordinates, dimension, cones.toArray(), dimension);
    }

    @Override
    public int facetCount() {
        return facets.count();
    }

    @Override
    public double facetMeasure(int facet) {
        return SimplexMeasure.sum(coordinates, spaceDimension, facets.simplicesOf(facet), dimension() - 1);
    }

    @Override
    public int[] facetVertices(int facet) {
        return dimension() == spaceDimension && (spaceDimension == 2 || spaceDimension == 3)
                ? facets.orientedVerticesOf(facet)
                : facets.verticesOf(facet);
    }
}
