package org.chordale.geo;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.chordale.Box;
import org.chordale.Sites;
import org.chordale.Space;

/** The box around sites, and around the circles of a distance from them. */
final class SiteBounds {
    /** The circles get this share of their radius as a margin, so that no wall touches them. */
    private static final double CLEARANCE = 1.05;

    private SiteBounds() {}

    static Box around(Sites sites, double distance) {
        if (sites.size() == 0 || sites.space() != Space.SPHERE) {
            double[] margins = new double[sites.dimension()];
            Arrays.fill(margins, CLEARANCE * distance);
            return distance == 0 || sites.size() == 0 ? Box.around(sites) : Box.of(widened(sites, margins));
        }
        double[] degrees = sites.coordinates();
        double west = westOf(sites);
        double poleward = 0;
        for (int at = 0; at < degrees.length; at += 2) {
            double longitude = Math.abs(degrees[at + 1]) == 90 ? west : Math.IEEEremainder(degrees[at], 360);
            degrees[at] = longitude < west ? longitude + 360 : longitude;
            poleward = Math.max(poleward, Math.abs(degrees[at + 1]));
        }
        double angle = CLEARANCE * Math.toDegrees(distance / Sites.EARTH_RADIUS);
        boolean holdsPole = poleward + angle >= 90;
        double across = holdsPole
                ? 360
                : Math.toDegrees(Math.asin(Math.sin(Math.toRadians(angle)) / Math.cos(Math.toRadians(poleward))));
        double[] bounds = widened(Sites.of(2, degrees), new double[] {across, angle});
        boolean isAllAround = !(bounds[2] - bounds[0] < 360);
        double shift = bounds[0] < -180 ? 360 : 0;
        return Box.of(
                isAllAround ? -180 : bounds[0] + shift,
                Math.max(-90, bounds[1]),
                isAllAround ? 180 : bounds[2] + shift,
                Math.min(90, bounds[3]));
    }

    /** The longitude at the eastern end of the widest gap between the sites' meridians. */
    private static double westOf(Sites sites) {
        double[] meridians = IntStream.range(0, sites.size())
                .mapToDouble(site -> Math.IEEEremainder(sites.coordinate(site, 0), 360))
                .sorted()
                .toArray();
        int first = 0;
        double widest = meridians[0] + 360 - meridians[meridians.length - 1];
        for (int i = 1; i < meridians.length; i++) {
            if (meridians[i] - meridians[i - 1] > widest) {
                first = i;
                widest = meridians[i] - meridians[i - 1];
            }
        }
        return meridians[first];
    }

    /** The bounds of the usual box around flat sites, moved out to some margins around them. */
    private static double[] widened(Sites sites, double[] margins) {
        int dimension = sites.dimension();
        Box usual = Box.around(sites);
        double[] bounds = new double[2 * dimension];
        for (int axis = 0; axis < dimension; axis++) {
            bounds[axis] = usual.min(axis);
            bounds[dimension + axis] = usual.max(axis);
            for (int site = 0; site < sites.size(); site++) {
                double[] extent = sites.hasShapes() ? sites.shape(site).bounds() : null;
                double least = extent != null ? extent[axis] : sites.coordinate(site, axis);
                bounds[axis] = Math.min(bounds[axis], least - margins[axis]);
                bounds[dimension + axis] =
                        Math.max(bounds[dimension + axis], (extent != null ? extent[2 + axis] : least) + margins[axis]);
            }
        }
        return bounds;
    }
}
