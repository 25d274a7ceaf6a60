package org.chordale.io.write;

import org.chordale.Sites;

/** How far apart the sites are in each part of a picture, so that lines and dots can be finer where they crowd. */
final class Spacing {
    private static final int BINS = 64;
    private static final double BIN_SIZE = Canvas.SIZE / BINS;

    /** So many sites in nine bins say more about chance than about density, and are not counted. */
    private static final int CHANCE = 6;

    private final int[][] counts = new int[BINS + 2][BINS + 2];
    private final double mean;

    Spacing(Sites sites, Canvas canvas) {
        int visible = 0;
        for (int site = 0; site < sites.size(); site++) {
            double x = canvas.wrappedX(sites.coordinate(site, 0));
            double y = canvas.y(sites.coordinate(site, 1));
            if (canvas.shows(x, y, 0)) {
                counts[bin(x)][bin(y)]++;
                visible++;
            }
        }
        mean = Math.sqrt(canvas.width() * canvas.height() / Math.max(1, visible));
    }

    double mean() {
        return mean;
    }

    /** The spacing around a point of the canvas, and at most the mean. */
    double at(double x, double y) {
        int crowd = 0;
        for (int column = bin(x) - 1; column <= bin(x) + 1; column++) {
            crowd += counts[column][bin(y) - 1] + counts[column][bin(y)] + counts[column][bin(y) + 1];
        }
        return crowd <= CHANCE ? mean : Math.min(mean, 4 * BIN_SIZE / Math.sqrt(crowd - CHANCE));
    }

    private static int bin(double coordinate) {
        return 1 + Math.max(0, Math.min(BINS - 1, (int) (coordinate / BIN_SIZE)));
    }
}
