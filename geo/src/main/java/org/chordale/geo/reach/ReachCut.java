package org.chordale.geo.reach;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.DoubleSupplier;
import org.chordale.Arc;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.geo.internal.ArcLoops;
import org.chordale.geo.internal.GreatCircleEdges;
import org.chordale.geo.internal.JtsPolygons;
import org.chordale.geo.internal.RingEdges;
import org.jspecify.annotations.Nullable;

/** What is left of one region inside its reach: the measure, and the intervals of each edge of its rings. */
public final class ReachCut {
    /**
     * Points where two neighbors' circles cross their edge become one if they are within this share of the tolerance.
     */
    private static final double SNAP = 0x1p-12;

    final RingEdges edges;
    final boolean onSphere;

    /** The intervals of each edge inside the reach. */
    final double[][] inside;

    /** The same, moved to where the neighbors have them; and all parameters at which either side's edge is cut. */
    final double[][] snapped;

    final double[][] nodes;

    private final Sites sites;
    private final double distance;

    /** The sites whose circles cut the region, each place once. */
    private final int[] cutting;

    /** On the sphere, whether each edge stands for a great circle. */
    private final boolean[] greatCircles;

    private double area;
    private double[] centroid = {};

    /**
     * The region before it is cut.
     *
     * @param greatCircles on the sphere, as {@link GreatCircleEdges} gives them; in the plane, empty
     * @param arcs its true boundary if that is curved and known, and otherwise none
     * @param area is asked for only on the sphere, and seldom
     */
    public record UncutRegion(RingEdges edges, boolean[] greatCircles, List<Arc> arcs, DoubleSupplier area) {
        /** A region of more than a hemisphere can have all its boundary inside a disc. */
        boolean isHuge() {
            return greatCircles.length > 0
                    && JtsPolygons.boundsOf(edges.parts()).getWidth() >= 180
                    && area.getAsDouble() > 2 * Math.PI * Sites.EARTH_RADIUS * Sites.EARTH_RADIUS;
        }
    }

    /** Cuts a region off at a distance from each of some sites. */
    public ReachCut(UncutRegion region, Sites sites, int[] members, double distance) {
        this.edges = region.edges;
        this.onSphere = sites.space() == Space.SPHERE;
        this.greatCircles = region.greatCircles;
        this.sites = sites;
        this.distance = distance;
        Curve[] curves = curves();
        List<Curve[]> loops = region.arcs.isEmpty() ? List.of() : curvesOf(region.arcs);
        List<Disc> discs = new ArrayList<>(members.length);
        int[] found = new int[members.length];
        this.inside = whole(curves.length);
        for (int member : members) {
            Disc disc = Disc.around(sites.point(member), distance, onSphere);
            boolean cuts = restrict(curves, inside, disc) || region.isHuge();
            for (Curve[] loop : loops) {
                cuts |= restrict(loop, whole(loop.length), disc);
            }
            if (cuts && (discs.isEmpty() || discs.stream().noneMatch(other -> isSame(other, disc)))) {
                found[discs.size()] = member;
                discs.add(disc);
            }
        }
        this.cutting = Arrays.copyOf(found, discs.size());
        this.snapped = inside.clone();
        this.nodes = inside.clone();
        Reach reach = discs.isEmpty() ? null : Reach.of(discs);
        if (reach != null) {
            measure(reach, region, curves, loops, discs);
        }
    }

