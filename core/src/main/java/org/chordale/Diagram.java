package org.chordale;

import java.util.Arrays;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.chordale.internal.facade.Arguments;
import org.chordale.internal.model.DiagramModel;
import org.chordale.internal.model.FaceLattice;
import org.chordale.internal.number.Cofactors;
import org.chordale.internal.support.BuildMonitor;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Lazy;
import org.chordale.internal.support.Workers;
import org.jspecify.annotations.Nullable;

/**
 * A division of space into cells, within each of which the same k sites are the nearest, or the farthest. A method
 * takes constant time unless it says otherwise.
 *
 * <p>It is the exact diagram of the given numbers: where four sites lie on a circle there is one vertex, and no edge
 * has zero length, nor any other face zero measure. At order 1, cell i is that of site i, and is
 * {@linkplain Cell#isEmpty() empty} if the site has none. At higher orders every cell has volume, except for those of
 * the two-sided plane that lie along its line at infinity. The numbering never depends on the number of threads.
 *
 * <pre>{@code
 * Diagram diagram = Diagram.builder(Sites.of(2, coordinates)).order(3).build();
 * int[] threeNearest = diagram.locate(0.5, 0.25).sites();
 * }</pre>
 */
public final class Diagram {
    /**
     * The highest dimension of a diagram or a hull. Their size grows so fast with the dimension that above 6 only small
     * inputs are practical.
     */
    public static final int MAX_DIMENSION = Cofactors.MOST_COLUMNS - 1;

    private final Sites sites;
    private final int order;
    private final boolean curved;
    private final Lazy<FaceLattice> lattice;
    private final Lazy<Diagram> antipodal;
    final EngineSelection engine;
    final DiagramModel model;

    Diagram(EngineSelection engine, int order, DiagramModel model) {
        this.engine = engine;
        this.sites = engine.sites();
        this.order = order;
        this.curved = engine.isCurved();
        this.model = model;
        this.lattice = new Lazy<>(() -> supervise(monitor -> new FaceLattice(model, dimension(), monitor)));
        this.antipodal = new Lazy<>(
                () -> 2 * order == sites.size() && !model.isLoneCell() ? this : engine.build(sites.size() - order));
    }

    <T> T supervise(Function<BuildMonitor, T> work) {
        return engine.supervise(order, work);
    }

    /** The sites that any of some cells has, in rising order. */
    int[] sitesOfAll(int[] cells) {
        return IntList.sortedSet(Arrays.stream(cells)
                .flatMap(cell -> Arrays.stream(model.sitesOf(cell)))
                .toArray());
    }

    static void checkDimension(Sites sites) {
        if (sites.dimension() > MAX_DIMENSION) {
            throw new IllegalArgumentException(
                    "the dimension is limited to " + MAX_DIMENSION + ", but is " + sites.dimension());
        }
    }

    /** Starts a diagram of the nearest site, built on all cores, with the power metric if the sites are weighted. */
    public static Builder builder(Sites sites) {
        return new Builder(Objects.requireNonNull(sites, "sites"));
    }

    /** The sites that the diagram was built from. */
    public Sites sites() {
        return sites;
    }

    /** The dimension of the space. */
    public int dimension() {
        return sites.dimension();
    }

    /** The number of sites that each cell has. */
    public int order() {
        return order;
    }

    /** Whether a cell's sites are the farthest from it, rather than the nearest. */
    public boolean isFarthest() {
        return engine.farthest();
    }

    /** The metric that the diagram was built with. */
    public Metric metric() {
        return engine.metric();
    }

    /** The most threads that the diagram was built on. Later work on it, such as clipping, keeps to that number too. */
    public int threads() {
        return engine.workers().threads();
    }

    /** The number of cells. At order 1 that is the number of sites, since empty cells count; see {@link #faceCount}. */
    public int cellCount() {
        return model.cellCount();
    }

    /**
     * One cell.
     *
     * @throws IndexOutOfBoundsException unless the index is from 0 to below {@link #cellCount()}
     */
    public Cell cell(int index) {
        return new Cell(this, Objects.checkIndex(index, cellCount()));
    }

    /** All cells, as an unmodifiable view. */
    public List<Cell> cells() {
        return new IndexedList<>(cellCount(), this::cell);
    }

    /**
     * The number of faces of a dimension: vertices for 0, edges for 1, and so on up to the cells that are not empty.
     * Outside the plane the first call may compute every cell, and for a curved diagram it builds the {@link #faces}.
     * In a periodic box, a face and its images count once.
     *
     * @throws IndexOutOfBoundsException unless the dimension is from 0 to {@link #dimension()}
     */
    public long faceCount(int faceDimension) {
        long count = model.faceCount(Objects.checkIndex(faceDimension, dimension() + 1));
        return count >= 0 ? count : lattice.get().count(faceDimension);
    }

