package org.chordale;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicLong;
import org.chordale.internal.model.Clipping;
import org.chordale.internal.model.SharedVertex;
import org.chordale.internal.model.VertexMerger;
import org.chordale.internal.support.FlatArrays;
import org.chordale.internal.support.IntArrays;

/**
 * A {@link Diagram} cut to a box. At order 1, tile i is that of site i, and may be empty. At higher orders the tiles
 * are the cells that have volume inside the box, in the order of the cells. A method takes constant time unless it says
 * otherwise.
 *
 * <p>{@link #measures} and the methods like it read all tiles into flat arrays, on the {@linkplain Diagram#threads()
 * diagram's threads}. Each call computes every tile anew.
 *
 * <p>Along a periodic axis nothing is cut: a tile lies whole around its sites, and its images fill space.
 *
 * <p>In the two-sided plane tile i is the part of cell i on the front, at every order, and may be empty; see
 * {@link #back}.
 */
public final class Tiling {
    private static final int CELLS_IN_TASK = 256;

    private final Diagram diagram;
    private final Box box;
    final Clipping clipping;
    private final double tolerance;

    private final double distance;
    private final boolean listsAll;

    /** Unless all cells are listed, the cell of each tile, and the tile of each cell that has one. */
    private final int[] cellOfTile;

    private final int[] tileOfCell;

    Tiling(Diagram diagram, Box box, Clipping clipping, double tolerance) {
        this(diagram, box, clipping, tolerance, Double.POSITIVE_INFINITY);
    }

    private Tiling(Diagram diagram, Box box, Clipping clipping, double tolerance, double distance) {
        this.distance = distance;
        this.tolerance = tolerance;
        this.listsAll =
                diagram.order() == 1 || diagram.sites().space() == Space.TWO_SIDED || diagram.model.isLoneCell();
        this.diagram = diagram;
        this.box = box;
        this.clipping = clipping;

        boolean[] inside = new boolean[listsAll ? 0 : diagram.cellCount()];
        AtomicLong done = new AtomicLong();
        diagram.supervise(monitor -> {
            diagram.engine.workers().forRanges(inside.length, CELLS_IN_TASK, (from, to) -> {
                monitor.report("clipping", done.getAndAdd(CELLS_IN_TASK), inside.length);
                for (int cell = from; cell < to; cell++) {
                    inside[cell] = clipping.hasMeasure(cell);
                }
            });
            return inside;
        });
        this.cellOfTile = IntArrays.where(inside.length, cell -> inside[cell]);
        this.tileOfCell = new int[inside.length];
        for (int tile = 0; tile < cellOfTile.length; tile++) {
            tileOfCell[cellOfTile[tile]] = tile;
        }
    }

    /** The diagram that was cut. */
    public Diagram diagram() {
        return diagram;
    }

    /** The box that the tiles fill. */
    public Box box() {
        return box;
    }

    /**
     * The parts of the same cells in the box on the back of the two-sided plane, in linear time.
     *
     * @throws UnsupportedOperationException in another space
     */
    public Tiling back() {
        return new Tiling(diagram, box, diagram.model.clipBack(box.bounds), tolerance);
    }

    /**
     * The parts of the cells of {@linkplain Sites#ofShapes lines and polygons} that are within a distance of their own
     * site: buffers that do not overlap.
     *
     * @throws IllegalArgumentException unless the distance is above 0
     * @throws UnsupportedOperationException if the sites are points. The regions of the module geo do this for all
     *     sites
     */
    public Tiling within(double distance) {
        if (!(distance > 0)) {
            throw new IllegalArgumentException("the distance must be above 0, but is " + distance);
        }
        double least = Math.min(distance, this.distance);
        return new Tiling(diagram, box, diagram.model.clipWithin(least, tolerance), tolerance, least);
    }

    /** The distance from their sites at which the tiles end, if they do; see {@link #within}. */
    public OptionalDouble distance() {
        return Double.isFinite(distance) ? OptionalDouble.of(distance) : OptionalDouble.empty();
    }

    /** How far the polygons of curved tiles may stray from them; on the sphere, in metres. */
    public double tolerance() {
        return tolerance;
    }

    /** The number of tiles. */
    public int tileCount() {
        return listsAll ? diagram.cellCount() : cellOfTile.length;
    }

    /**
     * Computes one tile, in time that grows with its cell's number of faces. Tiles are not cached.
     *
     * @throws IndexOutOfBoundsException unless the index is from 0 to below {@link #tileCount()}
     */
    public Tile tile(int index) {
        Objects.checkIndex(index, tileCount());
        return new Tile(this, index, diagram.cell(listsAll ? index : cellOfTile[index]), List.of());
    }

    /** All tiles, as an unmodifiable view that computes each one when it is asked for. */
    public List<Tile> tiles() {
        return new IndexedList<>(tileCount(), this::tile);
    }

    /**
     * The exact section of the tiles by the plane on which one coordinate has a value. Where that plane holds a facet,
     * the tile with the lower number gets it. It costs about as much as all tiles.
     *
     * @throws IllegalArgumentException unless the axis is 0, 1 or 2, and the value is finite
     * @throws UnsupportedOperationException unless the cells are straight ones in 3D, and in a periodic box of order 1
     */
    public Slice slice(int axis, double value) {
        if (box.dimension() != 3
                || diagram.isCurved()
                || diagram.model.isLoneCell()
                || (box.isPeriodic() && diagram.order() > 1)) {
            throw new UnsupportedOperationException(
                    "only straight cells in 3D are sliced, and in a periodic box only those of order 1");
        }
        if (axis < 0 || axis > 2 || !Double.isFinite(value)) {
            throw new IllegalArgumentException("axis " + axis + " and the value " + value + " give no plane");
        }
        return new Slice(this, axis, value);
    }

