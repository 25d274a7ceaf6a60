package org.chordale.internal.dynamic;

import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.chordale.internal.sites.HilbertOrder;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.IntList;
import org.chordale.internal.triangulation.InsertionOrder;

/**
 * The regular triangulation of weighted sites in the plane or in 3D, under insertion and removal. Its visible sites are
 * exactly those whose power cells have extent. An update takes time in proportion to the simplices that it replaces and
 * the hidden sites that those cover, after a search of about O(log n) steps.
 */
public final class DynamicTriangulation {
    private final int dimension;
    private final LiveSites sites;
    private final SimplexStore simplices;
    private final Placements placements = new Placements();
    private final HintTree hints;
    private final SimplexSearch search;
    private final HoleFiller holeFiller;
    private final FacetTable facets = new FacetTable();
    private final IntList made = new IntList();
    private final IntList displaced = new IntList();
    private final IntList swallowed = new IntList();

    /** A simplex of the last update. */
    private int recent;

    /** Starts with no site, and with room for about so many. */
    public DynamicTriangulation(int dimension, int expectedSites) {
        this(dimension, expectedSites, Math.multiplyExact(dimension == 2 ? 2 : 7, expectedSites + 16));
        made.add(farSimplex(simplices, dimension));
        showCorners();
    }

    private DynamicTriangulation(int dimension, int expectedSites, int expectedSimplices) {
        this.dimension = dimension;
        sites = new LiveSites(dimension, expectedSites);
        simplices = new SimplexStore(dimension, expectedSimplices);
        placements.reserve(sites.capacity());
        hints = new HintTree(sites, placements);
        search = newSearch();
        holeFiller = new HoleFiller(sites, simplices, search);
    }

    /** The triangulation of many sites at once. Their ids are their numbers. */
    public static DynamicTriangulation of(int dimension, double[] coordinates, IntToDoubleFunction weights) {
        int[] curve = HilbertOrder.of(dimension, coordinates);
        DynamicTriangulation all = new DynamicTriangulation(dimension, curve.length);
        double[] point = new double[dimension];
        for (int id : curve) {
            System.arraycopy(coordinates, dimension * id, point, 0, dimension);
            all.sites.add(id, point, weights.applyAsDouble(id));
        }
        for (int slot : InsertionOrder.of(dimension + 1, dimension + 1 + curve.length)) {
            all.place(slot, all.recent);
        }
        all.hints.rebuild();
        return all;
    }

    /** Makes the simplex of the far sites, which is all there is without other sites. */
    static int farSimplex(SimplexStore simplices, int dimension) {
        int last = simplices.cone(0, 1, 2, dimension);
        for (int facet = last - dimension; facet <= last; facet++) {
            simplices.glue(facet, SimplexStore.OUTSIDE);
        }
        return SimplexStore.simplexOf(last);
    }

    /** Puts sites in a fixed random order, in which their insertion takes the expected time. */
    static void shuffle(IntList slots) {
        SplittableRandom random = new SplittableRandom(0);
        for (int i = 1; i < slots.size(); i++) {
            int other = random.nextInt(i + 1);
            int slot = slots.get(i);
            slots.set(i, slots.get(other));
            slots.set(other, slot);
        }
    }

    public LiveSites sites() {
        return sites;
    }

    public SimplexStore simplices() {
        return simplices;
    }

    public SimplexSearch newSearch() {
        return new SimplexSearch(sites, simplices);
    }

    int visibleCount() {
        return sites.size() - placements.hiddenCount();
    }

    boolean isVisible(int slot) {
        return placements.isVisible(slot);
    }

    /** The sites that were visible until the last insertion hid them. */
    int[] swallowed() {
        return swallowed.toArray();
    }

    /** A simplex from which the walk to a point is short. This changes nothing. */
    public int simplexNear(double[] point) {
        return hints.simplexNear(hints.leafAt(point, 0), recent);
    }

    /** A simplex that holds a point. */
    int locate(double[] point) {
        search.probe.moveTo(point);
        int simplex = search.walk(simplexNear(point));
        hints.charge(search.steps);
        return simplex;
    }

    /** The search of this triangulation, after it has found the simplices around a visible site. */
    SimplexSearch star(int slot) {
        search.findStar(slot, placements.simplexOf(slot));
        return search;
    }

    /**
     * Lists the sites that are adjacent to one, the far ones among them. A visible site is adjacent to those that share
     * a simplex with it, and a hidden one to the corners of its cover. From any point, each site but the nearest has an
     * adjacent site that is nearer.
     *
     * @param withHidden whether to list hidden sites too
     */
    void listAdjacent(int slot, boolean withHidden, IntList slots) {
        if (isVisible(slot)) {
            star(slot).listBoundarySites(slots);
            if (withHidden) {
                placements.listHidden(search.region, slots);
            }
        } else {
            slots.clear();
            for (int corner = 0; corner <= dimension; corner++) {
                slots.add(simplices.corner(placements.simplexOf(slot), corner));
            }
        }
    }

    /** Adds a site under an id that no other has, and returns its slot. */
    public int insert(int id, double[] point, double weight) {
        int slot = sites.add(id, point, weight);
        placements.reserve(sites.capacity());
        placements.show(slot, Placements.NOWHERE);
        placeByHint(slot);
        return slot;
    }

