package org.chordale.internal.query;

import org.chordale.internal.sites.StoredSites;

/** The line that splits a {@link Lune} into its two sides: its center, and a vector of any length to the upper side. */
record LuneAxis(double centerX, double centerY, double upX, double upY) {

    /** The line from one site to another, rounded, with the upper side on its left. */
    static LuneAxis through(StoredSites places, int a, int b) {
        return new LuneAxis(
                (places.x(a) + places.x(b)) / 2,
                (places.y(a) + places.y(b)) / 2,
                places.y(a) - places.y(b),
                places.x(b) - places.x(a));
    }

    boolean isUpper(StoredSites places, int site) {
        return (places.x(site) - centerX) * upX + (places.y(site) - centerY) * upY > 0;
    }
}
