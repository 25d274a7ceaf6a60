package org.chordale.io.layer;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** A row whose values are at hand. */
record PlainRow(List<Optional<?>> values, Supplier<List<List<double[]>>> geometry, RowStyle style) implements LayerRow {
    @Override
    public List<List<double[]>> parts() {
        return geometry.get();
    }
}
