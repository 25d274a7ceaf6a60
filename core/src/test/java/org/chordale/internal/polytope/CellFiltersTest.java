package org.chordale.internal.polytope;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.chordale.Sites;
import org.chordale.internal.model.FacetLabel;
import org.chordale.oracle.Family;
import org.chordale.oracle.Rational;
import org.junit.jupiter.api.Test;

/** Each floating-point filter of a cell against fractions. It must be right on hard input, and decide easy input. */
class CellFiltersTest {
    private final Random random = new Random(Family.SEED);

    /** Nearly cospherical and nearly flat sites at all scales, and up to 3D also as images in a periodic box. */
    private void forHardFrames(int dimension, int count, int rounds, Consumer<CheckedFrame> check) {
        for (double scale : CheckedFrame.SCALES) {
            for (int round = 0; round < rounds; round++) {
                Sites sites = round % 2 == 0
                        ? CheckedFrame.cospherical(dimension, count, scale, random)
                        : CheckedFrame.nearlyFlat(dimension, count, scale, random);
                check.accept(
                        round % 4 < 2 || dimension > 3
                                ? CheckedFrame.of(sites)
                                : CheckedFrame.ofImages(sites, scale, random));
            }
        }
    }

    private void assertDecidedInDoubles(int dimension, int count, Consumer<CheckedFrame> check) {
        for (int round = 0; round < 10; round++) {
            CheckedFrame frame = CheckedFrame.of(CheckedFrame.scattered(dimension, count, random));
            check.accept(frame);
            assertThat(frame.exactCalls).isZero();
        }
    }

    @Test
    void membersAreRankedExactlyAtAPointNearTheirBisector() {
        for (int dimension = 2; dimension <= 4; dimension++) {
            forHardFrames(dimension, 3, 24, frame -> {
                double[] middle = new double[frame.dimension];
                Arrays.setAll(
                        middle,
                        axis -> frame.origin(axis)
                                - frame.functions
                                                .get(1)[axis]
                                                .plus(frame.functions.get(2)[axis])
                                                .approximate()
                                        / 4);
                assertRanked(frame, middle);
            });
            assertDecidedInDoubles(
                    dimension,
                    3,
                    frame -> assertRanked(frame, random.doubles(frame.dimension).toArray()));
        }
    }

    private static void assertRanked(CheckedFrame frame, double[] point) {
        Rational[] local = new Rational[point.length + 1];
        Arrays.setAll(
                local,
                i -> i == point.length ? Rational.of(1) : Rational.of(point[i]).minus(Rational.of(frame.origin(i))));
        assertThat(frame.compareAt(1, 2, point)).isEqualTo(CheckedFrame.side(local, frame.exactBisector(1, 2)));
    }

    /**
     * Two images have the same x, or nearly. In the second case the shifts cancel along x, and are so long that their
     * roundings are about as large as the gaps.
     */
    @Test
    void imagesAreOrderedExactlyByTheirPositions() {
        for (double scale : CheckedFrame.SCALES) {
            for (int round = 0; round < 40; round++) {
                double[] xy = random.doubles(8, -scale, scale).toArray();
                xy[0] = 9 * scale * random.nextDouble();
                xy[4] = xy[6] = xy[2];
                assertOrdered(CheckedFrame.ofImages(Sites.of(2, xy), scale, random));
                xy[0] *= 0x1p-9;
                double length = 0x1p52 * scale * random.nextDouble(1, 2);
                assertOrdered(CheckedFrame.of(
                        Sites.of(2, xy),
                        new double[][] {{length, scale}, {length, -scale}},
                        new int[][] {{0, 0}, {0, 0}, {1, -1}, {-1, 1}}));
            }
        }
        CheckedFrame easy = CheckedFrame.ofImages(CheckedFrame.scattered(2, 8, random), 1, random);
        assertOrdered(easy);
        assertThat(easy.exactCalls).isZero();
    }

    private static void assertOrdered(CheckedFrame frame) {
        for (int member = 1; member < frame.count(); member++) {
            Rational[] gaps = frame.exactBisector(member - 1, member);
            assertThat(frame.comparePlaces(member, member - 1))
                    .isEqualTo(gaps[0].signum() != 0 ? gaps[0].signum() : gaps[1].signum());
        }
    }

