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

/**
 * A box, possibly tilted: a parallelepiped given exactly by a corner and its edge vectors. It is periodic along some of
 * the edges, and has walls across the others. A <em>shift</em> is a lattice vector, given as an integer multiple of
 * each edge.
 */
public final class LatticeCell {
    private final double[] corner;
    private final boolean[] periodic;
    private final Exact[][] edges;
    private final DoubleDouble[][] preciseEdges;

    /** The inverse of the matrix of edges, correctly rounded. Row a is the gradient of {@link #fraction} a. */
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
        Exact numerator = Exact.of(determinant.abs());
        Exact denominator = Exact.ONE;
        for (int axis = 0; axis < dimension; axis++) {
            addWalls(axis, rows);
            // The integer row is the edge times a power of two.
            Exact[] integers = Exact.vector(rows[axis]);
            numerator = numerator.times(Exact.dot(edges[axis], integers));
            denominator = denominator.times(Exact.dot(integers, integers));
            for (int i = 0; i < dimension; i++) {
                preciseEdges[axis][i] = new DoubleDouble();
                preciseEdges[axis][i].setQuotient(edges[axis][i], Exact.ONE);
                preciseEdges[axis][i].setSum(preciseEdges[axis][i].high(), preciseEdges[axis][i].low());
                lengths[axis] = Math.hypot(lengths[axis], preciseEdges[axis][i].high());
                widths[axis] = Math.hypot(widths[axis], inverse[axis][i]);
            }
            widths[axis] = 1 / widths[axis];
        }
        this.measure = numerator.over(denominator);
    }

    private void addWalls(int axis, BigInteger[][] rows) {
        BigInteger[] normal = EchelonForm.dual(rows, axis);
        Exact[] along = Exact.vector(normal);
        Exact width = Exact.dot(along, edges[axis]);
        Exact start = Exact.dot(along, Exact.vector(corner));
        Exact far = width.times(Exact.of(0x1p40));
        walls.add(new Wall(Exact.vector(EchelonForm.negated(normal)), periodic[axis] ? far : Exact.ZERO.minus(start)));
        walls.add(new Wall(along, periodic[axis] ? far : start.plus(width)));
        Arrays.setAll(inverse[axis], i -> along[i].over(width));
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

    /**
     * Wall 2a is where edge a starts, and 2a + 1 where it ends. A periodic edge has stand-ins, 2^40 periods to either
     * side of a cell's own site, which only keep the cell bounded while it is cut.
     */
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

    /**
     * Adds one coordinate of an integer multiple of an edge to the running sum, exactly. That coordinate is the sum of
     * two doubles, and so is each of their products with an int.
     */
    public void addMultiple(BigFloats numbers, double times, int edge, int coordinate) {
        for (int part = 0; part < 2 && times != 0; part++) {
            double length = part == 0 ? preciseEdges[edge][coordinate].high() : preciseEdges[edge][coordinate].low();
            double product = times * length;
            numbers.add(product, 1);
            numbers.add(Math.fma(times, length, -product), 1);
        }
    }

    /** Adds to the running sum one coordinate of the difference of the shifts at offsets a and b of an array. */
    public void addShiftGap(BigFloats numbers, int[] shifts, int a, int b, int coordinate) {
        for (int edge = 0; edge < corner.length; edge++) {
            addMultiple(numbers, (double) shifts[a + edge] - shifts[b + edge], edge, coordinate);
        }
    }

    /**
     * One coordinate of the difference of two periodic images: {@code own - other}, plus the difference of the shifts
     * at offsets a and b of an array. The images may be close although their sites are far apart, so the rounding
     * errors are collected and added last. They total at most 6 u of the permanent and pass at most 5 roundings, so
     * besides its own rounding the result is off by less than 2^-100 of the permanent.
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

    /** Writes point i of an array moved by shift i, rounded. Returns the largest permanent of a coordinate. */
    public double shift(double[] points, int[] shifts, int i, double[] places) {
        int dimension = corner.length;
        double largest = 0;
        for (int axis = 0; axis < dimension; axis++) {
            double place = points[dimension * i + axis];
            double permanent = Math.abs(place);
            for (int edge = 0; edge < dimension; edge++) {
                double step = shifts[dimension * i + edge] * edge(edge, axis);
                place += step;
                permanent += Math.abs(step);
            }
            places[dimension * i + axis] = place;
            largest = permanent > largest ? permanent : largest;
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

    /** The fully periodic box at the same corner whose edges are the given integer combinations of these. */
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

    /**
     * A fractional coordinate, in doubles, of the point at an offset of an array: 0 at the corner, and 1 at the end of
     * edge {@code axis}.
     */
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

    /** Whether a point is strictly between the walls of every edge that is not periodic, decided exactly. */
    public boolean isStrictlyInside(double[] point) {
        return isInside(point, false);
    }

    /** The same, where a point on a wall may count as inside. */
    public boolean isInside(double[] point, boolean withWalls) {
        Exact[] exact = Exact.vector(point);
        for (int wall = 0; wall < walls.size(); wall++) {
            Exact excess = Exact.dot(wall(wall).normal, exact).minus(wall(wall).offset);
            if (!periodic[wall / 2] && excess.signum() >= (withWalls ? 1 : 0)) {
                return false;
            }
        }
        return true;
    }

    /** The distance between the two faces across an edge, to within a few roundings. */
    public double width(int axis) {
        return widths[axis];
    }

    /** The length of an edge, to within a few roundings. */
    public double length(int axis) {
        return lengths[axis];
    }

    /** The permanent of what the corner adds to a {@link #fraction}. */
    public double cornerPermanent(int axis) {
        double permanent = 0;
        for (int i = 0; i < corner.length; i++) {
            permanent += Math.abs(inverse[axis][i] * corner[i]);
        }
        return permanent;
    }
}
