package org.chordale.optimize;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.chordale.internal.support.Vectors;
import org.chordale.optimize.CellMeasures.Measurement;

/**
 * A coarser problem for relaxing cells of very different sizes, in which small sites are joined in pairs. While large
 * cells move to their places, they push all small ones ahead of them, and the fewer those are, the longer the steps can
 * be. Dividing each pair's cell again then changes little outside it.
 */
final class PairedSites {
    /** Only sites with less than this part of the greatest share are joined. */
    private static final double SMALL = 1.0 / 16;

    private static final int FEWEST_SITES = 16;

    /**
     * More sites than this are slow to balance afresh among islands, so there they are joined whatever their shares.
     */
    private static final int MANY_SITES = 300;

    /** How far a site is put from that of its pair, in widths of the pair's cell. */
    private static final double OFFSET = 0.15;

    private final TransportCost cost;
    private final double[] givenPlaces;

    /** For each coarse site, its one or two sites. The first of two is the larger, and gives the pair its position. */
    private final List<int[]> members = new ArrayList<>();

    final double[] points;
    final double[] shares;

    /** The sites are in a spatial order. Among the smaller ones, each is joined with the next. */
    PairedSites(CellMeasures domain, double[] givenPoints, double[] given) {
        this.cost = domain.cost;
        this.givenPlaces = cost.placesOf(givenPoints);
        double[] sorted = Arrays.stream(given).sorted().toArray();
        boolean joinsAny = domain.hasBaysOrIslands() && given.length > MANY_SITES;
        double limit = Math.min((joinsAny ? 1 : SMALL) * sorted[sorted.length - 1], sorted[sorted.length * 4 / 5]);
        int single = -1;
        for (int site = 0; site < given.length; site++) {
            if (given[site] <= limit && single >= 0) {
                int other = members.get(single)[0];
                members.set(single, given[other] >= given[site] ? new int[] {other, site} : new int[] {site, other});
                single = -1;
            } else {
                single = given[site] <= limit ? members.size() : single;
                members.add(new int[] {site});
            }
        }
        int dimension = cost.dimension();
        points = Vectors.of(
                dimension * members.size(),
                at -> givenPoints[dimension * members.get(at / dimension)[0] + at % dimension]);
        shares = Vectors.of(
                members.size(),
                coarse -> Arrays.stream(members.get(coarse))
                        .mapToDouble(site -> given[site])
                        .sum());
    }

    private int siteCount() {
        return givenPlaces.length / cost.width();
    }

    /** Whether the problem is smaller by enough to be worth solving first. */
    boolean isUseful() {
        return siteCount() > FEWEST_SITES && members.size() < 0.85 * siteCount();
    }

    /** The points of all sites. Those of a pair lie on either side of its place, in the direction that they had. */
    double[] dividedPoints(double[] coarsePlaces, Measurement cells) {
        int width = cost.width();
        double[] places = new double[givenPlaces.length];
        for (int coarse = 0; coarse < members.size(); coarse++) {
            int[] own = members.get(coarse);
            double[] direction = Vectors.of(
                    width,
                    axis -> givenPlaces[width * own[own.length - 1] + axis] - givenPlaces[width * own[0] + axis]);
            Vectors.normalize(direction);
            double offset = OFFSET * cost.widthOf(cells.measures()[coarse]);
            for (int i = 0; i < own.length; i++) {
                for (int axis = 0; axis < width; axis++) {
                    places[width * own[i] + axis] =
                            coarsePlaces[width * coarse + axis] + (2 * i - 1) * offset * direction[axis];
                }
            }
        }
        return cost.pointsOf(places);
    }

    /** Potentials with which the cells of a pair meet at its centroid, and have the power there that it had. */
    double[] dividedPotentials(double[] divided, double[] coarsePlaces, double[] coarsePotentials, Measurement cells) {
        double[] places = cost.placesOf(divided);
        double[] potentials = new double[siteCount()];
        for (int coarse = 0; coarse < members.size(); coarse++) {
            double power = cost.between(coarsePlaces, coarse, cells.centroids(), coarse) - coarsePotentials[coarse];
            for (int site : members.get(coarse)) {
                potentials[site] = cost.between(places, site, cells.centroids(), coarse) - power;
            }
        }
        return potentials;
    }
}
