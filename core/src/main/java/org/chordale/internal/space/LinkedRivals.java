package org.chordale.internal.space;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.chordale.internal.exact.Neighborhood;
import org.chordale.internal.support.IntList;

/** Rivals from the {@link SiteGraph}. */
final class LinkedRivals implements Rivals {
    private final SiteGraph graph;

    /** Which sites are in the neighborhood, and a list of them, for clearing that. */
    private final long[] present;

    private final IntList listed = new IntList();

    LinkedRivals(SiteGraph graph) {
        this.graph = graph;
        this.present = new long[graph.firstLink.length / Long.SIZE + 1];
    }

    @Override
    public void gather(int[] cell, Neighborhood hood) {
        while (!listed.isEmpty()) {
            present[listed.pop() / Long.SIZE] = 0;
        }
        hood.reset(cell);
        for (int site : cell) {
            isNew(site);
        }
        for (int member = 0; member < cell.length; member++) {
            addBeyond(member, hood);
        }
    }

    private boolean isNew(int site) {
        if ((present[site / Long.SIZE] & (1L << site)) != 0) {
            return false;
        }
        present[site / Long.SIZE] |= 1L << site;
        listed.add(site);
        return true;
    }

    @Override
    public void addBeyond(int member, Neighborhood hood) {
        int site = hood.site(member);
        for (int link = graph.firstLink[site]; link < graph.firstLink[site + 1]; link++) {
            if (isNew(graph.targets[link])) {
                hood.add(graph.targets, link);
            }
        }
    }

    /** Starts at the best of a sample, and takes the first k of a set and its rivals until that changes nothing. */
    @Override
    public int[] firstAt(double[] point, int order, boolean byRow, Neighborhood hood) {
        int count = graph.firstLink.length - 1;
        int step = Math.max(1, count / (int) Math.cbrt(count));
        gather(
                IntStream.iterate(0, site -> site < count, site -> site + step)
                        .map(site -> Math.max(graph.visible.nextSetBit(site), graph.visible.nextSetBit(0)))
                        .distinct()
                        .toArray(),
                hood);
        int[] cell = Members.nameOf(Members.rankedAt(point, 0, byRow, hood).subList(0, 1), hood);
        while (true) {
            gather(cell, hood);
            int[] better = Members.nameOf(
                    Members.rankedAt(point, 0, byRow, hood).subList(0, Math.min(order, hood.count())), hood);
            if (Arrays.equals(better, cell)) {
                return cell;
            }
            cell = better;
        }
    }
}
