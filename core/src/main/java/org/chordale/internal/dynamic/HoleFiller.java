package org.chordale.internal.dynamic;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.chordale.internal.support.IntList;

/**
 * Triangulates the hole that a site leaves. The new simplices belong to the triangulation of the sites around the hole,
 * so each facet that is still open has one right apex among those. A few sites are simply all tried, which is gift
 * wrapping. For many, the apex is read from their own triangulation.
 */
final class HoleFiller {
    private static final int MOST_WRAPPED_SITES = 64;
    private static final int OPEN = -2;

    private final LiveSites sites;
    private final SimplexStore simplices;
    private final SimplexSearch search;
    private final int dimension;
    private final IntList link = new IntList();
    private final FacetTable facets = new FacetTable();

    /** The facets that have the hole, or once had it, on the side away from their own simplex. */
    private final IntList front = new IntList();

    /** Keeps the compiler from dropping the reads of {@link #prefetch}. */
    @SuppressWarnings("unused")
    private double sink;

    HoleFiller(LiveSites sites, SimplexStore simplices, SimplexSearch search) {
        this.sites = sites;
        this.simplices = simplices;
        this.search = search;
        this.dimension = sites.dimension;
    }

    /** Fills the star that the search has just found, and lists the new simplices. It does not delete the old ones. */
    void fill(IntList made) {
        search.listBoundarySites(link);
        prefetch();
        made.clear();
        if (link.size() == dimension + 1
                && Arrays.stream(link.array(), 0, link.size()).allMatch(sites::isFar)) {
            made.add(DynamicTriangulation.farSimplex(simplices, dimension));
            return;
        }
        openBoundary();
        IntUnaryOperator apexBeyond =
                link.size() <= MOST_WRAPPED_SITES ? this::wrap : new LinkTriangulation()::apexBeyond;
        for (int i = 0; i < front.size(); i++) {
            int facet = front.get(i);
            if (simplices.twin(facet) == OPEN) {
                made.add(attach(facet, apexBeyond.applyAsInt(facet)));
            }
        }
    }

    /** Reads what lies around the hole in loops so short that their cache misses overlap. */
    private void prefetch() {
        double sum = 0;
        for (int i = 0; i < search.boundary.size(); i++) {
            sum += simplices.apex(Math.max(0, simplices.twin(search.boundary.get(i))));
        }
        for (int i = 0; i < link.size(); i++) {
            sum += sites.coordinate(link.get(i), 0) + sites.weight(link.get(i));
        }
        sink += sum;
    }

    private void openBoundary() {
        facets.clear();
        front.clear();
        for (int i = 0; i < search.boundary.size(); i++) {
            int outer = simplices.twin(search.boundary.get(i));
            if (outer != SimplexStore.OUTSIDE) {
                join(outer);
            }
        }
    }

    private int attach(int facet, int apex) {
        int base = simplices.cone(
                simplices.facetCorner(facet, 1),
                simplices.facetCorner(facet, 0),
                simplices.facetCorner(facet, 2),
                apex);
        simplices.glue(base, facet);
        for (int other = base - dimension; other < base; other++) {
            join(other);
        }
        return SimplexStore.simplexOf(base);
    }

    /** Glues a facet to its twin, or else leaves it open. */
    private void join(int facet) {
        int twin = facets.match(simplices, facet);
        boolean isOutermost = true;
        for (int corner = 0; corner < dimension; corner++) {
            isOutermost &= sites.isFar(simplices.facetCorner(facet, corner));
        }
        simplices.glue(facet, twin != FacetTable.NONE ? twin : isOutermost ? SimplexStore.OUTSIDE : OPEN);
        front.add(facet);
    }

    private int wrap(int facet) {
        int a = simplices.facetCorner(facet, 1);
        int b = simplices.facetCorner(facet, 0);
        int c = simplices.facetCorner(facet, 2);
        // The probe must not be a far site. An open facet has another corner, and the tests are antisymmetric.
        int pivot = Math.max(a, Math.max(b, c));
        int first = pivot == a ? b : pivot == b && dimension == 3 ? c : a;
        int second = pivot == a ? c : pivot == b ? a : b;
        int turn = dimension == 3 || pivot == b ? -1 : 1;
        search.probe.moveTo(pivot);
        int best = LiveSites.NONE;
        for (int i = 0; i < link.size(); i++) {
            int slot = link.get(i);
            if (slot != a
                    && slot != b
                    && (slot != c || dimension == 2)
                    && turn * orientation(first, second, slot) > 0) {
                best = best == LiveSites.NONE || turn * power(first, second, best, slot) < 0 ? slot : best;
            }
        }
        return best;
    }

    private int orientation(int first, int second, int apex) {
        return search.probe.orientation(first, dimension == 2 ? apex : second, apex);
    }

    private int power(int first, int second, int apex, int other) {
        return dimension == 2
                ? search.probe.perturbedPower(first, apex, other, 0)
                : search.probe.perturbedPower(first, second, apex, other);
    }

    /** The triangulation of the sites around the hole. They keep their ids, so its ties are broken in the same way. */
    private final class LinkTriangulation {
        private final DynamicTriangulation local = new DynamicTriangulation(dimension, link.size());
        private final FacetTable localFacets = new FacetTable();

        LinkTriangulation() {
            DynamicTriangulation.shuffle(link);
            for (int i = 0; i < link.size(); i++) {
                int slot = link.get(i);
                if (!sites.isFar(slot)) {
                    local.insert(sites.id(slot), sites.point(slot), sites.weight(slot));
                }
            }
            for (int simplex : local.simplices().all()) {
                for (int corner = 0; corner <= dimension; corner++) {
                    int facet = SimplexStore.facet(simplex, corner);
                    localFacets.match(cornerOf(facet, 0), cornerOf(facet, 1), cornerOf(facet, 2), facet);
                }
            }
        }

        int apexBeyond(int facet) {
            int a = simplices.facetCorner(facet, 0);
            int b = simplices.facetCorner(facet, 1);
            int same = localFacets.match(a, b, simplices.facetCorner(facet, 2), facet);
            int next = 0;
            while (cornerOf(same, next) != a) {
                next++;
            }
            boolean facesTheSameWay = dimension == 2 ? next == 0 : cornerOf(same, (next + 1) % 3) == b;
            return outerSlot(
                    local.simplices().apex(facesTheSameWay ? local.simplices().twin(same) : same));
        }

        private int cornerOf(int localFacet, int corner) {
            return outerSlot(local.simplices().facetCorner(localFacet, corner));
        }

        private int outerSlot(int localSlot) {
            return sites.isFar(localSlot)
                    ? localSlot
                    : sites.slotOf(local.sites().id(localSlot));
        }
    }
}
