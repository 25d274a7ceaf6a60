package org.chordale.cli;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chordale.Box;
import org.chordale.Sites;
import org.chordale.io.read.RowNumbers;

/** What a user may not expect of the input or the result, a line for each. */
final class Surprises {
    private static final int MOST_LISTED = 5;

    private Surprises() {}

    static List<String> of(Sites sites, RowNumbers rows) {
        return listing(
                "duplicate sites, which lose every tie to the earlier row",
                IntStream.of(rows.of(sites.duplicates())).boxed().toList());
    }

    static List<String> of(List<Integer> emptyRows) {
        return listing("sites without a cell in the box", emptyRows);
    }

    static List<String> of(Box box) {
        return box.measure() < Double.MIN_NORMAL || box.measure() > Double.MAX_VALUE
                ? List.of("the box's measure is beyond the range of doubles, so measures may read as 0 or Infinity")
                : List.of();
    }

    /** A line with how many sites there are and the first few, unless there are none. */
    private static List<String> listing(String what, List<Integer> sites) {
        String first = sites.stream().limit(MOST_LISTED).map(String::valueOf).collect(Collectors.joining(", "));
        return sites.isEmpty()
                ? List.of()
                : List.of(what + ": " + sites.size() + (sites.size() == 1 ? " (site " : " (sites ") + first
                        + (sites.size() > MOST_LISTED ? ", ...)" : ")"));
    }
}
