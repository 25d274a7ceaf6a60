package org.chordale.spark;

import java.io.Serializable;
import java.util.Arrays;
import org.chordale.search.NearestIndex;

/** Finds the sites of a block whose power at a point is at most a bound, counting their periodic images. */
final class SiteLookup {
    private final DiagramSpec spec;
    private final NearestIndex index;

    /**
     * A cell's vertex at which a site from another partition might have a power below the bound.
     *
     * @param known how many sites the asking partition already has within the bound
     */
    record OpenVertex(int partition, double[] point, double bound, int known) implements Serializable {}

    SiteLookup(DiagramSpec spec, SiteBlock block) {
        this.spec = spec;
        this.index = NearestIndex.builder(block.sites(spec, true)).threads(1).build();
    }

    private double power(double[] point, int site) {
        double distance = index.distance(point, site);
        return spec.weighted() ? distance : distance * distance;
    }

    private int[] nearest(double[] point, int count) {
        return index.nearest(point, Math.min(count, index.sites().size()));
    }

    /** The k-th least power of the block's sites at a point, which bounds that of all sites from above. */
    double kthPower(double[] point) {
        return spec.images(point).stream()
                .flatMapToDouble(
                        image -> Arrays.stream(nearest(image, spec.order())).mapToDouble(site -> power(image, site)))
                .sorted()
                .skip(spec.order() - 1L)
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** The nearest sites within the bound, at most {@code most} for each image of the point. */
    int[] within(double[] point, double bound, int most) {
        return spec.images(point).stream()
                .flatMapToInt(image -> Arrays.stream(nearest(image, most)).filter(site -> power(image, site) <= bound))
                .distinct()
                .toArray();
    }

    int countWithin(double[] point, double bound) {
        for (int most = 2 * spec.order() + 8; ; most *= 2) {
            int count = within(point, bound, most).length;
            if (count < most) {
                return count;
            }
        }
    }
}
