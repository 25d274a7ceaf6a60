package org.chordale.io.treemap;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.geo.Treemap;
import org.chordale.geo.TreemapNode;
import org.chordale.geo.internal.JtsPolygons;
import org.chordale.io.layer.LayerColumn;
import org.chordale.io.layer.LayerRow;
import org.chordale.io.layer.RowStyle;
import org.chordale.io.sites.Attribute;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.text.Decimals;

/** The nodes of a treemap as the rows of a layer. A leaf has its row's columns, and a group those of its levels. */
public final class TreemapRows {
    private static final List<LayerColumn> OWN_COLUMNS = List.of(
            LayerColumn.integer("level"),
            LayerColumn.text("path"),
            LayerColumn.real("value"),
            LayerColumn.real("share"),
            LayerColumn.real("area"),
            LayerColumn.text("label"),
            LayerColumn.integer("row"));

    /** How many times as wide the borders of the top level are as those of the deepest. */
    private static final double HEAVIEST_LINE = 4;

    private final List<TreemapNode> nodes;
    private final SiteTable table;
    private final List<LayerColumn> columns;
    private final int[] levelOfAttribute;
    private final int depth;

    /** For each node, the number of the node of the top level that it belongs to, which gives its color. */
    private final int[] tops;

    public TreemapRows(Treemap treemap, SiteTable table, RowPaths paths, Consumer<String> notes) {
        this.nodes = treemap.nodes();
        this.table = table;
        this.columns = Stream.concat(
                        OWN_COLUMNS.stream(),
                        LayerColumn.after(OWN_COLUMNS, table.attributes(), "row_", notes).stream())
                .toList();
        this.levelOfAttribute =
                table.attributes().stream().mapToInt(paths::levelOf).toArray();
        this.depth = nodes.stream().mapToInt(TreemapNode::level).max().orElseThrow();
        this.tops = new int[nodes.size()];
        for (int node = 1; node < tops.length; node++) {
            tops[node] = tops[node - 1] + (nodes.get(node).level() == 1 ? 1 : 0);
        }
    }

    public List<LayerColumn> columns() {
        return columns;
    }

    /** The column of the top level, if there are deeper ones and it has at most so many groups. */
    public Optional<String> topColumn(int mostGroups) {
        return IntStream.range(0, levelOfAttribute.length)
                .filter(column -> levelOfAttribute[column] == 0 && depth > 1 && tops[tops.length - 1] < mostGroups)
                .mapToObj(column -> columns.get(OWN_COLUMNS.size() + column).name())
                .findFirst();
    }

    public int size() {
        return nodes.size();
    }

    public LayerRow row(int index) {
        TreemapNode node = nodes.get(index);
        String path = node.path().stream()
                .map(name -> name.replace("\\", "\\\\").replace("/", "\\/"))
                .collect(Collectors.joining("/"));
        OptionalInt leaf = node.leaf();
        List<Optional<?>> values = new ArrayList<>();
        Stream.of(
                        node.level(),
                        path,
                        node.value(),
                        node.share(),
                        node.area(),
                        node.path().get(node.level() - 1))
                .forEach(value -> values.add(Optional.of(value)));
        values.add(leaf.stream().mapToObj(table.rows()::of).findFirst());
        for (int column = 0; column < levelOfAttribute.length; column++) {
            values.add(attribute(node, column));
        }
        double height = depth == 1 ? 0 : (depth - node.level()) / (depth - 1.0);
        return LayerRow.of(
                values,
                () -> JtsPolygons.ringsOf(node.geometry(JtsPolygons.FACTORY)),
                new RowStyle(
                        leaf.isPresent() ? tops[index] : RowStyle.UNFILLED,
                        Math.pow(HEAVIEST_LINE, height),
                        path + ": " + Decimals.of(node.value())));
    }

    private Optional<String> attribute(TreemapNode node, int column) {
        Attribute attribute = table.attributes().get(column);
        int level = levelOfAttribute[column];
        if (node.leaf().isEmpty()) {
            return level >= 0 && level < node.level() ? Optional.of(node.path().get(level)) : Optional.empty();
        }
        int row = node.leaf().getAsInt();
        return attribute.nulls().get(row)
                ? Optional.empty()
                : Optional.of(attribute.values().get(row));
    }
}
