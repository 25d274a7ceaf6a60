package org.chordale.internal.curved;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.internal.model.CellPart;
import org.chordale.internal.model.Clipping;
import org.chordale.internal.model.ConicArc;
import org.chordale.internal.model.DiagramModel;
import org.chordale.internal.model.FaceLattice;
import org.chordale.internal.model.FaceSink;
import org.chordale.internal.model.FacetLabel;
import org.chordale.internal.polytope.HalfSpace;
import org.chordale.internal.polytope.Polytope;
import org.chordale.internal.sites.LatticeCell;
import org.chordale.internal.sites.Wall;
import org.chordale.internal.space.CellMaker;
import org.chordale.internal.space.ClipDomain;
import org.chordale.internal.support.Lazy;
import org.chordale.internal.support.Workers;

/** A diagram of multiplicative or additive weights, in two or more dimensions. It cuts a cell out whenever its shape is asked for. */
public final class CurvedDiagram implements DiagramModel {
    private final CurvedCells cells;
    private final Workers workers;
    private final Lazy<FaceLattice> lattice;

    /** The faces are counted in their lattice, which the second argument builds. */
    public CurvedDiagram(CurvedCells cells, Function<DiagramModel, FaceLattice> faces, Workers workers) {

        this.cells = cells;
        this.workers = workers;
        this.lattice = new Lazy<>(() -> faces.apply(this));
    }

    @Override
    public int cellCount() {
        return cells.cellCount();
    }

    @Override
    public int[] sitesOf(int cell) {
        return cells.sitesOf(cell);
    }

    @Override
    public boolean isEmpty(int cell) {
        return cells.isEmpty(cell);
    }

    @Override
    public boolean isBounded(int cell) {
        return cells.isBounded(cell);
    }

    @Override
    public int[] neighborsOf(int cell) {
        return cells.neighborsOf(cell);
    }

    @Override
    public int locate(double[] point) {
        return cells.locate(point);
    }

    @Override
    public CellPart partOf(int cell) {
        return figure(cell, cells.open, edges -> List.of());
    }

    private CellPart figure(int cell, ClipDomain domain, Function<List<ConicArc>, List<List<double[]>>> polygons) {
        return cells.dimension == 2
                ? new CurvedPlanePart(arcsIn(cell, domain), polygons)
                : new SolidPart(this, cells.dimension, cell, domain);
    }

    @Override
    public long faceCount(int dimension) {
        return lattice.get().count(dimension);
    }

    @Override
    public Clipping clip(LatticeCell box, double[] bounds, double tolerance) {
        ClipDomain domain = domainOf(box);
        Lazy<CurvedPolygonizer> polylines = new Lazy<>(
                () -> new CurvedPolygonizer(cell -> arcsIn(cell, domain), cellCount(), bounds, tolerance, workers));
        return new Clipping() {
            @Override
            public boolean hasMeasure(int cell) {
                return !isEmpty(cell) && acrossFacets(cell, domain).length > 0;
            }

            @Override
            public CellPart partOf(int cell, List<Wall> walls) {
                if (!walls.isEmpty()) {
                    throw new UnsupportedOperationException("a curved tile is not cut further");
                }
                return figure(cell, domain, edges -> polylines.get().polygons(cell, edges));
            }
        };
    }

    /** The floor, followed by a box's walls. */
    private ClipDomain domainOf(LatticeCell box) {
        return new ClipDomain(
                null,
                Stream.concat(
                                cells.open.walls().stream(),
                                IntStream.range(0, 2 * cells.dimension)
                                        .mapToObj(wall -> box.wall(wall).upright()))
                        .toList());
    }

    private <T> T with(int cell, ClipDomain domain, Function<CurvedCell, T> work) {
        return cells.engine.with(maker -> work.apply(new CurvedCell(maker, cells.nameOf(cell), domain)));
    }

