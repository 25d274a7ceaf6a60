package org.chordale.cli.command;

import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.Box;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.TooLargeException;
import org.chordale.cli.option.BoxOption;
import org.chordale.cli.option.ClipOptions;
import org.chordale.cli.option.MetricOptions;
import org.chordale.cli.option.OptionValues;
import org.chordale.cli.option.OrderOptions;
import org.chordale.cli.option.PictureOptions;
import org.chordale.cli.option.QueryOptions;
import org.chordale.cli.option.RunOptions;
import org.chordale.cli.option.SiteOptions;
import org.chordale.cli.run.Console;
import org.chordale.cli.run.MapDomain;
import org.chordale.cli.run.OutlineLocator;
import org.chordale.cli.run.Pipeline;
import org.chordale.cli.run.Reporter;
import org.chordale.cli.run.Subcommand;
import org.chordale.geo.Join;
import org.chordale.io.OutputFormat;
import org.chordale.io.layer.OutputCoordinates;
import org.chordale.io.result.JoinLayer;
import org.chordale.io.sites.ColumnChoice;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.table.CsvNearestWriter;
import org.chordale.io.table.Occupancy;
import org.chordale.io.text.InputException;
import org.chordale.search.NearestIndex;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code chordale nearest}. */
@Command(
        name = "nearest",
        description =
                "The nearest sites of each query point, as CSV: query, rank, site, distance. With --join also as a layer.",
        abbreviateSynopsis = true)
public final class NearestCommand implements Subcommand {
    @Mixin
    private final SiteOptions input = new SiteOptions();

    @Parameters(index = "1", paramLabel = "QUERIES", description = "The query points, in any format that sites have.")
    private String queries = "";

    @Mixin
    private final QueryOptions queryOptions = new QueryOptions();

    @Mixin
    private final OrderOptions orders = new OrderOptions();

    @Option(names = "--ties", description = "Also list every site that is exactly as far as the K-th.")
    private boolean ties;

    @Option(
            names = "--occupancy",
            description =
                    "Write a row for each site, with the queries that are nearest to it. In a crystal, a site with none is a vacancy.")
    private boolean occupancy;

    @Option(
            names = "--join",
            description = "Add the columns of the query and of the site. Map formats get the queries as points.")
    private boolean join;

    @Mixin
    private final ClipOptions clip = new ClipOptions();

    @Mixin
    private final MetricOptions metric = new MetricOptions();

    @Mixin
    private final BoxOption walls = new BoxOption();

    @Option(
            names = "--index",
            completionCandidates = OptionValues.IndexNames.class,
            paramLabel = "KIND",
            description = "tree, the default, or rpo, which is far larger and has no bad case for K = 1.")
    private NearestIndex.Kind kind = NearestIndex.Kind.TREE;

    @Option(names = "--seed", paramLabel = "N", description = "For the samples of --index rpo. It changes no answer.")
    private @Nullable Long seed;

    @Option(
            names = "--index-memory",
            paramLabel = "MIB",
            description = "The most that --index rpo may take. Default: 1024.")
    private @Nullable Integer mebibytes;

    @Mixin
    private final PictureOptions pictures = new PictureOptions();

    @Mixin
    private final RunOptions run = new RunOptions();

