package org.chordale.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;
import org.chordale.Box;
import org.jspecify.annotations.Nullable;

/**
 * The cell table of an order-k Voronoi or power diagram in 2D or 3D, from a DataFrame of any size. It equals that of
 * one machine, cell for cell, for any number of partitions. Of equal sites the earlier row wins.
 *
 * <pre>{@code
 * Dataset<Row> cells = SparkDiagram.builder(Box.of(0, 0, 100, 100)).order(2).id("name").build(points);
 * }</pre>
 */
public final class SparkDiagram {
    private static final int SITES_PER_PARTITION = 250_000;
    private static final String ROW = "chordale_row";

    private SparkDiagram() {}

    /**
     * Starts the table of a box, which may be periodic, in constant time.
     *
     * @throws IllegalArgumentException unless it is upright, and in 2D or 3D
     */
    public static Builder builder(Box box) {
        if (box.isTilted() || box.dimension() < 2 || box.dimension() > 3) {
            throw new IllegalArgumentException("on Spark the box must be upright, and in 2D or 3D, but is " + box);
        }
        return new Builder(box);
    }

    /**
     * The choices for a cell table. Each takes constant time. A builder may be used again, but not by two threads at
     * once.
     */
    public static final class Builder {
        private final Box box;
        private List<String> coordinates;
        private int order = 1;
        private int partitions;
        private String parameter = "";
        private boolean radii;
        private String id = "";
        private boolean polygons;
        private boolean joinsIds;
        private Consumer<String> notes = note -> {};

        private Builder(Box box) {
            this.box = box;
            this.coordinates = List.of("x", "y", "z").subList(0, box.dimension());
        }

        /**
         * The coordinate columns, in place of x, y and z.
         *
         * @throws IllegalArgumentException unless there is one for each axis of the box
         */
        public Builder coordinates(String... columns) {
            if (columns.length != box.dimension()) {
                throw new IllegalArgumentException("the box has " + box.dimension() + " axes, but there are "
                        + columns.length + " coordinate columns");
            }
            coordinates = List.of(columns);
            return this;
        }

        /**
         * Sets the order: each cell is where the same k sites are the nearest. The default is 1.
         *
         * @throws IllegalArgumentException if that is below 1
         */
        public Builder order(int k) {
            if (k < 1) {
                throw new IllegalArgumentException("the order must be at least 1, but is " + k);
            }
            order = k;
            return this;
        }

        /** A column of weights, for a power diagram. */
        public Builder weight(String column) {
            parameter = Objects.requireNonNull(column, "column");
            radii = false;
            return this;
        }

        /** A column of radii, whose squares are the weights. */
        public Builder radius(String column) {
            parameter = Objects.requireNonNull(column, "column");
            radii = true;
            return this;
        }

        /**
         * A column that names the sites, in place of their row numbers from 0. Each name must be present, and distinct.
         */
        public Builder id(String column) {
            id = Objects.requireNonNull(column, "column");
            return this;
        }

        /**
         * The number of parts that space is split into; 0, the default, gives one for each 250,000 / k sites.
         *
         * @throws IllegalArgumentException if that is negative
         */
        public Builder partitions(int count) {
            if (count < 0) {
                throw new IllegalArgumentException("the number of partitions must be 0 or more, but is " + count);
            }
            partitions = count;
            return this;
        }

        /** In the plane, whether to add the column {@code geometry}, in well-known binary. */
        public Builder geometry(boolean wanted) {
            polygons = wanted;
            return this;
        }

        /** Whether lists of ids will be joined into text, so that none may hold the separator. */
        Builder joinsIds(boolean joined) {
            joinsIds = joined;
            return this;
        }

        Builder notes(Consumer<String> listener) {
            notes = listener;
            return this;
        }

