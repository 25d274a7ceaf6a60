package org.chordale.internal.triangulation;

import org.chordale.internal.number.Filter;
import org.chordale.internal.predicates.DelaunayPredicates;
import org.chordale.internal.predicates.SimplexHyperplanes;
import org.chordale.internal.support.BuildMonitor;
import org.chordale.internal.support.IntList;

/**
 * The Delaunay triangulation in any dimension. Each simplex keeps its lifted hyperplane, since it is tested more often
 * than it is made.
 */
final class GeneralDelaunayTriangulation extends DelaunayTriangulation {

    private final IntList bases = new IntList();
    private final SimplexHyperplanes planes;

    GeneralDelaunayTriangulation(DelaunayPredicates predicates, BuildMonitor monitor) {
        super(predicates, monitor);
        this.planes = new SimplexHyperplanes(predicates);
    }

    @Override
    IncrementalTriangulation part(int firstOwned, int lastOwned) {
        throw new UnsupportedOperationException("no parts are asked for");
    }

    /** Parts do not pay here: at any size that fits in memory, most simplices would have sites in two of them. */
    @Override
    int leastInPart() {
        return 0;
    }

    @Override
    int orientation(int facet, int site) {
        return predicates.orientation(links, simplexOf(facet), facet - simplexOf(facet), site);
    }

    @Override
    boolean conflicts(int simplex, int site) {
        int sign = planes.triageConflict(numberOf(simplex), site);
        return sign != Filter.UNSURE ? sign > 0 : expensiveConflict(simplex, site);
    }

    private boolean expensiveConflict(int simplex, int site) {
        for (int facet = simplex; facet < simplex + corners; facet++) {
            if (links[facet] == Triangulation.INFINITE) {
                return conflictsAtInfinity(facet, site);
            }
        }
        return predicates.conflicts(links, simplex, site);
    }

    @Override
    void created(int simplex) {
        planes.add(numberOf(simplex), links, simplex, links[simplex] == Triangulation.INFINITE ? 1 : 0);
        planes.flush();
    }

    @Override
    boolean growCavity(int site) {
        for (int i = 0; i < cavity.size(); i++) {
            for (int facet = cavity.get(i), last = facet + corners; facet < last; facet++) {
                int outside = simplexOf(links[facet + twinOffset]);
                if (marks[numberOf(outside)] == 0 && conflicts(outside, site)) {
                    marks[numberOf(outside)] = TESTED | IN_CAVITY;
                    cavity.add(outside);
                } else if (marks[numberOf(outside)] <= TESTED) {
                    marks[numberOf(outside)] = TESTED;
                    boundary.add(facet);
                }
            }
        }
        return true;
    }

    @Override
    int starCavity(int site) {
        bases.clear();
        for (int i = 0; i < boundary.size(); i++) {
            int facet = boundary.get(i);
            int corner = facet - simplexOf(facet);
            int simplex = allocate();
            System.arraycopy(links, simplexOf(facet), links, simplex, corners);
            links[simplex + corner] = site;
            join(simplex + corner, links[facet + twinOffset]);
            planes.add(numberOf(simplex), links, simplex, corner);
            bases.add(simplex + corner);
        }
        planes.flush();
        ridges.link(links, bases);
        return simplexOf(bases.get(bases.size() - 1));
    }

    @Override
    int extraBytes() {
        return planes.bytesPerSimplex();
    }

    @Override
    void reserve(int simplices) {
        planes.reserve(simplices);
    }
}
