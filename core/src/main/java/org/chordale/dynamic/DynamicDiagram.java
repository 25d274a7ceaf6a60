package org.chordale.dynamic;

import java.util.Arrays;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import org.chordale.Box;
import org.chordale.Cell;
import org.chordale.Diagram;
import org.chordale.Sites;
import org.chordale.Tile;
import org.chordale.internal.dynamic.DynamicCells;
import org.chordale.internal.dynamic.DynamicTriangulation;
import org.chordale.internal.dynamic.LiveSites;
import org.chordale.internal.facade.Arguments;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.IntList;

/**
 * A power diagram whose sites come and go: of any order in the plane, and of order 1 in 3D. Without weights it is the
 * Voronoi diagram. After every update it is exactly the {@link Diagram} of the sites that it has then.
 *
 * <p>A site is named by its id, and a cell by the ids of its sites. Sites may coincide, and the one with the lower id
 * then wins every tie. A site that others outweigh stays, and has a cell again when they leave.
 *
 * <pre>{@code
 * DynamicDiagram live = DynamicDiagram.of(2, 1);
 * int id = live.insert(new double[] {0.5, 0.25}, 0);
 * live.move(id, 0.5, 0.75);
 * List<int[]> toRedraw = live.lastChange().altered();
 * }</pre>
 *
 * <p>An update is local. For evenly spread sites it takes O(log n) time at order 1, and O(log n + k³) at order k. It
 * takes longer beside a cell that has very many neighbors or hides very many sites. The memory is O(n) in the plane, at
 * any order, and shrinks with the number of sites. One thread at a time may use a diagram, even to read it.
 */
public final class DynamicDiagram {
    private final int dimension;
    private final int order;
    private final DynamicCells cells;
    private int nextId;

    private DynamicDiagram(int dimension, int order, DynamicCells cells) {
        this.dimension = dimension;
        this.order = order;
        this.cells = cells;
        this.nextId = cells.sites().size();
    }

    /**
     * A diagram without sites.
     *
     * @throws IllegalArgumentException unless the dimension is 2 and the order is 1 or more, or they are 3 and 1
     */
    public static DynamicDiagram of(int dimension, int order) {
        check(dimension, order);
        return new DynamicDiagram(dimension, order, new DynamicCells(new DynamicTriangulation(dimension, 0), order, 0));
    }

    /**
     * A diagram that starts with some sites, whose ids are their numbers. That is quicker than inserting each.
     *
     * @throws IllegalArgumentException as {@link #of(int, int)} does; or if the sites are not in flat space, or have
     *     radii, whose squares may be no doubles
     */
    public static DynamicDiagram of(Sites sites, int order) {
        int dimension = sites.dimension();
        check(dimension, order);
        Arguments.requireFlat(sites, "a dynamic diagram");
        if (sites.hasRadii()) {
            throw new IllegalArgumentException("a dynamic diagram takes weights; give the squares of the radii");
        }
        int cellCount = order == 1 || order > sites.size()
                ? 0
                : Diagram.builder(sites).order(order).build().cellCount();
        DynamicTriangulation triangulation = DynamicTriangulation.of(
                dimension,
                Arguments.stored(sites, false).coordinates(),
                id -> sites.hasWeights() ? sites.weight(id) : 0);
        return new DynamicDiagram(dimension, order, new DynamicCells(triangulation, order, cellCount));
    }

    private static void check(int dimension, int order) {
        if (order < 1 || (dimension != 2 && (dimension != 3 || order != 1))) {
            throw new IllegalArgumentException("a dynamic diagram has any order from 1 in the plane, and order 1 in 3D,"
                    + " but this one is to have order " + order + " in " + dimension + "D");
        }
    }

    /** The dimension of the space. */
    public int dimension() {
        return dimension;
    }

    /** The number of sites that each cell has. */
    public int order() {
        return order;
    }

    /** The number of sites, with a cell or without. */
    public int size() {
        return cells.sites().size();
    }

    /** The number of cells with extent, in constant time. With fewer sites than the order, there are none. */
    public int cellCount() {
        return cells.cellCount();
    }

    /**
     * Adds a site, and returns its id. Ids rise from 0, and are never used again.
     *
     * @param weight 0 for a Voronoi diagram. More weight makes a larger cell
     * @throws IllegalArgumentException unless there is one finite coordinate for each axis, and the weight is finite
     * @throws IllegalStateException if all 2³¹ - 1 ids have been used
     */
    public int insert(double[] point, double weight) {
        checkPoint(point);
        checkWeight(weight);
        if (nextId == Integer.MAX_VALUE) {
            throw new IllegalStateException("all ids have been used; start a new diagram from the snapshot's sites");
        }
        cells.insert(nextId, point, weight);
        return nextId++;
    }

    /**
     * Removes a site.
     *
     * @throws NoSuchElementException if no site has that id. So do all methods that take one
     */
    public void remove(int id) {
        cells.remove(slotOf(id));
    }

    /**
     * Moves a site, which keeps its id and its weight.
     *
     * @throws IllegalArgumentException unless there is one finite coordinate for each axis
     */
    public void move(int id, double... point) {
        checkPoint(point);
        cells.replace(slotOf(id), point, weight(id));
    }

    /**
     * Gives a site another weight.
     *
     * @throws IllegalArgumentException unless that is finite
     */
    public void setWeight(int id, double weight) {
        checkWeight(weight);
        cells.replace(slotOf(id), point(id), weight);
    }

