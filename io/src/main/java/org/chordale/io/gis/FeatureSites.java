package org.chordale.io.gis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.SiteShape;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.geo.Jts;
import org.chordale.io.crs.Crs;
import org.chordale.io.sites.ColumnChoice;
import org.chordale.io.sites.FileContents;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.sites.SiteTableBuilder;
import org.chordale.io.sites.TableHeader;
import org.chordale.io.sites.TypedFields;
import org.chordale.io.text.DecimalStyle;
import org.chordale.io.text.InputException;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Turns the features of a layer into a table of sites: a site for each point, or else a shape for each feature. */
final class FeatureSites {
    /** The name under which a column of values can refer to the heights of the points. */
    private static final String HEIGHT = "z";

    private static final List<String> KINDS = List.of("point", "line", "polygon");

    private final FeatureLayer layer;
    private final ColumnChoice choice;
    private final boolean usesGeometry;
    private final boolean takesShapes;
    private final boolean addsFid;
    private final boolean addsHeight;
    private final List<SiteShape> shapes = new ArrayList<>();

    /** The number of shapes of each dimension. */
    private final int[] counts = new int[KINDS.size()];

    private FeatureSites(FeatureLayer layer, ColumnChoice choice, boolean mayTakeShapes) {
        this.layer = layer;
        this.choice = choice;
        this.usesGeometry = choice.coordinates().isEmpty() && (layer.features().isEmpty() || layer.hasGeometry());
        this.takesShapes = mayTakeShapes && usesGeometry && geometries(layer).anyMatch(FeatureSites::isShape);
        this.addsFid = layer.fidOffset().isPresent() && lacks(layer, FeatureLayer.FID);
        this.addsHeight = usesGeometry
                && HEIGHT.equalsIgnoreCase(choice.options().selection().valueColumn())
                && lacks(layer, HEIGHT)
                && geometries(layer)
                        .anyMatch(geometry -> !geometry.isEmpty()
                                && !Double.isNaN(geometry.getCoordinate().getZ()));
    }

    /** If the rows that are selected have only points, they are read as those of any other layer of points. */
    static FileContents.SingleFrame read(FeatureLayer layer, ColumnChoice choice) {
        refuseConflict(layer, choice);
        FeatureSites reader = new FeatureSites(layer, choice, choice.whyNoShapes() == null);
        FileContents.SingleFrame read = reader.read();
        if (!reader.takesShapes) {
            return read;
        }
        if (reader.counts[0] == reader.shapes.size()) {
            return new FeatureSites(layer, choice, false).read();
        }
        SiteTable table = read.table();
        return new FileContents.SingleFrame(
                table.withPositions(Sites.ofShapes(reader.shapes), table.crs(), List.of())
                        .withDescription(reader.describeShapes()),
                read.isChosenFrame());
    }

    /** Where rows may be left out, each is judged on its own instead. */
    private static void refuseConflict(FeatureLayer layer, ColumnChoice choice) {
        Optional<String> conflict = choice.conflictWithShapes();
        boolean takesAll = !choice.options().skipsInvalid()
                && choice.options().selection().conditions().isEmpty()
                && choice.options().frame() == null;
        if (conflict.isEmpty() || !takesAll || !choice.coordinates().isEmpty()) {
            return;
        }
        for (GisFeature feature : layer.features()) {
            if (isShape(feature.geometry())) {
                throw new InputException(layer.file() + ": " + conflict.get() + ", and " + layer.unit() + " "
                        + feature.number() + " is a " + feature.geometry().getGeometryType()
                        + "; drop the option, or choose the points with --where");
            }
        }
    }

    private static Stream<Geometry> geometries(FeatureLayer layer) {
        return layer.features().stream().map(GisFeature::geometry);
    }

    private static boolean isShape(Geometry geometry) {
        return !geometry.isEmpty() && geometry.getDimension() > 0;
    }

    private static boolean lacks(FeatureLayer layer, String column) {
        return layer.columns().stream().noneMatch(name -> name.strip().equalsIgnoreCase(column));
    }

    private String describeShapes() {
        return IntStream.of(2, 1, 0)
                .filter(dimension -> counts[dimension] > 0)
                .mapToObj(dimension ->
                        counts[dimension] + " " + KINDS.get(dimension) + (counts[dimension] > 1 ? "s" : ""))
                .collect(Collectors.joining(", "));
    }

