package org.chordale.geo;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.Diagram;
import org.chordale.Space;
import org.chordale.Tile;
import org.chordale.Tiling;
import org.chordale.geo.internal.Polygons;
import org.chordale.internal.support.Workers;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.overlayng.CoverageUnion;
import org.locationtech.jts.operation.overlayng.OverlayNG;

/**
 * The tiles of a {@link Tiling} as a map: as they are, clipped to an outline, or dissolved into a region for each site.
 * At order 1 and after dissolving, region i is that of site i, and may be empty; otherwise only those with area are
 * listed. All is immutable, and safe to share between threads. A method takes constant time unless it says otherwise.
 * Clipping and dissolving use at most the {@linkplain Diagram#threads() diagram's number of threads}.
 *
 * <pre>{@code
 * Tiling tiling = Diagram.builder(sites).build(Jts.box(country.getEnvelopeInternal()));
 * for (Region region : Regions.of(tiling).clip(country).regions()) { ... }
 * }</pre>
 */
public final class Regions {
    private final Tiling tiling;
    private final int count;
    private final IntFunction<Region> regions;

    /** Whether empty regions keep their places. */
    private final boolean listsAll;

    private Regions(Tiling tiling, int count, boolean listsAll, IntFunction<Region> regions) {
        this.tiling = tiling;
        this.count = count;
        this.listsAll = listsAll;
        this.regions = regions;
    }

    /** A region for each tile. */
    public static Regions of(Tiling tiling) {
        return new Regions(
                tiling, tiling.tileCount(), tiling.diagram().order() == 1 || tiling.tileCount() == 1, index -> {
                    Tile tile = tiling.tile(index);
                    return new Region(index, tile.cell().sites(), tile, null, tile::neighbors);
                });
    }

    /**
     * For each site, where it is among the k nearest, or the k farthest. These regions overlap, k deep. It costs a
     * union of each site's tiles.
     *
     * @throws IllegalArgumentException unless the tiling is of the plane or the sphere, in a box that is neither tilted
     *     nor periodic
     */
    public static Regions byMember(Tiling tiling) {
        return dissolved(tiling, members(tiling));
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
        List<Geometry> among = members(tiling);
        List<Geometry> before = members(below);
        return dissolved(
                tiling,
                workers(tiling)
                        .map(
                                among.size(),
                                site -> Polygons.overlay(among.get(site), before.get(site), OverlayNG.DIFFERENCE)));
    }

    private static Workers workers(Tiling tiling) {
        return new Workers(tiling.diagram().threads());
    }

    private static void requireMap(Tiling tiling) {
        if (tiling.box().dimension() != 2
                || tiling.box().isPeriodic()
                || tiling.box().isTilted()
                || tiling.diagram().sites().space() == Space.TWO_SIDED) {
            throw new IllegalArgumentException(
                    "only cells of the plane or the sphere, in a box that is neither tilted nor periodic, are clipped or dissolved");
        }
    }

    private static List<Geometry> members(Tiling tiling) {
        requireMap(tiling);
        List<List<Polygon>> parts = Stream.<List<Polygon>>generate(ArrayList::new)
                .limit(tiling.diagram().sites().size())
                .toList();
        Regions tiles = of(tiling);
        workers(tiling)
                .map(tiles.count, index -> {
                    Region tile = tiles.region(index);
                    return Map.entry(tile.sites(), Polygons.partsOf(tile.geometry()));
                })
                .forEach(tile -> Arrays.stream(tile.getKey())
                        .forEach(site -> parts.get(site).addAll(tile.getValue())));
        return workers(tiling).map(parts.size(), site -> joined(parts.get(site)));
    }

    /** Tiles share their sides exactly, so the quick union will do. */
    private static Geometry joined(List<Polygon> tiles) {
        Geometry all = Polygons.of(tiles, Polygons.FACTORY);
        return tiles.size() < 2 ? all : CoverageUnion.union(all);
    }

