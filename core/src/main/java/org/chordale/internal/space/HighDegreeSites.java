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
 * The few sites that have very many Delaunay neighbors, as a large grain has among small ones, and the graph of the
 * other, <em>ordinary</em> sites without them. Above order 1, such a site is in many cells, and each of them would have
 * all its neighbors as candidates. But an ordinary site that enters a cell ranks next after the cell's ordinary sites,
 * and so is linked to one of them in the graph of the ordinary sites alone.
 */
final class HighDegreeSites {
    /** A site has a high degree if it has more than this many times the mean number of links. */
    private static final int LEAST_EXCESS = 12;

    private final BitSet highDegree;
    private final int stride;
    private final SiteGraph ordinary;

    /** For each site that has links to sites of high degree, those links. */
    private final Map<Integer, int[]> linksToHighDegree = new HashMap<>();

    private HighDegreeSites(BitSet highDegree, DelaunayGraph graph, SiteGraph all, SiteGraph ordinary) {
        this.highDegree = highDegree;
        this.stride = graph.stride();
        this.ordinary = ordinary;
        IntList links = new IntList();
        IntList kept = new IntList();
        for (int site = 0; site < graph.sites.size(); site++) {
            links.clear();
            kept.clear();
            all.addLinks(site, links);
            for (int at = 0; at < links.size(); at++) {
                if (highDegree.get(links.get(at - at % stride))) {
                    kept.add(links.get(at));
                }
            }
            if (!kept.isEmpty()) {
                linksToHighDegree.put(site, kept.toArray());
            }
        }
    }

    /** Null if no site has a high degree. {@code without} triangulates the sites, leaving out some rows. */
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
        BitSet highDegree = new BitSet();
        BitSet rows = new BitSet();
        for (int site = 0; site < graph.sites.size() && graph.triangulation.rank() > 0; site++) {
            if (all.linkSize(site) * linked > LEAST_EXCESS * total) {
                highDegree.set(site);
                rows.set(graph.sites.row(site));
            }
        }
        return highDegree.isEmpty()
                ? null
                : new HighDegreeSites(
                        highDegree, graph, all, new SiteGraph(without.apply(rows), true, workers, monitor));
    }

    /** How many of a cell's members have a high degree. */
    int countIn(int[] cell) {
        int count = 0;
        for (int at = 0; at < cell.length; at += stride) {
            count += highDegree.get(cell[at]) ? 1 : 0;
        }
        return count;
    }

    /**
     * Appends the candidates that one site contributes to a cell with at least one ordinary site: its links to sites of
     * high degree, and its links in the graph of the ordinary ones.
     */
    void addLinks(int site, IntList members) {
        for (int value : linksToHighDegree.getOrDefault(site, new int[0])) {
            members.add(value);
        }
        ordinary.addLinks(site, members);
    }
}
