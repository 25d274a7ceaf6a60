package org.chordale.io.picture;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.chordale.Diagram;

/**
 * Colors the cells so that neighbors differ. A graph in the plane or on a torus always has a vertex with at most six
 * neighbors, so the cells can be removed one by one, and colored in reverse order with a color always free. Only cells
 * of several parts, as multiplicative weights give, can run out of colors.
 */
public final class CellColoring {
    /** Light enough for dark lines and dots, and of different lightness, so that they also differ in grey. */
    public static final List<Integer> PALETTE =
            List.of(0x8fb8de, 0xf6c177, 0xa3d5b4, 0xee9d8f, 0xc5b3e0, 0xf4eaa9, 0xc4e4ee, 0xf7d3dc);

    private static final int MAX_EARLIER_NEIGHBORS = 6;

    private CellColoring() {}

    /** An index into the palette for each cell. */
    public static byte[] of(Diagram diagram) {
        return of(diagram.cellCount(), cell -> diagram.cell(cell).neighbors());
    }

    static byte[] of(int count, IntFunction<int[]> neighbors) {
        int colors = PALETTE.size();
        int[] order = removalOrder(count, neighbors);
        byte[] chosen = new byte[order.length];
        Arrays.fill(chosen, (byte) colors);
        for (int i = order.length - 1; i >= 0; i--) {
            int taken = 0;
            for (int neighbor : neighbors.apply(order[i])) {
                taken |= 1 << chosen[neighbor];
            }
            // Starting at a different color each time uses the whole palette evenly.
            int color = i % colors;
            for (int tried = 0; tried < colors && (taken & (1 << color)) != 0; tried++) {
                color = (color + 1) % colors;
            }
            chosen[order[i]] = (byte) color;
        }
        return chosen;
    }

    private static int[] removalOrder(int cells, IntFunction<int[]> neighbors) {
        int[] degrees = new int[cells];
        int[] order = new int[degrees.length];
        int count = 0;
        for (int cell = 0; cell < degrees.length; cell++) {
            degrees[cell] = neighbors.apply(cell).length;
            if (degrees[cell] <= MAX_EARLIER_NEIGHBORS) {
                order[count++] = cell;
            }
        }
        for (int removed = 0; removed < count; removed++) {
            for (int neighbor : neighbors.apply(order[removed])) {
                if (--degrees[neighbor] == MAX_EARLIER_NEIGHBORS) {
                    order[count++] = neighbor;
                }
            }
        }
        for (int cell = 0; cell < degrees.length; cell++) {
            if (degrees[cell] > MAX_EARLIER_NEIGHBORS) {
                order[count++] = cell;
            }
        }
        return order;
    }
}
