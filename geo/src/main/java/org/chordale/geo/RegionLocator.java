package org.chordale.geo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chordale.Box;
import org.chordale.Cell;
import org.chordale.Diagram;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.search.NearestIndex;
import org.jspecify.annotations.Nullable;

/** Finds the regions that hold points, by exact queries. It is thread-safe. */
final class RegionLocator {
    private final Diagram diagram;
    private final Box box;
    private final RegionScope scope;
    private final Sites points;
    private final NearestIndex index;

    /** Where the tiles of lines and polygons end. */
    private final double distance;

    /** At order 1 and if the sites are points, the cell of each point. */
    private final int[] firstSites;

    /** The regions by their cell or site and their zone, in rising order; null if region i is that of site i. */
    private final long @Nullable [] keys;

    private final int[] regionOfKey;

    RegionLocator(Regions regions, Sites points) {
        this.diagram = regions.tiling().diagram();
        this.box = regions.tiling().box();
        this.scope = regions.scope();
        this.points = points;
        this.index = NearestIndex.builder(diagram.sites())
                .metric(diagram.metric())
                .periodic(box)
                .threads(diagram.threads())
                .build();
        this.distance = regions.tiling().distance().orElse(Double.POSITIVE_INFINITY);
        this.firstSites = diagram.order() > 1 || diagram.sites().hasShapes()
                ? new int[0]
                : diagram.isFarthest()
                        ? index.farthestOfEach(points.coordinates(), 1)
                        : index.nearestOfEach(points.coordinates(), 1);
        boolean isBySite =
                regions.keepsEmpty() && (diagram.order() == 1 || scope.grouping() != RegionScope.Grouping.CELL);
        List<Long> own = Regions.workers(regions.tiling())
                .map(isBySite ? 0 : regions.regionCount(), number -> keyOf(regions.region(number)));
        long[] sorted = own.stream().mapToLong(key -> key).sorted().toArray();
        this.keys = isBySite ? null : sorted;
        this.regionOfKey = new int[own.size()];
        for (int number = 0; number < own.size(); number++) {
            regionOfKey[Arrays.binarySearch(sorted, own.get(number))] = number;
        }
    }

    private static long keyOf(Region region) {
        return key(
                region.cell().map(Cell::index).orElseGet(() -> region.sites()[0]),
                region.zone().orElse(0));
    }

    private static long key(int owner, int zone) {
        return (long) owner << Integer.SIZE | zone;
    }

    /** The region of a cell, or of a site if they are dissolved, in a zone; or -1. */
    private int regionOf(int owner, int zone) {
        if (keys == null) {
            return owner;
        }
        int at = Arrays.binarySearch(keys, key(owner, zone));
        return at < 0 ? -1 : regionOfKey[at];
    }

    /** For the points in a range, each point and a region that holds it in turn. */
    int[] pairs(int from, int to) {
        IntStream.Builder pairs = IntStream.builder();
        for (int number = from; number < to; number++) {
            double[] point = points.point(number);
            if (!isInBox(point)) {
                continue;
            }
            for (int zone : scope.zonesAt(point, points)) {
                for (int owner : owners(number, point)) {
                    int found = regionOf(owner, zone) >= 0 ? owner : tiedOwner(owner, point, zone);
                    if (found >= 0
                            && (scope.limit() == null || scope.isInReach(point, diagram.sites(), sitesOf(found)))) {
                        pairs.add(number).add(regionOf(found, zone));
                    }
                }
            }
        }
        return pairs.build().toArray();
    }

    /** The sphere's box may run on past the antimeridian, and holds a pole at any longitude. */
    private boolean isInBox(double[] point) {
        if (points.space() != Space.SPHERE) {
            return box.contains(point);
        }
        double turns = Math.floor((point[0] - box.min(0)) / 360);
        return point[1] >= box.min(1)
                && point[1] <= box.max(1)
                && (point[0] - 360 * turns <= box.max(0) || Math.abs(point[1]) == 90);
    }

    private int[] owners(int number, double[] point) {
        int k = diagram.order();
        if (diagram.sites().hasShapes()) {
            // Beyond a shared corner, only the diagram knows which of two equally near sites has the point.
            int site = diagram.locate(point).index();
            return Double.isInfinite(distance) || index.distance(point, site) <= distance
                    ? new int[] {site}
                    : new int[0];
        }
        if (k == 1) {
            return new int[] {firstSites[number]};
        }
        if (scope.grouping() == RegionScope.Grouping.CELL) {
            return new int[] {diagram.locate(point).index()};
        }
        int[] first = diagram.isFarthest() ? index.farthest(point, k) : index.nearest(point, k);
        return scope.grouping() == RegionScope.Grouping.KTH ? new int[] {first[k - 1]} : first;
    }

    private int[] sitesOf(int owner) {
        return scope.grouping() == RegionScope.Grouping.CELL
                ? diagram.cell(owner).sites()
                : new int[] {owner};
    }

    private int[] withTies(double[] point, int k) {
        return diagram.isFarthest() ? index.farthestWithTies(point, k) : index.nearestWithTies(point, k);
    }

    /**
     * A point on the boundary of the domain can go to a cell that only touches the domain there, and so has no region.
     * This returns the first of the cells that tie there which has one, or -1.
     */
    private int tiedOwner(int owner, double[] point, int zone) {
        int k = diagram.order();
        int[] ranked = withTies(point, k);
        int ahead = k - 1;
        while (ahead > 0 && withTies(point, ahead).length > ahead && withTies(point, ahead).length == ranked.length) {
            ahead--;
        }
        if (k == 1 || scope.grouping() != RegionScope.Grouping.CELL) {
            // The other members of a point are counted already.
            return Arrays.stream(ranked, scope.grouping() == RegionScope.Grouping.KTH ? ahead : k, ranked.length)
                    .filter(site -> regionOf(site, zone) >= 0)
                    .findFirst()
                    .orElse(-1);
        }
        Set<Integer> allowed = Arrays.stream(ranked).boxed().collect(Collectors.toSet());
        List<Integer> needed = Arrays.stream(ranked, 0, ahead).boxed().toList();
        List<Integer> around = new ArrayList<>(List.of(owner));
        for (int i = 0; i < around.size(); i++) {
            for (int cell : diagram.cell(around.get(i)).neighbors()) {
                List<Integer> members = Arrays.stream(sitesOf(cell)).boxed().toList();
                if (!around.contains(cell) && allowed.containsAll(members) && members.containsAll(needed)) {
                    around.add(cell);
                }
            }
        }
        return around.stream()
                .filter(cell -> regionOf(cell, zone) >= 0)
                .min(Comparator.comparing(this::sitesOf, Arrays::compare))
                .orElse(-1);
    }
}
