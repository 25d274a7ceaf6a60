package org.chordale.internal.orderk;

import java.util.BitSet;

/**
 * The diagram of the perturbed weights, in which every edge swaps one pair of sites.
 *
 * @param collapsed the edges that have no length without the perturbation
 */
public record PerturbedCells(CellGraph graph, BitSet collapsed) {}
