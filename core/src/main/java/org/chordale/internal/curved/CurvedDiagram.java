package org.chordale.internal.curved;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.internal.model.CellPart;
import org.chordale.internal.model.Clipping;
import org.chordale.internal.model.ConicArc;
import org.chordale.internal.model.CurvedPlanePart;
import org.chordale.internal.model.FaceSink;
import org.chordale.internal.model.FacetLabel;
import org.chordale.internal.polytope.HalfSpace;
import org.chordale.internal.sites.LatticeCell;
import org.chordale.internal.sites.OrderRequest;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.sites.Wall;
import org.chordale.internal.space.ClipDomain;
import org.chordale.internal.support.BuildMonitor;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.Lazy;
import org.chordale.internal.support.Workers;

/**
 * A diagram of multiplicative or additive weights, in two or more dimensions. It cuts a cell out whenever its shape is
 * asked for.
 */
public final class CurvedDiagram extends CurvedCells {

    private final Workers workers;

    /**
     * Takes weighted sites in input order, at an order below their number.
     *
     * @param only the row of the one site whose cell is wanted at order 1, or -1 for all cells
     */
    public CurvedDiagram(
            CurvedMetric metric,
            OrderRequest request,
            StoredSites given,
            int only,
            Workers workers,
            BuildMonitor monitor) {
        super(metric, request, given, only, workers, monitor);
        this.workers = workers;
    }

    @Override
    public CellPart partOf(int cell) {
        return partIn(cell, open, edges -> List.of());
    }

    private CellPart partIn(int cell, ClipDomain domain, Function<List<ConicArc>, List<List<double[]>>> polygons) {
        return dimension == 2
                ? new CurvedPlanePart(arcsIn(cell, domain), polygons)
                : new SolidPart(this, dimension, cell, domain);
    }

    @Override
    public long faceCount(int faceDimension) {
        return -1;
    }

    @Override
    public Clipping clip(LatticeCell box, double[] bounds, double tolerance) {
        ClipDomain domain = domainOf(box);
        Lazy<CurvedPolygonizer> polygonizer = new Lazy<>(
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
                return partIn(cell, domain, edges -> polygonizer.get().polygons(cell, edges));
            }
        };
    }

    /** The floor, followed by a box's walls. */
    private ClipDomain domainOf(LatticeCell box) {
        List<Wall> walls = new ArrayList<>(open.walls());
        IntStream.range(0, 2 * dimension)
                .forEach(wall -> walls.add(box.wall(wall).extruded()));
        return new ClipDomain(null, walls);
    }

    private <T> T with(int cell, ClipDomain domain, Function<CurvedCell, T> work) {
        return engine.with(maker -> work.apply(new CurvedCell(maker, nameOf(cell), domain)));
    }

    /** For a cell that is not empty, the cell across each of its facets in a domain, or -1 for a wall. */
    int[] acrossFacets(int cell, ClipDomain domain) {
        return engine.with(maker -> new CurvedCell(maker, nameOf(cell), domain)
                .facetLabels(site -> true).stream()
                        .mapToInt(label -> label.isBisector() ? indexOf(maker.across(nameOf(cell), label)) : -1)
                        .toArray());
    }

    @Override
    public List<double[]> verticesOf(int cell) {
        List<double[][]> edges = mapArcs(cell, open, (lifted, arc) -> arc.ends());
        Set<double[]> seen = new TreeSet<>(Arrays::compare);
        Stream<double[]> ends = dimension == 2
                ? alongBoundary(edges).stream()
                : edges.stream().flatMap(Arrays::stream).sorted(Arrays::compare);
        return ends.filter(point -> point.length > 0 && seen.add(point)).toList();
    }

    /**
     * The ends of directed edges, in the order in which a walk along them passes. Infinity counts as one more point, an
     * empty array. As many edges arrive at a point as leave it, so a walk can only end where it began.
     */
    private static List<double[]> alongBoundary(List<double[][]> edges) {
        Map<double[], Queue<double[]>> leaving = new TreeMap<>(Arrays::compare);
        edges.forEach(edge ->
                leaving.computeIfAbsent(edge[0], start -> new ArrayDeque<>()).add(edge[1]));
        List<double[]> walk = new ArrayList<>();
        // The empty array sorts first, so the walks from infinity do.
        for (double[] start : leaving.keySet()) {
            for (double[] point = start;
                    point != null;
                    point = Objects.requireNonNull(leaving.get(point)).poll()) {
                walk.add(point);
            }
        }
        return walk;
    }

    /** The edges of a planar cell in a domain, each with the cell on its left. */
    private List<ConicArc> arcsIn(int cell, ClipDomain domain) {
        return mapArcs(cell, domain, (lifted, arc) -> edge(cell, lifted, arc));
    }

    private <T> List<T> mapArcs(int cell, ClipDomain domain, BiFunction<CurvedCell, QuadricArc, T> reader) {
        Function<CurvedCell, List<T>> readAll = lifted ->
                lifted.arcs().stream().map(arc -> reader.apply(lifted, arc)).toList();
        return isEmpty(cell) ? List.of() : with(cell, domain, readAll);
    }

    private ConicArc edge(int cell, CurvedCell lifted, QuadricArc arc) {
        HalfSpace halfSpace = arc.face().halfSpace();
        if (halfSpace.wall != FacetLabel.NONE) {
            double[] start = arc.start();
            double[] normal = halfSpace.normal();
            return ConicArc.straight(start, arc.end(), start, new double[] {-normal[1], normal[0]}, -1);
        }
        int[] own = nameOf(cell);
        int[] other = lifted.across(halfSpace);
        return CurvedEdges.arcOf(
                arc, IntArrays.firstNotIn(own, other), IntArrays.firstNotIn(other, own), indexOf(other));
    }

    /** For a cell in 3D that is bounded in the domain, and not empty there. */
    CurvedSolid solidOf(int cell, ClipDomain domain) {

        return with(cell, domain, lifted -> CurvedSolid.of(lifted, this::indexOf));
    }

    @Override
    public void describeFaces(int cell, FaceSink sink) {
        if (isEmpty(cell)) {
            return;
        }
        int number = sink.addCell(cell);
        with(cell, open, lifted -> {
            if (dimension > 2) {
                lifted.describe(number, sink);
                return true;
            }
            for (QuadricArc arc : lifted.arcs()) {
                int other = indexOf(lifted.across(arc.face().halfSpace()));
                CurvedCell.addEdge(new int[] {Math.min(cell, other), Math.max(cell, other)}, arc, number, sink);
            }
            return true;
        });
    }
}
