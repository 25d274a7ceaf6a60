package org.chordale.internal.triangulation;

import java.util.Arrays;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Workers;

/**
 * Incremental Delaunay triangulation, after Bowyer and Watson. To insert a site, walk to the simplex that contains it,
 * find the <em>cavity</em> of all simplices that it conflicts with (by the in-circle or in-sphere test), and join the
 * site to the cavity's boundary. An <em>infinite vertex</em> is joined to every facet of the convex hull, so a site
 * outside the hull needs no special case. This class holds the schedule of insertions for every dimension, and the
 * subclasses hold the simplices.
 *
 * <p>A large round of the {@link InsertionOrder} is cut into stretches of the Hilbert curve, which threads insert at
 * once and without locks, after Marot, Pellerin and Remacle, "One machine, one minute, three billion tetrahedra". Each
 * stretch is inserted by a <em>part</em>: a second object on the same arrays, which owns a range of sites. A simplex
 * with a site that the part does not own is <em>foreign</em>. A part replaces no foreign simplex, and crosses only
 * facets that have one of its sites, so it never sees what another part writes. A site that needs more is postponed to
 * the next pass, which has fewer parts. No cut depends on the number of threads, so neither does any array.
 */
abstract class IncrementalTriangulation {
    private static final int MOST_PARTS = 64;

    /**
     * A round is cut into more than two parts only if each gets this many times {@link #leastInPart()}, since sites
     * near the cuts are postponed.
     */
    private static final int MANY_PARTS_FACTOR = 16;

    /** Simplices that may be overwritten. A part cannot allocate any others. */
    final IntList free = new IntList();

    /** Where the next walk starts. A part keeps this off foreign simplices, from which it might not get away. */
    int recent;

    final boolean isPart;
    final int firstOwned;
    final int lastOwned;

    IncrementalTriangulation() {
        this.isPart = false;
        this.firstOwned = 0;
        this.lastOwned = Integer.MAX_VALUE;
    }

    IncrementalTriangulation(int firstOwned, int lastOwned) {
        this.isPart = true;
        this.firstOwned = firstOwned;
        this.lastOwned = lastOwned;
    }

    /** Returns false, and changes nothing, if this is a part and the site needs more than it owns. */
    abstract boolean insert(int site);

    /**
     * Walks to the simplex that contains a site, or to an infinite one whose hull facet the site sees. A part that
     * cannot get there returns -1.
     */
    abstract int locate(int site);

    /** Whether {@link #recent} is on a simplex that the part owns. */
    abstract boolean mayStart();

    /** A part on the arrays as they are now. */
    abstract IncrementalTriangulation part(int firstOwned, int lastOwned);

    /** The fewest sites that are worth a part, or 0 where parts do not pay. */
    abstract int leastInPart();

    /** How many simplices to set aside for so many further sites. */
    abstract int simplicesToReserve(int sites, int insertedSoFar);

    /** The ints that a simplex takes. */
    abstract int stride();

    /** Takes a run of simplices that were never in use, and returns the first. */
    abstract int allocateNew(int count);

    final int allocate() {
        return free.isEmpty() ? allocateNew(1) : free.pop();
    }

    /** Reports how many sites are done; any thread may call it. */
    void report(int done) {}

    final boolean owns(int site) {
        return ((site - firstOwned) | (lastOwned - site)) >= 0;
    }

    final boolean mayReplace(int corner) {
        return corner == Triangulation.INFINITE || owns(corner);
    }

    /** Inserts the sites of an order, except for the first {@code begun}, which are already there. */
    final void insertAll(InsertionOrder order, int begun, Workers workers) {
        for (int round = 0; round + 1 < order.bounds.length; round++) {
            int end = order.bounds[round + 1];
            int[] pending = Arrays.copyOfRange(order.sites, Math.min(end, Math.max(begun, order.bounds[round])), end);
            int parts = leastInPart() == 0
                    ? 0
                    : Math.max(
                            2,
                            Math.min(
                                    MOST_PARTS,
                                    Integer.highestOneBit(pending.length / leastInPart() / MANY_PARTS_FACTOR)));
            for (; parts > 1 && pending.length >= 2 * leastInPart(); parts = parts == 4 ? 2 : parts / 4) {
                pending = insertInParts(pending, parts, end - pending.length, workers);
            }
            insertEach(pending, 0, pending.length, end - pending.length);
        }
    }

