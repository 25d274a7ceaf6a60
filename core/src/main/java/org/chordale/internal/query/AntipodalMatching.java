package org.chordale.internal.query;

import org.chordale.internal.sites.StoredSites;

/**
 * A quick first matching for a {@link Lune}, in O(k^1.5) time at worst and usually in linear time. Around the sites'
 * centroid, a site at radius r is too far from those in the opposite direction beyond the limit less r. So the upper
 * sites choose from the middle outwards, while the lower ones become available from the outside inwards. Radii and
 * directions only suggest an edge, and the limit decides whether it is one.
 */
final class AntipodalMatching {
    private final StoredSites places;
    private final DiameterLimit limit;
    private final int[] sites;
    private final double[] centroid = new double[2];
    private final int ringCount;
    private final int sectorCount;

    /** For each member its ring and its sector. Those of a lower member are those of the upper ones that it suits. */
    private final int[] rings;

    private final int[] sectors;

    /** The available lower members of each sector, the outermost first, are a range of this array. */
    private final int[] available;

    private final int[] starts;
    private final int[] ends;

    /** Writes the partners of the members that it matches, and returns the number of edges. */
    static int find(StoredSites places, DiameterLimit limit, int[] sites, int[] upper, int[] lower, int[] partners) {
        return new AntipodalMatching(places, limit, sites, upper, lower).match(upper, lower, partners);
    }

    private AntipodalMatching(StoredSites places, DiameterLimit limit, int[] sites, int[] upper, int[] lower) {
        this.places = places;
        this.limit = limit;
        this.sites = sites;
        int count = upper.length + lower.length;
        this.ringCount = 2 * count;
        this.sectorCount = 4 * (int) (Math.sqrt(count) / 6 + 1);
        this.rings = new int[sites.length];
        this.sectors = new int[sites.length];
        this.available = new int[lower.length];
        this.starts = new int[sectorCount + 1];
        for (int[] side : new int[][] {upper, lower}) {
            for (int member : side) {
                centroid[0] += places.x(sites[member]);
                centroid[1] += places.y(sites[member]);
            }
        }
        centroid[0] /= count;
        centroid[1] /= count;
        locate(upper, 1);
        locate(lower, -1);
        for (int member : lower) {
            starts[sectors[member] + 1]++;
        }
        for (int sector = 0; sector < sectorCount; sector++) {
            starts[sector + 1] += starts[sector];
        }
        this.ends = starts.clone();
    }

    /** A direction is measured along a square that stands on its corner, from 0 to 4, which needs no arc tangent. */
    private void locate(int[] members, int sign) {
        double scale = 1 / Math.sqrt(limit.squared);
        for (int member : members) {
            double x = sign * (places.x(sites[member]) - centroid[0]);
            double y = sign * (places.y(sites[member]) - centroid[1]);
            double radius = scale * Math.sqrt(x * x + y * y);
            double direction = 2 + Math.copySign(1 + x / (Math.abs(x) + Math.abs(y)), y);
            rings[member] = clamped(ringCount * (sign > 0 ? radius : 1 - radius), ringCount);
            sectors[member] = clamped(sectorCount * direction / 4, sectorCount);
        }
    }

    private static int clamped(double index, int count) {
        return Math.max(0, Math.min(count - 1, (int) index));
    }

    /** A counting sort. */
    private int[] byRing(int[] members) {
        int[] next = new int[ringCount + 1];
        for (int member : members) {
            next[rings[member] + 1]++;
        }
        for (int ring = 0; ring < ringCount; ring++) {
            next[ring + 1] += next[ring];
        }
        int[] sorted = new int[members.length];
        for (int member : members) {
            sorted[next[rings[member]]++] = member;
        }
        return sorted;
    }

    private int match(int[] upper, int[] lower, int[] partners) {
        int[] waiting = byRing(lower);
        int released = 0;
        int count = 0;
        for (int member : byRing(upper)) {
            for (; released < waiting.length && rings[waiting[released]] <= rings[member] + 1; released++) {
                available[ends[sectors[waiting[released]]]++] = waiting[released];
            }
            int partner = released > count ? takePartner(member) : Lune.ABSENT;
            if (partner != Lune.ABSENT) {
                partners[member] = partner;
                partners[partner] = member;
                count++;
            }
        }
        return count;
    }

    /** Tries the opposite sector, and then those beside it in turn. The outermost site is taken only if it must be. */
    private int takePartner(int member) {
        for (int turn = 0; turn <= sectorCount / 2; turn++) {
            int sector = sectors[member] + ((turn & 1) == 0 ? turn >> 1 : ~(turn >> 1));
            sector += sector < 0 ? sectorCount : sector >= sectorCount ? -sectorCount : 0;
            if (starts[sector] < ends[sector]) {
                if (isEdge(member, available[ends[sector] - 1])) {
                    return available[--ends[sector]];
                }
                if (isEdge(member, available[starts[sector]])) {
                    return available[starts[sector]++];
                }
            }
        }
        return Lune.ABSENT;
    }

    private boolean isEdge(int a, int b) {
        double x = places.x(sites[a]) - places.x(sites[b]);
        double y = places.y(sites[a]) - places.y(sites[b]);
        return limit.isExceeded(x * x + y * y, sites[a], sites[b]);
    }
}
