package org.chordale.cli.run;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.text.NumberParser;

/** The rows of a second file by their groups, to go with the groups of the sites. */
final class GroupMembers {
    private final Map<String, int[]> rows = new HashMap<>();

    /** One file may have 7 where the other has 07 or 7.0, so a value that no group has as text goes by its number. */
    GroupMembers(List<String> values, List<String> ofSites) {
        Set<String> groups = new LinkedHashSet<>(ofSites);
        Map<Double, String> byNumber = new HashMap<>();
        groups.forEach(group -> byNumber.putIfAbsent(NumberParser.parse(group), group));
        Map<String, IntStream.Builder> found = new HashMap<>();
        for (int row = 0; row < values.size(); row++) {
            String value = values.get(row);
            double number = groups.contains(value) ? Double.NaN : NumberParser.parse(value);
            // Longer numbers are codes, which doubles would confuse.
            String group = Math.abs(number) < 1e15 ? byNumber.getOrDefault(number, value) : value;
            if (groups.contains(group)) {
                found.computeIfAbsent(group, first -> IntStream.builder()).add(row);
            }
        }
        found.forEach((group, members) -> rows.put(group, members.build().toArray()));
    }

    /** Whether no row has the group of any site. */
    boolean isEmpty() {
        return rows.isEmpty();
    }

    int[] of(SiteTable group) {
        return rows.getOrDefault(group.group().orElse(""), new int[0]);
    }
}
