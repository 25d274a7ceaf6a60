package org.chordale.internal.triangulation;

/**
 * A biased random order, after Amenta, Choi and Rote, "Incremental constructions con BRIO": rounds of growing size,
 * each a random sample in spatial order. The samples keep the expected work of insertion linear, and the order within
 * a round keeps each walk short. A fixed hash does the sampling, so every run gives the same order.
 */
public final class InsertionOrder {
    /** Each round is 2^this times as large as the one before. */
    private static final int GROWTH_BITS = 3;

    private static final int ROUNDS = Integer.SIZE / GROWTH_BITS + 1;

    /** The sites, round after round. */
    final int[] sites;

    /** Where each round starts, and then where the last one ends. */
    final int[] bounds = new int[ROUNDS + 1];

    /** Orders a range of sites, which already follow a space-filling curve. The skipped ones must be sorted. */
    InsertionOrder(int from, int to, int... skipped) {
        int count = to - from - skipped.length;
        for (int i = 0; i < count; i++) {
            bounds[round(i) + 1]++;
        }
        int[] places = new int[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            bounds[round + 1] += bounds[round];
            // Every other round runs backwards, to start where the last one ended.
            places[round] = round % 2 == 0 ? bounds[round] : bounds[round + 1] - 1;
        }
        sites = new int[count];
        for (int i = 0, passed = 0; i < count; i++) {
            while (passed < skipped.length && skipped[passed] == from + i + passed) {
                passed++;
            }
            int round = round(i);
            sites[places[round]] = from + i + passed;
            places[round] += 1 - 2 * (round & 1);
        }
    }

    /** The sites of a range that already follows a space-filling curve, in the order of their insertion. */
    public static int[] of(int from, int to) {
        return new InsertionOrder(from, to).sites;
    }

    private static int round(int index) {
        long mixed = (index + 1) * 0x9E3779B97F4A7C15L;
        mixed = (mixed ^ mixed >>> 32) * 0xD6E8FEB86659FD93L;
        return ROUNDS - 1 - Integer.numberOfLeadingZeros((int) (mixed >>> 32)) / GROWTH_BITS;
    }
}