    public void remove(int slot) {
        boolean wasVisible = isVisible(slot);
        sites.remove(slot);
        if (!wasVisible) {
            placements.unhide(slot);
            return;
        }
        star(slot);
        holeFiller.fill(made);
        deleteRegion();
        showCorners();
        if (!displaced.isEmpty()) {
            shuffle(displaced);
            for (int returning : displaced.toArray()) {
                placeByHint(returning);
            }
        }
    }

    private void placeByHint(int slot) {
        int leaf = hints.leafAt(sites.points, LiveSites.STRIDE * slot);
        int steps = place(slot, hints.simplexNear(leaf, recent));
        hints.remember(leaf, slot);
        hints.charge(steps);
    }

    /** Bowyer and Watson's insertion. Returns the length of the walk to the site. */
    private int place(int slot, int start) {
        swallowed.clear();
        search.probe.moveTo(slot);
        recent = search.walk(start);
        int steps = search.steps;
        if (search.findCavity(recent, true)) {
            starCavity(slot);
            if (dimension == 2 && made.size() == search.region.size() + 2) {
                // By Euler's formula, no site lies inside the cavity.
                joinFan(slot);
            } else {
                joinByTable();
                findSwallowed();
            }
            deleteRegion();
            hideAll(swallowed);
            hideAll(displaced);
        } else {
            placements.hide(slot, recent);
        }
        return steps;
    }

    private void starCavity(int slot) {
        made.clear();
        for (int i = 0; i < search.boundary.size(); i++) {
            int old = search.boundary.get(i);
            int base = simplices.cone(
                    simplices.facetCorner(old, 0), simplices.facetCorner(old, 1), simplices.facetCorner(old, 2), slot);
            simplices.glue(base, simplices.twin(old));
            made.add(SimplexStore.simplexOf(base));
        }
    }

    private void joinByTable() {
        facets.clear();
        for (int i = 0; i < made.size(); i++) {
            for (int corner = 0; corner < dimension; corner++) {
                int facet = SimplexStore.facet(made.get(i), corner);
                simplices.glue(facet, facets.match(simplices, facet));
            }
        }
    }

    /** In the plane no table is needed: each new triangle is followed by the one that starts at its second corner. */
    private void joinFan(int slot) {
        for (int i = 0; i < made.size(); i++) {
            placements.show(simplices.corner(made.get(i), 0), made.get(i));
        }
        for (int i = 0; i < made.size(); i++) {
            int next = placements.simplexOf(simplices.corner(made.get(i), 1));
            simplices.glue(SimplexStore.facet(made.get(i), 0), SimplexStore.facet(next, 1));
        }
        recent = made.get(0);
        placements.show(slot, recent);
    }

    /** Shows the corners of the new simplices, and finds those of the cavity that are not among them. */
    private void findSwallowed() {
        IntList cavity = search.region;
        for (int i = 0; i < cavity.size(); i++) {
            for (int corner = 0; corner <= dimension; corner++) {
                int slot = simplices.corner(cavity.get(i), corner);
                if (placements.isPlaced(slot)) {
                    placements.show(slot, Placements.NOWHERE);
                    swallowed.add(slot);
                }
            }
        }
        showCorners();
        int count = 0;
        for (int i = 0; i < swallowed.size(); i++) {
            if (!placements.isPlaced(swallowed.get(i))) {
                swallowed.set(count++, swallowed.get(i));
            }
        }
        swallowed.truncate(count);
    }

    private void showCorners() {
        for (int i = 0; i < made.size(); i++) {
            recent = made.get(i);
            for (int corner = 0; corner <= dimension; corner++) {
                placements.show(simplices.corner(recent, corner), recent);
            }
        }
    }

    /** Deletes the simplices that the search has found. The sites that they covered become the displaced ones. */
    private void deleteRegion() {
        displaced.clear();
        placements.listHidden(search.region, displaced);
        for (int i = 0; i < displaced.size(); i++) {
            placements.unhide(displaced.get(i));
        }
        for (int i = 0; i < search.region.size(); i++) {
            simplices.delete(search.region.get(i));
        }
    }

    private void hideAll(IntList slots) {
        for (int i = 0; i < slots.size(); i++) {
            search.probe.moveTo(slots.get(i));
            recent = search.walk(recent);
            placements.hide(slots.get(i), recent);
        }
    }

    /** Whether most of the memory is left over from a time with more sites or simplices. */
    boolean isSparse() {
        return sites.capacity() > 4 * sites.size() + 64 || simplices.capacity() > 4 * simplices.size() + 512;
    }

    /** The same triangulation in as little memory as it needs, with other slots. No geometric test is made. */
    DynamicTriangulation compacted() {
        DynamicTriangulation copy = new DynamicTriangulation(dimension, sites.size(), simplices.size());
        int[] slots = sites.slots();
        int[] newSlots = IntArrays.of(sites.capacity(), slot -> slot);
        for (int slot : slots) {
            newSlots[slot] = copy.sites.add(sites.id(slot), sites.point(slot), sites.weight(slot));
        }
        int[] newSimplices = simplices.copyTo(copy.simplices, newSlots);
        copy.made.adopt(copy.simplices.all());
        copy.showCorners();
        copy.made.adopt(new int[0]);
        for (int slot : slots) {
            if (!isVisible(slot)) {
                copy.placements.hide(newSlots[slot], newSimplices[placements.simplexOf(slot)]);
            }
        }
        copy.hints.rebuild();
        return copy;
    }
}
