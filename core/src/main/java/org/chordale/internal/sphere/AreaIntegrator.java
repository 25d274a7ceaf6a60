package org.chordale.internal.sphere;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chordale.internal.number.Degrees;
import org.chordale.internal.support.GaussLegendre;
import org.chordale.internal.support.Vectors;

/** Measures a cell's part in a window: what lies under its ceiling, less what lies under its floor. */
final class AreaIntegrator {
    private static final int DEEPEST = 48;

    private final DegreeRectangle window;
    private final MonotoneArc strand;

    /** The latitude from which all of a cell is measured, so that little cancels. */
    private final double base;

    /** The area, and the three coordinates of the moment. */
    private final double[] sums;

    private AreaIntegrator(DegreeRectangle window, MonotoneArc strand, double base, double[] sums) {
        this.base = base;
        this.window = window;
        this.strand = strand;
        this.sums = sums;
    }

    /** For a cell that is known to have area there, which it keeps even if that is lost in the rounding. */
    static SphericalMoments measure(List<GreatArc> boundary, DegreeRectangle window) {
        double[] sums = new double[4];
        double[] somewhere = new double[3];
        double size = 0;
        double base = Double.NaN;
        for (double[] span : window.spans) {
            for (MonotoneArc strand : MonotoneArc.of(boundary, span[0], span[1])) {
                List<LonLat> stations = strand.stations(window);
                base = Double.isNaN(base) ? stations.get(0).latitude() : base;
                AreaIntegrator sweep = new AreaIntegrator(window, strand, base, sums);
                for (int i = 1; i < stations.size(); i++) {
                    double from = stations.get(i - 1).longitude();
                    double to = stations.get(i).longitude();
                    sweep.add(from, to, sweep.integral(from, to), 0);
                    size += Math.toRadians(to - from) * Degrees.rough(base, 1) * Math.toRadians(Math.abs(base));
                    double[] middle =
                            Degrees.unitVector(from / 2 + to / 2, window.clamp(strand.latitudeAt(from / 2 + to / 2)));
                    Vectors.addTimes(somewhere, to - from, middle);
                }
            }
        }
        boolean lost = !(sums[0] > 0x1p-44 * size);
        double[] corner = boundary.isEmpty()
                ? somewhere
                : boundary.get(0).start().normalized().coordinates();
        return new SphericalMoments(
                Math.max(sums[0], Double.MIN_NORMAL),
                !lost ? Arrays.copyOfRange(sums, 1, 4) : Vectors.length(somewhere) > 0 ? somewhere : corner);
    }

    /** Halves an interval until that changes its area by no more than the rounding of the latitudes. */
    private void add(double from, double to, double[] whole, int depth) {
        double middle = from / 2 + to / 2;
        double[] left = integral(from, middle);
        double[] right = integral(middle, to);
        double noise = 0x1p-48 * Math.toRadians(to - from + Math.abs(strand.latitudeAt(to) - strand.latitudeAt(from)));
        boolean steady =
                IntStream.range(0, 4).allMatch(i -> Math.abs(left[i] + right[i] - whole[i]) <= noise + 0x1p-64);
        if (steady || depth == DEEPEST) {
            for (int i = 0; i < sums.length; i++) {
                sums[i] += (strand.isFloor() ? -1 : 1) * (left[i] + right[i]);
            }
        } else {
            add(from, middle, left, depth + 1);
            add(middle, to, right, depth + 1);
        }
    }

    private double[] integral(double from, double to) {
        double[] integral = new double[4];
        for (int i = 0; i < GaussLegendre.FINE.nodes().length; i++) {
            double longitude = from + (to - from) * GaussLegendre.FINE.nodes()[i];
            double latitude = window.clamp(strand.latitudeAt(longitude));
            double weight = Math.toRadians(to - from) * GaussLegendre.FINE.weights()[i];
            double ring = Degrees.rough(latitude / 2 + base / 2, 1);
            double rise = 2 * ring * Degrees.rough(latitude / 2 - base / 2, 0);
            double angle = Math.toRadians(latitude - base);
            double sine = Degrees.rough(latitude - base, 0);
            double lag = Math.abs(angle) < 0.01
                    ? angle * angle * angle * (1.0 / 6 - angle * angle * (1.0 / 120 - angle * angle / 5040))
                    : angle - sine;
            double outwards = lag / 2 + ring * ring * sine;
            integral[0] += weight * rise;
            integral[1] += weight * outwards * Degrees.rough(longitude, 1);
            integral[2] += weight * outwards * Degrees.rough(longitude, 0);
            integral[3] += weight * rise * (Degrees.rough(base, 0) + rise / 2);
        }
        return integral;
    }
}
