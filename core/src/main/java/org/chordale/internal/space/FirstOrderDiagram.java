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
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Lazy;
import org.chordale.internal.support.ScratchPool;
import org.chordale.internal.support.Workers;
import org.chordale.internal.triangulation.MosaicFaces;
import org.chordale.internal.triangulation.MosaicPieces;
import org.chordale.internal.triangulation.SimplexArray;
import org.chordale.internal.triangulation.Triangulation;
import org.jspecify.annotations.Nullable;

/** A diagram of order 1, as the dual of the triangulation that it keeps: a cell is read from the star of its site. */
final class FirstOrderDiagram extends SpaceDiagram {
    private static final byte SOLID = 1;
    private static final byte FLAT = 2;

    private final DelaunayGraph graph;
    private final Triangulation triangulation;
    private final boolean isTuned;

    /** 1, or the number of sites where they all share one cell. */
    private final int sitesInCell;

    /** For each row its stored site, if that is visible, and else -1. */
    private final int[] siteOfRow;

    /**
     * Weights can tie so that a site is a vertex by the perturbation alone, and has a flat cell. Where that is possible, this says for each
     * site whether it is so, or 0 until that is asked. A race can only find the same answer twice.
     */
    private final byte[] extents;

    private final Lazy<BitSet> hullPoints;
    private final StarPrefetcher prefetcher;

    /** Present where the cells are those of a triangulation of 3D, and the tuned code may be used. */
    private final @Nullable ScratchPool<StarCell> starCells;

    FirstOrderDiagram(CellSource engine, StoredSites given, int sitesInCell, boolean tuned, Workers workers) {
        super(engine, given, workers);
        this.graph = Objects.requireNonNull(engine.graph);
        this.triangulation = graph.triangulation;
        this.sitesInCell = sitesInCell;
        this.isTuned = tuned;
        this.siteOfRow = new int[engine.request.siteCount()];
        this.extents = new byte[triangulation.isTied() && engine.sites.isWeighted() ? engine.sites.size() : 0];
        this.prefetcher = new StarPrefetcher(graph, siteOfRow);
        this.hullPoints = new Lazy<>(triangulation::hullPoints);
        boolean usual = tuned
                && graph.spansSpace()
                && triangulation.rank() == 3
                && engine.request.builtRanking().direction() > 0;
        byte[] ties = usual ? StarCell.newTies(triangulation) : new byte[0];
        // The cells are measured in the sites' own unit, so those must not have been scaled.
        this.starCells = usual && !triangulation.points().isScaled()
                ? new ScratchPool<>(() -> new StarCell(triangulation, ties))
                : null;
        Arrays.fill(siteOfRow, -1);
        for (int site = 0; site < engine.sites.size(); site++) {
            if (graph.isVisible(site)) {
                siteOfRow[engine.sites.row(site)] = site;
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
        return engine.sites.row(name[0]);
    }

    @Override
    int siteOf(int row) {
        return siteOfRow[row];
    }

    @Override
    CellPart partOf(int index, ClipDomain domain) {
        prefetcher.expect(index);
        int site = siteOfRow[index];
        CellPart usual = starCells == null || site < 0 || !domain.walls().isEmpty()
                ? PolytopePart.EMPTY
                : starCells.with(cell -> usualPiece(cell, site, domain.box()));
        return usual.across().length > 0 ? usual : super.partOf(index, domain);
    }

    /** Empty unless the cell is a usual one, clear of the walls, and beside no flat one. */
    private CellPart usualPiece(StarCell cell, int site, @Nullable LatticeCell box) {
        double[] coordinates = engine.sites.coordinates();
        boolean clear = cell.load(site);
        for (int wall = 0; box != null && wall < 6 && clear; wall++) {
            clear = box.isPeriodic(wall / 2) || box.wall(wall).isClearOf(coordinates, 3 * site, cell.reach());
        }
        CellShape shape = clear ? cell.shape(coordinates, 3 * site) : null;
        if (shape == null) {
            return PolytopePart.EMPTY;
        }
        int[] across = new int[shape.facets().size()];
        for (int facet = 0; facet < across.length; facet++) {
            across[facet] = engine.sites.row(cell.pointAcross(facet));
            if (extents.length > 0 && isFlat(graph.siteOf(cell.pointAcross(facet)))) {
                return PolytopePart.EMPTY;
            }
        }
        return new PolytopePart(shape, across);
    }

    /** Behind a flat cell is the one that the facet really borders. */
    @Override
    int across(CellMaker maker, int[] name, FacetLabel border) {
        int site = maker.frame.site(border.outer());
        return engine.sites.row(isFlat(site) ? maker.across(name, border)[0] : site);
    }

    private boolean isFlat(int site) {
        if (extents.length > 0 && extents[site] == 0) {
            extents[site] =
                    engine.with(maker -> maker.isFlat(nameOfSite(site), engine.domain.withoutWalls())) ? FLAT : SOLID;
        }
        return extents.length > 0 && extents[site] == FLAT;
    }

    private boolean hasWalls() {
        LatticeCell box = engine.domain.box();
        return box != null && !box.isPeriodicEverywhere();
    }

    @Override
    public boolean isEmpty(int index) {
        return siteOfRow[index] < 0 || (hasWalls() ? !hasVolume(index, engine.domain) : isFlat(siteOfRow[index]));
    }

    @Override
    public boolean isBounded(int index) {
        return engine.domain.box() != null
                || isEmpty(index)
                || (graph.spansSpace() && !hullPoints.get().get(siteOfRow[index]));
    }

    @Override
    public int[] neighborsOf(int index) {
        int[] name = nameOf(index);
        return name.length == 0
                ? NO_CELL
                : engine.with(maker -> {
                    IntList neighbors = new IntList();
                    if (triangulation.isTied() || hasWalls()) {
                        for (FacetLabel border : Objects.requireNonNullElse(
                                maker.facetLabels(name, CellMaker.UNKNOWN, engine.domain), List.<FacetLabel>of())) {
                            if (border.isBisector()) {
                                neighbors.add(across(maker, name, border));
                            }
                        }
                    } else {
                        maker.candidates.gather(name, maker.frame);
                        for (int member = 1; member < maker.frame.count(); member++) {
                            neighbors.add(engine.sites.row(maker.frame.site(member)));
                        }
                    }
                    return neighbors.toSortedSet();
                });
    }

    /** The faces are dual to those of the mosaic. Up to 3D the cells are as quick to read as that, and without ties the simplices and Euler's formula give all. */
    @Override
    long[] countFaces() {
        int rank = triangulation.rank();
        int dimension = engine.sites.dimension();
        if (isTuned && dimension > 3 && rank > 0) {
            long[] dual = MosaicFaces.count(triangulation, engine.request.ranking(), workers);
            return IntStream.rangeClosed(0, dimension)
                    .mapToLong(j -> dimension - j <= rank ? dual[dimension - j] : 0)
                    .toArray();
        }
        if (!isTuned || triangulation.isTied() || hasWalls() || !graph.spansSpace() || rank < 2 || rank > 3) {
            return super.countFaces();
        }
        SimplexArray simplices = triangulation.simplices();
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
        return Optional.of(MosaicPieces.of(triangulation, engine.request.ranking(), workers));
    }
}
