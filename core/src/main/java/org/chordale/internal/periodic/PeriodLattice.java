package org.chordale.internal.periodic;

import static org.chordale.internal.periodic.LatticeReduction.dot;
import static org.chordale.internal.periodic.LatticeReduction.plus;
import static org.chordale.internal.periodic.LatticeReduction.requireFew;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.chordale.internal.sites.LatticeCell;
import org.chordale.internal.sites.StoredSites;

/**
 * The lattice by which the sites of a periodic box repeat. An edge with walls gets a period too, so long that no image
 * along it matters inside the walls or near them. So every box is triangulated as one that repeats in all directions,
 * and no cell is unbounded. The bounds here are overstated by {@link #SAFETY}, and decide only how many images are
 * looked at.
 */
public final class PeriodLattice {
    /** A site may lie this many periods from the box. */
    private static final int MOST_PERIODS = 1 << 24;

    /** A point is <em>near</em> the box if it is at most this fraction of the box's width beyond any wall. */
    private static final double NEAR_WALL = 0.25;

    /** A factor that far exceeds the few roundings of the lengths that it is applied to. */
    private static final double SAFETY = 1.01;

    private final LatticeCell box;
    private final int dimension;

    /** The sites that are too far beyond a wall to matter. */
    private final BitSet remote = new BitSet();

    /** The box, with the edges that have walls made longer. Shifts count these edges. */
    private final LatticeCell periods;

    /** A reduced basis of the same lattice: short, almost orthogonal edges, also as multiples of the periods. */
    private final LatticeCell reduced;

    private final double[][] multiples;

    /** The same where only the box's own periodic edges are reduced, so that they stay parallel to the walls. */
    private final LatticeCell alongWalls;

    private final double[][] alongWallsMultiples;

    /** For each reduced edge, the greatest fraction of it between a point and the nearest image of another. */
    private final double[] nearestReach;

    /** The lattice for cells of up to the given order. */
    public PeriodLattice(LatticeCell box, StoredSites sites, int order) {
        this.box = box;
        this.dimension = box.dimension();
        requireModerate(box);
        this.alongWallsMultiples = LatticeReduction.reduce(box, box::isPeriodic);
        this.alongWalls = box.withEdges(alongWallsMultiples);
        boolean walls = !box.isPeriodicEverywhere();
        this.periods = walls ? box.withEdges(wallPeriods(sites, order)) : box;
        this.multiples = walls ? LatticeReduction.reduce(periods, edge -> true) : alongWallsMultiples;
        this.reduced = walls ? periods.withEdges(multiples) : alongWalls;
        this.nearestReach = new double[dimension];
        Arrays.setAll(nearestReach, this::findNearestReach);
    }

    /** Refuses a box whose squared lengths could overflow or underflow. */
    static void requireModerate(LatticeCell box) {
        for (int edge = 0; edge < box.dimension(); edge++) {
            if (!(box.width(edge) > 0x1p-480 && box.length(edge) < 0x1p480)) {
                throw new IllegalArgumentException(
                        "the periodic box is too thin, too small or too large for its sites");
            }
        }
    }

