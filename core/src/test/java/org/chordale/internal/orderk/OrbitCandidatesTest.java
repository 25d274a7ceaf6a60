package org.chordale.internal.orderk;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import org.chordale.internal.support.Vectors;
import org.chordale.oracle.Family;
import org.chordale.oracle.Rational;
import org.junit.jupiter.api.Test;

/** The band of candidates against exact signs: no plane that it covers has passed a site that it leaves out. */
class OrbitCandidatesTest {
    /** The greatest error of a normal's coordinates, which follows from that of the vectors. */
    private static final double NORMAL_ERROR = 0x1p-42;

    private final Random random = new Random(Family.SEED);

    private final double[] up = unit(random.doubles(3, -1, 1).toArray());
    private final double[] along =
            unit(Vectors.cross(up, random.doubles(3, -1, 1).toArray()));

    private static double[] unit(double[] vector) {
        return Arrays.stream(vector).map(x -> x / Vectors.length(vector)).toArray();
    }

    private double[] vector(double upwards, double forwards) {
        double[] vector = new double[3];
        Arrays.setAll(vector, axis -> upwards * up[axis] + forwards * along[axis]);
        return vector;
    }

    /** The band gets narrower in each round, since most sites lie in the plane itself. The others are just above it. */
    @Test
    void aCoveredPlaneHasPassedNoSiteOutsideTheBand() {
        double[][] vectors = new double[6000][];
        Arrays.setAll(vectors, site -> {
            double angle = site < 200 ? 0 : Math.pow(2, -3 - 26.0 * (site - 200) / vectors.length);
            return vector(Math.sin(angle), Math.cos(angle));
        });
        OrbitCandidates candidates = new OrbitCandidates(vectors.length);
        candidates.reset((site, written, at) -> {
            System.arraycopy(vectors[site], 0, written, at, 3);
            return true;
        });
        for (int site = 0; site < vectors.length; site++) {
            candidates.add(site);
        }
        for (int round = 0; round < 160; round++) {
            candidates.narrow(up, 0);
            BitSet band = new BitSet();
            Arrays.stream(candidates.listed, 0, candidates.count).forEach(band::set);
            assertThat(band.get(200)).as("a distant site is in the band").isFalse();
            assertThat(candidates.covers(vector(1, -1e-4))).isTrue();
            double[] lowestOutside = vectors[band.previousClearBit(vectors.length - 1)];
            for (double length : new double[] {1, 0x1p-10, 0x1.1p-20, 0x1p-30, 0x1p-38}) {
                double tilt = greatestTilt(candidates, length);
                if (candidates.covers(vector(length, -tilt * length))) {
                    assertThat(dot(vector(length, -tilt * length - NORMAL_ERROR), lowestOutside)
                                    .signum())
                            .isPositive();
                }
            }
        }
    }

    /** By bisection, how far a normal of some length can tilt towards the sites and still be covered. */
    private double greatestTilt(OrbitCandidates candidates, double length) {
        double tilt = 0;
        for (double step = 0.5; step > 1e-15; step /= 2) {
            tilt += candidates.covers(vector(length, -(tilt + step) * length)) ? step : 0;
        }
        return tilt;
    }

    private static Rational dot(double[] a, double[] b) {
        Rational sum = Rational.ZERO;
        for (int axis = 0; axis < 3; axis++) {
            sum = sum.plus(Rational.of(a[axis]).times(Rational.of(b[axis])));
        }
        return sum;
    }
}
