package org.chordale.io.picture;

import java.util.List;
import org.chordale.Sites;

/** Estimates the local distance between sites, so that lines and dots can be finer where sites are dense. */
final class SiteSpacing {
    private static final int BINS = 64;
    private static final double BIN_SIZE = Viewport.SIZE / BINS;

    /** Up to this many sites in 3 × 3 bins may be chance rather than a cluster, and are not counted. */
    private static final int NOISE_COUNT = 6;

    private final int[][] counts = new int[BINS + 2][BINS + 2];
    private final double mean;

    SiteSpacing(List<Sites> groups, Viewport viewport) {
        int visible = 0;
        for (Sites sites : groups) {
            for (int site = 0; site < sites.size(); site++) {
                double x = viewport.wrappedX(sites.coordinate(site, 0));
                double y = viewport.y(sites.coordinate(site, 1));
                if (viewport.shows(x, y, 0)) {
                    counts[bin(x)][bin(y)]++;
                    visible++;
                }
            }
        }
        mean = Math.sqrt(viewport.width() * viewport.height() / Math.max(1, visible));
    }

    double mean() {
        return mean;
    }

    /** The spacing around a point of the picture. It is at most the mean. */
    double at(double x, double y) {
        int nearby = 0;
        for (int column = bin(x) - 1; column <= bin(x) + 1; column++) {
            nearby += counts[column][bin(y) - 1] + counts[column][bin(y)] + counts[column][bin(y) + 1];
        }
        return nearby <= NOISE_COUNT ? mean : Math.min(mean, 4 * BIN_SIZE / Math.sqrt(nearby - NOISE_COUNT));
    }

    private static int bin(double coordinate) {
        return 1 + Math.max(0, Math.min(BINS - 1, (int) (coordinate / BIN_SIZE)));
    }
}
