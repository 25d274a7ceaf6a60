package org.chordale.internal.query;

import java.util.Arrays;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.IntList;

/**
 * The circular hull of the lower sites in the lune of a pair, under deletions, after Hershberger and Suri. It is built
 * in O(n log n) time and space. A query takes O(log n) time, and so does a deletion, amortized.
 *
 * <p>Let the pair run along the x axis from 0 to D, and draw a circle of radius D around each lower site. An upper site
 * is too far from those whose circles pass below it. Between 0 and D the upper arcs are translates of one concave
 * curve, so two cross at most once. Their lower envelope therefore has its sites in the order of x. These form the
 * <em>chain</em>, which begins and ends with the pair's own two sites. So all its vertices are in the upper half of the
 * lune.
 *
 * <p>Each node of a balanced tree over that order has the chain of its sites as a linked list. It consists of a prefix
 * of the left child's chain and a suffix of the right child's, joined by the <em>bridge</em>. A site enters the chain
 * of a node once and stays until it is deleted, and the work of a deletion is charged to the sites that enter.
 */
final class CircularHull implements FarSites {
    /** Stands for the pair's first site at the start of a chain, and for its second at the end. */
    private static final int END = -1;

    private static final int OFF_CHAIN = -2;

    private final SitePair pair;
    private final int[] sites;

    /** The members in the order of x. An index into this is a <em>leaf</em>, and is in node {@code leaf >> level}. */
    private final int[] members;

    /** For each level the links of each leaf, followed by those of each node's {@link #END}. */
    private final int[][] next;

    private final int[][] previous;

    /** For each level and node the left end of its bridge. */
    private final int[][] bridges;

    private long steps;

    /** Takes members whose sites are in the pair's lune, and not on its left. The queries must be on its left. */
    CircularHull(SitePair pair, int[] sites, int[] lower) {
        this.pair = pair;
        this.sites = sites;
        // A circle that is not below the lune's upper tip is nowhere below the lune's boundary.
        this.members = IntArrays.sorted(
                Arrays.stream(lower).filter(member -> pair.sideOfCrossing(pair.a, pair.b, sites[member]) > 0),
                (first, second) -> pair.compareAlong(sites[first], sites[second]));
        int levels = Integer.SIZE + 1 - Integer.numberOfLeadingZeros(Math.max(0, members.length - 1));
        this.next = new int[levels][];
        this.previous = new int[levels][];
        this.bridges = new int[levels][];
        for (int level = 0; level < levels; level++) {
            buildLevel(level);
        }
    }

    /** The last node may have an empty right child, so each level has an empty node to spare. */
    private void buildLevel(int level) {
        int nodes = (members.length + (1 << level) - 1) >> level;
        next[level] = IntArrays.filled(members.length + nodes + 1, OFF_CHAIN);
        previous[level] = new int[next[level].length];
        bridges[level] = new int[nodes];
        link(level, nodes, END, END);
        for (int node = 0; node < nodes; node++) {
            if (level == 0) {
                link(0, node, END, node);
                link(0, node, node, END);
            } else {
                merge(level, node, END, END);
            }
        }
    }

    @Override
    public int takeFar(int site, int most, IntList list) {
        for (int count = 0; count < most; count++) {
            int leaf = findFar(site);
            if (leaf == END) {
                return count;
            }
            delete(leaf);
            list.add(members[leaf]);
        }
        return most;
    }

    @Override
    public long steps() {
        return steps;
    }

    /**
     * Returns a leaf that is too far from a site, or {@link #END}. Suppose that the site is inside both circles of a
     * bridge, but above the envelope. The part of the bridge's bisector that is inside those circles and above the x
     * axis is below the envelope. So the bisector tells on which side of the bridge's vertex the site is.
     */
    private int findFar(int site) {
        if (members.length == 0) {
            return END;
        }
        int node = 0;
        for (int level = next.length - 1; level > 0; level--) {
            steps++;
            int left = bridges[level][node];
            int right = after(level, node, left);
            boolean isLeftFarther = pair.of(site, siteOf(right, pair.b)).isShorterThan(site, siteOf(left, pair.a));
            int farther = isLeftFarther ? left : right;
            // A bridge that ends at the pair has no part of the envelope from the child on that side.
            if (farther == END || pair.isShorterThan(site, sites[members[farther]])) {
                return farther;
            }
            node = isLeftFarther ? 2 * node : 2 * node + 1;
        }
        return next[0][node] != OFF_CHAIN && pair.isShorterThan(site, sites[members[node]]) ? node : END;
    }

