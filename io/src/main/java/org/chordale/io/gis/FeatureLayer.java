package org.chordale.io.gis;

import static org.chordale.geo.internal.JtsPolygons.FACTORY;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.chordale.Space;
import org.chordale.io.crs.Crs;
import org.chordale.io.sites.Attribute;
import org.chordale.io.sites.ColumnChoice;
import org.chordale.io.sites.FieldType;
import org.chordale.io.sites.FileContents;
import org.chordale.io.sites.FrameReader;
import org.chordale.io.sites.SiteTableBuilder;
import org.chordale.io.sites.TableHeader;
import org.chordale.io.sites.TypedFields;
import org.chordale.io.text.DecimalStyle;
import org.chordale.io.text.InputException;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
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

    /** The name under which a column of values can refer to the heights of the points. */
    private static final String HEIGHT = "z";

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

    private boolean mayBeDegrees() {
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

    /** The features' points as sites. Columns give the coordinates if the user asks, or no geometry exists. */
    public FileContents.SingleFrame sites(ColumnChoice choice) {
        boolean usesGeometry = choice.coordinates().isEmpty() && (features.isEmpty() || hasGeometry());
        boolean addsFid = fidOffset.isPresent()
                && columns.stream().noneMatch(name -> name.strip().equalsIgnoreCase(FID));
        Crs named = usesGeometry ? effectiveCrs() : null;
        boolean isOverruled = named != null && !named.isGeographic() && choice.space() == Space.SPHERE;
        if (isOverruled && !mayBeDegrees()) {
            throw new InputException(file + ": --space sphere takes degrees, but the points are in " + named
                    + "; to compute on the sphere, give --crs EPSG:4326 instead");
        }
        Crs system = isOverruled ? Crs.WGS84 : named;
        boolean onSphere = system != null && system.isGeographic() && choice.space() == null;
        List<String> hidden = new ArrayList<>(usesGeometry ? SiteTableBuilder.GEOMETRY_AXES : List.of());
        if (addsFid) {
            hidden.add(FID);
        }
        boolean addsHeight = usesGeometry
                && HEIGHT.equalsIgnoreCase(choice.options().selection().valueColumn())
                && columns.stream().noneMatch(name -> name.strip().equalsIgnoreCase(HEIGHT))
                && features.stream()
                        .anyMatch(feature -> !feature.geometry().isEmpty()
                                && !Double.isNaN(
                                        feature.geometry().getCoordinate().getZ()));
        if (addsHeight) {
            hidden.add(HEIGHT);
        }
        SiteTableBuilder rows = new SiteTableBuilder(
                file,
                unit,
                TableHeader.named(file, columns).withHidden(hidden),
                usesGeometry
                        ? choice.withCoordinates(
                                SiteTableBuilder.GEOMETRY_AXES,
                                onSphere && !choice.isCurved() ? Space.SPHERE : choice.space())
                        : choice,
                new DecimalStyle(choice.options().decimalMark(), false));
        notes.forEach(rows::note);
        if (isOverruled) {
            rows.note("warning: the file is in " + named + ", but its numbers were taken as degrees; if the file is"
                    + " right, give --crs EPSG:4326 instead of --space sphere");
        }
        if (usesGeometry && impliesWgs84 && system == null) {
            rows.note("the file names no coordinate system, and its numbers are no degrees");
        }
        if (usesGeometry && features.stream().map(GisFeature::geometry).anyMatch(FeatureLayer::isMultipoint)) {
            rows.note("each point of a multipoint is a site, and counts as a row");
        }
        features.forEach(feature -> rows.inferDecimalStyle(feature.values()));
        features.forEach(feature -> add(feature, usesGeometry, addsFid, addsHeight, rows));
        return rows.contents(types, impliesWgs84 && choice.space() == Space.PLANE ? null : system);
    }

    private static boolean isMultipoint(Geometry geometry) {
        return geometry.getDimension() == 0 && geometry.getNumPoints() > 1;
    }

    private void add(
            GisFeature feature, boolean usesGeometry, boolean addsFid, boolean addsHeight, SiteTableBuilder rows) {
        Geometry geometry = feature.geometry();
        if (feature.fault() != null && (usesGeometry || feature.values().isEmpty())) {
            rows.addInvalid(feature.number(), feature.values(), feature.fault());
        } else if (!usesGeometry) {
            rows.add(feature.number(), fields(feature, null, addsFid));
        } else if (geometry.isEmpty() || geometry.getDimension() > 0) {
            rows.addInvalid(
                    feature.number(),
                    feature.values(),
                    geometry.isEmpty()
                            ? "it has no geometry"
                            : "a site is a point, but this is a " + geometry.getGeometryType()
                                    + " (outlines go with --clip)");
        } else {
            for (Coordinate point : geometry.getCoordinates()) {
                TypedFields fields = fields(feature, point, addsFid);
                if (addsHeight) {
                    fields.add(String.valueOf(point.getZ()), point.getZ());
                }
                rows.add(feature.number(), fields);
            }
        }
    }

    private TypedFields fields(GisFeature feature, @Nullable Coordinate point, boolean addsFid) {
        TypedFields fields = TypedFields.padded(feature.values(), columns.size());
        if (point != null) {
            fields.add(String.valueOf(point.x), point.x);
            fields.add(String.valueOf(point.y), point.y);
        }
        if (addsFid) {
            long fid = feature.number() + fidOffset.orElseThrow();
            fields.add(String.valueOf(fid), (double) fid);
        }
        return fields;
    }
}
