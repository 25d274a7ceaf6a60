package org.chordale.internal.orderk;

import static org.chordale.internal.triangulation.HalfEdges.SIZE;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.chordale.internal.predicates.LiftedSites;
import org.chordale.internal.support.BuildMonitor;
import org.chordale.internal.support.Prefetcher;
import org.chordale.internal.support.Workers;
import org.chordale.internal.triangulation.HullSurface;
import org.jspecify.annotations.Nullable;

/**
 * Raises a closed surface from order 1 to order k, one order at a time (Aurenhammer, "A new duality result concerning
 * Voronoi diagrams", Lemma 2). The old triangles vanish, the fresh ones turn old, and each cell yields the next fresh
 * ones on its own. The first order that is asked for, if it is high, comes from a {@link LevelWalk}.
 *
 * <p>One array serves every order. A triangle that turns old stays where it is, and the two halves of the array take
 * turns at holding the fresh ones.
 */
public final class OrderRaiser {
    /** The peak, when the surface, the lists read from it and the finished graph are all alive, with some slack. */
    private static final long BYTES_PER_CELL = 220;

    private static final long BYTES_PER_SITE = 160;

    /** From about this order on, a {@link LevelWalk} is quicker than the steps up to it; far sooner if sites are hidden. */
    private static final int LEAST_WALKED = 48;

    private static final int LEAST_WALKED_WITH_HIDDEN = 16;

    /** What the steps up to order k cost for each step of a walk, over k, in that walk's units. */
    private static final double WORK_PER_ORDER = 4;

    private static final double WORK_PER_ORDER_WITH_HIDDEN = 16;

    private final LiftedSites lift;
    private final int[] hiddenSites;
    private final @Nullable HiddenSites hidden;
    private final Workers workers;
    private final List<TrianglePatch> patches = new ArrayList<>();
    private final int peak;
    private HullSurface surface;
    private int reached = 1;

    /** Starts from the closed hull. No order above {@code last}, which is below the number of sites, will be asked for. */
    OrderRaiser(LiftedSites lift, HullSurface hull, int last, Workers workers) {
        BitSet corners = hull.cornerSites();
        this.hiddenSites = IntStream.range(0, lift.size())
                .filter(site -> !corners.get(site))
                .toArray();
        this.lift = lift;
        this.hidden = hiddenSites.length == 0 ? null : new HiddenSites(lift, hiddenSites);
        this.workers = workers;
        this.peak = last;
        this.surface = hull;
    }

    /** The surface of an order no lower than the one before, which it overwrites. */
    HullSurface raiseTo(int order, BuildMonitor monitor) {
        if (order >= (hidden == null ? LEAST_WALKED : LEAST_WALKED_WITH_HIDDEN)) {
            walkTo(order, order * (hidden == null ? WORK_PER_ORDER : WORK_PER_ORDER_WITH_HIDDEN), monitor);
        }
        return stepTo(order, monitor);
    }

    /** Returns whether it got there, which it can from order 1 only. */
    boolean walkTo(int order, double workPerStep, BuildMonitor monitor) {
        if (reached > 1 || !LevelWalk.isPossible(lift, order)) {
            return false;
        }
        LevelWalk walk = new LevelWalk(lift, surface, hiddenSites, order);
        if (walk.run(workPerStep, workers, monitor)) {
            surface = walk.surface(order == peak ? 0 : SIZE * mostFreshTriangles(lift.size(), peak), workers, monitor);
            reached = order;
        }
        return reached == order;
    }

    HullSurface stepTo(int order, BuildMonitor monitor) {
        if (reached == 1 && order > 1) {
            surface = withRoomFor(surface, SIZE * mostFreshTriangles(lift.size(), peak), monitor);
        }
        for (; reached < order; reached++) {
            monitor.report("raising the order", (long) reached * reached, (long) order * order);
            surface = step(surface, monitor);
        }
        if (order == peak) {
            patches.clear();
        }
        return surface;
    }

    /** Asks for the heap that a surface of so many cells takes until its graph is read. */
    public static void admit(long cells, BuildMonitor monitor) {
        long capped = Math.min(cells, Long.MAX_VALUE / 2 / BYTES_PER_CELL);
        monitor.reserve(capped * BYTES_PER_CELL, capped * 2 * SIZE);
    }

    /** The same for order 1, which has no old triangles, and no swaps to store. */
    public static void admitFirstOrder(int sites, BuildMonitor monitor) {
        monitor.reserve(sites * BYTES_PER_SITE, 2L * SIZE * sites);
    }

    /** The most fresh triangles up to an order, when no site is hidden. Hidden sites can make it fewer or more. */
    public static long mostFreshTriangles(long sites, long order) {
        long widest = Math.min(order, (sites - 1) / 2);
        return 2 * widest * (sites - widest - 1);
    }

    private HullSurface step(HullSurface from, BuildMonitor monitor) {
        int blocks = StarBlocks.blockCount(from.freshTo() - from.freshFrom());
        while (patches.size() < blocks) {
            patches.add(new TrianglePatch(Math.min(StarBlocks.BLOCK, from.freshTo() - from.freshFrom()) * 4 / 3));
        }
        workers.forEachWithState(blocks, () -> {
            StarBlocks stars = new StarBlocks(from.links(), from.freshFrom(), from.freshTo());
            CellSplitter splitter = new CellSplitter(lift, hidden);
            return block -> {
                TrianglePatch patch = patches.get(block);
                patch.clear();
                stars.visit(block, (corners, count) -> splitter.split(from.links(), corners, count, patch));
            };
        });
        return assemble(from, blocks, monitor);
    }

    private HullSurface assemble(HullSurface from, int blocks, BuildMonitor monitor) {
        long[] offsets = new long[blocks + 1];
        for (int block = 0; block < blocks; block++) {
            offsets[block + 1] = offsets[block] + patches.get(block).length();
        }
        long length = offsets[blocks];
        HullSurface base = length <= from.links().length / 2
                ? from
                : withRoomFor(from, length + length / 8 / SIZE * SIZE, monitor);
        int shift = base.freshFrom() - from.freshFrom();
        int start = base.freshFrom() == 0 ? base.links().length / 2 : 0;
        workers.forEach(blocks, block -> {
            int blockStart = base.freshFrom() + block * StarBlocks.BLOCK;
            new Prefetcher(base.links())
                    .fetchRange(blockStart, blockStart + Math.min(StarBlocks.BLOCK, base.freshTo() - blockStart));
            patches.get(block).placeAt(base.links(), start + (int) offsets[block], shift);
        });
        return new HullSurface(base.links(), start, start + (int) length, base.freshFrom(), base.freshTo());
    }

    /** Copies the fresh triangles, whose twins do not change with it, to the start of an array of two such halves. */
    private static HullSurface withRoomFor(HullSurface from, long half, BuildMonitor monitor) {
        int length = from.freshTo() - from.freshFrom();
        long total = 2 * Math.max(half, length);
        admit(total / SIZE / 2, monitor);
        int[] links = new int[(int) total];
        System.arraycopy(from.links(), from.freshFrom(), links, 0, length);
        return new HullSurface(links, 0, length, length, length);
    }
}
