package org.chordale.internal.hull;

import java.util.Arrays;
import org.chordale.internal.exact.HalfSpace;
import org.chordale.internal.exact.StoredSites;
import org.chordale.internal.support.IntList;

/**
 * A tree of bounding boxes over some of the sites. They are stored in a spatial order, so halving their list halves
 * the space. Node 1 is the root, and node i has the children 2i and 2i + 1.
 */
public final class SiteTree {
    private static final int LEAF = 4;

    private final StoredSites sites;
    private final int[] members;
    private final double[] boxes;
    private final int[] lightest;
    private final int[] heaviest;

    /** The members are one or more sites, in rising order. */
    public SiteTree(StoredSites sites, int[] members) {
        this.sites = sites;
        this.members = members;
        int nodes = 4 * Integer.highestOneBit((members.length + LEAF - 1) / LEAF);
        boxes = new double[4 * nodes];
        lightest = new int[nodes];
        heaviest = new int[nodes];
        build(1, 0, members.length);
    }

    private void build(int node, int from, int to) {
        Arrays.fill(boxes, 4 * node, 4 * node + 2, Double.POSITIVE_INFINITY);
        Arrays.fill(boxes, 4 * node + 2, 4 * node + 4, Double.NEGATIVE_INFINITY);
        lightest[node] = members[from];
        heaviest[node] = members[from];
        if (to - from <= LEAF) {
            for (int i = from; i < to; i++) {
                includePoint(node, sites.x(members[i]), sites.y(members[i]));
                includeWeight(node, members[i]);
            }
            return;
        }
        int middle = (from + to) >>> 1;
        build(2 * node, from, middle);
        build(2 * node + 1, middle, to);
        for (int child = 2 * node; child <= 2 * node + 1; child++) {
            includePoint(node, boxes[4 * child], boxes[4 * child + 1]);
            includePoint(node, boxes[4 * child + 2], boxes[4 * child + 3]);
            includeWeight(node, lightest[child]);
            includeWeight(node, heaviest[child]);
        }
    }

    private void includePoint(int node, double x, double y) {
        boxes[4 * node] = Math.min(boxes[4 * node], x);
        boxes[4 * node + 1] = Math.min(boxes[4 * node + 1], y);
        boxes[4 * node + 2] = Math.max(boxes[4 * node + 2], x);
        boxes[4 * node + 3] = Math.max(boxes[4 * node + 3], y);
    }

    private void includeWeight(int node, int site) {
        if (sites.parameter(site) < sites.parameter(lightest[node])) {
            lightest[node] = site;
        }
        if (sites.parameter(site) > sites.parameter(heaviest[node])) {
            heaviest[node] = site;
        }
    }

    /**
     * Adds to the list every member in the half-space, along with some that are merely close to it. Gives up, and
     * returns false, after looking at more boxes and members than the budget allows.
     */
    public boolean collect(HalfSpace space, IntList found, long budget) {
        return collect(space, found, budget, 1, 0, members.length) >= 0;
    }

    /** Returns what is left of the budget. */
    private long collect(HalfSpace space, IntList found, long budget, int node, int from, int to) {
        int box = 4 * node;
        if (budget <= 0
                || !space.mayMeet(
                        boxes[box], boxes[box + 1], boxes[box + 2], boxes[box + 3], lightest[node], heaviest[node])) {
            return budget - 1;
        }
        if (to - from <= LEAF) {
            for (int i = from; i < to; i++) {
                found.add(members[i]);
            }
            return budget - (to - from);
        }
        int middle = (from + to) >>> 1;
        long left = collect(space, found, budget - 1, 2 * node, from, middle);
        return collect(space, found, left, 2 * node + 1, middle, to);
    }

    /** A member near the point: within twice the distance of the nearest leaf's box, where doubles can tell. */
    public int near(double x, double y) {
        double[] best = {Double.POSITIVE_INFINITY, 0};
        search(x, y, best, 1, 0, members.length);
        return members[(int) best[1]];
    }

    /** Keeps in {@code best} the squared distance to the best leaf so far, and where its members start. */
    private void search(double x, double y, double[] best, int node, int from, int to) {
        if (to - from <= LEAF) {
            best[0] = squaredDistance(node, x, y);
            best[1] = from;
            return;
        }
        int middle = (from + to) >>> 1;
        int nearer = squaredDistance(2 * node, x, y) <= squaredDistance(2 * node + 1, x, y) ? 0 : 1;
        for (int turn = 0; turn < 2; turn++) {
            int side = nearer ^ turn;
            if (4 * squaredDistance(2 * node + side, x, y) < best[0]) {
                search(x, y, best, 2 * node + side, side == 0 ? from : middle, side == 0 ? middle : to);
            }
        }
    }

    private double squaredDistance(int node, double x, double y) {
        double dx = Math.max(0, Math.max(boxes[4 * node] - x, x - boxes[4 * node + 2]));
        double dy = Math.max(0, Math.max(boxes[4 * node + 1] - y, y - boxes[4 * node + 3]));
        return dx * dx + dy * dy;
    }
}
