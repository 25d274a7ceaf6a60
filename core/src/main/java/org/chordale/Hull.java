package org.chordale;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.chordale.internal.exact.Ranking;
import org.chordale.internal.exact.SimplexMeasure;
import org.chordale.internal.facade.Arguments;
import org.chordale.internal.facade.Supervisor;
import org.chordale.internal.space.Simplices;
import org.chordale.internal.support.Workers;

/**
 * The convex hull of points in any dimension. Its facets are the true ones: a cube has six. Of equal points the first
 * stands for all, and a point inside an edge or a facet is no vertex. Once it is built, a method takes time in
 * proportion to the facet or the array that it reads.
 */
public final class Hull {
    private final Sites points;
    private final int dimension;
    private final int[] vertices;
    private final double measure;

    /** Each facet as simplices, each of which ends with a point that is not on the facet. */
    private final List<List<int[]>> facets;

    private Hull(Sites points, int dimension, int[] vertices, double measure, List<List<int[]>> facets) {
        this.points = points;
        this.dimension = dimension;
        this.vertices = vertices;
        this.measure = measure;
        this.facets = facets;
    }

    /**
     * The hull of some sites; weights are ignored. It is read off their farthest-site triangulation, so the time
     * follows the size of that, which has only the hull's vertices.
     *
     * @throws IllegalArgumentException above {@link Diagram#MAX_DIMENSION}, and outside flat space
     * @throws TooLargeException if it would not fit the heap
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    public static Hull of(Sites sites) {
        Diagram.checkDimension(sites);
        Arguments.requireFlat(sites, "a convex hull");
        if (sites.allCoincide()) {
            return new Hull(sites, Math.min(0, sites.size() - 1), new int[Math.min(1, sites.size())], 0, List.of());
        }
        return Supervisor.run("the hull of " + sites, (stage, fraction) -> {}, meter -> {
            Simplices simplices = new Simplices(sites.stored(false), Ranking.FARTHEST, Workers.ALONE, meter);
            double volume = simplices.rank() < sites.dimension()
                    ? 0
                    : simplices
                            .all()
                            .mapToDouble(simplex -> SimplexMeasure.of(places(sites, simplex, simplex.length)))
                            .sum();
            int[] vertices = simplices
                    .all()
                    .flatMapToInt(Arrays::stream)
                    .distinct()
                    .sorted()
                    .toArray();
            return new Hull(sites, simplices.rank(), vertices, volume, simplices.facets());
        });
    }

    private static double[][] places(Sites points, int[] simplex, int count) {
        return Arrays.stream(simplex, 0, count).mapToObj(points::point).toArray(double[][]::new);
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

    /** The hull's volume, or in the plane its area, to about 11 digits: 0 if the points lie in a flat. */
    public double measure() {
        return measure;
    }

    /** The number of facets, which have one dimension less than the hull. */
    public int facetCount() {
        return facets.size();
    }

    /** A facet's measure in its own dimension. */
    public double facetMeasure(int facet) {
        return facets.get(facet).stream()
                .mapToDouble(simplex -> SimplexMeasure.of(places(points, simplex, dimension)))
                .sum();
    }

    /**
     * A facet's vertices. For a hull that fills 3D they run counter-clockwise as seen from outside, and for one that
     * fills the plane they have the hull to their left; otherwise they rise.
     */
    public int[] facetVertices(int facet) {
        List<int[]> simplices = facets.get(facet);
        if (dimension != points.dimension() || dimension < 2 || dimension > 3) {
            return simplices.stream()
                    .flatMapToInt(simplex -> Arrays.stream(simplex, 0, dimension))
                    .distinct()
                    .sorted()
                    .toArray();
        }
        List<int[]> outward = simplices.stream().map(this::outward).toList();
        return dimension == 2 ? outward.get(0) : rim(outward);
    }

    private int[] outward(int[] simplex) {
        int[] facet = Arrays.copyOf(simplex, dimension);
        if (SimplexMeasure.orientation(places(points, simplex, simplex.length)) < 0) {
            facet[0] = simplex[1];
            facet[1] = simplex[0];
        }
        return facet;
    }

    /** The sides that only one of the triangles has, joined up. */
    private static int[] rim(List<int[]> triangles) {
        Set<List<Integer>> sides = new HashSet<>();
        triangles.forEach(t -> IntStream.range(0, 3).forEach(i -> sides.add(List.of(t[i], t[(i + 1) % 3]))));
        Map<Integer, Integer> next = new HashMap<>();
        sides.stream()
                .filter(side -> !sides.contains(List.of(side.get(1), side.get(0))))
                .forEach(side -> next.put(side.get(0), side.get(1)));
        return IntStream.iterate(triangles.get(0)[0], vertex -> next.getOrDefault(vertex, vertex))
                .limit(next.size())
                .toArray();
    }

    @Override
    public String toString() {
        return "Hull of " + points + ": " + facetCount() + " facets";
    }
}
