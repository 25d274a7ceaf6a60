package org.chordale.geo.reach;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.chordale.Arc;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.geo.internal.ArcLoops;
import org.chordale.geo.internal.GreatCircleEdges;
import org.chordale.geo.internal.RingEdges;
import org.jspecify.annotations.Nullable;

/** What is left of one region inside its reach: the measure, and the intervals of each edge of its rings. */
public final class ReachCut {
    final RingEdges edges;
    final boolean onSphere;

    /** The intervals of each edge inside the reach. */
    final double[][] inside;

    /** Null if the region is wholly inside, or the reach has no area. */
    final @Nullable Reach reach;

    /** On the sphere, whether each edge stands for a great circle. */
    private final boolean[] greatCircles;

    private final boolean isWhole;
    private double area;
    private double[] centroid = {};

    /**
     * The region before it is cut.
     *
     * @param greatCircles on the sphere, as {@link GreatCircleEdges} gives them; in the plane, empty
     * @param arcs its true boundary if that is curved and known, and otherwise none
     * @param area on the sphere, in square metres; in the plane it is not read
     */
    public record UncutRegion(RingEdges edges, boolean[] greatCircles, List<Arc> arcs, double area) {}

    /** Cuts a region off at a distance from each of some sites. */
    public ReachCut(UncutRegion region, Sites sites, int[] members, double distance) {
        this.edges = region.edges;
        this.onSphere = sites.space() == Space.SPHERE;
        this.greatCircles = region.greatCircles;
        Curve[] curves = curves();
        List<Curve[]> loops = region.arcs.isEmpty() ? List.of() : curvesOf(region.arcs);
        // A region of more than a hemisphere can have all its boundary inside a disc.
        boolean isHuge = onSphere && region.area > 2 * Math.PI * Sites.EARTH_RADIUS * Sites.EARTH_RADIUS;
        List<Disc> discs = new ArrayList<>(members.length);
        this.inside = whole(curves.length);
        for (int member : members) {
            Disc disc = Disc.around(sites.point(member), distance, onSphere);
            boolean cuts = restrict(curves, inside, disc) || isHuge;
            for (Curve[] loop : loops) {
                cuts |= restrict(loop, whole(loop.length), disc);
            }
            if (cuts && discs.stream().noneMatch(other -> isSame(other, disc))) {
                discs.add(disc);
            }
        }
        this.isWhole = discs.isEmpty();
        this.reach = isWhole ? null : Reach.of(discs);
        if (reach != null) {
            measure(reach, region, curves, loops, discs);
        }
    }

    private static boolean isSame(Disc a, Disc b) {
        return a.center().origin().minus(b.center().origin()).length() == 0;
    }

    private static double[][] whole(int count) {
        double[][] sets = new double[count][];
        Arrays.fill(sets, Intervals.WHOLE);
        return sets;
    }

    /** Keeps the intervals inside a disc, and returns whether any of the curves leaves it. */
    private static boolean restrict(Curve[] curves, double[][] sets, Disc disc) {
        boolean leaves = false;
        for (int i = 0; i < curves.length; i++) {
            double[] own = curves[i].inside(disc);
            leaves |= !Intervals.isWhole(own);
            sets[i] = Intervals.intersection(sets[i], own);
        }
        return leaves;
    }

    private static List<Curve[]> curvesOf(List<Arc> arcs) {
        return ArcLoops.of(arcs).stream()
                .map(loop -> loop.stream().map(ReachCut::curveOf).toArray(Curve[]::new))
                .toList();
    }

    private static Curve curveOf(Arc arc) {
        double[] from = arc.start().orElseThrow();
        double[] to = arc.end().orElseThrow();
        return arc.kind() == Arc.Kind.LINE
                ? new Curve.LineSegment(from[0], from[1], to[0], to[1])
                : new Curve.ConicEdge(arc);
    }

    Curve[] curves() {
        Curve[] curves = new Curve[edges.size()];
        for (int edge = 0; edge < curves.length; edge++) {
            curves[edge] = curve(edge);
        }
        return curves;
    }

    private Curve curve(int edge) {
        if (!onSphere) {
            return new Curve.LineSegment(edges.fromX(edge), edges.fromY(edge), edges.toX(edge), edges.toY(edge));
        }
        Curve.DegreeLine line =
                new Curve.DegreeLine(edges.fromX(edge), edges.fromY(edge), edges.toX(edge), edges.toY(edge));
        return greatCircles[edge] ? new Curve.GreatCircleEdge(line) : line;
    }

