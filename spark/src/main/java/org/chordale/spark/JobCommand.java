package org.chordale.spark;

import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.chordale.Box;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command of {@link Job}: sites from CSV or Parquet, and the cell table to a folder of either. */
@Command(
        name = "chordale-spark",
        description = "The cell table of a Voronoi or power diagram, on Spark.",
        sortOptions = false)
final class JobCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "SITES", description = "CSV with a header, or Parquet if the name ends so.")
    String input = "";

    @Parameters(index = "1", paramLabel = "OUT_DIR", description = "A folder that does not exist yet.")
    String output = "";

    @Option(
            names = "--box",
            required = true,
            split = ",",
            paramLabel = "MIN,..,MAX",
            description = "The domain, in 2D or 3D.")
    double[] bounds = {};

    @Option(
            names = "--periodic",
            arity = "0..1",
            fallbackValue = "all",
            paramLabel = "AXES",
            description = "The box repeats along all axes, or as in --periodic=xy along some.")
    String periodic = "none";

    @Option(
            names = {"-k", "--order"},
            paramLabel = "K",
            description = "The number of nearest sites.")
    int order = 1;

    @Option(names = "--partitions", paramLabel = "N", description = "Default: one for each 250,000 / K sites.")
    int partitions;

    @Option(names = "--coords", split = ",", paramLabel = "COLUMN", description = "Default: x,y and in 3D z.")
    String[] coordinates = {};

    @Option(names = "--weight", paramLabel = "COLUMN", description = "Weights, for a power diagram.")
    String weight = "";

    @Option(names = "--radius", paramLabel = "COLUMN", description = "Radii, in place of weights.")
    String radius = "";

    @Option(
            names = "--id",
            paramLabel = "COLUMN",
            description = "The sites' names, each present and distinct. Default: their rows, from 0.")
    String id = "";

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "csv, the default, or parquet, which in the plane has the geometry too.")
    String format = "csv";

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    private JobCommand() {}

    static int run(String... arguments) {
        return new CommandLine(new JobCommand())
                .setExpandAtFiles(false)
                .setExecutionExceptionHandler((failure, line, parsed) -> {
                    Throwable cause = Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause)
                            .reduce((outer, inner) -> inner)
                            .orElseThrow();
                    line.getErr()
                            .println("chordale: error: "
                                    + String.valueOf(cause.getMessage())
                                            .lines()
                                            .findFirst()
                                            .orElse(""));
                    return cause instanceof IllegalArgumentException || failure instanceof AnalysisException ? 2 : 1;
                })
                .execute(arguments);
    }

    @Override
    public Integer call() throws IOException {
        SparkDiagram.Builder diagram = diagram();
        SparkSession spark = SparkSession.builder().appName("chordale").getOrCreate();
        Path folder = new Path(output);
        FileSystem system = folder.getFileSystem(spark.sparkContext().hadoopConfiguration());
        if (system.exists(folder) && (system.getFileStatus(folder).isFile() || system.listStatus(folder).length > 0)) {
            throw new IllegalArgumentException(output + " exists and is not empty; choose another folder");
        }
        Dataset<Row> cells = diagram.build(
                input.matches("(?i).*\\.parquet/?")
                        ? spark.read().parquet(input)
                        : spark.read()
                                .option("header", true)
                                .option("escape", "\"")
                                .option("mode", "FAILFAST")
                                .csv(input));
        if (format.equals("parquet")) {
            cells.write().mode("append").parquet(output);
        } else {
            cells.select(Arrays.stream(cells.schema().fields())
                            .map(JobCommand::asText)
                            .toArray(Column[]::new))
                    .write()
                    .mode("append")
                    .option("header", true)
                    .option("escape", "\"")
                    .option("emptyValue", "")
                    .csv(output);
        }
        return 0;
    }

    private SparkDiagram.Builder diagram() {
        Box box = Box.of(bounds);
        if (!periodic.matches("all|none|[" + (box.dimension() == 2 ? "xy" : "xyz") + "]+")
                || !format.matches("csv|parquet")
                || !(weight.isEmpty() || radius.isEmpty())) {
            throw new IllegalArgumentException(
                    "--periodic takes axes of the box, --format takes csv or parquet, and --weight excludes --radius");
        }
        boolean[] axes = new boolean[box.dimension()];
        IntStream.range(0, axes.length)
                .forEach(axis -> axes[axis] = periodic.equals("all") || periodic.indexOf('x' + axis) >= 0);
        SparkDiagram.Builder diagram = SparkDiagram.builder(box.withPeriodic(axes))
                .order(order)
                .partitions(partitions)
                .id(id)
                .joinsIds(format.equals("csv"))
                .geometry(format.equals("parquet"))
                .notes(note -> System.err.println("chordale: " + note));
        SparkDiagram.Builder placed = coordinates.length > 0 ? diagram.coordinates(coordinates) : diagram;
        return radius.isEmpty() ? placed.weight(weight) : placed.radius(radius);
    }

    /** Joins lists, and puts an apostrophe before text that a spreadsheet would run as a formula. */
    private static Column asText(StructField field) {
        Column column = functions.col("`" + field.name().replace("`", "``") + "`");
        boolean isText = field.dataType().equals(DataTypes.StringType);
        if (field.dataType() instanceof ArrayType list) {
            isText = list.elementType().equals(DataTypes.StringType);
            column = functions.array_join(column.cast("array<string>"), isText ? SiteParser.ID_SEPARATOR : " ");
        }
        return (isText
                        ? functions.regexp_replace(
                                column, "^(?![-+]?[0-9.]+([eE][-+]?[0-9]+)?$)(?=\\s*[-=+@]|[\\t\\r])", "'")
                        : column)
                .as(field.name().replaceFirst("^(?=[-=+@])", "'"));
    }
}
