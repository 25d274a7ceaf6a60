package org.chordale.internal.space;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.chordale.internal.periodic.PeriodLattice;
import org.chordale.internal.periodic.PeriodicTriangulation;
import org.chordale.internal.predicates.DelaunayPredicates;
import org.chordale.internal.predicates.PointSet;
import org.chordale.internal.sites.HilbertOrder;
import org.chordale.internal.sites.LatticeCell;
import org.chordale.internal.sites.Ranking;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.support.BuildMonitor;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Workers;
import org.chordale.internal.triangulation.DelaunayTriangulation;
import org.chordale.internal.triangulation.Triangulation;
import org.chordale.internal.triangulation.VertexStar;
import org.jspecify.annotations.Nullable;

/**
 * A triangulation, read as edges between sites. In open space its points are the sites. In a periodic box they are images, and an edge leads to a
 * site and a shift. A periodic line is triangulated as a strip of the plane, whose edges across the strip are left out.
 */
public final class DelaunayGraph {
    private static final int[] IDENTITY = {};

    final Triangulation triangulation;

    /** Not all of them need to be {@linkplain #isVisible visible}. */
    final StoredSites sites;

    final @Nullable PeriodLattice lattice;

    /** For each site its primary image, or -1; and for each point its site. */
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

    /** For sites in a spatial order, of which some may be left out. Above order 1, the hidden ones have to know their {@code covers}. */
    static DelaunayGraph open(
            StoredSites sites,
            BitSet rowsLeftOut,
            Ranking ranking,
            boolean covers,
            boolean tuned,
            Workers workers,
            BuildMonitor monitor) {
        if (rowsLeftOut.isEmpty()) {
            return new DelaunayGraph(
                    triangulate(sites, ranking, covers, tuned, workers, monitor), sites, null, IDENTITY, IDENTITY);
        }
        int[] kept = IntStream.range(0, sites.size())
                .filter(site -> !rowsLeftOut.get(sites.row(site)))
                .toArray();
        int[] pointOfSite = new int[sites.size()];
        Arrays.setAll(pointOfSite, site -> Math.max(-1, Arrays.binarySearch(kept, site)));
        return new DelaunayGraph(
                triangulate(sites.select(kept), ranking, covers, tuned, workers, monitor),
                sites,
                null,
                pointOfSite,
                kept);
    }

    private static Triangulation triangulate(
            StoredSites sites, Ranking ranking, boolean covers, boolean tuned, Workers workers, BuildMonitor monitor) {
        PointSet points = PointSet.of(sites);
        return sites.size() == 0
                ? Triangulation.withoutSimplices(points)
                : DelaunayTriangulation.of(DelaunayPredicates.of(points, ranking), covers, tuned, workers, monitor);
    }

    /** For one or more sites in input order. At order 1 the sites are numbered as their primary images are, and else in a spatial order of their own. */
    static DelaunayGraph periodic(
            StoredSites given, BitSet rowsLeftOut, LatticeCell box, int order, Workers workers, BuildMonitor monitor) {
        PeriodLattice.requireNear(given.coordinates(), box);
        boolean line = given.dimension() == 1;
        LatticeCell frame = line ? box.asSquare() : box;
        StoredSites placed = line ? given.onFirstAxis() : given;
        PeriodLattice lattice = new PeriodLattice(frame, placed, order);
        PeriodicTriangulation.CompletedImages result =
                PeriodicTriangulation.of(lattice, frame, placed, rowsLeftOut, order > 1, workers, monitor);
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
        int[] pointOfSite = new int[byPoint ? 0 : sites.size()];
        Arrays.fill(pointOfSite, -1);
        for (int point = 0; point < siteOfPoint.length; point++) {
            siteOfPoint[point] = byPoint && primary.get(point) ? point : siteOfRow[images.row(point)];
            if (!byPoint && primary.get(point)) {
                pointOfSite[siteOfPoint[point]] = point;
            }
        }
        return new DelaunayGraph(triangulation, sites, lattice, pointOfSite, siteOfPoint);
    }

    /** The ints of a member: its site, and in a periodic box its shift. */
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

    /** Whether the site is a vertex of the triangulation. Where that is tied, its cell may yet be flat. */
    public boolean isVisible(int site) {
        return pointOf(site) >= 0 && triangulation.isVertex(pointOf(site));
    }

    /** Whether the cells are the duals of the stars, with a vertex for each simplex. */
    boolean spansSpace() {
        return triangulation.rank() == sites.dimension();
    }

    /** Loads a visible site's star, and lists its finite neighbors in turn, as members. */
    void addNeighbors(int site, VertexStar star, IntList members) {
        int point = pointOf(site);
        star.load(point);
        for (int i = 0; i < star.neighborCount(); i++) {
            if (star.neighbor(i) != Triangulation.INFINITE) {
                addMember(star.neighbor(i), point, members);
            }
        }
    }

    /** Lists a point as a member, with the shift that it has if another point's site stays where it was given. */
    void addMember(int point, int from, IntList members) {
        if (lattice == null) {
            members.add(siteOf(point));
            return;
        }
        int[] shifts = triangulation.points().shifts();
        int dimension = triangulation.points().dimension();
        int second = shifts[dimension * point + 1] - shifts[dimension * from + 1];
        if (sites.dimension() > 1 || second == 0) {
            // All four are written, and those of missing edges are dropped again.
            int at = members.extend(4);
            int[] array = members.array();
            array[at] = siteOfPoint[point];
            array[at + 1] = shifts[dimension * point] - shifts[dimension * from];
            array[at + 2] = second;
            array[at + 3] = shifts[dimension * point + dimension - 1] - shifts[dimension * from + dimension - 1];
            members.truncate(at + 1 + sites.dimension());
        }
    }

    /** A site's image that is close to a point, or in open space the site. */
    int[] memberNear(int site, double[] point) {
        int[] member = new int[stride()];
        member[0] = site;
        if (lattice != null) {
            int dimension = triangulation.points().dimension();
            double[] place = Arrays.copyOf(
                    Arrays.copyOfRange(sites.coordinates(), point.length * site, point.length * (site + 1)), dimension);
            System.arraycopy(lattice.shiftTowards(place, Arrays.copyOf(point, dimension)), 0, member, 1, point.length);
        }
        return member;
    }
}