    /** Inserts a range of further sites, which are in a spatial order among themselves. */
    final void insertLater(int from, int to) {
        int[] sites = new InsertionOrder(from, to).sites;
        insertEach(sites, 0, sites.length, from);
    }

    /** Inserts a range of an array's sites, and returns those that were postponed. */
    private int[] insertEach(int[] sites, int from, int to, int done) {
        IntList postponed = new IntList();
        for (int i = from; i < to; i++) {
            if (i % 256 == 0) {
                report(done + i);
            }
            if (!insert(sites[i])) {
                postponed.add(sites[i]);
            }
        }
        return postponed.toArray();
    }

    /** Inserts a rising or falling run of sites in parallel. Returns the postponed ones in the same order. */
    private int[] insertInParts(int[] sites, int count, int done, Workers workers) {
        int[] cuts = new int[count + 1];
        Arrays.setAll(cuts, i -> (int) ((long) sites.length * i / count));
        ReservedSimplices[] reserved = new ReservedSimplices[count];
        int[] sizes = new int[count];
        Arrays.setAll(sizes, i -> simplicesToReserve(cuts[i + 1] - cuts[i], done));
        Arrays.setAll(reserved, i -> setAside(sizes[i]));
        IncrementalTriangulation[] parts = new IncrementalTriangulation[reserved.length];
        Arrays.setAll(parts, i -> start(sites, cuts[i], cuts[i + 1]));
        int[][] postponed = new int[parts.length][];
        boolean[] started = new boolean[parts.length];
        for (int i = 0; i < parts.length; i++) {
            started[i] = parts[i].mayStart();
        }
        workers.forEach(parts.length, i -> {
            parts[i].free.adopt(reserved[i].list());
            postponed[i] = started[i]
                    ? parts[i].insertEach(sites, cuts[i], cuts[i + 1], done)
                    : Arrays.copyOfRange(sites, cuts[i], cuts[i + 1]);
            parts[i].free.adopt(parts[i].free.toArray());
        });
        for (int i = 0; i < parts.length; i++) {
            recent = started[i] ? parts[i].recent : recent;
            while (!parts[i].free.isEmpty()) {
                free.add(parts[i].free.pop());
            }
        }
        return Arrays.stream(postponed).flatMapToInt(Arrays::stream).toArray();
    }

    /** The simplices that a part may use: some free ones, and a run of new ones that its own thread lists. */
    private record ReservedSimplices(int[] reused, int firstNew, int newCount, int stride) {
        /** All of them as a stack, with the reused ones on top. */
        int[] list() {
            int[] all = new int[reused.length + newCount];
            for (int i = 0; i < all.length; i++) {
                all[all.length - 1 - i] = i < reused.length ? reused[i] : firstNew + (i - reused.length) * stride;
            }
            return all;
        }
    }

    private ReservedSimplices setAside(int size) {
        int[] reused = new int[Math.min(size, free.size())];
        Arrays.setAll(reused, i -> free.pop());
        return new ReservedSimplices(reused, allocateNew(size - reused.length), size - reused.length, stride());
    }

    /** Makes the part for a range of an array's sites, and looks for a simplex of its own to start from. */
    private IncrementalTriangulation start(int[] sites, int from, int to) {
        IncrementalTriangulation part =
                part(Math.min(sites[from], sites[to - 1]), Math.max(sites[from], sites[to - 1]));
        for (int i = from; i < to; i += 1 + (i - from) / 2) {
            locate(sites[i]);
            part.recent = recent;
            if (part.mayStart()) {
                break;
            }
        }
        return part;
    }
}
