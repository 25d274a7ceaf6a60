package org.chordale.optimize;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.internal.facade.Arguments;
import org.chordale.internal.sites.CoincidentSites;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.sphere.SphereSites;
import org.chordale.search.NearestIndex;

/** Refuses two sites at the same point, since no weights can give both a cell. */
final class DuplicateCheck {
    /** Sites are reduced into a box shifted by this irrational share, so that no row of a lattice is on its walls. */
    private static final double SHIFT = Math.sqrt(2) - 1;

    private DuplicateCheck() {}

    /** For each site, the first at the same point. */
    static int[] firstEquals(Sites sites) {
        StoredSites stored = Arguments.stored(sites, false);
        return CoincidentSites.firstEquals(sites.space() == Space.SPHERE ? SphereSites.canonical(stored) : stored);
    }

    static void refuse(Sites sites, CellMeasures cellMeasures) {
        int[] first = firstEquals(sites);
        for (int site = 0; site < first.length; site++) {
            if (first[site] != site) {
                throw duplicate(site, first[site], "");
            }
        }
        if (cellMeasures.box.isPeriodic() && sites.size() > 1) {
            refuseImages(sites, cellMeasures);
        }
    }

    /** Refuses two sites that are whole periods apart, to within rounding. Sites that are merely very close pass. */
    private static void refuseImages(Sites sites, CellMeasures cellMeasures) {
        double[] places = IntStream.range(0, sites.size())
                .mapToObj(sites::point)
                .flatMapToDouble(point -> {
                    cellMeasures.reduce(point, SHIFT);
                    return Arrays.stream(point);
                })
                .toArray();
        Sites reduced = Sites.of(sites.dimension(), places);
        int[] nearest = NearestIndex.builder(reduced)
                .threads(cellMeasures.threads)
                .build()
                .nearestOfEach(places, 2);
        for (int site = 0; site < sites.size(); site++) {
            int other = nearest[2 * site] != site ? nearest[2 * site] : nearest[2 * site + 1];
            double[] tolerances = tolerances(sites, site, other, cellMeasures);
            if (agree(reduced, site, other, tolerances) && !agree(sites, site, other, tolerances)) {
                throw duplicate(Math.max(site, other), Math.min(site, other), " but for a period of the box");
            }
        }
    }

    /**
     * For each axis, how far two reduced sites may differ and still count as images. As doubles, 0.1 and 1.1 are not
     * quite a period of 1 apart. Four ulps of the magnitudes involved allow for the rounding of both sites, the period
     * and the reduction. It is a tolerance for decimal input, not an error bound.
     */
    private static double[] tolerances(Sites sites, int a, int b, CellMeasures cellMeasures) {
        return IntStream.range(0, sites.dimension())
                .mapToDouble(axis -> Math.abs(sites.coordinate(a, axis))
                        + Math.abs(sites.coordinate(b, axis))
                        + Math.abs(cellMeasures.box.min(axis))
                        + Math.abs(cellMeasures.box.max(axis)))
                .map(size -> 4 * Math.ulp(size))
                .toArray();
    }

    private static boolean agree(Sites sites, int a, int b, double[] tolerances) {
        return IntStream.range(0, tolerances.length)
                .allMatch(axis -> Math.abs(sites.coordinate(a, axis) - sites.coordinate(b, axis)) <= tolerances[axis]);
    }

    private static IllegalArgumentException duplicate(int site, int earlier, String how) {
        return new IllegalArgumentException(
                "site " + site + " is a duplicate of site " + earlier + how + "; remove or move one of them");
    }
}
