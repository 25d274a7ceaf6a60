package org.chordale.internal.polytope;

import java.math.BigInteger;
import java.util.Arrays;
import org.chordale.internal.model.FacetLabel;
import org.chordale.internal.number.BigFloats;
import org.chordale.internal.number.Cofactors;
import org.chordale.internal.number.DoubleDouble;
import org.chordale.internal.number.Exact;
import org.chordale.internal.number.Filter;
import org.chordale.internal.predicates.FixedPoint;
import org.chordale.internal.sites.LatticeCell;
import org.chordale.internal.sites.Ranking;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.sites.Wall;
import org.jspecify.annotations.Nullable;

/**
 * The sites of one cell, followed by their rivals, as linear functions in a frame whose origin is the first of them.
 * The lower function ranks first. One thread's scratch space.
 *
 * <p>A <em>member</em> is a site or, in a periodic box, an image of one. It is written as {@link #stride} ints: the
 * site, and then how many times it is moved by each edge of the box.
 */
public class LocalFrame {
    /** Makes the frames of one diagram, one for each thread. */
    @FunctionalInterface
    public interface FrameFactory {
        LocalFrame create(StoredSites sites, int bitSpan, Ranking ranking, @Nullable LatticeCell periods);
    }

    public final int dimension;
    public final int stride;

    /** A coefficient of a cut is within this many roundings of exact, relative to its permanent. */
    final int roundings;

    private final StoredSites sites;
    private final Ranking ranking;
    private final @Nullable LatticeCell periods;
    private final Exact horizon;
    private int count;

    private int[] members = {};

    /** For each member its slope along each axis, and then its value at the origin. */
    private double[] values = {};

    private double[] permanents = {};
    private Exact[] @Nullable [] exact = {};
    private boolean hasExact;

    /** {@code bitSpan} bounds the bits of a coordinate, as {@link StoredSites#bitSpan()} does. */
    public LocalFrame(StoredSites sites, int bitSpan, Ranking ranking, @Nullable LatticeCell periods) {
        this(sites, ranking, periods, sites.dimension() + 8, horizonBits(sites, bitSpan));
    }

    /** The horizon is at two to the power of {@code horizonBits}. */
    protected LocalFrame(
            StoredSites sites, Ranking ranking, @Nullable LatticeCell periods, int roundings, int horizonBits) {
        this.sites = sites;
        this.ranking = ranking;
        this.periods = periods;
        this.dimension = sites.dimension();
        this.stride = periods == null ? 1 : 1 + dimension;
        this.roundings = roundings;
        this.horizon = Exact.of(BigInteger.ONE.shiftLeft(horizonBits));
    }

    /** By Cramer's rule, a horizon of so many bits is beyond every vertex, by so far that its own coefficient decides any sign. */
    protected static int horizonBits(StoredSites sites, int bitSpan) {
        return (sites.dimension() + 2) * (bitSpan + 8);
    }

    /** Starts again with the members of a cell. */
    public void reset(int[] cell) {
        if (hasExact) {
            Arrays.fill(exact, 0, count, null);
            hasExact = false;
        }
        count = 0;

        for (int at = 0; at < cell.length; at += stride) {
            add(cell, at);
        }
    }

    /** Adds the member at an offset of the array. */
    public void add(int[] source, int offset) {
        if (count == exact.length) {
            grow();
        }
        int site = source[offset];
        int[] own = members;
        own[count * stride] = site;
        int moved = 0;
        if (stride > 1) {
            // A periodic box has up to three edges, so these cover them, some perhaps twice.
            moved = copyShift(source, offset, 1)
                    | copyShift(source, offset, stride / 2)
                    | copyShift(source, offset, stride - 1);
        }
        if (moved == 0 && dimension == 3 && sites.isOnParaboloid()) {
            setFunctionInSpace(site);
        } else {
            setFunction(site, moved != 0);
        }
        count++;
    }

    private void grow() {
        exact = Arrays.copyOf(exact, 2 * count + 32);
        members = Arrays.copyOf(members, exact.length * stride);
        values = Arrays.copyOf(values, exact.length * (dimension + 1));
        permanents = Arrays.copyOf(permanents, exact.length * (dimension + 1));
    }

    /** Returns 0 if the new member's multiple of an edge, counted from 1, is that of the first. */
    private int copyShift(int[] source, int offset, int edge) {
        members[count * stride + edge] = source[offset + edge];
        return source[offset + edge] ^ members[edge];
    }

