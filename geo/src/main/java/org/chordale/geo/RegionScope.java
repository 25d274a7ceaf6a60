package org.chordale.geo;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.geo.internal.Vector3;
import org.chordale.geo.reach.ExactDistance;
import org.jspecify.annotations.Nullable;

/**
 * The steps that made some regions from a tiling, as far as they say which region a point is in.
 *
 * @param zones null unless the regions were split
 * @param wholes if they were, the region that each was split from
 * @param limit null unless they end at a distance
 */
record RegionScope(
        Grouping grouping,
        List<IndexedOutline> outlines,
        @Nullable ZoneIndex zones,
        int[] wholes,
        @Nullable DistanceLimit limit) {
    private static final int[] NOWHERE = {};
    private static final int[] ONLY_ZONE = {0};

    /** What a region stands for: a cell, or a site where it is the k-th nearest or among the k nearest. */
    enum Grouping {
        CELL,
        KTH,
        MEMBER
    }

    static RegionScope of(Grouping grouping) {
        return new RegionScope(grouping, List.of(), null, NOWHERE, null);
    }

    RegionScope with(IndexedOutline outline) {
        return new RegionScope(
                grouping, Stream.concat(outlines.stream(), Stream.of(outline)).toList(), zones, wholes, limit);
    }

    RegionScope with(ZoneIndex index, int[] splitRegions) {
        return new RegionScope(grouping, outlines, index, splitRegions, limit);
    }

    RegionScope with(DistanceLimit distance) {
        return new RegionScope(grouping, outlines, zones, wholes, distance);
    }

    /** Cuts other regions by the same outlines and zones. */
    Regions repeatOn(Regions others) {
        Regions regions = others;
        for (IndexedOutline outline : outlines) {
            regions = OutlineClipper.clip(regions, outline);
        }
        return zones == null ? regions : ZoneSplitter.split(regions, zones);
    }

    /** The scope of some of the regions. */
    RegionScope keeping(int[] kept) {
        return zones == null
                ? this
                : with(zones, Arrays.stream(kept).map(index -> wholes[index]).toArray());
    }

    /** Whether nothing but the box bounds the regions. */
    boolean isUnbounded() {
        return outlines.isEmpty() && zones == null && limit == null;
    }

    /** The zones that cover a point inside all outlines. Without zones, all places are in zone 0. */
    int[] zonesAt(double[] point, Sites sites) {
        if (outlines.isEmpty() && zones == null) {
            return ONLY_ZONE;
        }
        boolean onSphere = sites.space() == Space.SPHERE;
        double x = onSphere && Math.abs(point[0]) > 180 ? Math.IEEEremainder(point[0], 360) : point[0];
        if (!onSphere || Math.abs(x) < 180) {
            return zonesAt(x, point[1]);
        }
        return IntStream.concat(Arrays.stream(zonesAt(-180, point[1])), Arrays.stream(zonesAt(180, point[1])))
                .distinct()
                .toArray();
    }

    private int[] zonesAt(double x, double y) {
        for (IndexedOutline outline : outlines) {
            if (!outline.contains(x, y)) {
                return NOWHERE;
            }
        }
        return zones == null ? ONLY_ZONE : zones.covering(x, y);
    }

    /** Whether a point is within the distance of all of some sites, if there is one. */
    boolean isInReach(double[] point, Sites sites, int[] members) {
        for (int i = 0; limit != null && i < members.length; i++) {
            double[] site = sites.point(members[i]);
            boolean isBeyond = sites.space() == Space.SPHERE
                    ? Sites.EARTH_RADIUS
                                    * Vector3.ofDegrees(site[0], site[1]).angleTo(Vector3.ofDegrees(point[0], point[1]))
                            > limit.distance()
                    : ExactDistance.compare(site, point, limit.distance()) > 0;
            if (isBeyond) {
                return false;
            }
        }
        return true;
    }
}
