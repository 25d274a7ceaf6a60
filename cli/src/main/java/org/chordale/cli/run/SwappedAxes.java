package org.chordale.cli.run;

import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.chordale.Sites;
import org.chordale.io.crs.Crs;
import org.chordale.io.sites.SiteSample;
import org.chordale.io.sites.SiteTable;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;

/**
 * Notices points that would lie in a region, if only their two coordinates were swapped.
 *
 * @param asRead the points as their file has them
 */
record SwappedAxes(SiteTable asRead, Reprojection reprojection) {
    private static final int SAMPLE = 256;

    /** The region is in the working system, and {@code name} says what it is. */
    Optional<String> warning(String file, Geometry region, String name) {
        Sites sites = asRead.sites();
        if (sites.dimension() != 2 || sites.size() == 0) {
            return Optional.empty();
        }
        Crs from = asRead.crs() != null ? asRead.crs() : reprojection.sourceCrs();
        Crs working = reprojection.workingCrs();
        boolean wraps = working != null && working.isGeographic();
        BiFunction<Double, Double, double @Nullable []> transform = reprojection.pointsFrom(from);
        IndexedPointInAreaLocator locator = new IndexedPointInAreaLocator(region);
        long[] inside = IntStream.of(0, 1)
                .mapToLong(first -> SiteSample.of(sites, SAMPLE)
                        .mapToObj(site ->
                                transform.apply(sites.coordinate(site, first), sites.coordinate(site, 1 - first)))
                        .filter(point -> point != null && contains(locator, point, wraps))
                        .count())
                .toArray();
        if (inside[1] <= 4 * inside[0] || 2 * inside[1] < Math.min(SAMPLE, sites.size())) {
            return Optional.empty();
        }
        return Optional.of("warning: " + file + ": "
                + (from != null && from.isGeographic() ? "latitude and longitude" : "x and y")
                + " seem swapped, since the points would then lie in " + name + "; check the order of the columns");
    }

    private static boolean contains(IndexedPointInAreaLocator region, double[] point, boolean wraps) {
        return IntStream.rangeClosed(wraps ? -1 : 0, wraps ? 1 : 0)
                .anyMatch(turn -> region.locate(new Coordinate(point[0] + 360 * turn, point[1])) != Location.EXTERIOR);
    }
}
