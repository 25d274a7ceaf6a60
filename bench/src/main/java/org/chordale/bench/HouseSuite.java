package org.chordale.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.Sites;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.util.AffineTransformation;

/** The cells of houses, as a whole command, beside Boost.Polygon in memory. */
final class HouseSuite {
    private static final int HOUSES_IN_ROW = 300;
    private static final double MILLIMETRES = 1000;
    private static final double MAX_RATIO = 1.5;
    private static final double MAX_GROWTH = 15;

    /** Rectangles in metres, far from the origin as in a projection. Their corners are whole millimetres. */
    private enum Layout {
        SCATTERED("scattered and turned"),
        GRID("equal, on a grid in decimals"),
        TERRACES("in turned terraces");

        private final String title;

        Layout(String title) {
            this.title = title;
        }

        Coordinate[] house(int column, int row, Random random) {
            return switch (this) {
                case SCATTERED ->
                    corners(
                            new Envelope(
                                    -random.nextDouble(3, 7), random.nextDouble(3, 7), -4, random.nextDouble(3, 6)),
                            AffineTransformation.rotationInstance(random.nextDouble(Math.PI))
                                    .translate(30 * column + random.nextDouble(10), 30 * row + random.nextDouble(10)));
                case GRID ->
                    corners(
                            new Envelope(0, 10.3, 0, 8.1),
                            AffineTransformation.translationInstance(20.7 * column, 17.9 * row));
                case TERRACES ->
                    corners(
                            new Envelope(0, 6, 0, 11),
                            AffineTransformation.translationInstance(
                                            6 * column + 14 * Math.floorDiv(column, 10), 31 * row)
                                    .rotate(0.4));
            };
        }

        private static Coordinate[] corners(Envelope house, AffineTransformation place) {
            Coordinate[] corners =
                    place.transform(new GeometryFactory().toGeometry(house)).getCoordinates();
            return Arrays.stream(corners)
                    .map(corner -> new Coordinate(Math.rint(MILLIMETRES * corner.x), Math.rint(MILLIMETRES * corner.y)))
                    .toArray(Coordinate[]::new);
        }

        List<Coordinate[]> houses(int rows) {
            Random random = new Random(1);
            return IntStream.range(0, rows * rows)
                    .mapToObj(house -> house(house % rows, house / rows, random))
                    .toList();
        }
    }

    private HouseSuite() {}

    static void run(BenchReport report, Path boost, Path launcher) throws IOException {
        Path table = ProcessJobs.write(Stream.empty());
        try (PeerProcess peer = new PeerProcess(boost)) {
            for (Layout layout : Layout.values()) {
                List<Coordinate[]> houses = layout.houses(HOUSES_IN_ROW);
                report.add(
                        "90,000 houses, " + layout.title,
                        ProcessJobs.chordale(launcher, table, "diagram", geoJson(houses)),
                        "Boost.Polygon in memory",
                        peer.job("segments", walls(houses)),
                        MAX_RATIO);
            }
            report.compare(1, 3);
        }
        report.add(
                "900,000 houses, scattered and turned",
                ProcessJobs.chordale(launcher, table, "diagram", geoJson(Layout.SCATTERED.houses((int)
                        Math.ceil(HOUSES_IN_ROW * Math.sqrt(10))))),
                "90,000 of them",
                ProcessJobs.chordale(launcher, table, "diagram", geoJson(Layout.SCATTERED.houses(HOUSES_IN_ROW))),
                MAX_GROWTH);
        report.compare(0, 3);
    }

    private static Path geoJson(List<Coordinate[]> houses) throws IOException {
        Stream<String> features = IntStream.range(0, houses.size())
                .mapToObj(house -> (house == 0 ? "" : ",") + "{\"type\":\"Feature\",\"properties\":{\"id\":" + house
                        + "},\"geometry\":{\"type\":\"Polygon\",\"coordinates\":"
                        + Arrays.stream(houses.get(house))
                                .map(corner -> "[" + (4e8 + corner.x) / MILLIMETRES + ","
                                        + (5e9 + corner.y) / MILLIMETRES + "]")
                                .collect(Collectors.joining(",", "[[", "]]}}")));
        return ProcessJobs.write(
                Stream.of(Stream.of("{\"type\":\"FeatureCollection\",\"features\":["), features, Stream.of("]}"))
                        .flatMap(lines -> lines));
    }

    /** Each wall as a point of four coordinates. Boost takes a shared one only once. */
    private static Sites walls(List<Coordinate[]> houses) {
        return Sites.of(
                4,
                houses.stream()
                        .flatMap(ring -> IntStream.range(1, ring.length)
                                .mapToObj(i ->
                                        Stream.of(ring[i - 1], ring[i]).sorted().toList()))
                        .distinct()
                        .flatMap(List::stream)
                        .flatMapToDouble(end -> DoubleStream.of(end.x, end.y))
                        .toArray());
    }
}
