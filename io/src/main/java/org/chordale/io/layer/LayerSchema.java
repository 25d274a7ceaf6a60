package org.chordale.io.layer;

import java.util.List;
import java.util.Optional;
import org.chordale.io.crs.Crs;
import org.chordale.io.sites.FieldType;
import org.jspecify.annotations.Nullable;

/**
 * What the rows of a layer share.
 *
 * @param name what the rows are, as in "cells"
 * @param wktColumn before which column CSV has the geometry as well-known text, or {@link #NO_WKT}
 */
public record LayerSchema(String name, ShapeType shape, List<LayerColumn> columns, int wktColumn, Optional<Crs> crs) {
    public static final int NO_WKT = -1;

    /** A schema whose CSV has no geometry, or ends with it. */
    public static LayerSchema of(
            String name, ShapeType shape, List<LayerColumn> columns, boolean hasWkt, @Nullable Crs crs) {
        return new LayerSchema(name, shape, columns, hasWkt ? columns.size() : NO_WKT, Optional.ofNullable(crs));
    }

    public List<String> names() {
        return columns.stream().map(LayerColumn::name).toList();
    }

    /** The type of each column. It scans the values of all attributes. */
    public List<FieldType> types() {
        return columns.stream().map(LayerColumn::type).toList();
    }
}
