package org.chordale.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.chordale.cli.option.RunOptions;
import org.chordale.cli.option.SiteOptions;
import org.chordale.cli.run.Console;
import org.chordale.cli.run.Pipeline;
import org.chordale.cli.run.Subcommand;
import org.chordale.io.OutputFormat;
import org.chordale.io.json.JsonResults;
import org.chordale.io.text.InputException;
import org.chordale.subset.KSets;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code chordale kset}. */
@Command(
        name = "kset",
        description = "Whether a hyperplane cuts some points off from the rest, or all such sets of a size, as JSON.",
        abbreviateSynopsis = true)
public final class KSetCommand implements Subcommand {
    @Mixin
    private final SiteOptions input = new SiteOptions();

    @Option(
            names = "--sites",
            paramLabel = "ROW",
            split = ",",
            description = "The points to cut off, by their rows from 0.")
    private int @Nullable [] members;

    @Option(
            names = {"-k", "--order"},
            paramLabel = "K",
            description = "List all sets of K points that can be cut off.")
    private @Nullable Integer size;

    @Mixin
    private final RunOptions run = new RunOptions();

    @Override
    public void run(Console console) throws IOException {
        if ((members == null) == (size == null)) {
            throw new InputException("give either --sites, to try one set, or -k, to list all of a size");
        }
        Pipeline pipeline = new Pipeline(console, input, run).defaultingToJson();
        pipeline.run(input.choice(), false, (table, frame, outputs, reporter) -> {
            input.requireFlat(table, "a k-set");
            outputs.require(format -> format == OutputFormat.JSON, "a k-set");
            reporter.describeWithoutBox(input.name(), table, "");
            Integer k = size;
            if (k != null) {
                List<int[]> sets = KSets.all(table.sites(), k, run.threads).stream()
                        .map(table.rows()::of)
                        .toList();
                outputs.write((format, out) -> JsonResults.write(k, sets, out));
            } else {
                String answer = JsonResults.of(
                        KSets.separate(table.sites(), table.rows().sitesIn(Objects.requireNonNull(members))));
                outputs.write((format, out) -> out.write(answer.getBytes(UTF_8)));
            }
            return "";
        });
    }
}
