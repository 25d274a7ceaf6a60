package org.chordale.io.gis;

import static org.chordale.geo.internal.JtsPolygons.FACTORY;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.chordale.Space;
import org.chordale.io.crs.Crs;
import org.chordale.io.sites.Attribute;
import org.chordale.io.sites.ColumnChoice;
import org.chordale.io.sites.FieldType;
import org.chordale.io.sites.FileContents;
import org.chordale.io.sites.FrameReader;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.sites.SiteTableBuilder;
import org.chordale.io.sites.TableHeader;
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
 * @param impliesWgs84 whether the format implies WGS 84, which is assumed if all coordinates can be degrees
 */
public record FeatureLayer(
        String file,
        String unit,
        List<String> columns,
        List<FieldType> types,
        List<GisFeature> features,
        @Nullable Crs crs,
        boolean impliesWgs84,
        List<String> notes)
        implements FileContents {

    /** A feature may have fewer values than the layer has columns. The rest are {@link Attribute#NULL}. */
    public record GisFeature(long number, Geometry geometry, List<String> values) {}

    static Geometry noGeometry() {
        return FACTORY.createPoint();
    }

    /** Closes the ring if it is open. With too few points it is empty. */
    public static LinearRing closedRing(List<Coordinate> points) {
        boolean open = !points.isEmpty() && !points.get(0).equals2D(points.get(points.size() - 1));
        Coordinate[] closed = Stream.concat(points.stream(), points.stream().limit(open ? 1 : 0))
                .toArray(Coordinate[]::new);
        return closed.length < 4 ? FACTORY.createLinearRing() : FACTORY.createLinearRing(closed);
    }

    /** Of several layers, the one that was asked for, or the only one. */
    public static String chooseLayer(String file, List<String> names, @Nullable String wanted) {
        List<String> fitting = names.stream()
                .filter(name -> wanted == null || name.equalsIgnoreCase(wanted))
                .toList();
        if (fitting.size() != 1) {
            throw new InputException(file
                    + (names.isEmpty()
                            ? ": there is no layer of features in it"
                            : ": choose a layer with --layer, or for an outline with --clip-layer, from "
                                    + names.stream().map(InputException::quote).toList()));
        }
        return fitting.get(0);
    }

    static Crs parseCrs(String file, String definition) {
        try {
            Crs crs = Crs.parse(definition);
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
                crs,
                impliesWgs84,
                Stream.concat(notes.stream(), Stream.of(note)).toList());
    }

    public @Nullable Crs effectiveCrs() {
        Envelope globe = new Envelope(-360, 360, -90, 90);
        return !impliesWgs84
                ? crs
                : features.stream()
                                .allMatch(feature -> feature.geometry.isEmpty()
                                        || globe.covers(feature.geometry.getEnvelopeInternal()))
                        ? Crs.WGS84
                        : null;
    }

    @Override
    public FrameReader frames(ColumnChoice choice) {
        return FrameReader.of(sites(choice));
    }

    /** The features' points as sites. Columns give the coordinates if the user asks, or no geometry exists. */
    public SiteTable sites(ColumnChoice choice) {
        boolean usesGeometry = choice.coordinates().isEmpty()
                && (features.isEmpty() || features.stream().anyMatch(feature -> !feature.geometry.isEmpty()));
        Crs system = usesGeometry ? effectiveCrs() : null;
        boolean onSphere = system != null && system.isGeographic() && choice.space() == null;
        TableHeader header = TableHeader.named(
                file,
                Stream.concat(
                                columns.stream(),
                                SiteTableBuilder.GEOMETRY_AXES.stream().filter(axis -> usesGeometry))
                        .toList());
        SiteTableBuilder rows = new SiteTableBuilder(
                file,
                unit,
                header,
                usesGeometry
                        ? choice.withCoordinates(
                                SiteTableBuilder.GEOMETRY_AXES,
                                onSphere && !choice.isCurved() ? Space.SPHERE : choice.space())
                        : choice,
                new DecimalStyle('.', false));
        notes.forEach(rows::note);
        if (usesGeometry && impliesWgs84 && system == null) {
            rows.note("the file names no coordinate system, and its numbers are no degrees");
        }
        if (usesGeometry && features.stream().anyMatch(feature -> feature.geometry.getNumPoints() > 1)) {
            rows.note("each point of a multipoint is a site, and counts as a row");
        }
        features.forEach(feature -> add(feature, usesGeometry, rows));
        return rows.build(null, types, impliesWgs84 && choice.space() == Space.PLANE ? null : system);
    }

    private void add(GisFeature feature, boolean usesGeometry, SiteTableBuilder rows) {
        List<String> fields = new ArrayList<>(feature.values);
        fields.addAll(Collections.nCopies(columns.size() - fields.size(), Attribute.NULL));
        if (!usesGeometry) {
            rows.add(feature.number, fields);
        } else if (feature.geometry.isEmpty() || feature.geometry.getDimension() > 0) {
            rows.skip(rows.location(feature.number) + ": "
                    + (feature.geometry.isEmpty()
                            ? "it has no geometry"
                            : "a site is a point, but this is a " + feature.geometry.getGeometryType()
                                    + " (outlines go with --clip)"));
        } else {
            for (Coordinate point : feature.geometry.getCoordinates()) {
                rows.add(
                        feature.number,
                        Stream.concat(
                                        fields.stream(),
                                        Stream.of(point.x, point.y).map(String::valueOf))
                                .toList());
            }
        }
    }
}
