package org.chordale.internal.space;

import java.util.List;
import org.chordale.internal.model.CellPart;
import org.chordale.internal.model.CellShape;
import org.chordale.internal.model.Clipping;
import org.chordale.internal.model.ConicArc;
import org.chordale.internal.model.DiagramModel;
import org.chordale.internal.model.FaceSink;
import org.chordale.internal.model.FacetLabel;
import org.chordale.internal.model.PolytopePart;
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
 * A diagram in any dimension, or in a periodic box. It stores which cells there are and the triangulation of their sites, and makes a
 * cell's shape whenever that is asked for. Cells go by their index, which at order 1 is their site's row.
 */
public abstract sealed class SpaceDiagram implements DiagramModel permits FirstOrderDiagram, HigherOrderDiagram {

    static final int[] NO_CELL = {};

    final CellSource engine;
    final Workers workers;
    private final StoredSites given;
    private final Lazy<long[]> faceCounts = new Lazy<>(this::countFaces);

    SpaceDiagram(CellSource engine, StoredSites given, Workers workers) {
        this.engine = engine;
        this.workers = workers;
        this.given = given;
    }

    /** For sites in input order. Unless {@code tuned}, the general code serves the plane and 3D too. */
    public static SpaceDiagram of(
            OrderRequest request,
            StoredSites given,
            @Nullable LatticeCell periods,
            boolean tuned,
            Workers workers,
            BuildMonitor monitor) {
        monitor.reserve(200L * given.size(), given.coordinates().length);
        CellSource engine;
        if (periods != null && given.size() > 0) {
            engine = CellSource.periodic(request, given, periods, tuned, workers, monitor);
        } else if (request.order() < given.size()) {
            engine = CellSource.open(
                    request, HilbertOrder.sort(given, workers), LocalFrame::new, tuned, workers, monitor);
        } else {
            // All sites together have the cell that one site has alone.
            int count = Math.min(1, given.size());
            OrderRequest alone = OrderRequest.of(count, 1, request.ranking(), false);
            engine = CellSource.open(alone, given.select(new int[count]), LocalFrame::new, tuned, workers, monitor);
        }
        return engine.request.order() == 1
                ? new FirstOrderDiagram(engine, given, request.order(), tuned, workers)
                : new HigherOrderDiagram(engine, given, workers, monitor);
    }

    /** Empty for a site that is known to have no cell. */
    abstract int[] nameOf(int index);

    /** The cell that has a name, or -1. */
    abstract int indexOf(int[] name);

    /** The stored site of a row, or -1. */
    abstract int siteOf(int row);

    /** The cell across a bisector of the one that a maker has just made. */
    abstract int across(CellMaker maker, int[] name, FacetLabel border);

    /** The members of a cell's neighbors where those are stored, which spares the search for rivals. */
    int[] knownCandidates(int index) {
        return CellMaker.UNKNOWN;
    }

    /** The number of faces of each dimension. In a periodic box, a face and its images are one. */
    long[] countFaces() {
        return SpaceFaces.count(this, workers);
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
        return partOf(cell, engine.domain);
    }

    @Override
    public final Clipping clip(LatticeCell box, double[] bounds, double tolerance) {
        return new Clipping() {
            @Override
            public boolean hasMeasure(int cell) {
                return engine.domain.box() != null || hasVolume(cell, new ClipDomain(box, List.of()));
            }

            @Override
            public CellPart partOf(int cell, List<Wall> walls) {
                return SpaceDiagram.this.partOf(cell, new ClipDomain(box, walls));
            }
        };
    }

    final boolean hasVolume(int index, ClipDomain domain) {
        int[] name = nameOf(index);
        return name.length > 0 && engine.with(maker -> maker.facetLabels(name, knownCandidates(index), domain) != null);
    }

    @Override
    public final List<double[]> verticesOf(int index) {
        return verticesOf(index, engine.domain);
    }

    /** Each coordinate is correctly rounded. */
    final List<double[]> verticesOf(int index, ClipDomain domain) {
        int[] name = nameOf(index);
        return name.length == 0
                ? List.of()
                : engine.with(maker -> maker.roundedVertices(name, knownCandidates(index), domain));
    }

    /** For a cell that is bounded in the domain. */
    CellPart partOf(int index, ClipDomain domain) {
        int[] name = nameOf(index);
        return name.length == 0
                ? PolytopePart.EMPTY
                : engine.with(maker -> {
                    CellShape shape = maker.shape(name, knownCandidates(index), domain);
                    int[] across = new int[shape.facets().size()];
                    for (int i = 0; i < across.length; i++) {
                        FacetLabel border = shape.facets().get(i).label();
                        across[i] = border.isBisector() ? across(maker, name, border) : -1;
                    }
                    return new PolytopePart(shape, across, () -> verticesOf(index, domain));
                });
    }

    /** The lower rows win a tie if they have a cell together. Returns -1 beyond the walls of a periodic box. */
    @Override
    public final int locate(double[] point) {
        int index = cellAt(point, true);
        return index >= 0 && !isEmpty(index) ? index : cellAt(point, false);
    }

    private int cellAt(double[] point, boolean byRow) {
        LatticeCell box = engine.domain.box();
        PeriodLattice lattice = engine.graph == null ? null : engine.graph.lattice;
        if (box != null) {
            PeriodLattice.requireNear(point, box);
        }
        if (box == null || lattice == null || box.isPeriodicEverywhere() || lattice.isNearBox(point)) {
            return indexOf(engine.firstAt(point, byRow));
        }
        int[] name = BeyondWalls.firstAt(given, box, lattice, point, engine.order, byRow);
        int stride = point.length + 1;
        for (int at = 0; at < name.length; at += stride) {
            if (engine.order == 1 && siteOf(name[at]) < 0) {
                return name[at];
            }
            name[at] = siteOf(name[at]);
        }
        return indexOf(CellNames.canonical(name, stride));
    }
}