    /** The cell across each facet in a domain, or -1 for a wall. Like the methods below, for a cell that is not empty. */
    int[] acrossFacets(int cell, ClipDomain domain) {
        return cells.engine.with(maker -> new CurvedCell(maker, cells.nameOf(cell), domain)
                .facetLabels().stream()
                        .mapToInt(border ->
                                border.isBisector() ? cells.indexOf(maker.across(cells.nameOf(cell), border)) : -1)
                        .toArray());
    }

    @Override
    public List<double[]> verticesOf(int cell) {
        if (isEmpty(cell)) {
            return List.of();
        }
        Set<double[]> vertices = new TreeSet<>(Arrays::compare);
        with(
                cell,
                cells.open,
                cut -> vertices.addAll(cut.arcs().stream()
                        .flatMap(passage -> Stream.of(passage.start(cut.quadric), passage.end(cut.quadric)))
                        .filter(point -> point.length > 0)
                        .toList()));
        return List.copyOf(vertices);
    }

    /** In the plane. */
    private List<ConicArc> arcsIn(int cell, ClipDomain domain) {
        return isEmpty(cell)
                ? List.of()
                : with(
                        cell,
                        domain,
                        cut -> cut.arcs().stream()
                                .map(passage -> edge(cell, cut, passage))
                                .toList());
    }

    private ConicArc edge(int cell, CurvedCell cut, QuadricArc passage) {
        HalfSpace border = passage.face().halfSpace();
        if (border.wall != FacetLabel.NONE) {
            double[] start = passage.start(cut.quadric);
            double[] normal = border.normal();
            return ConicArc.straight(start, passage.end(cut.quadric), start, new double[] {-normal[1], normal[0]}, -1);
        }
        int[] own = cells.nameOf(cell);
        int[] other = cut.across(border);
        return CurvedEdges.arcOf(
                passage, cut.quadric, firstOnlyIn(own, other), firstOnlyIn(other, own), cells.indexOf(other));
    }

    private static int firstOnlyIn(int[] name, int[] other) {
        int at = 0;
        while (Arrays.binarySearch(other, name[at]) >= 0) {
            at++;
        }
        return name[at];
    }

    /** In 3D, for a cell that is bounded in the domain. */
    CurvedSolid solidOf(int cell, ClipDomain domain) {
        double reach = reachOf(cell, domain);
        return with(
                cell,
                domain,
                cut -> CurvedSolid.of(
                        cut.section(),
                        cut.quadric,
                        border -> border.wall == FacetLabel.NONE ? cells.indexOf(cut.across(border)) : -1,
                        reach));
    }

    /** Raises the floor until nothing of the cell is above it. */
    private double reachOf(int cell, ClipDomain domain) {
        return cells.engine.with(maker -> {
            Polytope polytope = maker.polytope(cells.nameOf(cell), CellMaker.UNKNOWN, domain);
            Quadric quadric = CurvedCell.quadricOf(maker);
            double reach = Math.max(0x1p-300, quadric.spacing());
            for (; reach < 0x1p300; reach *= 4) {
                polytope.cut(CurvedCells.wall(cells.dimension, cells.dimension, -1, quadric.height(reach * reach)), 0);
                if (new QuadricSection(polytope, quadric).facets().isEmpty()) {
                    break;
                }
            }
            return reach;
        });
    }

    @Override
    public void describeFaces(int cell, FaceSink sink) {
        if (isEmpty(cell)) {
            return;
        }
        int number = sink.addCell(cell);
        with(cell, cells.open, cut -> {
            if (cells.dimension > 2) {
                cut.describe(number, sink);
                return true;
            }
            for (QuadricArc passage : cut.arcs()) {
                int other = cells.indexOf(cut.across(passage.face().halfSpace()));
                CurvedCell.addEdge(
                        new int[] {Math.min(cell, other), Math.max(cell, other)},
                        passage.start(cut.quadric),
                        passage.end(cut.quadric),
                        number,
                        sink);
            }
            return true;
        });
    }
}
