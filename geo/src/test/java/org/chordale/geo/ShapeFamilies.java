package org.chordale.geo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.geo.internal.JtsPolygons;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.util.AffineTransformation;

/** Seeded layers of points, lines and polygons that are full of ties and near ties. */
enum ShapeFamilies {
    EQUAL_RECTANGLES {
        @Override
        List<Geometry> make(Random random) {
            double width = 1 + random.nextInt(3);
            double gap = random.nextInt(3);
            return grid(random, (i, j) -> rectangle(i * (width + gap), j * (2 + gap), width, 2));
        }
    },
    PARALLEL_AND_COLLINEAR_WALLS {
        @Override
        List<Geometry> make(Random random) {
            return some(random, () -> {
                int x = random.nextInt(12);
                int y = random.nextInt(5);
                int length = 1 + random.nextInt(4);
                return line(x, y, x + length, y, x + 2 * length, y);
            });
        }
    },
    REGULAR_POLYGONS {
        @Override
        List<Geometry> make(Random random) {
            int corners = 3 + random.nextInt(10);
            double spacing = 2 + random.nextInt(2);
            return grid(
                    random,
                    (i, j) -> (i + j) % 3 == 2
                            ? regular(i * spacing, j * spacing, corners).getBoundary()
                            : regular(i * spacing, j * spacing, corners));
        }
    },
    TERRACES {
        @Override
        List<Geometry> make(Random random) {
            return grid(random, (i, j) -> rectangle(5 * i, 14 * j + random.nextInt(3), 5, 6 + random.nextInt(3)));
        }
    },
    /** Everything on a few integer points, so that shapes cross, overlap, touch and repeat. */
    SMALL_INTEGERS {
        @Override
        List<Geometry> make(Random random) {
            int size = 3 + random.nextInt(8);
            return some(random, () -> any(random, () -> random.nextInt(size)));
        }
    },
    RANDOM {
        @Override
        List<Geometry> make(Random random) {
            return some(
                    random,
                    () -> AffineTransformation.translationInstance(9 * random.nextDouble(), 9 * random.nextDouble())
                            .transform(any(random, () -> 4 * random.nextDouble())));
        }
    },
    ROADS_THROUGH_ONE_POINT {
        @Override
        List<Geometry> make(Random random) {
            return some(random, () -> {
                double x = random.nextGaussian();
                double y = random.nextGaussian();
                return line(0.1 + x, 0.3 + y, 0.1 - 0.7 * x, 0.3 - 0.7 * y);
            });
        }
    },
    COURTYARDS {
        @Override
        List<Geometry> make(Random random) {
            List<Geometry> shapes = grid(
                    random,
                    (i, j) -> rectangle(8 * i, 8 * j, 7, 7)
                            .difference(rectangle(8 * i + 1, 8 * j + 1, 4, 4 + random.nextInt(2))));
            shapes.addAll(grid(
                    random,
                    (i, j) -> random.nextBoolean()
                            ? FACTORY.createPoint(new Coordinate(8 * i + 3, 8 * j + 3))
                            : rectangle(8 * i + 2, 8 * j + 1 + random.nextInt(2), 2, 2)));
            return shapes;
        }
    };

    static final GeometryFactory FACTORY = new GeometryFactory();

    abstract List<Geometry> make(Random random);

    /** The family as it is, in decimals, turned, or turned and 1e7 from the origin, by the seed. */
    List<Geometry> of(int seed) {
        Random random = new Random(31L * seed + name().hashCode());
        random.nextLong();
        AffineTransformation move =
                switch (seed % 6) {
                    case 0 -> new AffineTransformation();
                    case 1 -> AffineTransformation.scaleInstance(0.1, 0.1).translate(0.7, -0.3);
                    case 2 -> new AffineTransformation(2, -1, 0, 1, 2, 0);
                    case 3 -> AffineTransformation.rotationInstance(7 * random.nextDouble());
                    case 4 ->
                        AffineTransformation.rotationInstance(7 * random.nextDouble())
                                .translate(1e7, -1e7);
                    default -> AffineTransformation.scaleInstance(1.1, 1.1).translate(1e7, 1e7);
                };
        List<Geometry> shapes = new ArrayList<>(make(random));
        Collections.shuffle(shapes, random);
        return shapes.stream().map(move::transform).toList();
    }

    static List<Geometry> grid(Random random, BiFunction<Integer, Integer, Geometry> shape) {
        int columns = 1 + random.nextInt(4);
        return IntStream.range(0, columns * (1 + random.nextInt(4)))
                .mapToObj(i -> shape.apply(i % columns, i / columns))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    static List<Geometry> some(Random random, Supplier<Geometry> shape) {
        return Stream.generate(shape).limit(1 + random.nextInt(14)).toList();
    }

    static Geometry any(Random random, DoubleSupplier number) {
        Coordinate[] points = Stream.generate(() -> new Coordinate(number.getAsDouble(), number.getAsDouble()))
                .limit(1 + random.nextInt(4))
                .toArray(Coordinate[]::new);
        return points.length > 1 && random.nextBoolean()
                ? FACTORY.createLineString(points)
                : FACTORY.createMultiPointFromCoords(points).convexHull();
    }

    static Geometry rectangle(double x, double y, double width, double height) {
        return FACTORY.toGeometry(new Envelope(x, x + width, y, y + height));
    }

    static Geometry line(double... points) {
        return FACTORY.createLineString(JtsPolygons.coordinates(points, false));
    }

    static Geometry regular(double x, double y, int corners) {
        double[] ring = new double[2 * corners];
        Arrays.setAll(
                ring,
                i -> i % 2 == 0 ? x + Math.cos(Math.PI * i / corners) : y + Math.sin(Math.PI * (i - 1) / corners));
        return FACTORY.createPolygon(JtsPolygons.coordinates(ring, true));
    }
}
