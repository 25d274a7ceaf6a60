package org.chordale.cli;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chordale.Box;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.io.read.RowNumbers;

/** What a user may not expect of the input or the result, a line for each. */
final class Surprises {
    private static final int MOST_LISTED = 5;

    private Surprises() {}

    static List<String> of(Sites sites, RowNumbers rows) {
        boolean[] repeats = repeats(sites);
        return listing(
                "duplicate sites, which lose every tie to the earlier row",
                IntStream.range(0, repeats.length)
                        .filter(site -> repeats[site])
                        .map(rows::of)
                        .boxed()
                        .toList());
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

    /** Which sites lie where an earlier one does, by a hash table of rows. */
    private static boolean[] repeats(Sites sites) {
        boolean[] repeats = new boolean[sites.size()];
        int[] table = new int[4 * Integer.highestOneBit(Math.max(1, sites.size()))];
        for (int site = 0; site < repeats.length; site++) {
            long hash = 0;
            for (int axis = 0; axis < sites.dimension(); axis++) {
                hash ^= Double.doubleToLongBits(place(sites, site, axis));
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

    /** A coordinate that is the same for all ways of writing a place. */
    private static double place(Sites sites, int site, int axis) {
        double value = sites.coordinate(site, axis);
        if (sites.space() != Space.SPHERE || axis == 1) {
            return value + 0.0;
        }
        double longitude = value >= 180 ? value - 360 : value < -180 ? value + 360 : value;
        return Math.abs(sites.coordinate(site, 1)) == 90 ? 0 : longitude + 0.0;
    }

    private static boolean coincide(Sites sites, int a, int b) {
        for (int axis = 0; axis < sites.dimension(); axis++) {
            if (place(sites, a, axis) != place(sites, b, axis) || sites.side(a) != sites.side(b)) {
                return false;
            }
        }
        return sites.hasRadii()
                ? sites.radius(a) == sites.radius(b)
                : !sites.hasWeights() || sites.weight(a) == sites.weight(b);
    }
}
