package org.chordale.cli.run;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.io.crs.Crs;
import org.chordale.io.crs.CrsTransform;
import org.chordale.io.sites.SiteSample;
import org.chordale.io.sites.SiteTable;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.math.Vector3D;

/** Warns when the distances and areas of a planar diagram are not those on the ground. */
final class MapUnits {
    private static final double MAX_DISTORTION = 0.05;
    private static final int SAMPLE = 256;

    /** In metres of the map, the step over which its scale is measured. */
    private static final double STEP = 1;

    /** The semi-major axis and the squared eccentricity of WGS 84. */
    private static final double AXIS = 6_378_137;

    private static final double SQUARED_ECCENTRICITY = 0.00669438;

    private MapUnits() {}

    /** The warning for sites that are computed on as they stand, in a coordinate system or without one. */
    static Optional<String> warning(Sites sites, @Nullable Crs crs, boolean isSaidToBeFlat) {
        if (sites.space() != Space.PLANE || sites.dimension() != 2 || sites.size() == 0) {
            return Optional.of(
                            "warning: the coordinates look like degrees and a height, but are taken as 3D; for a map choose"
                                    + " the first two with --coords, and give --space sphere")
                    .filter(warning -> !isSaidToBeFlat && areDegreesAndHeights(sites));
        }
        if (crs != null && crs.isGeographic()) {
            return Optional.of(
                    "warning: degrees are taken as a plane, so areas are in square degrees, and the nearest site"
                            + " may not be that on the ground; "
                            + (sites.hasShapes() ? "--crs with a projection" : "--space sphere") + " gives true cells");
        }
        Envelope bounds = SiteSample.bounds(sites);
        Envelope swapped = new Envelope(bounds.getMinY(), bounds.getMaxY(), bounds.getMinX(), bounds.getMaxX());
        if (!isSaidToBeFlat
                && isMeasured(sites)
                && (isRegionOfGlobe(bounds) || (isRegionOfGlobe(swapped) && swapped.getMaxX() <= 180))) {
            return Optional.of("warning: the coordinates look like degrees, but are taken as "
                    + (crs == null ? "a plane" : "those of " + crs)
                    + (isRegionOfGlobe(bounds)
                            ? "; if they are longitude and latitude, give --space sphere"
                            : "; if latitude and longitude are swapped, swap them back and give --space sphere")
                    + ", and if not, --space plane");
        }
        if (crs != null && !crs.canTransform()) {
            return Optional.of(
                    "distances and areas are those of the map; how much " + crs + " distorts them is not known here");
        }
        return crs == null ? Optional.empty() : cutWarning(sites, crs).or(() -> distortionWarning(sites, crs));
    }

    /**
     * Whether points without a coordinate system could be degrees, while the planar sites are far from those numbers.
     */
    static boolean areStrayDegrees(SiteTable points, Sites sites) {
        return points.crs() == null
                && sites.space() == Space.PLANE
                && sites.dimension() == 2
                && SiteSample.bounds(sites).distance(new Envelope(-360, 360, -360, 360)) > 0
                && isRegionOfGlobe(SiteSample.bounds(points.sites()));
    }

    /**
     * Heights in metres are all the same, or spread far more than the degrees do. A molecule's coordinates do neither.
     */
    private static boolean areDegreesAndHeights(Sites sites) {
        if (sites.dimension() != 3 || !isMeasured(sites)) {
            return false;
        }
        Envelope bounds = SiteSample.bounds(sites);
        DoubleSummaryStatistics heights = SiteSample.of(sites, SAMPLE)
                .mapToDouble(site -> sites.coordinate(site, 2))
                .summaryStatistics();
        double spread = heights.getMax() - heights.getMin();
        return isRegionOfGlobe(bounds) && (spread == 0 || spread > 20 * bounds.getDiameter());
    }

    /**
     * Small numbers alone prove nothing, since most made-up data has them. That starts near the origin, though, whereas
     * a region of the globe seldom does, and the whole globe is twice as wide as high.
     */
    private static boolean isRegionOfGlobe(Envelope bounds) {
        if (!new Envelope(-180, 360, -90, 90).covers(bounds)) {
            return false;
        }
        double fromOrigin = bounds.distance(new Envelope(0, 0, 0, 0));
        boolean isGlobe =
                bounds.getWidth() > 240 && bounds.getWidth() <= 360 && bounds.getMinY() < -10 && bounds.getMaxY() > 10;
        return isGlobe || (fromOrigin > 5 && fromOrigin > Math.min(bounds.getWidth(), bounds.getHeight()) / 2);
    }

