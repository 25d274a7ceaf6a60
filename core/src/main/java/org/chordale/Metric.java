package org.chordale;

/** How far a point is from a site, given their Euclidean distance d and the site's weight w. */
public enum Metric {
    /** The distance d. Weights and radii are ignored. */
    EUCLIDEAN,

    /** The power d² - w, where a radius r stands for w = r². */
    POWER
}
