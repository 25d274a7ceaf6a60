package org.chordale.internal.number;

import java.math.BigInteger;

/** Correctly rounds quotients that contain a square root. */
final class SurdRounding {
    private SurdRounding() {}

    /**
     * The double nearest to {@code (a + b √r) / (c + d √r)}. The root is enclosed ever more tightly, until both ends of
     * its interval give the same double.
     */
    static double quotient(Exact a, Exact b, Exact c, Exact d, Exact r) {
        BigInteger[] ratio = Exact.integers(r, Exact.ONE);
        for (int bits = 64; ; bits *= 2) {
            BigInteger square = ratio[0].multiply(ratio[1]).shiftLeft(2 * bits);
            BigInteger root = floorOfRoot(square);
            boolean isWhole = root.multiply(root).equals(square);
            Exact unit = Exact.of(ratio[1].shiftLeft(bits));
            Exact low = Exact.of(root);
            Exact high = isWhole ? low : low.plus(Exact.ONE);
            Exact lowDivisor = c.times(unit).plus(d.times(low));
            Exact highDivisor = c.times(unit).plus(d.times(high));
            if (lowDivisor.signum() * highDivisor.signum() > 0) {
                double nearest = a.times(unit).plus(b.times(low)).over(lowDivisor);
                if (nearest == a.times(unit).plus(b.times(high)).over(highDivisor)) {
                    return nearest;
                }
            } else if (isWhole) {
                throw new IllegalStateException("a divisor is zero");
            }
        }
    }

    /**
     * The integer square root by Newton's method with twice the bits at each step, which takes a tenth of the time of
     * {@link BigInteger#sqrt} in Java 17. A step never ends below the root, and from the root of the upper half of the
     * bits it ends at most two above.
     */
    static BigInteger floorOfRoot(BigInteger square) {
        int dropped = square.bitLength() / 4;
        BigInteger root;
        if (dropped < 13) {
            root = BigInteger.valueOf((long) Math.sqrt(square.doubleValue()));
        } else {
            BigInteger guess = floorOfRoot(square.shiftRight(2 * dropped)).shiftLeft(dropped);
            root = guess.add(square.divide(guess)).shiftRight(1);
        }
        while (root.multiply(root).compareTo(square) > 0) {
            root = root.subtract(BigInteger.ONE);
        }
        return root;
    }
}
