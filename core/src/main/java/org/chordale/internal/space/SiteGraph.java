package org.chordale.internal.space;

import java.util.Arrays;
import org.chordale.internal.support.BuildMonitor;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Workers;
import org.chordale.internal.triangulation.SimplexArray;
import org.chordale.internal.triangulation.Triangulation;
import org.chordale.internal.triangulation.VertexStar;

/**
 * The edges of a {@link DelaunayGraph} as adjacency lists, for the diagrams that read them many times. Above order 1,
 * each hidden site is also linked to the corners of the simplex that it lies in. The k sites that rank first at any
 * point are then connected in this graph, for every k.
 */
final class SiteGraph {
    private static final int SITES_IN_BLOCK = 256;

    /** For each block of sites, their links one after another, as members. */
    private final int[][] blocks;

    /** For each site, where its links end in its block. */
    private final int[] ends;

    SiteGraph(DelaunayGraph graph, boolean linksHidden, Workers workers, BuildMonitor monitor) {
        int count = graph.sites.size();
        this.blocks = new int[(count + SITES_IN_BLOCK - 1) / SITES_IN_BLOCK][];
        this.ends = new int[count];
        IntList hidden = new IntList();
        long[] hiddenBySource = listHiddenLinks(graph, linksHidden, hidden);
        workers.forEachWithState(blocks.length, () -> {
            VertexStar star = new VertexStar(graph.triangulation);
            IntList links = new IntList();
            return block -> {
                int from = block * SITES_IN_BLOCK;
                monitor.report("linking", from, count);
                links.clear();
                int next = Arrays.binarySearch(hiddenBySource, (long) from << Integer.SIZE);
                next = next < 0 ? ~next : next;
                for (int site = from; site < Math.min(count, from + SITES_IN_BLOCK); site++) {
                    if (graph.isVisible(site)) {
                        graph.addNeighbors(site, star, links);
                    }
                    for (; next < hiddenBySource.length && hiddenBySource[next] >> Integer.SIZE == site; next++) {
                        for (int i = 0; i < graph.stride(); i++) {
                            links.add(hidden.get((int) hiddenBySource[next] + i));
                        }
                    }
                    ends[site] = links.size();
                }
                blocks[block] = links.toArray();
            };
        });
    }

    /**
     * Appends the targets of the links to and from hidden sites. Returns those links sorted, each with its source in
     * the upper half of a long, and its target's offset in the lower.
     */
    private static long[] listHiddenLinks(DelaunayGraph graph, boolean linksHidden, IntList targets) {
        IntList sources = new IntList();
        Triangulation triangulation = graph.triangulation;
        SimplexArray simplices = triangulation.simplices();
        int stride = graph.stride();
        for (int site = 0; site < graph.sites.size(); site++) {
            int point = graph.pointOf(site);
            boolean isHidden = linksHidden && point >= 0 && !triangulation.isVertex(point);
            // Sites that are all at one place are linked to the first.
            int corners = triangulation.rank() == 0
                    ? Math.max(0, Math.min(1, point))
                    : isHidden ? simplices.cornerCount() : 0;
            for (int corner = 0; corner < corners; corner++) {
                int at = targets.size();
                graph.addMember(isHidden ? simplices.point(triangulation.cover(point), corner) : 0, point, targets);
                if (targets.size() > at) {
                    sources.add(site);
                    sources.add(targets.get(at));
                    targets.add(site);
                    for (int i = 1; i < stride; i++) {
                        targets.add(-targets.get(at + i));
                    }
                }
            }
        }
        long[] sorted = new long[sources.size()];
        Arrays.setAll(sorted, link -> (long) sources.get(link) << Integer.SIZE | (long) stride * link);
        Arrays.sort(sorted);
        return sorted;
    }

    /** The number of ints that a site's links take. */
    int linkSize(int site) {
        return ends[site] - (site % SITES_IN_BLOCK == 0 ? 0 : ends[site - 1]);
    }

    /** Lists the members that a site is linked to. */
    void addLinks(int site, IntList members) {
        int size = linkSize(site);
        int at = members.extend(size);
        System.arraycopy(blocks[site / SITES_IN_BLOCK], ends[site] - size, members.array(), at, size);
    }
}
