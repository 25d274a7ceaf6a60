package org.chordale.internal.triangulation;

import static org.chordale.internal.triangulation.Triangulation.INFINITE;

import org.chordale.internal.exact.DelaunayPredicates;
import org.chordale.internal.exact.TetrahedronPredicates;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Meter;

/** The triangulation in three dimensions: predicates written out, and new tetrahedra matched through a table of edges. */
final class Tetrahedralization extends DelaunayTriangulation {
    /** For each facet, its three corners in the order that the opposite corner completes to a positive one. */
    private static final int[] FACETS = {1, 3, 2, 0, 0, 2, 3, 0, 0, 3, 1, 0, 0, 1, 2, 0};

    private static final int LEAST_IN_PART = 1 << 13;

    private TetrahedronPredicates tests;

    /** For the infinite vertex and then each owned site, the last site on whose rim it lay, plus one; and then its number on that rim. */
    private int[] rimNumbers;

    private int rimSites;

    /** For two numbers on the rim, the new facet on the edge from the one to the other. */
    private final int[] facetOnEdge = new int[64 * 64];

    private int[] made = new int[256];
    private final RidgeTable ridges = new RidgeTable(corners);

    Tetrahedralization(DelaunayPredicates predicates, Meter meter) {
        super(predicates, meter);
        this.tests = new TetrahedronPredicates(predicates);
        this.rimNumbers = new int[2 * predicates.points().sites().size() + 2];
    }

    private Tetrahedralization(Tetrahedralization whole, int firstOwned, int lastOwned) {
        super(whole, firstOwned, lastOwned);
        this.tests = new TetrahedronPredicates(predicates);
        this.rimNumbers = new int[2 * (lastOwned - firstOwned) + 4];
    }

    /** Inserts the points that follow those so far. */
    void extend(DelaunayPredicates more) {
        int known = predicates.points().size();
        predicates = more;
        tests = new TetrahedronPredicates(more);
        if (rimNumbers.length < 2 * more.points().size() + 2) {
            rimNumbers = new int[2 * more.points().sites().size() + 2];
        }
        insertLater(known, more.points().size());
    }

    @Override
    IncrementalTriangulation part(int firstOwned, int lastOwned) {
        return new Tetrahedralization(this, firstOwned, lastOwned);
    }

    @Override
    int leastInPart() {
        return predicates.ranking().direction() > 0 ? LEAST_IN_PART : 0;
    }

    @Override
    int orientation(int facet, int site) {
        return tests.orientation(corner(facet, 0), corner(facet, 1), corner(facet, 2), site);
    }

    private int corner(int facet, int i) {
        return links[(facet & -8) + FACETS[4 * (facet & 3) + i]];
    }

    @Override
    boolean conflicts(int simplex, int site) {
        int a = links[simplex];
        int b = links[simplex + 1];
        int c = links[simplex + 2];
        int d = links[simplex + 3];
        if ((a | b | c | d) >= 0) {
            return tests.conflicts(a, b, c, d, site);
        }
        return conflictsAtInfinity(simplex + (a == INFINITE ? 0 : b == INFINITE ? 1 : c == INFINITE ? 2 : 3), site);
    }

    @Override
    int starCavity(int site) {
        int count = rim.size();
        if (made.length < 4 * count) {
            made = new int[8 * count];
        }
        rimSites = 0;
        for (int i = 0; i < count; i++) {
            int facet = rim.get(i);
            int simplex = allocate();
            for (int k = 0; k < 3; k++) {
                links[simplex + k] = corner(facet, k);
                made[4 * i + k] = rimNumber(links[simplex + k], site);
            }
            links[simplex + 3] = site;
            made[4 * i + 3] = simplex;
            join(simplex + 3, links[facet + 4]);
        }
        if (rimSites <= 64) {
            linkByEdges(count);
        } else {
            IntList bases = new IntList(count);
            for (int i = 0; i < count; i++) {
                bases.add(made[4 * i + 3] + 3);
            }
            ridges.link(links, bases);
        }
        return made[4 * count - 1];
    }

    /** Numbers a corner when it is first met, without a branch. */
    private int rimNumber(int corner, int site) {
        int at = 2 * Math.max(0, corner + 1 - firstOwned);
        int gap = rimNumbers[at] - (site + 1);
        int isNew = (gap | -gap) >> 31;
        int number = (rimSites & isNew) | (rimNumbers[at + 1] & ~isNew);
        rimNumbers[at] = site + 1;
        rimNumbers[at + 1] = number;
        rimSites -= isNew;
        return number;
    }

    /** The rim is a closed surface, so each of its edges occurs once in either direction. */
    private void linkByEdges(int count) {
        for (int at = 0; at < 4 * count; at += 4) {
            facetOnEdge[64 * made[at + 1] + made[at + 2]] = made[at + 3];
            facetOnEdge[64 * made[at + 2] + made[at]] = made[at + 3] + 1;
            facetOnEdge[64 * made[at] + made[at + 1]] = made[at + 3] + 2;
        }
        for (int at = 0; at < 4 * count; at += 4) {
            links[made[at + 3] + 4] = facetOnEdge[64 * made[at + 2] + made[at + 1]];
            links[made[at + 3] + 5] = facetOnEdge[64 * made[at] + made[at + 2]];
            links[made[at + 3] + 6] = facetOnEdge[64 * made[at + 1] + made[at]];
        }
    }

    @Override
    int extraBytes() {
        return 0;
    }

    @Override
    void reserve(int simplices) {}
}
