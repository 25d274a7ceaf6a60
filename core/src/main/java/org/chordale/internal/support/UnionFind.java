package org.chordale.internal.support;

/** Disjoint sets in an array of parents, in which a root is its own parent. */
public final class UnionFind {
    private UnionFind() {}

    /** The root of an element's set. It halves the path, so a parent is only ever replaced by an ancestor. */
    public static int root(int[] parents, int element) {
        int at = element;
        for (; parents[at] != at; at = parents[at]) {
            parents[at] = parents[parents[at]];
        }
        return at;
    }
}
