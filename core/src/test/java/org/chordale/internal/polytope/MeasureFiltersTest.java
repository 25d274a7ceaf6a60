package org.chordale.internal.polytope;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.chordale.Box;
import org.chordale.Sites;
import org.chordale.internal.facade.Arguments;
import org.chordale.internal.model.CellShape;
import org.chordale.internal.predicates.DelaunayPredicates;
import org.chordale.internal.predicates.PointSet;
import org.chordale.internal.sites.Ranking;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.support.Vectors;
import org.chordale.internal.support.Workers;
import org.chordale.internal.triangulation.DelaunayTriangulation;
import org.chordale.internal.triangulation.Triangulation;
import org.chordale.oracle.Family;
import org.chordale.oracle.SpaceOracle;
import org.chordale.oracle.Unwatched;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The three measurers accept a volume in doubles only where it has 11 digits, and do accept that of a round cell. */
class MeasureFiltersTest {
    private final Random random = new Random(Family.SEED);

    /**
     * The cell of site 0 is a randomly turned box. Site 0 is the origin, and each other site is weighted so that its
     * bisector passes the box's center at the given distance.
     */
    private Sites boxCell(double[] halfWidths, double[] center, double scale) {
        int dimension = halfWidths.length;
        double[][] axes = new double[dimension][];
        double[] coordinates = new double[dimension * (2 * dimension + 1)];
        double[] weights = new double[2 * dimension + 1];
        for (int i = 0; i < dimension; i++) {
            double[] axis = random.doubles(dimension, -1, 1).toArray();
            for (double[] earlier : Arrays.copyOf(axes, i)) {
                double along = dot(axis, earlier);
                Arrays.setAll(axis, j -> axis[j] - along * earlier[j]);
            }
            Vectors.normalize(axis);
            axes[i] = axis;
            for (int sign = -1, site = 2 * i + 1; sign <= 1; sign += 2, site++) {
                for (int j = 0; j < dimension; j++) {
                    coordinates[dimension * site + j] = scale * sign * axis[j];
                }
                weights[site] = scale * scale * (1 - 2 * (sign * dot(axis, center) + halfWidths[i]));
            }
        }
        return Sites.of(dimension, coordinates).withWeights(weights);
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }

    /** Plates, needles, and tiny cubes, which are around their site or far from it. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void thinAndTinyCellsKeepTheirDigits(int dimension) {
        for (int bits = 2; bits <= 44; bits += 3) {
            for (int thinAxes = 1; thinAxes <= dimension; thinAxes++) {
                for (double offset : new double[] {0, 0.3}) {
                    double scale = CheckedFrame.SCALES[random.nextInt(3)];
                    double[] halfWidths = random.doubles(dimension, 0.3, 0.5).toArray();
                    Arrays.fill(halfWidths, 0, thinAxes, Math.scalb(random.nextDouble(1, 2), -bits));
                    double[] center =
                            random.doubles(dimension).map(x -> x * offset).toArray();
                    assertAccurate(boxCell(halfWidths, center, scale), scale);
                }
            }
        }
    }

    private static void assertAccurate(Sites sites, double scale) {
        int dimension = sites.dimension();
        Box box = Box.of(IntStream.range(0, 2 * dimension)
                .mapToDouble(i -> i < dimension ? -4 * scale : 4 * scale)
                .toArray());
        double volume =
                new SpaceOracle(sites, false, box).cell(List.of(0)).volume().approximate();
        assertThat(convexShape(CheckedFrame.of(sites)).measure()).isCloseTo(volume, within(1e-11 * volume));
        assertThat(PolytopeMeasurer.shapeOf(polytope(sites)).measure()).isCloseTo(volume, within(1e-11 * volume));
        CellShape fromStar = dimension == 3 ? starShape(sites) : null;
        if (fromStar != null) {
            assertThat(fromStar.measure()).isCloseTo(volume, within(1e-11 * volume));
        }
    }

    @Test
    void aRoundCellIsMeasuredInDoubles() {
        Sites sites = boxCell(new double[] {0.3, 0.4, 0.5}, new double[] {0.1, 0, 0}, 1);
        assertAccurate(sites, 1);
        assertThat(starShape(sites)).isNotNull();
        CheckedFrame frame = CheckedFrame.of(sites);
        CellFacets facets = facets(frame);
        frame.exactCalls = 0;
        CellShape shape = new CellMeasurer(facets).shape();
        assertThat(frame.exactCalls).isZero();
        // Only the exact path gives every coordinate correctly rounded.
        assertThat(shape.vertices()).isNotEqualTo(flatten(facets.roundedVertices()));
        Polytope polytope = polytope(sites);
        assertThat(PolytopeMeasurer.shapeOf(polytope).vertices()).isNotEqualTo(flatten(polytope.vertices()));
    }

    private static double[] flatten(List<double[]> points) {
        return points.stream().flatMapToDouble(Arrays::stream).toArray();
    }

    private static CellShape convexShape(LocalFrame frame) {
        return new CellMeasurer(facets(frame)).shape();
    }

    private static CellFacets facets(LocalFrame frame) {
        ConvexCell cell = new ConvexCell(frame);
        cell.startAsCone(1, List::of);
        new BisectorFinder(cell).cutAll(1);
        CellFacets facets = new CellFacets(cell);
        facets.read();
        return facets;
    }

    private static Polytope polytope(Sites sites) {
        LocalFrame frame = CheckedFrame.of(sites);
        Polytope polytope = new Polytope(frame, null);
        polytope.cutAllPairs(1);
        return polytope;
    }

    /** Null if the cell is left to the general path. */
    private static CellShape starShape(Sites sites) {
        StoredSites stored = Arguments.stored(sites, true);
        Triangulation triangulation = DelaunayTriangulation.of(
                DelaunayPredicates.of(PointSet.of(stored), Ranking.NEAREST),
                false,
                true,
                Workers.ALONE,
                Unwatched.MONITOR);
        StarCell cell = new StarCell(triangulation, StarCell.newTies(triangulation));
        return cell.load(0) ? cell.shape(stored.coordinates(), 0) : null;
    }
}
