package org.chordale.cli.option;

import static org.chordale.io.text.InputException.quote;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.chordale.Metric;
import org.chordale.io.text.InputException;
import org.chordale.io.text.NumberParser;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose the metric, and the column of weights or radii. */
public final class MetricOptions {
    public static final String RADII =
            "Radii by element, species or type, as in Cu=1.28,Zr=1.60. Other atoms keep that of a column radius.";

    @Option(names = "--weight", paramLabel = "COLUMN", description = "The weights. More weight makes a larger cell.")
    public @Nullable String weight;

    @Option(
            names = "--radius",
            paramLabel = "COLUMN",
            description = "Radii, in place of weights: w = r^2 for power, and else w = r.")
    public @Nullable String radius;

    @Option(names = "--radii", paramLabel = "KIND=R", split = ",", description = RADII)
    public List<String> radii = new ArrayList<>();

    @Option(
            names = "--metric",
            completionCandidates = OptionValues.MetricNames.class,
            paramLabel = "METRIC",
            description =
                    "euclidean (d), power (d^2 - w), multiplicative (d / w) or additive (d - w). Default: power if there are weights or radii.")
    public @Nullable String metric;

    public Metric chosen() {
        boolean weighted = weight != null || radius != null || !radii.isEmpty();
        if (weight != null && (radius != null || !radii.isEmpty())) {
            throw new InputException("--weight and " + (radius != null ? "--radius" : "--radii")
                    + " exclude each other; give one of them");
        }
        String name = metric != null ? metric : weighted ? "power" : "euclidean";
        Metric chosen = Arrays.stream(Metric.values())
                .filter(known -> known.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new InputException("--metric " + quote(name)
                        + " is not supported; choose euclidean, power, multiplicative or additive"));
        if (weighted && chosen == Metric.EUCLIDEAN) {
            throw new InputException(
                    "--metric euclidean takes no weights; drop it, or drop --weight, --radius and --radii");
        }
        return chosen;
    }

    Map<String, Double> radiusByKind() {
        Map<String, Double> byKind = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (String pair : radii) {
            String[] parts = pair.split("=", -1);
            double value = parts.length == 2 && !parts[0].isBlank() ? NumberParser.parse(parts[1]) : Double.NaN;
            if (!(value >= 0 && Double.isFinite(value))) {
                throw new InputException("--radii: " + quote(pair)
                        + " is no kind of atom with a radius of 0 or more; write them as in Cu=1.28,Zr=1.60");
            }
            if (byKind.put(parts[0].strip(), value) != null) {
                throw new InputException("--radii names " + quote(parts[0].strip()) + " twice");
            }
        }
        return byKind;
    }

    public boolean isCurved() {
        return chosen().isCurved();
    }

    public String describe() {
        return "; metric " + chosen().name().toLowerCase(Locale.ROOT);
    }
}