    /** The diagonal matrix of the powers of two by which the box's edges are stretched. */
    private double[][] wallPeriods(StoredSites sites, int order) {
        double[][] stretches = LatticeReduction.identity(dimension);
        double around = farthestImage(order);
        // At any point near the box, k images of the anchor are within the bound. A site that is farther than that from
        // all such points, allowing for the weights, never ranks among the first k.
        int anchor = 0;
        int heaviest = 0;
        double bound = around + farthestAcross(sites, 0);
        for (int site = 1; site < sites.size(); site++) {
            double own = around + farthestAcross(sites, site);
            if (own * own - sites.weightGap(site, anchor) < bound * bound) {
                anchor = site;
                bound = own;
            }
        }
        double[] least = new double[dimension];
        double[] most = new double[dimension];
        Arrays.fill(least, -NEAR_WALL);
        Arrays.fill(most, 1 + NEAR_WALL);
        for (int site = 0; site < sites.size(); site++) {
            double distance = leastAcross(sites, site) / SAFETY;
            remote.set(site, distance * distance - sites.weightGap(site, anchor) > SAFETY * bound * bound);
            for (int edge = 0; edge < dimension && !remote.get(site); edge++) {
                double fraction = box.fraction(edge, sites.coordinates(), dimension * site);
                least[edge] = Math.min(least[edge], fraction);
                most[edge] = Math.max(most[edge], fraction);
            }
            heaviest = sites.parameter(site) > sites.parameter(heaviest) && !remote.get(site) ? site : heaviest;
        }
        double gap = Math.sqrt(bound * bound + Math.max(0, sites.weightGap(heaviest, anchor)));
        for (int edge = 0; edge < dimension; edge++) {
            double times = SAFETY * (most[edge] - least[edge] + gap / box.width(edge));
            if (!box.isPeriodic(edge) && !(times * box.length(edge) < 0x1p490)) {
                throw new IllegalArgumentException("the sites are too far beyond the walls of the periodic box");
            }
            stretches[edge][edge] = box.isPeriodic(edge) ? 1 : Math.scalb(2.0, Math.getExponent(times));
        }
        return stretches;
    }

