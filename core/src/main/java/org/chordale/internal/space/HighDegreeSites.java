package org.chordale.internal.space;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.chordale.internal.support.BuildMonitor;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The few sites that have very many neighbors, as a large grain has among small ones, and the graph of the others without them. Above order
 * 1, each of a hub's many cells would have all its neighbors for rivals. But a site that is no hub enters a cell as the first after the cell's other
 * such sites, and so is linked to one of those in the graph without hubs.
 */
final class HighDegreeSites {
    /** A hub has so many times the mean number of links. */
    private static final int LEAST_EXCESS = 12;

    private final BitSet hubs;
    private final int stride;
    private final SiteGraph others;

    /** For each site that is linked to hubs, those links. */
    private final Map<Integer, int[]> toHubs = new HashMap<>();

    private HighDegreeSites(BitSet hubs, DelaunayGraph graph, SiteGraph all, SiteGraph others) {
        this.hubs = hubs;
        this.stride = graph.stride();
        this.others = others;
        IntList links = new IntList();
        IntList kept = new IntList();
        for (int site = 0; site < graph.sites.size(); site++) {
            links.clear();
            kept.clear();
            all.addLinks(site, links);
            for (int at = 0; at < links.size(); at++) {
                if (hubs.get(links.get(at - at % stride))) {
                    kept.add(links.get(at));
                }
            }
            if (!kept.isEmpty()) {
                toHubs.put(site, kept.toArray());
            }
        }
    }

    /** Null if there is none. {@code without} makes the graph of the sites less some rows. */
    static @Nullable HighDegreeSites of(
            DelaunayGraph graph,
            SiteGraph all,
            Function<BitSet, DelaunayGraph> without,
            Workers workers,
            BuildMonitor monitor) {
        long linked = 0;
        long total = 0;
        for (int site = 0; site < graph.sites.size(); site++) {
            linked += Math.min(1, all.linkSize(site));
            total += all.linkSize(site);
        }
        BitSet hubs = new BitSet();
        BitSet rows = new BitSet();
        for (int site = 0; site < graph.sites.size() && graph.triangulation.rank() > 0; site++) {
            if (all.linkSize(site) * linked > LEAST_EXCESS * total) {
                hubs.set(site);
                rows.set(graph.sites.row(site));
            }
        }
        return hubs.isEmpty()
                ? null
                : new HighDegreeSites(hubs, graph, all, new SiteGraph(without.apply(rows), true, workers, monitor));
    }

    /** How many of a cell's members are hubs. */
    int countIn(int[] cell) {
        int count = 0;
        for (int at = 0; at < cell.length; at += stride) {
            count += hubs.get(cell[at]) ? 1 : 0;
        }
        return count;
    }

    /** For a cell with a site that is no hub, lists the rivals that one of its sites brings: the hubs that it is linked to, and its links among the others. */
    void addLinks(int site, IntList members) {
        for (int value : toHubs.getOrDefault(site, new int[0])) {
            members.add(value);
        }
        others.addLinks(site, members);
    }
}
