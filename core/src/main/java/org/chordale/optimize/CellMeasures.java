package org.chordale.optimize;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.chordale.Box;
import org.chordale.Cell;
import org.chordale.Diagram;
import org.chordale.Facet;
import org.chordale.Space;
import org.chordale.Tile;
import org.chordale.Tiling;
import org.chordale.internal.facade.Arguments;
import org.chordale.internal.support.Lazy;
import org.chordale.internal.support.Vectors;
import org.chordale.internal.support.Workers;
import org.jspecify.annotations.Nullable;

/** Builds the diagram of some points and weights, and measures its cells in the domain. */
final class CellMeasures {
    private static final int CELLS_IN_TASK = 512;

    final TransportCost cost;
    final Box box;
    final int dimension;
    private final @Nullable Territory territory;
    private final @Nullable RingTree rings;
    private final boolean hasBaysOrIslands;
    private final OptionalDouble polygonTolerance;
    final int threads;
    final Workers workers;
    private final Lazy<Box> innerBox = new Lazy<>(this::findInnerBox);

    /** The reciprocal basis of the box's edges: the dot product with vector i is the coordinate along edge i. */
    private final double[][] reciprocal;

    /**
     * The measures and centroids of all cells, and if there are potentials, their facets. Each facet is listed by its
     * lower site only, so the matrix of rates is symmetric to the bit.
     *
     * @param centroids their {@linkplain TransportCost places}
     * @param neighbors for each site, its neighbors with higher numbers
     * @param rates for each of those, how fast the cell takes measure from it as its own potential grows
     * @param contacts for each of those, the place of the facet's middle, and then that place as the neighbor's cell
     *     has it, which differs in a periodic box
     */
    record Measurement(
            double[] measures, double[] centroids, int[][] neighbors, double[][] rates, double[][] contacts) {
        double total() {
            return Arrays.stream(measures).sum();
        }
    }

    CellMeasures(Space space, Box box, @Nullable Territory territory, OptionalDouble polygonTolerance, int threads) {
        if (box.dimension() > 3) {
            throw new IllegalArgumentException(
                    "cells are balanced and relaxed in up to 3 dimensions, not " + box.dimension());
        }
        this.cost = new TransportCost(space, box.dimension());
        this.box = box;
        this.dimension = box.dimension();
        this.territory = territory;
        this.polygonTolerance = polygonTolerance;
        this.rings = ringsOf(space, box, territory);
        this.hasBaysOrIslands = territory != null && DomainRings.areConcave(territory.rings());
        this.threads = threads;
        this.workers = Arguments.workers(threads);
        double[][] edges = IntStream.range(0, 3)
                .mapToObj(axis ->
                        axis < dimension ? Arrays.copyOf(box.edge(axis), 3) : new double[] {0, 2 - axis, axis - 1})
                .toArray(double[][]::new);
        double volume = Vectors.dot(edges[0], Vectors.cross(edges[1], edges[2]));
        this.reciprocal = IntStream.range(0, dimension)
                .mapToObj(axis -> Arrays.stream(Vectors.cross(edges[(axis + 1) % 3], edges[(axis + 2) % 3]))
                        .map(value -> value / volume)
                        .toArray())
                .toArray(double[][]::new);
    }

    private static @Nullable RingTree ringsOf(Space space, Box box, @Nullable Territory territory) {
        List<double[]> own = territory != null
                ? territory.rings()
                : box.dimension() == 2 && !box.isPeriodic() && !box.isTilted() ? DomainRings.rectangle(box) : List.of();
        return own.isEmpty() ? null : space == Space.SPHERE ? DomainRings.onSphere(own, box) : DomainRings.inPlane(own);
    }

    /** An axis-parallel box inside the domain. In a tilted box it is a cube around the middle. */
    Box innerBox() {
        return innerBox.get();
    }

    private Box findInnerBox() {
        if (territory != null || !box.isTilted()) {
            return territory != null ? InscribedBox.of(territory, cost) : box;
        }
        double half = 0.5
                / Arrays.stream(reciprocal)
                        .mapToDouble(row -> Arrays.stream(row).map(Math::abs).sum())
                        .max()
                        .orElseThrow();
        return Box.of(Vectors.of(
                2 * dimension,
                i -> box.min(i % dimension) / 2 + box.max(i % dimension) / 2 + (i < dimension ? -half : half)));
    }

