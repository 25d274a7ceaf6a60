package org.chordale.io.sites;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which rows of a file are sites, and which of them belong together.
 *
 * @param conditions a row must meet all of these
 * @param groupColumn the column whose every value has a diagram of its own
 */
public record RowSelection(
        List<RowCondition> conditions, @Nullable String groupColumn) {
    public static final RowSelection ALL = new RowSelection(List.of(), null);
}