    private FlatArrays all() {
        return new FlatArrays(diagram.engine.workers(), tileCount());
    }

    /** The {@linkplain Tile#measure() measure} of each tile. */
    public double[] measures() {
        return all().numbers(index -> tile(index).measure());
    }

    /** The coordinates of each tile's {@linkplain Tile#centroid() centroid} in turn, which are NaN if it has none. */
    public double[] centroids() {
        return all().points(box.dimension(), index -> tile(index).centroid());
    }

    /** The {@linkplain Cell#sites() sites} of each tile's cell. */
    public IntRows sites() {
        return all().rows(this::sitesOf, IntRows::new);
    }

    int[] sitesOf(int tile) {
        return diagram.model.sitesOf(listsAll ? tile : cellOfTile[tile]);
    }

    /** The {@linkplain Tile#neighbors() neighbors} of each tile. */
    public IntRows neighbors() {
        return all().rows(index -> tile(index).neighbors(), IntRows::new);
    }

    /**
     * The facets of each tile, with their areas and neighbors.
     *
     * @throws UnsupportedOperationException as {@link Tile#facets()} does
     */
    public FacetArrays facets() {
        FlatArrays.Joined facets = all().join(4, (index, target) -> {
            List<Facet> own = tile(index).facets();
            target.add(0, own.size());
            for (Facet facet : own) {
                target.addDouble(facet.measure());
                target.add(1, facet.neighbor().orElse(-1));
                target.addAll(2, facet.shift());
                target.add(3, facet.vertices().length);
            }
        });
        return new FacetArrays(
                facets.offsets(0), facets.doubles(), facets.integers()[1], facets.integers()[2], facets.integers()[3]);
    }

    /**
     * The rings of each tile.
     *
     * @throws UnsupportedOperationException as {@link Tile#polygons()} does
     */
    public RingArrays rings() {
        FlatArrays.Joined rings = all().polygons(index -> tile(index).polygons());
        return new RingArrays(rings.offsets(0), rings.offsets(1), rings.offsets(2), rings.doubles());
    }

    /**
     * The diagram's vertices that are inside the box and not on its walls. In a periodic box, a vertex and its images
     * are listed once. It costs about as much as all tiles, or for a diagram of the plane, the sphere or a curved
     * metric, as {@link Diagram#faces}.
     *
     * <p>With a resolution above 0, this gives the vertices that an ideal lattice had before its sites were rounded.
     * Vertices that are no farther apart than the resolution become one, at their mean; that length grows for those
     * that are far from their sites. A vertex is left out if its sites are within the resolution of one hyperplane.
     *
     * @param resolution 0 for the exact vertices, or about ten times the rounding of the sites' coordinates
     * @throws IllegalArgumentException if that is negative or not finite; or above 0, unless the cells are straight
     *     ones of order 1 in flat space
     * @throws UnsupportedOperationException in the two-sided plane
     * @throws TooLargeException if the vertices would not fit the heap
     */
    public List<Vertex> vertices(double resolution) {
        if (diagram.sites().space() == Space.TWO_SIDED) {
            throw new UnsupportedOperationException("in the two-sided plane, the diagram's faces give the vertices");
        }
        if (!(resolution >= 0 && Double.isFinite(resolution))) {
            throw new IllegalArgumentException("the resolution must be 0 or more, but is " + resolution);
        }
        if (resolution > 0 && !(diagram.order() == 1 && diagram.engine.hasStraightCells())) {
            throw new IllegalArgumentException("vertices are merged only for straight cells of order 1 in flat space");
        }
        List<SharedVertex> exact = clipping.vertices()
                .or(() -> diagram.supervise(monitor -> diagram.model.verticesInside(box.latticeCell, monitor)))
                .orElseGet(this::verticesOfLattice);
        List<SharedVertex> listed = resolution == 0
                ? exact
                : VertexMerger.merge(
                        exact, diagram.sites().stored(false), box.latticeCell, resolution, diagram.engine.workers());
        return new IndexedList<>(listed.size(), i -> new Vertex(listed.get(i), box));
    }

    private List<SharedVertex> verticesOfLattice() {
        return diagram.faces(0).stream()
                .filter(face -> holds(face.point().orElseThrow()))
                .map(face -> new SharedVertex(face.point().orElseThrow(), face.sites(), new int[0]))
                .toList();
    }

    /** The sphere's box may run on past the antimeridian, and has no walls where it closes up. */
    private boolean holds(double[] point) {
        if (diagram.sites().space() != Space.SPHERE) {
            return Arrays.stream(point).allMatch(Double::isFinite) && box.latticeCell.isStrictlyInside(point);
        }
        double east = point[0] - 360 * Math.floor((point[0] - box.min(0)) / 360);
        boolean isRing = box.max(0) - box.min(0) == 360;
        return (isRing || (east > box.min(0) && east < box.max(0)))
                && (point[1] > box.min(1) || (isRing && box.min(1) == -90))
                && (point[1] < box.max(1) || (isRing && box.max(1) == 90));
    }

    int tileOf(int cell) {
        return diagram.model.isLoneCell() ? -1 : listsAll || cell < 0 ? cell : tileOfCell[cell];
    }

    @Override
    public String toString() {
        return tileCount() + " tiles of order " + diagram.order() + " in " + box;
    }
}
