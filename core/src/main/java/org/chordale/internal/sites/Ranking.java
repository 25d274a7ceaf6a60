package org.chordale.internal.sites;

/**
 * Which sites come first at a point.
 *
 * @param direction 1 if the nearest do, -1 if the farthest
 * @param tie 1 if the lower row wins a tie, -1 if the higher
 */
public record Ranking(int direction, int tie) {
    public static final Ranking NEAREST = new Ranking(1, 1);
    public static final Ranking FARTHEST = new Ranking(-1, 1);

    /** The same ranking read from its end: its first k sites are those that the first n - k of this one leave out. */
    public Ranking reversed() {
        return new Ranking(-direction, -tie);
    }
}
