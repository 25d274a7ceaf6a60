package org.chordale;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.chordale.oracle.DiagramCheck;
import org.chordale.oracle.Family;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Counts and identities from the papers that no oracle states; docs/papers.md says which is which. */
class TheoremsTest {
    private final Random random = new Random(Family.SEED);

    private Sites uniform(int dimension, int count) {
        return Sites.of(dimension, random.doubles((long) dimension * count).toArray());
    }

    private static long choose(int n, int k) {
        return LongStream.rangeClosed(1, k).reduce(1, (product, i) -> product * (n - k + i) / i);
    }

    private static Set<List<Integer>> setsOf(Stream<int[]> sets) {
        return sets.map(set -> Arrays.stream(set).boxed().toList()).collect(Collectors.toSet());
    }

    private static Set<List<Integer>> cellsOf(Diagram diagram) {
        return setsOf(diagram.cells().stream().filter(cell -> !cell.isEmpty()).map(Cell::sites));
    }

    /** Counts the faces of the lattice, since {@code faceCount} may derive its answer from Euler's formula. */
    private static long countFaces(Diagram diagram, int dimension) {
        int count = diagram.faces(dimension).size();
        assertThat(diagram.faceCount(dimension)).isEqualTo(count);
        return count;
    }

    @Test
    void sitesInsideATriangleReachThePlanarBound() {
        int n = 40;
        double[] xy = random.doubles(2L * n).toArray();
        System.arraycopy(new double[] {-1, -1, 9, -1, -1, 9}, 0, xy, 0, 6);
        Diagram diagram = Diagram.builder(Sites.of(2, xy)).build();
        assertThat(List.of(countFaces(diagram, 0), countFaces(diagram, 1), countFaces(diagram, 2)))
                .containsExactly(2L * n - 5, 3L * n - 6, (long) n);
    }

    @Test
    void onTheMomentCurveAllCellsOfSpaceAreNeighbors() {
        int n = 12;
        double[] xyz = IntStream.rangeClosed(1, n)
                .boxed()
                .flatMapToDouble(t -> DoubleStream.of(t, Math.pow(t, 2), Math.pow(t, 3)))
                .toArray();
        assertThat(countFaces(Diagram.builder(Sites.of(3, xyz)).build(), 2)).isEqualTo(choose(n, 2));
    }

    /** Any d + 1 sites tie at one point, which is a vertex of d orders in a row. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void allOrdersTogetherHaveTheVerticesOfTheArrangement(int dimension) {
        int n = 9;
        Sites sites =
                uniform(dimension, n).withWeights(random.doubles(n, 0, 0.2).toArray());
        assertThat(Diagram.builder(sites)
                        .buildOrders(1, n - 1)
                        .mapToLong(diagram -> countFaces(diagram, 0))
                        .sum())
                .isEqualTo(dimension * choose(n, dimension + 1));
    }

    /** The other sites are mirrored through the origin, with weights that negate their lifted heights. */
    @ParameterizedTest
    @CsvSource({"2, 1", "2, 3", "3, 2"})
    void orderKIsOrderNMinusKOfTheMirroredLift(int dimension, int k) {
        int n = 10;
        double[] coordinates =
                random.ints((long) dimension * n, -999, 999).asDoubleStream().toArray();
        Sites sites = Sites.of(dimension, coordinates);
        Sites mirrored = Sites.of(
                        dimension, Arrays.stream(coordinates).map(x -> -x).toArray())
                .withWeights(IntStream.range(0, n)
                        .mapToDouble(site -> 2
                                * Arrays.stream(sites.point(site))
                                        .map(x -> x * x)
                                        .sum())
                        .toArray());
        Set<List<Integer>> rests =
                setsOf(cellsOf(Diagram.builder(mirrored).order(n - k).build()).stream()
                        .map(cell -> IntStream.range(0, n)
                                .filter(site -> !cell.contains(site))
                                .toArray()));
        assertThat(rests).isEqualTo(cellsOf(Diagram.builder(sites).order(k).build()));
    }

    /** Three cells meet at a vertex. It is new if they share k - 1 sites, and old if they share k - 2. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void eachVertexIsNewAtOneOrderAndOldAtTheNext(boolean twoSided) {
        int n = 10;
        Sites flat = uniform(2, n);
        Sites sites = !twoSided
                ? flat
                : Sites.twoSided(IntStream.range(0, n)
                        .mapToObj(site -> TwoSidedPoint.on(
                                site < 6 ? Side.FRONT : Side.BACK, flat.coordinate(site, 0), flat.coordinate(site, 1)))
                        .toArray(TwoSidedPoint[]::new));
        List<String> fresh = List.of();
        long total = 0;
        for (Diagram diagram : Diagram.builder(sites).buildOrders(1, n - 1).toList()) {
            assertThat(diagram.faces(0)).allMatch(vertex -> vertex.cells().size() == 3);
            assertThat(finiteVertices(diagram, diagram.order() - 2)).isEqualTo(fresh);
            fresh = finiteVertices(diagram, diagram.order() - 1);
            total += fresh.size();
        }
        assertThat(total).isEqualTo(twoSided ? 2 * (choose(6, 3) + choose(4, 3)) : choose(n, 3));
    }

    private static List<String> finiteVertices(Diagram diagram, int shared) {
        return diagram.faces(0).stream()
                .filter(vertex -> !vertex.isAtInfinity())
                .filter(vertex -> Arrays.stream(vertex.sites())
                                .filter(site -> vertex.cells().stream()
                                        .allMatch(cell ->
                                                DiagramCheck.sitesOf(cell).contains(site)))
                                .count()
                        == shared)
                .map(vertex -> Arrays.toString(vertex.point().orElseThrow()) + Arrays.toString(vertex.sites()))
                .sorted()
                .toList();
    }

    @Test
    void theFacesOfOrderOneGiveAllCellsOfOrderTwoButNotOfOrderThree() {
        // The first three are nearly in a row, and the others, far away, cut every sphere through all three.
        Sites sites = Sites.of(3, -1, 0, 0, 0, 0.01, 0, 1, 0, 0, 0.1, -10, 0.3, 0.2, 7, 8, -0.3, 6, -9);
        Diagram first = Diagram.builder(sites).build();
        assertThat(cellsOf(Diagram.builder(sites).order(2).build()))
                .isEqualTo(setsOf(first.faces(2).stream().map(Face::sites)));
        Set<List<Integer>> triples = setsOf(first.faces(1).stream().map(Face::sites));
        assertThat(cellsOf(Diagram.builder(sites).order(3).build()))
                .containsAll(triples)
                .contains(List.of(0, 1, 2));
        assertThat(triples).doesNotContain(List.of(0, 1, 2));
    }
}
