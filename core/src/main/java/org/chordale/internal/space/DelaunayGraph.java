package org.chordale.internal.space;

import java.util.Arrays;
import java.util.BitSet;
import org.chordale.internal.periodic.PeriodLattice;
import org.chordale.internal.periodic.PeriodicTriangulation;
import org.chordale.internal.predicates.DelaunayPredicates;
import org.chordale.internal.predicates.PointSet;
import org.chordale.internal.sites.HilbertOrder;
import org.chordale.internal.sites.LatticeCell;
import org.chordale.internal.sites.Ranking;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.support.BuildMonitor;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Workers;
import org.chordale.internal.triangulation.DelaunayTriangulation;
import org.chordale.internal.triangulation.Triangulation;
import org.chordale.internal.triangulation.VertexStar;
import org.jspecify.annotations.Nullable;

/**
 * The Delaunay triangulation of a diagram's sites, read as edges between sites. It translates between <em>sites</em>,
 * which have cells, and the <em>points</em> of the {@link Triangulation}.
 *
 * <p>In open space they are the same. In a periodic box the points are images of the sites.
 * {@link PeriodicTriangulation} picks one <em>primary</em> image of each site, and adds others around those until the
 * star of every primary image is that of the infinite triangulation. A site's cell is read from that star, and each of
 * its edges leads to a site and a shift. A periodic line is triangulated as a strip of the plane, and the edges across
 * the strip are ignored.
 */
public final class DelaunayGraph {
    private static final int[] IDENTITY = {};

    final Triangulation triangulation;

    /** Not all of them need to be {@linkplain #isVisible visible}. */
    final StoredSites sites;

    final @Nullable PeriodLattice lattice;

    /** For each site its primary point, or -1; and for each point its site. Either is empty if it changes no number. */
    private final int[] pointOfSite;

    private final int[] siteOfPoint;

    private DelaunayGraph(
            Triangulation triangulation,
            StoredSites sites,
            @Nullable PeriodLattice lattice,
            int[] pointOfSite,
            int[] siteOfPoint) {
        this.triangulation = triangulation;
        this.sites = sites;
        this.lattice = lattice;
        this.pointOfSite = pointOfSite;
        this.siteOfPoint = siteOfPoint;
    }

    /**
     * Triangulates sites that are in a spatial order, except for some rows. With {@code covers}, each hidden site
     * records the simplex that it lies in, as orders above 1 need.
     */
    static DelaunayGraph open(
            StoredSites sites,
            BitSet rowsLeftOut,
            Ranking ranking,
            boolean covers,
            boolean tuned,
            Workers workers,
            BuildMonitor monitor) {
        boolean keepsAll = rowsLeftOut.isEmpty();
        int[] kept = keepsAll ? IDENTITY : IntArrays.where(sites.size(), site -> !rowsLeftOut.get(sites.row(site)));
        int[] pointOfSite =
                keepsAll ? IDENTITY : IntArrays.of(sites.size(), site -> Math.max(-1, Arrays.binarySearch(kept, site)));
        PointSet points = PointSet.of(keepsAll ? sites : sites.select(kept));
        Triangulation triangulation = points.size() == 0
                ? Triangulation.withoutSimplices(points)
                : DelaunayTriangulation.of(DelaunayPredicates.of(points, ranking), covers, tuned, workers, monitor);
        return new DelaunayGraph(triangulation, sites, null, pointOfSite, kept);
    }

