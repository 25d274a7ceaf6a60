package org.chordale.internal.space;

import java.util.List;
import java.util.Optional;
import org.chordale.internal.cells.Request;
import org.chordale.internal.exact.Frame;
import org.chordale.internal.exact.StoredSites;
import org.chordale.internal.polytope.Border;
import org.chordale.internal.polytope.Shape;
import org.chordale.internal.support.Meter;
import org.chordale.internal.support.Workers;
import org.chordale.internal.triangulation.HilbertOrder;
import org.chordale.internal.triangulation.MosaicPieces;
import org.chordale.internal.triangulation.PeriodLattice;
import org.jspecify.annotations.Nullable;

/**
 * A diagram in any dimension, or in a periodic box. It stores which cells there are and the triangulation of their sites, and makes a
 * cell's shape whenever that is asked for. Cells go by their index, which at order 1 is their site's row.
 */
public abstract sealed class SpaceDiagram implements CutDiagram permits FirstOrderDiagram, HigherOrderDiagram {
    /** A figure, and for each of its sides the cell across it, or -1 at a wall. */
    public record Piece(Shape shape, int[] across) {
        static final Piece EMPTY = new Piece(Shape.EMPTY, new int[0]);
    }

    static final int[] NO_CELL = {};

    final Engine engine;
    private final StoredSites given;

    SpaceDiagram(Engine engine, StoredSites given) {
        this.engine = engine;
        this.given = given;
    }

    /** For sites in input order. Unless {@code tuned}, the general code serves the plane and 3D too. */
    public static SpaceDiagram of(
            Request request, StoredSites given, @Nullable Frame periods, boolean tuned, Workers workers, Meter meter) {
        meter.admit(200L * given.size(), given.coordinates().length);
        Engine engine;
        if (periods != null && given.size() > 0) {
            engine = Engine.periodic(request, given, periods, tuned, workers, meter);
        } else if (request.order() < given.size()) {
            engine = Engine.open(request, HilbertOrder.sort(given, workers), tuned, workers, meter);
        } else {
            // All sites together have the cell that one site has alone.
            int count = Math.min(1, given.size());
            Request alone = Request.of(count, 1, request.ranking(), false);
            engine = Engine.open(alone, given.select(new int[count]), tuned, workers, meter);
        }
        return engine.request.order() == 1
                ? new FirstOrderDiagram(engine, given, request.order(), tuned)
                : new HigherOrderDiagram(engine, given, workers, meter);
    }

    /** All space, or the periodic box. */
    public final Domain domain() {
        return engine.domain;
    }

    /** Empty for a site that is known to have no cell. */
    abstract int[] nameOf(int index);

    /** The cell that has a name, or -1. */
    abstract int indexOf(int[] name);

    /** The stored site of a row, or -1. */
    abstract int siteOf(int row);

    /** The cell across a bisector of the one that a maker has just made. */
    abstract int across(CellMaker maker, int[] name, Border border);

    /** Tells a maker what is known of the cell that it makes next. */
    CellMaker prepare(CellMaker maker, int index) {
        return maker;
    }

    /** The number of faces of each dimension. In a periodic box, a face and its images are one. */
    public long[] countFaces(Workers workers) {
        return SpaceFaces.count(this, workers);
    }

    /** At order 1 of open space, for sites that are not all at one place, the pieces of the triangulation. */
    public Optional<MosaicPieces> mosaic(Workers workers) {
        return Optional.empty();
    }

    public final boolean hasVolume(int index, Domain domain) {
        int[] name = nameOf(index);
        return name.length > 0 && engine.with(maker -> prepare(maker, index).borders(name, domain) != null);
    }

    @Override
    public final List<double[]> verticesOf(int index) {
        return verticesOf(index, engine.domain);
    }

    /** Each coordinate is correctly rounded. */
    public final List<double[]> verticesOf(int index, Domain domain) {
        int[] name = nameOf(index);
        return name.length == 0
                ? List.of()
                : engine.with(maker -> prepare(maker, index).roundedVertices(name, domain));
    }

    /** For a cell that is bounded in the domain. */
    public Piece piece(int index, Domain domain) {
        int[] name = nameOf(index);
        return name.length == 0
                ? Piece.EMPTY
                : engine.with(maker -> {
                    Shape shape = prepare(maker, index).shape(name, domain);
                    int[] across = new int[shape.sides().size()];
                    for (int i = 0; i < across.length; i++) {
                        Border border = shape.sides().get(i).border();
                        across[i] = border.isChordale() ? across(maker, name, border) : -1;
                    }
                    return new Piece(shape, across);
                });
    }

    /** The lower rows win a tie if they have a cell together. Returns -1 beyond the walls of a periodic box. */
    @Override
    public final int locate(double[] point) {
        int index = cellAt(point, true);
        return index >= 0 && !isEmpty(index) ? index : cellAt(point, false);
    }

    private int cellAt(double[] point, boolean byRow) {
        Frame box = engine.domain.box();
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
        return indexOf(Members.canonical(name, stride));
    }
}
