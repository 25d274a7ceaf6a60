package org.chordale.internal.exact;

import java.math.BigInteger;

/** Rounds numbers with a square root in them. */
final class Surds {
    private Surds() {}

    /** The double nearest to {@code (a + b √r) / (c + d √r)}. The root gets more bits until both its bounds give that. */
    static double quotient(Exact a, Exact b, Exact c, Exact d, Exact r) {
        BigInteger[] ratio = Exact.integers(r, Exact.ONE);
        for (int bits = 64; ; bits *= 2) {
            BigInteger[] root = ratio[0].multiply(ratio[1]).shiftLeft(2 * bits).sqrtAndRemainder();
            Exact unit = Exact.of(ratio[1].shiftLeft(bits));
            Exact low = Exact.of(root[0]);
            Exact high = root[1].signum() == 0 ? low : low.plus(Exact.ONE);
            Exact lowDivisor = c.times(unit).plus(d.times(low));
            Exact highDivisor = c.times(unit).plus(d.times(high));
            if (lowDivisor.signum() * highDivisor.signum() > 0) {
                double nearest = a.times(unit).plus(b.times(low)).over(lowDivisor);
                if (nearest == a.times(unit).plus(b.times(high)).over(highDivisor)) {
                    return nearest;
                }
            } else if (root[1].signum() == 0) {
                throw new IllegalStateException("a divisor is zero");
            }
        }
    }
}
