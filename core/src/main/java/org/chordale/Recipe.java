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
import org.chordale.internal.cells.ClosedConstruction;
import org.chordale.internal.cells.PlaneConstruction;
import org.chordale.internal.cells.Request;
import org.chordale.internal.exact.Ranking;
import org.chordale.internal.exact.StoredSites;
import org.chordale.internal.facade.Supervisor;
import org.chordale.internal.space.CurvedDiagram;
import org.chordale.internal.space.SpaceDiagram;
import org.chordale.internal.support.Meter;
import org.chordale.internal.support.Workers;
import org.chordale.internal.view.ClosedView;
import org.chordale.internal.view.CurvedView;
import org.chordale.internal.view.DiagramView;
import org.chordale.internal.view.Lattice;
import org.chordale.internal.view.LineView;
import org.chordale.internal.view.PlaneView;
import org.chordale.internal.view.SpaceView;
import org.jspecify.annotations.Nullable;

/**
 * All that makes a diagram but its order, and the choice of the engine for it.
 *
 * @param box the box that the diagram is built for, if any
 * @param tuned whether the engines for up to three dimensions may be used
 */
record Recipe(
        Sites sites,
        boolean farthest,
        Metric metric,
        @Nullable Box box,
        boolean tuned,
        Workers workers,
        Progress progress) {
    /** Builds the requests of one pass, by rising order. */
    @FunctionalInterface
    private interface Engine {
        DiagramView build(Request request, Meter meter);
    }

    Diagram build(int order) {
        check(order);
        Request request = Request.of(sites.size(), order, ranking(), periods() != null);
        return new Diagram(
                this, order, supervise(order, meter -> start(request, meter).build(request, meter)));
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
            private @Nullable Engine engine;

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
                        ? new Diagram(Recipe.this, current, supervise(current, meter -> advance(current, meter)))
                        : build(current);
            }

            private DiagramView advance(int current, Meter meter) {
                Engine started = engine != null ? engine : start(upwards(top), meter);
                // An engine that fails halfway through a step is not used again.
                engine = null;
                DiagramView view = started.build(upwards(current), meter);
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

    private Request upwards(int order) {
        return new Request(sites.size(), order, ranking(), false);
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
    boolean hasChordales() {
        return sites.space() == Space.PLANE && !isCurved();
    }

    private boolean raisesOrders() {
        return sites.space() != Space.PLANE
                || (tuned && sites.dimension() <= 2 && (box == null || !(box.isTilted() || box.isPeriodic())));
    }

    private DiagramView curved(Request request, int only, Meter meter) {
        return new CurvedView(
                new CurvedDiagram(request, sites.stored(true), metric == Metric.ADDITIVE, only, workers, meter),
                view -> supervise(request.order(), watch -> new Lattice(view, sites.dimension(), watch)),
                workers);
    }

    /** A diagram that has the cell of some rows, if they have one, and perhaps no other. */
    Diagram buildFor(int[] rows) {
        if (!isCurved() || rows.length > 1 || sites.dimension() > 2) {
            return build(rows.length);
        }
        check(1);
        return new Diagram(
                this, 1, supervise(1, meter -> curved(Request.of(sites.size(), 1, ranking(), false), rows[0], meter)));
    }

    private Engine start(Request last, Meter starting) {
        if (isCurved() && last.order() < sites.size()) {
            return (request, meter) -> curved(request, -1, meter);
        }

        if (!raisesOrders()) {
            Box periods = periods();
            return (request, meter) -> new SpaceView(
                    SpaceDiagram.of(
                            request, storedSites(), periods == null ? null : periods.frame, tuned, workers, meter),
                    workers);
        }
        if (sites.dimension() == 1) {
            PlaneConstruction line = new PlaneConstruction(last, storedSites().onFirstAxis(), workers, starting);
            return (request, meter) -> new LineView(new PlaneView(line.build(request, meter), workers));
        }
        if (sites.space() == Space.PLANE) {
            PlaneConstruction plane = new PlaneConstruction(last, storedSites(), workers, starting);
            return (request, meter) -> new PlaneView(plane.build(request, meter), workers);
        }
        ClosedConstruction closed = sites.space() == Space.SPHERE
                ? ClosedConstruction.onSphere(last, storedSites(), workers, starting)
                : ClosedConstruction.twoSided(last, storedSites(), sites.back, workers, starting);
        return (request, meter) -> ClosedView.of(closed.build(request, meter), workers);
    }

    @Nullable
    Box periods() {
        return box != null && box.isPeriodic() ? box : null;
    }

    <T> T supervise(int order, Function<Meter, T> work) {
        return Supervisor.run("order " + order + " of " + sites, progress, work);
    }

    StoredSites storedSites() {
        return sites.stored(metric == Metric.POWER);
    }

    Ranking ranking() {
        return farthest ? Ranking.FARTHEST : Ranking.NEAREST;
    }
}
