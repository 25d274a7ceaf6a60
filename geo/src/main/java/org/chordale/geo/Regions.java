package org.chordale.geo;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.RandomAccess;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.chordale.Diagram;
import org.chordale.IntRows;
import org.chordale.RingArrays;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.Tiling;
import org.chordale.Vertex;
import org.chordale.internal.support.FlatArrays;
import org.chordale.internal.support.Workers;
import org.locationtech.jts.geom.Geometry;

/**
 * The tiles of a {@link Tiling} as a map: as they are or dissolved into a region for each site, and then perhaps
 * clipped to an outline, ended at a distance, or split by zones. At order 1 and after dissolving, region i is that of
 * site i, and may be empty; otherwise, and after splitting, only those with area are listed.
 * All is immutable, and safe to share between threads. A method takes constant time unless it says otherwise.
 * All steps use at most the {@linkplain Diagram#threads() diagram's number of threads}.
 *
 * <pre>{@code
 * Tiling tiling = Diagram.builder(sites).build(Jts.box(country.getEnvelopeInternal()));
 * for (Region region : Regions.of(tiling).clip(country).regions()) { ... }
 * }</pre>
 */
public final class Regions {
    /** Products of four lengths must stay in the range of doubles. */
    private static final double LEAST_DISTANCE = 1e-50;

    private static final int REGIONS_IN_TASK = 64;

    private final Tiling tiling;
    private final int count;
    private final IntFunction<Region> regions;

    /** Whether empty regions stay in the list, so that region i is that of site i. */
    private final boolean keepsEmpty;

    private final RegionScope scope;

    Regions(Tiling tiling, int count, boolean keepsEmpty, RegionScope scope, IntFunction<Region> regions) {
        this.scope = scope;
        this.tiling = tiling;
        this.count = count;
        this.keepsEmpty = keepsEmpty;
        this.regions = regions;
    }

    /** A region for each tile. */
    public static Regions of(Tiling tiling) {
        return new Regions(
                tiling,
                tiling.tileCount(),
                tiling.diagram().order() == 1 || tiling.tileCount() == 1,
                RegionScope.of(RegionScope.Grouping.CELL),
                index -> {
                    RegionOrigin origin = new RegionOrigin(tiling, index, null);
                    return new Region(index, origin, null, () -> origin.tile().neighbors(), null);
                });
    }

    /**
     * For each site, the region where it is among the k nearest, or the k farthest. Every point lies in k of these
     * regions. It costs a union of each site's tiles.
     *
     * @throws IllegalArgumentException unless the tiling is of the plane or the sphere, in a box that is neither tilted
     *     nor periodic
     */
    public static Regions byMember(Tiling tiling) {
        return Dissolver.byMember(tiling);
    }

    /**
     * For each site, where it is exactly the k-th nearest, or the k-th farthest. It costs {@link #byMember} of both
     * tilings, and an overlay for each site.
     *
     * @param below the tiling of order k - 1 of the same sites in the same box
     * @throws IllegalArgumentException if it is not, or as {@link #byMember} does
     */
    public static Regions byKth(Tiling tiling, Tiling below) {
        Diagram upper = tiling.diagram();
        Diagram lower = below.diagram();
        if (lower.order() != upper.order() - 1
                || !lower.sites().equals(upper.sites())
                || !below.box().equals(tiling.box())
                || lower.isFarthest() != upper.isFarthest()
                || lower.metric() != upper.metric()) {
            throw new IllegalArgumentException(
                    "the second tiling must be like the first, but of order " + (upper.order() - 1));
        }
        return Dissolver.byKth(tiling, below);
    }

    static Workers workers(Tiling tiling) {
        return new Workers(tiling.diagram().threads());
    }

    static boolean isOnSphere(Tiling tiling) {
        return tiling.diagram().sites().space() == Space.SPHERE;
    }

