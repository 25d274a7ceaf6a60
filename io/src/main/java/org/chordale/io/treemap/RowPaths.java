package org.chordale.io.treemap;

import static org.chordale.io.text.InputException.quote;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chordale.io.sites.Attribute;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.text.InputException;

/**
 * The place of each row of a table in a treemap. A row's path is its names in the columns of the levels, up to the last
 * that is not blank. A row that is alone there is the node of that path. One that shares it with others, or has a name
 * of its own, is a leaf one level further down, under that name or else under its number.
 */
public final class RowPaths {
    private final SiteTable table;
    private final List<Attribute> levels;

    /** For each path, how many rows have it, or a longer one that starts with it. */
    private final Map<List<String>, Integer> rowsUnder = new HashMap<>();

    public RowPaths(SiteTable table, List<String> columns) {
        this.table = table;
        this.levels = columns.stream().map(this::attribute).toList();
        if (levels.stream().map(Attribute::name).distinct().count() < levels.size()) {
            throw new InputException("--levels names one column twice");
        }
        for (int row = 0; row < table.sites().size(); row++) {
            List<String> path = inLevels(row);
            for (int depth = 1; depth <= path.size(); depth++) {
                rowsUnder.merge(path.subList(0, depth), 1, Integer::sum);
            }
        }
    }

    private Attribute attribute(String name) {
        List<Attribute> all = table.attributes();
        return Stream.concat(
                        all.stream().filter(column -> column.name().equals(name)),
                        all.stream().filter(column -> column.name().equalsIgnoreCase(name.strip())))
                .findFirst()
                .orElseThrow(() ->
                        new InputException("no column " + quote(name) + " for --levels; besides that of the values, "
                                + (all.isEmpty()
                                        ? "there is none"
                                        : "the columns are "
                                                + all.stream()
                                                        .map(column -> quote(column.name()))
                                                        .collect(Collectors.joining(", ")))));
    }

    private List<String> inLevels(int row) {
        List<String> names =
                levels.stream().map(level -> level.values().get(row).strip()).toList();
        int depth = names.size();
        while (depth > 0 && names.get(depth - 1).isEmpty()) {
            depth--;
        }
        return names.subList(0, depth);
    }

    /** The path of a row, which is counted among those that the table has kept. */
    public List<String> of(int row) {
        List<String> path = new ArrayList<>(inLevels(row));
        if (table.names().isPresent() || rowsUnder.getOrDefault(path, 0) != 1) {
            path.add(table.names()
                    .map(names -> names.get(row).strip())
                    .filter(name -> !name.isEmpty())
                    .orElseGet(() -> String.valueOf(table.rows().of(row))));
        }
        return path;
    }

    /** Which level a column of the table gives, from 0, or -1. */
    int levelOf(Attribute column) {
        return levels.stream().map(Attribute::name).toList().indexOf(column.name());
    }
}
