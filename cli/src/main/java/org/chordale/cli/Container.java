package org.chordale.cli;

import java.util.Arrays;
import org.chordale.Box;
import org.chordale.Sites;

/** The particles that voro++ keeps: those in its half-open box, once they are moved into it along the periodic axes. */
record Container(Sites sites, int[] ids) {
    private static final int BITS = 10;

    /** Unless {@code ordered}, the particles are put in a spatial order, in which their cells are cut faster. */
    static Container of(double[] rows, boolean radii, Box box, boolean ordered) {
        int width = radii ? 5 : 4;
        long[] kept = new long[rows.length / width];
        int count = 0;
        for (int row = 0; row < kept.length; row++) {
            long key = 0;
            for (int axis = 0; axis < 3 && key >= 0; axis++) {
                int at = width * row + 1 + axis;
                double length = box.max(axis) - box.min(axis);
                rows[at] -= box.isPeriodic(axis) ? length * Math.floor((rows[at] - box.min(axis)) / length) : 0;
                boolean inside = box.isPeriodic(axis) || (rows[at] >= box.min(axis) && rows[at] < box.max(axis));
                key = inside
                        ? key | spread((int) ((rows[at] - box.min(axis)) / length * ((1 << BITS) - 1))) << axis
                        : -1;
            }
            if (key >= 0) {
                kept[count++] = (ordered ? 0 : key << Integer.SIZE) | row;
            }
        }
        Arrays.parallelSort(kept, 0, count);
        double[] coordinates = new double[3 * count];
        double[] sizes = new double[count];
        int[] ids = new int[count];
        for (int i = 0; i < count; i++) {
            int at = width * (int) kept[i];
            ids[i] = (int) rows[at];
            System.arraycopy(rows, at + 1, coordinates, 3 * i, 3);
            sizes[i] = rows[at + width - 1];
        }
        Sites sites = Sites.of(3, coordinates);
        return new Container(radii ? sites.withRadii(sizes) : sites, ids);
    }

    /** Puts two zeros between the bits, as Morton's order does. */
    private static long spread(int value) {
        long bits = 0;
        for (int bit = 0; bit < BITS; bit++) {
            bits |= (long) ((value >> bit) & 1) << (3 * bit);
        }
        return bits;
    }
}
