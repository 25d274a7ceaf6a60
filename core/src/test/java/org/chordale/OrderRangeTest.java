package org.chordale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.chordale.oracle.ClosedOracle;
import org.chordale.oracle.Family;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A range of orders gives the diagrams that each order gives alone. */
class OrderRangeTest {
    @ParameterizedTest
    @EnumSource
    void onePassGivesEveryOrderOfThePlane(Family family) {
        Random random = new Random(Family.SEED + family.name().hashCode());
        for (Family.Load load : Family.Load.values()) {
            int count =
                    1 + random.nextInt(family == Family.EDGE_OF_RANGE || family == Family.MIXED_MAGNITUDES ? 10 : 30);
            int first = 1 + random.nextInt(Math.min(count, 3));
            int last = random.nextBoolean() ? count : random.nextInt(first, count + 1);
            assertSameAsAlone(
                    Diagram.builder(family.sites(count, load, random)).farthest(random.nextInt(3) == 0), first, last);
        }
    }

    @Test
    void otherDimensionsAndOrdersNearTheLastHaveRangesToo() {
        Random random = new Random(Family.SEED);
        for (int dimension : new int[] {1, 3, 4}) {
            Sites sites = Sites.of(dimension, random.doubles(7L * dimension).toArray());
            assertSameAsAlone(
                    Diagram.builder(sites.withWeights(random.doubles(7).toArray())), 1, 7);
        }
        assertSameAsAlone(Diagram.builder(Family.UNIFORM.sites(2000, Family.Load.NONE, random)), 1997, 1999);
    }

    /** All orders are built before any is read, which shows that a later one leaves the earlier ones whole. */
    private static void assertSameAsAlone(Diagram.Builder builder, int first, int last) {
        List<Diagram> all = builder.buildOrders(first, last).toList();
        assertThat(all)
                .extracting(Diagram::order)
                .isEqualTo(IntStream.rangeClosed(first, last).boxed().toList());
        for (Diagram diagram : all) {
            Diagram alone = builder.order(diagram.order()).build();
            assertThat(ClosedOracle.cellsOf(diagram))
                    .as("%s: %s", diagram, ClosedOracle.describe(diagram.sites()))
                    .isEqualTo(ClosedOracle.cellsOf(alone));
            assertThat(diagram.unboundedCellCount()).isEqualTo(alone.unboundedCellCount());
            double[] point = diagram.sites().point(0);
            assertThat(diagram.locate(point).sites())
                    .isEqualTo(alone.locate(point).sites());
        }
    }

    @Test
    void anOrderIsBuiltOnlyWhenTheStreamGetsToIt() {
        List<String> stages = new ArrayList<>();
        Sites sites = Family.UNIFORM.sites(50, Family.Load.NONE, new Random(1));
        Iterator<Diagram> orders = Diagram.builder(sites)
                .progress((stage, fraction) -> stages.add(stage))
                .buildOrders(2, 40)
                .iterator();
        assertThat(stages).isEmpty();
        orders.next();
        orders.next();
        assertThat(stages)
                .containsOnlyOnce("inserting")
                .filteredOn("raising the order"::equals)
                .hasSize(2);
        assertThatThrownBy(() -> Diagram.builder(sites).buildOrders(3, 2)).hasMessageContaining("must rise");
    }
}
