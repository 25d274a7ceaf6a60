package org.chordale.internal.triangulation;

/** What an exported hull reads, in flat space or on the sphere. The facets' numbers have been checked. */
public interface HullModel {
    int dimension();

    /** In rising order. Nobody may change the array. */
    int[] vertices();

    double measure();

    int facetCount();

    double facetMeasure(int facet);

    int[] facetVertices(int facet);
}
