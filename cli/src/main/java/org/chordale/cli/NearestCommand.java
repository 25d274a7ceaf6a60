package org.chordale.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.chordale.Metric;
import org.chordale.Sites;
import org.chordale.TooLargeException;
import org.chordale.io.read.ColumnChoice;
import org.chordale.io.read.InputException;
import org.chordale.io.read.SiteTable;
import org.chordale.io.write.CsvNeighbors;
import org.chordale.io.write.Format;
import org.chordale.search.NearestIndex;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code chordale nearest}. */
@Command(
        name = "nearest",
        description = "The nearest sites of each query point, as CSV: query, rank, site, distance.",
        abbreviateSynopsis = true)
final class NearestCommand implements Callable<Integer> {
    private final Console console;

    @Mixin
    SiteOptions input = new SiteOptions();

    @Parameters(index = "1", paramLabel = "QUERIES", description = "The query points, in any format that sites have.")
    String queries = "";

    @Option(
            names = "--query-coords",
            paramLabel = "COLUMN",
            split = ",",
            description = "The queries' coordinate columns. Default: as for the sites.")
    List<String> queryCoordinates = new ArrayList<>();

    @Mixin
    OrderOptions orders = new OrderOptions();

    @Option(names = "--ties", description = "Also list every site that is exactly as far as the K-th.")
    boolean ties;

    @Mixin
    MetricOptions metric = new MetricOptions();

    @Option(
            names = "--index",
            paramLabel = "KIND",
            description = "tree, the default, or rpo, which is far larger and has no bad case for K = 1.")
    NearestIndex.Method method = NearestIndex.Method.TREE;

    @Option(names = "--seed", paramLabel = "N", description = "For the samples of --index rpo. It changes no answer.")
    long seed;

    @Option(
            names = "--index-memory",
            paramLabel = "MIB",
            description = "The most that --index rpo may take. Default: 1024.")
    int mebibytes = 1024;

    @Mixin
    RunOptions run = new RunOptions();

    NearestCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        if (input.file.equals("-") && queries.equals("-")) {
            throw new InputException("only one of the sites and the queries can come from standard input");
        }
        ColumnChoice choice = input.choice(metric, false);
        ColumnChoice places = new ColumnChoice(
                queryCoordinates.isEmpty() ? choice.coordinates() : queryCoordinates,
                null,
                null,
                Metric.EUCLIDEAN,
                false,
                choice.space());
        Pipeline pipeline = new Pipeline(console, input, run).alsoReading(queries);
        return pipeline.run(choice, false, (table, frame, outputs, reporter) -> {
            outputs.require(format -> format == Format.CSV, "the nearest sites");
            int k = orders.only(table.sites(), input.name());
            SiteTable asked = pipeline.read(queries, places);
            check(table, asked);
            reporter.describe(input.name(), table, metric.describe());
            reporter.note(SiteOptions.name(queries) + ": " + asked.sites().size() + " queries; " + asked.reading());
            asked.notes().forEach(reporter::note);
            CsvNeighbors answers = new CsvNeighbors(
                    index(table.sites(), k, reporter), asked.sites(), k, orders.farthest, ties, run.threads);
            outputs.write((format, out) -> answers.write(out, reporter));
            return "";
        });
    }

    private void check(SiteTable sites, SiteTable asked) {
        if (sites.sites().size() == 0) {
            throw new InputException(input.name() + ": there are no sites to be nearest");
        }
        if (sites.sites().dimension() != asked.sites().dimension()
                || sites.sites().space() != asked.sites().space()) {
            throw new InputException(SiteOptions.name(queries) + " has " + asked.reading() + ", but " + input.name()
                    + " has " + sites.reading() + "; make them match with --query-coords or --space");
        }
    }

    private NearestIndex index(Sites sites, int k, Reporter reporter) {
        boolean beyondRpo = method == NearestIndex.Method.RPO && (k > 1 || orders.farthest);
        if (beyondRpo) {
            reporter.note("an RPO tree finds only the nearest site and its ties, so the k-d tree answers");
        }
        try {
            return NearestIndex.builder(sites)
                    .metric(metric.chosen())
                    .method(beyondRpo ? NearestIndex.Method.TREE : method)
                    .seed(seed)
                    .memoryBudget((long) mebibytes << 20)
                    .threads(run.threads)
                    .build();
        } catch (TooLargeException e) {
            throw new InputException(e.getMessage() + "; use --index tree, or raise --index-memory", e);
        }
    }
}
