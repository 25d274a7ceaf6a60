package org.chordale.internal.space;

import java.util.Arrays;
import java.util.List;
import org.chordale.internal.polytope.LocalFrame;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.IntNumbering;
import org.chordale.internal.triangulation.VertexStar;
import org.jspecify.annotations.Nullable;

/** A cell's rivals are the Delaunay neighbors of its sites, from their stars or, where there is one, from a {@link SiteGraph}. */
final class DelaunayCandidates implements CandidateNeighbors {
    private final DelaunayGraph graph;
    private final @Nullable SiteGraph lists;
    private final @Nullable HighDegreeSites hubs;
    private final VertexStar star;
    private final int stride;
    private final IntList links = new IntList();
    private final int[] member;
    private final int[] other;

    /** The sites of the neighborhood's members, as far as {@link #indexed}; for each the last of its members, and for each member the one before. */
    private final IntNumbering present = new IntNumbering();

    private final IntList lastImage = new IntList();
    private final IntList earlierImage = new IntList();
    private int indexed;

    /** The hubs, if the last cell has a site that is none, and how many of its sites have yet to bring their links among the others. */
    private @Nullable HighDegreeSites bypassed;

    private int unlinked;

    DelaunayCandidates(DelaunayGraph graph, @Nullable SiteGraph lists, @Nullable HighDegreeSites hubs) {
        this.hubs = hubs;
        this.graph = graph;
        this.lists = lists;
        this.star = new VertexStar(graph.triangulation);
        this.stride = graph.stride();
        this.member = new int[stride];
        this.other = new int[stride];
    }

    @Override
    public void gather(int[] cell, LocalFrame frame) {
        start(cell, frame);
        indexed = 0;
        if (cell.length == stride) {
            // The neighbors of one site are all different.
            listLinks(cell[0]);
            for (int at = 0; at < links.size(); at += stride) {
                frame.add(links.array(), at);
            }
            return;
        }
        HighDegreeSites avoided = hubs != null && hubs.countIn(cell) > 0 ? bypassed : null;
        for (int i = 0; i < cell.length / stride; i++) {
            addLinked(i, avoided, frame);
        }
    }

    private void start(int[] cell, LocalFrame frame) {
        frame.reset(cell);
        bypassed = hubs != null && hubs.countIn(cell) < cell.length / stride ? hubs : null;
        unlinked = bypassed == null ? 0 : cell.length / stride;
    }

    @Override
    public void gather(int[] cell, int[] neighbors, LocalFrame frame) {
        start(cell, frame);
        startIndex(0, frame);
        for (int at = 0; at < neighbors.length; at += stride) {
            if (index(neighbors, at, frame)) {
                frame.add(neighbors, at);
            }
        }
    }

    @Override
    public @Nullable VertexStar star() {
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
    public void addBeyond(int source, LocalFrame frame) {
        while (unlinked > 0) {
            addLinked(--unlinked, bypassed, frame);
        }
        addLinked(source, bypassed, frame);
    }

    private void addLinked(int source, @Nullable HighDegreeSites avoided, LocalFrame frame) {
        if (avoided == null) {
            listLinks(frame.site(source));
        } else {
            links.clear();
            avoided.addLinks(frame.site(source), links);
        }
        addLinksOf(source, frame);
    }

    /** Adds those of the listed links that are new, moved as the member is that they start from. */
    private void addLinksOf(int source, LocalFrame frame) {
        if (indexed == 0) {
            startIndex(0, frame);
        }
        frame.copyMember(source, member, 0);
        int[] found = links.array();
        for (int at = 0; at < links.size(); at += stride) {
            for (int i = 1; i < stride; i++) {
                found[at + i] += member[i];
            }
            if (index(found, at, frame)) {
                frame.add(found, at);
            }
        }
    }

    /** Notes the neighborhood's members from some number on. */
    private void startIndex(int first, LocalFrame frame) {
        present.clear();
        lastImage.clear();
        earlierImage.clear();
        earlierImage.extend(first);
        for (indexed = first; indexed < frame.count(); ) {
            frame.copyMember(indexed, member, 0);
            index(member, 0, frame);
        }
    }

    /** Notes the member at an offset of the array as the next, unless it is there already. */
    private boolean index(int[] members, int offset, LocalFrame frame) {
        other[0] = members[offset];
        present.renumber(other, 0, 1);
        int number = other[0];
        if (number == lastImage.size()) {
            lastImage.add(-1);
        } else if (stride == 1 || hasImage(lastImage.get(number), members, offset, frame)) {
            return false;
        }
        earlierImage.add(lastImage.get(number));
        lastImage.set(number, indexed++);
        return true;
    }

    private boolean hasImage(int last, int[] members, int offset, LocalFrame frame) {
        for (int image = last; image >= 0; image = earlierImage.get(image)) {
            frame.copyMember(image, other, 0);
            if (Arrays.equals(other, 0, stride, members, offset, offset + stride)) {
                return true;
            }
        }
        return false;
    }

    /** Starts at the best of a sample, and takes the first k of a set and its rivals until that changes nothing. */
    @Override
    public int[] firstAt(double[] point, int order, boolean byRow, LocalFrame frame) {
        load(sample(point), frame);
        List<Integer> best = CellNames.rankedAt(point, 1, byRow, frame).subList(0, 1);
        while (true) {
            int count = best.size();
            load(CellNames.copyOf(best, frame), frame);
            startIndex(1, frame);
            for (int i = 1; i <= count; i++) {
                addLinked(i, null, frame);
            }
            best = CellNames.rankedAt(point, 1, byRow, frame).subList(0, Math.min(order, frame.count() - 1));
            if (best.stream().allMatch(member -> member <= count)) {
                return CellNames.nameOf(best, frame);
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
    private void load(int[] members, LocalFrame frame) {
        frame.reset(Arrays.copyOf(new int[] {members[0]}, stride));
        for (int at = 0; at < members.length; at += stride) {
            frame.add(members, at);
        }
    }
}