    private static Regions dissolved(Tiling tiling, List<Geometry> shapes) {
        List<Piece> pieces =
                workers(tiling).map(shapes.size(), site -> Piece.of(shapes.get(site), shapes.get(site), tiling));
        Map<Polygons.Link, List<Integer>> owners = new HashMap<>();
        for (int site = 0; site < shapes.size(); site++) {
            for (Polygons.Link link : Polygons.linksOf(shapes.get(site))) {
                owners.computeIfAbsent(link, unseen -> new ArrayList<>(1)).add(site);
            }
        }
        return new Regions(
                tiling,
                shapes.size(),
                true,
                site -> new Region(
                        site,
                        new int[] {site},
                        null,
                        pieces.get(site),
                        () -> Polygons.linksOf(shapes.get(site)).stream()
                                .flatMap(link -> owners.getOrDefault(link.reversed(), List.of()).stream())
                                .mapToInt(other -> other)
                                .sorted()
                                .distinct()
                                .toArray()));
    }

    /**
     * The parts inside an outline, with their own measures and neighbors. It takes a look at each region, and an
     * overlay for each that meets the outline's boundary.
     *
     * @param outline polygons, which may have holes; on the sphere, as {@link Outlines#onSphere} gives them
     * @throws IllegalArgumentException if the outline is not valid, or as {@link #byMember} does
     */
    public Regions clip(Geometry outline) {
        requireMap(tiling);
        Stencil stencil = new Stencil(Outlines.checked(outline));

        List<Place> places = workers(tiling).map(count, index -> place(region(index), stencil));
        int[] kept = IntStream.range(0, count)
                .filter(index -> listsAll || !places.get(index).equals(Place.OUTSIDE))
                .toArray();
        return new Regions(tiling, kept.length, listsAll, index -> {
            Region region = region(kept[index]);
            Place place = places.get(kept[index]);
            Piece piece = place.cut != null
                    ? place.cut
                    : region.tile().isPresent() && !tiling.diagram().isCurved()
                            ? null
                            : Piece.of(region.geometry(), region.geometry(), tiling);
            return region.clipped(
                    index,
                    piece,
                    () -> Arrays.stream(region.neighbors())
                            .filter(other -> place.touches(places.get(other)))
                            .map(other -> Arrays.binarySearch(kept, other))
                            .toArray());
        });
    }

    /** What the outline leaves of a region: all of it where there is no cut. */
    private record Place(@Nullable Piece cut, Set<Polygons.Link> links) {
        static final Place INSIDE = new Place(null, Set.of());
        static final Place OUTSIDE = new Place(Piece.EMPTY, Set.of());

        /** For regions that were neighbors. */
        boolean touches(Place other) {
            if (cut == null || other.cut == null) {
                return !equals(OUTSIDE) && !other.equals(OUTSIDE);
            }
            return links.size() > other.links.size()
                    ? other.touches(this)
                    : links.stream().anyMatch(link -> other.links.contains(link.reversed()));
        }
    }

    private Place place(Region region, Stencil stencil) {
        Geometry whole = region.geometry();
        if (whole.isEmpty()) {
            return region.centroid()
                            .filter(point -> stencil.holds(point[0], point[1]))
                            .isPresent()
                    ? Place.INSIDE
                    : Place.OUTSIDE;
        }
        if (whole.getNumGeometries() == 1 && !stencil.crosses(whole)) {
            return stencil.holds(whole.getCoordinate().x, whole.getCoordinate().y) ? Place.INSIDE : Place.OUTSIDE;
        }
        Geometry part = stencil.cut(whole);
        return part.isEmpty()
                ? Place.OUTSIDE
                : new Place(Piece.of(part, whole, tiling), new HashSet<>(Polygons.linksOf(part)));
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
     * One region, at the cost of its tile.
     *
     * @throws IndexOutOfBoundsException unless the index is from 0 to below {@link #regionCount()}
     */
    public Region region(int index) {
        return regions.apply(Objects.checkIndex(index, count));
    }

    /** All regions, as an unmodifiable view. */
    public List<Region> regions() {
        return new All();
    }

    private final class All extends AbstractList<Region> implements RandomAccess {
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
