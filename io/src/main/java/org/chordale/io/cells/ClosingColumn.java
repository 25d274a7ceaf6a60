package org.chordale.io.cells;

import java.util.Locale;
import java.util.Optional;
import org.chordale.io.layer.LayerColumn;
import org.chordale.io.sites.SiteTable;

/** The columns that end a cell table, after the sites' attributes and the geometry. */
public enum ClosingColumn {
    NEIGHBOR_IDS,
    FACE_NEIGHBOR_IDS,
    FACE_IMAGES,
    TIMESTEP,
    GROUP;

    LayerColumn column() {
        return this == TIMESTEP ? LayerColumn.integer(toString()) : LayerColumn.text(toString());
    }

    /** The value of a column that is the same for all rows of a table. */
    Optional<?> valueOf(SiteTable source) {
        return this == GROUP
                ? source.group()
                : source.timestep().isPresent() ? Optional.of(source.timestep().getAsLong()) : Optional.empty();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
