package org.chordale.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chordale.io.gis.FeatureLayer;
import org.chordale.io.gis.GisFeature;
import org.chordale.io.sites.Attribute;
import org.chordale.io.sites.ReadOptions;
import org.chordale.io.sites.TableHeader;
import org.jspecify.annotations.Nullable;

/**
 * The polygons of a layer as zones, not yet repaired or reprojected.
 *
 * @param outlines the zones in their order, each under its location in the file
 * @param ids the name of each zone, or without a column for that, its row from 0
 * @param groups the group of each zone, if the file has the column that was asked for
 */
public record ZoneFile(OutlineFile outlines, Attribute ids, Optional<List<String>> groups) {
    public static ZoneFile read(
            String file,
            InputStream source,
            ReadOptions options,
            @Nullable String idColumn,
            @Nullable String groupColumn)
            throws IOException {
        FeatureLayer layer = PolygonFile.layer(file, source, options);
        OutlineFile outlines = OutlineFile.of(layer, "zones need");
        int[] rows = IntStream.range(0, layer.features().size())
                .filter(row -> OutlineFile.isPolygonal(layer.features().get(row)))
                .toArray();
        List<GisFeature> zones =
                Arrays.stream(rows).mapToObj(layer.features()::get).toList();
        TableHeader header = TableHeader.named(file, layer.columns());
        boolean isByFid = "fid".equalsIgnoreCase(idColumn)
                && header.columnNamed("fid") == TableHeader.ABSENT
                && layer.fidOffset().isPresent();
        Attribute ids = idColumn == null || isByFid
                ? new Attribute(
                        "zone",
                        IntStream.range(0, rows.length)
                                .mapToObj(i -> String.valueOf(
                                        isByFid
                                                ? zones.get(i).number()
                                                        + layer.fidOffset().orElseThrow()
                                                : rows[i]))
                                .toList())
                : layer.attribute(header.resolve(idColumn, "--zone-id"), zones).renamed("zone");
        int grouped = groupColumn == null ? TableHeader.ABSENT : header.columnNamed(groupColumn);
        return new ZoneFile(
                outlines,
                ids,
                grouped == TableHeader.ABSENT
                        ? Optional.empty()
                        : Optional.of(layer.attribute(grouped, zones).values().stream()
                                .map(String::strip)
                                .toList()));
    }
}
