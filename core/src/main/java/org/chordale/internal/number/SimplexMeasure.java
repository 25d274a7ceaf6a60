package org.chordale.internal.number;

/**
 * The measures of simplices whose corners are doubles, in their own dimension, right to about 12 digits however flat they are. By the
 * formula of Cauchy and Binet, that is the length of the vector of the edges' largest minors, over a factorial.
 */
public final class SimplexMeasure {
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

    /** The sum over some simplices of a rank, given one after another by the numbers of their corners. A point measures 1. */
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
     * The length of the minors, times a power of two that keeps it in range wherever the measure is. They are built up edge by edge over the sets
     * of axes, as in {@link Cofactors}.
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
        minors[0] = numbers.of(1, 0);
        for (int set = 1; set < minors.length; set++) {
            int edge = Integer.bitCount(set) - 1;
            for (int left = set, sign = 1; left != 0 && edge < rank; left &= left - 1, sign = -sign) {
                int axis = Integer.numberOfTrailingZeros(left);
                numbers.addProduct(sign, entries[edge * dimension + axis], minors[set ^ (1 << axis)]);
            }
            minors[set] = numbers.sum();
        }
        for (int set = 1; set < minors.length; set++) {
            numbers.addProduct(Integer.bitCount(set) == rank ? 1 : 0, minors[set], minors[set]);
        }
        int squared = numbers.sum();
        // The exponent is a multiple of the digits' even length.
        return Math.scalb(
                Math.sqrt(numbers.significand(squared)) * scale,
                numbers.exponent(squared) / 2 + numbers.unitExponent(rank));
    }
}