    private void measure(Reach within, UncutRegion region, Curve[] curves, List<Curve[]> loops, List<Disc> discs) {
        RingClipper clipper = new RingClipper(within);
        BoundaryMoments moments = new BoundaryMoments(within.hub());
        int turns = 0;
        for (Curve[] loop : loops) {
            double[][] sets = whole(loop.length);
            discs.forEach(disc -> restrict(loop, sets, disc));
            turns += clipper.clip(loop, sets, 0, loop.length, moments);
        }
        int first = 0;
        for (List<double[]> part : loops.isEmpty() ? edges.parts() : List.<List<double[]>>of()) {
            for (double[] ring : part) {
                turns += clipper.clip(curves, inside, first, first + ring.length / 2, moments);
                first += ring.length / 2;
            }
        }
        turns += clipper.turnsAroundAntipode(region.area);
        for (int turn = 0; turn < Math.abs(turns); turn++) {
            moments.detour(turns > 0 ? within.boundary() : reversed(within.boundary()));
        }
        area = moments.area();
        centroid = area > 0 ? moments.centroid() : centroid;
    }

    private static List<Curve.CircleArc> reversed(List<Curve.CircleArc> arcs) {
        return arcs.stream()
                .map(arc -> new Curve.CircleArc(arc.disc(), arc.to(), arc.from()))
                .toList();
    }

    /** Whether nothing was cut off, so that the region keeps its own measures. */
    public boolean isWhole() {
        return isWhole;
    }

    public boolean isEmpty() {
        return !isWhole && !(area > 0);
    }

    public double area() {
        return area;
    }

    public double[] centroid() {
        return centroid.clone();
    }

    /**
     * Whether a neighbor still shares some length of an edge.
     *
     * @param midpoint the point halfway between their two sites, if it is known to be in reach of both and the edges
     *     between them lie on their bisector; or null. It settles the ties that the rounding of the edges hides
     */
    public boolean meets(ReachCut other, double @Nullable [] midpoint) {
        boolean[] meets = {isWhole && other.isWhole};
        if (meets[0]
                || edges.forShared(
                        other.edges,
                        onSphere,
                        (edge, twin) -> meets[0] |=
                                shared(edge, other, twin).length > 0 || (midpoint != null && passes(edge, midpoint)))) {
            return meets[0];
        }
        // Rounding has shrunk their edge to a point, or has taken one of the two away.
        boolean sharesPoint = false;
        for (int edge = 0; edge < edges.size(); edge++) {
            int twin = other.edges.startingAt(edges.fromX(edge), edges.fromY(edge));
            if (twin >= 0 && holdsStart(edge) && other.holdsStart(twin)) {
                return true;
            }
            sharesPoint |= twin >= 0;
        }
        return !sharesPoint;
    }

    private boolean holdsStart(int edge) {
        return inside[edge].length > 0 && inside[edge][0] == -1;
    }

    private boolean passes(int edge, double[] point) {
        return (edges.fromX(edge) - point[0]) * (edges.toX(edge) - point[0])
                        + (edges.fromY(edge) - point[1]) * (edges.toY(edge) - point[1])
                < 0;
    }

    private double[] shared(int edge, ReachCut other, int twin) {
        return Intervals.intersection(inside[edge], Intervals.reversed(other.inside[twin]));
    }

    /** Passes the start and the end of each stretch that a neighbor still shares, in the order of the rings. */
    public void forShared(ReachCut other, BiConsumer<double[], double[]> action) {
        edges.forShared(other.edges, onSphere, (edge, twin) -> {
            double[] set = shared(edge, other, twin);
            for (int i = 0; i < set.length; i += 2) {
                action.accept(curve(edge).coordinates(set[i]), curve(edge).coordinates(set[i + 1]));
            }
        });
    }

    /**
     * The polygons, whose sides stray from the circles by at most a tolerance. They share their points with those of the
     * neighbors, which are all that the region had before the cut.
     */
    public List<List<double[]>> polygons(List<ReachCut> neighbors, double tolerance) {
        return isEmpty() ? List.of() : new ReachPolygonizer(this, neighbors, tolerance).polygons();
    }
}
