package org.chordale.internal.dynamic;

import org.chordale.internal.support.IntList;

/**
 * The searches in a {@link DynamicTriangulation}: for the simplex that holds a point, for the simplices that it
 * conflicts with, and for those around a site. They change nothing, so several threads may each use their own.
 */
public final class SimplexSearch {
    private static final byte INSIDE = 1;
    private static final byte OUTSIDE = 2;

    private final LiveSites sites;
    private final SimplexStore simplices;
    private final int dimension;
    final Probe probe;

    /** The simplices that the last search found. */
    final IntList region = new IntList();

    /** Their facets towards other simplices. */
    final IntList boundary = new IntList();

    /** How many simplices the last walk visited. */
    int steps;

    private byte[] states = {};
    private boolean[] isListed = {};

    SimplexSearch(LiveSites sites, SimplexStore simplices) {
        this.sites = sites;
        this.simplices = simplices;
        this.dimension = sites.dimension;
        this.probe = new Probe(sites);
    }

    /**
     * Walks from a simplex to one that holds a point, which becomes the point that the other methods speak of. If it
     * would have to leave the hull of the sites, it stops, and returns the complement of the last simplex.
     */
    public int locateInHull(double[] point, int start) {
        probe.moveTo(point);
        return walk(start, true);
    }

    int walk(int start) {
        return walk(start, false);
    }

    /** The visibility walk to the probe. In a regular triangulation it never returns to a simplex. */
    private int walk(int start, boolean staysInHull) {
        int simplex = start;
        int entry = SimplexStore.OUTSIDE;
        steps = 1;
        for (int corner = 0; corner <= dimension; corner++) {
            int facet = SimplexStore.facet(simplex, corner);
            if (facet != entry && side(facet) < 0) {
                entry = simplices.twin(facet);
                if (staysInHull && sites.isFar(simplices.apex(entry)) && !hasFarCorner(facet)) {
                    return ~simplex;
                }
                simplex = SimplexStore.simplexOf(entry);
                corner = -1;
                steps++;
            }
        }
        return simplex;
    }

    private boolean hasFarCorner(int facet) {
        for (int corner = 0; corner < dimension; corner++) {
            if (sites.isFar(simplices.facetCorner(facet, corner))) {
                return true;
            }
        }
        return false;
    }

    /** 1 if the point is on the same side of a facet as its simplex, -1 if on the other, and 0 if in its plane. */
    public int side(int facet) {
        return probe.orientation(
                simplices.facetCorner(facet, 0), simplices.facetCorner(facet, 1), simplices.facetCorner(facet, 2));
    }

    private boolean conflicts(int simplex, boolean breaksTies) {
        int a = simplices.corner(simplex, 0);
        int b = simplices.corner(simplex, 1);
        int c = simplices.corner(simplex, 2);
        int d = simplices.corner(simplex, 3);
        return (breaksTies ? probe.perturbedPower(a, b, c, d) : probe.power(a, b, c, d)) > 0;
    }

    /**
     * Finds the simplices that the point conflicts with, from one that holds it. Returns whether there are any.
     *
     * @param breaksTies true for a site. For another point, a tie is no conflict
     */
    public boolean findCavity(int start, boolean breaksTies) {
        if (!conflicts(start, breaksTies)) {
            return false;
        }
        begin(start);
        for (int i = 0; i < region.size(); i++) {
            for (int corner = 0; corner <= dimension; corner++) {
                int facet = SimplexStore.facet(region.get(i), corner);
                int other = SimplexStore.simplexOf(simplices.twin(facet));
                if (other >= 0 && states[other] == 0) {
                    states[other] = conflicts(other, breaksTies) ? enter(other) : OUTSIDE;
                }
                if (other < 0 || states[other] == OUTSIDE) {
                    boundary.add(facet);
                }
            }
        }
        for (int i = 0; i < boundary.size(); i++) {
            states[Math.max(0, SimplexStore.simplexOf(simplices.twin(boundary.get(i))))] = 0;
        }
        end();
        return true;
    }

    /** Finds the simplices that have a site as a corner, from one of them. The boundary is the site's link. */
    void findStar(int slot, int start) {
        begin(start);
        for (int i = 0; i < region.size(); i++) {
            for (int corner = 0; corner <= dimension; corner++) {
                int facet = SimplexStore.facet(region.get(i), corner);
                int other = SimplexStore.simplexOf(simplices.twin(facet));
                if (simplices.apex(facet) == slot) {
                    boundary.add(facet);
                } else if (states[other] == 0) {
                    states[other] = enter(other);
                }
            }
        }
        end();
    }

    public IntList region() {
        return region;
    }

    public IntList boundary() {
        return boundary;
    }

    /** Lists the corners of the boundary, each once. */
    void listBoundarySites(IntList slots) {
        if (isListed.length < sites.capacity()) {
            isListed = new boolean[sites.capacity()];
        }
        slots.clear();
        for (int i = 0; i < boundary.size(); i++) {
            for (int corner = 0; corner < dimension; corner++) {
                int slot = simplices.facetCorner(boundary.get(i), corner);
                if (!isListed[slot]) {
                    isListed[slot] = true;
                    slots.add(slot);
                }
            }
        }
        for (int i = 0; i < slots.size(); i++) {
            isListed[slots.get(i)] = false;
        }
    }

    private void begin(int start) {
        if (states.length < simplices.capacity()) {
            states = new byte[simplices.capacity()];
        }
        region.clear();
        boundary.clear();
        states[start] = enter(start);
    }

    private byte enter(int simplex) {
        region.add(simplex);
        return INSIDE;
    }

    private void end() {
        for (int i = 0; i < region.size(); i++) {
            states[region.get(i)] = 0;
        }
    }
}
