package org.chordale.internal.space;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.chordale.internal.model.CellPart;
import org.chordale.internal.model.CellShape;
import org.chordale.internal.model.Clipping;
import org.chordale.internal.model.ConicArc;
import org.chordale.internal.model.DiagramModel;
import org.chordale.internal.model.FaceSink;
import org.chordale.internal.model.FacetLabel;
import org.chordale.internal.model.PolytopePart;
import org.chordale.internal.model.SharedVertex;
import org.chordale.internal.periodic.PeriodLattice;
import org.chordale.internal.polytope.LocalFrame;
import org.chordale.internal.sites.HilbertOrder;
import org.chordale.internal.sites.LatticeCell;
import org.chordale.internal.sites.OrderRequest;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.sites.Wall;
import org.chordale.internal.support.BuildMonitor;
import org.chordale.internal.support.Lazy;
import org.chordale.internal.support.Workers;
import org.jspecify.annotations.Nullable;

/**
 * A diagram in any dimension, or in a periodic or tilted box. It stores which cells there are and the Delaunay
 * triangulation of their sites, and makes a cell's shape whenever that is asked for.
 *
 * <p>{@link #of} has a {@link CellSource} triangulate the sites, in a periodic box together with their images. At order
 * 1 that is all, since a {@link FirstOrderDiagram} reads each cell from the star of its site. A
 * {@link HigherOrderDiagram} also searches for its cells. A tile is made in {@link #partOf(int, ClipDomain)}.
 *
 * <p>A cell has an <em>index</em>, which users see and which at order 1 is its site's row in the input, and a
 * {@linkplain CellNames name}, which lists its stored sites.
 */
public abstract sealed class SpaceDiagram implements DiagramModel permits FirstOrderDiagram, HigherOrderDiagram {

    static final int[] NO_CELL = {};

    final CellSource source;
    final Workers workers;
    private final StoredSites given;
    private final Lazy<long[]> faceCounts = new Lazy<>(this::countFaces);

    SpaceDiagram(CellSource source, StoredSites given, Workers workers) {
        this.source = source;
        this.workers = workers;
        this.given = given;
    }

    /**
     * Builds the diagram of sites that are in input order.
     *
     * @param periods the periodic box, or null in open space
     * @param tuned whether the fast paths for the plane and 3D may be used
     */
    public static SpaceDiagram of(
            OrderRequest request,
            StoredSites given,
            @Nullable LatticeCell periods,
            boolean tuned,
            Workers workers,
            BuildMonitor monitor) {
        monitor.reserve(200L * given.size(), given.coordinates().length);
        CellSource source;
        if (periods != null && given.size() > 0) {
            source = CellSource.periodic(request, given, periods, tuned, workers, monitor);
        } else if (request.order() < given.size()) {
            source = CellSource.open(
                    request, HilbertOrder.sort(given, workers), LocalFrame::new, tuned, workers, monitor);
        } else {
            // All sites together have the cell that one site has alone.
            int count = Math.min(1, given.size());
            OrderRequest alone = OrderRequest.of(count, 1, request.ranking(), false);
            source = CellSource.open(alone, given.select(new int[count]), LocalFrame::new, tuned, workers, monitor);
        }
        return source.request.order() == 1
                ? new FirstOrderDiagram(source, given, request.order(), tuned, workers)
                : new HigherOrderDiagram(source, given, workers, monitor);
    }

    /** A cell's name, or {@link #NO_CELL} for a site that is known to have no cell. */
    abstract int[] nameOf(int index);

    /** The index of the cell that has a name, or -1. */
    abstract int indexOf(int[] name);

    /** The stored site of a row, or -1. */
    abstract int siteOf(int row);

    /** The index of the cell across a bisector of the one that a maker has just made. */
    abstract int across(CellMaker maker, int[] name, FacetLabel label);

    /** The members of a cell's neighbors where those are stored, which spares the search for candidates. */
    int[] knownCandidates(int index) {
        return CellMaker.UNKNOWN;
    }

    /** The number of faces of each dimension. In a periodic box, a face and its images are one. */
    long[] countFaces() {
        return SpaceFaces.count(this);
    }

    @Override
    public final long faceCount(int dimension) {
        return faceCounts.get()[dimension];
    }

    @Override
    public final void describeFaces(int cell, FaceSink sink) {
        SpaceFaces.describe(this, cell, sink);
    }

