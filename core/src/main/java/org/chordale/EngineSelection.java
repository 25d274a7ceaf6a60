package org.chordale;

import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.chordale.internal.curved.CurvedDiagram;
import org.chordale.internal.facade.Arguments;
import org.chordale.internal.facade.JobSupervisor;
import org.chordale.internal.model.DiagramFactory;
import org.chordale.internal.model.DiagramModel;
import org.chordale.internal.plane.LineDiagram;
import org.chordale.internal.plane.PlaneConstruction;
import org.chordale.internal.segment.SegmentDiagram;
import org.chordale.internal.sites.OrderRequest;
import org.chordale.internal.sites.Ranking;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.space.SpaceDiagram;
import org.chordale.internal.sphere.SphereDiagram;
import org.chordale.internal.support.BuildMonitor;
import org.chordale.internal.support.Workers;
import org.chordale.internal.twosided.TwoSidedDiagram;
import org.jspecify.annotations.Nullable;

/**
 * A builder's choices other than the order. From them, {@link #start} selects the engine that builds the diagram:
 *
 * <ul>
 * <li>{@link SegmentDiagram} for lines and polygons;
 * <li>{@link CurvedDiagram} for unequal multiplicative or additive weights;
 * <li>{@link SpaceDiagram} from 3D on, and for a periodic or tilted box in any dimension;
 * <li>{@link PlaneConstruction} for the plane and the line;
 * <li>{@link SphereDiagram} and {@link TwoSidedDiagram} for their spaces.
 * </ul>
 *
 * <p>Each gives a {@link DiagramModel}, which the exported classes read.
 *
 * @param box the box that the diagram is built for, if any
 * @param tuned whether the fast paths for up to three dimensions may be used; only tests turn them off
 */
