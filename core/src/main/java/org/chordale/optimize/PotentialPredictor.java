package org.chordale.optimize;

import org.chordale.optimize.CellMeasures.Measurement;

/**
 * Predicts the potentials that keep the cells' measures while their sites move. A move changes the difference of two
 * costs at the middle of each facet, and the potentials make up for that as well as they can, by least squares with the
 * rates as weights. That is right to first order. With the old potentials, a large cell would swallow any neighbor that
 * is smaller than its site's move.
 */
final class PotentialPredictor {
    private PotentialPredictor() {}

    /** The changes of the potentials, if the sites of some cells go from some places to others. */
    static double[] changes(TransportCost cost, Measurement cells, double[] from, double[] to, double accuracy) {
        double[] losses = new double[cells.measures().length];
        for (int site = 0; site < losses.length; site++) {
            double[] contacts = cells.contacts()[site];
            for (int i = 0; i < cells.neighbors()[site].length; i++) {
                int other = cells.neighbors()[site][i];
                double own = cost.between(to, site, contacts, 2 * i) - cost.between(from, site, contacts, 2 * i);
                double theirs =
                        cost.between(to, other, contacts, 2 * i + 1) - cost.between(from, other, contacts, 2 * i + 1);
                double loss = cells.rates()[site][i] * (own - theirs);
                losses[site] += loss;
                losses[other] -= loss;
            }
        }
        return Laplacian.of(cells.neighbors(), cells.rates()).solve(losses, cells.measures(), accuracy);
    }
}
