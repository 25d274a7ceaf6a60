package org.chordale.internal.natural;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.chordale.internal.dynamic.DynamicTriangulation;
import org.chordale.internal.dynamic.LiveSites;
import org.chordale.internal.dynamic.SimplexSearch;
import org.chordale.internal.dynamic.SimplexStore;
import org.chordale.internal.number.Exact;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.IntKey;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Vectors;

/**
 * Interpolation in the plane and in 3D. On the boundary of the hull a point's cell would be infinite, and its value is
 * the limit from inside, which along an edge of the hull is linear. Sites that all lie in a plane or on a line are
 * interpolated within that.
 */
public final class FlatInterpolant implements Interpolant {
    private final DynamicTriangulation triangulation;
    private final LiveSites sites;
    private final SimplexStore simplices;
    private final int dimension;
    private final double[] values;
    private final SimplexSearch search;
    private final double[] point;
    private final WeightedMean mean = new WeightedMean();
    private final CavityWeights rounded;

    /** A simplex without a far site, if there is one. Tests with far sites are slow, so walks stay among the others. */
    private final int inner;

    private int simplex;

    /** The corners of the least face of the simplex that holds the point. */
    private final IntList carrier = new IntList();

    private FlatInterpolant(DynamicTriangulation triangulation, double[] values) {
        this.triangulation = triangulation;
        this.sites = triangulation.sites();
        this.simplices = triangulation.simplices();
        this.dimension = sites.dimension();
        this.values = values;
        this.search = triangulation.newSearch();
        this.point = new double[dimension];
        this.rounded = dimension == 2
                ? new PlaneWeights(sites, values, point, mean)
                : new SpaceWeights(sites, values, point, mean);
        this.inner =
                Arrays.stream(simplices.all()).filter(this::isInner).findFirst().orElse(-1);
    }

    /** Triangulates the sites, and returns the source of interpolants that share the result. */
    public static Supplier<Interpolant> of(StoredSites distinct, double[] valuesOfSites) {
        DynamicTriangulation triangulation =
                DynamicTriangulation.of(distinct.dimension(), distinct.coordinates(), id -> 0);
        LiveSites sites = triangulation.sites();
        double[] values = Vectors.of(
                distinct.size() + distinct.dimension() + 1,
                slot -> sites.isFar(slot) ? 0 : valuesOfSites[sites.id(slot)]);
        return () -> new FlatInterpolant(triangulation, values);
    }

    private boolean isInner(int candidate) {
        for (int corner = 0; corner <= dimension; corner++) {
            if (sites.isFar(simplices.corner(candidate, corner))) {
                return false;
            }
        }
        return true;
    }

    @Override
    public boolean moveTo(double[] place, boolean isNearLast) {
        System.arraycopy(place, 0, point, 0, dimension);
        if (!isNearLast) {
            simplex = triangulation.simplexNear(point);
            simplex = isInner(simplex) || inner < 0 ? simplex : inner;
        }
        int found = search.locateInHull(point, simplex);
        simplex = Math.max(found, ~found);
        if (found < 0 || inner >= 0) {
            return found >= 0;
        }
        findCarrier();
        return Arrays.stream(carrier.toArray()).noneMatch(sites::isFar);
    }

    private void findCarrier() {
        carrier.clear();
        for (int corner = 0; corner <= dimension; corner++) {
            if (search.side(SimplexStore.facet(simplex, corner)) != 0) {
                carrier.add(simplices.corner(simplex, corner));
            }
        }
    }

    @Override
    public double linear() {
        findCarrier();
        if (carrier.size() <= dimension && (carrier.size() == 1 || inner < 0)) {
            return linearInCarrier();
        }
        mean.start(values[carrier.get(0)]);
        addBarycentric(rounded);
        if (mean.isAccurate()) {
            return mean.value();
        }
        ExactWeights exact = new ExactWeights(sites, point, dimension == 2);
        addBarycentric(exact);
        return exact.mean(values);
    }

    private void addBarycentric(CavityWeights weights) {
        for (int corner = 0; corner <= dimension; corner++) {
            int facet = SimplexStore.facet(simplex, corner);
            weights.addOpposite(simplices.apex(facet), corner(facet, 0), corner(facet, 1), corner(facet, 2));
        }
    }

