package org.chordale.internal.triangulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chordale.oracle.LiftedOracle.lifted;
import static org.chordale.oracle.LiftedOracle.nearlyFlat;
import static org.chordale.oracle.LiftedOracle.sign;
import static org.chordale.oracle.LiftedOracle.stored;

import java.util.Random;
import java.util.stream.IntStream;
import org.chordale.internal.predicates.DelaunayPredicates;
import org.chordale.internal.predicates.PointSet;
import org.chordale.internal.sites.Ranking;
import org.chordale.oracle.Family;
import org.chordale.oracle.Rational;
import org.chordale.oracle.Unwatched;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConvexHullTest {
    /** A pyramid whose base is flat but for its rounding. */
    @ParameterizedTest
    @CsvSource({"2, 1", "3, 1e-15", "3, 1", "4, 1e15"})
    void theSideOfAFacetIsExactForNearlyCoplanarPoints(int dimension, double scale) {
        double[] coordinates = nearlyFlat(dimension, dimension - 1, 14, scale, new Random(Family.SEED));
        coordinates[0] += scale;
        PointSet points = PointSet.of(stored(dimension, coordinates));
        Rational[][] rows = lifted(points.sites());
        ConvexHull hull = new ConvexHull(DelaunayPredicates.of(points, Ranking.NEAREST), Unwatched.MONITOR);
        SimplexArray simplices = hull.simplices();
        IntStream.range(0, simplices.count()).filter(simplices::isUsed).forEach(simplex -> {
            int[] picks = IntStream.rangeClosed(0, dimension)
                    .map(i -> simplices.point(simplex, i % dimension))
                    .toArray();
            for (int point = 0; point < rows.length; point++) {
                picks[dimension] = point;
                assertThat(hull.side(simplex, point))
                        .isEqualTo(-sign(rows, picks))
                        .isNotPositive();
            }
        });
    }
}
