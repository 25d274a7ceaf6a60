package org.chordale.io.sites;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which rows of a file are sites, which of them belong together, and what was measured at them.
 *
 * @param conditions a row must meet all of these
 * @param groupColumn the column whose every value has a diagram of its own
 * @param valueColumn the column that holds a number for each site, and is no coordinate
 * @param summedColumns in a file of points, the columns of numbers or blanks that are to be added up
 */
public record RowSelection(
        List<RowCondition> conditions,
        @Nullable String groupColumn,
        @Nullable String valueColumn,
        List<String> summedColumns) {
    public static final RowSelection ALL = new RowSelection(List.of(), null, null);

    public RowSelection(List<RowCondition> conditions, @Nullable String groupColumn, @Nullable String valueColumn) {
        this(conditions, groupColumn, valueColumn, List.of());
    }
}
