package org.chordale.balls;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.stream.IntStream;
import org.chordale.Box;
import org.chordale.Diagram;
import org.chordale.Sites;
import org.chordale.Tiling;
import org.chordale.internal.facade.Arguments;
import org.chordale.internal.number.LazyExact;
import org.chordale.internal.support.Lazy;
import org.chordale.internal.support.Workers;
import org.chordale.search.NearestIndex;

/**
 * The union or the intersection of closed balls in any dimension. It is the sum of each ball's part in its own cell of
 * the power diagram, or for the intersection, of the farthest-site one. It is immutable, and safe to share between
 * threads.
 *
 * <pre>{@code
 * double accessible = Balls.union(atoms).grown(1.4).boundaryMeasure();
 * }</pre>
 */
public final class Balls {
    private final Sites balls;
    private final boolean intersects;
    private final int threads;
    private final Lazy<NearestIndex> index;
    private final Lazy<BallPart[]> shares;

    private Balls(Sites balls, boolean intersects, int threads) {
        Arguments.requireFlat(balls, "a set of balls");
        if (!balls.hasRadii() || balls.size() == 0) {
            throw new IllegalArgumentException("balls are one or more sites with radii, but these are " + balls);
        }
        Workers workers = Arguments.workers(threads);
        this.balls = balls;
        this.intersects = intersects;
        this.threads = threads;
        this.index =
                new Lazy<>(() -> NearestIndex.builder(balls).threads(threads).build());
        this.shares = new Lazy<>(() -> measureShares(workers));
    }

    /**
     * The points that are in any of the balls. Nothing is computed until it is asked for, here or in
     * {@link #intersection} and {@link #withThreads}.
     *
     * @throws IllegalArgumentException unless there are one or more sites of flat space, with radii
     */
    public static Balls union(Sites balls) {
        return new Balls(balls, false, Runtime.getRuntime().availableProcessors());
    }

    /**
     * The points that are in all of the balls.
     *
     * @throws IllegalArgumentException as {@link #union} does
     */
    public static Balls intersection(Sites balls) {
        return new Balls(balls, true, Runtime.getRuntime().availableProcessors());
    }

    /**
     * The same, computed on so many threads in place of all cores.
     *
     * @throws IllegalArgumentException if that is below 1
     */
    public Balls withThreads(int count) {
        return new Balls(balls, intersects, count);
    }

    /**
     * With a length added to each radius. For a molecule and a solvent's radius, the union's boundary is then the
     * accessible surface. Takes linear time.
     *
     * @throws IllegalArgumentException if a radius would be negative or not finite
     */
    public Balls grown(double probe) {
        return new Balls(
                balls.withRadii(IntStream.range(0, balls.size())
                        .mapToDouble(ball -> balls.radius(ball) + probe)
                        .toArray()),
                intersects,
                threads);
    }

    /** The centers and radii, in constant time. */
    public Sites sites() {
        return balls;
    }

    /**
     * Whether a point belongs, decided exactly, at the cost of a query for the nearest site. The first call builds a
     * {@link NearestIndex}.
     *
     * @throws IllegalArgumentException unless it has a finite coordinate for each axis
     */
    public boolean contains(double... point) {
        return power(
                        point,
                        intersects ? index.get().farthest(point) : index.get().nearest(point))
                <= 0;
    }

    private int power(double[] point, int ball) {
        LazyExact power =
                LazyExact.ZERO.minus(LazyExact.of(balls.radius(ball)).times(LazyExact.of(balls.radius(ball))));
        for (int axis = 0; axis < point.length; axis++) {
            LazyExact gap = LazyExact.of(point[axis]).minus(LazyExact.of(balls.coordinate(ball, axis)));
            power = power.plus(gap.times(gap));
        }
        return power.signum();
    }

