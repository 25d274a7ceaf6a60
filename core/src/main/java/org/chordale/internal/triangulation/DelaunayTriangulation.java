package org.chordale.internal.triangulation;

import static org.chordale.internal.exact.DelaunayPredicates.SKY;

import java.util.Arrays;
import java.util.BitSet;
import org.chordale.internal.exact.DelaunayPredicates;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Meter;
import org.chordale.internal.support.Prefetcher;
import org.chordale.internal.support.Workers;

/**
 * The lower hull of lifted sites in any dimension, built as {@link PlanarTriangulation} builds it in the plane. This class holds
 * the method; {@link Tetrahedralization} and {@link GeneralTriangulation} hold the two ways to test and to link simplices.
 *
 * <p>A simplex is named by its offset in {@link #links}. Its corners come first, in positive order. A facet is named
 * by the place of the corner opposite it, and {@link #half} places further stands the facet that it lies against.
 */
public abstract sealed class DelaunayTriangulation extends IncrementalTriangulation
        permits Tetrahedralization, GeneralTriangulation {

    final DelaunayPredicates lift;
    final int corners;

    /** The least power of two that is no less than the number of corners. */
    final int half;

    final int sizeBits;
    int[] links = {};

    /** For each simplex, the last site that tested it: plus one if it lay beyond, and else complemented. */
    private int[] marks = {};

    private int end;

    private final Meter meter;

    private final IntList cavity = new IntList();

    /** The facets of the cavity's simplices that lie on its boundary. */
    final IntList rim = new IntList();

    DelaunayTriangulation(DelaunayPredicates lift, Meter meter) {
        this.lift = lift;
        this.meter = meter;
        this.corners = lift.rank() + 1;
        this.half = Integer.highestOneBit(2 * corners - 1);
        this.sizeBits = Integer.numberOfTrailingZeros(2 * half);
    }

    DelaunayTriangulation(DelaunayTriangulation whole, int firstOwned, int lastOwned) {
        super(firstOwned, lastOwned);
        this.lift = whole.lift.forAnotherThread();
        this.meter = whole.meter;
        this.corners = whole.corners;
        this.half = whole.half;
        this.sizeBits = whole.sizeBits;
        this.links = whole.links;
        this.marks = whole.marks;
    }

    /** For sites in a spatial order, which outnumber their rank of 1 or more. Tests turn the tuning off. */
    public static DelaunayTriangulation of(DelaunayPredicates lift, boolean tuned, Workers workers, Meter meter) {
        boolean solid = tuned && lift.rank() == 3 && lift.sites().dimension() == 3;
        return (solid ? new Tetrahedralization(lift, meter) : new GeneralTriangulation(lift, meter)).build(workers);
    }

    /** Whether a site is on the inner side of a facet of a simplex without the sky. */
    abstract boolean isWithin(int facet, int site);

    abstract boolean conflicts(int simplex, int site);

    /** Adds a simplex from each facet of the rim to the site, and returns one of them. */
    abstract int starCavity(int site);

    /** The bytes that a simplex takes besides its links and its mark. */
    abstract int extraBytes();

    /** Makes room for so many simplices. */
    abstract void reserve(int simplices);

    final DelaunayTriangulation build(Workers workers) {
        InsertionOrder order = new InsertionOrder(lift.sites().size(), SKY);
        begin(order.sites);
        insertAll(order, corners, workers);
        while (!free.isEmpty()) {
            int simplex = free.pop();
            Arrays.fill(links, simplex, simplex + corners, SKY);
        }
        return this;
    }

    @Override
    final void report(int done) {
        meter.report("inserting", done, lift.sites().size());
    }

    @Override
    final boolean insert(int site) {
        int start = locate(site);
        if (start < 0 || !conflicts(start, site)) {
            return start >= 0;
        }
        if (!findCavity(start, site) || (isPart && rim.size() > free.size())) {
            forgetCavity();
            return false;
        }
        recent = starCavity(site);
        while (!cavity.isEmpty()) {
            free.add(cavity.pop());
        }
        return true;
    }

    /** The site will come again, when these marks would mislead it. */
    private void forgetCavity() {
        while (!cavity.isEmpty()) {
            int simplex = cavity.pop();
            marks[simplex >> sizeBits] = 0;
            for (int facet = simplex; facet < simplex + corners; facet++) {
                marks[links[facet + half] >> sizeBits] = 0;
            }
        }
    }

    /** A little more for each site than those so far have made. */
    @Override
    final int room(int sites, int insertedSoFar) {
        return (int) Math.min(1 << 24, 1.02 * sites * (simplexCount() - free.size()) / insertedSoFar + 256);
    }

    @Override
    final boolean mayStart() {
        return !isForeign(recent);
    }

    private boolean ownsOneBut(int simplex, int facet) {
        for (int at = simplex; at < simplex + corners; at++) {
            if (at != facet && owns(links[at])) {
                return true;
            }
        }
        return false;
    }

    private boolean isForeign(int simplex) {
        for (int at = simplex; isPart && at < simplex + corners; at++) {
            if (!mayReplace(links[at])) {
                return true;
            }
        }
        return false;
    }

    /** The first simplex, and one to the sky over each of its facets. */
    private void begin(int[] order) {
        int[][] simplices = new int[corners + 1][];
        int[] first = Arrays.copyOf(order, corners);
        simplices[corners] = lift.isPositive(first, 0, 0, first[0]) ? first : swapped(first, 0, 1);
        for (int corner = 0; corner < corners; corner++) {
            int[] outer = simplices[corners].clone();
            outer[corner] = SKY;
            // The sky lies on the other side of the facet, which one swap makes up for.
            simplices[corner] = swapped(outer, 0, 1);
        }
        for (int[] simplex : simplices) {
            int place = allocate();
            System.arraycopy(simplex, 0, links, place, corners);
        }
        // Each lacks one of the corners + 1 points, and the facet opposite a point is shared with the one that lacks
        // it.
        for (int a = 0; a <= corners; a++) {
            for (int b = 0; b < a; b++) {
                join(
                        (a << sizeBits) + onlyIn(simplices[a], simplices[b]),
                        (b << sizeBits) + onlyIn(simplices[b], simplices[a]));
            }
            created(a << sizeBits);
        }
        recent = corners << sizeBits;
    }

    private static int[] swapped(int[] simplex, int a, int b) {
        int[] copy = simplex.clone();
        copy[a] = simplex[b];
        copy[b] = simplex[a];
        return copy;
    }

    private static int onlyIn(int[] simplex, int[] other) {
        int corner = 0;
        for (int i = 0; i < other.length; i++) {
            if (other[i] == simplex[corner]) {
                corner++;
                i = -1;
            }
        }
        return corner;
    }

    /** Called for each of the first simplices, once it has its corners. */
    void created(int simplex) {}

    @Override
    public final int locate(int site) {
        int simplex = recent;
        for (int corner = 0; corner < corners; corner++) {
            if (links[recent + corner] == SKY) {
                simplex = simplexOf(links[recent + corner + half]);
            }
        }
        int entrance = -1;
        for (int facet = simplex; facet < simplex + corners; facet++) {
            if (facet != entrance && !isWithin(facet, site)) {
                if (isPart && !ownsOneBut(simplex, facet)) {
                    return -1;
                }
                entrance = links[facet + half];
                simplex = simplexOf(entrance);
                if (links[entrance] == SKY) {
                    break;
                }
                facet = simplex - 1;
            }
        }
        recent = isForeign(simplex) ? recent : simplex;
        return simplex;
    }

    /** Returns false where it meets a foreign simplex. */
    private boolean findCavity(int start, int site) {
        if (isForeign(start)) {
            return false;
        }
        rim.clear();
        cavity.add(start);
        marks[start >> sizeBits] = site + 1;
        for (int i = 0; i < cavity.size(); i++) {
            for (int facet = cavity.get(i), last = facet + corners; facet < last; facet++) {
                int outside = simplexOf(links[facet + half]);
                int mark = marks[outside >> sizeBits];
                if (mark == site + 1) {
                    continue;
                }
                if (mark != ~site && conflicts(outside, site)) {
                    if (isForeign(outside)) {
                        return false;
                    }
                    marks[outside >> sizeBits] = site + 1;
                    cavity.add(outside);
                } else {
                    marks[outside >> sizeBits] = ~site;
                    rim.add(facet);
                }
            }
        }
        return true;
    }

    final int simplexOf(int facet) {
        return facet & -(2 * half);
    }

    final void join(int facet, int twin) {
        links[facet + half] = twin;
        links[twin + half] = facet;
    }

    @Override
    final int allocate() {
        if (!free.isEmpty()) {
            return free.pop();
        }
        if (end == links.length) {
            // Uniform sites in space make 6.8 tetrahedra each.
            long count = Math.max(
                            marks.length * 3L / 2,
                            corners == 4 ? 7L * lift.sites().size() : 0)
                    + 1024;
            // The old arrays live until they are copied, and what is read from the hull takes half as much again.
            meter.admit(
                    2 * count * (8L * half + 4 + extraBytes()),
                    count * Math.max(2 * half, extraBytes() / Double.BYTES));
            links = Arrays.copyOf(links, (int) count << sizeBits);
            marks = Arrays.copyOf(marks, (int) count);
            reserve((int) count);
        }
        end += 2 * half;
        return end - 2 * half;
    }

    /** The sites that are a corner of some simplex. */
    public final BitSet cornerSites() {
        BitSet sites = new BitSet();
        for (int simplex = 0; simplex < end; simplex += 2 * half) {
            for (int at = simplex; at < simplex + corners; at++) {
                if (links[at] != SKY) {
                    sites.set(links[at]);
                }
            }
        }
        return sites;
    }

    public final int simplexCount() {
        return end >> sizeBits;
    }

    /** The site at a corner of the simplex with the given number, or the sky, which an unused one has at them all. */
    public final int site(int number, int corner) {
        return links[(number << sizeBits) + corner];
    }

    /** The number of the simplex across from a corner. */
    public final int neighbor(int number, int corner) {
        return links[(number << sizeBits) + corner + half] >> sizeBits;
    }

    public final int siteAcross(int number, int corner) {
        return links[links[(number << sizeBits) + corner + half]];
    }

    /** Pulls the simplices with the listed numbers into the cache. */
    public final void prefetch(int[] numbers, int from, int to) {
        new Prefetcher(links).fetchEach(numbers, from, to, sizeBits);
    }

    public final int numberOf(int simplex) {
        return simplex >> sizeBits;
    }

    public final int cornerCount() {
        return corners;
    }
}