    @Override
    public final boolean takesTiltedBox() {
        return true;
    }

    @Override
    public final List<ConicArc> arcsOf(int cell) {
        throw new UnsupportedOperationException("only cells of the open plane have arcs");
    }

    @Override
    public final CellPart partOf(int cell) {
        return partOf(cell, source.domain);
    }

    @Override
    public final Clipping clip(LatticeCell box, double[] bounds, double tolerance) {
        return new Clipping() {
            @Override
            public boolean hasMeasure(int cell) {
                return source.domain.box() != null || hasVolume(cell, new ClipDomain(box, List.of()));
            }

            @Override
            public CellPart partOf(int cell, List<Wall> walls) {
                return SpaceDiagram.this.partOf(cell, new ClipDomain(box, walls));
            }
        };
    }

    final boolean hasVolume(int index, ClipDomain domain) {
        int[] name = nameOf(index);
        return name.length > 0 && source.with(maker -> maker.facetLabels(name, knownCandidates(index), domain) != null);
    }

    @Override
    public final List<double[]> verticesOf(int index) {
        return verticesOf(index, source.domain);
    }

    /** The vertices of a cell's part in a domain, each coordinate correctly rounded. */
    final List<double[]> verticesOf(int index, ClipDomain domain) {
        int[] name = nameOf(index);
        return name.length == 0
                ? List.of()
                : source.with(maker -> maker.roundedVertices(name, knownCandidates(index), domain));
    }

    /** Has a {@link CellMaker} make and measure a cell's part in a domain, which must be bounded. */
    CellPart partOf(int index, ClipDomain domain) {
        int[] name = nameOf(index);
        return name.length == 0
                ? PolytopePart.EMPTY
                : source.with(maker -> {
                    CellShape shape = maker.shape(name, knownCandidates(index), domain);
                    int[] across = new int[shape.facets().size()];
                    for (int i = 0; i < across.length; i++) {
                        FacetLabel label = shape.facets().get(i).label();
                        across[i] = label.isBisector() ? across(maker, name, label) : -1;
                    }
                    int[][] shifts = shiftsAcross(maker, name, shape);
                    return new PolytopePart(
                            shape,
                            across,
                            () -> verticesOf(index, domain),
                            facet -> facet < shifts.length ? shifts[facet].clone() : new int[0]);
                });
    }

    /** A cell lies around the first member of its name, so that member's shift is the cell's. Open space has none. */
    private static int[][] shiftsAcross(CellMaker maker, int[] name, CellShape shape) {
        int[][] shifts = new int[maker.frame.stride > 1 ? shape.facets().size() : 0][];
        for (int i = 0; i < shifts.length; i++) {
            FacetLabel label = shape.facets().get(i).label();
            shifts[i] = label.isBisector()
                    ? Arrays.copyOfRange(maker.membersAcross(name, label), 1, maker.frame.stride)
                    : new int[0];
        }
        return shifts;
    }

    @Override
    public final Optional<List<SharedVertex>> verticesInside(LatticeCell box, BuildMonitor monitor) {
        return Optional.of(SpaceVertices.of(this, new ClipDomain(box, List.of()), monitor));
    }

    /**
     * The lower rows win a tie if they have a cell together. Returns -1 if the point's cell lies wholly beyond the
     * walls of a periodic box.
     */
    @Override
    public final int locate(double[] point) {
        int index = cellAt(point, true);
        return index >= 0 && !isEmpty(index) ? index : cellAt(point, false);
    }

    private int cellAt(double[] point, boolean byRow) {
        LatticeCell box = source.domain.box();
        PeriodLattice lattice = source.graph == null ? null : source.graph.lattice;
        if (box != null) {
            PeriodLattice.requireNear(point, box);
        }
        if (box == null || lattice == null || box.isPeriodicEverywhere() || lattice.isNearBox(point)) {
            return indexOf(source.firstAt(point, byRow));
        }
        int[] name = BeyondWalls.firstAt(given, box, lattice, point, source.order, byRow);
        int stride = point.length + 1;
        for (int at = 0; at < name.length; at += stride) {
            if (source.order == 1 && siteOf(name[at]) < 0) {
                return name[at];
            }
            name[at] = siteOf(name[at]);
        }
        return indexOf(CellNames.canonical(name, stride));
    }
}
