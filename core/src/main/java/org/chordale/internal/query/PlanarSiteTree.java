package org.chordale.internal.query;

import java.util.stream.IntStream;
import org.chordale.internal.support.IntList;

/**
 * A binary tree of bounding boxes over some sites of the plane, which finds and deletes the sites that are too far from
 * another, and answers range queries. It is built in linear time from sites that come in a spatial order. A search for
 * a far site usually visits O(log n) boxes, but may visit all.
 *
 * <p>Rounding is monotonic, so the rounded distance to a box's farthest corner is at least that to any site inside, and
 * the rounded distance to the box is at most that. No bound on an error is needed.
 */
final class PlanarSiteTree {
    private static final int LEAF = 12;

    private final double[] xy;
    private final int[] sites;

    /** Indices into {@link #sites}, leaf by leaf. In each leaf those that are not deleted come first. */
    private final int[] items;

    private final double[] points;
    private final int[] leafSizes;

    /** Node 1 is the root, node i has the children 2i and 2i + 1, and this is the first leaf. */
    private final int firstLeaf;

    /** For each node the least x and y, and then the greatest. An empty node has its least x above its greatest. */
    private final double[] boxes;

    private DiameterLimit limit = DiameterLimit.about(0);
    private IntList taken = new IntList(0);
    private int querySite;
    private double queryX;
    private double queryY;
    private int wanted;
    private long visits;

    /** Holds {@code sites[item]} for each item. It keeps and reorders the array of items. */
    PlanarSiteTree(double[] xy, int[] sites, int[] items) {
        this.xy = xy;
        this.sites = sites;
        this.items = items;
        this.points = new double[2 * items.length];
        this.firstLeaf = Integer.highestOneBit(Math.max(1, 2 * ((items.length + LEAF - 1) / LEAF) - 1));
        this.leafSizes = new int[firstLeaf];
        this.boxes = new double[8 * firstLeaf];
        for (int i = 0; i < items.length; i++) {
            points[2 * i] = xy[2 * sites[items[i]]];
            points[2 * i + 1] = xy[2 * sites[items[i]] + 1];
            leafSizes[i / LEAF]++;
        }
        for (int leaf = 0; leaf < firstLeaf; leaf++) {
            fitLeaf(leaf);
        }
        for (int node = firstLeaf - 1; node > 0; node--) {
            fitNode(node);
        }
    }

    /** Deletes up to {@code most} items that are too far from a site, and adds them to a list. Returns their number. */
    int takeFar(int site, DiameterLimit farLimit, int most, IntList list) {
        limit = farLimit;
        taken = list;
        querySite = site;
        queryX = xy[2 * site];
        queryY = xy[2 * site + 1];
        wanted = most;
        if (farthest(1, queryX, queryY) > limit.surelyAllowed) {
            take(1);
        }
        return most - wanted;
    }

    /** How often {@link #takeFar} has visited a node. */
    long visits() {
        return visits;
    }

    /** The items that are not deleted. */
    int[] remainingItems() {
        return IntStream.range(0, items.length)
                .filter(at -> at % LEAF < leafSizes[at / LEAF])
                .map(at -> items[at])
                .toArray();
    }

    /** The nearer child comes first, which leaves the farthest sites to those queries that have no other choice. */
    private void take(int node) {
        visits++;
        if (node >= firstLeaf) {
            takeFromLeaf(node - firstLeaf);
            return;
        }
        int before = wanted;
        double left = farthest(2 * node, queryX, queryY);
        double right = farthest(2 * node + 1, queryX, queryY);
        int nearer = left <= right ? 2 * node : 2 * node + 1;
        if ((left <= right ? left : right) > limit.surelyAllowed) {
            take(nearer);
        }
        if (wanted > 0 && (left <= right ? right : left) > limit.surelyAllowed) {
            take(nearer ^ 1);
        }
        if (wanted < before) {
            fitNode(node);
        }
    }

    private void takeFromLeaf(int leaf) {
        int before = wanted;
        for (int at = LEAF * leaf + leafSizes[leaf] - 1; at >= LEAF * leaf && wanted > 0; at--) {
            double x = points[2 * at] - queryX;
            double y = points[2 * at + 1] - queryY;
            double squared = x * x + y * y;
            if (squared > limit.surelyAllowed && limit.isExceeded(squared, querySite, sites[items[at]])) {
                int last = LEAF * leaf + --leafSizes[leaf];
                taken.add(items[at]);
                items[at] = items[last];
                points[2 * at] = points[2 * last];
                points[2 * at + 1] = points[2 * last + 1];
                wanted--;
            }
        }
        if (wanted < before) {
            fitLeaf(leaf);
        }
    }

