package org.chordale.cli;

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
import org.chordale.geo.Outlines;
import org.chordale.geo.Regions;
import org.chordale.geo.internal.Polygons;
import org.chordale.io.crs.Crs;
import org.chordale.io.read.InputException;
import org.chordale.io.read.OutlineFile;
import org.chordale.io.read.SiteTable;
import org.chordale.io.write.Format;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import picocli.CommandLine.Option;

/** The outline that cells are cut to, and with the box, their domain. */
class ClipOptions {
    @Option(
            names = "--clip",
            paramLabel = "FILE",
            description = "Cut the cells to the polygons of this file, in the plane or on the sphere.")
    @Nullable
    String clip;

    @Option(
            names = "--clip-layer",
            paramLabel = "NAME",
            description = "The outline's layer, in a file that holds several.")
    @Nullable
    String layer;

    /** The box that the cells are cut out of, and perhaps an outline. */
    record Domain(
            Box box, Optional<Geometry> outline, @Nullable Crs lent) {
        /** Sites without a coordinate system take a projected one from their outline. */
        SiteTable labelled(SiteTable table) {
            return lent == null ? table : table.movedTo(table.sites(), lent, List.of());
        }

        Regions cut(Regions regions) {
            return outline.map(regions::clip).orElse(regions);
        }
    }

    static void requireMap(String option, Sites sites) {
        if (sites.dimension() != 2 || sites.space() == Space.TWO_SIDED) {
            throw new InputException(option + " is for cells of the plane or the sphere, but these are " + sites);
        }
    }

    Pipeline guarding(Pipeline pipeline) {
        if (clip == null && layer != null) {
            throw new InputException("--clip-layer needs --clip; for a layer of the sites, give --layer");
        }
        return clip == null ? pipeline : pipeline.alsoReading(clip);
    }

    /** Also refuses the formats that cannot hold the map. */
    Domain domain(SiteTable table, BoxOption option, Pipeline pipeline, Outputs outputs, Consumer<String> notes)
            throws IOException {
        Sites sites = table.sites();
        Placement placement = pipeline.placement();
        if (clip != null) {
            requireMap("--clip", sites);
        }
        outputs.require(
                format -> sites.space() != Space.TWO_SIDED || !(format == Format.GPKG || format == Format.WKT),
                "both sides of the two-sided plane");
        outputs.require(format -> clip == null || format != Format.HTML, "clipped cells");
        OutlineFile file = clip == null ? null : pipeline.readOutline(clip, layer);
        Optional<Geometry> outline =
                Optional.ofNullable(file).map(read -> outline(read, pipeline, sites.space(), notes));
        Crs lent = file == null || table.crs() != null ? null : file.crs();
        if (lent != null) {
            notes.accept(
                    lent.isGeographic()
                            ? "the outline is taken as flat, like the sites; if both are in degrees, give --space sphere"
                            : "the sites are taken to be in the outline's " + lent);
        }
        if (placement.isLocal() && option.text != null) {
            Box degrees = option.inDegrees();
            Geometry window = placement.place(
                    new GeometryFactory()
                            .toGeometry(new Envelope(degrees.min(0), degrees.max(0), degrees.min(1), degrees.max(1))),
                    null,
                    Space.PLANE,
                    notes);
            outline = Optional.of(outline.map(polygons ->
                            Outlines.repaired(OverlayNGRobust.overlay(polygons, window, OverlayNG.INTERSECTION)))
                    .orElse(window));
        }
        if (outline.filter(Geometry::isEmpty).isPresent()) {
            throw new InputException(clip + ": the outline has no area");
        }
        boolean ownBox = outline.isEmpty() || (option.text != null && !placement.isLocal()) || option.periodic != null;
        Box box = ownBox ? option.of(table) : Outlines.boxAround(outline.get(), sites.space());
        if (outline.isPresent()
                && sites.space() == Space.PLANE
                && sites.size() > 0
                && !outline.get().getEnvelopeInternal().intersects(envelope(Box.around(sites)))) {
            notes.accept("the outline lies far from all sites; check that both are in the same coordinate system");
        }
        return new Domain(box, outline, lent == null || lent.isGeographic() ? null : lent);
    }

    private static Envelope envelope(Box box) {
        return new Envelope(box.min(0), box.max(0), box.min(1), box.max(1));
    }

    private Geometry outline(OutlineFile read, Pipeline pipeline, Space space, Consumer<String> notes) {
        read.notes().forEach(note -> notes.accept(clip + ": " + note));

        Crs system = read.crs() != null ? read.crs() : pipeline.placement().read();
        // Where the sites are taken as flat, so are the degrees of their outline.
        boolean degrees = system != null
                && system.isGeographic()
                && (space == Space.SPHERE
                        || !Objects.requireNonNullElse(pipeline.placement().computed(), system)
                                .isGeographic());
        List<Geometry> parts = new ArrayList<>();
        for (Map.Entry<String, Geometry> part : read.parts().entrySet()) {
            Geometry polygons = part.getValue();
            if (degrees && !new Envelope(-540, 540, -90.001, 90.001).covers(polygons.getEnvelopeInternal())) {
                throw new InputException(
                        part.getKey()
                                + ": the outline names no coordinate system, and is not in degrees as the sites are; give it one, as by a .prj file");
            }
            if (degrees && Polygons.leaps(polygons)) {
                notes.accept(part.getKey()
                        + ": a side of 270 degrees or more was taken the short way, across the antimeridian");
            } else {
                Polygons.faultOf(polygons)
                        .ifPresent(fault -> notes.accept("warning: " + part.getKey()
                                + ": the outline is not valid, and was repaired: " + fault));
            }
            parts.add(polygons);
        }
        Geometry all = new GeometryFactory().buildGeometry(parts);
        return pipeline.placement()
                .place(degrees ? Outlines.onSphere(all) : Outlines.repaired(all), read.crs(), space, notes);
    }
}