    /** The commonest case of {@link #setFunction}, written out. */
    private void setFunctionInSpace(int site) {
        double[] xyz = sites.coordinates();
        int origin = members[0];
        double x = xyz[3 * site] - xyz[3 * origin];
        double y = xyz[3 * site + 1] - xyz[3 * origin + 1];
        double z = xyz[3 * site + 2] - xyz[3 * origin + 2];
        double weight = sites.weightGap(origin, site);
        double squared = x * x + y * y + z * z;
        double direction = ranking.direction();
        int at = 4 * count;
        values[at] = -2 * direction * x;
        values[at + 1] = -2 * direction * y;
        values[at + 2] = -2 * direction * z;
        values[at + 3] = direction * (weight + squared);
        permanents[at] = 2 * Math.abs(x);
        permanents[at + 1] = 2 * Math.abs(y);
        permanents[at + 2] = 2 * Math.abs(z);
        permanents[at + 3] = Math.abs(weight) + Cofactors.LEAST_PERMANENT + squared;
    }

    /** Writes the function of the member that is being added. */
    protected void setFunction(int site, boolean moved) {
        double travel = 0;
        for (int edge = 0; moved && periods != null && edge < dimension; edge++) {
            travel += Math.abs((double) members[count * stride + 1 + edge] - members[1 + edge]) * periods.length(edge);
        }
        int width = dimension + 1;
        double height = sites.weightGap(members[0], site);
        double size = Math.abs(height) + Cofactors.LEAST_PERMANENT;
        for (int axis = 0; axis < dimension; axis++) {
            double gap = sites.coordinate(site, axis) - sites.coordinate(members[0], axis);
            double gapSize = Math.abs(gap);
            if (moved && periods != null) {
                double own = sites.coordinate(site, axis);
                double origin = sites.coordinate(members[0], axis);
                gap = periods.shiftedGap(own, origin, members, count * stride + 1, 1, axis);
                gapSize = Math.abs(gap) + 0x1p-47 * (Math.abs(own) + Math.abs(origin) + travel);
            }
            values[count * width + axis] = -2 * ranking.direction() * gap;
            permanents[count * width + axis] = 2 * gapSize;
            height += sites.signature(axis) * gap * gap;
            size += Math.abs(sites.signature(axis)) * gapSize * gapSize;
        }
        values[count * width + dimension] = ranking.direction() * height;
        permanents[count * width + dimension] = size;
    }

    public StoredSites sites() {
        return sites;
    }

    /** 1 if the lower function is that of the nearer site, and else -1. */
    public int direction() {
        return ranking.direction();
    }

    public int count() {
        return count;
    }

    public int site(int member) {
        return members[member * stride];
    }

    public void copyMember(int member, int[] target, int offset) {
        System.arraycopy(members, member * stride, target, offset, stride);
    }

    /** The members' functions, {@code dimension + 1} numbers each; valid until the next one is added. */
    public double[] values() {
        return values;
    }

    public double[] permanents() {
        return permanents;
    }

    /** For two members with the same function, whether the first wins by its row. */
    public boolean winsTie(int member, int other) {
        return ranking.tie() * Integer.compare(sites.row(site(member)), sites.row(site(other))) < 0;
    }

    /** Compares members by their first coordinate, then by their second, and so on. */
    public int comparePlaces(int a, int b) {
        if (periods == null) {
            return sites.comparePlaces(site(a), site(b));
        }
        int sign = 0;
        for (int axis = 0; axis < dimension && sign == 0; axis++) {
            int i = a * (dimension + 1) + axis;
            int j = b * (dimension + 1) + axis;
            boolean together =
                    Arrays.equals(members, a * stride + 1, (a + 1) * stride, members, b * stride + 1, (b + 1) * stride);
            sign = together
                    ? (int) Math.signum(sites.coordinate(site(a), axis) - sites.coordinate(site(b), axis))
                    : Filter.sign(values[j] - values[i], roundings * Filter.U * (permanents[i] + permanents[j]));
            if (sign == Filter.UNSURE) {
                sign = function(b)[axis].minus(function(a)[axis]).signum();
            }
        }
        return sign;
    }

    /** Where {@code inner} ranks no later than {@code outer}. */
    public HalfSpace bisector(int inner, int outer) {
        int width = dimension + 1;
        double[] gaps = new double[width];
        double[] gapSizes = new double[width];
        for (int i = 0; i < width; i++) {
            gaps[i] = values[inner * width + i] - values[outer * width + i];
            gapSizes[i] = permanents[inner * width + i] + permanents[outer * width + i];
        }
        return new HalfSpace(gaps, gapSizes, inner, outer, FacetLabel.NONE, () -> {
            Exact[] exactGaps = new Exact[width];
            Arrays.setAll(exactGaps, i -> exactBisector(inner, outer, i));
            return exactGaps;
        });
    }

