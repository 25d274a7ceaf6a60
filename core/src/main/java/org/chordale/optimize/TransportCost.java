package org.chordale.optimize;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.UnaryOperator;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.internal.number.Degrees;
import org.chordale.internal.sphere.SphereSites;
import org.chordale.internal.support.Vectors;

/**
 * The cost c(p, x) of serving a point x from a site p, chosen so that x belongs to the site with the least cost less
 * its
 * <em>potential</em>. In flat space the cost is the squared distance, and a potential is a power weight. On the sphere
 * the site with the greatest cos d / cos r wins, so the cost is -2R² log cos d, and the potential is -2R² log cos r. In
 * both, adding a constant to all potentials changes no cell.
 *
 * <p>A <em>place</em> is a point's coordinates, or on the sphere its unit vector.
 */
record TransportCost(Space space, int dimension) {
    /** On the sphere, the potential of a site whose vector is e times as long. */
    static final double UNIT = 2 * SphereSites.RADIUS * SphereSites.RADIUS;

    /** The logarithm has no value from a quarter turn on, so below this cosine the cost goes on along its tangent. */
    private static final double LEAST_COSINE = 0.002;

    /** On the sphere, the greatest cost that is what weights go by. */
    static final double GREATEST = -UNIT * StrictMath.log(LEAST_COSINE);

    /** The potentials of the least and the greatest weight that a site on the sphere may have, rounded inwards. */
    private static final double LEAST_POTENTIAL = -0.9 * UNIT;

    private static final double MOST_POTENTIAL = 6.7 * UNIT;

    boolean isOnSphere() {
        return space == Space.SPHERE;
    }

    /** The number of coordinates of a place. */
    int width() {
        return isOnSphere() ? 3 : dimension;
    }

    /** The side of a cube or square of some measure, in the units of places. */
    double widthOf(double measure) {
        return StrictMath.pow(measure, 1.0 / dimension) / (isOnSphere() ? SphereSites.RADIUS : 1);
    }

    double[] placesOf(double[] points) {
        return isOnSphere() ? mapped(points, 2, 3, point -> Degrees.unitVector(point[0], point[1])) : points;
    }

    /** On the sphere the places may have any length. */
    double[] pointsOf(double[] places) {
        return isOnSphere() ? mapped(places, 3, 2, Degrees::of) : places;
    }

    private static double[] mapped(double[] given, int from, int to, UnaryOperator<double[]> mapping) {
        double[] result = new double[given.length / from * to];
        for (int i = 0; i < given.length / from; i++) {
            System.arraycopy(mapping.apply(Arrays.copyOfRange(given, from * i, from * (i + 1))), 0, result, to * i, to);
        }
        return result;
    }

    /** The cost between place i of one array and place j of another. */
    double between(double[] first, int i, double[] second, int j) {
        int width = width();
        return ofSquare(Vectors.squaredDistance(first, width * i, second, width * j, width));
    }

    /** The cost between two places with this squared distance. It rises with that. */
    double ofSquare(double squared) {
        if (!isOnSphere()) {
            return squared;
        }
        double cosine = 1 - squared / 2;
        return cosine > LEAST_COSINE ? UNIT * negatedLog(squared / 2) : GREATEST + UNIT * (1 - cosine / LEAST_COSINE);
    }

    /**
     * The value of -log(1 - x), which is 2 artanh z for z = x / (2 - x). Up to z = 0.1, eight terms of that series
     * leave less than 10⁻¹⁷ of it, and take a tenth of the library's time.
     */
    private static double negatedLog(double x) {
        double z = x / (2 - x);
        if (z > 0.1) {
            return -StrictMath.log1p(-x);
        }
        double s = z * z;
        double tail = 1.0 / 9 + s * (1.0 / 11 + s * (1.0 / 13 + s * (1.0 / 15)));
        return 2 * z * (1 + s * (1.0 / 3 + s * (1.0 / 5 + s * (1.0 / 7 + s * tail))));
    }

    Sites sites(double[] points) {
        return isOnSphere() ? Sites.onSphere(points) : Sites.of(dimension, points);
    }

    /** The sites with the weights that stand for some potentials. */
    Sites sites(double[] points, double[] potentials) {
        return sites(points)
                .withWeights(
                        isOnSphere()
                                ? Arrays.stream(inRange(potentials))
                                        .map(TransportCost::weightOnSphere)
                                        .toArray()
                                : potentials);
    }

    /**
     * On the sphere, the potentials shifted so that the greatest is 0, or higher if the least would leave the range
     * that weights have. Any that then exceed the range are cut off.
     */
    double[] inRange(double[] potentials) {
        if (!isOnSphere()) {
            return potentials;
        }
        DoubleSummaryStatistics range = Arrays.stream(potentials).summaryStatistics();
        double shift = Math.max(LEAST_POTENTIAL - range.getMin(), -range.getMax());
        return Vectors.of(potentials.length, site -> Math.min(MOST_POTENTIAL, potentials[site] + shift));
    }

    /** The square of the radius r with cos r = exp(-potential / UNIT). A negative potential has an imaginary one. */
    private static double weightOnSphere(double potential) {
        double half = Math.abs(StrictMath.expm1(-potential / UNIT)) / 2;
        double sine = Math.sqrt(half);
        double angle =
                2 * (potential < 0 ? StrictMath.log1p(sine + half / (1 + Math.sqrt(1 + half))) : StrictMath.asin(sine));
        return Math.copySign(angle * angle * UNIT / 2, potential);
    }
}
