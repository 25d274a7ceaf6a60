package org.chordale.spark;

import java.io.Serializable;
import java.util.Arrays;
import org.chordale.search.NearestIndex;

/** Finds the sites of a block whose power at a point is at most some bound, in any of their images. */
final class Lookup {
    private final Plan plan;
    private final NearestIndex index;

    /**
     * A vertex that an unseen site might reach.
     *
     * @param known how many sites its part already has within the bound
     */
    record Doubt(int part, double[] point, double bound, int known) implements Serializable {}

    Lookup(Plan plan, Block block) {
        this.plan = plan;
        this.index = NearestIndex.builder(block.sites(plan, true)).threads(1).build();
    }

    private double power(double[] point, int site) {
        double distance = index.distance(point, site);
        return plan.weighted() ? distance : distance * distance;
    }

    private int[] first(double[] point, int count) {
        return index.nearest(point, Math.min(count, index.sites().size()));
    }

    /** At least the k-th least power. */
    double kth(double[] point) {
        return plan.images(point).stream()
                .flatMapToDouble(
                        image -> Arrays.stream(first(image, plan.order())).mapToDouble(site -> power(image, site)))
                .sorted()
                .skip(plan.order() - 1L)
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** The nearest of them, so many at most for each image. */
    int[] within(double[] point, double bound, int most) {
        return plan.images(point).stream()
                .flatMapToInt(image -> Arrays.stream(first(image, most)).filter(site -> power(image, site) <= bound))
                .distinct()
                .toArray();
    }

    int countWithin(double[] point, double bound) {
        for (int most = 2 * plan.order() + 8; ; most *= 2) {
            int count = within(point, bound, most).length;
            if (count < most) {
                return count;
            }
        }
    }
}