    /** Circles on a line that touch at one point all have the tangent there as their bisector. */
    @Test
    void aSharedBisectorIsNeverDenied() {
        for (double scale : CheckedFrame.SCALES) {
            for (int round = 0; round < 40; round++) {
                double[] steps =
                        random.longs(4, -1L << 48, 1L << 48).asDoubleStream().toArray();
                double[] xy = IntStream.range(0, 8)
                        .mapToDouble(i -> scale * (3 + i % 2) * steps[i / 2])
                        .toArray();
                double[] radii = Arrays.stream(steps)
                        .map(step -> scale * 5 * Math.abs(step))
                        .toArray();
                assertThat(CheckedFrame.of(Sites.of(2, xy).withRadii(radii)).mayShareBisector(1, 2, 3))
                        .isTrue();
            }
        }
        assertDecidedInDoubles(
                3, 4, frame -> assertThat(frame.mayShareBisector(1, 2, 3)).isFalse());
    }

    /** The second site's sphere passes through the first site, up to the rounding of its radius. */
    @Test
    void aSiteIsSaidToBeInsideItsCellOnlyIfItIs() {
        for (double scale : CheckedFrame.SCALES) {
            for (int round = 0; round < 200; round++) {
                double[] xyz = random.doubles(6).map(x -> x * x * x).toArray();
                double distance = Math.hypot(Math.hypot(xyz[3] - xyz[0], xyz[4] - xyz[1]), xyz[5] - xyz[2]);
                CheckedFrame frame = CheckedFrame.of(
                        Sites.of(3, Arrays.stream(xyz).map(x -> scale * x).toArray())
                                .withRadii(0, scale * distance));
                assertThat(!frame.isOriginInside() || frame.functions.get(1)[3].signum() > 0)
                        .isTrue();
            }
        }
        assertDecidedInDoubles(3, 4, frame -> assertThat(frame.isOriginInside()).isTrue());
    }

    @Test
    void aVertexOfThreePlanesHasItsExactSidesAndStaysWithinItsError() {
        forHardFrames(3, 8, 40, CellFiltersTest::assertTrueVertex);
        assertDecidedInDoubles(3, 8, CellFiltersTest::assertTrueVertex);
    }

    private static void assertTrueVertex(CheckedFrame frame) {
        HalfSpaces halfSpaces = new HalfSpaces(frame);
        IntStream.rangeClosed(1, 3).forEach(member -> halfSpaces.addBisector(0, member));
        int orientation = exactVertex(frame, halfSpaces, 0, 1, 2)[3].signum();
        assertThat(halfSpaces.orientation(0, 1, 2)).isEqualTo(orientation);
        int vertex = orientation > 0 ? halfSpaces.addVertex(0, 1, 2) : halfSpaces.addVertex(1, 0, 2);
        Rational[] truth = frame.circumcenter();
        Rational error = IntStream.range(0, 3)
                .mapToObj(axis -> errorOf(halfSpaces.coordinate(vertex, axis), truth, axis))
                .reduce(Rational.ZERO, Rational::plus);
        assertThat(error).isLessThanOrEqualTo(Rational.of(halfSpaces.error(vertex)));
        for (int outer = 4; outer < frame.count(); outer++) {
            for (int inner : new int[] {0, outer - 1}) {
                assertThat(halfSpaces.side(vertex, halfSpaces.addBisector(inner, outer)))
                        .isEqualTo(CheckedFrame.side(truth, frame.exactBisector(inner, outer)));
            }
        }
    }

    private static Rational errorOf(double coordinate, Rational[] truth, int axis) {
        return Rational.of(coordinate)
                .minus(truth[axis].over(truth[truth.length - 1]))
                .abs();
    }

