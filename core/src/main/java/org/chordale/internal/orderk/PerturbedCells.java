package org.chordale.internal.orderk;

import java.util.BitSet;

/**
 * The diagram of the symbolically perturbed sites, in which every edge swaps exactly one pair of sites.
 *
 * @param collapsed the edges that have length zero without the perturbation
 */
public record PerturbedCells(CellGraph graph, BitSet collapsed) {}
