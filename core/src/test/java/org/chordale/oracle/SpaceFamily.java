package org.chordale.oracle;

import java.util.Random;
import org.chordale.Sites;

/** Kinds of hard input that exist in every dimension. */
public enum SpaceFamily {
    UNIFORM,
    CUBE_CORNERS,
    LATTICE,
    DECIMAL_LATTICE,
    FACE_CENTERED,
    BODY_CENTERED,
    ROUNDED_SPHERE,
    FLAT,
    LINE,
    ULPS_APART,
    LARGE_OFFSET,
    HUGE;

    public Sites sites(int dimension, int count, Family.Load load, Random random) {
        double[] coordinates = new double[dimension * count];
        for (int site = 0; site < count; site++) {
            System.arraycopy(point(dimension, site, random), 0, coordinates, dimension * site, dimension);
        }
        return Family.weigh(Sites.of(dimension, coordinates), load, random);
    }

    private double[] point(int dimension, int site, Random random) {
        double[] point = new double[dimension];
        int common = random.nextInt(2);
        int step = random.nextInt(5);
        double sum = 0;
        double squared = 0;
        for (int axis = 0; axis < dimension; axis++) {
            int digit = random.nextInt(3);
            boolean last = axis == dimension - 1;
            point[axis] = switch (this) {
                case UNIFORM -> random.nextDouble();
                case CUBE_CORNERS -> (site >> axis) & 1;
                case LATTICE -> digit;
                case DECIMAL_LATTICE -> 0.7 + 0.1 * digit;
                case FACE_CENTERED -> last ? sum % 2 + 2 * common : digit;
                case BODY_CENTERED -> 2 * (digit % 2) + common;
                case ROUNDED_SPHERE -> random.nextGaussian();
                case FLAT -> last ? sum : digit;
                case LINE -> step * (axis - 1) + axis;
                case ULPS_APART -> 1 + common + digit * Math.ulp(1.0 + common);
                case LARGE_OFFSET -> 1e7 + 1e-3 * digit;
                case HUGE -> 1e60 * digit;
            };
            sum += point[axis];
            squared += point[axis] * point[axis];
        }
        for (int axis = 0; axis < dimension && this == ROUNDED_SPHERE; axis++) {
            point[axis] /= Math.sqrt(squared);
        }
        return point;
    }
}