    static void requirePlainMap(Tiling tiling) {
        if (tiling.box().dimension() != 2
                || tiling.box().isPeriodic()
                || tiling.box().isTilted()
                || tiling.diagram().sites().space() == Space.TWO_SIDED) {
            throw new IllegalArgumentException(
                    "only cells of the plane or the sphere, in a box that is neither tilted nor periodic, are clipped or dissolved");
        }
    }

    /**
     * The parts inside an outline, with their own measures and neighbors. It costs a test of each region against the
     * outline's edges near it.
     *
     * @param outline polygons, which may have holes; on the sphere, as {@link Outlines#onSphere} gives them
     * @throws IllegalArgumentException if the outline is not valid, or as {@link #byMember} does
     */
    public Regions clip(Geometry outline) {
        requirePlainMap(tiling);
        return beforeLimit(regions -> OutlineClipper.clip(regions, new IndexedOutline(Outlines.checked(outline))));
    }

    /**
     * A region for each zone and each of these regions that share some area, zone after zone. Zones may overlap.
     * Neighbors are those within one zone. It costs about as much as {@link #clip} by all the zones' boundaries.
     *
     * <pre>{@code
     * for (Region part : Regions.of(gauges).splitBy(catchments).regions()) {
     *     rain[part.zone().getAsInt()] += part.share().getAsDouble() * depth[part.sites()[0]];
     * }
     * }</pre>
     *
     * @param zones each as the outline of {@link #clip}
     * @throws IllegalArgumentException if a zone is not valid, if the regions are split already, or as {@link
     *     #byMember} does
     */
    public Regions splitBy(List<? extends Geometry> zones) {
        requirePlainMap(tiling);
        if (scope.zones() != null) {
            throw new IllegalArgumentException("the regions are split by zones already");
        }
        return beforeLimit(regions -> ZoneSplitter.split(regions, new ZoneIndex(zones, tiling)));
    }

    /**
     * The parts that are within a distance of all their region's {@linkplain Region#sites() sites}. That is the plain
     * distance, whatever the diagram's metric; on the sphere it is in metres. Measures and centroids are those of the
     * true circular arcs, and polygons follow the arcs to within the {@linkplain Tiling#tolerance() tiling's
     * tolerance}. For a region of k sites it costs up to k passes over its edges, and k² for the circles. For lines and
     * polygons it is {@link Tiling#within}, after which the outlines and zones cut anew.
     *
     * @throws IllegalArgumentException unless the distance is from 1e-50 to 1e50, and on the sphere at most
     *     {@link Sites#MAX_SPHERICAL_RADIUS}; or as {@link #byMember} does
     */
    public Regions within(double distance) {
        requirePlainMap(tiling);
        double most = isOnSphere(tiling) ? Sites.MAX_SPHERICAL_RADIUS : 1 / LEAST_DISTANCE;
        if (!(distance >= LEAST_DISTANCE && distance <= most)) {
            throw new IllegalArgumentException(
                    "the distance must be from " + LEAST_DISTANCE + " to " + (float) most + ", but is " + distance);
        }
        if (tiling.diagram().sites().hasShapes()) {
            return tiling.distance().orElse(Double.POSITIVE_INFINITY) <= distance
                    ? this
                    : scope.repeatOn(of(tiling.within(distance)));
        }
        DistanceLimit limit = scope.limit();
        return limit == null
                ? new DistanceLimit(this, distance).regions()
                : limit.unlimited().within(Math.min(distance, limit.distance()));
    }

    /**
     * The number that a region had before it was {@linkplain #splitBy split by zones}. Without zones that is its own.
     */
    public int indexBeforeSplit(int index) {
        return scope.zones() == null ? Objects.checkIndex(index, count) : scope.wholes()[index];
    }

    /** The distance at which the regions end, if they do; see {@link #within}. */
    public OptionalDouble distance() {
        DistanceLimit limit = scope.limit();
        return limit == null ? tiling.distance() : OptionalDouble.of(limit.distance());
    }

    /** The circles are cut last, so that they are measured as circles. */
    private Regions beforeLimit(UnaryOperator<Regions> step) {
        DistanceLimit limit = scope.limit();
        return limit == null ? step.apply(this) : step.apply(limit.unlimited()).within(limit.distance());
    }