    /**
     * The length, area or volume, in closed form. The first measure that is asked for costs one diagram; after that a
     * total takes linear time, and a share constant time.
     *
     * @throws UnsupportedOperationException above 3D
     */
    public double measure() {
        return Arrays.stream(shares.get()).mapToDouble(BallPart::measure).sum();
    }

    /**
     * The number of ends, the perimeter or the surface, with that of the cavities. It costs as {@link #measure()} does.
     *
     * @throws UnsupportedOperationException above 3D
     */
    public double boundaryMeasure() {
        return Arrays.stream(shares.get()).mapToDouble(BallPart::boundary).sum();
    }

    /**
     * One ball's share of the {@link #measure()}: its part in its own cell. Of equal balls the first has it all.
     *
     * @throws UnsupportedOperationException above 3D
     */
    public double ballMeasure(int ball) {
        return shares.get()[ball].measure();
    }

    /**
     * The part of the {@link #boundaryMeasure()} that lies on one ball.
     *
     * @throws UnsupportedOperationException above 3D
     */
    public double ballBoundaryMeasure(int ball) {
        return shares.get()[ball].boundary();
    }

    private BallPart[] measureShares(Workers workers) {
        if (balls.dimension() > 3) {
            throw new UnsupportedOperationException("balls are measured in up to 3 dimensions, but these are " + balls);
        }
        Tiling tiling =
                Diagram.builder(balls).farthest(intersects).threads(threads).build(bounds());
        BallPart[] parts = new BallPart[balls.size()];
        workers.forRanges(
                parts.length,
                (from, to) -> IntStream.range(from, to)
                        .forEach(ball ->
                                parts[ball] = BallPart.of(tiling.tile(ball), balls.point(ball), balls.radius(ball))));
        return parts;
    }

    /** A box with all balls well inside. */
    private Box bounds() {
        Box centers = Box.around(balls);
        double margin = 1.5
                * IntStream.range(0, balls.size())
                        .mapToDouble(balls::radius)
                        .max()
                        .orElseThrow();
        int dimension = balls.dimension();
        return Box.of(IntStream.range(0, 2 * dimension)
                .mapToDouble(i -> i < dimension ? centers.min(i) - margin : centers.max(i - dimension) + margin)
                .toArray());
    }

    /**
     * Points from which the whole boundary of the union is seen, in rising order: the vertices of the power diagram
     * that are not inside a ball (Aurenhammer, "Power diagrams: properties, algorithms and applications", section 6.1).
     * The corners of a simplex around the balls join in as sites, so that every ball's cell is bounded. It costs one
     * diagram with its vertices.
     *
     * @throws UnsupportedOperationException for an intersection
     * @throws IllegalArgumentException above {@link Diagram#MAX_DIMENSION}
     */
    public List<double[]> illuminate() {
        if (intersects) {
            throw new UnsupportedOperationException("only a union is illuminated");
        }
        Diagram diagram = Diagram.builder(fenced()).threads(threads).build();
        Set<double[]> lights = new ConcurrentSkipListSet<>(Arrays::compare);
        Arguments.workers(threads)
                .forEach(
                        balls.size(),
                        ball -> diagram.cell(ball).vertices().stream()
                                .filter(vertex -> power(vertex, ball) >= 0)
                                .forEach(lights::add));
        return List.copyOf(lights);
    }

    private Sites fenced() {
        Box box = bounds();
        int dimension = balls.dimension();
        int count = balls.size();
        double[] centers = new double[dimension * (count + dimension + 1)];
        Arrays.setAll(centers, i -> {
            int axis = i % dimension;
            int site = i / dimension;
            return site < count
                    ? balls.coordinate(site, axis)
                    : box.min(axis) + (site - count == axis ? (dimension + 0.5) * (box.max(axis) - box.min(axis)) : 0);
        });
        return Sites.of(dimension, centers)
                .withRadii(IntStream.rangeClosed(0, count + dimension)
                        .mapToDouble(site -> site < count ? balls.radius(site) : 0)
                        .toArray());
    }
}
