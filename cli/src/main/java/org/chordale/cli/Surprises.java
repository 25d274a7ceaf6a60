package org.chordale.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chordale.Box;
import org.chordale.Diagram;
import org.chordale.Sites;
import org.chordale.Tiling;

/** What a user may not expect of the input or the result, a line for each. */
final class Surprises {
    private static final int MOST_LISTED = 5;

    private Surprises() {}

    static List<String> of(Diagram diagram) {
        Sites sites = diagram.sites();
        List<String> lines = new ArrayList<>();
        boolean[] repeats = repeats(sites);
        listing(sites.size(), site -> repeats[site])
                .ifPresent(rows -> lines.add("duplicate sites, which lose every tie to the earlier row: " + rows));
        listing(
                        diagram.order() == 1 ? sites.size() : 0,
                        site -> diagram.cell(site).isEmpty())
                .ifPresent(rows -> lines.add("sites with an empty cell: " + rows));
        return lines;
    }

    static List<String> of(Tiling tiling) {
        Diagram diagram = tiling.diagram();
        Box box = tiling.box();
        List<String> lines = new ArrayList<>();
        boolean mayMiss = diagram.isFarthest()
                || diagram.sites().hasWeights()
                || diagram.sites().hasRadii();
        listing(
                        diagram.order() == 1 ? tiling.tileCount() : 0,
                        site -> (mayMiss || !contains(box, diagram.sites().point(site)))
                                && !diagram.cell(site).isEmpty()
                                && tiling.tile(site).isEmpty())
                .ifPresent(rows -> lines.add("sites whose cell lies outside the box: " + rows));
        double measure = IntStream.range(0, box.dimension())
                .mapToDouble(axis -> box.max(axis) - box.min(axis))
                .reduce(1, (a, b) -> a * b);
        if (measure < Double.MIN_NORMAL || measure > Double.MAX_VALUE) {
            lines.add("the box's measure is beyond the range of doubles, so measures may read as 0 or Infinity");
        }
        return lines;
    }

    private static boolean contains(Box box, double[] point) {
        return IntStream.range(0, point.length)
                .allMatch(axis -> point[axis] > box.min(axis) && point[axis] < box.max(axis));
    }

    /** How many sites pass the test, and the first few. */
    private static Optional<String> listing(int count, IntPredicate test) {
        int[] sites = IntStream.range(0, count).filter(test).toArray();
        String first =
                IntStream.of(sites).limit(MOST_LISTED).mapToObj(String::valueOf).collect(Collectors.joining(", "));
        return sites.length == 0
                ? Optional.empty()
                : Optional.of(sites.length
                        + (sites.length == 1 ? " (site " : " (sites ")
                        + first
                        + (sites.length > MOST_LISTED ? ", ...)" : ")"));
    }

    /** Which sites lie where an earlier one does, by a hash table of rows. */
    private static boolean[] repeats(Sites sites) {
        boolean[] repeats = new boolean[sites.size()];
        int[] table = new int[4 * Integer.highestOneBit(Math.max(1, sites.size()))];
        for (int site = 0; site < repeats.length; site++) {
            long hash = 0;
            for (int axis = 0; axis < sites.dimension(); axis++) {
                hash ^= Double.doubleToLongBits(sites.coordinate(site, axis) + 0.0);
                hash = (hash ^ (hash >>> 32)) * 0x9E3779B97F4A7C15L;
            }
            int slot = (int) (hash >>> 33) % table.length;
            while (table[slot] != 0 && !coincide(sites, site, table[slot] - 1)) {
                slot = (slot + 1) % table.length;
            }
            repeats[site] = table[slot] != 0;
            table[slot] = site + 1;
        }
        return repeats;
    }

    private static boolean coincide(Sites sites, int a, int b) {
        for (int axis = 0; axis < sites.dimension(); axis++) {
            if (sites.coordinate(a, axis) != sites.coordinate(b, axis)) {
                return false;
            }
        }
        return sites.hasRadii()
                ? sites.radius(a) == sites.radius(b)
                : !sites.hasWeights() || sites.weight(a) == sites.weight(b);
    }
}
