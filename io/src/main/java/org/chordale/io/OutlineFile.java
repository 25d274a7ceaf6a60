package org.chordale.io;

import static org.chordale.geo.internal.JtsPolygons.FACTORY;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.chordale.Sites;
import org.chordale.io.crs.Crs;
import org.chordale.io.gis.FeatureLayer;
import org.chordale.io.gis.GisFeature;
import org.chordale.io.sites.ColumnChoice;
import org.chordale.io.sites.FileContents;
import org.chordale.io.sites.ReadOptions;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.text.InputException;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;

/**
 * The polygons of a file, not yet repaired or reprojected. A table of points gives the vertices of one.
 *
 * @param parts the polygons, each under its location in the file, for messages
 */
public record OutlineFile(
        Map<String, Geometry> parts, @Nullable Crs crs, List<String> notes) {
    public static OutlineFile read(String file, InputStream source, ReadOptions options) throws IOException {
        ColumnChoice choice = ColumnChoice.ofPoints(List.of(), null, options);
        FileContents contents = InputFormats.open(file, source, choice);
        if (contents instanceof FeatureLayer layer && layer.hasGeometry()) {
            return of(layer, "an outline needs");
        }
        SiteTable table = contents instanceof FeatureLayer layer
                ? layer.sites(choice).table()
                : contents instanceof FileContents.SingleFrame single ? single.table() : null;
        if (table == null || table.sites().dimension() != 2 || table.sites().size() < 3) {
            throw new InputException(
                    file + ": an outline needs polygons, or a table of three or more corners in the plane");
        }
        Sites corners = table.sites();
        LinearRing ring = FeatureLayer.closedRing(IntStream.range(0, corners.size())
                .mapToObj(i -> new Coordinate(corners.coordinate(i, 0), corners.coordinate(i, 1)))
                .toList());
        return new OutlineFile(Map.of(file, FACTORY.createPolygon(ring)), table.crs(), table.notes());
    }

    static boolean isPolygonal(GisFeature feature) {
        return feature.geometry().getDimension() == 2 && !feature.geometry().isEmpty();
    }

    /** {@code whoNeeds} starts the error if there are no polygons. */
    static OutlineFile of(FeatureLayer layer, String whoNeeds) {
        Map<String, Geometry> parts = new LinkedHashMap<>();
        List<String> notes = new ArrayList<>(layer.notes());
        for (GisFeature feature : layer.features()) {
            String location = layer.file() + ", " + layer.unit() + " " + feature.number();
            if (feature.fault() != null) {
                throw new InputException(location + ": " + feature.fault());
            }
            if (isPolygonal(feature)) {
                // A line of a file can hold several features.
                parts.put(
                        parts.containsKey(location) ? location + " (polygon " + (parts.size() + 1) + ")" : location,
                        feature.geometry());
            }
        }
        if (parts.isEmpty()) {
            throw new InputException(layer.file() + ": " + whoNeeds + " polygons, but there are only points or lines");
        }
        if (parts.size() < layer.features().size()) {
            notes.add("features that are no polygons, and were left out: "
                    + (layer.features().size() - parts.size()));
        }
        return new OutlineFile(parts, layer.effectiveCrs(), notes);
    }
}
