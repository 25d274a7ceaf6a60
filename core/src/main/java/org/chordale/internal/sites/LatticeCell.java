package org.chordale.internal.sites;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.chordale.internal.number.BigFloats;
import org.chordale.internal.number.DoubleDouble;
import org.chordale.internal.number.Dyadic;
import org.chordale.internal.number.EchelonForm;
import org.chordale.internal.number.Exact;
import org.chordale.internal.number.Expansion;

/** A parallelepiped, given exactly by a corner and its edges, which repeats along some of them. */
public final class LatticeCell {
    private final double[] corner;
    private final boolean[] periodic;
    private final Exact[][] edges;
    private final DoubleDouble[][] preciseEdges;

    /** Row a gives a point's multiple of edge a, counted from the corner. */
    private final double[][] inverse;

    private final List<Wall> walls = new ArrayList<>();
    private final double measure;
    private final double[] widths;
    private final double[] lengths;

    /** @throws IllegalArgumentException if the edges span no volume */
    public LatticeCell(double[] corner, Exact[][] edges, boolean[] periodic) {
        int dimension = corner.length;
        this.corner = corner;
        this.edges = edges;
        this.periodic = periodic;
        this.preciseEdges = new DoubleDouble[dimension][dimension];
        this.inverse = new double[dimension][dimension];
        this.widths = new double[dimension];
        this.lengths = new double[dimension];
        BigInteger[][] rows = Arrays.stream(edges).map(Exact::integers).toArray(BigInteger[][]::new);
        BigInteger determinant = EchelonForm.determinant(rows);
        if (determinant.signum() == 0) {
            throw new IllegalArgumentException("the box's edges span no volume");
        }
        Exact above = Exact.of(determinant.abs());
        Exact below = Exact.ONE;
        for (int axis = 0; axis < dimension; axis++) {
            addWalls(axis, rows);
            // The integer row is the edge times a power of two.
            Exact[] integers = Arrays.stream(rows[axis]).map(Exact::of).toArray(Exact[]::new);
            above = above.times(Exact.dot(edges[axis], integers));
            below = below.times(Exact.dot(integers, integers));
            for (int i = 0; i < dimension; i++) {
                preciseEdges[axis][i] = new DoubleDouble();
                preciseEdges[axis][i].setQuotient(edges[axis][i], Exact.ONE);
                preciseEdges[axis][i].setSum(preciseEdges[axis][i].high(), preciseEdges[axis][i].low());
                lengths[axis] = Math.hypot(lengths[axis], preciseEdges[axis][i].high());
                widths[axis] = Math.hypot(widths[axis], inverse[axis][i]);
            }
            widths[axis] = 1 / widths[axis];
        }
        this.measure = above.over(below);
    }

    private void addWalls(int axis, BigInteger[][] rows) {
        EchelonForm others = new EchelonForm(corner.length);
        for (int other = 0; other < corner.length; other++) {
            if (other != axis) {
                others.add(rows[other]);
            }
        }
        Exact[] normal = Arrays.stream(others.kernel()).map(Exact::of).toArray(Exact[]::new);
        Exact[] along = Exact.dot(normal, edges[axis]).signum() > 0 ? normal : negated(normal);
        Exact width = Exact.dot(along, edges[axis]);
        Exact start = Exact.dot(along, Arrays.stream(corner).mapToObj(Exact::of).toArray(Exact[]::new));
        Exact far = width.times(Exact.of(0x1p40));
        walls.add(new Wall(negated(along), periodic[axis] ? far : Exact.ZERO.minus(start)));
        walls.add(new Wall(along, periodic[axis] ? far : start.plus(width)));
        Arrays.setAll(inverse[axis], i -> along[i].over(width));
    }

    private static Exact[] negated(Exact[] vector) {
        return Arrays.stream(vector).map(Exact.ZERO::minus).toArray(Exact[]::new);
    }

    public int dimension() {
        return corner.length;
    }

    public double measure() {
        return measure;
    }

    public boolean isPeriodic(int axis) {
        return periodic[axis];
    }

    public boolean isPeriodicEverywhere() {
        for (boolean repeats : periodic) {
            if (!repeats) {
                return false;
            }
        }
        return true;
    }

    /** Wall 2a is where edge a starts, and 2a + 1 where it ends. Across a periodic edge they are fences. */
    public Wall wall(int number) {
        return walls.get(number);
    }

    public double edge(int axis, int coordinate) {
        return preciseEdges[axis][coordinate].high();
    }

    public Exact exactEdge(int axis, int coordinate) {
        return edges[axis][coordinate];
    }

    public DoubleDouble preciseEdge(int axis, int coordinate) {
        return preciseEdges[axis][coordinate];
    }

    /** Adds a coordinate of a multiple of an edge. An edge is the sum of two doubles, and so is each of those times an int. */
    public void addMultiple(BigFloats numbers, double times, int edge, int coordinate) {
        for (int part = 0; part < 2 && times != 0; part++) {
            double length = part == 0 ? preciseEdges[edge][coordinate].high() : preciseEdges[edge][coordinate].low();
            double product = times * length;
            numbers.add(product, 1);
            numbers.add(Math.fma(times, length, -product), 1);
        }
    }

