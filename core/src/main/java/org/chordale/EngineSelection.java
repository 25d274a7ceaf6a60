package org.chordale;

import java.util.Arrays;
import java.util.Iterator;
import java.util.Locale;
import java.util.NoSuchElementException;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.chordale.internal.curved.CurvedCells;
import org.chordale.internal.curved.CurvedDiagram;
import org.chordale.internal.facade.Arguments;
import org.chordale.internal.facade.JobSupervisor;
import org.chordale.internal.model.DiagramFactory;
import org.chordale.internal.model.DiagramModel;
import org.chordale.internal.model.FaceLattice;
import org.chordale.internal.plane.LineDiagram;
import org.chordale.internal.plane.PlaneConstruction;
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
 * All that makes a diagram but its order, and the choice of the engine for it.
 *
 * @param box the box that the diagram is built for, if any
 * @param tuned whether the engines for up to three dimensions may be used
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

    /** The first and the last order that there is are cheap on their own. Those between share a pass where that pays. */
    Stream<Diagram> build(int first, int last) {
        check(last);
        int top = Math.min(last, sites.size() - 1);
        double apart = IntStream.rangeClosed(first, top)
                .mapToDouble(order -> work(Math.min(order, sites.size() - order)))
                .sum();
        boolean onePass = !isCurved() && raisesOrders() && top > first && work(top) <= apart;
        Iterator<Diagram> diagrams = new Iterator<>() {
            private int order = first;
            private @Nullable DiagramFactory engine;

            @Override
            public boolean hasNext() {
                return order <= last;
            }

            @Override
            public Diagram next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                int current = order++;
                return onePass && current > 1 && current <= top
                        ? new Diagram(
                                EngineSelection.this, current, supervise(current, monitor -> advance(current, monitor)))
                        : build(current);
            }

            private DiagramModel advance(int current, BuildMonitor monitor) {
                DiagramFactory started = engine != null ? engine : start(upwards(top), monitor);
                // An engine that fails halfway through a step is not used again.
                engine = null;
                DiagramModel view = started.build(upwards(current), monitor);
                engine = current < top ? started : null;
                return view;
            }
        };
        return StreamSupport.stream(
                Spliterators.spliterator(diagrams, last - first + 1L, Spliterator.ORDERED | Spliterator.NONNULL),
                false);
    }

    /** In proportion to the cells of all orders up to one. */
    private double work(double order) {
        return order * order * (3.0 * sites.size() - 2 * order);
    }

    private OrderRequest upwards(int order) {
        return new OrderRequest(sites.size(), order, ranking(), false);
    }

    /** Equal weights give the ordinary diagram. */
    boolean isCurved() {
        return metric.isCurved() && Arrays.stream(sites.parameters).anyMatch(weight -> weight != sites.parameters[0]);
    }

    private void check(int order) {
        String name = "the " + metric.name().toLowerCase(Locale.ROOT) + " metric ";
        if (metric == Metric.ADDITIVE && order > 1) {
            throw new IllegalArgumentException(name + "is supported at order 1 only, not at order " + order);
        } else if (isCurved() && box != null && (box.isPeriodic() || (box.isTilted() && sites.dimension() == 2))) {
            throw new IllegalArgumentException(name + "takes no periodic box, and in the plane no tilted one");
        } else if (isCurved() && (sites.dimension() < 2 || sites.dimension() >= Diagram.MAX_DIMENSION)) {
            throw new IllegalArgumentException(name + "has diagrams in 2 to " + (Diagram.MAX_DIMENSION - 1)
                    + " dimensions, but these are " + sites);
        }
    }

    /** Whether the cells are polytopes of flat space. */
    boolean hasStraightCells() {
        return sites.space() == Space.PLANE && !isCurved();
    }

    private boolean raisesOrders() {
        return sites.space() != Space.PLANE
                || (tuned && sites.dimension() <= 2 && (box == null || !(box.isTilted() || box.isPeriodic())));
    }

    private DiagramModel curved(OrderRequest request, int only, BuildMonitor monitor) {
        return new CurvedDiagram(
                new CurvedCells(Arguments.curved(metric), request, sites.stored(true), only, workers, monitor),
                model -> supervise(request.order(), watch -> new FaceLattice(model, sites.dimension(), watch)),
                workers);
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

    private DiagramFactory start(OrderRequest last, BuildMonitor starting) {
        if (isCurved() && last.order() < sites.size()) {
            return (request, monitor) -> curved(request, -1, monitor);
        }

        if (!raisesOrders()) {
            Box periods = periods();
            return (request, monitor) -> SpaceDiagram.of(
                    request, storedSites(), periods == null ? null : periods.frame, tuned, workers, monitor);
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

    @Nullable
    Box periods() {
        return box != null && box.isPeriodic() ? box : null;
    }

    <T> T supervise(int order, Function<BuildMonitor, T> work) {
        return JobSupervisor.run("order " + order + " of " + sites, progress, work);
    }

    StoredSites storedSites() {
        return sites.stored(metric == Metric.POWER);
    }

    Ranking ranking() {
        return farthest ? Ranking.FARTHEST : Ranking.NEAREST;
    }
}
