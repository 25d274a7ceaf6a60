package org.chordale.internal.number;

import java.math.BigInteger;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Sines and cosines of angles in degrees: in doubles, in double-doubles, and to any number of bits. The first two take
 * the nearest whole degree from a table, and the rest, at most 0.009 radians, from a Taylor series.
 */
public final class Degrees {
    /**
     * The absolute error of {@link #doubleDouble}. An operation errs by less than 2^-102 of its permanent, which is
     * about 1 at most. The errors of earlier terms shrink by the square of the rest at each step, so only four
     * operations count in full. The table adds 2^-106, and the terms left out less than 2^-130.
     */
    static final double DOUBLE_DOUBLE_ERROR = 0x1p-98;

    private static final int GUARD_BITS = 32;
    private static final int TABLE_BITS = 128;
    private static final int TERMS = 7;
    private static final Map<Integer, BigInteger> PI_BY_BITS = new ConcurrentHashMap<>();
    private static final DoubleDouble ONE = DoubleDouble.difference(1, 0);
    private static final DoubleDouble RADIANS =
            quotient(pi(TABLE_BITS), BigInteger.valueOf(180).shiftLeft(TABLE_BITS));

    /** The sines of -180 to 270 degrees, as high and low parts. */
    private static final double[] SINES = sines();

    private static final DoubleDouble[] INVERSE_FACTORIALS = inverseFactorials();

    private Degrees() {}

    /**
     * The sine ({@code quarters} = 0) or cosine (1) of an angle from -180 to 180, with an absolute error of 1.2 u: u /
     * 2 each for the table and the last sum, and a dozen roundings of terms below 0.009.
     */
    public static double rough(double degrees, int quarters) {
        double whole = Math.rint(degrees);
        double x = (degrees - whole) * RADIANS.high();
        double xx = x * x;
        int at = (int) whole + 90 * quarters;
        double sine = SINES[indexOf(at)];
        double cosine = SINES[indexOf(quarters == 0 ? at + 90 : at - 90)] * (1 - 2 * quarters);
        double sineOfRest = x + x * xx * (-1.0 / 6 + xx * (1.0 / 120 - xx * (1.0 / 5040)));
        double cosineOfRestLessOne = xx * (-0.5 + xx * (1.0 / 24 - xx * (1.0 / 720)));
        return sine + (sine * cosineOfRestLessOne + cosine * sineOfRest);
    }

    /** The unit vector at any longitude and a latitude, to within a few roundings. */
    public static double[] unitVector(double anyLongitude, double latitude) {
        double longitude = Math.abs(anyLongitude) <= 180 ? anyLongitude : Math.IEEEremainder(anyLongitude, 360);
        double cosLatitude = rough(latitude, 1);
        return new double[] {cosLatitude * rough(longitude, 1), cosLatitude * rough(longitude, 0), rough(latitude, 0)};
    }

    /** The longitude and the latitude of a vector; both are 0 if it is zero. */
    public static double[] of(double[] vector) {
        return new double[] {
            Math.toDegrees(StrictMath.atan2(vector[1] + 0.0, vector[0] + 0.0)),
            Math.toDegrees(StrictMath.atan2(vector[2] + 0.0, Math.hypot(vector[0], vector[1])))
        };
    }

    /** The sine and the cosine of an angle from -180 to 180. */
    static DoubleDouble[] doubleDouble(double degrees) {
        double whole = Math.rint(degrees);
        DoubleDouble x = new DoubleDouble();
        x.addProduct(1, DoubleDouble.difference(degrees, whole), RADIANS);
        DoubleDouble square = new DoubleDouble();
        square.addProduct(1, x, x);
        DoubleDouble sine = new DoubleDouble();
        DoubleDouble cosine = new DoubleDouble();
        DoubleDouble series = new DoubleDouble();
        for (int term = TERMS - 1; term >= 0; term--) {
            series.setProducts(INVERSE_FACTORIALS[2 * term + 1], ONE, -1, square, series);
            cosine.setProducts(INVERSE_FACTORIALS[2 * term], ONE, -1, square, cosine);
        }
        sine.addProduct(1, series, x);
        DoubleDouble wholeSine = tabled((int) whole);
        DoubleDouble wholeCosine = tabled((int) whole + 90);
        series.setProducts(wholeSine, cosine, 1, wholeCosine, sine);
        cosine.setProducts(wholeCosine, cosine, -1, wholeSine, sine);
        return new DoubleDouble[] {series, cosine};
    }

