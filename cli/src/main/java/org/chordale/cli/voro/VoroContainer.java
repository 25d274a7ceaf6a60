package org.chordale.cli.voro;

import org.chordale.Box;
import org.chordale.Sites;

/**
 * The particles that voro++ keeps: those in its half-open box, after wrapping along the periodic axes.
 *
 * @param outside how many were left out
 */
record VoroContainer(Sites sites, int[] ids, int outside) {
    /** The particles are sorted by the blocks of a grid, with about this many in each block. */
    private static final int PARTICLES_PER_BLOCK = 32;

    /** Unless {@code ordered}, it sorts the particles in Morton order, so that nearby cells are read together. */
    static VoroContainer of(double[] rows, boolean radii, Box box, boolean ordered) {
        int width = radii ? 5 : 4;
        int[] blocks = new int[rows.length / width];
        int bits = ordered ? 0 : (Integer.SIZE - Integer.numberOfLeadingZeros(blocks.length / PARTICLES_PER_BLOCK)) / 3;
        for (int axis = 0; axis < 3; axis++) {
            wrapAndBin(rows, width, box, axis, bits, blocks);
        }
        int[] starts = new int[(1 << (3 * bits)) + 1];
        for (int block : blocks) {
            starts[Math.max(0, block + 1)]++;
        }
        int outside = starts[0];
        starts[0] = 0;
        for (int block = 1; block < starts.length; block++) {
            starts[block] += starts[block - 1];
        }
        int[] ids = new int[blocks.length - outside];
        double[] coordinates = new double[3 * ids.length];
        double[] sortedRadii = new double[radii ? ids.length : 0];
        for (int row = 0; row < blocks.length; row++) {
            if (blocks[row] >= 0) {
                copy(rows, width * row, starts[blocks[row]]++, ids, coordinates, sortedRadii);
            }
        }
        Sites sites = Sites.of(3, coordinates);
        return new VoroContainer(radii ? sites.withRadii(sortedRadii) : sites, ids, outside);
    }

    /** Wraps one coordinate into the box, and adds its bits to each Morton code. Particles outside get -1. */
    private static void wrapAndBin(double[] rows, int width, Box box, int axis, int bits, int[] blocks) {
        double min = box.min(axis);
        double max = box.max(axis);
        boolean periodic = box.isPeriodic(axis);
        int[] spread = new int[1 << bits];
        for (int value = 1; value < spread.length; value++) {
            spread[value] = spread[value >> 1] << 3 | (value & 1) << axis;
        }
        for (int row = 0, at = 1 + axis; row < blocks.length; row++, at += width) {
            rows[at] -= periodic ? (max - min) * Math.floor((rows[at] - min) / (max - min)) : 0;
            int column = (int) ((rows[at] - min) / (max - min) * spread.length) & (spread.length - 1);
            blocks[row] |= periodic || (rows[at] >= min && rows[at] < max) ? spread[column] : -1;
        }
    }

    private static void copy(
            double[] rows, int at, int particle, int[] ids, double[] coordinates, double[] sortedRadii) {
        ids[particle] = (int) rows[at];
        System.arraycopy(rows, at + 1, coordinates, 3 * particle, 3);
        if (sortedRadii.length > 0) {
            sortedRadii[particle] = rows[at + 4];
        }
    }
}