    /**
     * The faces of a dimension in the incidence lattice. The first call builds the whole lattice, which takes far more
     * time and space than the diagram.
     *
     * @throws IndexOutOfBoundsException unless that is from 0 to {@link #dimension()}
     * @throws UnsupportedOperationException in a periodic box
     * @throws TooLargeException if the lattice would not fit the heap
     */
    public List<Face> faces(int faceDimension) {
        Objects.checkIndex(faceDimension, dimension() + 1);
        requireOpenSpace("the lattice of faces");
        FaceLattice all = lattice.get();
        int count = all.count(faceDimension);
        return new IndexedList<>(count, i -> new Face(this, all, faceDimension, Objects.checkIndex(i, count)));
    }

    /**
     * Builds the dual mosaic: at order 1 in linear time, and above that from the {@link #faces}.
     *
     * @throws UnsupportedOperationException in a periodic box, in the two-sided plane, and for a curved diagram
     * @throws TooLargeException if it would not fit the heap
     */
    public Mosaic mosaic() {
        requireOpenSpace("the mosaic");
        if (curved) {
            throw new UnsupportedOperationException("a curved diagram has no mosaic");
        }
        if (sites.space() == Space.TWO_SIDED) {
            throw new UnsupportedOperationException("the mosaic is not built for the two-sided plane");
        }
        return new Mosaic(this);
    }

    /**
     * The diagram of order n - k, which on the sphere and in the two-sided plane is the antipodal image of this one;
     * see {@link Cell#antipode()}. The first call builds it, in the time that this one took.
     *
     * @throws UnsupportedOperationException in flat space, and at order n
     */
    public Diagram antipodal() {
        if (sites.space() == Space.PLANE || order >= sites.size()) {
            throw new UnsupportedOperationException(
                    "only the orders from 1 to n - 1 of the sphere and the two-sided plane have an antipodal diagram");
        }
        return antipodal.get();
    }

    private void requireOpenSpace(String what) {
        if (engine.periods() != null) {
            throw new UnsupportedOperationException(what + " is not built for a periodic box");
        }
    }

    /**
     * The number of cells that reach to infinity, or lie along the line at infinity. Outside the plane, and for a
     * curved diagram, it may compute every cell.
     */
    public int unboundedCellCount() {
        return model.unboundedCount();
    }

    /**
     * The cell that holds a point, decided exactly. On a boundary, the sites with the lower numbers win if they have a
     * cell together, and otherwise it is another of the cells that meet there. On the sphere the point is a longitude
     * and a latitude, and in the two-sided plane it is on the front.
     *
     * <p>In the plane the first call builds an index, after which a query takes about O(log n + k) steps. Elsewhere
     * each query walks to the point from the best of a sample of the sites.
     *
     * @throws IllegalArgumentException unless the point has one finite coordinate for each axis, in range on the sphere
     * @throws NoSuchElementException if there are no sites, or the point's cell is beyond the walls of a periodic box
     */
    public Cell locate(double... point) {

        return cellAt(Arguments.point(point, sites));
    }

    /**
     * The cell that holds a point of the two-sided plane, as {@link #locate(double...)} finds it. On the line at
     * infinity, where all sites are equally far, it is one of the cells that meet there.
     *
     * @throws UnsupportedOperationException in another space
     * @throws NoSuchElementException if there are no sites
     */
    public Cell locate(TwoSidedPoint point) {
        if (sites.space() != Space.TWO_SIDED) {
            throw new UnsupportedOperationException("the sites are not in the two-sided plane");
        }
        return cellAt(point.coordinates());
    }

    private Cell cellAt(double[] point) {
        int index = sites.size() == 0 ? -1 : model.locate(point);
        if (index < 0) {
            throw new NoSuchElementException("no cell holds " + Arrays.toString(point));
        }
        return cell(index);
    }

    /**
     * The parts of the cells inside a box. Above order 1, this tests each cell for whether it meets the box. The tiles
     * themselves are computed when they are read. Sites outside the box still count.
     *
     * @throws IllegalArgumentException if the box has another dimension, or needs {@link Builder#build(Box)}; or on the
     *     sphere, if it is wider than 360 degrees or reaches past a pole
     */
    public Tiling clip(Box box) {
        return clip(box, sites.space() == Space.SPHERE ? defaultMetres(box) : defaultTolerance(box));
    }

