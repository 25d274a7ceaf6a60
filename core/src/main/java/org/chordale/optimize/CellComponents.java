package org.chordale.optimize;

import java.util.Arrays;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.UnionFind;
import org.chordale.internal.support.Vectors;
import org.chordale.optimize.CellMeasures.Measurement;

/**
 * In a domain of several parts, the cells can fall into components that share no facet. No Newton step moves measure
 * between those.
 */
final class CellComponents {
    private final double[] shares;
    private final double[] deficits;

    /** For each cell, the one cell that stands for its component. */
    private final int[] roots;

    /** For each root, the sums of the deficits and of the shares in its component. */
    private final double[] missing;

    private final double[] wanted;

    CellComponents(Measurement cells, double[] shares, double[] deficits) {
        this.shares = shares;
        this.deficits = deficits;
        int[] parent = IntArrays.of(shares.length, site -> site);
        for (int site = 0; site < parent.length; site++) {
            for (int i = 0; i < cells.neighbors()[site].length; i++) {
                if (cells.rates()[site][i] > 0) {
                    parent[UnionFind.root(parent, cells.neighbors()[site][i])] = UnionFind.root(parent, site);
                }
            }
        }
        roots = IntArrays.of(parent.length, site -> UnionFind.root(parent, site));
        missing = new double[shares.length];
        wanted = new double[shares.length];
        for (int site = 0; site < roots.length; site++) {
            missing[roots[site]] += deficits[site];
            wanted[roots[site]] += shares[site];
        }
    }

    /** The deficits that a step can remove. That of a whole component stays, spread over its cells by their shares. */
    double[] removableDeficits() {
        return Vectors.of(
                shares.length, site -> deficits[site] - missing[roots[site]] * (shares[site] / wanted[roots[site]]));
    }

    /**
     * Which weights to raise for the component that is farthest from its share: its own, or if it has too much, all
     * others. The array is empty if there is only one component, or none misses by more than a measure times its share.
     */
    boolean[] toRaise(double allowed) {
        int worst = Arrays.stream(roots).reduce(roots[0], (a, b) -> miss(b) > miss(a) ? b : a);
        boolean isAlone = Arrays.stream(roots).allMatch(root -> root == worst);
        boolean[] raised = new boolean[isAlone || miss(worst) <= allowed ? 0 : roots.length];
        for (int site = 0; site < raised.length; site++) {
            raised[site] = (roots[site] == worst) == (missing[worst] > 0);
        }
        return raised;
    }

    private double miss(int root) {
        return Math.abs(missing[root]) / wanted[root];
    }
}
