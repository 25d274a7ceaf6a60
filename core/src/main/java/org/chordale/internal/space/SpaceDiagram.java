package org.chordale.internal.space;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.chordale.internal.cells.Request;
import org.chordale.internal.exact.Cut;
import org.chordale.internal.exact.Frame;
import org.chordale.internal.exact.StoredSites;
import org.chordale.internal.polytope.Border;
import org.chordale.internal.polytope.Shape;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Meter;
import org.chordale.internal.support.Workers;
import org.jspecify.annotations.Nullable;

/**
 * A diagram in any dimension, or in a periodic box. It stores which cells there are and how to find their rivals, and
 * cuts a cell out whenever its geometry is asked for. Cells go by their index, which at order 1 is their site's row.
 */
public final class SpaceDiagram {
    /** A figure, and for each of its sides the cell across it, or -1 at a wall. */
    public record Piece(Shape shape, int[] across) {
        static final Piece EMPTY = new Piece(Shape.EMPTY, new int[0]);
    }

    private static final int[] NO_CELL = {};

    final Engine engine;
    private final CellWalk.@Nullable Result walk;

    /** At order 1, the stored site of each row, or -1. */
    private final int[] siteOfRow;

    private final Request request;

    private SpaceDiagram(Request request, Engine engine, Workers workers, Meter meter) {
        this.request = request;
        this.engine = engine;
        this.walk = engine.request.order() == 1 ? null : CellWalk.run(engine, workers, meter);
        this.siteOfRow = new int[walk == null ? engine.request.siteCount() : 0];
        Arrays.fill(siteOfRow, -1);
        for (int site = 0; walk == null && site < engine.sites.size(); site++) {
            siteOfRow[engine.sites.row(site)] = engine.graph == null || engine.graph.visible.get(site) ? site : -1;
        }
    }

    /** For sites in input order. Unless {@code tuned}, the general code serves 3D too. */
    public static SpaceDiagram of(
            Request request, StoredSites given, @Nullable Frame periods, boolean tuned, Workers workers, Meter meter) {
        meter.admit(200L * given.size(), given.coordinates().length);
        Engine engine;
        if (periods != null && given.size() > 0) {
            engine = Engine.periodic(request, given, periods, tuned);
        } else if (request.order() < given.size()) {
            engine = Engine.open(request, given, tuned, workers, meter);
        } else {
            // All sites together have the cell that one site has alone.
            int count = Math.min(1, given.size());
            engine = Engine.open(
                    Request.of(count, 1, request.ranking(), false),
                    given.select(new int[count]),
                    tuned,
                    workers,
                    meter);
        }
        return new SpaceDiagram(request, engine, workers, meter);
    }

    public int cellCount() {
        return walk == null ? siteOfRow.length : walk.index().size();
    }

    /** All space, or the periodic box. */
    public Domain domain() {
        return engine.domain;
    }

    /** Empty for a site that is known to have no cell. */
    int[] nameOf(int index) {
        if (walk != null) {
            return walk.index().nameOf(index);
        }
        return siteOfRow[index] < 0 ? NO_CELL : Arrays.copyOf(new int[] {siteOfRow[index]}, engine.nameLength());
    }

    private int indexOf(int[] name) {
        return walk == null ? engine.sites.row(name[0]) : walk.index().find(name);
    }

    public int[] sitesOf(int index) {
        if (walk == null) {
            return IntStream.range(index, index + request.order()).toArray();
        }
        int[] name = nameOf(index);
        int[] rows = new int[engine.order];
        Arrays.setAll(rows, i -> engine.sites.row(name[i * name.length / rows.length]));
        Arrays.sort(rows);
        return engine.request.rowsOf(rows);
    }

    /** The graph, if it says all about the cells of order 1. */
    private @Nullable SiteGraph plainGraph() {
        return engine.graph != null && !engine.graph.tied ? engine.graph : null;
    }

    public boolean isEmpty(int index) {
        if (walk != null || siteOfRow[index] < 0 || plainGraph() != null) {
            return walk == null && siteOfRow[index] < 0;
        }
        if (!engine.sites.isWeighted()
                && engine.graph != null
                && engine.request.ranking().direction() > 0) {
            // Only an earlier duplicate takes a site's whole cell.
            int site = siteOfRow[index];
            return IntStream.of(linked(engine.graph, site, other -> other))
                    .anyMatch(other -> engine.sites.comparePlaces(site, other) == 0 && engine.sites.row(other) < index);
        }
        return !hasVolume(index, engine.domain);
    }

    public boolean hasVolume(int index, Domain domain) {
        int[] name = nameOf(index);
        return name.length > 0 && engine.with(maker -> maker.borders(name, domain) != null);
    }

    public boolean isBounded(int index) {
        if (walk != null) {
            return !walk.unbounded().get(index);
        }
        int site = siteOfRow[index];
        SiteGraph graph = plainGraph();
        if (site < 0 || engine.graph == null || graph != null) {
            return site < 0 || graph == null || !(graph.isFlat || graph.outermost.get(site));
        }
        return withBorders(index, (maker, borders) -> borders.stream().noneMatch(b -> b.wall() == Cut.HORIZON));
    }

    public int[] neighborsOf(int index) {
        if (walk != null) {
            return Arrays.copyOfRange(walk.neighbors(), walk.firstNeighbor()[index], walk.firstNeighbor()[index + 1]);
        }
        SiteGraph graph = plainGraph();
        if (siteOfRow[index] < 0) {
            return NO_CELL;
        }
        if (graph != null) {
            return IntStream.of(linked(graph, siteOfRow[index], engine.sites::row))
                    .sorted()
                    .toArray();
        }
        return withBorders(index, (maker, borders) -> {
            IntList neighbors = new IntList();
            borders.stream()
                    .filter(Border::isChordale)
                    .forEach(b -> neighbors.add(indexOf(maker.across(nameOf(index), b))));
            return neighbors.toSortedSet();
        });
    }

    private static int[] linked(SiteGraph graph, int site, IntUnaryOperator label) {
        return Arrays.stream(graph.targets, graph.firstLink[site], graph.firstLink[site + 1])
                .map(label)
                .toArray();
    }

    private <T> T withBorders(int index, BiFunction<CellMaker, List<Border>, T> work) {
        return engine.with(maker -> {
            List<Border> borders = maker.borders(nameOf(index), engine.domain);
            return work.apply(maker, borders == null ? List.of() : borders);
        });
    }

    public List<double[]> verticesOf(int index) {
        int[] name = nameOf(index);
        return name.length == 0
                ? List.of()
                : engine.with(maker -> maker.polytope(name, engine.domain).vertices());
    }

    /** For a cell that is bounded in the domain. */
    public Piece piece(int index, Domain domain) {
        int[] name = nameOf(index);
        return name.length == 0
                ? Piece.EMPTY
                : engine.with(maker -> {
                    Shape shape = maker.shape(name, domain);
                    int[] across = new int[shape.sides().size()];
                    for (int i = 0; i < across.length; i++) {
                        Border border = shape.sides().get(i).border();
                        across[i] = !border.isChordale()
                                ? -1
                                : walk == null
                                        ? engine.sites.row(maker.siteAcross(name, border))
                                        : indexOf(maker.across(name, border));
                    }
                    return new Piece(shape, across);
                });
    }

    /** The lower rows win a tie if they have a cell together. Returns -1 beyond the walls of a periodic box. */
    public int locate(double[] point) {
        int index = indexOf(engine.firstAt(point, true));
        return index >= 0 && !isEmpty(index) ? index : indexOf(engine.firstAt(point, false));
    }
}
