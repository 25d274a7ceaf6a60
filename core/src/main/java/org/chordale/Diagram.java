package org.chordale;

import java.util.Arrays;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import org.chordale.internal.cells.Locator;
import org.chordale.internal.cells.PlaneConstruction;
import org.chordale.internal.cells.PlaneDiagram;
import org.chordale.internal.cells.Request;
import org.chordale.internal.exact.PlaneSites.Weighting;
import org.chordale.internal.exact.Ranking;
import org.chordale.internal.support.Lazy;
import org.chordale.internal.support.Workers;
import org.jspecify.annotations.Nullable;

/**
 * A division of space into cells, within each of which the same k sites are the nearest, or the farthest.
 *
 * <p>It is the true diagram of the given numbers: where four sites lie on a circle there is one vertex, and no face is
 * without extent. At order 1, cell i is that of site i, and is {@linkplain Cell#isEmpty() empty} if the site has none.
 * At higher orders every cell has area. The numbering never depends on the number of threads.
 *
 * <pre>{@code
 * Diagram diagram = Diagram.builder(Sites.of(2, coordinates)).order(3).build();
 * int[] threeNearest = diagram.locate(0.5, 0.25).sites();
 * }</pre>
 */
public final class Diagram {
    private final Sites sites;
    private final int order;
    private final boolean farthest;
    private final Metric metric;
    private final Lazy<Locator> locator;
    final Workers workers;
    final PlaneDiagram plane;

    private Diagram(Builder builder, Metric metric) {
        this.sites = builder.sites;
        this.order = builder.order;
        this.farthest = builder.farthest;
        this.metric = metric;
        this.workers = new Workers(builder.threads);
        Request request = new Request(sites.size(), order, farthest ? Ranking.FARTHEST : Ranking.NEAREST);
        HeapBudget budget = new HeapBudget("order " + order + " of " + sites.size() + " sites");
        PlaneConstruction construction = new PlaneConstruction(request, workers, budget::admit);
        PlaneDiagram built = metric == Metric.POWER
                ? construction.build(sites.coordinates, sites.weighting, sites.parameters)
                : construction.build(sites.coordinates, Weighting.NONE, new double[0]);
        this.plane = built;
        this.locator = new Lazy<>(() -> new Locator(built));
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
        return farthest;
    }

    /** The metric that the diagram was built with. */
    public Metric metric() {
        return metric;
    }

    /** The number of cells. At order 1 that is the number of sites, since empty cells count; see {@link #faceCount}. */
    public int cellCount() {
        return plane.indexCount();
    }

    /**
     * One cell, in constant time.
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
     * The number of faces of a dimension: vertices for 0, edges for 1, and cells that are not empty for the diagram's.
     *
     * @throws IndexOutOfBoundsException unless that is from 0 to {@link #dimension()}
     */
    public long faceCount(int faceDimension) {
        return switch (Objects.checkIndex(faceDimension, dimension() + 1)) {
            case 0 -> plane.graph().vertexCount();
            case 1 -> plane.graph().edgeCount();
            default -> plane.graph().cellCount();
        };
    }

    /** The number of cells that reach to infinity. */
    public int unboundedCellCount() {
        return plane.graph().unboundedCount();
    }

    /**
     * The cell that holds a point, decided exactly. On a boundary it is the one whose {@link Cell#sites()} come first in
     * dictionary order. The first call builds an index in linear time. After that, a query takes about O(log n + k)
     * steps among evenly spread nearest sites, and at worst visits every cell.
     *
     * @throws IllegalArgumentException unless the point has one finite coordinate for each axis
     * @throws NoSuchElementException if there are no sites
     */
    public Cell locate(double... point) {
        if (point.length != dimension() || !Double.isFinite(point[0]) || !Double.isFinite(point[1])) {
            throw new IllegalArgumentException(
                    "a point needs " + dimension() + " finite coordinates, but is " + Arrays.toString(point));
        }
        if (sites.size() == 0) {
            throw new NoSuchElementException("a diagram of no sites has no cells");
        }
        return cell(plane.indexOf(locator.get().locate(point[0], point[1])));
    }

    /**
     * The parts of the cells inside a box, in linear time. Sites outside the box still count.
     *
     * @throws IllegalArgumentException if the box has another dimension
     */
    public Tiling clip(Box box) {
        if (box.dimension() != dimension()) {
            throw new IllegalArgumentException(
                    "the box has " + box.dimension() + " axes, but the sites have " + dimension());
        }
        return new Tiling(this, box);
    }

    @Override
    public String toString() {
        return "Diagram of order " + order + " of " + sites + ": " + cellCount() + " cells";
    }

    /** The choices for a {@link Diagram}. A builder may be used again, but not by two threads at once. */
    public static final class Builder {
        private final Sites sites;
        private int order = 1;
        private boolean farthest;
        private @Nullable Metric metric;
        private int threads = Runtime.getRuntime().availableProcessors();

        private Builder(Sites sites) {
            this.sites = sites;
        }

        /**
         * How many sites each cell has.
         *
         * @throws IllegalArgumentException unless that is from 1 to the number of sites; 1 is always allowed
         */
        public Builder order(int k) {
            if (k < 1 || k > Math.max(1, sites.size())) {
                throw new IllegalArgumentException(
                        "the order must be from 1 to the number of sites, " + sites.size() + ", but is " + k);
            }
            order = k;
            return this;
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

        /** The metric, in place of the default. For {@link Metric#POWER}, sites without weights all weigh the same. */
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
            if (count < 1) {
                throw new IllegalArgumentException("the number of threads must be at least 1, but is " + count);
            }
            threads = count;
            return this;
        }

        /**
         * Constructs the diagram. With m the lesser of k and n - k, that takes about O(n log n + m² n) time, and space
         * in proportion to the number of cells, which without weights is O(m n).
         *
         * @throws UnsupportedOperationException if the sites are not in the plane
         * @throws TooLargeException if the diagram would not fit the heap
         */
        public Diagram build() {
            if (sites.dimension() != 2) {
                throw new UnsupportedOperationException(
                        "diagrams are built in the plane only, but the sites have dimension " + sites.dimension());
            }
            Metric fitting = sites.weighting == Weighting.NONE ? Metric.EUCLIDEAN : Metric.POWER;
            return new Diagram(this, metric == null ? fitting : metric);
        }
    }
}
