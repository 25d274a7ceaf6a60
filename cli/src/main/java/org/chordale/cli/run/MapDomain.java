package org.chordale.cli.run;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.chordale.Box;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.cli.option.BoxOption;
import org.chordale.cli.option.CellTableOptions;
import org.chordale.cli.option.ClipOptions;
import org.chordale.cli.option.SiteOptions;
import org.chordale.geo.Outlines;
import org.chordale.geo.Regions;
import org.chordale.geo.internal.Antimeridian;
import org.chordale.geo.internal.JtsPolygons;
import org.chordale.io.OutlineFile;
import org.chordale.io.OutputFormat;
import org.chordale.io.crs.Crs;
import org.chordale.io.sites.SiteSample;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.text.InputException;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/**
 * The domain of a command's cells: the box that they are cut to, and perhaps an outline inside it.
 *
 * @param outlineCrs the outline's projected coordinate system, if the sites have none of their own
 */
public record MapDomain(
        Box box, Optional<Geometry> outline, @Nullable Crs outlineCrs) {
    private static final List<OutputFormat> FORMATS_WITH_IDS = List.of(
            OutputFormat.CSV,
            OutputFormat.JSON,
            OutputFormat.GEOJSON,
            OutputFormat.GPKG,
            OutputFormat.SHP,
            OutputFormat.SVG);

    /** For a command that writes the cell table. It also checks the options that add columns. */
    public static MapDomain ofCellTable(
            SiteTable table,
            CellTableOptions map,
            boolean isSliced,
            BoxOption option,
            Pipeline pipeline,
            Outputs outputs,
            Consumer<String> notes)
            throws IOException {
        if (map.wkt && !isSliced) {
            requirePlaneOrSphere("--wkt", table.sites());
        }
        if (map.wkt && !outputs.has(format -> format == OutputFormat.CSV)) {
            notes.accept("--wkt has no effect, since no output is CSV");
        }
        if (map.id != null && !outputs.has(FORMATS_WITH_IDS::contains) && !outputs.showsColumn()) {
            notes.accept("--id has no effect, since no output is one of " + FORMATS_WITH_IDS);
        }
        return of(table, map, option, pipeline, outputs, notes);
    }

    /** Reads and reprojects the outline, chooses the box, and refuses formats that cannot hold the result. */
    public static MapDomain of(
            SiteTable table,
            ClipOptions options,
            BoxOption option,
            Pipeline pipeline,
            Outputs outputs,
            Consumer<String> notes)
            throws IOException {
        String clip = options.clip;
        Sites sites = table.sites();
        Reprojection reprojection = pipeline.reprojection();
        if (clip != null) {
            requirePlaneOrSphere("--clip", sites);
        }
        if (option.lattice != null && reprojection.isLocal()) {
            throw new InputException("--lattice is not for longitude and latitude; give a projection with --crs");
        }
        outputs.require(
                format -> sites.space() != Space.TWO_SIDED
                        || !(format == OutputFormat.GPKG || format == OutputFormat.SHP || format == OutputFormat.WKT),
                "both sides of the two-sided plane");
        outputs.require(format -> clip == null || format != OutputFormat.HTML, "clipped cells");
        String name = clip == null ? "" : SiteOptions.name(clip);
        OutlineFile file = clip == null
                ? null
                : pipeline.readOther(clip, options.layer, (source, reading) -> OutlineFile.read(name, source, reading));
        Optional<Geometry> outline = Optional.ofNullable(file)
                .map(read -> new OutlineRepair(name, read, reprojection, sites.space(), options.asDrawn).union(notes));
        Crs outlineCrs = adopt(file == null ? null : file.crs(), "outline's", table, pipeline, notes);
        if (reprojection.isLocal() && option.hasBounds()) {
            Geometry window = reprojection.apply(
                    "--box",
                    Outlines.onSphere(
                            Antimeridian.asDrawn(JtsPolygons.FACTORY.toGeometry(envelope(option.inDegrees())))),
                    null,
                    notes);
            outline = Optional.of(outline.map(polygons ->
                            Outlines.repaired(OverlayNGRobust.overlay(polygons, window, OverlayNG.INTERSECTION)))
                    .orElse(window));
        }
        if (outline.filter(Geometry::isEmpty).isPresent()) {
            throw new InputException(clip + ": the outline has no area");
        }
        boolean ownBox = outline.isEmpty()
                || (option.isGiven() && !reprojection.isLocal())
                || option.isAuto()
                || option.periodic != null;
        if (ownBox) {
            option.explain(table, notes);
        } else if (table.box() != null) {
            notes.accept("the outline takes the place of the file's box, and does not repeat");
        }
        Box box = ownBox ? option.of(table) : Outlines.boxAround(outline.get(), sites.space());
        if (outline.isPresent()) {
            checkPlace(outline.get(), "the outline", sites, pipeline, notes);
        } else if (option.hasBounds() && box.dimension() == 2 && !box.isPeriodic()) {
            Geometry rectangle = JtsPolygons.FACTORY.toGeometry(envelope(box));
            pipeline.swappedAxes(rectangle, "the box").ifPresent(notes);
            if (sites.space() == Space.PLANE && table.crs() != null && isFar(rectangle, sites)) {
                notes.accept("warning: the box lies far from all sites; --box is in the units of " + table.crs());
            }
        }
        return new MapDomain(box, outline, outlineCrs);
    }

    /** The projection of some polygons if the sites have no system of their own, and are taken to be in it; or null. */
    static @Nullable Crs adopt(
            @Nullable Crs crs, String whose, SiteTable table, Pipeline pipeline, Consumer<String> notes) {
        if (crs == null || table.crs() != null) {
            return null;
        }
        if (crs.isGeographic()) {
            notes.accept((whose.equals("zones'") ? "the zones are" : "the outline is")
                    + " taken as flat, like the sites; if both are in degrees, give --space sphere");
            return null;
        }
        notes.accept("the sites are taken to be in the " + whose + " " + crs);
        if (pipeline.mapUnits(table, null).isEmpty()) {
            pipeline.mapUnits(table, crs).ifPresent(notes);
        }
        return crs;
    }

    /** Notes if some polygons seem to be in another place than the sites. */
    static void checkPlace(Geometry polygons, String what, Sites sites, Pipeline pipeline, Consumer<String> notes) {
        Optional<String> swapped = pipeline.swappedAxes(polygons, what);
        if (swapped.isPresent() || isFar(polygons, sites)) {
            notes.accept(swapped.orElse(what + (what.endsWith("s") ? " lie" : " lies")
                    + " far from all sites; check that both are in the same coordinate system"));
        }
    }

    MapDomain withBox(Box other) {
        return new MapDomain(other, outline, outlineCrs);
    }

    /** The same with a coordinate system for the sites, unless it has one. */
    MapDomain orIn(@Nullable Crs crs) {
        return new MapDomain(box, outline, outlineCrs != null ? outlineCrs : crs);
    }

    /** The outline alone, for a command that has no box. */
    public static MapDomain ofOutline(
            SiteTable table, ClipOptions options, Pipeline pipeline, Outputs outputs, Consumer<String> notes)
            throws IOException {
        return options.clip == null
                ? new MapDomain(Box.around(table.sites()), Optional.empty(), null)
                : of(table, options, new BoxOption(), pipeline, outputs, notes);
    }

    static void requirePlaneOrSphere(String option, Sites sites) {
        if (sites.dimension() != 2 || sites.space() == Space.TWO_SIDED) {
            throw new InputException(option + " is for cells of the plane or the sphere, but these are " + sites);
        }
    }

    static boolean isFar(Geometry outline, Sites sites) {
        Envelope bounds = SiteSample.bounds(sites);
        Envelope own = outline.getEnvelopeInternal();
        if (sites.size() == 0 || sites.space() == Space.PLANE) {
            return sites.size() > 0 && !own.intersects(envelope(Box.around(sites)));
        }
        bounds.expandBy(Math.max(bounds.getDiameter(), own.getDiameter()) / 10);
        return IntStream.of(-360, 0, 360)
                .noneMatch(turn -> own.intersects(new Envelope(
                        bounds.getMinX() + turn, bounds.getMaxX() + turn, bounds.getMinY(), bounds.getMaxY())));
    }

    private static Envelope envelope(Box box) {
        return new Envelope(box.min(0), box.max(0), box.min(1), box.max(1));
    }

    /** The box, for two dimensions. */
    public Envelope envelope() {
        return envelope(box);
    }

    /** Whether any result is made from the cells' polygons. */
    public boolean usesPolygons(CellTableOptions map, Outputs outputs) {
        return outputs.has(
                format -> format == OutputFormat.CSV ? map.wkt || outline.isPresent() : format != OutputFormat.HTML);
    }

    /** Gives the sites the outline's coordinate system, if they have none. */
    public SiteTable withCrs(SiteTable table) {
        return outlineCrs == null ? table : table.withPositions(table.sites(), outlineCrs, List.of());
    }

    public Regions clip(Regions regions) {
        return outline.map(regions::clip).orElse(regions);
    }
}
