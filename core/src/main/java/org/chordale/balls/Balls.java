package org.chordale.balls;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chordale.Box;
import org.chordale.Diagram;
import org.chordale.Sites;
import org.chordale.Tiling;
import org.chordale.internal.facade.Arguments;
import org.chordale.internal.number.LazyExact;
import org.chordale.internal.periodic.PeriodicIndex;
import org.chordale.internal.sites.LatticeCell;
import org.chordale.internal.support.Lazy;
import org.chordale.internal.support.Vectors;
import org.chordale.internal.support.Workers;
import org.chordale.search.NearestIndex;
import org.jspecify.annotations.Nullable;

/**
 * The union or the intersection of closed balls in any dimension. The union is made up of each ball's part in its own
 * cell of the power diagram, and the intersection likewise with the farthest-site power diagram. An instance is
 * immutable, and safe to share between threads.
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
    private final Lazy<BallPart[]> parts;

    /** Both are null in open space. */
    private final @Nullable Box box;

    private final @Nullable Lazy<PeriodicIndex> images;

    private Balls(Sites balls, boolean intersects, int threads, @Nullable Box box) {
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
        LatticeCell periods = box == null ? null : Arguments.periods(box, balls);
        this.box = box;
        this.images =
                periods == null ? null : new Lazy<>(() -> new PeriodicIndex(Arguments.stored(balls, true), periods));
        this.parts = new Lazy<>(() -> measureParts(workers));
    }

    /**
     * The points that are in any of the balls. Nothing is computed until it is asked for, here or in
     * {@link #intersection} and {@link #withThreads}.
     *
     * @throws IllegalArgumentException unless there are one or more sites of flat space, with radii
     */
    public static Balls union(Sites balls) {
        return new Balls(balls, false, Runtime.getRuntime().availableProcessors(), null);
    }

    /**
     * The points that are in all of the balls.
     *
     * @throws IllegalArgumentException as {@link #union} does
     */
    public static Balls intersection(Sites balls) {
        return new Balls(balls, true, Runtime.getRuntime().availableProcessors(), null);
    }

    /**
     * The same set, computed on the given number of threads. The default is all cores.
     *
     * @throws IllegalArgumentException if the count is below 1
     */
    public Balls withThreads(int count) {
        return new Balls(balls, intersects, count, box);
    }

    /**
     * The union of these balls and their images in a periodic box. Its measures are those of one period, so the porosity
     * is one less the {@link #measure()} over that of the box. Along an axis that does not repeat they end at the walls,
     * which are no part of the boundary.
     *
     * @throws IllegalArgumentException unless the box is periodic, and has the balls' dimension, which is 3 at most
     * @throws UnsupportedOperationException for an intersection, which would be empty
     */
    public Balls periodic(Box periods) {
        if (intersects) {
            throw new UnsupportedOperationException("only a union of balls can be periodic");
        }
        if (!periods.isPeriodic()) {
            throw new IllegalArgumentException(periods + " repeats along no axis");
        }
        return new Balls(balls, false, threads, periods);
    }

    /**
     * The same balls with a length added to each radius, in linear time. For a molecule and the radius of a solvent,
     * the union's boundary is then the solvent-accessible surface.
     *
     * @throws IllegalArgumentException if a radius would be negative or not finite
     */
    public Balls grown(double probe) {
        return new Balls(balls.withRadii(radii().map(radius -> radius + probe).toArray()), intersects, threads, box);
    }

    /** The centers and radii, in constant time. */
    public Sites sites() {
        return balls;
    }

    /**
     * Whether a point lies in the set or on its boundary, decided exactly. It costs one query of a
     * {@link NearestIndex}, which the first call builds. The walls of a periodic box play no part here.
     *
     * @throws IllegalArgumentException unless the point has a finite coordinate for each axis
     */
    public boolean contains(double... point) {
        if (images != null) {
            return images.get().search(1).isCovered(Arguments.point(point, balls));
        }
        int ball = intersects ? index.get().farthest(point) : index.get().nearest(point);
        return powerSign(point, ball) <= 0;
    }

    /** The exact sign of a point's power: negative inside the ball, and 0 on its sphere. */
    private int powerSign(double[] point, int ball) {
        LazyExact power =
                LazyExact.ZERO.minus(LazyExact.of(balls.radius(ball)).times(LazyExact.of(balls.radius(ball))));
        for (int axis = 0; axis < point.length; axis++) {
            LazyExact gap = LazyExact.of(point[axis]).minus(LazyExact.of(balls.coordinate(ball, axis)));
            power = power.plus(gap.times(gap));
        }
        return power.signum();
    }

    /**
     * The length, area or volume, from closed formulas. The first call of any of the four methods that measure builds
     * one diagram. After that a total takes linear time, and one ball's share constant time.
     *
     * @throws UnsupportedOperationException above 3D
     */
    public double measure() {
        return Arrays.stream(parts.get()).mapToDouble(BallPart::measure).sum();
    }

    /**
     * The number of endpoints in 1D, the perimeter in 2D, or the surface area in 3D. The boundaries of cavities count
     * too. The cost is that of {@link #measure()}.
     *
     * @throws UnsupportedOperationException above 3D
     */
    public double boundaryMeasure() {
        return Arrays.stream(parts.get()).mapToDouble(BallPart::boundary).sum();
    }

    /**
     * One ball's share of the {@link #measure()}: its part in its own cell. Of several equal balls, the first gets the
     * whole share.
     *
     * @throws UnsupportedOperationException above 3D
     */
    public double ballMeasure(int ball) {
        return parts.get()[ball].measure();
    }

    /**
     * The part of the {@link #boundaryMeasure()} that lies on one ball.
     *
     * @throws UnsupportedOperationException above 3D
     */
    public double ballBoundaryMeasure(int ball) {
        return parts.get()[ball].boundary();
    }

    private BallPart[] measureParts(Workers workers) {
        if (balls.dimension() > 3) {
            throw new UnsupportedOperationException("balls are measured in up to 3 dimensions, but these are " + balls);
        }
        Tiling tiling =
                Diagram.builder(balls).farthest(intersects).threads(threads).build(box != null ? box : bounds());
        BallPart[] measured = new BallPart[balls.size()];
        workers.forRanges(measured.length, (from, to) -> {
            for (int ball = from; ball < to; ball++) {
                measured[ball] = BallPart.of(tiling.tile(ball), balls.point(ball), balls.radius(ball));
            }
        });
        return measured;
    }

    /** A box with all balls well inside. */
    private Box bounds() {
        Box centers = Box.around(balls);
        double margin = 1.5 * radii().max().orElseThrow();
        int dimension = balls.dimension();
        return Box.of(Vectors.of(
                2 * dimension, i -> i < dimension ? centers.min(i) - margin : centers.max(i - dimension) + margin));
    }

    /**
     * Points that between them see the whole boundary of the union, sorted by their coordinates. They are the vertices
     * of the power diagram that are not inside a ball (Aurenhammer, "Power diagrams: properties, algorithms and
     * applications", section 6.1). The corners of a simplex around the balls are added as sites, so that every ball's
     * cell is bounded. It costs one diagram with its vertices.
     *
     * @throws UnsupportedOperationException for an intersection, and in a periodic box
     * @throws IllegalArgumentException above {@link Diagram#MAX_DIMENSION} dimensions
     */
    public List<double[]> illuminate() {
        if (intersects || box != null) {
            throw new UnsupportedOperationException("only a union in open space is illuminated");
        }
        Diagram diagram =
                Diagram.builder(withEnclosingSimplex()).threads(threads).build();
        Set<double[]> lights = new ConcurrentSkipListSet<>(Arrays::compare);
        Arguments.workers(threads)
                .forEach(
                        balls.size(),
                        ball -> diagram.cell(ball).vertices().stream()
                                .filter(vertex -> powerSign(vertex, ball) >= 0)
                                .forEach(lights::add));
        return List.copyOf(lights);
    }

    private Sites withEnclosingSimplex() {
        Box box = bounds();
        int dimension = balls.dimension();
        int count = balls.size();
        double[] centers = Vectors.of(dimension * (count + dimension + 1), i -> {
            int axis = i % dimension;
            int site = i / dimension;
            return site < count
                    ? balls.coordinate(site, axis)
                    : box.min(axis) + (site - count == axis ? (dimension + 0.5) * (box.max(axis) - box.min(axis)) : 0);
        });
        return Sites.of(dimension, centers).withRadii(Arrays.copyOf(radii().toArray(), count + dimension + 1));
    }

    private DoubleStream radii() {
        return IntStream.range(0, balls.size()).mapToDouble(balls::radius);
    }
}
