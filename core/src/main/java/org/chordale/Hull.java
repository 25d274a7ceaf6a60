package org.chordale;

import java.util.Arrays;
import java.util.Objects;
import org.chordale.internal.facade.Arguments;
import org.chordale.internal.facade.JobSupervisor;
import org.chordale.internal.number.SimplexMeasure;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Lazy;
import org.chordale.internal.triangulation.HullFacets;
import org.jspecify.annotations.Nullable;

/**
 * The convex hull of points in any dimension. Its facets are not triangulated: a cube has six. Of equal points the
 * first stands for all, and a point inside an edge or a facet is not a vertex. Once the hull is built, a method takes
 * time in proportion to the facet or the array that it reads.
 */
public final class Hull {
    private final Sites points;
    private final int dimension;
    private final int[] vertices;
    private final Lazy<Double> measure;

    /** Absent where all points are at one place. */
    private final @Nullable HullFacets facets;

    private Hull(Sites points, @Nullable HullFacets facets) {
        this.points = points;
        this.facets = facets;
        this.dimension = facets == null ? Math.min(0, points.size() - 1) : facets.rank();
        this.vertices = facets == null ? new int[Math.min(1, points.size())] : facets.vertices();
        this.measure = new Lazy<>(this::sumCones);
    }

    /**
     * The hull of some sites; weights are ignored. It takes about O(n log n) time up to 3D. Above that, the time
     * follows the number of simplices in a triangulation of its boundary.
     *
     * @throws IllegalArgumentException above {@link Diagram#MAX_DIMENSION}, and outside flat space
     * @throws TooLargeException if it would not fit the heap
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    public static Hull of(Sites sites) {
        Diagram.checkDimension(sites);
        Arguments.requireFlat(sites, "a convex hull");
        return sites.allCoincide()
                ? new Hull(sites, null)
                : JobSupervisor.run(
                        "the hull of " + sites,
                        (stage, fraction) -> {},
                        monitor -> new Hull(sites, new HullFacets(sites.stored(false), monitor)));
    }

    /** The cones from the first vertex over the facets that miss it. */
    private double sumCones() {
        IntList cones = new IntList();
        for (int facet = 0; facet < facetCount() && dimension == points.dimension(); facet++) {
            int[] corners = facets(facet).simplicesOf(facet);
            boolean missesApex = Arrays.binarySearch(IntList.sortedSet(corners.clone()), vertices[0]) < 0;
            for (int at = 0; at < corners.length && missesApex; at += dimension) {
                int cone = cones.extend(dimension);
                System.arraycopy(corners, at, cones.array(), cone, dimension);
                cones.add(vertices[0]);
            }
        }
        return cones.isEmpty() ? 0 : SimplexMeasure.sum(points.coordinates, dimension, cones.toArray(), dimension);
    }

    private HullFacets facets(int facet) {
        Objects.checkIndex(facet, facetCount());
        return Objects.requireNonNull(facets);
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
        return facets == null ? 0 : facets.count();
    }

    /** A facet's measure in its own dimension. */
    public double facetMeasure(int facet) {
        return SimplexMeasure.sum(
                points.coordinates, points.dimension(), facets(facet).simplicesOf(facet), dimension - 1);
    }

    /**
     * A facet's vertices. For a solid hull in 3D they run counter-clockwise as seen from outside, and for a polygon in
     * the plane they have the hull to their left. Otherwise they are in rising order.
     */
    public int[] facetVertices(int facet) {
        return dimension == points.dimension() && (dimension == 2 || dimension == 3)
                ? facets(facet).orientedVerticesOf(facet)
                : facets(facet).verticesOf(facet);
    }

    @Override
    public String toString() {
        return "Hull of " + points + ": " + facetCount() + " facets";
    }
}
