package org.chordale.internal.dynamic;

import java.util.Arrays;

/**
 * Tells a walk where to start. It is a k-d tree of fixed shape, in which each leaf remembers the last site that was put
 * there. Its splits are chosen anew once the walks have wasted about as much time as that takes, so it follows the
 * sites wherever they go. A poor hint costs time, and never changes a result.
 */
final class HintTree {
    private static final int SITES_PER_LEAF = 3;
    private static final int SAMPLE = 11;
    private static final int LEAVES_TRIED = 16;

    /** A walk of up to this many steps for each dimension wastes nothing. */
    private static final int FREE_STEPS = 4;

    /** Choosing the splits takes about as long as this many steps for each site. */
    private static final int STEPS_PER_SITE = 8;

    private final LiveSites sites;
    private final Placements placements;

    /** The children of node i are 2 i and 2 i + 1, and the nodes from {@code leafCount} on are the leaves. */
    private int leafCount = 1;

    private double[] splits = {};
    private byte[] axes = {};

    /** For each leaf, a slot and the id that it had; the site has left if that differs now. */
    private int[] hints = new int[2];

    private long wastedSteps;

    HintTree(LiveSites sites, Placements placements) {
        this.sites = sites;
        this.placements = placements;
    }

    int leafAt(double[] coordinates, int from) {
        int node = 1;
        while (node < leafCount) {
            node = 2 * node + (coordinates[from + axes[node]] > splits[node] ? 1 : 0);
        }
        return node - leafCount;
    }

    /** A simplex in or near a leaf, or else the given one. */
    int simplexNear(int leaf, int otherwise) {
        for (int i = 0; i < Math.min(LEAVES_TRIED, leafCount); i++) {
            int slot = hints[2 * (leaf ^ i)];
            if (sites.id(slot) == hints[2 * (leaf ^ i) + 1] && placements.isPlaced(slot)) {
                return placements.simplexOf(slot);
            }
        }
        return otherwise;
    }

    void remember(int leaf, int slot) {
        hints[2 * leaf] = slot;
        hints[2 * leaf + 1] = sites.id(slot);
    }

    /** Notes the length of a walk. The leaves may be others afterwards. */
    void charge(int steps) {
        wastedSteps += Math.max(0, steps - FREE_STEPS * sites.dimension);
        if (wastedSteps > (long) STEPS_PER_SITE * sites.size() + 256) {
            rebuild();
        }
    }

    void rebuild() {
        int[] slots = sites.slots();
        leafCount = Integer.highestOneBit(1 + slots.length / SITES_PER_LEAF);
        splits = new double[leafCount];
        axes = new byte[leafCount];
        hints = new int[2 * leafCount];
        wastedSteps = 0;
        split(1, slots, 0, slots.length, new double[SAMPLE]);
    }

    private void split(int node, int[] slots, int from, int to, double[] sample) {
        if (from < to && node >= leafCount) {
            remember(node - leafCount, slots[from]);
        } else if (from < to) {
            chooseSplit(node, slots, from, to, sample);
            int middle = from;
            for (int i = from; i < to; i++) {
                int slot = slots[i];
                if (sites.coordinate(slot, axes[node]) <= splits[node]) {
                    slots[i] = slots[middle];
                    slots[middle++] = slot;
                }
            }
            split(2 * node, slots, from, middle, sample);
            split(2 * node + 1, slots, middle, to, sample);
        }
    }

    /** Takes the median of a sample, along the axis on which the sample is widest. */
    private void chooseSplit(int node, int[] slots, int from, int to, double[] sample) {
        int count = Math.min(SAMPLE, to - from);
        double widest = -1;
        for (byte axis = 0; axis < sites.dimension; axis++) {
            for (int i = 0; i < count; i++) {
                sample[i] = sites.coordinate(slots[from + (int) ((2L * i + 1) * (to - from) / (2L * count))], axis);
            }
            Arrays.sort(sample, 0, count);
            if (sample[count - 1] - sample[0] > widest) {
                widest = sample[count - 1] - sample[0];
                axes[node] = axis;
                double median = sample[(count - 1) / 2];
                splits[node] = median < sample[count - 1] ? median : Math.nextDown(median);
            }
        }
    }
}
