package org.chordale.cli.run;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.chordale.Box;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.cli.option.BoxOption;
import org.chordale.cli.option.CellTableOptions;
import org.chordale.cli.option.ClipOptions;
import org.chordale.geo.Outlines;
import org.chordale.geo.Regions;
import org.chordale.geo.internal.JtsPolygons;
import org.chordale.io.OutlineFile;
import org.chordale.io.OutputFormat;
import org.chordale.io.crs.Crs;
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
    private static final List<OutputFormat> FORMATS_WITH_IDS =
            List.of(OutputFormat.CSV, OutputFormat.JSON, OutputFormat.GEOJSON, OutputFormat.GPKG, OutputFormat.SVG);

    /** For a command that writes the cell table. It also checks the options that add columns. */
    public static MapDomain ofCellTable(
            SiteTable table,
            CellTableOptions map,
            BoxOption option,
            Pipeline pipeline,
            Outputs outputs,
            Consumer<String> notes)
            throws IOException {
        if (map.wkt) {
            requirePlaneOrSphere("--wkt", table.sites());
        }
        if (map.wkt && !outputs.has(format -> format == OutputFormat.CSV)) {
            notes.accept("--wkt has no effect, since no output is CSV");
        }
        if (map.id != null && !outputs.has(FORMATS_WITH_IDS::contains)) {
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
        outputs.require(
                format -> sites.space() != Space.TWO_SIDED
                        || !(format == OutputFormat.GPKG || format == OutputFormat.WKT),
                "both sides of the two-sided plane");
        outputs.require(format -> clip == null || format != OutputFormat.HTML, "clipped cells");
        OutlineFile file = clip == null ? null : pipeline.readOutline(clip, options.layer);
        Optional<Geometry> outline = Optional.ofNullable(file)
                .map(read -> projectOutline(read, options.clip + ": ", pipeline, sites.space(), notes));
        Crs outlineCrs = file == null || table.crs() != null ? null : file.crs();
        if (outlineCrs != null) {
            notes.accept(
                    outlineCrs.isGeographic()
                            ? "the outline is taken as flat, like the sites; if both are in degrees, give --space sphere"
                            : "the sites are taken to be in the outline's " + outlineCrs);
        }
        if (reprojection.isLocal() && option.text != null) {
            Geometry window = reprojection.apply(
                    JtsPolygons.FACTORY.toGeometry(envelope(option.inDegrees())), null, Space.PLANE, notes);
            outline = Optional.of(outline.map(polygons ->
                            Outlines.repaired(OverlayNGRobust.overlay(polygons, window, OverlayNG.INTERSECTION)))
                    .orElse(window));
        }
        if (outline.filter(Geometry::isEmpty).isPresent()) {
            throw new InputException(clip + ": the outline has no area");
        }
        boolean ownBox =
                outline.isEmpty() || (option.text != null && !reprojection.isLocal()) || option.periodic != null;
        Box box = ownBox ? option.of(table) : Outlines.boxAround(outline.get(), sites.space());
        if (outline.isPresent()
                && sites.space() == Space.PLANE
                && sites.size() > 0
                && !outline.get().getEnvelopeInternal().intersects(envelope(Box.around(sites)))) {
            notes.accept("the outline lies far from all sites; check that both are in the same coordinate system");
        }
        return new MapDomain(box, outline, outlineCrs == null || outlineCrs.isGeographic() ? null : outlineCrs);
    }

    private static void requirePlaneOrSphere(String option, Sites sites) {
        if (sites.dimension() != 2 || sites.space() == Space.TWO_SIDED) {
            throw new InputException(option + " is for cells of the plane or the sphere, but these are " + sites);
        }
    }

    private static Envelope envelope(Box box) {
        return new Envelope(box.min(0), box.max(0), box.min(1), box.max(1));
    }

    private static Geometry projectOutline(
            OutlineFile read, String notePrefix, Pipeline pipeline, Space space, Consumer<String> notes) {
        read.notes().forEach(note -> notes.accept(notePrefix + note));

        Crs system = read.crs() != null ? read.crs() : pipeline.reprojection().sourceCrs();
        // If the sites' degrees are treated as plane coordinates, the outline's are too.
        boolean degrees = system != null
                && system.isGeographic()
                && (space == Space.SPHERE
                        || !Objects.requireNonNullElse(pipeline.reprojection().workingCrs(), system)
                                .isGeographic());
        List<Geometry> parts = new ArrayList<>();
        for (Map.Entry<String, Geometry> part : read.parts().entrySet()) {
            Geometry polygons = part.getValue();
            if (degrees && !new Envelope(-540, 540, -90.001, 90.001).covers(polygons.getEnvelopeInternal())) {
                throw new InputException(
                        part.getKey()
                                + ": the outline names no coordinate system, and is not in degrees as the sites are; give it one, as by a .prj file");
            }
            if (degrees && JtsPolygons.crossesAntimeridian(polygons)) {
                notes.accept(part.getKey()
                        + ": a side of 270 degrees or more was taken the short way, across the antimeridian");
            } else {
                JtsPolygons.validationError(polygons)
                        .ifPresent(fault -> notes.accept("warning: " + part.getKey()
                                + ": the outline is not valid, and was repaired: " + fault));
            }
            parts.add(polygons);
        }
        Geometry all = JtsPolygons.FACTORY.buildGeometry(parts);
        return pipeline.reprojection()
                .apply(degrees ? Outlines.onSphere(all) : Outlines.repaired(all), read.crs(), space, notes);
    }

    /** Gives the sites the outline's coordinate system, if they have none. */
    public SiteTable withCrs(SiteTable table) {
        return outlineCrs == null ? table : table.withPositions(table.sites(), outlineCrs, List.of());
    }

    public Regions clip(Regions regions) {
        return outline.map(regions::clip).orElse(regions);
    }
}
