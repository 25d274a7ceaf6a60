package org.chordale.io.layer;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.chordale.io.crs.Crs;
import org.chordale.io.sites.Attribute;
import org.jspecify.annotations.Nullable;

/** Makes a {@link ListedLayer} column by column, from an object of type R for each row. */
public final class LayerBuilder<R> {
    private final String name;
    private final int size;
    private final IntFunction<R> rows;
    private final WriteListener listener;
    private final List<LayerColumn> columns = new ArrayList<>();
    private final List<Function<R, Optional<?>>> values = new ArrayList<>();
    private int wktColumn = LayerSchema.NO_WKT;
    private @Nullable Crs crs;
    private OutputCoordinates converter = OutputCoordinates.SAME;

    /** The name says what the rows are, as in "edges". */
    public LayerBuilder(String name, int size, IntFunction<R> rows, WriteListener listener) {
        this.name = name;
        this.size = size;
        this.rows = rows;
        this.listener = listener;
    }

    /** Sets the coordinate system of the output, and how the rows' geometry gets there. */
    public LayerBuilder<R> in(@Nullable Crs system, OutputCoordinates toOutput) {
        crs = system;
        converter = toOutput;
        return this;
    }

    public LayerBuilder<R> add(LayerColumn column, Function<R, Object> value) {
        return addOptional(column, row -> Optional.of(value.apply(row)));
    }

    public LayerBuilder<R> addOptional(LayerColumn column, Function<R, Optional<?>> value) {
        columns.add(column);
        values.add(value);
        return this;
    }

    /** Adds a column for each coordinate of a point. */
    public LayerBuilder<R> addPoint(List<String> axes, Function<R, double[]> point) {
        for (int axis = 0; axis < axes.size(); axis++) {
            int own = axis;
            add(LayerColumn.real(axes.get(axis)), row -> point.apply(row)[own]);
        }
        return this;
    }

    /** Adds the attributes of a site. A name that is taken gets a prefix, and a note. */
    public LayerBuilder<R> addAttributes(List<Attribute> attributes, String prefix, ToIntFunction<R> site) {
        List<String> renamings = new ArrayList<>();
        List<LayerColumn> named = LayerColumn.after(
                wktColumn == LayerSchema.NO_WKT
                        ? columns
                        : Stream.concat(columns.stream(), Stream.of(LayerColumn.text("wkt")))
                                .toList(),
                attributes,
                prefix,
                renamings::add);
        if (!renamings.isEmpty()) {
            listener.noteOnce(renamings.get(0)
                    + (renamings.size() > 1 ? "; other columns that get that prefix: " + (renamings.size() - 1) : ""));
        }
        for (LayerColumn column : named) {
            Attribute attribute = Objects.requireNonNull(column.attribute());
            addOptional(column, row -> attribute.valueOf(site.applyAsInt(row)));
        }
        return this;
    }

    /** Gives CSV the geometry as its next column. */
    public LayerBuilder<R> addWkt() {
        wktColumn = columns.size();
        return this;
    }

    public ListedLayer buildPoints(Function<R, double[]> point, Supplier<LayerView> view, int threads) {
        return build(ShapeType.POINT, row -> List.of(List.of(point.apply(row))), view, threads);
    }

    /** The geometry of a row is as {@link LayerRow#parts} has it. */
    public ListedLayer build(
            ShapeType shape, Function<R, List<List<double[]>>> parts, Supplier<LayerView> view, int threads) {
        IntFunction<LayerRow> layerRows = number -> {
            R row = rows.apply(number);
            List<Optional<?>> own = new ArrayList<>(values.size());
            values.forEach(value -> own.add(value.apply(row)));
            return LayerRow.of(own, () -> parts.apply(row));
        };
        LayerSchema schema = new LayerSchema(name, shape, columns, wktColumn, Optional.ofNullable(crs));
        return new ListedLayer(schema, size, layerRows, view, converter, threads, listener);
    }
}
