package org.chordale.optimize;

import java.util.stream.DoubleStream;
import org.chordale.Box;
import org.chordale.internal.number.Degrees;
import org.chordale.internal.sphere.SphereSites;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.Vectors;

/**
 * Potentials that nearly balance the cells in an outline. Newton's method cannot see across the water between islands,
 * or across a bay, and from a poor start it takes hundreds of short steps. A {@link Transport} of samples of the
 * outline has no such trouble. Each sample stands for its own Voronoi cell, and is split in four for as long as it is
 * large beside a cell that it serves. So the samples are densest where the cells are small.
 */
final class SampledStart {
    private static final int MOST_LEVELS = 24;

    /** The most that a sample may have of a cell that it serves. */
    private static final double COARSEST = 0.5;

    /** With few cells, there are still at least so many samples. */
    private static final int FEWEST_SAMPLES = 200;

    private SampledStart() {}

    static double[] potentials(CellMeasures cellMeasures, double[] points, double[] shares) {
        Box box = cellMeasures.box;
        double[] places = cellMeasures.cost.placesOf(points);
        PointMasses samples =
                measured(cellMeasures, new double[] {box.min(0) / 2 + box.max(0) / 2, box.min(1) / 2 + box.max(1) / 2});
        double total = samples.total();
        for (int level = 0;
                level < MOST_LEVELS && samples.size() < Math.max(shares.length / 2, FEWEST_SAMPLES);
                level++) {
            samples = split(cellMeasures, samples, IntArrays.of(samples.size(), sample -> sample));
        }
        Transport transport = Transport.solve(samples, places, shares, cellMeasures.workers, done -> {});
        for (int level = 0; level < MOST_LEVELS; level++) {
            int[] large = largeSamples(
                    transport, Vectors.of(shares.length, site -> total * Math.min(shares[site], 1.0 / shares.length)));
            // The last few are left to the Newton steps.
            if (large.length <= transport.points.size() / 8) {
                break;
            }
            transport = Transport.resume(
                    split(cellMeasures, transport.points, large),
                    places,
                    shares,
                    transport.potentials,
                    cellMeasures.workers);
        }
        return transport.potentials;
    }

    private static int[] largeSamples(Transport transport, double[] cellSizes) {
        double[] masses = transport.points.masses();
        return IntArrays.where(
                masses.length,
                sample -> transport.sitesOf(sample).anyMatch(site -> masses[sample] > COARSEST * cellSizes[site]));
    }

    /** Puts four samples around each chosen one. They are turned a little, so that none tie along a straight border. */
    private static PointMasses split(CellMeasures cellMeasures, PointMasses samples, int[] chosen) {
        double[] old = cellMeasures.cost.pointsOf(samples.places());
        boolean onSphere = cellMeasures.cost.isOnSphere();
        DoubleStream.Builder points = DoubleStream.builder();
        for (int sample : IntArrays.complement(samples.size(), chosen)) {
            points.add(old[2 * sample]).add(old[2 * sample + 1]);
        }
        for (int sample : chosen) {
            double length = Math.sqrt(samples.masses()[sample]) / 4;
            double step = onSphere ? Math.toDegrees(length / SphereSites.RADIUS) : length;
            for (double[] offset : new double[][] {{1.1, 0.9}, {-0.9, 1.1}, {-1.1, -0.9}, {0.9, -1.1}}) {
                double y = old[2 * sample + 1] + step * offset[1];
                double across =
                        step * offset[0] / (onSphere ? Math.max(0.01, Degrees.rough(old[2 * sample + 1], 1)) : 1);
                double x = old[2 * sample] + across;
                points.add(onSphere ? Math.IEEEremainder(x, 360) : x)
                        .add(onSphere ? Math.max(-90, Math.min(90, y)) : y);
            }
        }
        return measured(cellMeasures, points.build().toArray());
    }

    private static PointMasses measured(CellMeasures cellMeasures, double[] points) {
        CellMeasures.Measurement cells = cellMeasures.estimate(points, null);
        return PointMasses.of(cellMeasures.cost, cells.centroids(), cells.measures());
    }
}
