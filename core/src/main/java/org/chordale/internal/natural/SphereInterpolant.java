package org.chordale.internal.natural;

import static org.chordale.internal.triangulation.HalfEdges.TWIN;
import static org.chordale.internal.triangulation.HalfEdges.next;
import static org.chordale.internal.triangulation.HalfEdges.previous;
import static org.chordale.internal.triangulation.HalfEdges.triangleOf;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.chordale.internal.number.LazyExact;
import org.chordale.internal.orderk.ClosedHull;
import org.chordale.internal.sites.HilbertOrder;
import org.chordale.internal.sites.Ranking;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.sphere.LiftedClosedSites;
import org.chordale.internal.sphere.SphereSites;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.Vectors;
import org.chordale.internal.support.Workers;
import org.chordale.internal.triangulation.HalfEdges;
import org.chordale.internal.triangulation.HullSurface;
import org.chordale.internal.triangulation.PlanarDelaunayTriangulation;
import org.chordale.internal.triangulation.Triangulation;

/**
 * Interpolation on the sphere, with true areas and arcs. The Delaunay triangles are the facets of the convex hull of the
 * sites' vectors. Those that face away from the center, the <em>front</em> ones, cover the sites' spherical hull, which
 * is the whole sphere unless the sites fit a hemisphere.
 */
public final class SphereInterpolant implements Interpolant {
    /** The half-edges, the front triangles among them, and the means to find one of those near a point. */
    private record SphereMesh(StoredSites sites, int[] links, BitSet front, ToIntFunction<double[]> hints) {}

    /** A half-edge whose other side is yet to be tested, and the circumcenter of its own triangle. */
    private record CavityEdge(int edge, double[] center) {}

    private final SphereMesh mesh;
    private final int[] links;
    private final double[] values;
    private final TangentFrame frame;
    private final WeightedMean mean = new WeightedMean();
    private int triangle;

    private SphereInterpolant(SphereMesh mesh, double[] values) {
        this.mesh = mesh;
        this.links = mesh.links;
        this.values = values;
        this.frame = new TangentFrame(mesh.sites);
    }

    /**
     * Triangulates canonical sites, and returns the source of interpolants that share the result.
     *
     * @param nearest finds the site that is nearest to a point
     */
    public static Supplier<Interpolant> of(
            StoredSites distinct, double[] valuesOfSites, ToIntFunction<double[]> nearest, Workers workers) {
        int[] curve = HilbertOrder.of(2, distinct.coordinates(), workers);
        StoredSites sites = distinct.select(curve);
        double[] values = Vectors.of(curve.length, site -> valuesOfSites[curve[site]]);
        BitSet front = new BitSet();
        int[] links = sites.size() < 3 ? new int[0] : triangulate(sites, front, workers);
        if (front.isEmpty()) {
            return GreatCircleInterpolant.of(sites, values);
        }
        int[] triangles = IntArrays.filled(sites.size(), front.nextSetBit(0));
        front.stream()
                .forEach(at -> IntStream.range(at, at + 3).forEach(corner -> triangles[curve[links[corner]]] = at));
        SphereMesh mesh = new SphereMesh(sites, links, front, point -> triangles[nearest.applyAsInt(point)]);
        return () -> new SphereInterpolant(mesh, values);
    }

    private static int[] triangulate(StoredSites sites, BitSet front, Workers workers) {
        LiftedClosedSites lift = new LiftedClosedSites(new SphereSites(sites), Ranking.NEAREST);
        HullSurface hull =
                sites.size() > 3 ? PlanarDelaunayTriangulation.of(lift, workers) : ClosedHull.of(lift, workers);
        int[] links = hull.links();
        TangentFrame frame = new TangentFrame(sites);
        for (int at = hull.freshFrom(); at < hull.freshTo(); at += HalfEdges.SIZE) {
            if (links[at] != Triangulation.INFINITE && links[at] != links[at + 1]) {
                frame.moveTo(sites.x(links[at]), sites.y(links[at]));
                front.set(at, frame.side(links[at + 1], links[at + 2]) > 0);
            }
        }
        return links;
    }

