package org.chordale.internal.query;

import java.util.Arrays;
import org.chordale.internal.sites.StoredSites;

/**
 * The two sides of a {@link Lune}, each cut into O(√k) sectors around its center. The sites of a sector are sorted
 * from the outside inwards. A site is <em>inner</em> if it is within half a diameter of the center, and else
 * <em>outer</em>. Radii and directions are rough, since they only suggest where to look.
 *
 * <p>A <em>slot</em> is a position in that order. Each sector ends with a slot that holds no site.
 */
final class PolarSectors {
    /** The upper side has the sectors below this number, and sector i is opposite sector i + this. */
    final int sectorsOfSide;

    /** For each slot its coordinates, which are NaN at the end of a sector. */
    final double[] xy;

    /** For each slot its member of the lune. */
    final int[] members;

    /** For each sector its first inner slot, or else its end. */
    final int[] firstInner;

    /** The outer slots of both sides, by rising radius. */
    final int[] outer;

    /** The radii up to a diameter are rounded to twice this many rings. */
    private final int innerRings;

    private final double spreadOfOneRing;

    /** For each member its ring and its sector. */
    private final int[] rings;

    private final int[] sectors;

    /** For n sites, a side has about √n sectors times the fineness. */
    PolarSectors(
            StoredSites places, LuneAxis axis, double diameter, int[] sites, int[] upper, int[] lower, int fineness) {
        int count = upper.length + lower.length;
        this.sectorsOfSide = (int) (fineness * Math.sqrt(count)) + 1;
        this.innerRings = fineness * (count / 4) + 1;
        this.spreadOfOneRing = 0.3 * sectorsOfSide * Math.sqrt(4.0 / innerRings);
        this.rings = new int[sites.length];
        this.sectors = new int[sites.length];
        this.members = new int[count + 2 * sectorsOfSide];
        this.xy = new double[2 * members.length];
        this.firstInner = new int[2 * sectorsOfSide];
        locate(places, axis, diameter, sites, upper, 0);
        locate(places, axis, diameter, sites, lower, sectorsOfSide);
        this.outer = fillSlots(places, sites, byRing(upper, lower));
    }

    /** A direction is measured along a square that stands on its corner, which needs no arc tangent. */
    private void locate(StoredSites places, LuneAxis axis, double diameter, int[] sites, int[] side, int first) {
        double ringsInUnit = 2 * innerRings / diameter;
        double halfOfSectors = 0.5 * sectorsOfSide;
        double upX = first == 0 ? axis.upX() : -axis.upX();
        double upY = first == 0 ? axis.upY() : -axis.upY();
        for (int member : side) {
            double x = places.x(sites[member]) - axis.centerX();
            double y = places.y(sites[member]) - axis.centerY();
            double across = x * upY - y * upX;
            double direction = across / (Math.abs(across) + Math.abs(x * upX + y * upY));
            rings[member] = Math.min(2 * innerRings - 1, (int) (ringsInUnit * Math.sqrt(x * x + y * y)));
            sectors[member] = first + Math.min(sectorsOfSide - 1, (int) (halfOfSectors * (1 + direction)));
        }
    }

    /** A counting sort. */
    private int[] byRing(int[] upper, int[] lower) {
        int[][] sides = {upper, lower};
        int[] next = new int[2 * innerRings + 1];
        for (int[] side : sides) {
            for (int member : side) {
                next[rings[member] + 1]++;
            }
        }
        for (int ring = 1; ring < next.length; ring++) {
            next[ring] += next[ring - 1];
        }
        int[] sorted = new int[upper.length + lower.length];
        for (int[] side : sides) {
            for (int member : side) {
                sorted[next[rings[member]]++] = member;
            }
        }
        return sorted;
    }

    /** Fills each sector from its end, and returns the outer slots. It overwrites the array of members. */
    private int[] fillSlots(StoredSites places, int[] sites, int[] byRing) {
        int[] filledFrom = new int[firstInner.length];
        for (int member : byRing) {
            filledFrom[sectors[member]]++;
        }
        for (int sector = 0, end = -1; sector < filledFrom.length; sector++) {
            end += filledFrom[sector] + 1;
            filledFrom[sector] = end;
            firstInner[sector] = end;
            xy[2 * end] = Double.NaN;
            xy[2 * end + 1] = Double.NaN;
        }
        int outerCount = 0;
        for (int member : byRing) {
            int slot = --filledFrom[sectors[member]];
            members[slot] = member;
            xy[2 * slot] = places.x(sites[member]);
            xy[2 * slot + 1] = places.y(sites[member]);
            if (rings[member] < innerRings) {
                firstInner[sectors[member]] = slot;
            } else {
                byRing[outerCount++] = slot;
            }
        }
        return Arrays.copyOf(byRing, outerCount);
    }

    int sectorOf(int slot) {
        return sectors[members[slot]];
    }

    /** The number of rings by which a slot is outside the inner ones. It is negative for an inner slot. */
    int heightOf(int slot) {
        return rings[members[slot]] - innerRings;
    }

    /**
     * How many sectors from the opposite one a site may be too far from another, given the sum of their heights. If
     * their radii add up to the diameter times 1 + s, the angle is about √(8s). A radian has about 0.3 of a
     * side's sectors.
     */
    int spread(int heights) {
        return heights <= 0 ? 1 : (int) (spreadOfOneRing * Math.sqrt(heights)) + 1;
    }
}
