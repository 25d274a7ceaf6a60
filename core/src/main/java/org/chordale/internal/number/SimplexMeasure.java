package org.chordale.internal.number;

/**
 * The length, area or volume of simplices whose corners are doubles, right to eleven digits however flat they are. By
 * the Cauchy-Binet formula, a simplex of dimension r (its rank) measures the Euclidean norm of the r by r minors of its
 * edge vectors, over r factorial.
 */
public final class SimplexMeasure {
    /** A measure is computed again exactly if its relative error in doubles may exceed this. */
    private static final double TOLERANCE = 0x1p-38;

    private final double[] coordinates;
    private final int dimension;
    private final int[] corners;
    private final int from;
    private final int rank;

    private SimplexMeasure(double[] coordinates, int dimension, int[] corners, int from, int rank) {
        this.coordinates = coordinates;
        this.dimension = dimension;
        this.corners = corners;
        this.from = from;
        this.rank = rank;
    }

    /** The total measure of simplices of one rank, whose corners are listed in turn. A point measures 1. */
    public static double sum(double[] coordinates, int dimension, int[] corners, int rank) {
        double factorial = 1;
        for (int i = 2; i <= rank; i++) {
            factorial *= i;
        }
        double scale = Math.scalb(1.0, -Math.getExponent(2 * factorial - 1));
        double sum = 0;
        for (int from = 0; from < corners.length; from += rank + 1) {
            sum += rank == 0 ? 1 : new SimplexMeasure(coordinates, dimension, corners, from, rank).measure(scale);
        }
        // One division at the end keeps the volume of a cube whole.
        return sum / (factorial * scale);
    }

    private double coordinate(int corner, int axis) {
        return coordinates[dimension * corners[from + corner] + axis];
    }

    /**
     * The norm of the minors, times a power of two that keeps it in range wherever the measure is. The minors are built
     * up as in {@link Cofactors}, with the same error bound, and the norm errs by no more than they do together.
     */
    private double measure(double scale) {
        double[] minors = new double[2 << dimension];
        minors[0] = 1;
        minors[1] = 1;
        double squared = 0;
        double permanents = 0;
        for (int set = 1; set < 1 << dimension; set++) {
            int edge = Integer.bitCount(set) - 1;
            double minor = 0;
            double permanent = Cofactors.LEAST_PERMANENT;
            for (int left = set; left != 0 && edge < rank; left &= left - 1) {
                int axis = Integer.numberOfTrailingZeros(left);
                double entry = coordinate(edge, axis) - coordinate(rank, axis);
                minor = entry * minors[2 * (set ^ (1 << axis))] - minor;
                permanent += Math.abs(entry) * minors[2 * (set ^ (1 << axis)) + 1];
            }
            minors[2 * set] = minor;
            minors[2 * set + 1] = permanent;
            squared += edge == rank - 1 ? minor * minor : 0;
            permanents += edge == rank - 1 ? permanent : 0;
        }
        double length = rank == dimension ? Math.abs(minors[minors.length - 2]) : Math.sqrt(squared);
        return Cofactors.tolerance(rank, 1) * permanents < TOLERANCE * length && length > 0x1p-480 && length < 0x1p480
                ? length * scale
                : measureExactly(scale);
    }

    private double measureExactly(double scale) {
        BigFloats numbers = new BigFloats();
        double size = 0;
        for (int axis = 0; axis < dimension; axis++) {
            size += Math.abs(coordinate(0, axis) - coordinate(rank, axis));
        }
        numbers.clear(2 * size);
        int[] entries = new int[rank * dimension];
        for (int at = 0; at < entries.length; at++) {
            entries[at] =
                    numbers.difference(coordinate(at / dimension, at % dimension), coordinate(rank, at % dimension));
        }
        int[] minors = new int[1 << dimension];
        numbers.findMinors(entries, rank, dimension, minors);
        for (int set = 1; set < minors.length; set++) {
            numbers.addProduct(Integer.bitCount(set) == rank ? 1 : 0, minors[set], minors[set]);
        }
        int squared = numbers.sum();
        // The exponent is a multiple of 30, and so even.
        return Math.scalb(
                Math.sqrt(numbers.significand(squared)) * scale,
                numbers.exponent(squared) / 2 + numbers.unitExponent(rank));
    }
}
