package org.chordale.internal.space;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chordale.internal.model.CellPart;
import org.chordale.internal.model.CellShape;
import org.chordale.internal.model.FacetLabel;
import org.chordale.internal.model.PolytopePart;
import org.chordale.internal.polytope.StarCell;
import org.chordale.internal.sites.LatticeCell;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Lazy;
import org.chordale.internal.support.ScratchPool;
import org.chordale.internal.support.Workers;
import org.chordale.internal.triangulation.MosaicFaces;
import org.chordale.internal.triangulation.MosaicPieces;
import org.chordale.internal.triangulation.SimplexArray;
import org.chordale.internal.triangulation.Triangulation;
import org.jspecify.annotations.Nullable;

/**
 * A diagram of order 1, as the dual of the Delaunay triangulation that it keeps: the cell of a site has a vertex for
 * each simplex of the site's star, and a facet for each edge. Nothing else is stored for a cell.
 *
 * <p>{@link #partOf(int, ClipDomain)} makes a cell's shape. In 3D it first tries a {@link StarCell}, which serves
 * nearly every cell of a periodic box, and nearly every one that touches no wall. Any other cell goes to a
 * {@link CellMaker}.
 */
final class FirstOrderDiagram extends SpaceDiagram {
    private static final byte SOLID = 1;
    private static final byte FLAT = 2;

    private final DelaunayGraph graph;
    private final Triangulation triangulation;
    private final boolean isTuned;

    /** 1, except in the diagram of order n, whose single cell has all sites and is built as that of one. */
    private final int sitesInCell;

    /** For each row its stored site, if that is visible, and else -1. */
    private final int[] siteOfRow;

    /**
     * Weights can tie so that a site is a vertex only by the perturbation, and its cell is flat. Where that is
     * possible, this has {@link #SOLID} or {@link #FLAT} for each site, or 0 until that is asked. Racing threads write
     * the same answer.
     */
    private final byte[] flatness;

    private final Lazy<BitSet> hullPoints;
    private final StarPrefetcher prefetcher;

    /** Null unless this is a diagram of the nearest sites, those span 3D, and the fast paths are allowed. */
    private final @Nullable ScratchPool<StarCell> starCells;

    FirstOrderDiagram(CellSource source, StoredSites given, int sitesInCell, boolean tuned, Workers workers) {
        super(source, given, workers);
        this.graph = Objects.requireNonNull(source.graph);
        this.triangulation = graph.triangulation;
        this.sitesInCell = sitesInCell;
        this.isTuned = tuned;
        this.siteOfRow = IntArrays.filled(source.request.siteCount(), -1);
        this.flatness = new byte[triangulation.isTied() && source.sites.isWeighted() ? source.sites.size() : 0];
        this.prefetcher = new StarPrefetcher(graph, siteOfRow);
        this.hullPoints = new Lazy<>(triangulation::hullPoints);
        boolean fromStars = tuned
                && graph.spansSpace()
                && triangulation.rank() == 3
                && source.request.builtRanking().direction() > 0;
        byte[] ties = fromStars ? StarCell.newTies(triangulation) : new byte[0];
        // The cells are measured in the sites' own unit, so those must not have been scaled.
        this.starCells = fromStars && !triangulation.points().isScaled()
                ? new ScratchPool<>(() -> new StarCell(triangulation, ties))
                : null;

        for (int site = 0; site < source.sites.size(); site++) {
            if (graph.isVisible(site)) {
                siteOfRow[source.sites.row(site)] = site;
            }
        }
    }

    @Override
    public int cellCount() {
        return siteOfRow.length;
    }

    @Override
    public int[] sitesOf(int index) {
        return sitesInCell == 1
                ? new int[] {index}
                : IntStream.range(0, sitesInCell).toArray();
    }

    @Override
    int[] nameOf(int index) {
        return siteOfRow[index] < 0 ? NO_CELL : nameOfSite(siteOfRow[index]);
    }

    private int[] nameOfSite(int site) {
        int[] name = new int[graph.stride()];
        name[0] = site;
        return name;
    }

    @Override
    int indexOf(int[] name) {
        return source.sites.row(name[0]);
    }

    @Override
    int siteOf(int row) {
        return siteOfRow[row];
    }

    @Override
    CellPart partOf(int index, ClipDomain domain) {
        prefetcher.expect(index);
        int site = siteOfRow[index];
        CellPart fast = starCells == null || site < 0 || !domain.walls().isEmpty()
                ? PolytopePart.EMPTY
                : starCells.with(cell -> partFromStar(cell, site, domain.box()));
        return fast.across().length > 0 ? fast : super.partOf(index, domain);
    }