    /** Subtracts whole periods from a vector, so that along each periodic edge it is within a half of {@code share}. */
    void reduce(double[] vector, double share) {
        for (int edge = 0; edge < dimension; edge++) {
            double along = Vectors.dot(reciprocal[edge], vector, dimension);
            double periods = box.isPeriodic(edge) ? Math.floor(along - share + 0.5) : 0;
            for (int axis = 0; axis < dimension && periods != 0; axis++) {
                vector[axis] -= periods * box.edge(edge)[axis];
            }
        }
    }

    /** Whether the domain is known to be a polygon that is not convex. That only chooses how a fit starts. */
    boolean hasBaysOrIslands() {
        return hasBaysOrIslands;
    }

    /** Refuses shares that no cells of the sphere can have, and a territory there that gives no rates. */
    void requireRoomFor(double[] shares) {
        if (!cost.isOnSphere()) {
            return;
        }
        if (rings == null) {
            throw new IllegalArgumentException("balancing on the sphere needs a territory that gives its rings");
        }
        double largest = Arrays.stream(shares).max().orElseThrow();
        double hemispheres = largest * estimate(new double[2], null).total() / (Math.PI * TransportCost.UNIT);
        if (shares.length > 1 && hemispheres > 1 + Balancer.TOLERANCE) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "the largest share is %.1f%% of the globe, but no cell there is larger than a hemisphere",
                    50 * hemispheres));
        }
    }

    /** Whether a point lies in the domain or on its boundary. The box must not repeat. */
    boolean contains(double[] point) {
        if (territory != null) {
            return territory.contains(point);
        }
        boolean inside = true;
        for (int axis = 0; axis < dimension; axis++) {
            if (box.isTilted()) {
                double along = Vectors.dot(reciprocal[axis], Laplacian.sum(point, -1, box.origin()), dimension);
                inside &= along >= 0 && along <= 1;
            } else {
                double turns = cost.isOnSphere() && axis == 0 ? Math.floor((point[0] - box.min(0)) / 360) : 0;
                inside &= point[axis] - 360 * turns >= box.min(axis) && point[axis] - 360 * turns <= box.max(axis);
            }
        }
        return inside;
    }

    /** Whether {@link #estimate} is another computation than {@link #measure}. */
    boolean hasEstimate() {
        return rings != null;
    }

    /**
     * Measures the cells as quickly as it can. In a polygon that agrees with {@link #measure} to within rounding, and
     * on the sphere to about five digits. The facets are described only if potentials are given.
     */
    Measurement estimate(double[] points, double @Nullable [] potentials) {
        if (rings == null) {
            return measure(points, potentials);
        }
        return clipped(builder(points, potentials).build(), rings, points, potentials);
    }

    /** Measures the cells as a user's diagram of the same sites does. */
    Measurement measure(double[] points, double @Nullable [] potentials) {
        Diagram.Builder builder = builder(points, potentials);
        Tiling tiling = cost.isOnSphere() && polygonTolerance.isPresent()
                ? builder.build().clip(box, polygonTolerance.getAsDouble())
                : builder.build(box);
        boolean readsFacets = potentials != null && rings == null;
        Measurement cells = rings != null && potentials != null
                ? clipped(tiling.diagram(), rings, points, potentials)
                : blank(points);
        workers.forRanges(tiling.tileCount(), CELLS_IN_TASK, (from, to) -> {
            for (int site = from; site < to; site++) {
                Tile tile = tiling.tile(site);
                Territory.Part part = territory == null || tile.isEmpty()
                        ? null
                        : territory.cut(tile).orElse(null);
                cells.measures[site] = part == null ? tile.measure() : part.measure();
                if (cells.measures[site] > 0) {
                    double[] centroid = part == null ? tile.centroid().orElseThrow() : part.centroid();
                    System.arraycopy(cost.placesOf(centroid), 0, cells.centroids, cost.width() * site, cost.width());
                    if (readsFacets) {
                        addFacets(tile, part, points, cells);
                    }
                }
            }
        });
        return cells;
    }

    private Diagram.Builder builder(double[] points, double @Nullable [] potentials) {
        return Diagram.builder(potentials == null ? cost.sites(points) : cost.sites(points, potentials))
                .threads(threads);
    }

    private Measurement blank(double[] points) {
        int count = points.length / dimension;
        Measurement cells = new Measurement(
                new double[count],
                cost.placesOf(points).clone(),
                new int[count][],
                new double[count][],
                new double[count][]);
        Arrays.fill(cells.neighbors, new int[0]);
        Arrays.fill(cells.rates, new double[0]);
        Arrays.fill(cells.contacts, new double[0]);
        return cells;
    }

    private Measurement clipped(Diagram diagram, RingTree domain, double[] points, double @Nullable [] potentials) {
        Measurement cells = blank(points);
        double[] places = cells.centroids.clone();
        double[] used = potentials == null ? new double[cells.measures.length] : cost.inRange(potentials);
        workers.forRanges(used.length, CELLS_IN_TASK, (from, to) -> {
            CellClipper clipper = new CellClipper(domain, cost, places, used);
            for (int site = from; site < to; site++) {
                Cell cell = diagram.cell(site);
                int[] around = cell.neighbors();
                cells.measures[site] = cell.isEmpty() ? 0 : clipper.clip(site, around);
                if (cells.measures[site] > 0) {
                    clipper.centroid(cells.centroids, cost.width() * site);
                    if (potentials != null) {
                        addFacets(clipper, site, around, cells);
                    }
                }
            }
        });
        return cells;
    }

    private void addFacets(CellClipper clipper, int site, int[] around, Measurement cells) {
        int width = cost.width();
        int[] neighbors = new int[around.length];
        double[] rates = new double[around.length];
        double[] contacts = new double[2 * width * around.length];
        int count = 0;
        for (int facet = 0; facet < around.length; facet++) {
            rates[count] = around[facet] > site ? clipper.rate(facet, site, around[facet]) : 0;
            if (rates[count] > 0) {
                clipper.facetCentroid(facet, contacts, 2 * width * count);
                System.arraycopy(contacts, 2 * width * count, contacts, (2 * count + 1) * width, width);
                neighbors[count++] = around[facet];
            }
        }
        cells.neighbors[site] = Arrays.copyOf(neighbors, count);
        cells.rates[site] = rates;
        cells.contacts[site] = contacts;
    }

    /** The rate across a facet is its measure in the domain, over twice the distance between its two sites. */
    private void addFacets(Tile tile, Territory.@Nullable Part part, double[] points, Measurement cells) {
        int site = tile.index();
        List<Facet> facets = tile.facets().stream()
                .filter(facet -> facet.neighbor().orElse(-1) > site)
                .toList();
        List<double[]> vertices = tile.vertices();
        cells.neighbors[site] = new int[facets.size()];
        cells.rates[site] = new double[facets.size()];
        double[] contacts = new double[2 * dimension * facets.size()];
        for (int i = 0; i < facets.size(); i++) {
            Facet facet = facets.get(i);
            int other = facet.neighbor().orElseThrow();
            int[] corners = facet.vertices();
            for (int corner : corners) {
                double[] vertex = vertices.get(corner);
                for (int axis = 0; axis < dimension; axis++) {
                    contacts[2 * dimension * i + axis] += vertex[axis] / corners.length;
                }
            }
            double[] shift = shiftOf(facet);
            double squared = 0;
            for (int axis = 0; axis < dimension; axis++) {
                double gap = points[dimension * other + axis] - points[dimension * site + axis] + shift[axis];
                squared += gap * gap;
                contacts[(2 * i + 1) * dimension + axis] = contacts[2 * dimension * i + axis] - shift[axis];
            }
            cells.neighbors[site][i] = other;
            cells.rates[site][i] =
                    (part == null ? facet.measure() : part.facetMeasure(facet)) / (2 * Math.sqrt(squared));
        }
        cells.contacts[site] = contacts;
    }

    /** The vector from a facet's neighbor to its image across the facet. */
    private double[] shiftOf(Facet facet) {
        double[] shift = new double[dimension];
        int[] periods = box.isPeriodic() ? facet.shift() : new int[0];
        for (int edge = 0; edge < periods.length; edge++) {
            shift = periods[edge] == 0 ? shift : Laplacian.sum(shift, periods[edge], box.edge(edge));
        }
        return shift;
    }
}
