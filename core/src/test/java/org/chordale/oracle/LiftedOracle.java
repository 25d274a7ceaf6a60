package org.chordale.oracle;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.chordale.Sites;
import org.chordale.internal.facade.Arguments;
import org.chordale.internal.number.Exact;
import org.chordale.internal.predicates.PointSet;
import org.chordale.internal.sites.LatticeCell;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.sites.StoredSites.Weighting;

/** The determinants of lifted sites in rational numbers, and sites for which they are almost zero. */
public final class LiftedOracle {
    private LiftedOracle() {}

    /** For each site its coordinates and its height. */
    public static Rational[][] lifted(StoredSites sites) {
        return lifted(sites, sites.size(), new int[0], new double[0][]);
    }

    /** The same for the images in a box with the given edges. */
    public static Rational[][] lifted(PointSet points, double[][] edges) {
        return lifted(points.sites(), points.size(), points.shifts(), edges);
    }

    private static Rational[][] lifted(StoredSites sites, int count, int[] shifts, double[][] edges) {
        int dimension = sites.dimension();
        Rational[][] rows = new Rational[count][dimension + 1];
        for (int point = 0; point < count; point++) {
            Rational height = Rational.ZERO.minus(weight(sites, point));
            for (int axis = 0; axis < dimension; axis++) {
                Rational x = Rational.of(sites.coordinate(point, axis));
                for (int edge = 0; edge < edges.length; edge++) {
                    x = x.plus(Rational.of(edges[edge][axis]).times(Rational.of(shifts[dimension * point + edge])));
                }
                rows[point][axis] = x;
                height = height.plus(x.times(x));
            }
            rows[point][dimension] = height;
        }
        return rows;
    }

    public static Rational weight(StoredSites sites, int site) {
        Rational parameter = Rational.of(sites.parameter(site));
        return sites.hasRadii() ? parameter.times(parameter) : parameter;
    }

    /** The sign of the determinant of some points relative to the last, in as many first columns. */
    public static int sign(Rational[][] rows, int... picks) {
        Rational[][] matrix = new Rational[picks.length - 1][picks.length - 1];
        for (int i = 0; i < matrix.length; i++) {
            Rational[] row = rows[picks[i]];
            Arrays.setAll(matrix[i], column -> row[column].minus(rows[picks[matrix.length]][column]));
        }
        return determinant(matrix).signum();
    }

    public static Rational determinant(Rational[][] matrix) {
        return minor(matrix, 0, (1 << matrix.length) - 1);
    }

    /** The minor of the rows from {@code row} on, and a set of columns. */
    public static Rational minor(Rational[][] matrix, int row, int columns) {
        Rational sum = Rational.of(columns == 0 ? 1 : 0);
        boolean even = true;
        for (int left = columns; left != 0; left &= left - 1, even = !even) {
            Rational term = matrix[row][Integer.numberOfTrailingZeros(left)].times(
                    minor(matrix, row + 1, columns & ~Integer.lowestOneBit(left)));
            sum = even ? sum.plus(term) : sum.minus(term);
        }
        return sum;
    }

    /** Whether the sum of some doubles is within a bound of an exact value. */
    public static boolean isWithin(double bound, Rational exact, double... parts) {
        Rational error = Arrays.stream(parts).mapToObj(Rational::of).reduce(exact, Rational::minus);
        return error.abs().compareTo(Rational.of(bound)) <= 0;
    }

    /** Sites that would all have the same power at one point, but for their rounding. */
    public static StoredSites nearlyCospherical(
            int dimension, int count, Weighting weighting, double scale, Random random) {
        double[] center = random.doubles(dimension, -0.5, 0.5).toArray();
        double[] coordinates = new double[dimension * count];
        double[] parameters =
                random.doubles(weighting == Weighting.NONE ? 0 : count).toArray();
        for (int site = 0; site < count; site++) {
            double[] direction = random.doubles(dimension, -1, 1).toArray();
            double weight = weighting == Weighting.NONE ? 0 : parameters[site] * parameters[site];
            double factor = Math.sqrt(
                    (1 + weight) / Arrays.stream(direction).map(x -> x * x).sum());
            for (int axis = 0; axis < dimension; axis++) {
                coordinates[dimension * site + axis] = scale * (center[axis] + factor * direction[axis]);
            }
        }
        Arrays.setAll(parameters, i -> Math.pow(scale * parameters[i], weighting == Weighting.RADII ? 1 : 2));
        return new StoredSites(
                dimension,
                coordinates,
                weighting,
                parameters,
                IntStream.range(0, count).toArray());
    }

    /** The coordinates of points that would lie on a flat of some rank, but for their rounding. */
    public static double[] nearlyFlat(int dimension, int rank, int count, double scale, Random random) {
        double[] basis = random.doubles((rank + 1L) * dimension, -scale, scale).toArray();
        double[] coordinates = new double[dimension * count];
        for (int point = 0; point < count; point++) {
            for (int i = 0; i <= rank; i++) {
                double factor = i == 0 ? 0.25 : random.nextDouble(-1, 1);
                for (int axis = 0; axis < dimension; axis++) {
                    coordinates[dimension * point + axis] += factor * basis[dimension * i + axis];
                }
            }
        }
        return coordinates;
    }

    public static StoredSites stored(int dimension, double... coordinates) {
        return Arguments.stored(Sites.of(dimension, coordinates), true);
    }

    /** The box at the origin that is periodic along all the given edges. */
    public static LatticeCell periodicBox(double[][] edges) {
        boolean[] periodic = new boolean[edges.length];
        Arrays.fill(periodic, true);
        Exact[][] exact = Arrays.stream(edges)
                .map(edge -> Arrays.stream(edge).mapToObj(Exact::of).toArray(Exact[]::new))
                .toArray(Exact[][]::new);
        return new LatticeCell(new double[edges.length], exact, periodic);
    }

    /** The edges of a tilted box about 1 wide, with all their bits in use. */
    public static double[][] tiltedEdges(int dimension, Random random) {
        double[][] edges = new double[dimension][];
        for (int edge = 0; edge < dimension; edge++) {
            edges[edge] = random.doubles(dimension, -0.3, 0.3).toArray();
            edges[edge][edge] += 1;
        }
        return edges;
    }
}
