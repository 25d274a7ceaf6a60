package org.chordale;

/** How far a point is from a site, given their Euclidean distance d and the site's weight w. */
public enum Metric {
    /** The distance d. Weights and radii are ignored. */
    EUCLIDEAN,

    /**
     * The power d² - w, where a radius r stands for w = r². On the sphere it is -cos d / cos r, with both as angles,
     * which ranks nearby sites alike and keeps the edges great circles; r is the root of w, and imaginary if that is
     * negative.
     */
    POWER,
    /**
     * The ratio d / w, for weights or radii above zero, in flat space. Its diagrams need two or more dimensions,
     * and with unequal weights cannot be periodic.
     */
    MULTIPLICATIVE,
    /**
     * The difference d - w, which is the distance from a sphere of radius w, in flat space. Its diagrams need two or
     * more dimensions, have order 1, and with unequal weights cannot be periodic.
     */
    ADDITIVE;

    /**
     * Whether unequal weights give cells with curved sides, as they do for {@link #MULTIPLICATIVE} and
     * {@link #ADDITIVE}; see {@link Diagram#isCurved()}. Constant time.
     */
    public boolean isCurved() {
        return switch (this) {
            case EUCLIDEAN, POWER -> false;
            case MULTIPLICATIVE, ADDITIVE -> true;
        };
    }
}