    /** Null if the region is wholly inside, or the reach has no area. It is made anew, since few outputs need it. */
    @Nullable
    Reach reach() {
        List<Disc> discs = new ArrayList<>(cutting.length);
        for (int site : cutting) {
            discs.add(Disc.around(sites.point(site), distance, onSphere));
        }
        return discs.isEmpty() ? null : Reach.of(discs);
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
        RingClipper clipper =
                new RingClipper(within, onSphere && (region.isHuge() || leavesHemisphere(curves, within.hub())));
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

    /** False only if all the curves are in the hemisphere around a point. */
    private static boolean leavesHemisphere(Curve[] curves, Compass center) {
        for (Curve curve : curves) {
            if (curve.at(-1).dot(center.origin()) <= 2 * curve.speed()) {
                return true;
            }
        }
        return false;
    }

    private static List<Curve.CircleArc> reversed(List<Curve.CircleArc> arcs) {
        return arcs.stream()
                .map(arc -> new Curve.CircleArc(arc.disc(), arc.to(), arc.from()))
                .toList();
    }

    /** Whether nothing was cut off, so that the region keeps its own measures. */
    public boolean isWhole() {
        return cutting.length == 0;
    }

    public boolean isEmpty() {
        return !isWhole() && !(area > 0);
    }

    public double area() {
        return area;
    }

    public double[] centroid() {
        return centroid.clone();
    }

    /**
     * Makes the points on the edges towards a neighbor agree with the neighbor's, and returns whether the two still
     * share some length. It changes only this region, and reads nothing that the neighbor's own call changes.
     *
     * @param midpoint the point halfway between their two sites, if the edges between them lie on their bisector; or
     *     null. An edge through it counts as shared, and the caller must ask whether the circles overlap. That settles
     *     the ties which the rounding of the edges hides
     * @param tolerance that of the {@link #polygons}
     */
    public boolean link(ReachCut other, double @Nullable [] midpoint, double tolerance) {
        boolean[] meets = {isWhole() && other.isWhole()};
        boolean isSettled = meets[0]
                || edges.forShared(other.edges, onSphere, (edge, twin) -> {
                    double[] theirs = Intervals.reversed(other.inside[twin]);
                    meets[0] |= Intervals.intersection(inside[edge], theirs).length > 0
                            || (midpoint != null && passes(edge, midpoint));
                    snap(edge, theirs, Math.min(tolerance, distance) / (onSphere ? Sites.EARTH_RADIUS : 1));
                });
        if (isSettled) {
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

    /** Both neighbors come to the same points, since nothing here depends on the direction of the edge. */
    private void snap(int edge, double[] theirs, double tolerance) {
        double[] own = inside[edge];
        if (own.length == 0 || Arrays.equals(own, theirs)) {
            return;
        }
        double[] all = Arrays.copyOf(theirs, theirs.length + own.length + 2);
        System.arraycopy(own, 0, all, theirs.length, own.length);
        System.arraycopy(Intervals.WHOLE, 0, all, all.length - 2, 2);
        Arrays.sort(all);
        double[] moved = own.clone();
        double gap = Math.min(SNAP, SNAP * tolerance / curve(edge).speed());
        int count = 0;
        for (int from = 0, to = 1; from < all.length; from = to++) {
            while (to < all.length && all[to] - all[to - 1] <= gap) {
                to++;
            }
            double node = from == 0 ? -1 : to == all.length ? 1 : (all[from] + all[to - 1]) / 2;
            for (int i = 0; i < own.length; i++) {
                moved[i] = own[i] >= all[from] && own[i] <= all[to - 1] ? node : moved[i];
            }
            all[count++] = node;
        }
        snapped[edge] = moved;
        nodes[edge] = Arrays.copyOf(all, count);
    }

    /** Passes the start and the end of each stretch that a neighbor still shares, in the order of the rings. */
    public void forShared(ReachCut other, BiConsumer<double[], double[]> action) {
        edges.forShared(other.edges, onSphere, (edge, twin) -> {
            double[] set = Intervals.intersection(snapped[edge], Intervals.reversed(other.snapped[twin]));
            for (int i = 0; i < set.length; i += 2) {
                action.accept(curve(edge).coordinates(set[i]), curve(edge).coordinates(set[i + 1]));
            }
        });
    }

    /** The polygons, once all neighbors are linked. Their sides stray from the circles by at most a tolerance. */
    public List<List<double[]>> polygons(double tolerance) {
        return new ReachPolygonizer(this, tolerance).polygons();
    }
}
