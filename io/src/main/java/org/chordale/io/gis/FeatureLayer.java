package org.chordale.io.gis;

import static org.chordale.geo.internal.JtsPolygons.FACTORY;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.chordale.io.crs.Crs;
import org.chordale.io.sites.Attribute;
import org.chordale.io.sites.ColumnChoice;
import org.chordale.io.sites.FieldType;
import org.chordale.io.sites.FileContents;
import org.chordale.io.sites.FrameReader;
import org.chordale.io.sites.TableHeader;
import org.chordale.io.text.InputException;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LinearRing;

/**
 * The features of a GIS file, before they are turned into sites or an outline.
 *
 * @param unit the word by which messages refer to a feature, such as "record" or "line"
 * @param fidOffset what is added to a feature's number to give its id, if the format has such ids
 * @param impliesWgs84 whether the format implies WGS 84, which is assumed if all coordinates can be degrees
 */
public record FeatureLayer(
        String file,
        String unit,
        List<String> columns,
        List<FieldType> types,
        List<GisFeature> features,
        OptionalInt fidOffset,
        @Nullable Crs crs,
        boolean impliesWgs84,
        List<String> notes)
        implements FileContents {
    /** The name under which options can refer to the features' ids. */
    static final String FID = "fid";

    /** Closes the ring if it is open. With too few points it is empty. */
    public static LinearRing closedRing(List<Coordinate> points) {
        boolean open = !points.isEmpty() && !points.get(0).equals2D(points.get(points.size() - 1));
        Coordinate[] closed = Stream.concat(points.stream(), points.stream().limit(open ? 1 : 0))
                .toArray(Coordinate[]::new);
        return closed.length < 4 ? FACTORY.createLinearRing() : FACTORY.createLinearRing(closed);
    }

    /** The system that a file declares by a code, by a definition or by both. */
    static Crs declaredCrs(String file, String identifier, String definition) {
        try {
            Crs crs = Crs.declared(identifier, definition);
            if (crs.isInGrads()) {
                throw new InputException(file + ": " + crs
                        + " counts angles in grads, which are not read; convert the file to degrees, as in EPSG:4326");
            }
            return crs;
        } catch (IllegalArgumentException e) {
            throw new InputException(file + ": " + e.getMessage(), e);
        }
    }

    @Override
    public FileContents withNote(String note) {
        return new FeatureLayer(
                file,
                unit,
                columns,
                types,
                features,
                fidOffset,
                crs,
                impliesWgs84,
                Stream.concat(notes.stream(), Stream.of(note)).toList());
    }

    public FeatureLayer withCrs(Crs other) {
        return new FeatureLayer(file, unit, columns, types, features, fidOffset, other, false, notes);
    }

    public @Nullable Crs effectiveCrs() {
        return !impliesWgs84 ? crs : mayBeDegrees() ? Crs.WGS84 : null;
    }

    /** One column of some of the features. */
    public Attribute attribute(int column, List<GisFeature> some) {
        List<String> values = new ArrayList<>();
        BitSet nulls = new BitSet();
        for (GisFeature feature : some) {
            String value = column < feature.values().size() ? feature.values().get(column) : Attribute.NULL;
            nulls.set(values.size(), value.equals(Attribute.NULL));
            values.add(value.equals(Attribute.NULL) ? "" : value);
        }
        return new Attribute(
                columns.get(column), values, column < types.size() ? types.get(column) : FieldType.UNKNOWN, nulls);
    }

    boolean mayBeDegrees() {
        Envelope globe = new Envelope(-360, 360, -90, 90);
        return features.stream()
                .map(GisFeature::geometry)
                .allMatch(geometry -> geometry.isEmpty() || globe.covers(geometry.getEnvelopeInternal()));
    }

    /**
     * Whether the features have geometries, be they invalid. Otherwise the layer is a table of attributes, in which a
     * feature with a fault and no values is just a malformed row.
     */
    public boolean hasGeometry() {
        return features.stream()
                .anyMatch(feature -> !feature.geometry().isEmpty()
                        || (feature.fault() != null
                                && (!feature.values().isEmpty()
                                        || !TableHeader.named(file, columns).hasCoordinates())));
    }

    @Override
    public FrameReader frames(ColumnChoice choice) {
        return sites(choice).frames(choice);
    }

    /** The features as sites. Columns give the coordinates if the user asks, or no geometry exists. */
    public FileContents.SingleFrame sites(ColumnChoice choice) {
        return FeatureSites.read(this, choice);
    }
}
