package org.chordale;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.balls.Balls;
import org.chordale.subset.Cluster;
import org.chordale.subset.KSets;
import org.junit.jupiter.api.Test;

/**
 * Writing into an array that a result has returned changes nothing: each accessor is called, its arrays are
 * overwritten, and it is called again.
 */
class FreshArraysTest {
    private static Sites sites(int dimension) {
        Random random = new Random(1);
        return Sites.of(dimension, random.doubles(9L * dimension).toArray())
                .withRadii(random.doubles(9, 0.1, 0.15).toArray());
    }

    private static Stream<Tiling> tilings() {
        Stream<Diagram.Builder> builders = Stream.of(
                Diagram.builder(sites(1)),
                Diagram.builder(sites(2)),
                Diagram.builder(sites(3)),
                Diagram.builder(sites(2)).metric(Metric.MULTIPLICATIVE),
                Diagram.builder(Sites.onSphere(0, 0, 90, 10, -120, 20, 10, -80, 30, 70)),
                Diagram.builder(Sites.twoSided(
                        TwoSidedPoint.of(0, 0, 1),
                        TwoSidedPoint.of(2, 1, 1),
                        TwoSidedPoint.of(1, 3, 1),
                        TwoSidedPoint.of(1, 1, -1))));
        return Stream.concat(
                builders.flatMap(builder -> builder.buildOrders(1, 2))
                        .map(diagram -> diagram.clip(Box.around(diagram.sites()))),
                Stream.of(
                        Diagram.builder(sites(2)).build(Box.of(0, 0, 1, 1).withPeriodic(true, true)),
                        Diagram.builder(Sites.of(3, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1)
                                        .withWeights(1, 1, 1, 1.01))
                                .metric(Metric.MULTIPLICATIVE)
                                .build(Box.of(0, 0, 0, 1, 1, 1))));
    }

    @Test
    void noResultHandsOutAnArrayOfItsOwn() throws ReflectiveOperationException {
        List<Object> results = new ArrayList<>(List.of(
                Hull.of(sites(3)),
                Balls.union(sites(2)),
                Cluster.tightest(sites(2), 3, Cluster.Criterion.VARIANCE),
                KSets.separate(sites(2), KSets.all(sites(2), 2).get(0)).orElseThrow(),
                Diagram.builder(sites(2)).buildCell(0),
                Diagram.builder(sites(2)).order(2).build().mosaic()));
        tilings().forEach(tiling -> {
            results.addAll(List.of(tiling.box(), tiling.diagram().sites(), tiling.tile(0), tiling.tile(1)));
            results.addAll(tiling.diagram().cells().subList(0, 4));
            if (!tiling.box().isPeriodic()) {
                results.add(tiling.diagram().faces(0).get(0));
            }
        });
        // The edges, arcs and facets that turn up join the list.
        for (int i = 0; i < results.size(); i++) {
            for (Method method : results.get(i).getClass().getMethods()) {
                if (!Modifier.isStatic(method.getModifiers())
                        && method.getDeclaringClass() != Object.class
                        && Arrays.stream(method.getParameterTypes()).allMatch(type -> type == int.class)
                        && !method.getName().startsWith("with")) {
                    assertFresh(results.get(i), method, results);
                }
            }
        }
        assertThat(results)
                .hasAtLeastOneElementOfType(Edge.class)
                .hasAtLeastOneElementOfType(Arc.class)
                .hasAtLeastOneElementOfType(Facet.class);
    }

    private static void assertFresh(Object result, Method method, List<Object> parts)
            throws ReflectiveOperationException {
        Object[] zeros =
                IntStream.range(0, method.getParameterCount()).mapToObj(i -> 0).toArray();
        List<Object> first;
        try {
            first = leaves(method.invoke(result, zeros)).toList();
        } catch (InvocationTargetException e) {
            assertThat(e.getCause()).isInstanceOfAny(UnsupportedOperationException.class, IllegalStateException.class);
            return;
        }
        String before = arraysIn(first.stream());
        for (Object leaf : first) {
            if (leaf instanceof double[] values) {
                Arrays.fill(values, -7);
            } else if (leaf instanceof int[] values) {
                Arrays.fill(values, -7);
            }
        }
        assertThat(arraysIn(leaves(method.invoke(result, zeros))))
                .as("%s of %s", method, result)
                .isEqualTo(before);
        first.stream()
                .filter(leaf -> leaf instanceof Edge || leaf instanceof Arc || leaf instanceof Facet)
                .limit(2)
                .forEach(parts::add);
    }

    private static Stream<Object> leaves(Object value) {
        return value instanceof List<?> list
                ? list.stream().flatMap(FreshArraysTest::leaves)
                : value instanceof Optional<?> optional
                        ? optional.stream().flatMap(FreshArraysTest::leaves)
                        : Stream.of(value);
    }

    private static String arraysIn(Stream<Object> leaves) {
        return Arrays.deepToString(
                leaves.filter(leaf -> leaf.getClass().isArray()).toArray());
    }
}