    /**
     * The {@linkplain Sites#ofShapes shapes} that have lost a part to another, in rising order. Where polygons overlap,
     * or lines run together, the lowest number wins. A line or a point has nothing inside another's polygon. For sites
     * that are points there are none; see {@link Sites#duplicates}.
     */
    public int[] overlappedSites() {
        return model.overlappedSites();
    }

    /**
     * Whether the cells have curved sides, as unequal multiplicative or additive weights give, and lines and polygons.
     */
    public boolean isCurved() {
        return curved;
    }

    /**
     * As {@link #clip(Box)}, with a tolerance: how far the {@linkplain Tile#rings() rings} of curved tiles may stray
     * from their arcs. The default is 10⁻⁵ of the box's width.
     *
     * <p>On the sphere it is how far they may stray from the great circles, in metres. There the default is at most 10,
     * and anything below 0.001 counts as that.
     *
     * @throws IllegalArgumentException also if the tolerance is below 10⁻¹⁰ of the width
     */
    public Tiling clip(Box box, double tolerance) {
        check(box, sites);
        if (!(tolerance >= 0.99e-5 * defaultTolerance(box))) {
            throw new IllegalArgumentException(
                    "the tolerance must be at least 1e-10 of the box's width, but is " + tolerance);
        }
        Box own = sites.hasShapes() ? engine.box() : engine.periods();
        if (own != null
                ? !own.equals(box)
                : box.isPeriodic() || (box.isTilted() && !(model.takesTiltedBox() || dimension() > 2))) {
            throw new IllegalArgumentException(
                    "this diagram was not built for " + box + "; give the box to its builder");
        }
        return new Tiling(this, box, model.clip(box.latticeCell, box.bounds, tolerance), tolerance);
    }

    private static double defaultTolerance(Box box) {
        return 2e-5 * (box.max(0) / 2 - box.min(0) / 2);
    }

    private static double defaultMetres(Box degrees) {
        return Math.min(10, Math.toRadians(defaultTolerance(degrees)) * Sites.EARTH_RADIUS);
    }

    private static void check(Box box, Sites sites) {
        Arguments.requireSameDimension(box, sites);
        if (sites.space() != Space.PLANE && (box.isPeriodic() || box.isTilted())) {
            throw new IllegalArgumentException("only in flat space can a box be periodic or tilted");
        }
        if (sites.space() == Space.SPHERE && (box.max(0) - box.min(0) > 360 || box.min(1) < -90 || box.max(1) > 90)) {
            throw new IllegalArgumentException(
                    "on the sphere a box spans at most 360 degrees of longitude, and latitudes from -90 to 90, but is "
                            + box);
        }
    }

    @Override
    public String toString() {
        return "Diagram of order " + order + " of " + sites + ": " + cellCount() + " cells";
    }

    /**
     * The choices for a {@link Diagram}. Each takes constant time. A builder may be used again, but not by two threads
     * at once.
     */
    public static final class Builder {
        private final Sites sites;
        private int order = 1;
        private boolean farthest;
        private @Nullable Metric metric;
        private int threads = Runtime.getRuntime().availableProcessors();

        private Progress progress = (stage, fraction) -> {};

        /** Tests turn this off, to compare the code for any dimension with the fast paths for the plane and 3D. */
        boolean tuned = true;

        private Builder(Sites sites) {
            this.sites = sites;
        }

        /**
         * How many sites each cell has.
         *
         * @throws IllegalArgumentException unless that is from 1 to the number of sites; 1 is always allowed. A
         *     periodic box has higher orders too, which {@link #buildOrders(int, int, Box)} builds
         */
        public Builder order(int k) {
            order = checked(k);
            return this;
        }

        private int checked(int k) {
            if (k < 1 || k > Math.max(1, sites.size())) {
                throw new IllegalArgumentException(
                        "the order must be from 1 to the number of sites, " + sites.size() + ", but is " + k);
            }
            return k;
        }

        /** Gives each cell the k farthest sites in place of the k nearest. */
        public Builder farthest() {
            return farthest(true);
        }

        /** Chooses between the k farthest sites and the k nearest. */
        public Builder farthest(boolean chosen) {
            farthest = chosen;
            return this;
        }

        /**
         * The metric. The default is {@link Metric#POWER} for sites with weights or radii, and else
         * {@link Metric#EUCLIDEAN}. With the power metric, sites without weights all weigh the same.
         */
        public Builder metric(Metric chosen) {
            metric = Objects.requireNonNull(chosen, "metric");
            return this;
        }

        /**
         * The most threads to work on, the calling one included. The result is the same for every number.
         *
         * @throws IllegalArgumentException if that is below 1
         */
        public Builder threads(int count) {
            threads = Arguments.workers(count).threads();
            return this;
        }

