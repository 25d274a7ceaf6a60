package org.chordale.internal.periodic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chordale.oracle.LiftedOracle.determinant;
import static org.chordale.oracle.LiftedOracle.isWithin;
import static org.chordale.oracle.LiftedOracle.periodicBox;
import static org.chordale.oracle.LiftedOracle.stored;
import static org.chordale.oracle.LiftedOracle.tiltedEdges;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import org.chordale.internal.sites.LatticeCell;
import org.chordale.internal.sites.StoredSites;
import org.chordale.oracle.Family;
import org.chordale.oracle.Rational;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImageMarginTest {
    /** The center of a strongly sheared box is many reduced edges from a site at its corner. */
    @ParameterizedTest
    @CsvSource({"0, 1", "0, 1e6", "100000, 1"})
    void aFractionIsWithinItsError(int shear, double distance) {
        Random random = new Random(Family.SEED);
        for (int round = 0; round < 50; round++) {
            double[][] edges = tiltedEdges(2, random);
            Arrays.setAll(edges[1], axis -> edges[1][axis] + shear * edges[0][axis]);
            LatticeCell box = periodicBox(edges);
            StoredSites site = stored(2, random.doubles(2, -distance, distance).toArray());
            PeriodLattice lattice = new PeriodLattice(box, site, 1);
            ImageMargin margin = new ImageMargin(lattice, box, site, new BitSet());
            Rational[][] basis = new Rational[2][2];
            for (int i = 0; i < 4; i++) {
                basis[i / 2][i % 2] = Rational.of(lattice.reduced().edge(i / 2, i % 2))
                        .plus(Rational.of(
                                lattice.reduced().preciseEdge(i / 2, i % 2).low()));
            }
            for (int edge = 0; edge < 2; edge++) {
                Rational[][] replaced = basis.clone();
                replaced[edge] = new Rational[] {Rational.of(site.x(0)), Rational.of(site.y(0))};
                Rational exact = determinant(replaced)
                        .over(determinant(basis))
                        .plus(Rational.of(margin.fraction(edge, new double[2], 0)));
                assertThat(isWithin(margin.errors[edge], exact, margin.fraction(edge, site.coordinates(), 0)))
                        .isTrue();
                assertThat(margin.errors[edge]).isLessThan(1e-8);
            }
        }
    }
}