    /** Whether the coordinates look measured, rather than typed in round numbers. */
    private static boolean isMeasured(Sites sites) {
        return sites.size() > 1
                && !SiteSample.of(sites, SAMPLE)
                        .allMatch(site -> isRound(sites.coordinate(site, 0)) && isRound(sites.coordinate(site, 1)));
    }

    private static boolean isRound(double coordinate) {
        return 4 * coordinate == Math.rint(4 * coordinate);
    }

    /** Sites on both edges of a map, with more than half of the globe between them, are neighbors across its cut. */
    private static Optional<String> cutWarning(Sites sites, Crs crs) {
        CrsTransform toDegrees = new CrsTransform(crs, Crs.WGS84);
        double center = crs.centralMeridian().orElse(Double.NaN);
        double[] longitudes = SiteSample.withOutermost(sites, SAMPLE)
                .mapToObj(site ->
                        Optional.ofNullable(toDegrees.tryApply(sites.coordinate(site, 0), sites.coordinate(site, 1))))
                .flatMap(Optional::stream)
                .mapToDouble(point -> Math.IEEEremainder(point[0] - center, 360))
                .sorted()
                .toArray();
        return IntStream.range(1, longitudes.length).anyMatch(i -> longitudes[i] - longitudes[i - 1] > 180)
                ? Optional.of(
                        "warning: " + crs + " cuts the globe open between these sites, and so distorts the distances"
                                + " across the cut; give --crs a projection of their region, or EPSG:4326 for the sphere")
                : Optional.empty();
    }

    private static Optional<String> distortionWarning(Sites sites, Crs crs) {
        CrsTransform toDegrees = new CrsTransform(crs, Crs.WGS84);
        List<double[]> scales = SiteSample.withOutermost(sites, SAMPLE)
                .mapToObj(site -> mildestScalesAt(sites.point(site), toDegrees, crs.metresPerUnit()))
                .flatMap(Optional::stream)
                .toList();
        if (scales.isEmpty()) {
            return Optional.of(
                    "warning: the sites have no place on the globe in " + crs + "; check that this is their system");
        }
        double ofDistances = worst(scales.stream().flatMapToDouble(Arrays::stream));
        double ofAreas = worst(scales.stream().mapToDouble(pair -> pair[0] * pair[1]));
        return Math.max(ofDistances, ofAreas) <= MAX_DISTORTION
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "warning: at these sites %s distorts distances by up to %.0f%% and areas by up to %.0f%%; for true"
                                + " ones, give --crs a projection of their region, or EPSG:4326 for %s",
                        crs,
                        100 * ofDistances,
                        100 * ofAreas,
                        sites.hasShapes() ? "one around them" : "the sphere"));
    }

    private static double worst(DoubleStream scales) {
        return scales.map(scale -> Math.abs(scale - 1)).max().orElse(0);
    }

    /** Positions jump where one shift of datum gives way to another, so the scale is measured on both sides. */
    private static Optional<double[]> mildestScalesAt(double[] point, CrsTransform toDegrees, double metresPerUnit) {
        return Stream.of(-STEP, STEP)
                .flatMap(step -> scalesAt(point, toDegrees, step / metresPerUnit).stream())
                .min(Comparator.comparingDouble(pair -> worst(Arrays.stream(pair))));
    }

    /** The least and the greatest length on the map of a metre on the ground: the axes of Tissot's indicatrix. */
    private static Optional<double[]> scalesAt(double[] point, CrsTransform toDegrees, double step) {
        double[] here = toDegrees.tryApply(point[0], point[1]);
        double[] east = toDegrees.tryApply(point[0] + step, point[1]);
        double[] north = toDegrees.tryApply(point[0], point[1] + step);
        if (here == null || east == null || north == null) {
            return Optional.empty();
        }
        Vector3D first = geocentric(east).subtract(geocentric(here));
        Vector3D second = geocentric(north).subtract(geocentric(here));
        double mean = (first.dot(first) + second.dot(second)) / 2;
        double spread = Math.hypot((first.dot(first) - second.dot(second)) / 2, first.dot(second));
        return Optional.of(new double[] {STEP / Math.sqrt(mean + spread), STEP / Math.sqrt(Math.max(0, mean - spread))
        });
    }

    private static Vector3D geocentric(double[] degrees) {
        double longitude = Math.toRadians(degrees[0]);
        double sine = Math.sin(Math.toRadians(degrees[1]));
        double normal = AXIS / Math.sqrt(1 - SQUARED_ECCENTRICITY * sine * sine);
        double ring = normal * Math.cos(Math.toRadians(degrees[1]));
        return new Vector3D(
                ring * Math.cos(longitude), ring * Math.sin(longitude), normal * (1 - SQUARED_ECCENTRICITY) * sine);
    }
}
