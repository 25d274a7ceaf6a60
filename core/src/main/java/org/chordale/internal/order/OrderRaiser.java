package org.chordale.internal.order;

import static org.chordale.internal.hull.Triangles.SIZE;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.chordale.internal.exact.Lift;
import org.chordale.internal.hull.Stars;
import org.chordale.internal.hull.Surface;
import org.chordale.internal.support.Meter;
import org.chordale.internal.support.Prefetcher;
import org.chordale.internal.support.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Raises a closed surface from order 1 to order k, one order at a time (Aurenhammer, "A new duality result concerning
 * Voronoi diagrams", Lemma 2). The old triangles vanish, the fresh ones turn old, and each cell yields the next fresh
 * ones on its own.
 *
 * <p>One array serves every order. A triangle that turns old stays where it is, and the two halves of the array take
 * turns at holding the fresh ones.
 */
public final class OrderRaiser {
    private final Lift lift;
    private final @Nullable HiddenSites hidden;
    private final Workers workers;
    private final LongConsumer admit;
    private final List<Patch> patches = new ArrayList<>();

    private OrderRaiser(Layers layers, Workers workers, LongConsumer admit) {
        int[] hiddenSites = layers.hiddenSites();
        this.lift = layers.lift();
        this.hidden = hiddenSites.length == 0 ? null : new HiddenSites(lift, hiddenSites);
        this.workers = workers;
        this.admit = admit;
    }

    /**
     * The surface of an order up to half the number of sites. {@code admit} learns how many triangles are about to be
     * allocated, and may refuse by throwing.
     */
    public static Surface raise(Layers layers, int order, Workers workers, Meter meter, LongConsumer admit) {
        OrderRaiser raiser = new OrderRaiser(layers, workers, admit);
        Surface surface = raiser.withRoomFor(
                layers.hull(), SIZE * freshTriangles(layers.lift().size(), order));
        for (int reached = 1; reached < order; reached++) {
            meter.report("raising the order", (long) reached * reached, (long) order * order);
            surface = raiser.step(surface);
        }
        return surface;
    }

    /** How many fresh triangles an order has when no site is hidden. Hidden sites can make it fewer or more. */
    public static long freshTriangles(long sites, long order) {
        return 2 * order * (sites - order - 1);
    }

    private Surface step(Surface from) {
        int blocks = Stars.blockCount(from.freshTo() - from.freshFrom());
        while (patches.size() < blocks) {
            patches.add(new Patch(Math.min(Stars.BLOCK, from.freshTo() - from.freshFrom()) * 4 / 3));
        }
        workers.forEachWithState(blocks, () -> {
            Stars stars = new Stars(from.links(), from.freshFrom(), from.freshTo());
            CellSplitter splitter = new CellSplitter(lift, hidden);
            return block -> {
                Patch patch = patches.get(block);
                patch.clear();
                stars.visit(block, (corners, count) -> splitter.split(from.links(), corners, count, patch));
            };
        });
        return assemble(from, blocks);
    }

    private Surface assemble(Surface from, int blocks) {
        long[] offsets = new long[blocks + 1];
        for (int block = 0; block < blocks; block++) {
            offsets[block + 1] = offsets[block] + patches.get(block).length();
        }
        long length = offsets[blocks];
        Surface base = length <= from.links().length / 2 ? from : withRoomFor(from, length + length / 8 / SIZE * SIZE);
        int shift = base.freshFrom() - from.freshFrom();
        int start = base.freshFrom() == 0 ? base.links().length / 2 : 0;
        workers.forEach(blocks, block -> {
            int blockStart = base.freshFrom() + block * Stars.BLOCK;
            new Prefetcher(base.links())
                    .fetchRange(blockStart, blockStart + Math.min(Stars.BLOCK, base.freshTo() - blockStart));
            patches.get(block).placeAt(base.links(), start + (int) offsets[block], shift);
        });
        return new Surface(base.links(), start, start + (int) length, base.freshFrom(), base.freshTo());
    }

    /** Copies the fresh triangles, whose twins do not change with it, to the start of an array of two such halves. */
    private Surface withRoomFor(Surface from, long half) {
        int length = from.freshTo() - from.freshFrom();
        long total = 2 * Math.max(half, length);
        admit.accept(total / SIZE);
        int[] links = new int[(int) total];
        System.arraycopy(from.links(), from.freshFrom(), links, 0, length);
        return new Surface(links, 0, length, length, length);
    }
}