        /**
         * Computes the cells, and keeps them on the executors' disks. The columns are {@code sites}, {@code measure}
         * and the centroid's; at order 1, where every site has a row, also {@code neighbor_sites} and the sites' other
         * columns. Lists are arrays. It costs a diagram of each part for each of a few rounds, and their shuffles. A
         * value that is no finite number, or a missing id, fails the job with its row and column.
         *
         * @throws IllegalArgumentException if a column is missing, an id is repeated, or the order is above the number
         *     of sites
         */
        public Dataset<Row> build(Dataset<Row> sites) {
            int dimension = box.dimension();
            boolean[] periodic = new boolean[dimension];
            IntStream.range(0, dimension).forEach(axis -> periodic[axis] = box.isPeriodic(axis));
            DiagramSpec spec = new DiagramSpec(
                    IntStream.range(0, 2 * dimension)
                            .mapToDouble(i -> i < dimension ? box.min(i) : box.max(i - dimension))
                            .toArray(),
                    periodic,
                    order,
                    !parameter.isEmpty(),
                    radii,
                    polygons && dimension == 2);
            String[] names = sites.columns();
            int[] numbers = Stream.concat(
                            coordinates.stream(), Stream.of(parameter).filter(name -> !name.isEmpty()))
                    .mapToInt(name -> find(name, names))
                    .toArray();
            int named = id.isEmpty() ? -1 : find(id, names);
            SiteParser parser = new SiteParser(spec, names, numbers, named, joinsIds);
            JavaPairRDD<Row, Long> rows = sites.javaRDD().zipWithIndex();
            JavaRDD<SiteBlock> blocks = rows.map(row -> parser.parse(row._1(), row._2()))
                    .mapPartitions(some -> HaloExchange.inBlocks(some, dimension))
                    .persist(StorageLevel.DISK_ONLY());
            long count = blocks.map(block -> (long) block.size()).fold(0L, Long::sum);
            if (order > count) {
                throw new IllegalArgumentException(
                        "the order must be from 1 to the number of sites, " + count + ", but is " + order);
            }
            if (named >= 0) {
                SiteParser.requireDistinctIds(blocks, names[named]);
            }
            HaloExchange.ExchangeResult result = HaloExchange.run(
                    blocks, count, spec, partitions > 0 ? partitions : (int) (count * order / SITES_PER_PARTITION + 1));
            notes.accept(String.format(
                    Locale.ROOT,
                    "%d sites; halos add %.1f%%; rounds: %d",
                    count,
                    100.0 * result.distributed() / count - 100,
                    result.rounds()));
            Dataset<Row> cells = sites.sparkSession()
                    .createDataFrame(result.cells().map(cell -> row(cell, spec, named >= 0)), schema(spec));
            int[] others = IntStream.range(0, order == 1 ? names.length : 0)
                    .filter(column -> Arrays.stream(numbers, 0, dimension).noneMatch(axis -> axis == column))
                    .toArray();
            return (others.length == 0 ? cells : cells.join(attributes(sites, rows, others, cells.columns()), ROW))
                    .drop(ROW);
        }

        private StructType schema(DiagramSpec spec) {
            ArrayType list = DataTypes.createArrayType(id.isEmpty() ? DataTypes.LongType : DataTypes.StringType);
            StructType schema = new StructType()
                    .add(ROW, DataTypes.LongType)
                    .add("sites", list)
                    .add("measure", DataTypes.DoubleType);
            for (int axis = 0; axis < spec.dimension(); axis++) {
                schema = schema.add("centroid_" + "xyz".charAt(axis), DataTypes.DoubleType);
            }
            schema = order == 1 ? schema.add("neighbor_sites", list) : schema;
            return spec.polygons() ? schema.add("geometry", DataTypes.BinaryType) : schema;
        }
    }

    private static int find(String name, String[] names) {
        return IntStream.range(0, names.length)
                .filter(column -> names[column].strip().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "there is no column \"" + name + "\" among " + Arrays.toString(names)));
    }

    private static Row row(CellRow cell, DiagramSpec spec, boolean named) {
        Function<String[], Object> list = names ->
                named ? names : Arrays.stream(names).mapToLong(Long::parseLong).toArray();
        List<@Nullable Object> values =
                new ArrayList<>(List.of(cell.rows()[0], list.apply(cell.sites()), cell.measure()));
        IntStream.range(0, spec.dimension())
                .forEach(axis -> values.add(cell.centroid().length == 0 ? null : cell.centroid()[axis]));
        if (spec.order() == 1) {
            values.add(list.apply(cell.neighbors()));
        }
        if (spec.polygons()) {
            values.add(cell.geometry().length == 0 ? null : cell.geometry());
        }
        return RowFactory.create(values.toArray());
    }

    /** The sites' other columns, keyed by row. A name that is taken gets the prefix site_. */
    private static Dataset<Row> attributes(
            Dataset<Row> sites, JavaPairRDD<Row, Long> rows, int[] columns, String[] own) {
        Set<String> taken = new HashSet<>(List.of(own));
        StructType schema = new StructType().add(ROW, DataTypes.LongType);
        for (int column : columns) {
            StructField field = sites.schema().fields()[column];
            String name = field.name();
            while (!taken.add(name.toLowerCase(Locale.ROOT))) {
                name = "site_" + name;
            }
            schema = schema.add(name, field.dataType());
        }
        return sites.sparkSession()
                .createDataFrame(
                        rows.map(row -> RowFactory.create(Stream.concat(
                                        Stream.of(row._2()),
                                        Arrays.stream(columns).mapToObj(row._1()::get))
                                .toArray())),
                        schema);
    }
}
