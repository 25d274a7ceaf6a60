package org.chordale.internal.triangulation;

import java.util.Arrays;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Workers;

/**
 * A triangulation that grows as each site replaces the simplices that it conflicts with (Bowyer and Watson). This class holds the
 * schedule for every dimension; the subclasses hold the simplices.
 *
 * <p>A large round is cut into stretches of the space-filling curve, which threads insert at once and without locks,
 * after Marot, Pellerin and Remacle, "One machine, one minute, three billion tetrahedra". Each stretch is inserted by a
 * <em>part</em>: a second object on the same arrays, which owns a range of sites. A part replaces only simplices whose
 * sites it all owns, and crosses only facets that have one of its sites, so it never sees what another one writes. A site that needs
 * more is put off to the next pass, which has fewer parts. No cut depends on the number of threads, so neither does any array.
 */
abstract class IncrementalTriangulation {
    private static final int MOST_PARTS = 64;

    /** A round is cut into more than two parts only if each has this many times the fewest sites, since borders cost. */
    private static final int AMPLE = 16;

    /** Simplices that may be written over. A part has no others. */
    final IntList free = new IntList();

    /** Where the next walk starts. A part keeps it on a simplex of its own, since a long foreign one could bar every way. */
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

    /** Walks to the simplex that covers a site, or to an infinite one that sees it. A part that cannot get there returns -1. */
    abstract int locate(int site);

    /** Whether {@link #recent} is on a simplex that the part owns. */
    abstract boolean mayStart();

    /** A part on the arrays as they are now. */
    abstract IncrementalTriangulation part(int firstOwned, int lastOwned);

    /** The fewest sites that are worth a part, or 0 where parts do not pay. */
    abstract int leastInPart();

    /** How many simplices to set aside for so many further sites. */
    abstract int room(int sites, int insertedSoFar);

    /** The ints that a simplex takes. */
    abstract int stride();

    /** Takes a run of simplices that were never in use, and returns the first. */
    abstract int allocateNew(int count);

    final int allocate() {
        return free.isEmpty() ? allocateNew(1) : free.pop();
    }

    /** Hears how many sites are done; any thread may call it. */
    void report(int done) {}

    final boolean owns(int site) {
        return ((site - firstOwned) | (lastOwned - site)) >= 0;
    }

    final boolean mayReplace(int corner) {
        return corner == HalfEdges.INFINITE || owns(corner);
    }

    /** Inserts all but the first few sites, which make the triangulation as it stands. */
    final void insertAll(InsertionOrder order, int begun, Workers workers) {
        for (int round = 0; round + 1 < order.bounds.length; round++) {
            int end = order.bounds[round + 1];
            int[] pending = Arrays.copyOfRange(order.sites, Math.min(end, Math.max(begun, order.bounds[round])), end);
            int parts = leastInPart() == 0
                    ? 0
                    : Math.max(2, Math.min(MOST_PARTS, Integer.highestOneBit(pending.length / leastInPart() / AMPLE)));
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

    /** Returns the sites that were put off. */
    private int[] insertEach(int[] sites, int from, int to, int done) {
        IntList left = new IntList();
        for (int i = from; i < to; i++) {
            if (i % 256 == 0) {
                report(done + i);
            }
            if (!insert(sites[i])) {
                left.add(sites[i]);
            }
        }
        return left.toArray();
    }

    /** The sites rise or fall. Returns those that were put off, in the same order. */
    private int[] insertInParts(int[] sites, int count, int done, Workers workers) {
        int[] cuts = new int[count + 1];
        Arrays.setAll(cuts, i -> (int) ((long) sites.length * i / count));
        ReservedSimplices[] rooms = new ReservedSimplices[count];
        int[] sizes = new int[count];
        Arrays.setAll(sizes, i -> room(cuts[i + 1] - cuts[i], done));
        Arrays.setAll(rooms, i -> setAside(sizes[i]));
        IncrementalTriangulation[] parts = new IncrementalTriangulation[rooms.length];
        Arrays.setAll(parts, i -> start(sites, cuts[i], cuts[i + 1]));
        int[][] left = new int[parts.length][];
        boolean[] started = new boolean[parts.length];
        for (int i = 0; i < parts.length; i++) {
            started[i] = parts[i].mayStart();
        }
        workers.forEach(parts.length, i -> {
            parts[i].free.adopt(rooms[i].list());
            left[i] = started[i]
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
        return Arrays.stream(left).flatMapToInt(Arrays::stream).toArray();
    }

    /** The simplices that a part may use: some that were free, and then a run of new ones, which need not be listed until it starts. */
    private record ReservedSimplices(int[] reused, int firstNew, int newCount, int stride) {
        /** As a stack. */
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
