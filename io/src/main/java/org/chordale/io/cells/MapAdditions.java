package org.chordale.io.cells;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.chordale.geo.Region;
import org.chordale.io.layer.LayerColumn;
import org.locationtech.jts.geom.Geometry;

/**
 * What the steps of a map add to the table of its regions.
 *
 * @param columns they come after all others
 * @param zones a picture draws their borders
 */
public record MapAdditions(List<AddedColumn> columns, List<Geometry> zones) {
    public static final MapAdditions NONE = new MapAdditions(List.of(), List.of());

    /** A column, and its value for a region. */
    public record AddedColumn(LayerColumn column, Function<Region, Optional<?>> value) {}

    public MapAdditions plus(MapAdditions more) {
        return new MapAdditions(
                Stream.concat(columns.stream(), more.columns.stream()).toList(),
                Stream.concat(zones.stream(), more.zones.stream()).toList());
    }
}