        /** A listener for the construction, and for the long jobs that the diagram does later. */
        public Builder progress(Progress listener) {
            progress = Objects.requireNonNull(listener, "progress");
            return this;
        }

        /**
         * Constructs the diagram. In the plane, with m the lesser of k and n - k, that takes about O(n log n + m² n)
         * time, and from m = 48 on O(n log n + m^1.5 n) for evenly spread sites. Elsewhere the time follows the size of
         * the result, which grows quickly with the dimension and m. Interrupting the calling thread cancels it.
         *
         * @throws IllegalArgumentException above {@link #MAX_DIMENSION}, or if the sites or the order do not suit the
         *     {@link Metric}
         * @throws TooLargeException if the diagram would not fit the heap
         * @throws java.util.concurrent.CancellationException if the thread is interrupted; it keeps its interrupt
         *     status
         */
        public Diagram build() {
            return engine(null).build(order);
        }

        /**
         * Constructs the diagram, as {@link #build()} does, and cuts it to a box. This is the way to a periodic box, in
         * which the images of the sites compete too, and a cell and its images count as one.
         *
         * <p>It is also the way to the diagram of {@linkplain Sites#ofShapes lines and polygons}, in about O(n log n)
         * time for n vertices and crossings. Its cells end at the box, and it has no lattice of faces. Where two shapes
         * are equally near beyond a corner that they share, the bisector of their walls divides them. Where segments
         * cross, both are led through the crossing as it is rounded to doubles.
         *
         * @throws IllegalArgumentException as {@link #build()} and {@link Diagram#clip(Box)} do; or if the box is
         *     periodic and the cells are curved, or the farthest sites are asked for, or the dimension is above 3, or a
         *     site is millions of periods away
         */
        public Tiling build(Box box) {
            return engine(Objects.requireNonNull(box, "box")).build(order).clip(box);
        }

        /**
         * The diagrams of a range of orders, rising, in place of the {@link #order}. Each is built when the stream gets
         * to it, and none is held on to. In two dimensions they come from one pass, in O(n³) time for all orders. Kept
         * in a list, they give the k nearest sites of a point for any k:
         *
         * <pre>{@code
         * List<Diagram> all = Diagram.builder(sites).buildOrders(1, sites.size()).toList();
         * int[] nearest = all.get(k - 1).locate(x, y).sites();
         * }</pre>
         *
         * <p>The cells are those of {@link #build()}, with its failures, but above order 1 they may be numbered
         * otherwise.
         *
         * @throws IllegalArgumentException unless both are orders, and the first is not above the last
         */
        public Stream<Diagram> buildOrders(int first, int last) {
            return orders(first, last, null);
        }

        /**
         * A range of orders as by {@link #buildOrders(int, int)}, each cut to a box as by {@link #build(Box)}. In a
         * periodic box the orders may exceed the number of sites, since the images count. For a single site, the tiles
         * of order k fold into its k-th Brillouin zone.
         *
         * @throws IllegalArgumentException as those two do
         */
        public Stream<Tiling> buildOrders(int first, int last, Box box) {
            return orders(first, last, Objects.requireNonNull(box, "box")).map(diagram -> diagram.clip(box));
        }

        /**
         * The cell of some sites, in the diagram whose order is their number. A straight cell of flat space needs no
         * diagram: it takes O(n log n) time in the plane, and O(n) for each of its vertices in other dimensions. A
         * curved cell of one site in the plane takes O(n log n) too. For any other cell, and on the sphere, the whole
         * diagram is built.
         *
         * @throws IllegalArgumentException unless there are one or more different sites; in the two-sided plane; or as
         *     {@link #build()} does
         */
        public LoneCell buildCell(int... members) {
            Arguments.requirePoints(sites, "a cell alone");
            return LoneCell.of(engine(null), members);
        }

        private Stream<Diagram> orders(int first, int last, @Nullable Box box) {
            boolean hasImages = box != null && box.isPeriodic() && sites.size() > 0;
            if (!hasImages || first < 1) {
                checked(first);
                checked(last);
            }
            if (first > last) {
                throw new IllegalArgumentException("the orders must rise, but run from " + first + " to " + last);
            }
            return engine(box).build(first, last);
        }

        private EngineSelection engine(@Nullable Box box) {
            checkDimension(sites);
            if (box != null) {
                check(box, sites);
                if (box.isPeriodic() && (farthest || box.dimension() > 3)) {
                    throw new IllegalArgumentException(
                            farthest
                                    ? "in a periodic box no site is farthest"
                                    : "a periodic box is limited to three dimensions");
                }
            }
            Metric chosen = Arguments.metric(sites, metric);

            return new EngineSelection(sites, farthest, chosen, box, tuned, new Workers(threads), progress);
        }
    }
}
