package org.chordale.internal.space;

import java.util.Arrays;
import java.util.List;
import org.chordale.internal.exact.Neighborhood;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Numbering;
import org.chordale.internal.triangulation.Star;
import org.jspecify.annotations.Nullable;

/** A cell's rivals are the Delaunay neighbors of its sites, from their stars or, where there is one, from a {@link SiteGraph}. */
final class DelaunayRivals implements Rivals {
    private final DelaunayGraph graph;
    private final @Nullable SiteGraph lists;
    private final @Nullable Hubs hubs;
    private final Star star;
    private final int stride;
    private final IntList links = new IntList();
    private final int[] member;
    private final int[] other;

    /** The sites of the neighborhood's members, as far as {@link #indexed}; for each the last of its members, and for each member the one before. */
    private final Numbering present = new Numbering();

    private final IntList lastImage = new IntList();
    private final IntList earlierImage = new IntList();
    private int indexed;

    /** The hubs, if the last cell has a site that is none, and how many of its sites have yet to bring their links among the others. */
    private @Nullable Hubs bypassed;

    private int unlinked;

    DelaunayRivals(DelaunayGraph graph, @Nullable SiteGraph lists, @Nullable Hubs hubs) {
        this.hubs = hubs;
        this.graph = graph;
        this.lists = lists;
        this.star = new Star(graph.triangulation);
        this.stride = graph.stride();
        this.member = new int[stride];
        this.other = new int[stride];
    }

    @Override
    public void gather(int[] cell, Neighborhood hood) {
        start(cell, hood);
        indexed = 0;
        if (cell.length == stride) {
            // The neighbors of one site are all different.
            listLinks(cell[0]);
            for (int at = 0; at < links.size(); at += stride) {
                hood.add(links.array(), at);
            }
            return;
        }
        Hubs avoided = hubs != null && hubs.countIn(cell) > 0 ? bypassed : null;
        for (int i = 0; i < cell.length / stride; i++) {
            addLinked(i, avoided, hood);
        }
    }

    private void start(int[] cell, Neighborhood hood) {
        hood.reset(cell);
        bypassed = hubs != null && hubs.countIn(cell) < cell.length / stride ? hubs : null;
        unlinked = bypassed == null ? 0 : cell.length / stride;
    }

    @Override
    public void gather(int[] cell, int[] neighbors, Neighborhood hood) {
        start(cell, hood);
        startIndex(0, hood);
        for (int at = 0; at < neighbors.length; at += stride) {
            if (index(neighbors, at, hood)) {
                hood.add(neighbors, at);
            }
        }
    }

    @Override
    public @Nullable Star star() {
        return lists == null && graph.spansSpace() ? star : null;
    }

    private void listLinks(int site) {
        links.clear();
        if (lists != null) {
            lists.addLinks(site, links);
        } else {
            graph.addNeighbors(site, star, links);
        }
    }

    /** The sites in a ball that are no hubs hang together in the graph without hubs, so ties can be followed there. */
    @Override
    public void addBeyond(int source, Neighborhood hood) {
        while (unlinked > 0) {
            addLinked(--unlinked, bypassed, hood);
        }
        addLinked(source, bypassed, hood);
    }

    private void addLinked(int source, @Nullable Hubs avoided, Neighborhood hood) {
        if (avoided == null) {
            listLinks(hood.site(source));
        } else {
            links.clear();
            avoided.addLinks(hood.site(source), links);
        }
        addLinksOf(source, hood);
    }

    /** Adds those of the listed links that are new, moved as the member is that they start from. */
    private void addLinksOf(int source, Neighborhood hood) {
        if (indexed == 0) {
            startIndex(0, hood);
        }
        hood.copyMember(source, member, 0);
        int[] found = links.array();
        for (int at = 0; at < links.size(); at += stride) {
            for (int i = 1; i < stride; i++) {
                found[at + i] += member[i];
            }
            if (index(found, at, hood)) {
                hood.add(found, at);
            }
        }
    }

    /** Notes the neighborhood's members from some number on. */
    private void startIndex(int first, Neighborhood hood) {
        present.clear();
        lastImage.clear();
        earlierImage.clear();
        earlierImage.extend(first);
        for (indexed = first; indexed < hood.count(); ) {
            hood.copyMember(indexed, member, 0);
            index(member, 0, hood);
        }
    }

    /** Notes the member at an offset of the array as the next, unless it is there already. */
    private boolean index(int[] members, int offset, Neighborhood hood) {
        other[0] = members[offset];
        present.renumber(other, 0, 1);
        int number = other[0];
        if (number == lastImage.size()) {
            lastImage.add(-1);
        } else if (stride == 1 || hasImage(lastImage.get(number), members, offset, hood)) {
            return false;
        }
        earlierImage.add(lastImage.get(number));
        lastImage.set(number, indexed++);
        return true;
    }

    private boolean hasImage(int last, int[] members, int offset, Neighborhood hood) {
        for (int image = last; image >= 0; image = earlierImage.get(image)) {
            hood.copyMember(image, other, 0);
            if (Arrays.equals(other, 0, stride, members, offset, offset + stride)) {
                return true;
            }
        }
        return false;
    }

    /** Starts at the best of a sample, and takes the first k of a set and its rivals until that changes nothing. */
    @Override
    public int[] firstAt(double[] point, int order, boolean byRow, Neighborhood hood) {
        load(sample(point), hood);
        List<Integer> best = Members.rankedAt(point, 1, byRow, hood).subList(0, 1);
        while (true) {
            int count = best.size();
            load(Members.copyOf(best, hood), hood);
            startIndex(1, hood);
            for (int i = 1; i <= count; i++) {
                addLinked(i, null, hood);
            }
            best = Members.rankedAt(point, 1, byRow, hood).subList(0, Math.min(order, hood.count() - 1));
            if (best.stream().allMatch(member -> member <= count)) {
                return Members.nameOf(best, hood);
            }
        }
    }

    private int[] sample(double[] point) {
        int count = graph.sites.size();
        int step = Math.max(1, count / (int) Math.cbrt(count));
        IntList members = new IntList();
        for (int site = 0; site < count; site += graph.isVisible(site) ? step : 1) {
            if (graph.isVisible(site)) {
                Arrays.stream(graph.memberNear(site, point)).forEach(members::add);
            }
        }
        return members.toArray();
    }

    /** Member 0 is only there to be the origin, which is never moved. */
    private void load(int[] members, Neighborhood hood) {
        hood.reset(Arrays.copyOf(new int[] {members[0]}, stride));
        for (int at = 0; at < members.length; at += stride) {
            hood.add(members, at);
        }
    }
}
