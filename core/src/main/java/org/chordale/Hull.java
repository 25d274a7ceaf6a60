package org.chordale;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.chordale.internal.facade.Arguments;
import org.chordale.internal.facade.JobSupervisor;
import org.chordale.internal.sphere.SphericalHull;
import org.chordale.internal.support.Lazy;
import org.chordale.internal.triangulation.FlatHull;
import org.chordale.internal.triangulation.HullModel;
import org.jspecify.annotations.Nullable;

/**
 * The convex hull of points in any dimension. Its facets are not triangulated: a cube has six. Of equal points the
 * first stands for all, and a point inside an edge or a facet is not a vertex. Once the hull is built, a method takes
 * time in proportion to the facet or the array that it reads.
 *
 * <p>On the sphere its facets are arcs of great circles, and its measures are in metres. Unless the sites lie in a
 * hemisphere it is the whole sphere, and has no vertices. If it is a hemisphere or a lune, it keeps such vertices
 * within its edges as make those shorter than half a turn.
 */
public final class Hull {
    private final Sites points;
    private final int dimension;
    private final int[] vertices;
    private final Lazy<Double> measure;

    /** Absent where all points are at one place. */
    private final @Nullable HullModel model;

    private Hull(Sites points, @Nullable HullModel model) {
        this.points = points;
        this.model = model;
        this.dimension = model == null ? Math.min(0, points.size() - 1) : model.dimension();
        this.vertices = model == null ? new int[Math.min(1, points.size())] : model.vertices();
        this.measure = new Lazy<>(() -> model == null ? 0 : model.measure());
    }

    /**
     * The hull of some sites; weights are ignored. It takes about O(n log n) time up to 3D. Above that, the time
     * follows the number of simplices in a triangulation of its boundary.
     *
     * @throws IllegalArgumentException above {@link Diagram#MAX_DIMENSION}, in the two-sided plane, and for sites that
     *     lie on one great circle and span half of it or more
     * @throws TooLargeException if it would not fit the heap
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    public static Hull of(Sites sites) {
        Diagram.checkDimension(sites);
        if (sites.space() == Space.SPHERE) {
            boolean isPoint = sites.duplicates().length + 1 >= sites.size();
            return new Hull(sites, isPoint ? null : new SphericalHull(sites.coordinates));
        }
        Arguments.requireFlat(sites, "a convex hull");
        return sites.allCoincide()
                ? new Hull(sites, null)
                : JobSupervisor.run(
                        "the hull of " + sites,
                        (stage, fraction) -> {},
                        monitor -> new Hull(sites, new FlatHull(sites.stored(false), sites.coordinates, monitor)));
    }

    private HullModel model(int facet) {
        Objects.checkIndex(facet, facetCount());
        return Objects.requireNonNull(model);
    }

    /** The sites that the hull was built from. */
    public Sites sites() {
        return points;
    }

    /** The hull's own dimension, which is less than the points' if they lie in a flat; -1 if there are none. */
    public int dimension() {
        return dimension;
    }

    /** The numbers of the sites that are vertices, in rising order. */
    public int[] vertices() {
        return vertices.clone();
    }

    /**
     * The hull's volume, or in the plane its area, to about 11 digits. It is 0 if the hull has a lower dimension than
     * its points. The first call takes linear time.
     */
    public double measure() {
        return measure.get();
    }

    /** The number of facets, which have one dimension less than the hull. */
    public int facetCount() {
        return model == null ? 0 : model.facetCount();
    }

    /** A facet's measure in its own dimension. */
    public double facetMeasure(int facet) {
        return model(facet).facetMeasure(facet);
    }

    /**
     * A facet's vertices. For a solid hull in 3D they run counter-clockwise as seen from outside, and for a polygon in
     * the plane they have the hull to their left. Otherwise they are in rising order.
     */
    public int[] facetVertices(int facet) {
        return model(facet).facetVertices(facet);
    }

    /**
     * The vertices of a hull in the plane or on the sphere, counter-clockwise from the one with the lowest number.
     *
     * @throws UnsupportedOperationException unless the sites have two coordinates
     */
    public int[] ring() {
        if (points.dimension() != 2) {
            throw new UnsupportedOperationException("only a hull of the plane or the sphere has a ring");
        }
        int[] next = new int[vertices.length];
        for (int facet = 0; dimension == 2 && facet < facetCount(); facet++) {
            int[] ends = facetVertices(facet);
            next[Arrays.binarySearch(vertices, ends[0])] = Arrays.binarySearch(vertices, ends[1]);
        }
        return dimension < 2
                ? vertices()
                : IntStream.iterate(0, at -> next[at])
                        .limit(next.length)
                        .map(at -> vertices[at])
                        .toArray();
    }

    @Override
    public String toString() {
        return "Hull of " + points + ": " + facetCount() + " facets";
    }
}
