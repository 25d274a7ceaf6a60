package org.chordale.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.chordale.Box;
import org.chordale.Diagram;
import org.chordale.Sites;
import org.chordale.Tiling;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/** The cells from Spark against those of one machine. */
class SparkDiagramTest {
    private static final SparkSession SPARK = SparkSession.builder()
            .master("local[2,2]")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.ui.enabled", false)
            .config("spark.sql.shuffle.partitions", 2)
            .getOrCreate();

    @AfterAll
    static void stop() {
        SPARK.stop();
    }

    private static Sites sites(String kind, int dimension, int count) {
        Random random = new Random(Long.getLong("property.seed", 0) + count);
        return Sites.of(
                        dimension,
                        IntStream.range(0, dimension * count)
                                .mapToDouble(i -> switch (kind) {
                                    case "grid" ->
                                        random.nextInt(dimension == 2 ? 40 : 8) / (dimension == 2 ? 40.0 : 8.0);
                                    case "clusters" ->
                                        (i / dimension % 4 * (0.37 + 0.2 * (i % dimension)) + 0.1) % 1
                                                + 0.004 * random.nextGaussian();
                                    default -> random.nextDouble(-0.1, 1.1);
                                })
                                .toArray())
                .withWeights(IntStream.range(0, count)
                        .mapToDouble(site -> !kind.equals("heavy") ? 0 : site == 7 ? 0.1 : random.nextDouble() / count)
                        .toArray());
    }

    private static Dataset<Row> frame(Sites sites) {
        return SPARK.createDataFrame(
                IntStream.range(0, sites.size())
                        .mapToObj(site -> RowFactory.create(DoubleStream.concat(
                                        Arrays.stream(sites.point(site)), DoubleStream.of(sites.weight(site)))
                                .boxed()
                                .toArray()))
                        .toList(),
                StructType.fromDDL(
                        sites.dimension() == 2
                                ? "x double, y double, w double"
                                : "x double, y double, z double, w double"));
    }