    private static Rational[] exactVertex(CheckedFrame frame, HalfSpaces halfSpaces, int... planes) {
        return CheckedFrame.cofactors(Arrays.stream(planes)
                .mapToObj(plane -> halfSpaces.wall(plane) == FacetLabel.NONE
                        ? frame.exactBisector(halfSpaces.inner(plane), halfSpaces.outer(plane))
                        : IntStream.range(0, 4)
                                .mapToObj(i -> Rational.of(halfSpaces.coefficient(plane, i)))
                                .toArray(Rational[]::new))
                .toList());
    }

    @Test
    void aVertexInAnyDimensionHasItsExactSidesAndStaysWithinItsError() {
        for (int dimension = 2; dimension <= 5; dimension++) {
            forHardFrames(dimension, dimension + 5, 8, CellFiltersTest::assertTruePolytopeVertex);
            assertDecidedInDoubles(dimension, dimension + 5, CellFiltersTest::assertTruePolytopeVertex);
        }
    }

    private static void assertTruePolytopeVertex(CheckedFrame frame) {
        int dimension = frame.dimension;
        PolytopeVertex vertex = new PolytopeVertex(
                IntStream.rangeClosed(1, dimension)
                        .mapToObj(member -> frame.bisector(0, member))
                        .toList(),
                IntStream.range(0, dimension).toArray(),
                PolytopeVertex.newSolver(frame),
                new ExactVertices(),
                dimension);
        Rational[] truth = frame.circumcenter();
        LocalVertex local = vertex.toLocalVertex();
        for (int axis = 0; axis < dimension && Double.isFinite(local.error()); axis++) {
            assertThat(errorOf(local.rough()[axis], truth, axis)).isLessThanOrEqualTo(Rational.of(local.error()));
        }
        int worst = vertex.extreme(frame, dimension + 1, frame.count(), 1);
        for (int outer = dimension + 1; outer < frame.count(); outer++) {
            assertThat(vertex.side(frame.bisector(0, outer)))
                    .isEqualTo(CheckedFrame.side(truth, frame.exactBisector(0, outer)));
            assertThat(CheckedFrame.side(truth, frame.exactBisector(outer, worst)))
                    .isNotPositive();
        }
    }

    @Test
    void noVertexThatTheBisectorFinderKeepsIsOutsideABisector() {
        for (int order = 1; order <= 3; order++) {
            int k = order;
            forHardFrames(3, 9, 8, frame -> assertFullyCut(frame, k));
        }
        assertDecidedInDoubles(3, 12, frame -> assertFullyCut(frame, 1));
    }

    private static void assertFullyCut(CheckedFrame frame, int order) {
        ConvexCell cell = new ConvexCell(frame);
        cell.startAsCone(order, List::of);
        new BisectorFinder(cell).cutAll(order);
        HalfSpaces planes = cell.halfSpaces;
        for (int vertex = 0; vertex < cell.vertexCount(); vertex++) {
            if (cell.isAlive(vertex)) {
                Rational[] truth = exactVertex(
                        frame, planes, planes.plane(vertex, 0), planes.plane(vertex, 1), planes.plane(vertex, 2));
                assertThat(truth[3].signum()).isNotNegative();
                assertThat(IntStream.range(0, order * (frame.count() - order)))
                        .noneMatch(pair ->
                                CheckedFrame.side(truth, frame.exactBisector(pair % order, order + pair / order)) > 0);
            }
        }
    }

    @Test
    void aPlanarVertexIsAcceptedOnlyIfItIsCorrectlyRounded() {
        forHardFrames(2, 3, 200, CellFiltersTest::isRoundedCorrectly);
        assertDecidedInDoubles(
                2, 3, frame -> assertThat(isRoundedCorrectly(frame)).isTrue());
    }

    private static boolean isRoundedCorrectly(CheckedFrame frame) {
        double[] point = new double[2];
        boolean accepted = new PlanarVertexRounder(frame).round(1, 2, point);
        Rational[] truth = frame.circumcenter();
        for (int axis = 0; axis < 2 && accepted; axis++) {
            assertThat(truth[axis]
                            .over(truth[2])
                            .plus(Rational.of(frame.origin(axis)))
                            .roundsTo(point[axis]))
                    .isTrue();
        }
        return accepted;
    }
}
