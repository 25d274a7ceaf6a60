package org.chordale.internal.number;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** Exact arithmetic in a tower of square roots, which grows by one for each root that a formula takes. */
final class SurdField implements Arithmetic {
    private final List<Surd> radicands = new ArrayList<>(4);

    final Surd zero = Surd.rational(this, Dyadic.valueOf(0));
    private final Surd one = Surd.rational(this, Dyadic.valueOf(1));

    @Override
    public Algebraic difference(double a, double b) {
        return a == b ? zero : Surd.rational(this, Exact.difference(a, b).toDyadic());
    }

    /** In coprime integers, so that parallel and perpendicular segments share the root that gives their length. */
    @Override
    public AlgebraicVector direction(double fromX, double fromY, double toX, double toY) {
        BigInteger[] sides = Exact.integers(Exact.difference(toX, fromX), Exact.difference(toY, fromY));
        BigInteger divisor = sides[0].gcd(sides[1]);
        return new AlgebraicVector(
                Surd.rational(this, Dyadic.valueOf(sides[0].divide(divisor))),
                Surd.rational(this, Dyadic.valueOf(sides[1].divide(divisor))));
    }

    /** The number under the root of a level, from 1. It has only roots of lower levels. */
    Surd radicand(int level) {
        return radicands.get(level - 1);
    }

    /** The root of a number, on a new level unless it has been taken before. */
    Surd adjoinRoot(Surd radicand) {
        int level = 1;
        while (level <= radicands.size() && !radicand(level).isWrittenAs(radicand)) {
            level++;
        }
        if (level > radicands.size()) {
            radicands.add(radicand);
        }
        return Surd.of(level, zero, one);
    }
}
