package org.chordale.internal.triangulation;

import static org.chordale.internal.triangulation.Triangulation.INFINITE;

import java.util.Arrays;
import org.chordale.internal.predicates.DelaunayPredicates;
import org.chordale.internal.support.BuildMonitor;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Workers;

/**
 * Builds the Delaunay or regular triangulation in any dimension, which is the lower hull of the lifted sites. This class holds the
 * method; {@link DelaunayTetrahedralization} and {@link GeneralDelaunayTriangulation} hold the two ways to test and to link simplices.
 *
 * <p>A simplex is named by its offset in {@link #links}. Its corners come first, in positive order. A facet is named
 * by the place of the corner opposite it, and {@link #half} places further stands the facet that it lies against.
 */
public abstract sealed class DelaunayTriangulation extends IncrementalTriangulation
        permits DelaunayTetrahedralization, GeneralDelaunayTriangulation {
    /** The bits of a mark. */
    static final int TESTED = 1;

    static final int IN_CAVITY = 2;

    DelaunayPredicates predicates;
    final int corners;

    /** The least power of two that is no less than the number of corners. */
    final int half;

    final int sizeBits;
    int[] links = {};

    /** For each simplex, what the site that is being inserted has found of it. Between insertions all are 0. */
    byte[] marks = {};

    private int end;

    private final BuildMonitor monitor;

    final IntList cavity = new IntList();

    /** The facets of the cavity's simplices that lie on its boundary. */
    final IntList boundary = new IntList();

    DelaunayTriangulation(DelaunayPredicates predicates, BuildMonitor monitor) {
        this.predicates = predicates;
        this.monitor = monitor;
        this.corners = predicates.rank() + 1;
        this.half = Integer.highestOneBit(2 * corners - 1);
        this.sizeBits = Integer.numberOfTrailingZeros(2 * half);
    }

    DelaunayTriangulation(DelaunayTriangulation whole, int firstOwned, int lastOwned) {
        super(firstOwned, lastOwned);
        this.predicates = whole.predicates.on(whole.predicates.points());
        this.monitor = whole.monitor;
        this.corners = whole.corners;
        this.half = whole.half;
        this.sizeBits = whole.sizeBits;
        this.links = whole.links;
        this.marks = whole.marks;
    }

    /**
     * For one or more points in a spatial order. With {@code covers}, each hidden point knows the simplex that it
     * lies in. Tests turn the tuning off.
     */
    public static Triangulation of(
            DelaunayPredicates predicates, boolean covers, boolean tuned, Workers workers, BuildMonitor monitor) {
        if (predicates.rank() == 0) {
            return Triangulation.withoutSimplices(predicates.points());
        }
        DelaunayTriangulation builder =
                tuned && predicates.rank() == 3 && predicates.points().dimension() == 3
                        ? new DelaunayTetrahedralization(predicates, monitor)
                        : new GeneralDelaunayTriangulation(predicates, monitor);
        builder.build(workers);
        Triangulation plain = new Triangulation(predicates.points(), builder.simplices(), predicates.hasMetTie());
        return covers ? plain.withCovers(point -> builder.numberOf(builder.locate(point))) : plain;
    }

    /** The orientation of a simplex once a site takes the place of the corner opposite a facet. That facet is finite. */
    abstract int orientation(int facet, int site);

    /** Whether a site would take the place of a simplex. */
    abstract boolean conflicts(int simplex, int site);

    /**
     * The same for the infinite simplex on a facet of the hull. A site on the facet's hyperplane is tested against the facet's own
     * circumsphere, which is where that of the simplex behind it meets the hyperplane.
     */
    final boolean conflictsAtInfinity(int facet, int site) {
        int side = orientation(facet, site);
        return side != 0 ? side > 0 : conflicts(simplexOf(links[facet + half]), site);
    }

    /**
     * Adds to the cavity all simplices that conflict with a site and hang together with it, and lists its boundary. Returns false where it meets a
     * foreign simplex. Either way, every simplex that it has marked is in the cavity or across a listed facet.
     */
    abstract boolean growCavity(int site);

    /** Adds a simplex from each facet of the boundary to the site, and returns one of them. */
    abstract int starCavity(int site);

    /** The bytes that a simplex takes besides its links and its mark. */
    abstract int extraBytes();

    /** Makes room for so many simplices. */
    abstract void reserve(int simplices);

    final void build(Workers workers) {
        int[] first = predicates.span().simplex().clone();
        Arrays.sort(first);
        begin(first);
        insertAll(new InsertionOrder(0, predicates.points().size(), first), 0, workers);
    }

    /** The simplices as they are now. */
    public final SimplexArray simplices() {
        for (int i = 0; i < free.size(); i++) {
            Arrays.fill(links, free.get(i), free.get(i) + corners, INFINITE);
        }
        return SimplexArray.byFacets(links, end, corners);
    }

    @Override
    final void report(int done) {
        monitor.report("inserting", done, predicates.points().size());
    }

    @Override
    final boolean insert(int site) {
        int start = locate(site);
        if (start < 0 || !conflicts(start, site)) {
            return start >= 0;
        }
        boolean possible = findCavity(start, site) && !(isPart && boundary.size() > free.size());
        for (int i = 0; i < boundary.size(); i++) {
            marks[links[boundary.get(i) + half] >> sizeBits] = 0;
        }
        if (possible) {
            recent = starCavity(site);
        }
        while (!cavity.isEmpty()) {
            int simplex = cavity.pop();
            marks[simplex >> sizeBits] = 0;
            if (possible) {
                free.add(simplex);
            }
        }
        return possible;
    }

    /** A little more for each site than those so far have made. */
    @Override
    final int room(int sites, int insertedSoFar) {
        return (int) Math.min(1 << 24, 1.02 * sites * ((end >> sizeBits) - free.size()) / insertedSoFar + 256);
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

    /** The first simplex, and an infinite one on each of its facets. */
    private void begin(int[] first) {
        int[][] simplices = new int[corners + 1][];
        simplices[corners] = predicates.orientation(first, 0, 0, first[0]) > 0 ? first : swapped(first, 0, 1);
        for (int corner = 0; corner < corners; corner++) {
            int[] outer = simplices[corners].clone();
            outer[corner] = INFINITE;
            // The infinite vertex lies on the other side of the facet, which one swap makes up for.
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
            if (links[recent + corner] == INFINITE) {
                simplex = simplexOf(links[recent + corner + half]);
            }
        }
        int entrance = -1;
        for (int facet = simplex; facet < simplex + corners; facet++) {
            if (facet != entrance && orientation(facet, site) < 0) {
                if (isPart && !ownsOneBut(simplex, facet)) {
                    return -1;
                }
                entrance = links[facet + half];
                simplex = simplexOf(entrance);
                if (links[entrance] == INFINITE) {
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
        boundary.clear();
        if (isForeign(start)) {
            return false;
        }
        cavity.add(start);
        marks[start >> sizeBits] = TESTED | IN_CAVITY;
        return growCavity(site);
    }

    final int simplexOf(int facet) {
        return facet & -(2 * half);
    }

    final void join(int facet, int twin) {
        links[facet + half] = twin;
        links[twin + half] = facet;
    }

    @Override
    final int stride() {
        return 2 * half;
    }

    @Override
    final int allocateNew(int count) {
        if ((end >> sizeBits) + count > marks.length) {
            grow((long) (end >> sizeBits) + count);
        }
        end += count << sizeBits;
        return end - (count << sizeBits);
    }

    private void grow(long needed) {
        // Uniform sites in space make 6.8 tetrahedra each.
        long usual = corners == 4 ? 71L * predicates.points().size() / 10 : 0;
        long count = Math.max(needed, Math.max(marks.length * 3L / 2, usual)) + 1024;
        // The old arrays live until they are copied. The points take up to 80 bytes each.
        monitor.reserve(
                (count + marks.length) * (8L * half + 1 + extraBytes())
                        + 80L * predicates.points().size(),
                count * Math.max(2 * half, extraBytes() / Double.BYTES));
        links = Arrays.copyOf(links, (int) count << sizeBits);
        marks = Arrays.copyOf(marks, (int) count);
        reserve((int) count);
    }

    final int numberOf(int simplex) {
        return simplex >> sizeBits;
    }
}
