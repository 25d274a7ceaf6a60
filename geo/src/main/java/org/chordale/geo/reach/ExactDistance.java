package org.chordale.geo.reach;

import java.math.BigInteger;
import java.util.Arrays;

/** Compares distances in the plane without rounding. */
public final class ExactDistance {
    /** The sum of squares has five roundings, and the square of the length one. */
    private static final double RELATIVE_ERROR = 0x1p-50;

    private ExactDistance() {}

    /** The sign of the distance between two points less a length, whose square neither overflows nor underflows. */
    public static int compare(double[] a, double[] b, double length) {
        double squared = (a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1]);
        if (Math.abs(squared - length * length) > RELATIVE_ERROR * length * length) {
            return squared > length * length ? 1 : -1;
        }
        double[] values = {a[0], b[0], a[1], b[1], length};
        int least = Arrays.stream(values)
                .filter(value -> value != 0)
                .mapToInt(Math::getExponent)
                .min()
                .orElse(0);
        BigInteger[] whole =
                Arrays.stream(values).mapToObj(value -> scaled(value, least)).toArray(BigInteger[]::new);
        return whole[0].subtract(whole[1])
                .pow(2)
                .add(whole[2].subtract(whole[3]).pow(2))
                .compareTo(whole[4].pow(2));
    }

    /** The value times 2^(52 - least), which is an integer. */
    private static BigInteger scaled(double value, int least) {
        int exponent = Math.getExponent(value);
        return BigInteger.valueOf((long) Math.scalb(value, 52 - exponent)).shiftLeft(exponent - least);
    }
}
