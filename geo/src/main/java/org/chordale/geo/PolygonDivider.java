package org.chordale.geo;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.geo.internal.JtsPolygons;
import org.chordale.optimize.Fit;
import org.chordale.optimize.NotConvergedException;
import org.chordale.optimize.Territory;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Polygon;

/** Divides a polygon into compact cells of given sizes, by relaxing random sites in it. */
final class PolygonDivider {
    private static final int STARTS = 4;

    /** Beyond this, relaxing changes little that the eye can see. */
    private static final int STEPS = 40;

    private static final double CENTROID_ERROR = 0.01;

    /**
     * By what part of itself a cell may miss its area. The first start aims far lower, which tiny cells may not allow.
     */
    private static final double AREA_ERROR = 1e-3;

    /** A site need not lie in the polygon, so in a thin one the search for such a point ends after so many tries. */
    private static final int MOST_TRIES = 100;

    private final TreemapCell polygon;
    private final Space space;
    private final SplittableRandom random;
    private final int threads;

    PolygonDivider(TreemapCell polygon, Space space, long seed, int threads) {
        this.polygon = polygon;
        this.space = space;
        this.random = new SplittableRandom(seed);
        this.threads = threads;
    }

    /** The values are above zero. If all of several starts fail, the last failure is thrown. */
    List<TreemapCell> divide(double[] values) {
        if (values.length == 1) {
            return List.of(polygon);
        }
        Territory territory = Outlines.territory(polygon.geometry(), space);
        for (int start = 1; ; start++) {
            double aim = start > 1 ? AREA_ERROR / 4 : space == Space.SPHERE ? 1e-5 : 1e-7;
            try {
                return checked(cells(territory, values, aim), values);
            } catch (IllegalArgumentException | NotConvergedException e) {
                if (start == STARTS) {
                    throw e;
                }
            }
        }
    }

    private List<TreemapCell> cells(Territory territory, double[] values, double aim) {
        // On the sphere a polygon stands for a cell of great circles, and even the smallest must have nearly its area.
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        double width = Math.sqrt(polygon.area() * (range.getMin() / range.getSum()));
        double metres = Math.max(0.001, Math.min(0.1, 2e-6 * width));
        Fit fit = Fit.builder(randomSites(values.length, territory), territory)
                .capacities(values)
                .maxError(CENTROID_ERROR)
                .threads(threads)
                .polygonTolerance(metres)
                .relaxUpTo(STEPS, aim);
        return TreemapCell.allOf(fit.sites(), polygon.geometry(), metres, threads);
    }

    private List<TreemapCell> checked(List<TreemapCell> cells, double[] values) {
        double total = Arrays.stream(values).sum();
        for (int i = 0; i < values.length; i++) {
            double ratio = cells.get(i).area() / (values[i] / total * polygon.area());
            if (cells.get(i).geometry().isEmpty() || !(Math.abs(ratio - 1) <= AREA_ERROR)) {
                throw new IllegalArgumentException(
                        "the cell of the value " + values[i] + " got " + ratio + " of its area");
            }
        }
        return cells;
    }

    /** Each part of the polygon gets sites in proportion to its area. */
    private Sites randomSites(int count, Territory territory) {
        List<Polygon> parts = JtsPolygons.partsOf(polygon.geometry());
        double[] areas = new double[parts.size()];
        Arrays.setAll(areas, part -> parts.get(part).getArea() + (part > 0 ? areas[part - 1] : 0));
        double[] points = new double[2 * count];
        for (int site = 0; site < count; site++) {
            int found = Arrays.binarySearch(areas, random.nextDouble() * areas[areas.length - 1]);
            Envelope bounds = parts.get(found < 0 ? -found - 1 : found).getEnvelopeInternal();
            double[] point = new double[2];
            for (int tries = 0; tries == 0 || (tries < MOST_TRIES && !territory.contains(point)); tries++) {
                point[0] = bounds.getMinX() + random.nextDouble() * bounds.getWidth();
                point[1] = bounds.getMinY() + random.nextDouble() * bounds.getHeight();
            }
            System.arraycopy(point, 0, points, 2 * site, 2);
        }
        return space == Space.SPHERE ? Sites.onSphere(points) : Sites.of(2, points);
    }
}
