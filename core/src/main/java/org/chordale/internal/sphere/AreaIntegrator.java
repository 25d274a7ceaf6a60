package org.chordale.internal.sphere;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chordale.internal.number.Degrees;
import org.chordale.internal.support.GaussLegendre;
import org.chordale.internal.support.Vectors;

/**
 * Measures a cell's part in a box of degrees by integrating over the longitudes: what lies under its northern boundary,
 * less what lies under its southern one.
 */
final class AreaIntegrator {
    private static final int MOST_HALVINGS = 48;

    private final DegreeRectangle box;
    private final MonotoneArc arc;

    /** The latitude from which all of a cell is measured, so that little cancels. */
    private final double base;

    /** The area, and the three coordinates of the moment. */
    private final double[] sums;

    private AreaIntegrator(DegreeRectangle box, MonotoneArc arc, double base, double[] sums) {
        this.base = base;
        this.box = box;
        this.arc = arc;
        this.sums = sums;
    }

    /**
     * For a cell that is known to have area in the box. The degrees are rounded, so a sliver's area may come out as 0.
     * A mean of points of its boundary then stands in for the centroid.
     */
    static SphericalMoments measure(List<GreatArc> boundary, DegreeRectangle box) {
        double[] sums = new double[4];
        double[] boundarySum = new double[3];
        double size = 0;
        double base = Double.NaN;
        for (double[] span : box.spans) {
            for (MonotoneArc arc : MonotoneArc.of(boundary, span[0], span[1])) {
                List<LonLat> breakpoints = arc.breakpoints(box);
                base = Double.isNaN(base) ? breakpoints.get(0).latitude() : base;
                AreaIntegrator integrator = new AreaIntegrator(box, arc, base, sums);
                for (int i = 1; i < breakpoints.size(); i++) {
                    double from = breakpoints.get(i - 1).longitude();
                    double to = breakpoints.get(i).longitude();
                    integrator.add(from, to, integrator.integral(from, to), 0);
                    size += Math.toRadians(to - from) * Degrees.rough(base, 1) * Math.toRadians(Math.abs(base));
                    double[] middle =
                            Degrees.unitVector(from / 2 + to / 2, box.clamp(arc.latitudeAt(from / 2 + to / 2)));
                    Vectors.addTimes(boundarySum, to - from, middle);
                }
            }
        }
        boolean unresolved = !(sums[0] > 0x1p-44 * size);
        double[] corner = boundary.isEmpty()
                ? boundarySum
                : boundary.get(0).start().normalized().coordinates();
        return new SphericalMoments(
                Math.max(sums[0], 0),
                !unresolved ? Arrays.copyOfRange(sums, 1, 4) : Vectors.length(boundarySum) > 0 ? boundarySum : corner);
    }

    /** Halves an interval until that changes its area by no more than the rounding of the latitudes. */
    private void add(double from, double to, double[] whole, int depth) {
        double middle = from / 2 + to / 2;
        double[] left = integral(from, middle);
        double[] right = integral(middle, to);
        double noise = 0x1p-48 * Math.toRadians(to - from + Math.abs(arc.latitudeAt(to) - arc.latitudeAt(from)));
        boolean converged =
                IntStream.range(0, 4).allMatch(i -> Math.abs(left[i] + right[i] - whole[i]) <= noise + 0x1p-64);
        if (converged || depth == MOST_HALVINGS) {
            for (int i = 0; i < sums.length; i++) {
                sums[i] += (arc.isFloor() ? -1 : 1) * (left[i] + right[i]);
            }
        } else {
            add(from, middle, left, depth + 1);
            add(middle, to, right, depth + 1);
        }
    }

    /**
     * The area and the moment between the base and the arc. Along a meridian they have closed forms, written so that
     * nothing cancels near the base.
     */
    private double[] integral(double from, double to) {
        double[] integral = new double[4];
        for (int i = 0; i < GaussLegendre.FINE.nodes().length; i++) {
            double longitude = from + (to - from) * GaussLegendre.FINE.nodes()[i];
            double latitude = box.clamp(arc.latitudeAt(longitude));
            double weight = Math.toRadians(to - from) * GaussLegendre.FINE.weights()[i];
            double cosine = Degrees.rough(latitude / 2 + base / 2, 1);
            double rise = 2 * cosine * Degrees.rough(latitude / 2 - base / 2, 0);
            double angle = Math.toRadians(latitude - base);
            double sine = Degrees.rough(latitude - base, 0);
            double lag = Math.abs(angle) < 0.01
                    ? angle * angle * angle * (1.0 / 6 - angle * angle * (1.0 / 120 - angle * angle / 5040))
                    : angle - sine;
            double outwards = lag / 2 + cosine * cosine * sine;
            integral[0] += weight * rise;
            integral[1] += weight * outwards * Degrees.rough(longitude, 1);
            integral[2] += weight * outwards * Degrees.rough(longitude, 0);
            integral[3] += weight * rise * (Degrees.rough(base, 0) + rise / 2);
        }
        return integral;
    }
}