    /** A coefficient of one member's function less another's, times a positive number that is the same for all coefficients. */
    protected Exact exactBisector(int inner, int outer, int i) {
        return function(inner)[i].minus(function(outer)[i]);
    }

    /** Whether a bisector is the difference of its members' {@link #exactLift}s, which is quicker than a {@link HalfSpace}. */
    public boolean bisectsLifts() {
        return true;
    }

    /** False only if the three members' functions do not all tie on one hyperplane. */
    public boolean mayShareBisector(int a, int b, int c) {
        int width = dimension + 1;
        for (int i = 0; i < width; i++) {
            int j = i == dimension ? 0 : i + 1;
            double cross = (values[b * width + i] - values[a * width + i])
                            * (values[c * width + j] - values[a * width + j])
                    - (values[b * width + j] - values[a * width + j]) * (values[c * width + i] - values[a * width + i]);
            double size = (permanents[a * width + i] + permanents[b * width + i] + permanents[c * width + i])
                    * (permanents[a * width + j] + permanents[b * width + j] + permanents[c * width + j]);
            if (Math.abs(cross) > (4 * roundings + 4) * Filter.U * size + Filter.UNDERFLOW) {
                return false;
            }
        }
        return true;
    }

    /** A fence is given around the origin, and any other wall in the frame of the sites. */
    public HalfSpace wall(Wall wall, int number) {
        double[] local = Arrays.copyOf(wall.roundedNormal, dimension + 1);
        double[] localSizes = new double[dimension + 1];
        local[dimension] = -wall.roundedOffset;
        localSizes[dimension] = Math.abs(wall.roundedOffset) + Cofactors.LEAST_PERMANENT;
        for (int axis = 0; axis < dimension; axis++) {
            double origin = number == FacetLabel.FENCE ? 0 : origin(axis);
            localSizes[axis] = Math.abs(local[axis]) + Cofactors.LEAST_PERMANENT;
            local[dimension] += local[axis] * origin;
            localSizes[dimension] += localSizes[axis] * Math.abs(origin);
        }
        return new HalfSpace(local, localSizes, FacetLabel.NONE, FacetLabel.NONE, number, () -> {
            Exact[] exactLocal = Arrays.copyOf(wall.normal, dimension + 1);
            Exact[] origin = new Exact[dimension];
            Arrays.setAll(origin, axis -> Exact.of(number == FacetLabel.FENCE ? 0 : origin(axis)));
            exactLocal[dimension] = Exact.dot(wall.normal, origin).minus(wall.offset);
            return exactLocal;
        });
    }

    /** True only if every point within this of the origin along each axis is strictly inside a wall. */
    public boolean isClearOf(Wall wall, double reach) {
        return wall.isClearOf(sites.coordinates(), dimension * members[0], reach);
    }

    /** In doubles, its distance is given as 1: vertices on the horizon are measured in that unit. */
    HalfSpace horizon(int axis, int sign) {
        double[] unit = new double[dimension + 1];
        unit[axis] = sign;
        unit[dimension] = -1;
        return new HalfSpace(
                unit,
                Arrays.stream(unit).map(Math::abs).toArray(),
                FacetLabel.NONE,
                FacetLabel.NONE,
                FacetLabel.HORIZON,
                () -> {
                    Exact[] coefficients = new Exact[dimension + 1];
                    Arrays.setAll(coefficients, i -> i == dimension ? Exact.ZERO.minus(horizon) : Exact.of(unit[i]));
                    return coefficients;
                });
    }

    /** The first member is never moved, so its coordinates are doubles. */
    public double origin(int axis) {
        return sites.coordinate(members[0], axis);
    }

    /** The sign of one member's function less another's at a point, which is not in the local frame. */
    public int compareAt(int a, int b, double[] point) {
        int width = dimension + 1;
        double gap = values[a * width + dimension] - values[b * width + dimension];
        double size = permanents[a * width + dimension] + permanents[b * width + dimension];
        for (int axis = 0; axis < dimension; axis++) {
            double local = point[axis] - origin(axis);
            gap += (values[a * width + axis] - values[b * width + axis]) * local;
            size += (permanents[a * width + axis] + permanents[b * width + axis]) * Math.abs(local);
        }
        int sign = Filter.sign(gap, (roundings + width + 3) * Filter.U * size + Filter.UNDERFLOW);
        if (sign != Filter.UNSURE) {
            return sign;
        }
        Exact[] local = new Exact[width];
        Arrays.setAll(local, axis -> axis == dimension ? Exact.ONE : Exact.difference(point[axis], origin(axis)));
        return Exact.dot(function(a), local)
                .minus(Exact.dot(function(b), local))
                .signum();
    }