    /** The leaf's neighbors stay on each chain, so only the part between them changes. */
    private void delete(int leaf) {
        next[0][leaf] = OFF_CHAIN;
        link(0, leaf, END, END);
        for (int level = 1; level < next.length && next[level][leaf] != OFF_CHAIN; level++) {
            int node = leaf >> level;
            int from = previous[level][leaf];
            int to = next[level][leaf];
            next[level][leaf] = OFF_CHAIN;
            if (to != END && to >> (level - 1) == 2 * node) {
                copyChain(level, 2 * node, from, to);
            } else if (from != END && from >> (level - 1) == 2 * node + 1) {
                copyChain(level, 2 * node + 1, from, to);
            } else {
                merge(level, node, from, to);
            }
        }
    }

    /**
     * Finds the bridge between a leaf of the left chain and one of the right chain, which are both on the node's chain,
     * and links all between them. Each try goes some steps inwards from both, and then backs off as in the merging of
     * two convex hulls. If both sides had to back off, or could go no farther, that finds the bridge. The steps double
     * from try to try, so the time is in proportion to the number of leaves that enter the chain.
     */
    private void merge(int level, int node, int from, int to) {
        int below = level - 1;
        int leftChild = 2 * node;
        int rightChild = 2 * node + 1;
        for (int stride = 1; ; stride *= 2) {
            int left = advance(next[below], leftChild, from, stride);
            int right = advance(previous[below], rightChild, to, stride);
            boolean isLeftFarEnough = after(below, leftChild, left) == END;
            boolean isRightFarEnough = before(below, rightChild, right) == END;
            while (true) {
                if (left != from && isCutOff(before(below, leftChild, left), left, siteOf(right, pair.b))) {
                    left = before(below, leftChild, left);
                    isLeftFarEnough = true;
                } else if (right != to && isCutOff(right, after(below, rightChild, right), siteOf(left, pair.a))) {
                    right = after(below, rightChild, right);
                    isRightFarEnough = true;
                } else {
                    break;
                }
            }
            if (isLeftFarEnough && isRightFarEnough) {
                if (left != from) {
                    copyChain(level, leftChild, from, left);
                }
                if (right != to) {
                    copyChain(level, rightChild, right, to);
                }
                link(level, node, left, right);
                bridges[level][node] = left;
                return;
            }
        }
    }

    /** Follows up to so many links, but never onto the end of the chain. */
    private int advance(int[] links, int node, int start, int count) {
        int leaf = start;
        for (int i = 0; i < count && links[indexOf(node, leaf)] != END; i++) {
            leaf = links[indexOf(node, leaf)];
            steps++;
        }
        return leaf;
    }

    /** Whether the vertex between two neighbors on a chain is on or above the circle of a site. */
    private boolean isCutOff(int left, int right, int site) {
        steps++;
        return pair.sideOfCrossing(siteOf(left, pair.a), siteOf(right, pair.b), site) >= 0;
    }

    /** Copies one link or more of a child's chain to that of its parent, which is on the given level. */
    private void copyChain(int level, int child, int from, int to) {
        int leaf = from;
        do {
            int following = after(level - 1, child, leaf);
            link(level, child / 2, leaf, following);
            leaf = following;
        } while (leaf != to);
    }

    private void link(int level, int node, int left, int right) {
        steps++;
        next[level][indexOf(node, left)] = right;
        previous[level][indexOf(node, right)] = left;
    }

    private int after(int level, int node, int leaf) {
        return next[level][indexOf(node, leaf)];
    }

    private int before(int level, int node, int leaf) {
        return previous[level][indexOf(node, leaf)];
    }

    private int indexOf(int node, int leaf) {
        return leaf == END ? members.length + node : leaf;
    }

    private int siteOf(int leaf, int siteAtEnd) {
        return leaf == END ? siteAtEnd : sites[members[leaf]];
    }
}