    /**
     * The sine or cosine as in {@link #rough}, times {@code 2^bits}, to within 2: the guard bits absorb the truncation
     * of every term, and the last shift loses less than 1.
     */
    static BigInteger fixed(double degrees, int quarters, int bits) {
        int precision = bits + GUARD_BITS;
        BigInteger[] ratio = Exact.integers(new Exact[] {Exact.of(degrees), Exact.of(180)});
        BigInteger x = pi(precision).multiply(ratio[0]).divide(ratio[1]);
        BigInteger square = x.multiply(x).shiftRight(precision);
        BigInteger term = quarters == 0 ? x : BigInteger.ONE.shiftLeft(precision);
        BigInteger sum = term;
        for (long n = 2L - quarters; term.signum() != 0; n += 2) {
            term = term.multiply(square).shiftRight(precision).divide(BigInteger.valueOf(-n * (n + 1)));
            sum = sum.add(term);
        }
        return sum.shiftRight(GUARD_BITS);
    }

    /** π times {@code 2^bits}, by Machin's formula. */
    private static BigInteger pi(int bits) {
        return PI_BY_BITS.computeIfAbsent(
                bits,
                unknown -> arcCotangent(5, bits + GUARD_BITS)
                        .shiftLeft(2)
                        .subtract(arcCotangent(239, bits + GUARD_BITS))
                        .shiftRight(GUARD_BITS - 2));
    }

    private static BigInteger arcCotangent(long x, int bits) {
        BigInteger power = BigInteger.ONE.shiftLeft(bits).divide(BigInteger.valueOf(x));
        BigInteger sum = BigInteger.ZERO;
        for (long n = 1; power.signum() != 0; n += 2) {
            sum = sum.add(power.divide(BigInteger.valueOf(n)));
            power = power.divide(BigInteger.valueOf(-x * x));
        }
        return sum;
    }

    private static int indexOf(int degrees) {
        return 2 * (degrees + 180);
    }

    private static DoubleDouble tabled(int degrees) {
        return DoubleDouble.difference(SINES[indexOf(degrees)], -SINES[indexOf(degrees) + 1]);
    }

    private static double[] sines() {
        double[] sines = new double[indexOf(271)];
        for (int degrees = 1; degrees <= 90; degrees++) {
            DoubleDouble sine = quotient(fixed(degrees, 0, TABLE_BITS), BigInteger.ONE.shiftLeft(TABLE_BITS));
            for (int angle : new int[] {degrees, 180 - degrees, -degrees, degrees - 180, degrees + 180}) {
                int sign = angle > 0 && angle < 180 ? 1 : -1;
                sines[indexOf(angle)] = sign * sine.high();
                sines[indexOf(angle) + 1] = sign * sine.low();
            }
        }
        return sines;
    }

    private static DoubleDouble[] inverseFactorials() {
        DoubleDouble[] inverses = new DoubleDouble[2 * TERMS];
        BigInteger factorial = BigInteger.ONE;
        for (int n = 0; n < inverses.length; n++) {
            inverses[n] = quotient(BigInteger.ONE, factorial);
            factorial = factorial.multiply(BigInteger.valueOf(n + 1L));
        }
        return inverses;
    }

    private static DoubleDouble quotient(BigInteger numerator, BigInteger denominator) {
        DoubleDouble quotient = new DoubleDouble();
        quotient.setQuotient(Exact.of(numerator), Exact.of(denominator));
        return quotient;
    }
}
