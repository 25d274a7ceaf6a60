package org.chordale.internal.space;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.chordale.internal.exact.Gauge;
import org.chordale.internal.exact.Ranking;
import org.chordale.internal.exact.StoredSites;
import org.chordale.internal.search.Harvest;
import org.chordale.internal.search.KdTree;
import org.chordale.internal.search.Shortlist;
import org.chordale.internal.support.Workers;

/** A sphere inside another is never the nearest, and one around another never the farthest. Of equal ones the first counts. */
final class Nesting {
    private Nesting() {}

    private static Gauge gauge(StoredSites given, Ranking ranking) {
        return new Gauge(Gauge.Kind.ADDITIVE, ranking.direction() > 0 ? given : given.withOppositeWeights());
    }

    private static double[] center(StoredSites given, int row) {
        return Arrays.copyOfRange(given.coordinates(), given.dimension() * row, given.dimension() * (row + 1));
    }

    /** Those of some rows that count. */
    static int[] outermost(StoredSites given, int[] rows, Ranking ranking, Workers workers) {
        Gauge gauge = gauge(given, ranking);
        KdTree tree = new KdTree(gauge);
        boolean[] kept = new boolean[rows.length];
        workers.forRanges(rows.length, (from, to) -> {
            Shortlist first = new Shortlist(tree, gauge, 1, 2);
            int[] pair = new int[2];
            for (int i = from; i < to; i++) {
                int row = rows[i];
                double[] center = center(given, row);
                first.find(center, pair, 0);
                kept[i] = pair[0] == row
                        && (gauge.compare(row, pair[1], center) < 0
                                || Arrays.stream(new Harvest(tree, gauge, 1).withTies(center, pair))
                                        .allMatch(other -> gauge.areEqual(row, other)));
            }
        });
        return IntStream.range(0, rows.length)
                .filter(i -> kept[i])
                .map(i -> rows[i])
                .toArray();
    }

    /** A row and all that it does not hide, or else one that hides it. */
    static int[] rivalsOf(int row, StoredSites given, Ranking ranking) {
        Gauge gauge = gauge(given, ranking);
        BiPredicate<Integer, Integer> hides =
                (a, b) -> gauge.areEqual(a, b) ? a < b : gauge.compare(a, b, center(given, b)) <= 0;
        OptionalInt hiding = IntStream.range(0, given.size())
                .filter(other -> hides.test(other, row))
                .findFirst();
        return (hiding.isPresent()
                        ? hiding.stream()
                        : IntStream.range(0, given.size()).filter(other -> !hides.test(row, other)))
                .toArray();
    }
}