    /** The cells that the last update changed. It takes about twice as long as that update did. */
    public Change lastChange() {
        return new Change(cells.lastChange());
    }

    /** Whether a site has this id. */
    public boolean contains(int id) {
        return cells.sites().slotOf(id) != LiveSites.NONE;
    }

    /** The ids of all sites, in rising order. */
    public int[] ids() {
        return cells.sites().idsOf(cells.sites().slots());
    }

    /** The coordinates of a site. */
    public double[] point(int id) {
        return cells.sites().point(slotOf(id));
    }

    /** The weight of a site. */
    public double weight(int id) {
        return cells.sites().weight(slotOf(id));
    }

    /**
     * The ids of the k sites of least power at a point, in rising order. They are the sites of the cell that holds it.
     * On a boundary the lower id wins. With fewer sites than the order, it is all of them.
     *
     * @throws IllegalArgumentException unless there is one finite coordinate for each axis
     */
    public int[] locate(double... point) {
        checkPoint(point);
        return cells.locate(point);
    }

    /** The cells that have a site, sorted. At order 1 that is its own cell, or none if the site is hidden. */
    public List<int[]> cellsOf(int id) {
        return Change.sorted(cells.cellsOf(slotOf(id)));
    }

    /**
     * The cells that share a facet with the cell of some sites, sorted. There are none if those sites have no cell.
     *
     * @throws IllegalArgumentException unless these are k different ids. So do all methods that take a cell
     */
    public List<int[]> neighbors(int... cell) {
        return Change.sorted(cells.neighborsOf(slotsOf(cell)));
    }

    /** The area or volume of the cell of some sites: 0 if they have none, and infinite if it is unbounded. */
    public double measure(int... cell) {
        return build(cell).map(Cell::measure).orElse(0.0);
    }

    /** The vertices of the cell of some sites, as {@link Cell#vertices()} gives them. */
    public List<double[]> vertices(int... cell) {
        return build(cell).map(Cell::vertices).orElse(List.of());
    }

    /**
     * The part of a cell inside a box, with its measure, centroid and outline. The tile belongs to a diagram of the
     * sites around the cell alone, so the numbers that it gives for sites and cells are no ids.
     *
     * @throws IllegalArgumentException also if the box has another dimension, or is periodic
     * @return empty if the cell has no extent in the box
     */
    public Optional<Tile> clip(Box box, int... cell) {
        if (box.isPeriodic()) {
            throw new IllegalArgumentException("a dynamic diagram does not repeat, but the box is " + box);
        }
        int[] ids = cells.idsAround(slotsOf(cell));
        int[] members = placesIn(ids, cell);
        return among(ids).build(box).tiles().stream()
                .filter(tile -> Arrays.equals(tile.cell().sites(), members) && !tile.isEmpty())
                .findAny();
    }

    /**
     * Builds the diagram of the present sites, which later updates do not change. Its site i has the id {@code
     * ids()[i]}.
     *
     * @throws IllegalStateException if the order is above 1 and above the number of sites
     */
    public Diagram snapshot() {
        if (order > Math.max(1, size())) {
            throw new IllegalStateException(size() + " sites have no diagram of order " + order);
        }
        return Diagram.builder(sitesOf(ids())).order(order).build();
    }

    private Optional<Cell> build(int[] cell) {
        int[] ids = cells.idsAround(slotsOf(cell));
        int[] members = placesIn(ids, cell);
        return among(ids).build().cells().stream()
                .filter(found -> Arrays.equals(found.sites(), members))
                .findAny();
    }

    /** Among the few sites around it, a cell is the same as among all. Their whole diagram is quick to build. */
    private Diagram.Builder among(int[] ids) {
        return Diagram.builder(sitesOf(ids)).order(order).threads(1);
    }

    private static int[] placesIn(int[] ids, int[] cell) {
        return Arrays.stream(cell)
                .map(id -> Arrays.binarySearch(ids, id))
                .sorted()
                .toArray();
    }

    private Sites sitesOf(int[] ids) {
        Sites points = Sites.of(
                dimension,
                Arrays.stream(ids)
                        .mapToObj(this::point)
                        .flatMapToDouble(Arrays::stream)
                        .toArray());
        double[] weights = Arrays.stream(ids).mapToDouble(this::weight).toArray();
        return Arrays.stream(weights).allMatch(weight -> weight == 0) ? points : points.withWeights(weights);
    }

    private int slotOf(int id) {
        int slot = cells.sites().slotOf(id);
        if (slot == LiveSites.NONE) {
            throw new NoSuchElementException(
                    id >= 0 && id < nextId ? "site " + id + " has been removed" : "no site has had the id " + id);
        }
        return slot;
    }

    private int[] slotsOf(int[] cell) {
        if (cell.length != order || IntList.sortedSet(cell.clone()).length != order) {
            throw new IllegalArgumentException(
                    "a cell of order " + order + " has so many different sites, but got " + Arrays.toString(cell));
        }
        return IntArrays.of(order, i -> slotOf(cell[i]));
    }

    private void checkPoint(double[] point) {
        Arguments.point(point, dimension);
    }

    private static void checkWeight(double weight) {
        if (!Double.isFinite(weight)) {
            throw new IllegalArgumentException("a weight must be finite, but is " + weight);
        }
    }

    @Override
    public String toString() {
        return "Dynamic diagram of order " + order + " of " + size() + " sites in " + dimension + "D: " + cellCount()
                + " cells";
    }
}
