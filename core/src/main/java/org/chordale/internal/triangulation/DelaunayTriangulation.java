package org.chordale.internal.triangulation;

import static org.chordale.internal.triangulation.Triangulation.INFINITE;

import java.util.Arrays;
import org.chordale.internal.predicates.DelaunayPredicates;
import org.chordale.internal.support.BuildMonitor;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Workers;

/**
 * Builds the Delaunay or regular triangulation in any dimension, which is the lower convex hull of the lifted sites.
 * This class locates and inserts sites; {@link DelaunayTetrahedralization} and {@link GeneralDelaunayTriangulation}
 * find the cavity and link the new simplices.
 *
 * <p>A simplex is named by its offset in {@link #links}. Its corners come first, positively oriented. A facet is named
 * by the index of the corner opposite it, and {@link #twinOffset} entries further stands its <em>twin</em>: the same
 * facet in the neighboring simplex.
 */
public abstract sealed class DelaunayTriangulation extends IncrementalTriangulation
        permits DelaunayTetrahedralization, GeneralDelaunayTriangulation {
    /** The bits of a simplex's entry in {@link #marks}. */
    static final int TESTED = 1;

    static final int IN_CAVITY = 2;

    DelaunayPredicates predicates;
    final int corners;

    final int twinOffset;

    /** A simplex takes two to this power ints. */
    final int sizeBits;

    final RidgeTable ridges;
    int[] links = {};

    /** For each simplex, whether the current insertion has tested it and put it in the cavity. Otherwise all are 0. */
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
        this.twinOffset = SimplexArray.twinOffset(corners);
        this.sizeBits = Integer.numberOfTrailingZeros(2 * twinOffset);
        this.ridges = new RidgeTable(corners);
    }

    DelaunayTriangulation(DelaunayTriangulation whole, int firstOwned, int lastOwned) {
        super(firstOwned, lastOwned);
        this.predicates = whole.predicates.on(whole.predicates.points());
        this.monitor = whole.monitor;
        this.corners = whole.corners;
        this.twinOffset = whole.twinOffset;
        this.sizeBits = whole.sizeBits;
        this.ridges = new RidgeTable(corners);
        this.links = whole.links;
        this.marks = whole.marks;
    }

    /**
     * Triangulates one or more points, which are in a spatial order.
     *
     * @param covers whether to find the {@link Triangulation#cover} of each hidden point
     * @param tuned whether to use the special code for 3D; only tests turn it off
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
        return new Triangulation(
                predicates.points(),
                builder.simplices(),
                predicates.hasMetTie(),
                covers ? builder::simplexCovering : null);
    }

    /** The orientation test of a finite facet and a site: negative if the site is beyond it, seen from its simplex. */
    abstract int orientation(int facet, int site);

    /** The in-sphere test: whether inserting a site would destroy a simplex. */
    abstract boolean conflicts(int simplex, int site);

    /**
     * The conflict test for the simplex between a facet of the convex hull and the infinite vertex. A site on the
     * facet's hyperplane is tested against the facet's own circumsphere, which is where that of the finite simplex
     * behind it meets the hyperplane.
     */
    final boolean conflictsAtInfinity(int facet, int site) {
        int side = orientation(facet, site);
        return side != 0 ? side > 0 : conflicts(simplexOf(links[facet + twinOffset]), site);
    }

    /**
     * Grows the cavity from its first simplex to all that conflict with a site, and lists its boundary. Returns false
     * if it meets a foreign simplex. Either way, every marked simplex is in the cavity or across a listed facet.
     */
    abstract boolean growCavity(int site);

    /** Fills the cavity with a simplex from each boundary facet to the site, and returns one of them. */
    abstract int starCavity(int site);

    /** The bytes that a simplex takes besides its links and its mark. */
    int extraBytes() {
        return 0;
    }

    /** Makes room for the subclass's own data of so many simplices. */
    void reserve(int simplices) {}

    final void build(Workers workers) {
        int[] first = predicates.span().simplex().clone();
        Arrays.sort(first);
        begin(first.clone());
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
            marks[links[boundary.get(i) + twinOffset] >> sizeBits] = 0;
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

    /** A little more for each site than the sites so far have needed. */
    @Override
    final int simplicesToReserve(int sites, int insertedSoFar) {
        return (int) Math.min(1 << 24, 1.02 * sites * ((end >> sizeBits) - free.size()) / insertedSoFar + 256);
    }

    @Override
    final boolean mayStart() {
        return !isForeign(recent);
    }

    private boolean ownsCornerOf(int simplex, int facet) {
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

    /** Makes the first simplex, and joins each of its facets to the infinite vertex. */
    private void begin(int[] first) {
        if (predicates.orientation(first, 0, 0, first[0]) < 0) {
            swap(first, 0, 1);
        }
        for (int i = 0; i <= corners; i++) {
            recent = allocate();
            System.arraycopy(first, 0, links, recent, corners);
        }
        IntList bases = new IntList();
        for (int corner = 0; corner < corners; corner++) {
            int simplex = corner << sizeBits;
            links[simplex + corner] = INFINITE;
            // The infinite vertex is on the other side of the facet, so one swap restores the orientation.
            swap(links, simplex, simplex + 1);
            bases.add(simplex + (corner < 2 ? corner ^ 1 : corner));
            join(bases.get(corner), recent + corner);
        }
        ridges.link(links, bases);
        for (int i = 0; i <= corners; i++) {
            created(i << sizeBits);
        }
    }

    static void swap(int[] array, int a, int b) {
        int value = array[a];
        array[a] = array[b];
        array[b] = value;
    }

    /** Called for each of the first simplices, once it has its corners. */
    void created(int simplex) {}

    @Override
    public final int locate(int site) {
        int simplex = recent;
        for (int corner = 0; corner < corners; corner++) {
            if (links[recent + corner] == INFINITE) {
                simplex = simplexOf(links[recent + corner + twinOffset]);
            }
        }
        int entrance = -1;
        for (int facet = simplex; facet < simplex + corners; facet++) {
            if (facet != entrance && orientation(facet, site) < 0) {
                if (isPart && !ownsCornerOf(simplex, facet)) {
                    return -1;
                }
                entrance = links[facet + twinOffset];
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

    /** Finds a site's cavity from one simplex in conflict. Returns false if it meets a foreign simplex. */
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
        return facet & -(2 * twinOffset);
    }

    final void join(int facet, int twin) {
        links[facet + twinOffset] = twin;
        links[twin + twinOffset] = facet;
    }

    @Override
    final int stride() {
        return 2 * twinOffset;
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
                (count + marks.length) * (8L * twinOffset + 1 + extraBytes())
                        + 80L * predicates.points().size(),
                count * Math.max(2 * twinOffset, extraBytes() / Double.BYTES));
        links = Arrays.copyOf(links, (int) count << sizeBits);
        marks = Arrays.copyOf(marks, (int) count);
        reserve((int) count);
    }

    /** The number of a simplex that contains a hidden point. */
    public final int simplexCovering(int point) {
        return numberOf(locate(point));
    }

    final int numberOf(int simplex) {
        return simplex >> sizeBits;
    }
}
