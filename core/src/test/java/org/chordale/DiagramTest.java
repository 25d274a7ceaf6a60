package org.chordale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.NoSuchElementException;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The API on cases small enough to work out by hand. */
class DiagramTest {
    @Test
    void duplicatesAreEqualInPlaceWeightAndSide() {
        Sites sites = Sites.of(2, 0, 1, 2, 3, -0.0, 1, 2, 3, 0, 1);
        assertThat(sites.duplicates()).containsExactly(2, 3, 4);
        assertThat(sites.withWeights(1, 1, 2, 1, 2).duplicates()).containsExactly(3, 4);
        assertThat(Sites.onSphere(180, 5, 10, 90, -180, 5, 20, 90, 350, 0, -10, 0)
                        .duplicates())
                .containsExactly(2, 3, 5);
        TwoSidedPoint back = TwoSidedPoint.on(Side.BACK, 1, 2);
        assertThat(Sites.twoSided(back, TwoSidedPoint.on(Side.FRONT, 1, 2), back)
                        .duplicates())
                .containsExactly(2);
    }

    private static final Sites SQUARE = Sites.of(2, 0, 0, 2, 0, 2, 2, 0, 2);

    @Test
    void aSquareHasOneVertexAndFourRays() {
        Diagram diagram = Diagram.builder(SQUARE).build();
        assertThat(List.of(diagram.faceCount(0), diagram.faceCount(1), diagram.faceCount(2)))
                .containsExactly(1L, 4L, 4L);
        assertThat(diagram.faces(0)).hasSize(1);
        List<Edge> edges = diagram.cell(0).edges();
        assertThat(edges.get(0).start()).isEmpty();
        assertThat(edges.get(0).end().orElseThrow()).containsExactly(1, 1);
        assertThat(edges.get(0).direction()).containsExactly(0, 1);
        assertThat(edges.get(1).direction()).containsExactly(-1, 0);
        assertThat(edges.get(1).neighbor()).isEqualTo(3);
        assertThat(diagram.cell(0).measure()).isInfinite();
        assertThat(diagram.cell(0).centroid()).isEmpty();
    }

    @Test
    void twoSitesShareAWholeLine() {
        Edge edge = Diagram.builder(Sites.of(2, 0, 1, 4, 1).withWeights(8, 0))
                .build()
                .cell(0)
                .edges()
                .get(0);
        assertThat(edge.start()).isEmpty();
        assertThat(edge.end()).isEmpty();
        assertThat(edge.point()).containsExactly(3, 1);
    }

    @Test
    void aDuplicateHasNoCellAtOrderOneAndSharesOneAtOrderTwo() {
        Sites sites = Sites.of(2, 0, 0, 4, 0, 0, 0, 4, 0);
        assertThat(Diagram.builder(sites).build().cells())
                .extracting(Cell::isEmpty)
                .containsExactly(false, false, true, true);
        Edge edge =
                Diagram.builder(sites).order(2).build().locate(-1, 0).edges().get(0);
        assertThat(edge.leavingSites()).containsExactly(0, 2);
        assertThat(edge.enteringSites()).containsExactly(1, 3);
    }

    @Test
    void aHiddenSiteAppearsAsAnIslandInALaterOrder() {
        Sites sites = Sites.of(2, 0, 0, 9, 9, -9, 9, -9, -9, 9, -9, 0, 0).withWeights(0, 0, 0, 0, 0, 500);
        assertThat(Diagram.builder(sites).build().cell(0).isEmpty()).isTrue();
        Cell island = Diagram.builder(sites).order(2).build().locate(0, 0);
        assertThat(island.sites()).containsExactly(0, 5);
        assertThat(island.measure()).isEqualTo(162);
    }

    @Test
    void aRadiusIsSquaredWithoutRounding() {
        // The square ends in 2^-60, which a double would drop, and with it all of the first cell inside this box.
        Sites pair = Sites.of(2, 0, 0, 1, 0).withRadii(1 + 0x1p-30, 0);
        Tile first =
                Diagram.builder(pair).build().clip(Box.of(1 + 0x1p-30, 0, 2, 1)).tile(0);
        assertThat(first.measure()).isEqualTo(0x1p-61);
        assertThat(first.rings()).isEmpty();
    }

    @Test
    void theEuclideanMetricIgnoresWeights() {
        Sites heavy = SQUARE.withWeights(100, 0, 0, 0);
        assertThat(Diagram.builder(heavy).build().locate(2, 2).index()).isZero();
        assertThat(Diagram.builder(heavy)
                        .metric(Metric.EUCLIDEAN)
                        .build()
                        .locate(2, 2)
                        .index())
                .isEqualTo(2);
    }

    @Test
    void sitesKeepTheirOwnCopies() {
        double[] coordinates = {1, 2};
        Sites sites = Sites.of(2, coordinates);
        coordinates[0] = 9;
        sites.point(0)[1] = 9;
        assertThat(sites.point(0)).containsExactly(1, 2);
    }

    @Test
    void theDefaultBoxHasAreaHoweverTheSitesLie() {
        assertThat(Box.around(Sites.of(2, 0, 0, 10, 20))).isEqualTo(Box.of(-1, -2, 11, 22));
        assertThat(Box.around(Sites.of(2, 0, 5, 10, 5))).isEqualTo(Box.of(-1, 4, 11, 6));
        assertThat(Box.around(Sites.of(2))).isEqualTo(Box.of(-1, -1, 1, 1));
        assertThat(Box.around(Sites.of(2, 1e30, 0)).max(0)).isEqualTo(Math.nextUp(1e30));
    }

    @Test
    void badArgumentsNameTheirPlace() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Sites.of(2, 0, 0, 1, Double.NaN))
                .withMessage("coordinate 1 of site 1 is NaN");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Sites.of(2, 0, 0, 1))
                .withMessageContaining("3 coordinates");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SQUARE.withWeights(1))
                .withMessageContaining("4 sites");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SQUARE.withRadii(1, 1, -1, 1))
                .withMessageContaining("site 2 is negative");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Diagram.builder(SQUARE).order(5))
                .withMessageContaining("4, but is 5");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Box.of(0, 3, 1, 2))
                .withMessageContaining("minimum y");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Diagram.builder(SQUARE).build().locate(0, 0, 0));
        assertThatExceptionOfType(NoSuchElementException.class)
                .isThrownBy(() -> Diagram.builder(Sites.of(2)).build().locate(0, 0));
    }

    @Test
    void aJobBeyondTheHeapIsRefusedWithItsSize() {
        Sites sites = Sites.of(2, new Random(1).doubles(100_000).toArray());
        assertThatExceptionOfType(TooLargeException.class)
                .isThrownBy(() -> Diagram.builder(sites).order(1000).build())
                .withMessageContaining("GiB")
                .matches(e -> e.fitsLargerHeap()
                        && e.neededBytes() > Runtime.getRuntime().maxMemory());
        assertThatExceptionOfType(TooLargeException.class)
                .isThrownBy(() -> Diagram.builder(sites).order(25_000).build())
                .matches(e -> !e.fitsLargerHeap());
    }
}