    /** Adds a coordinate of one shift less another, which stand at two offsets of an array. */
    public void addShiftGap(BigFloats numbers, int[] shifts, int a, int b, int coordinate) {
        for (int edge = 0; edge < corner.length; edge++) {
            addMultiple(numbers, (double) shifts[a + edge] - shifts[b + edge], edge, coordinate);
        }
    }

    /**
     * One coordinate less another, plus that of one shift less another, which stand at two offsets of an array. An image is near although its
     * site may be a whole box away, so the roundings are kept and added last. Beyond its own rounding, the result is off by less than 2^-100 of its permanent.
     */
    public double shiftedGap(double own, double other, int[] shifts, int a, int b, int coordinate) {
        double sum = own - other;
        double rest = Expansion.roundoff(own, -other, sum);
        for (int edge = 0; edge < corner.length; edge++) {
            double times = (double) shifts[a + edge] - shifts[b + edge];
            DoubleDouble length = preciseEdges[edge][coordinate];
            if (times != 0 && length.high() != 0) {
                double step = times * length.high();
                double next = sum + step;
                rest += Expansion.roundoff(sum, step, next)
                        + (Math.fma(times, length.high(), -step) + times * length.low());
                sum = next;
            }
        }
        return sum + rest;
    }

    /** Writes the rounded place of point i of an array once it is shifted. Returns the largest permanent of a coordinate. */
    public double shift(double[] points, int[] shifts, int i, double[] places) {
        int dimension = corner.length;
        double largest = 0;
        for (int axis = 0; axis < dimension; axis++) {
            double place = points[dimension * i + axis];
            double size = Math.abs(place);
            for (int edge = 0; edge < dimension; edge++) {
                double step = shifts[dimension * i + edge] * edge(edge, axis);
                place += step;
                size += Math.abs(step);
            }
            places[dimension * i + axis] = place;
            largest = size > largest ? size : largest;
        }
        return largest;
    }

    /** The greatest power of two of which every coordinate of every edge is a multiple. */
    public double quantum() {
        int lowest = Double.MAX_EXPONENT;
        for (DoubleDouble[] edge : preciseEdges) {
            for (DoubleDouble coordinate : edge) {
                double last = coordinate.low() != 0 ? coordinate.low() : coordinate.high();
                lowest = last == 0 ? lowest : Math.min(lowest, Dyadic.lowestBit(last));
            }
        }
        return Math.scalb(1.0, lowest);
    }

    /** The box at the same corner that repeats along all its edges, each of which is a sum of multiples of these. */
    public LatticeCell withEdges(double[][] multiples) {
        int dimension = corner.length;
        Exact[][] combined = new Exact[dimension][dimension];
        for (int edge = 0; edge < dimension; edge++) {
            for (int axis = 0; axis < dimension; axis++) {
                combined[edge][axis] = Exact.ZERO;
                for (int i = 0; i < dimension; i++) {
                    combined[edge][axis] =
                            combined[edge][axis].plus(edges[i][axis].times(Exact.of(multiples[edge][i])));
                }
            }
        }
        boolean[] all = new boolean[dimension];
        Arrays.fill(all, true);
        return new LatticeCell(corner, combined, all);
    }

    /** A box of one dimension as a square in the plane, with the first axis in the middle between its two walls. */
    public LatticeCell asSquare() {
        Exact[][] square = {{edges[0][0], Exact.ZERO}, {Exact.ZERO, Exact.of(Math.abs(edge(0, 0)))}};
        return new LatticeCell(new double[] {corner[0], -Math.abs(edge(0, 0)) / 2}, square, new boolean[] {
            periodic[0], false
        });
    }

    /** The gradient of {@link #fraction}. */
    public double gradient(int axis, int coordinate) {
        return inverse[axis][coordinate];
    }

    /** Roughly how many times edge {@code axis} the point at an offset of the array is from the corner. */
    public double fraction(int axis, double[] points, int offset) {
        double sum = 0;
        for (int i = 0; i < corner.length; i++) {
            sum += inverse[axis][i] * (points[offset + i] - corner[i]);
        }
        return sum;
    }

    public double[] center() {
        double[] center = corner.clone();
        for (int i = 0; i < corner.length * corner.length; i++) {
            center[i % corner.length] += edge(i / corner.length, i % corner.length) / 2;
        }
        return center;
    }

    /** Whether a point is exactly between the walls of the edges that do not repeat, and on none. */
    public boolean isWellInside(double[] point) {
        Exact[] exact = Arrays.stream(point).mapToObj(Exact::of).toArray(Exact[]::new);
        for (int wall = 0; wall < walls.size(); wall++) {
            if (!periodic[wall / 2]
                    && Exact.dot(wall(wall).normal, exact)
                                    .minus(wall(wall).offset)
                                    .signum()
                            >= 0) {
                return false;
            }
        }
        return true;
    }

    /** Roughly the distance between the two walls across an edge. */
    public double width(int axis) {
        return widths[axis];
    }

    /** Roughly the length of an edge. */
    public double length(int axis) {
        return lengths[axis];
    }

    /** The permanent of what the corner adds to a {@link #fraction}. */
    public double cornerSize(int axis) {
        double size = 0;
        for (int i = 0; i < corner.length; i++) {
            size += Math.abs(inverse[axis][i] * corner[i]);
        }
        return size;
    }
}