    private static void assertSame(Dataset<Row> cells, Tiling tiling) {
        boolean first = tiling.diagram().order() == 1;
        Comparator<Map.Entry<String, Double>> order =
                Map.Entry.<String, Double>comparingByKey().thenComparing(Map.Entry.comparingByValue());
        List<Map.Entry<String, Double>> found = cells.collectAsList().stream()
                .map(row -> Map.entry(
                        row.getList(0)
                                + (first
                                        ? row.getList(row.fieldIndex("neighbor_sites"))
                                                .toString()
                                        : ""),
                        row.getDouble(1)))
                .sorted(order)
                .toList();
        List<Map.Entry<String, Double>> wanted = tiling.tiles().stream()
                .map(tile -> Map.entry(
                        Arrays.toString(tile.cell().sites()) + (first ? Arrays.toString(tile.neighbors()) : ""),
                        tile.measure()))
                .sorted(order)
                .toList();
        assertThat(found.stream().map(Map.Entry::getKey).toList())
                .isEqualTo(wanted.stream().map(Map.Entry::getKey).toList());
        assertThat(found.stream().mapToDouble(Map.Entry::getValue).toArray())
                .containsExactly(
                        wanted.stream().mapToDouble(Map.Entry::getValue).toArray(), within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({
        "clusters, 2, 3000, 1, 7, false",
        "clusters, 2, 1000, 3, 4, false",
        "grid, 2, 2500, 1, 6, false",
        "grid, 2, 2500, 2, 5, true",
        "heavy, 2, 3000, 2, 5, false",
        "heavy, 2, 2000, 1, 6, true",
        "uniform, 2, 3, 2, 9, false",
        "uniform, 2, 3, 2, 4, true",
        "grid, 3, 600, 1, 4, false",
        "heavy, 3, 3000, 1, 8, false",
        "clusters, 3, 120, 1, 3, true"
    })
    void theCellsAreThoseOfOneMachine(
            String kind, int dimension, int count, int order, int partitions, boolean periodic) {
        Sites sites = sites(kind, dimension, count);
        boolean[] axes = new boolean[dimension];
        Arrays.fill(axes, periodic);
        Box box = Box.of(IntStream.range(0, 2 * dimension)
                        .mapToDouble(i -> i < dimension ? 0 : 1)
                        .toArray())
                .withPeriodic(axes);
        assertSame(
                SparkDiagram.builder(box)
                        .order(order)
                        .weight("w")
                        .partitions(partitions)
                        .build(frame(sites)),
                Diagram.builder(sites).order(order).build(box));
    }

    @Test
    void tasksThatFailOnceChangeNothing() {
        Sites sites = sites("uniform", 2, 500);
        Dataset<Row> steady = frame(sites);
        Dataset<Row> flaky = SPARK.createDataFrame(
                steady.javaRDD().map(row -> {
                    if (TaskContext.get().attemptNumber() == 0) {
                        throw new IllegalStateException("the first attempt");
                    }
                    return row;
                }),
                steady.schema());
        Box box = Box.of(0, 0, 1, 1);
        assertSame(
                SparkDiagram.builder(box).partitions(3).build(flaky),
                Diagram.builder(sites).build(box));
    }

    @Test
    void theJobWritesNamesAsTextAndGeometryAsBinary(@TempDir Path folder) throws IOException {
        String sites = Files.writeString(folder.resolve("s.csv"), "x,y,name\n0,1,=a\n2,1,b\n")
                .toString();
        assertThat(JobCommand.run(sites, folder + "/csv", "--box=0,0,2,2", "--id", "name"))
                .isZero();
        assertThat(SPARK.read().text(folder + "/csv").collectAsList())
                .extracting(row -> row.getString(0))
                .contains("sites,measure,centroid_x,centroid_y,neighbor_sites,name", "'=a,2.0,0.5,1.0,b,'=a");
        assertThat(JobCommand.run(sites, folder + "/csv", "--box=0,0,2,2")).isEqualTo(2);
        assertThat(JobCommand.run(sites, folder + "/parquet", "--box=0,0,2,2", "--format", "parquet"))
                .isZero();
        assertThat(SPARK.read().parquet(folder + "/parquet").first().<byte[]>getAs("geometry"))
                .hasSize(93)
                .startsWith(0, 0, 0, 0, 3);
        assertThat(JobCommand.run(sites, folder + "/bad", "--box=0,0,2,2", "--weight", "name"))
                .isEqualTo(2);
    }

    private static Dataset<Row> named(String... ids) {
        return SPARK.createDataFrame(
                IntStream.range(0, ids.length)
                        .mapToObj(site -> RowFactory.create(site / 4.0, 0.5, ids[site]))
                        .toList(),
                StructType.fromDDL("x double, y double, name string"));
    }

    @Test
    void idsMustBePresentAndDistinct() {
        SparkDiagram.Builder builder = SparkDiagram.builder(Box.of(0, 0, 1, 1)).id("name");
        assertThatThrownBy(() -> builder.build(named("a", null)))
                .hasMessageContaining("row 1 (from 0), column \"name\": the id is missing");
        assertThatThrownBy(() -> builder.build(named("", "b"))).hasMessageContaining("the id is missing");
        assertThatThrownBy(() -> builder.build(named("a", "b", "b", "a")))
                .hasMessage("row 2 (from 0), column \"name\": the id \"b\" is that of row 1 too");
    }

    @Test
    void onlyCsvRefusesAnIdWithItsSeparator(@TempDir Path folder) throws IOException {
        String sites = Files.writeString(folder.resolve("s.csv"), "x,y,name\n0,1,a|b\n2,1,c\n")
                .toString();
        assertThat(JobCommand.run(sites, folder + "/csv", "--box=0,0,2,2", "--id", "name"))
                .isEqualTo(2);
        assertThat(folder.resolve("csv")).doesNotExist();
        assertThat(JobCommand.run(sites, folder + "/parquet", "--box=0,0,2,2", "--id", "name", "--format", "parquet"))
                .isZero();
    }

    /** The rows were printed from the picocli model of release 0.1.0. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0            | 1    | required |
            1            | 1    | required |
            --box        | 1    | required | ,
            --periodic   | 0..1 | optional |
            -k --order   | 1    | optional |
            --partitions | 1    | optional |
            --coords     | 1    | optional | ,
            --weight     | 1    | optional |
            --radius     | 1    | optional |
            --id         | 1    | optional |
            --format     | 1    | optional |
            -h --help    | 0    | optional |
            """)
    void theJobStillTakesTheReleasedOptions(String names, String arity, String need, String separator) {
        CommandSpec spec = new CommandLine(JobCommand.class).getCommandSpec();
        for (String name : names.split(" ", -1)) {
            ArgSpec option = name.startsWith("-")
                    ? spec.optionsMap().get(name)
                    : spec.positionalParameters().get(Integer.parseInt(name));

            assertThat(option).as(name).isNotNull();
            assertThat(option.arity()).hasToString(arity);
            assertThat(option.splitRegex()).isEqualTo(Objects.toString(separator, ""));
            assertThat(option.required() && need.equals("optional"))
                    .as("newly required")
                    .isFalse();
        }
    }

    /** The columns are those that release 0.1.0 wrote. New ones may only follow them. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --box=0,0,2,2 --format csv --periodic=none --id name --weight w | sites,measure,centroid_x,centroid_y,neighbor_sites,z,w,name
            --box=0,0,3,3 -k 2 --partitions 2 --periodic                    | sites,measure,centroid_x,centroid_y
            --box=0,0,2,2 --format parquet                                  | sites,measure,centroid_x,centroid_y,neighbor_sites,geometry,z,w,name
            --box=0,0,0,3,3,3 --periodic=xz --radius w --coords y,x,z       | sites,measure,centroid_x,centroid_y,centroid_z,neighbor_sites,w,name
            """)
    void theJobsTablesStartWithTheReleasedColumns(String options, String columns, @TempDir Path folder)
            throws IOException {
        Path sites = Files.writeString(folder.resolve("s.csv"), "x,y,z,w,name\n0,1,1,0,a\n2,1,1,1,b\n1,0,0,0,c\n");
        String out = folder + "/out";

        assertThat(JobCommand.run(Stream.concat(Stream.of(sites.toString(), out), Stream.of(options.split(" ")))
                        .toArray(String[]::new)))
                .isZero();

        Dataset<Row> cells = options.contains("parquet")
                ? SPARK.read().parquet(out)
                : SPARK.read().option("header", true).csv(out);
        assertThat(cells.columns()).startsWith(columns.split(","));
    }
}
