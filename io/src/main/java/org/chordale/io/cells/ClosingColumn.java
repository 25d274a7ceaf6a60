package org.chordale.io.cells;

import java.util.Locale;

/** The columns that end a cell table, after the sites' attributes and the geometry. */
public enum ClosingColumn {
    NEIGHBOR_IDS,
    FACE_NEIGHBOR_IDS,
    FACE_IMAGES,
    TIMESTEP,
    GROUP;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