    /** The squared distance from a point to the farthest corner of a node's box. */
    private double farthest(int node, double fromX, double fromY) {
        if (boxes[4 * node] > boxes[4 * node + 2]) {
            return Double.NEGATIVE_INFINITY;
        }
        double x = Math.max(fromX - boxes[4 * node], boxes[4 * node + 2] - fromX);
        double y = Math.max(fromY - boxes[4 * node + 1], boxes[4 * node + 3] - fromY);
        return x * x + y * y;
    }

    private void fitLeaf(int leaf) {
        double left = Double.POSITIVE_INFINITY;
        double bottom = Double.POSITIVE_INFINITY;
        double right = Double.NEGATIVE_INFINITY;
        double top = Double.NEGATIVE_INFINITY;
        for (int at = LEAF * leaf; at < LEAF * leaf + leafSizes[leaf]; at++) {
            left = Math.min(left, points[2 * at]);
            bottom = Math.min(bottom, points[2 * at + 1]);
            right = Math.max(right, points[2 * at]);
            top = Math.max(top, points[2 * at + 1]);
        }
        int box = 4 * (firstLeaf + leaf);
        boxes[box] = left;
        boxes[box + 1] = bottom;
        boxes[box + 2] = right;
        boxes[box + 3] = top;
    }

    private void fitNode(int node) {
        boxes[4 * node] = Math.min(boxes[8 * node], boxes[8 * node + 4]);
        boxes[4 * node + 1] = Math.min(boxes[8 * node + 1], boxes[8 * node + 5]);
        boxes[4 * node + 2] = Math.max(boxes[8 * node + 2], boxes[8 * node + 6]);
        boxes[4 * node + 3] = Math.max(boxes[8 * node + 3], boxes[8 * node + 7]);
    }

    /**
     * The sites whose rounded squared distances from two points are both within a limit, in the order of the tree. Many
     * threads may ask this at once.
     */
    int[] withinBoth(double[] a, double[] b, double squared) {
        IntList found = new IntList(64);
        gather(1, a, b, squared, found);
        return found.toArray();
    }

    private void gather(int node, double[] a, double[] b, double squared, IntList found) {
        if (nearest(node, a) > squared || nearest(node, b) > squared) {
            return;
        }
        if (node < firstLeaf) {
            gather(2 * node, a, b, squared, found);
            gather(2 * node + 1, a, b, squared, found);
            return;
        }
        int first = LEAF * (node - firstLeaf);
        for (int at = first; at < first + leafSizes[node - firstLeaf]; at++) {
            if (squaredDistance(at, a) <= squared && squaredDistance(at, b) <= squared) {
                found.add(sites[items[at]]);
            }
        }
    }

    /** The sites whose rounded squared distances from a point are between two limits, or at one of them. */
    int[] inAnnulus(double[] center, double least, double most) {
        IntList found = new IntList();
        gatherAnnulus(1, center, least, most, found);
        return found.toArray();
    }

    private void gatherAnnulus(int node, double[] center, double least, double most, IntList found) {
        if (farthest(node, center[0], center[1]) < least || nearest(node, center) > most) {
            return;
        }
        if (node < firstLeaf) {
            gatherAnnulus(2 * node, center, least, most, found);
            gatherAnnulus(2 * node + 1, center, least, most, found);
            return;
        }
        int first = LEAF * (node - firstLeaf);
        for (int at = first; at < first + leafSizes[node - firstLeaf]; at++) {
            double squared = squaredDistance(at, center);
            if (squared >= least && squared <= most) {
                found.add(sites[items[at]]);
            }
        }
    }

    private double nearest(int node, double[] point) {
        double x = Math.max(0, Math.max(boxes[4 * node] - point[0], point[0] - boxes[4 * node + 2]));
        double y = Math.max(0, Math.max(boxes[4 * node + 1] - point[1], point[1] - boxes[4 * node + 3]));
        return x * x + y * y;
    }

    private double squaredDistance(int at, double[] point) {
        double x = points[2 * at] - point[0];
        double y = points[2 * at + 1] - point[1];
        return x * x + y * y;
    }
}
