package org.chordale.cli.run;

import org.chordale.geo.Regions;
import org.chordale.io.cells.MapAdditions;
import org.chordale.io.sites.SiteTable;

/**
 * One of the steps that take the regions of a diagram to the map that is written. It serves all frames, groups and
 * orders.
 */
interface MapStep {
    /** The regions after this step. The table is that of the diagram's sites. */
    default Regions apply(Regions regions, SiteTable sites) {
        return regions;
    }

    /** What it adds to the table of the finished regions. */
    default MapAdditions additions(Regions regions, SiteTable sites) {
        return MapAdditions.NONE;
    }

    /** Says what it left out, once all is written. */
    default void report(Reporter reporter) {}
}