    /** Along the periodic edges alone, a bound on the distance from any point to the k-th nearest image of another. */
    private double farthestImage(int order) {
        double sum = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int edge = 0; edge < dimension; edge++) {
            sum += box.isPeriodic(edge) ? alongWalls.length(edge) : 0;
            least = box.isPeriodic(edge) ? Math.min(least, alongWalls.length(edge)) : least;
        }
        return (sum + (order - 1) * least) / 2;
    }

    /** Along the edges with walls, a bound on the distance from a site to any point near the box. */
    private double farthestAcross(StoredSites sites, int site) {
        double distance = 0;
        for (int edge = 0; edge < dimension; edge++) {
            double fraction = box.isPeriodic(edge) ? 0 : box.fraction(edge, sites.coordinates(), dimension * site);
            distance += box.isPeriodic(edge) ? 0 : (Math.abs(fraction - 0.5) + 0.5 + NEAR_WALL) * box.length(edge);
        }
        return distance;
    }

    /** No image of a site is closer than this to any point near the box. */
    private double leastAcross(StoredSites sites, int site) {
        double distance = 0;
        for (int edge = 0; edge < dimension; edge++) {
            double fraction = box.isPeriodic(edge) ? 0.5 : box.fraction(edge, sites.coordinates(), dimension * site);
            distance = Math.max(distance, (Math.abs(fraction - 0.5) - 0.5 - NEAR_WALL) * box.width(edge));
        }
        return distance;
    }

    /**
     * The vector v to a nearest image has |v·e| ≤ |e|² / 2 for every edge e. Its multiple of one edge is the sum of
     * those products, each times an entry of the inverse Gram matrix. The basis is almost orthogonal, so little
     * cancels, and 2^-20 covers the roundings.
     */
    private double findNearestReach(int edge) {
        double reach = 0;
        for (int other = 0; other < dimension; other++) {
            double entry = 0;
            for (int axis = 0; axis < dimension; axis++) {
                entry += reduced.gradient(edge, axis) * reduced.gradient(other, axis);
            }
            reach += Math.abs(entry) * reduced.length(other) * reduced.length(other) / 2;
        }
        return reach * (1 + 0x1p-20);
    }

    /** The box whose edges the shifts count. */
    public LatticeCell periods() {
        return periods;
    }

    LatticeCell reduced() {
        return reduced;
    }

    double nearestReach(int edge) {
        return nearestReach[edge];
    }

    /** The sites too far beyond a wall to rank among the first k near the box. They are not triangulated. */
    BitSet remoteSites() {
        return (BitSet) remote.clone();
    }

    /** Whether a point is near the box, where remote sites and images across the walls do not matter. */
    public boolean isNearBox(double[] point) {
        for (int edge = 0; edge < dimension; edge++) {
            if (!box.isPeriodic(edge) && !(Math.abs(box.fraction(edge, point, 0) - 0.5) < 0.5 + NEAR_WALL / SAFETY)) {
                return false;
            }
        }
        return true;
    }

    /** Writes the shift that some multiples of the reduced edges amount to. */
    void toShift(int[] steps, int[] shifts, int offset) {
        toShift(steps, multiples, shifts, offset);
    }

    private void toShift(int[] steps, double[][] basis, int[] shifts, int offset) {
        for (int edge = 0; edge < dimension; edge++) {
            double sum = 0;
            for (int i = 0; i < dimension; i++) {
                sum += steps[i] * basis[i][edge];
            }
            requireFew(sum);
            shifts[offset + edge] = (int) sum;
        }
    }

    /** The shift that brings a point close to a target. */
    public int[] shiftTowards(double[] place, double[] target) {
        int[] steps = new int[dimension];
        Arrays.setAll(
                steps, edge -> (int) Math.rint(reduced.fraction(edge, target, 0) - reduced.fraction(edge, place, 0)));
        int[] shift = new int[dimension];
        toShift(steps, shift, 0);
        return shift;
    }

    /**
     * The shift along the box's own periodic edges that brings a point close to a target, and all shifts within
     * {@code radius} reduced edges of that one.
     */
    public List<int[]> periodicShiftsAround(double[] place, double[] target, int radius) {
        int[] first = new int[dimension];
        int[] last = new int[dimension];
        double[] gap = plus(target, -1, place);
        // Each pass leaves at most a quarter of what the one before has left.
        for (int turn = 0; turn < 32 * dimension; turn++) {
            int edge = turn % dimension;
            double[] vector = LatticeReduction.edge(alongWalls, edge);
            double times = box.isPeriodic(edge) ? Math.rint(dot(gap, vector) / dot(vector, vector)) : 0;
            requireFew(first[edge] + times);
            first[edge] += (int) times;
            gap = plus(gap, -times, vector);
        }
        for (int edge = 0; edge < dimension; edge++) {
            last[edge] = first[edge] + (box.isPeriodic(edge) ? radius : 0);
            first[edge] -= box.isPeriodic(edge) ? radius : 0;
        }
        List<int[]> shifts = new ArrayList<>();
        int[] steps = first.clone();
        do {
            shifts.add(new int[dimension]);
            toShift(steps, alongWallsMultiples, shifts.get(shifts.size() - 1), 0);
        } while (ImageMargin.advance(steps, first, last));
        return shifts;
    }

    /** The points, moved into a box along its periodic edges, and rounded. */
    public static double[] wrap(double[] given, LatticeCell cell) {
        int dimension = cell.dimension();
        double[] points = given.clone();
        double[] moves = new double[dimension];
        for (int at = 0; at < points.length; at += dimension) {
            for (int edge = 0; edge < dimension; edge++) {
                moves[edge] = -wholePeriods(cell, edge, given, at);
            }
            for (int i = 0; i < dimension * dimension; i++) {
                points[at + i % dimension] += moves[i / dimension] * cell.edge(i / dimension, i % dimension);
            }
        }
        return points;
    }

    /** Refuses points that lie too many periods from a box, with an {@link IllegalArgumentException}. */
    public static void requireNear(double[] points, LatticeCell cell) {
        for (int at = 0; at < points.length; at += cell.dimension()) {
            for (int edge = 0; edge < cell.dimension(); edge++) {
                wholePeriods(cell, edge, points, at);
            }
        }
    }

    private static double wholePeriods(LatticeCell cell, int edge, double[] points, int at) {
        double periods = cell.isPeriodic(edge) ? Math.floor(cell.fraction(edge, points, at)) : 0;
        if (!(Math.abs(periods) <= MOST_PERIODS)) {
            throw new IllegalArgumentException(
                    "point " + at / cell.dimension() + " is more than " + MOST_PERIODS + " periods from the box");
        }
        return periods;
    }
}
