package org.chordale.internal.query;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntPredicate;
import org.chordale.Sites;
import org.chordale.internal.facade.Arguments;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.support.IntArrays;
import org.chordale.oracle.Family;
import org.junit.jupiter.api.Test;

/** The matching over a tree of boxes against one augmenting path at a time over all edges. */
class LuneTest {
    @Test
    void theIndependentSetIsAMaximumOneFromAnyStart() {
        Random random = new Random(Family.SEED);
        for (int round = 0; round < 40; round++) {
            int count = 20 + 8 * round;
            StoredSites sites = Arguments.stored(
                    Sites.of(2, random.ints(2L * count, 0, 30).asDoubleStream().toArray()), false);
            SitePair pair = new SitePair(sites, sites, 0, 1);
            boolean isStrict = round % 2 == 0;
            DiameterLimit limit = isStrict ? DiameterLimit.below(pair) : DiameterLimit.atMost(pair);
            IntPredicate isUpper = site -> sites.y(site) >= 15;
            LuneAxis axis = new LuneAxis(14.5, 14.5, 0, 1);
            boolean[][] edges = new boolean[count][count];
            for (int a : IntArrays.where(count, isUpper)) {
                for (int b : IntArrays.where(count, isUpper.negate())) {
                    edges[a][b] = sites.squaredDistance(a, b) >= pair.squared + (isStrict ? 0 : 1);
                }
            }
            int[] partners = IntArrays.filled(count, -1);
            int largest = count - IntArrays.where(count, a -> augment(edges, a, partners, new boolean[count])).length;
            int[] all = IntArrays.of(count, site -> site);
            Lune other = new Lune(sites, DiameterLimit.about(0.8 * pair.squared), all, axis);
            other.independentSet(2 * count / 3);
            for (int[] guess : new int[][] {{}, other.partners()}) {
                int[] set =
                        new Lune(sites, limit, all, axis).startingFrom(guess).independentSet(largest);
                assertThat(set).hasSize(largest);
                assertThat(Arrays.stream(set).anyMatch(a -> Arrays.stream(set).anyMatch(b -> edges[a][b])))
                        .isFalse();
                assertThat(new Lune(sites, limit, all, axis).startingFrom(guess).independentSet(largest + 1))
                        .isEmpty();
            }
        }
    }

    private static boolean augment(boolean[][] edges, int a, int[] partners, boolean[] seen) {
        for (int b = 0; b < edges.length; b++) {
            if (edges[a][b] && !seen[b]) {
                seen[b] = true;
                if (partners[b] < 0 || augment(edges, partners[b], partners, seen)) {
                    partners[b] = a;
                    return true;
                }
            }
        }
        return false;
    }

    @Test
    void ofTwiceKSitesOneSideIsTakenWithoutAMatching() {
        double[] xy = new Random(Family.SEED).doubles(80).toArray();
        for (int site = 20; site < 40; site++) {
            xy[2 * site + 1] -= 1;
        }
        StoredSites sites = Arguments.stored(Sites.of(2, xy), false);
        Lune lune = new Lune(sites, DiameterLimit.about(0.5), IntArrays.of(40, site -> site), new LuneAxis(0, 0, 0, 1));
        assertThat(lune.independentSet(20)).isEqualTo(IntArrays.of(20, site -> site));
        assertThat(lune.matchCount()).isZero();
    }
}
