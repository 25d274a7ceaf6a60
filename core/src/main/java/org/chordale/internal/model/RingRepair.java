package org.chordale.internal.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.chordale.internal.support.Workers;

/**
 * Makes the rounded rings of all cells valid together. Rounding can make the ring of a thin cell cross itself. Each
 * geometry has its own way to mend an edge, but an edge belongs to two cells, so mending one cell can spoil its
 * neighbor. This class finds the faulty cells, and follows the changes until no cell is left to check.
 */
public final class RingRepair {
    private static final int CELLS_IN_TASK = 256;

    /** Names the edges between two cells, in the same way from either side. */
    public record CellPair(int lower, int higher) {
        public static CellPair of(int a, int b) {
            return new CellPair(Math.min(a, b), Math.max(a, b));
        }
    }

    /** A geometry's way to mend a cell. */
    @FunctionalInterface
    public interface Mender {
        /** Changes the edges of a cell as far as it needs and can, and names the cells to check again. */
        void mend(int cell, IntConsumer recheck);
    }

    private RingRepair() {}

    /** All cells are tested in parallel. They are then mended in a fixed order, so no result depends on the threads. */
    public static void run(int cellCount, IntPredicate isFaulty, Mender mender, Workers workers) {
        boolean[] isPending = new boolean[cellCount];
        workers.forRanges(cellCount, CELLS_IN_TASK, (from, to) -> {
            for (int cell = from; cell < to; cell++) {
                isPending[cell] = isFaulty.test(cell);
            }
        });
        Queue<Integer> pending = new ArrayDeque<>();
        IntStream.range(0, cellCount).filter(cell -> isPending[cell]).forEach(pending::add);
        while (!pending.isEmpty()) {
            int cell = pending.remove();
            isPending[cell] = false;
            mender.mend(cell, other -> {
                if (!isPending[other]) {
                    isPending[other] = true;
                    pending.add(other);
                }
            });
        }
    }

    /**
     * Splits a closed walk, which touches itself only at its own points, into simple rings. Spikes, which have fewer
     * than three points, are dropped.
     */
    public static List<List<RoundedPoint>> simpleRings(List<RoundedPoint> walk) {
        List<List<RoundedPoint>> rings = new ArrayList<>(1);
        List<RoundedPoint> open = new ArrayList<>(walk.size());
        Map<RoundedPoint, Integer> positions = new HashMap<>();
        for (RoundedPoint point : walk) {
            Integer earlier = positions.putIfAbsent(point, open.size());
            if (earlier == null) {
                open.add(point);
            } else {
                rings.add(List.copyOf(open.subList(earlier, open.size())));
                List<RoundedPoint> closed = open.subList(earlier + 1, open.size());
                closed.forEach(positions::remove);
                closed.clear();
            }
        }
        rings.add(open);
        rings.removeIf(ring -> ring.size() < 3);
        return rings;
    }
}
