package org.chordale.optimize;

import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.Vectors;
import org.chordale.internal.support.Workers;

/**
 * For each point, the site with the least <em>power</em>, which is its cost less its potential, and the lead of that
 * site over the next. All is in doubles. Points that follow each other are close, so a ball around a block of them
 * rules out most sites for the whole block.
 *
 * @param leads infinite if there is only one site
 */
record CheapestSites(int[] sites, double[] leads) {
    private static final int BLOCK = 128;

    static CheapestSites of(PointMasses points, double[] sitePlaces, double[] potentials, Workers workers) {
        CheapestSites found = new CheapestSites(new int[points.size()], new double[points.size()]);
        workers.forRanges(points.size(), BLOCK, (from, to) -> {
            int[] contenders = contenders(points, from, to, sitePlaces, potentials);
            for (int point = from; point < to; point++) {
                double least = Double.POSITIVE_INFINITY;
                double second = Double.POSITIVE_INFINITY;
                for (int site : contenders) {
                    double power = points.cost().between(sitePlaces, site, points.places(), point) - potentials[site];
                    if (power < least) {
                        second = least;
                        least = power;
                        found.sites[point] = site;
                    } else if (power < second) {
                        second = power;
                    }
                }
                found.leads[point] = second - least;
            }
        });
        return found;
    }

    /** The sites that may be first or second somewhere in a block. */
    private static int[] contenders(PointMasses points, int from, int to, double[] sitePlaces, double[] potentials) {
        TransportCost cost = points.cost();
        int width = cost.width();
        int middle = width * ((from + to) >>> 1);
        double squared = 0;
        for (int point = from; point < to; point++) {
            squared = Math.max(
                    squared, Vectors.squaredDistance(points.places(), middle, points.places(), width * point, width));
        }
        double radius = Math.sqrt(squared);
        double[] lows = new double[potentials.length];
        double least = Double.POSITIVE_INFINITY;
        double second = Double.POSITIVE_INFINITY;
        for (int site = 0; site < potentials.length; site++) {
            double distance =
                    Math.sqrt(Vectors.squaredDistance(points.places(), middle, sitePlaces, width * site, width));
            double near = Math.max(0, distance - radius);
            double high = cost.ofSquare((distance + radius) * (distance + radius)) - potentials[site];
            lows[site] = cost.ofSquare(near * near) - potentials[site];
            second = Math.min(second, Math.max(least, high));
            least = Math.min(least, high);
        }
        double bound = second;
        return IntArrays.where(lows.length, site -> lows[site] <= bound);
    }
}
