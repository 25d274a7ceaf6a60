package org.chordale.internal.query;

import java.util.Arrays;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.IntList;
import org.jspecify.annotations.Nullable;

/** Sites of the plane, in rising order, with a pair of them that is exactly the farthest apart. */
record MeasuredSet(int[] rows, SitePair diameter) {

    /** Measures the k of some sites that are nearest to their centroid. They should come in a spatial order. */
    static MeasuredSet ofInnermost(StoredSites sites, StoredSites places, int[] among, int k) {
        int[] set = among.length == k ? among.clone() : innermost(places, among, k);
        PlanarSiteTree tree = new PlanarSiteTree(places.coordinates(), set, IntArrays.of(k, i -> i));
        SitePair farthest = new SitePair(sites, places, set[0], set[0]);
        // A site that the tree gives up is done with, once it has been compared with all others.
        IntList taken = new IntList();
        for (int site : set) {
            while (tree.takeFar(site, DiameterLimit.atMost(farthest), 1, taken) > 0) {
                int end = set[taken.pop()];
                for (int other : set) {
                    farthest = farthest.isShorterThan(end, other) ? new SitePair(sites, places, end, other) : farthest;
                }
            }
        }
        Arrays.sort(set);
        return new MeasuredSet(set, farthest);
    }

    private static int[] innermost(StoredSites places, int[] among, int k) {
        double[] centroid = new double[2];
        for (int site : among) {
            centroid[0] += places.x(site) / among.length;
            centroid[1] += places.y(site) / among.length;
        }
        long[] order = new long[among.length];
        for (int i = 0; i < among.length; i++) {
            long roughDistance = Double.doubleToRawLongBits(places.squaredDistance(among[i], centroid)) >> Integer.SIZE;
            order[i] = (roughDistance << Integer.SIZE) | i;
        }
        Arrays.sort(order);
        int[] picks = IntList.sortedSet(IntArrays.of(k, i -> (int) order[i]));
        return IntArrays.of(k, i -> among[picks[i]]);
    }

    /** The set with the lesser diameter or, if they are equal, the known one. */
    static MeasuredSet better(@Nullable MeasuredSet known, MeasuredSet other) {
        return known == null || other.diameter.isShorterThan(known.diameter.a, known.diameter.b) ? other : known;
    }
}
