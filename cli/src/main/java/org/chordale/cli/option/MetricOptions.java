package org.chordale.cli.option;

import static org.chordale.io.text.InputException.quote;

import java.util.Arrays;
import java.util.Locale;
import org.chordale.Metric;
import org.chordale.io.text.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose the metric, and the column of weights or radii. */
public final class MetricOptions {
    @Option(names = "--weight", paramLabel = "COLUMN", description = "The weights. More weight makes a larger cell.")
    public @Nullable String weight;

    @Option(
            names = "--radius",
            paramLabel = "COLUMN",
            description = "Radii, in place of weights: w = r^2 for power, and else w = r.")
    public @Nullable String radius;

    @Option(
            names = "--metric",
            completionCandidates = OptionValues.MetricNames.class,
            paramLabel = "METRIC",
            description =
                    "euclidean (d), power (d^2 - w), multiplicative (d / w) or additive (d - w). Default: power if --weight or --radius is given.")
    public @Nullable String metric;

    public Metric chosen() {
        boolean weighted = weight != null || radius != null;
        if (weight != null && radius != null) {
            throw new InputException("--weight and --radius exclude each other; give one of them");
        }
        String name = metric != null ? metric : weighted ? "power" : "euclidean";
        Metric chosen = Arrays.stream(Metric.values())
                .filter(known -> known.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new InputException("--metric " + quote(name)
                        + " is not supported; choose euclidean, power, multiplicative or additive"));
        if (weighted && chosen == Metric.EUCLIDEAN) {
            throw new InputException("--metric euclidean takes no weights; drop it, or drop --weight and --radius");
        }
        return chosen;
    }

    public boolean isCurved() {
        return chosen().isCurved();
    }

    public String describe() {
        return "; metric " + chosen().name().toLowerCase(Locale.ROOT);
    }
}