    /** The fast path. It is empty if the {@link StarCell} gives up, or the cell may touch a wall or a flat cell. */
    private CellPart partFromStar(StarCell cell, int site, @Nullable LatticeCell box) {
        double[] coordinates = source.sites.coordinates();
        boolean clear = cell.load(site);
        for (int wall = 0; box != null && wall < 6 && clear; wall++) {
            clear = box.isPeriodic(wall / 2) || box.wall(wall).isClearOf(coordinates, 3 * site, cell.reach());
        }
        CellShape shape = clear ? cell.shape(coordinates, 3 * site) : null;
        if (shape == null) {
            return PolytopePart.EMPTY;
        }
        int[] across = new int[shape.facets().size()];
        int[] points = new int[across.length];
        for (int facet = 0; facet < across.length; facet++) {
            points[facet] = cell.pointAcross(facet);
            across[facet] = source.sites.row(points[facet]);
            if (flatness.length > 0 && isFlat(graph.siteOf(points[facet]))) {
                return PolytopePart.EMPTY;
            }
        }
        return new PolytopePart(shape, across, List::of, facet -> graph.shiftBetween(site, points[facet]));
    }

    /** A flat cell is no neighbor: the facet borders the cell behind it. */
    @Override
    int across(CellMaker maker, int[] name, FacetLabel label) {
        int site = maker.frame.site(label.outer());
        return source.sites.row(isFlat(site) ? maker.across(name, label)[0] : site);
    }

    private boolean isFlat(int site) {
        if (flatness.length > 0 && flatness[site] == 0) {
            flatness[site] =
                    source.with(maker -> maker.isFlat(nameOfSite(site), source.domain.withoutWalls())) ? FLAT : SOLID;
        }
        return flatness.length > 0 && flatness[site] == FLAT;
    }

    private boolean hasWalls() {
        LatticeCell box = source.domain.box();
        return box != null && !box.isPeriodicEverywhere();
    }

    @Override
    public boolean isEmpty(int index) {
        return siteOfRow[index] < 0 || (hasWalls() ? !hasVolume(index, source.domain) : isFlat(siteOfRow[index]));
    }

    @Override
    public boolean isBounded(int index) {
        return source.domain.box() != null
                || isEmpty(index)
                || (graph.spansSpace() && !hullPoints.get().get(siteOfRow[index]));
    }

    @Override
    public int[] neighborsOf(int index) {
        int[] name = nameOf(index);
        return name.length == 0
                ? NO_CELL
                : source.with(maker -> {
                    IntList neighbors = new IntList();
                    if (triangulation.isTied() || hasWalls()) {
                        for (FacetLabel label : Objects.requireNonNullElse(
                                maker.facetLabels(name, CellMaker.UNKNOWN, source.domain), List.<FacetLabel>of())) {
                            if (label.isBisector()) {
                                neighbors.add(across(maker, name, label));
                            }
                        }
                    } else {
                        maker.gather(name, CellMaker.UNKNOWN);
                        for (int member = 1; member < maker.frame.count(); member++) {
                            neighbors.add(source.sites.row(maker.frame.site(member)));
                        }
                    }
                    return neighbors.toSortedSet();
                });
    }

    /**
     * Above 3D, counts the dual faces of the Delaunay mosaic. In the plane and in 3D without ties or walls, each finite
     * simplex is a vertex, each of its facets an edge, and in 3D Euler's formula gives the number of facets. All other
     * cases are counted cell by cell.
     */
    @Override
    long[] countFaces() {
        int rank = triangulation.rank();
        int dimension = source.sites.dimension();
        if (isTuned && dimension > 3 && rank > 0) {
            long[] dual = MosaicFaces.count(triangulation, source.request.ranking(), workers);
            return IntStream.rangeClosed(0, dimension)
                    .mapToLong(j -> dimension - j <= rank ? dual[dimension - j] : 0)
                    .toArray();
        }
        if (!isTuned || triangulation.isTied() || hasWalls() || !graph.spansSpace() || rank < 2 || rank > 3) {
            return super.countFaces();
        }
        SimplexArray simplices = triangulation.simplices();
        // Counting only the primary corners counts each periodic simplex once, however many images it has.
        long corners = 0;
        long onHull = 0;
        for (int simplex = 0; simplex < simplices.count(); simplex++) {
            boolean finite = simplices.isFinite(simplex);
            onHull += !finite && simplices.isUsed(simplex) && graph.lattice == null ? 1 : 0;
            for (int corner = 0; corner <= rank && finite; corner++) {
                corners += graph.pointOf(simplices.point(simplex, corner)) >= 0 ? 1 : 0;
            }
        }
        long vertices = corners / (rank + 1);
        long edges = (corners + onHull) / 2;
        long cells = Arrays.stream(siteOfRow).filter(site -> site >= 0).count();
        return rank == 2
                ? new long[] {vertices, edges, cells}
                : new long[] {vertices, edges, cells + edges - vertices - (graph.lattice == null ? 1 : 0), cells};
    }

    @Override
    public Optional<MosaicPieces> mosaic() {
        return Optional.of(MosaicPieces.of(triangulation, source.request.ranking(), workers));
    }
}
