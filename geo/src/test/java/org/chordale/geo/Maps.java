package org.chordale.geo;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.chordale.Box;
import org.chordale.Diagram;
import org.chordale.Metric;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.Tiling;
import org.chordale.geo.internal.JtsPolygons;
import org.junit.jupiter.params.provider.Arguments;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Seeded sites and outlines, and the checks that all regions must pass. */
final class Maps {
    static final GeometryFactory FACTORY = new GeometryFactory();

    /** Sites in the square from 0 to 10, or on the sphere. */
    enum Family {
        UNIFORM,
        GRID,
        DECIMAL_GRID,
        FAR_OFFSET,
        GLOBE,
        FEW_ON_GLOBE,
        DEGREE_GRID;

        boolean isOnSphere() {
            return this == GLOBE || this == FEW_ON_GLOBE || this == DEGREE_GRID;
        }

        double offset() {
            return this == FAR_OFFSET ? 5e6 : 0;
        }

        Box box() {
            return isOnSphere() ? Box.of(-180, -90, 180, 90) : Box.of(offset(), offset(), offset() + 10, offset() + 10);
        }

        double[] point(Random random) {
            return switch (this) {
                case GRID -> new double[] {2 * random.nextInt(6), 2 * random.nextInt(6)};
                case DECIMAL_GRID -> new double[] {0.1 + 1.4 * random.nextInt(8), 0.3 + 1.3 * random.nextInt(8)};
                case DEGREE_GRID -> new double[] {45 * random.nextInt(-4, 5), 30 * random.nextInt(-3, 4)};
                default -> anyPoint(random);
            };
        }

        double[] anyPoint(Random random) {
            return isOnSphere()
                    ? new double[] {random.nextDouble(-180, 180), Math.toDegrees(Math.asin(random.nextDouble(-1, 1)))}
                    : new double[] {offset() + random.nextDouble(10), offset() + random.nextDouble(10)};
        }

        Sites of(Stream<double[]> points) {
            double[] flat = points.flatMapToDouble(Arrays::stream).toArray();
            return isOnSphere() ? Sites.onSphere(flat) : Sites.of(2, flat);
        }

        Sites sites(Random random, Metric metric) {
            int count = this == FEW_ON_GLOBE ? random.nextInt(3, 5) : 24;
            Sites sites = of(Stream.generate(() -> point(random)).limit(count));
            return metric == Metric.EUCLIDEAN
                    ? sites
                    : sites.withRadii(random.doubles(count, 0.5, 1.5)
                            .map(radius -> isOnSphere() ? 1e6 * radius : radius)
                            .toArray());
        }

        /** A star with a hole, and an island beside it. On the grids its corners are on the grid's lines. */
        Geometry zone(Random random) {
            double scale = isOnSphere() ? 16 : 1;
            double x = isOnSphere() ? random.nextDouble(-180, 180) : offset() + random.nextDouble(3.5, 6.5);
            double y = isOnSphere() ? random.nextDouble(-30, 30) : offset() + random.nextDouble(3.5, 6.5);
            double step = this == GRID ? 1 : this == DEGREE_GRID ? 7.5 : 0;
            Geometry star = star(x, y, 3 * scale, step, random);
            Geometry polygons = OverlayNGRobust.overlay(
                            star, star(x, y, 0.6 * scale, step, random), OverlayNG.DIFFERENCE)
                    .union(star(x + 2.6 * scale, y + 2.6 * scale, 0.3 * scale, step, random));
            return isOnSphere() ? Outlines.onSphere(polygons) : Outlines.repaired(polygons);
        }

        private static Geometry star(double x, double y, double radius, double step, Random random) {
            Coordinate[] ring = new Coordinate[14];
            for (int i = 0; i < 13; i++) {
                double reach = radius * random.nextDouble(0.4, 1);
                double[] at = {x + reach * Math.cos(i * Math.PI / 6.5), y + reach * Math.sin(i * Math.PI / 6.5)};
                ring[i] = step == 0
                        ? new Coordinate(at[0], at[1])
                        : new Coordinate(step * Math.rint(at[0] / step), step * Math.rint(at[1] / step));
            }
            ring[13] = ring[0];
            return Outlines.repaired(FACTORY.createPolygon(ring));
        }
    }

    private Maps() {}

    static Random random(Object... salt) {
        return new Random(
                31 * Long.getLong("property.seed", 0) + Arrays.toString(salt).hashCode());
    }

    /** Each family with each metric that it can have, at the orders 1 and 2. */
    static Stream<Arguments> diagrams() {
        return Arrays.stream(Family.values())
                .flatMap(family -> Arrays.stream(Metric.values())
                        .filter(metric -> !metric.isCurved() || family == Family.UNIFORM)
                        .flatMap(metric -> Stream.of(1, 2)
                                .limit(metric == Metric.ADDITIVE ? 1 : 2)
                                .map(order -> Arguments.of(family, metric, order))));
    }

    /** On the sphere the polygons are coarse, which keeps the overlays quick. */
    static Tiling tiling(Family family, Metric metric, int order, Random random) {
        Diagram diagram = Diagram.builder(family.sites(random, metric))
                .metric(metric)
                .order(order)
                .threads(1)
                .build();
        return diagram.clip(family.box(), family.isOnSphere() ? 2000 : 5e-4);
    }

    static List<Geometry> shapes(Regions regions) {
        return regions.regions().stream()
                .map(region -> region.geometry(FACTORY))
                .toList();
    }

    static Point point(double[] at) {
        return FACTORY.createPoint(new Coordinate(at[0], at[1]));
    }

    static double distance(double[] a, double[] b, Space space) {
        if (space != Space.SPHERE) {
            return Math.hypot(a[0] - b[0], a[1] - b[1]);
        }
        double up = Math.sin(Math.toRadians(a[1] - b[1]) / 2);
        double across = Math.sin(Math.toRadians(a[0] - b[0]) / 2);
        double haversine = up * up + Math.cos(Math.toRadians(a[1])) * Math.cos(Math.toRadians(b[1])) * across * across;
        return 2 * Sites.EARTH_RADIUS * Math.asin(Math.sqrt(Math.min(1, haversine)));
    }

    /** The area of a geometry whose sides are straight on the map. */
    static double area(Geometry geometry, Tiling tiling) {
        return MeasuredPolygon.of(
                        JtsPolygons.ringsOf(geometry),
                        List::of,
                        tiling.diagram().sites().space(),
                        tiling.box())
                .area();
    }
}