    @Override
    public void run(Console console) throws IOException {
        ColumnChoice choice = input.choice(metric, join)
                .takingShapes(Stream.concat(
                                walls.beyondPlainBox().stream(),
                                Stream.of(
                                        orders.farthest ? "--farthest" : "",
                                        kind == NearestIndex.Kind.RPO ? "--index rpo" : ""))
                        .filter(option -> !option.isEmpty())
                        .toList());
        if (join && occupancy) {
            throw new InputException(
                    "--join and --occupancy exclude each other; for totals with the sites' columns, use diagram --count");
        }
        if (kind != NearestIndex.Kind.RPO && (seed != null || mebibytes != null)) {
            throw new InputException((seed != null ? "--seed" : "--index-memory") + " needs --index rpo");
        }
        if (mebibytes != null && mebibytes < 1) {
            throw new InputException("--index-memory " + mebibytes + " is out of range: give 1 or more");
        }

        Pipeline pipeline = new Pipeline(console, input, run)
                .withPictures(pictures)
                .withInput(queries)
                .withInput(clip);
        pipeline.run(choice, false, (table, frame, outputs, reporter) -> {
            boolean isMap = table.sites().dimension() == 2;
            outputs.require(
                    format -> format == OutputFormat.CSV || (join && isMap && format.holdsLayers()),
                    join || !isMap ? "the nearest sites" : "without --join, the nearest sites");
            Box periods = walls.periods(table);
            int k = orders.single(table.sites(), periods != null, input.name());
            if (periods != null && orders.farthest) {
                throw new InputException("--farthest and --periodic exclude each other, since no image is farthest");
            }
            if (occupancy && (k > 1 || ties || orders.farthest)) {
                throw new InputException(
                        "--occupancy counts each query for its one nearest site; drop -k, --ties and --farthest");
            }
            if (table.sites().size() == 0) {
                throw new InputException(input.name() + ": there are no sites to be nearest");
            }
            reporter.describeWithPeriods(input.name(), table, metric.describe(), walls);
            reporter.checkWeights(table, metric.chosen());
            MapDomain domain = MapDomain.ofOutline(table, clip, pipeline, outputs, reporter::note);
            SiteTable given = pipeline.points().readQueries(queries, queryOptions, choice, table, reporter);
            int[] kept = domain.outline()
                    .map(outline -> inside(outline, given.sites(), reporter))
                    .orElse(null);
            SiteTable asked = kept == null ? given : given.select(kept);
            if (periods != null && !walls.isGiven() && asked.box() != null && differ(periods, asked.box())) {
                reporter.note("warning: the queries have another box, " + BoxOption.describe(asked.box())
                        + ", but are not scaled to that of the sites");
            }
            NearestIndex index = index(table.sites(), k, periods, reporter);
            if (occupancy) {
                Occupancy counts = new Occupancy(index, table, asked);
                reporter.noteSites("sites without a query", counts.sitesWith(count -> count == 0));
                reporter.noteSites("sites with several queries", counts.sitesWith(count -> count > 1));
                outputs.write((format, out) -> counts.write(run.threads, out));
                return "";
            }
            if (join) {
                Join pairs = orders.farthest
                        ? Join.farthest(index, asked.sites(), k, ties)
                        : Join.nearest(index, asked.sites(), k, ties);
                SiteTable written = pipeline.points().inOutputSystem(given);
                outputs.write(JoinLayer.of(
                        pairs,
                        domain.withCrs(pipeline.points().inOutputSystem(table)),
                        kept == null ? written : written.select(kept),
                        OutputCoordinates.from(
                                table.crs(), pipeline.reprojection().outputDegrees(0), domain.box()),
                        run.threads,
                        reporter));
                return "";
            }
            CsvNearestWriter answers = new CsvNearestWriter(
                    index, asked.sites(), k, orders.farthest, ties, run.threads, table.rows(), asked.rows());
            outputs.write((format, out) -> answers.write(out, reporter));
            return "";
        });
    }

    private static int[] inside(Geometry outline, Sites points, Reporter reporter) {
        OutlineLocator locator = new OutlineLocator(outline, points.space());
        int[] kept = IntStream.range(0, points.size())
                .filter(point -> locator.covers(points.coordinate(point, 0), points.coordinate(point, 1)))
                .toArray();
        reporter.note("queries outside the outline, which have no row: " + (points.size() - kept.length) + " of "
                + points.size());
        return kept;
    }

    /** Whether an edge differs by more than the digits that files keep. */
    private static boolean differ(Box a, Box b) {
        return IntStream.range(0, a.dimension()).anyMatch(edge -> {
            double length = Arrays.stream(a.edge(edge)).map(Math::abs).sum();
            return IntStream.range(0, a.dimension())
                    .anyMatch(axis -> Math.abs(a.edge(edge)[axis] - b.edge(edge)[axis]) > 1e-4 * length);
        });
    }

    private NearestIndex index(Sites sites, int k, @Nullable Box periods, Reporter reporter) {
        boolean beyondRpo = kind == NearestIndex.Kind.RPO
                && (k > 1 || periods != null || orders.farthest || metric.isCurved() || sites.space() != Space.PLANE);
        if (beyondRpo) {
            reporter.note(
                    "an RPO tree finds only the nearest site and its ties, by Euclidean or power distance in open flat space, so the k-d tree answers");
        }
        NearestIndex.Builder builder = NearestIndex.builder(sites)
                .metric(metric.chosen())
                .kind(beyondRpo ? NearestIndex.Kind.TREE : kind)
                .threads(run.threads);
        Optional.ofNullable(periods).ifPresent(builder::periodic);
        Optional.ofNullable(seed).ifPresent(builder::seed);
        Optional.ofNullable(mebibytes).ifPresent(size -> builder.memoryBudget((long) size << 20));
        try {
            return builder.build();
        } catch (TooLargeException e) {
            throw new InputException(e.getMessage() + "; use --index tree, or raise --index-memory", e);
        }
    }
}
