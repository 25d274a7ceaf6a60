package org.chordale.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Prints Markdown tables, and remembers whether every target was met. */
final class BenchReport {
    /** For a figure that is reported without a target. */
    static final double NO_TARGET = Double.POSITIVE_INFINITY;

    private record Comparison(String name, TimedJob ours, String peerName, TimedJob peer, double target) {}

    private final List<Comparison> comparisons = new ArrayList<>();
    private boolean missed;

    void table(String... columns) {
        System.out.println();
        row(columns);
        System.out.println("|---".repeat(columns.length) + "|");
    }

    /** Adds a row to the next comparison. The target is the greatest allowed ratio of our time to the peer's. */
    void add(String name, TimedJob ours, String peerName, TimedJob peer, double target) {
        comparisons.add(new Comparison(name, ours, peerName, peer, target));
    }

    /** Times the rows that were added, and prints them as one table. */
    void compare(int warmUps, int rounds) {
        TimedJob.interleave(
                comparisons.stream()
                        .flatMap(row -> Stream.of(row.peer(), row.ours()))
                        .distinct()
                        .toList(),
                warmUps,
                rounds);
        table("Job", "Seconds", "Peer", "Seconds", "Ratio", "Target");
        for (Comparison row : comparisons) {
            double ratio = row.ours().median() / row.peer().median();
            row(
                    row.name(),
                    number(row.ours().median(), 3),
                    row.peerName(),
                    number(row.peer().median(), 3),
                    number(ratio, 2),
                    verdict(ratio, row.target()));
        }
        comparisons.clear();
    }

    void row(String... cells) {
        System.out.println("| " + String.join(" | ", cells) + " |");
    }

    /** Formats a target for its column, and records a miss if the figure exceeds it. */
    String verdict(double figure, double target) {
        missed |= figure > target;
        return target == NO_TARGET
                ? ""
                : number(target, target * 10 == Math.rint(target * 10) ? 1 : 2) + (figure > target ? " MISSED" : "");
    }

    static String number(double value, int decimals) {
        return String.format(Locale.ROOT, "%." + decimals + "f", value);
    }

    boolean allMet() {
        return !missed;
    }
}