    /** For a carrier that is a site, an edge, or a triangle in 3D. */
    private double linearInCarrier() {
        if (carrier.size() == 1) {
            return values[carrier.get(0)];
        }
        ExactWeights exact = new ExactWeights(sites, point, true);
        if (carrier.size() == 2) {
            exact.addEdge(carrier.get(0), carrier.get(1));
        }
        for (int i = 0; carrier.size() == 3 && i < 3; i++) {
            exact.addOpposite(carrier.get(i), carrier.get((i + 1) % 3), carrier.get((i + 2) % 3), 0);
        }
        return exact.mean(values);
    }

    @Override
    public double natural(boolean isSibson) {
        // Only at a site does a point not conflict with the simplex that holds it.
        if (!search.findCavity(simplex, false)) {
            return linear();
        }
        IntList cavity = search.region();
        for (int i = 0; i < cavity.size(); i++) {
            if (!isInner(cavity.get(i))) {
                return onHull(isSibson);
            }
        }
        mean.start(values[simplices.corner(simplex, 0)]);
        addCavity(rounded, isSibson);
        if (mean.isAccurate()) {
            return mean.value();
        }
        ExactWeights exact = new ExactWeights(sites, point, dimension == 2);
        addCavity(exact, isSibson);
        return exact.mean(values);
    }

    private void addCavity(CavityWeights weights, boolean isSibson) {
        for (int i = 0; isSibson && i < search.region().size(); i++) {
            int old = search.region().get(i);
            weights.addOld(
                    simplices.corner(old, 0),
                    simplices.corner(old, 1),
                    simplices.corner(old, 2),
                    simplices.corner(old, 3));
        }
        for (int i = 0; i < search.boundary().size(); i++) {
            int facet = search.boundary().get(i);
            weights.addNew(corner(facet, 0), corner(facet, 1), corner(facet, 2), isSibson);
        }
    }

    private double onHull(boolean isSibson) {
        findCarrier();
        if (dimension == 2) {
            return linearInCarrier();
        }
        List<int[]> triangles = hullTriangles();
        if (inner >= 0) {
            return fromInside(triangles, isSibson);
        }
        int[] corners = carrier.toSortedSet();
        long around = triangles.stream()
                .filter(triangle -> IntArrays.without(triangle, corners).length == 1)
                .count();
        return corners.length == 2 && around < 2 ? linearInCarrier() : inPlane(triangles, isSibson);
    }

    /**
     * Moves the point inwards by far less than a rounding. The new tetrahedra on the hull's triangles are then so flat
     * that their terms outweigh all others.
     */
    private double fromInside(List<int[]> triangles, boolean isSibson) {
        Exact[] moved = Exact.vector(3, axis -> {
            Exact inwards = Exact.ZERO;
            for (int corner = 0; corner < 4; corner++) {
                inwards = inwards.plus(
                        Exact.difference(sites.coordinate(simplices.corner(simplex, corner), axis), point[axis]));
            }
            return inwards.times(Exact.powerOfTwo(-128)).plus(Exact.of(point[axis]));
        });
        ExactWeights exact = new ExactWeights(sites, moved, false);
        triangles.forEach(triangle -> exact.addNew(triangle[0], triangle[1], triangle[2], isSibson));
        return exact.mean(values);
    }

    /** For sites that all lie in one plane of 3D. The triangles are the cavity there. */
    private double inPlane(List<int[]> triangles, boolean isSibson) {
        ExactWeights exact = new ExactWeights(sites, point, true);
        Set<IntKey> boundary = new LinkedHashSet<>();
        for (int[] triangle : triangles) {
            if (isSibson) {
                exact.addOld(triangle[0], triangle[1], triangle[2], 0);
            }
            for (int apex : triangle) {
                IntKey side = new IntKey(IntArrays.without(triangle, new int[] {apex}));
                if (!boundary.remove(side)) {
                    boundary.add(side);
                }
            }
        }
        boundary.forEach(side -> exact.addNew(side.values()[0], side.values()[1], 0, isSibson));
        return exact.mean(values);
    }

    /** The triangles of the hull that the point conflicts with in their plane: the bases of simplices with one far site. */
    private List<int[]> hullTriangles() {
        return Arrays.stream(search.region().toArray())
                .mapToObj(old -> new IntKey(IntStream.range(0, 4)
                        .map(corner -> simplices.corner(old, corner))
                        .filter(slot -> !sites.isFar(slot))
                        .sorted()
                        .toArray()))
                .distinct()
                .map(IntKey::values)
                .filter(corners -> corners.length == 3)
                .sorted(Arrays::compare)
                .toList();
    }

    private int corner(int facet, int corner) {
        return simplices.facetCorner(facet, corner);
    }
}
