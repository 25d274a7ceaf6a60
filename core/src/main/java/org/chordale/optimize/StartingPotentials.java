package org.chordale.optimize;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chordale.Box;
import org.chordale.internal.number.Degrees;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Vectors;
import org.chordale.optimize.CellMeasures.Measurement;

/** Potentials that leave no cell empty, which is all that Newton's method asks of its start. */
final class StartingPotentials {
    private static final int MOST_FLATTENINGS = 200;

    private StartingPotentials() {}

    /** Potentials that spread the cells over a box inside the domain. On the sphere they may leave some out. */
    static double[] spreading(CellMeasures cellMeasures, double[] points) {
        return cellMeasures.cost.isOnSphere()
                ? spreadingOnSphere(cellMeasures.innerBox(), cellMeasures.cost.placesOf(points))
                : spreadingInFlatSpace(cellMeasures, points);
    }

    /**
     * Map the sites' bounding box onto a box inside the domain: with these weights,
     * each cell holds the image of its site. Axes along which the box repeats are left as they are.
     */
    private static double[] spreadingInFlatSpace(CellMeasures cellMeasures, double[] points) {
        int dimension = cellMeasures.dimension;
        Box innerBox = cellMeasures.innerBox();
        double[] weights = new double[points.length / dimension];
        for (int axis = 0; axis < dimension; axis++) {
            int own = axis;
            if (IntStream.range(0, dimension)
                    .noneMatch(edge -> cellMeasures.box.isPeriodic(edge)
                            && cellMeasures.box.edge(edge)[own] != 0)) {
                DoubleSummaryStatistics range = IntStream.range(0, points.length / dimension)
                        .mapToDouble(site -> points[dimension * site + own])
                        .summaryStatistics();
                double middle = range.getMin() / 2 + range.getMax() / 2;
                double stretch = range.getMax() > range.getMin()
                        ? 0.98 * (innerBox.max(axis) - innerBox.min(axis)) / (range.getMax() - range.getMin())
                        : 1;
                double shift = innerBox.min(axis) / 2 + innerBox.max(axis) / 2 - middle;
                for (int site = 0; site < weights.length; site++) {
                    double offset = points[dimension * site + axis] - middle;
                    weights[site] += offset * ((1 - stretch) * offset - 2 * shift);
                }
            }
        }
        return weights;
    }

    /**
     * Let each site's vector end on a larger sphere, which touches the unit sphere at the box's middle c and has its
     * center at -k c. The normal there lies in the site's cell. As k grows, the normals of all sites within a quarter
     * turn of c close in on c.
     */
    private static double[] spreadingOnSphere(Box box, double[] places) {
        double latitude = box.min(1) / 2 + box.max(1) / 2;
        double[] middle = Degrees.unitVector(box.min(0) / 2 + box.max(0) / 2, latitude);
        double allowed = StrictMath.sin(Math.toRadians(
                0.49 * Math.min(box.max(1) - box.min(1), (box.max(0) - box.min(0)) * Degrees.rough(latitude, 1))));
        double[] cosines =
                Vectors.of(places.length / 3, site -> 1 - Vectors.squaredDistance(places, 3 * site, middle, 0, 3) / 2);
        double[] lengths = new double[cosines.length];
        double k = 0.1;
        for (int trial = 0; trial < MOST_FLATTENINGS; trial++, k *= 1.2) {
            double widest = 0;
            for (int site = 0; site < cosines.length; site++) {
                double along = k * cosines[site];
                lengths[site] = (2 * k + 1) / (along + Math.sqrt(along * along + 2 * k + 1));
                double sine = Math.sqrt(Math.max(0, 1 - cosines[site] * cosines[site]));
                widest = Math.max(widest, along > 0 ? lengths[site] * sine / (k + 1) : 0);
            }
            if (widest <= allowed) {
                break;
            }
        }
        return Vectors.of(lengths.length, site -> TransportCost.UNIT * StrictMath.log(lengths[site]));
    }

    /**
     * Raises the potentials of some starved sites, each until its cell reaches a first centroid of another cell or of
     * one of its facets. So every other cell keeps its centroid, and with it some measure. A centroid serves one site,
     * and others that would reach it first wait for the next call.
     */
    static double[] revived(
            TransportCost cost, double[] points, double[] potentials, Measurement cells, int[] starved) {
        double[] places = cost.placesOf(points);
        int width = cost.width();
        IntList hosts = new IntList();
        DoubleStream.Builder marks = DoubleStream.builder();
        for (int host : IntArrays.complement(potentials.length, starved)) {
            hosts.add(host);
            Arrays.stream(cells.centroids(), width * host, width * (host + 1)).forEach(marks);
            for (int i = 0; i < cells.neighbors()[host].length; i++) {
                if (Arrays.binarySearch(starved, cells.neighbors()[host][i]) < 0) {
                    hosts.add(host);
                    Arrays.stream(cells.contacts()[host], 2 * i * width, (2 * i + 1) * width)
                            .forEach(marks);
                }
            }
        }
        double[] goals = marks.build().toArray();
        double[] powers = Vectors.of(
                hosts.size(), goal -> cost.between(places, hosts.get(goal), goals, goal) - potentials[hosts.get(goal)]);
        boolean[] isTaken = new boolean[powers.length];
        double[] raised = potentials.clone();
        for (int site : starved) {
            int first = -1;
            double least = Double.POSITIVE_INFINITY;
            for (int goal = 0; goal < powers.length; goal++) {
                double needed = cost.between(places, site, goals, goal) - powers[goal];
                // A centroid that the cell has reached in vain lies outside the domain.
                if (needed < least && needed > potentials[site]) {
                    least = needed;
                    first = goal;
                }
            }
            if (first >= 0 && !isTaken[first]) {
                isTaken[first] = true;
                raised[site] = least;
            }
        }
        return raised;
    }
}