    /**
     * Triangulates one or more sites, which are in input order, and their images. At order 1 a site has the number of
     * its primary image, so that its cell is read without a translation. At higher orders, and on a line, the sites are
     * numbered in a spatial order of their own.
     */
    static DelaunayGraph periodic(
            StoredSites given, BitSet rowsLeftOut, LatticeCell box, int order, Workers workers, BuildMonitor monitor) {
        PeriodLattice.requireNear(given.coordinates(), box);
        boolean line = given.dimension() == 1;
        LatticeCell planarBox = line ? box.asSquare() : box;
        StoredSites placed = line ? given.onFirstAxis() : given;
        PeriodLattice lattice = new PeriodLattice(planarBox, placed, order);
        PeriodicTriangulation.CompletedImages result =
                PeriodicTriangulation.of(lattice, planarBox, placed, rowsLeftOut, order > 1, workers, monitor);
        Triangulation triangulation = result.triangulation();
        StoredSites images = triangulation.points().sites();
        BitSet primary = result.primary();
        boolean byPoint = order == 1 && !line;
        StoredSites sites = byPoint
                ? images
                : given.select(HilbertOrder.of(given.dimension(), PeriodLattice.wrap(given.coordinates(), box)));
        int[] siteOfRow = new int[given.size()];
        for (int site = 0; site < sites.size(); site++) {
            if (!byPoint || primary.get(site)) {
                siteOfRow[sites.row(site)] = site;
            }
        }
        int[] siteOfPoint = new int[triangulation.points().size()];
        int[] pointOfSite = IntArrays.filled(byPoint ? 0 : sites.size(), -1);
        for (int point = 0; point < siteOfPoint.length; point++) {
            siteOfPoint[point] = byPoint && primary.get(point) ? point : siteOfRow[images.row(point)];
            if (!byPoint && primary.get(point)) {
                pointOfSite[siteOfPoint[point]] = point;
            }
        }
        return new DelaunayGraph(triangulation, sites, lattice, pointOfSite, siteOfPoint);
    }

    /** The number of ints in a member: its site, and in a periodic box its shift. */
    int stride() {
        return lattice == null ? 1 : 1 + sites.dimension();
    }

    /** The box whose edges the shifts count. */
    @Nullable
    LatticeCell periods(@Nullable LatticeCell box) {
        return lattice == null || sites.dimension() == 1 ? box : lattice.periods();
    }

    /** The site's primary image, or -1 if it has none. */
    int pointOf(int site) {
        if (pointOfSite.length > 0) {
            return pointOfSite[site];
        }
        return lattice == null || (site < siteOfPoint.length && siteOfPoint[site] == site) ? site : -1;
    }

    int siteOf(int point) {
        return siteOfPoint.length == 0 ? point : siteOfPoint[point];
    }

    /** Whether the site is a vertex of the triangulation, rather than hidden. With ties, its cell may still be flat. */
    public boolean isVisible(int site) {
        return pointOf(site) >= 0 && triangulation.isVertex(pointOf(site));
    }

    /** Whether the cells are the duals of the stars, with a vertex for each simplex. */
    boolean spansSpace() {
        return triangulation.rank() == sites.dimension();
    }

    /** Loads a visible site's star, and appends its finite neighbors as members, in the star's order. */
    void addNeighbors(int site, VertexStar star, IntList members) {
        int point = pointOf(site);
        star.load(point);
        for (int i = 0; i < star.neighborCount(); i++) {
            if (star.neighbor(i) != Triangulation.INFINITE) {
                addMember(star.neighbor(i), point, members);
            }
        }
    }

    /** Appends a point as a member, with its shift relative to that of the point {@code from}. */
    void addMember(int point, int from, IntList members) {
        if (lattice == null) {
            members.add(siteOf(point));
            return;
        }
        int[] shifts = triangulation.points().shifts();
        int dimension = triangulation.points().dimension();
        int second = shifts[dimension * point + 1] - shifts[dimension * from + 1];
        if (sites.dimension() > 1 || second == 0) {
            // Writes the site and three shifts without a loop, and then drops the shifts beyond the dimension.
            int at = members.extend(4);
            int[] array = members.array();
            array[at] = siteOfPoint[point];
            array[at + 1] = shifts[dimension * point] - shifts[dimension * from];
            array[at + 2] = second;
            array[at + 3] = shifts[dimension * point + dimension - 1] - shifts[dimension * from + dimension - 1];
            members.truncate(at + 1 + sites.dimension());
        }
    }

    /** In 3D, the shift of a point relative to that of the point {@code from}. It is empty in open space. */
    int[] shiftBetween(int from, int point) {
        int[] shifts = triangulation.points().shifts();
        int[] shift = new int[stride() - 1];
        for (int edge = 0; edge < shift.length; edge++) {
            shift[edge] = shifts[3 * point + edge] - shifts[3 * from + edge];
        }
        return shift;
    }

    /** A site's image that is close to a point, or in open space the site. */
    int[] memberNear(int site, double[] point) {
        int[] member = new int[stride()];
        member[0] = site;
        if (lattice != null) {
            int dimension = triangulation.points().dimension();
            double[] position = Arrays.copyOf(sites.point(site), dimension);
            System.arraycopy(
                    lattice.shiftTowards(position, Arrays.copyOf(point, dimension)), 0, member, 1, point.length);
        }
        return member;
    }
}
