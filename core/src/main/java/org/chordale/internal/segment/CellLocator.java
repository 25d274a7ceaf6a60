package org.chordale.internal.segment;

import static org.chordale.internal.arrangement.Linework.NONE;

import java.util.HashMap;
import java.util.Map;
import org.chordale.internal.index.RectangleTree;
import org.chordale.internal.number.Arithmetic;
import org.chordale.internal.number.Orientation;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.Workers;

/**
 * Finds the feature whose cell holds a point, from its nearest sites. On a boundary the lowest wins. It is thread-safe.
 */
final class CellLocator {
    private final SegmentSites sites;
    private final SiteOwners owners;

    /** One side of each segment, and each point that is a cell of its own. */
    private final int[] listed;

    private final double[] segments;
    private final RectangleTree tree;

    /** The side that ends in each shared corner, by the corner's point. */
    private final Map<Integer, Integer> sharedCorners = new HashMap<>();

    CellLocator(SegmentSites sites, SiteOwners owners, Workers workers) {
        this.sites = sites;
        this.owners = owners;
        this.listed = IntArrays.where(
                sites.endOfSides(), site -> sites.isSide(site) ? site % 2 == 0 : owners.ownerOf(site) != NONE);
        this.segments = new double[4 * listed.length];
        for (int at = 0; at < segments.length; at += 2) {
            int point = sites.isSide(listed[at / 4]) ? sites.from(listed[at / 4] + at % 4 / 2) : listed[at / 4];
            segments[at] = sites.x(point);
            segments[at + 1] = sites.y(point);
        }
        this.tree = NearestSearch.treeOf(segments, workers);
        for (int side : owners.sharedCorners()) {
            sharedCorners.put(sites.to(side), side);
        }
    }

    int locate(double x, double y) {
        return NearestSearch.withTies(tree, x, y, 1, item -> new SegmentDistance(x, y, segments, 4 * item)).stream()
                .mapToInt(found -> ownerAt(x, y, listed[found.item()], found.distance()))
                .min()
                .orElse(NONE);
    }

    private int ownerAt(double x, double y, int site, SegmentDistance distance) {
        if (!sites.isSide(site)) {
            Integer side = sharedCorners.get(site);
            return side == null ? owners.ownerOf(site) : either(sideOfBisector(side, x, y), side, site);
        }
        int a = sites.from(site);
        int b = sites.to(site);
        // Beyond an end, the point there is found too.
        return distance.nearestEnd() >= 0
                ? Integer.MAX_VALUE
                : either(Orientation.of(sites.x(a), sites.y(a), sites.x(b), sites.y(b), x, y), site, site ^ 1);
    }

    private int sideOfBisector(int side, double x, double y) {
        int corner = sites.to(side);
        return Arithmetic.decide(numbers -> new TangentCircles(sites, numbers)
                .cornerBisector(side)
                .cross(numbers.vector(sites.x(corner), sites.y(corner), x, y))
                .sign());
    }

    private int either(int sign, int left, int right) {
        return Math.min(owners.ownerOf(sign < 0 ? right : left), owners.ownerOf(sign > 0 ? left : right));
    }
}