    private FileContents.SingleFrame read() {
        Crs named = usesGeometry ? layer.effectiveCrs() : null;
        boolean isOverruled = named != null && !named.isGeographic() && choice.space() == Space.SPHERE;
        if (isOverruled && !layer.mayBeDegrees()) {
            throw new InputException(layer.file() + ": --space sphere takes degrees, but the points are in " + named
                    + "; to compute on the sphere, give --crs EPSG:4326 instead");
        }
        Crs system = isOverruled ? Crs.WGS84 : named;
        SiteTableBuilder rows = start(system);
        if (isOverruled) {
            rows.note("warning: the file is in " + named + ", but its numbers were taken as degrees; if the file is"
                    + " right, give --crs EPSG:4326 instead of --space sphere");
        }
        if (usesGeometry && layer.impliesWgs84() && system == null) {
            rows.note("the file names no coordinate system, and its numbers are no degrees");
        }
        if (usesGeometry
                && !takesShapes
                && geometries(layer)
                        .anyMatch(geometry -> geometry.getDimension() == 0 && geometry.getNumPoints() > 1)) {
            rows.note("each point of a multipoint is a site, and counts as a row");
        }
        layer.features().forEach(feature -> rows.inferDecimalStyle(feature.values()));
        layer.features().forEach(feature -> add(feature, rows));
        if (usesGeometry && choice.options().skipsInvalid() && geometries(layer).anyMatch(FeatureSites::isShape)) {
            choice.conflictWithShapes()
                    .ifPresent(conflict -> rows.note("warning: " + conflict + ", so --skip-invalid leaves them out"));
        }
        return rows.contents(layer.types(), layer.impliesWgs84() && choice.space() == Space.PLANE ? null : system);
    }

    private SiteTableBuilder start(@Nullable Crs system) {
        boolean onSphere =
                system != null && system.isGeographic() && choice.space() == null && !choice.isCurved() && !takesShapes;
        List<String> hidden = new ArrayList<>(usesGeometry ? SiteTableBuilder.GEOMETRY_AXES : List.of());
        if (addsFid) {
            hidden.add(FeatureLayer.FID);
        }
        if (addsHeight) {
            hidden.add(HEIGHT);
        }
        SiteTableBuilder rows = new SiteTableBuilder(
                layer.file(),
                layer.unit(),
                TableHeader.named(layer.file(), layer.columns()).withHidden(hidden),
                usesGeometry
                        ? choice.withCoordinates(
                                SiteTableBuilder.GEOMETRY_AXES, onSphere ? Space.SPHERE : choice.space())
                        : choice,
                new DecimalStyle(choice.options().decimalMark(), false));
        layer.notes().forEach(rows::note);
        return rows;
    }

    private void add(GisFeature feature, SiteTableBuilder rows) {
        Geometry geometry = feature.geometry();
        if (feature.fault() != null && (usesGeometry || feature.values().isEmpty())) {
            rows.addInvalid(feature.number(), feature.values(), feature.fault());
        } else if (!usesGeometry) {
            rows.add(feature.number(), fields(feature, null));
        } else if (geometry.isEmpty()) {
            rows.addInvalid(feature.number(), feature.values(), "it has no geometry");
        } else if (takesShapes) {
            addShape(feature, rows);
        } else if (isShape(geometry)) {
            rows.addInvalid(
                    feature.number(),
                    feature.values(),
                    "a site is a point, but this is a " + geometry.getGeometryType() + " (" + choice.whyNoShapes()
                            + ")");
        } else {
            for (Coordinate point : geometry.getCoordinates()) {
                rows.add(feature.number(), fields(feature, point));
            }
        }
    }

    private void addShape(GisFeature feature, SiteTableBuilder rows) {
        SiteShape shape;
        try {
            shape = Jts.shape(feature.geometry());
        } catch (IllegalArgumentException e) {
            rows.addInvalid(feature.number(), feature.values(), String.valueOf(e.getMessage()));
            return;
        }
        if (rows.add(feature.number(), fields(feature, feature.geometry().getCoordinate()))) {
            shapes.add(shape);
            counts[feature.geometry().getDimension()]++;
        }
    }

    private TypedFields fields(GisFeature feature, @Nullable Coordinate point) {
        TypedFields fields =
                TypedFields.padded(feature.values(), layer.columns().size());
        if (point != null) {
            fields.add(String.valueOf(point.x), point.x);
            fields.add(String.valueOf(point.y), point.y);
        }
        if (addsFid) {
            long fid = feature.number() + layer.fidOffset().orElseThrow();
            fields.add(String.valueOf(fid), (double) fid);
        }
        if (point != null && addsHeight) {
            fields.add(String.valueOf(point.getZ()), point.getZ());
        }
        return fields;
    }
}