    @Override
    public boolean moveTo(double[] point, boolean isNearLast) {
        frame.moveTo(point[0], point[1]);
        triangle = isNearLast ? triangle : mesh.hints.applyAsInt(point);
        int entry = -1;
        for (int corner = 0; corner < 3; corner++) {
            int edge = triangle + corner;
            if (edge != entry && frame.side(links[edge], links[next(edge)]) < 0) {
                entry = links[edge + TWIN];
                if (!mesh.front.get(triangleOf(entry))) {
                    return false;
                }
                triangle = triangleOf(entry);
                corner = -1;
            }
        }
        return true;
    }

    /** The site at the point, or -1. */
    private int siteHere() {
        for (int corner = triangle; corner < triangle + 3; corner++) {
            if (frame.isAt(links[corner])) {
                return links[corner];
            }
        }
        return -1;
    }

    /** Linear in the flat triangle of the three sites, at the place that lies under the point. */
    @Override
    public double linear() {
        if (siteHere() >= 0) {
            return values[siteHere()];
        }
        mean.start(values[links[triangle]]);
        for (int edge = triangle; edge < triangle + 3; edge++) {
            mean.add(values[links[previous(edge)]], frame.roundedArea(links[edge], links[next(edge)]));
            mean.addError(frame.areaError(links[edge], links[next(edge)]));
        }
        if (mean.isAccurate()) {
            return mean.value();
        }
        LazyExact[] areas = new LazyExact[3];
        Arrays.setAll(areas, i -> frame.exactArea(links[triangle + i], links[next(triangle + i)]));
        LazyExact total = areas[0].plus(areas[1]).plus(areas[2]);
        mean.start(values[links[triangle]]);
        for (int i = 0; i < 3; i++) {
            mean.add(values[links[previous(triangle + i)]], areas[i].over(total));
        }
        return mean.value();
    }

    /**
     * The cavity is a tree of triangles, and is searched so that its boundary comes in order. Each area that the point
     * takes from a site is a fan from the point, over old Voronoi edges and one new one.
     */
    @Override
    public double natural(boolean isSibson) {
        if (siteHere() >= 0) {
            return values[siteHere()];
        }
        mean.start(values[links[triangle]]);
        Deque<CavityEdge> untested = new ArrayDeque<>();
        double[] first = frame.center(links[triangle], links[triangle + 1], links[triangle + 2]);
        for (int edge = triangle + 2; edge >= triangle; edge--) {
            untested.push(new CavityEdge(edge, first));
        }
        List<CavityEdge> boundary = new ArrayList<>();
        while (!untested.isEmpty()) {
            CavityEdge inner = untested.pop();
            int twin = links[inner.edge + TWIN];
            int from = links[inner.edge];
            int to = links[twin];
            int apex = links[previous(twin)];
            boolean conflicts = mesh.front.get(triangleOf(twin)) && frame.conflicts(to, from, apex);
            double[] center = conflicts ? frame.center(to, from, apex) : frame.center(TangentFrame.POINT, from, to);
            if (conflicts) {
                untested.push(new CavityEdge(previous(twin), center));
                untested.push(new CavityEdge(next(twin), center));
            } else {
                boundary.add(new CavityEdge(inner.edge, center));
            }
            if (isSibson) {
                double area = fanArea(center, inner.center);
                mean.add(values[from], area);
                mean.add(values[to], -area);
            }
        }
        double[] last = boundary.get(boundary.size() - 1).center;
        for (CavityEdge side : boundary) {
            int site = links[side.edge];
            mean.add(
                    values[site],
                    isSibson ? fanArea(last, side.center) : Vectors.angle(last, side.center) / frame.angleTo(site));
            last = side.center;
        }
        return mean.value();
    }

    /** Half the signed area of the spherical triangle of the point and two unit vectors of its frame. */
    private static double fanArea(double[] a, double[] b) {
        return StrictMath.atan2(a[0] * b[1] - a[1] * b[0], 1 + Vectors.dot(a, b) + a[2] + b[2]);
    }
}