    /**
     * The edges between neighbors, each once, by rising numbers of their regions. The list is a view that computes an
     * edge when it is asked for. Making it costs as much as all regions with their polygons.
     *
     * @throws IllegalArgumentException unless the tiling is of the plane or the sphere
     */
    public List<RegionEdge> edges() {
        if (tiling.box().dimension() != 2 || tiling.diagram().sites().space() == Space.TWO_SIDED) {
            throw new IllegalArgumentException("only regions of the plane or the sphere have their edges listed");
        }
        return new RegionEdgeList(this);
    }

    /**
     * The {@linkplain Tiling#vertices vertices of the tiling} that are inside all outlines and some zone, and within
     * the distance of their sites. It takes the same argument and throws as that method does.
     */
    public List<Vertex> vertices(double resolution) {
        List<Vertex> all = tiling.vertices(resolution);
        Sites sites = tiling.diagram().sites();
        return scope.isUnbounded()
                ? all
                : all.stream()
                        .filter(vertex -> scope.zonesAt(vertex.point(), sites).length > 0
                                && scope.isInReach(vertex.point(), sites, vertex.sites()))
                        .toList();
    }

    /**
     * Computes something for each region. If the regions are numbered as the sites are, it takes them in a spatial
     * order, so that the data of neighbors is close in memory.
     */
    <T> List<T> map(IntFunction<T> work) {
        int[] order = keepsEmpty && count == tiling.diagram().sites().size()
                ? SpatialOrder.of(tiling.diagram().sites())
                : IntStream.range(0, count).toArray();
        List<T> results = new ArrayList<>(Collections.nCopies(count, null));
        workers(tiling)
                .forRanges(count, Math.max(1, Math.min(REGIONS_IN_TASK, count / REGIONS_IN_TASK)), (from, to) -> {
                    for (int i = from; i < to; i++) {
                        results.set(order[i], work.apply(order[i]));
                    }
                });
        return results;
    }

    boolean keepsEmpty() {
        return keepsEmpty;
    }

    RegionScope scope() {
        return scope;
    }

    /** The tiling that the regions come from. */
    public Tiling tiling() {
        return tiling;
    }

    /** The number of regions. */
    public int regionCount() {
        return count;
    }

    /**
     * One region. Reading it may cost as much as its tile.
     *
     * @throws IndexOutOfBoundsException unless the index is from 0 to below {@link #regionCount()}
     */
    public Region region(int index) {
        return regions.apply(Objects.checkIndex(index, count));
    }

    private FlatArrays all() {
        return new FlatArrays(workers(tiling), count);
    }

    /** As {@link Tiling#measures}, for the regions. */
    public double[] measures() {
        return all().numbers(index -> region(index).measure());
    }

    /** As {@link Tiling#centroids}, for the regions. */
    public double[] centroids() {
        return all().points(tiling.box().dimension(), index -> region(index).centroid());
    }

    /** As {@link Tiling#sites}, for the regions. */
    public IntRows sites() {
        return all().rows(index -> region(index).sites(), IntRows::new);
    }

    /** As {@link Tiling#neighbors}, for the regions. */
    public IntRows neighbors() {
        return all().rows(index -> region(index).neighbors(), IntRows::new);
    }

    /**
     * As {@link Tiling#rings}, for the regions.
     *
     * @throws UnsupportedOperationException unless they have two dimensions
     */
    public RingArrays rings() {
        FlatArrays.Joined rings = all().polygons(index -> region(index).sharedPolygons());
        return new RingArrays(rings.offsets(0), rings.offsets(1), rings.offsets(2), rings.doubles());
    }

    /** All regions, as an unmodifiable view. */
    public List<Region> regions() {
        return new RegionList();
    }

    private final class RegionList extends AbstractList<Region> implements RandomAccess {
        @Override
        public Region get(int index) {
            return region(index);
        }

        @Override
        public int size() {
            return count;
        }
    }
}