    /** True only if the first member ranks strictly first at its own place. */
    public boolean isOriginInside() {
        for (int at = 2 * dimension + 1; at < count * (dimension + 1); at += dimension + 1) {
            if (!(values[at] > roundings * Filter.U * permanents[at])) {
                return false;
            }
        }
        return true;
    }

    /** The largest permanent of a member's slopes together, which is a few times its distance from the origin. */
    public double reach() {
        double reach = 0;
        for (int at = 0; at < count * (dimension + 1); at += dimension + 1) {
            double span = 0;
            for (int axis = 0; axis < dimension; axis++) {
                span += permanents[at + axis];
            }
            reach = span > reach ? span : reach;
        }
        return reach;
    }

    /** In the plane and in 3D, the largest permanent of a slope, which is twice a member's distance from the origin along an axis. */
    double largestSlope() {
        long largest = 0;
        for (int at = 0; at < count * (dimension + 1); at += dimension + 1) {
            long ends = Math.max(
                    Double.doubleToRawLongBits(permanents[at]),
                    Double.doubleToRawLongBits(permanents[at + dimension - 1]));
            largest = Math.max(largest, Math.max(ends, Double.doubleToRawLongBits(permanents[at + 1])));
        }
        return Double.longBitsToDouble(largest);
    }

    /** In the plane, sets three registers to a member's coordinates and its height, in the local frame. */
    void lift(int member, DoubleDouble[] lifted, DoubleDouble scratch) {
        for (int axis = 0; axis < 2; axis++) {
            lifted[axis].setSum(sites.coordinate(site(member), axis), -origin(axis));
            for (int edge = 0; periods != null && edge < 2; edge++) {
                if (members[member * stride + 1 + edge] != members[1 + edge]) {
                    scratch.setSum(members[member * stride + 1 + edge], -members[1 + edge]);
                    lifted[axis].addProduct(1, scratch, periods.preciseEdge(edge, axis));
                }
            }
        }
        lifted[2].setProducts(lifted[0], lifted[0], 1, lifted[1], lifted[1]);
        sites.subtractWeightGap(site(member), site(0), lifted[2]);
    }

    FixedPoint newFixedPoint() {
        return new FixedPoint(sites, periods);
    }

    /** Writes a member's row in a frame that was started at the first, and returns whether that is exact. */
    boolean lift(FixedPoint numbers, int member, long[] rows, int at) {
        return numbers.lift(site(member), members, member * stride + 1, 1, rows, at);
    }

    /** Writes a member's exact coordinates in the local frame, and returns its height there. */
    int exactLift(BigFloats numbers, int member, int[] gaps) {
        int site = site(member);
        LatticeCell frame = periods;
        boolean moved = !Arrays.equals(members, 1, stride, members, member * stride + 1, (member + 1) * stride);
        for (int axis = 0; axis < dimension; axis++) {
            if (moved && frame != null) {
                numbers.add(sites.coordinate(site, axis), 1);
                numbers.add(-sites.coordinate(members[0], axis), 1);
                frame.addShiftGap(numbers, members, member * stride + 1, 1, axis);
                gaps[axis] = numbers.sum();
            } else {
                gaps[axis] = sites.exactGap(numbers, site, members[0], axis);
            }
        }
        return sites.exactLocalHeight(numbers, gaps, site, members[0]);
    }

    protected final Exact[] function(int member) {
        Exact[] known = exact[member];
        if (known == null) {
            known = exactFunction(member);
            exact[member] = known;
            hasExact = true;
        }
        return known;
    }

    protected Exact[] exactFunction(int member) {
        Exact[] function = new Exact[dimension + 1];
        Exact height = sites.exactWeightGap(members[0], site(member));
        for (int axis = 0; axis < dimension; axis++) {
            Exact gap = sites.exactGap(site(member), members[0], axis);
            for (int edge = 0; periods != null && edge < dimension; edge++) {
                Exact times = Exact.difference(members[member * stride + 1 + edge], members[1 + edge]);
                gap = gap.plus(times.times(periods.exactEdge(edge, axis)));
            }
            function[axis] = gap.times(Exact.of(-2 * ranking.direction()));
            height = sites.withTerm(height, axis, gap.times(gap));
        }
        function[dimension] = height.times(Exact.of(ranking.direction()));

        return function;
    }
}
