package org.chordale.internal.query;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.chordale.internal.number.EchelonForm;
import org.chordale.internal.number.Exact;
import org.chordale.internal.number.HomogeneousPoint;

/**
 * Decides whether some vectors all lie strictly on one side of a hyperplane through the origin, by Wolfe, "Finding the
 * nearest point in a polytope", in integers. The vectors are known only through an oracle. It stops at a normal with at
 * least half the best margin, or at a few of them that hold the origin between them.
 *
 * @param normal a vector whose product with each is positive; empty if there is none
 * @param members where there is none, vectors that prove it: at most one more than their dimension
 */
public record MinimumNormPoint(BigInteger[] normal, List<DifferenceVector> members) {
    /** A vector, with the two sites that it is the gap of. */
    public record DifferenceVector(Exact[] vector, int inner, int outer) {}

    public boolean isSeparable() {
        return normal.length > 0;
    }

    /** {@code least} gives a vector whose product with a direction is the least. */
    public static MinimumNormPoint solve(int dimension, Function<HomogeneousPoint, DifferenceVector> least) {
        double[] start = new double[dimension];
        start[dimension - 1] = 1;
        List<DifferenceVector> members = new ArrayList<>(List.of(least.apply(HomogeneousPoint.of(start))));
        List<BigInteger> weights = new ArrayList<>(List.of(BigInteger.ONE));
        while (true) {
            Exact[] point = combination(members, weights);
            Exact squared = Exact.dot(point, point);
            if (squared.signum() == 0) {
                return new MinimumNormPoint(new BigInteger[0], members);
            }
            BigInteger[] normal = Exact.integers(point);
            DifferenceVector next = least.apply(HomogeneousPoint.of(normal));
            Exact total = Exact.of(
                    weights.stream().reduce(BigInteger.ZERO, BigInteger::add).shiftLeft(1));
            if (Exact.dot(next.vector(), point).times(total).minus(squared).signum() > 0) {
                return new MinimumNormPoint(normal, List.of());
            }
            members.add(next);
            weights.add(BigInteger.ZERO);
            settle(members, weights);
        }
    }

    private static Exact[] combination(List<DifferenceVector> members, List<BigInteger> weights) {
        Exact[] factors = weights.stream().map(Exact::of).toArray(Exact[]::new);
        Exact[] point = new Exact[members.get(0).vector().length];
        Arrays.setAll(
                point,
                axis -> Exact.dot(
                        factors,
                        members.stream().map(member -> member.vector()[axis]).toArray(Exact[]::new)));
        return point;
    }

    /** Moves towards the point of the members' flat that is nearest to the origin, dropping each whose weight runs out. */
    private static void settle(List<DifferenceVector> members, List<BigInteger> weights) {
        while (true) {
            BigInteger[] goal = nearestInFlat(members);
            int first = -1;
            for (int i = 0; i < goal.length; i++) {
                boolean sooner = first < 0
                        || weights.get(i)
                                        .multiply(goal[first])
                                        .compareTo(weights.get(first).multiply(goal[i]))
                                > 0;
                first = goal[i].signum() < 0 && sooner ? i : first;
            }
            BigInteger stay = first < 0 ? BigInteger.ZERO : goal[first].negate();
            BigInteger go = first < 0 ? BigInteger.ONE : weights.get(first);
            for (int i = goal.length - 1; i >= 0; i--) {
                weights.set(i, weights.get(i).multiply(stay).add(goal[i].multiply(go)));
                if (weights.get(i).signum() == 0) {
                    weights.remove(i);
                    members.remove(i);
                }
            }
            if (first < 0) {
                return;
            }
        }
    }

    /** Its weights, with a positive sum: that point has the same product with every member. */
    private static BigInteger[] nearestInFlat(List<DifferenceVector> members) {
        int count = members.size();
        EchelonForm equations = new EchelonForm(count + 1);
        for (DifferenceVector member : members) {
            equations.add(Exact.integers(Stream.concat(
                            members.stream().map(other -> Exact.dot(member.vector(), other.vector())),
                            Stream.of(Exact.ONE))
                    .toArray(Exact[]::new)));
        }
        BigInteger[] kernel = Arrays.copyOf(equations.kernel(), count);
        BigInteger divisor = Arrays.stream(kernel)
                .reduce(BigInteger.ZERO, BigInteger::gcd)
                .multiply(BigInteger.valueOf(Arrays.stream(kernel)
                        .reduce(BigInteger.ZERO, BigInteger::add)
                        .signum()));
        return Arrays.stream(kernel).map(weight -> weight.divide(divisor)).toArray(BigInteger[]::new);
    }
}