record EngineSelection(
        Sites sites,
        boolean farthest,
        Metric metric,
        @Nullable Box box,
        boolean tuned,
        Workers workers,
        Progress progress) {

    Diagram build(int order) {
        check(order);
        OrderRequest request = OrderRequest.of(sites.size(), order, ranking(), periods() != null);
        return new Diagram(
                this, order, supervise(order, monitor -> start(request, monitor).build(request, monitor)));
    }

    /**
     * A range of orders. Orders 1 and n are cheap on their own. Those between come from one pass that raises the order
     * step by step, if that is less work than building each alone.
     */
    Stream<Diagram> build(int first, int last) {
        check(last);
        int top = Math.min(last, sites.size() - 1);
        double apart = IntStream.rangeClosed(first, top)
                .mapToDouble(order -> work(Math.min(order, sites.size() - order)))
                .sum();
        boolean onePass = !isCurved() && usesSurfaceEngine() && top > first && work(top) <= apart;
        int traits = Spliterator.ORDERED | Spliterator.NONNULL | Spliterator.SIZED;
        Spliterator<Diagram> diagrams = new Spliterators.AbstractSpliterator<>(last - first + 1L, traits) {
            private int order = first;
            private @Nullable DiagramFactory factory;

            @Override
            public boolean tryAdvance(Consumer<? super Diagram> action) {
                if (order > last) {
                    return false;
                }
                int k = order++;
                action.accept(
                        onePass && k > 1 && k <= top
                                ? new Diagram(EngineSelection.this, k, supervise(k, monitor -> advance(k, monitor)))
                                : build(k));
                return true;
            }

            private DiagramModel advance(int current, BuildMonitor monitor) {
                DiagramFactory started = factory != null ? factory : start(uncomplemented(top), monitor);
                // A factory that fails halfway through a step is not used again.
                factory = null;
                DiagramModel model = started.build(uncomplemented(current), monitor);
                factory = current < top ? started : null;
                return model;
            }
        };
        return StreamSupport.stream(diagrams, false);
    }

    /** An estimate of the work to raise the order from 1 to k: in proportion to the number of cells on the way. */
    private double work(double order) {
        return order * order * (3.0 * sites.size() - 2 * order);
    }

    /** Asks for an order as it is, even where the complementary order n - k would be cheaper on its own. */
    private OrderRequest uncomplemented(int order) {
        return new OrderRequest(sites.size(), order, ranking(), false);
    }

    /** Whether the cells are curved. With equal weights, a curved metric gives the ordinary Voronoi diagram. */
    boolean isCurved() {
        return sites.hasShapes()
                || (metric.isCurved()
                        && Arrays.stream(sites.parameters).anyMatch(weight -> weight != sites.parameters[0]));
    }

    private void check(int order) {
        String name = "the " + metric.name().toLowerCase(Locale.ROOT) + " metric ";
        if (sites.hasShapes()) {
            checkShapes(order);
        } else if (metric == Metric.ADDITIVE && order > 1) {
            throw new IllegalArgumentException(name + "is supported at order 1 only, not at order " + order);
        } else if (isCurved() && box != null && (box.isPeriodic() || (box.isTilted() && sites.dimension() == 2))) {
            throw new IllegalArgumentException(name + "takes no periodic box, and in the plane no tilted one");
        } else if (isCurved() && (sites.dimension() < 2 || sites.dimension() >= Diagram.MAX_DIMENSION)) {
            throw new IllegalArgumentException(name + "has diagrams in 2 to " + (Diagram.MAX_DIMENSION - 1)
                    + " dimensions, but these are " + sites);
        }
    }

    private void checkShapes(int order) {
        if (order > 1 || farthest) {
            Arguments.requirePoints(sites, order > 1 ? "order " + order : "a farthest-site diagram");
        }
        if (box == null || box.isPeriodic() || box.isTilted()) {
            throw new IllegalArgumentException(
                    "the diagram of lines and polygons is built for a box, which is neither periodic nor tilted");
        }
        Arrays.stream(box.bounds).forEach(SiteShape::requireInRange);
    }

    /** Whether the cells are polytopes of flat space. */
    boolean hasStraightCells() {
        return sites.space() == Space.PLANE && !isCurved();
    }

    /** Whether the engine is one of those for two dimensions, which can get order k + 1 from order k. */
    private boolean usesSurfaceEngine() {
        return sites.space() != Space.PLANE
                || (tuned && sites.dimension() <= 2 && (box == null || !(box.isTilted() || box.isPeriodic())));
    }

    /** {@code only} is the row of the one site whose cell is wanted, or -1 for all cells. */
    private DiagramModel curved(OrderRequest request, int only, BuildMonitor monitor) {
        return new CurvedDiagram(Arguments.curved(metric), request, sites.stored(true), only, workers, monitor);
    }

    /** A diagram that has the cell of some rows, if they have one, and perhaps no other. */
    Diagram buildFor(int[] rows) {
        if (!isCurved() || rows.length > 1 || sites.dimension() > 2) {
            return build(rows.length);
        }
        check(1);
        return new Diagram(
                this,
                1,
                supervise(1, monitor -> curved(OrderRequest.of(sites.size(), 1, ranking(), false), rows[0], monitor)));
    }

    /** Selects the engine, and starts it for orders up to that of a request. */
    private DiagramFactory start(OrderRequest last, BuildMonitor starting) {
        if (sites.hasShapes()) {
            return (request, monitor) ->
                    new SegmentDiagram(sites.features(), Objects.requireNonNull(box).bounds, workers, monitor);
        }
        if (isCurved() && last.order() < sites.size()) {
            return (request, monitor) -> curved(request, -1, monitor);
        }

        if (!usesSurfaceEngine()) {
            Box periods = periods();
            return (request, monitor) -> SpaceDiagram.of(
                    request, storedSites(), periods == null ? null : periods.latticeCell, tuned, workers, monitor);
        }
        if (sites.dimension() == 1) {
            PlaneConstruction line = new PlaneConstruction(last, storedSites().onFirstAxis(), workers, starting);
            return (request, monitor) -> new LineDiagram(line.build(request, monitor));
        }
        return switch (sites.space()) {
            case PLANE -> new PlaneConstruction(last, storedSites(), workers, starting);
            case SPHERE -> SphereDiagram.factory(last, storedSites(), workers, starting);
            case TWO_SIDED -> TwoSidedDiagram.factory(last, storedSites(), sites.back, workers, starting);
        };
    }

    /** The box if it is periodic, and else null. */
    @Nullable
    Box periods() {
        return box != null && box.isPeriodic() ? box : null;
    }

    <T> T supervise(int order, Function<BuildMonitor, T> work) {
        return JobSupervisor.run("order " + order + " of " + sites, progress, work);
    }

    /** The sites of a diagram with straight cells. A curved metric has those only where its weights are all equal. */
    StoredSites storedSites() {
        return switch (metric) {
            case POWER -> sites.stored(true);
            case EUCLIDEAN, MULTIPLICATIVE, ADDITIVE -> sites.stored(false);
        };
    }

    Ranking ranking() {
        return farthest ? Ranking.FARTHEST : Ranking.NEAREST;
    }
}
