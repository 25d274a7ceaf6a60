package org.chordale.cli.run;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.chordale.Box;
import org.chordale.Space;
import org.chordale.cli.option.ShapeOptions;
import org.chordale.cli.option.SiteOptions;
import org.chordale.geo.Outlines;
import org.chordale.geo.internal.Antimeridian;
import org.chordale.geo.internal.JtsPolygons;
import org.chordale.io.OutlineFile;
import org.chordale.io.crs.Crs;
import org.chordale.io.text.InputException;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** The box, the circle or the outline that a command without sites fills, in the system that it computes in. */
public record FilledShape(
        Geometry outline, Space space, @Nullable Crs crs) {
    private static final int CIRCLE_SIDES = 360;

    /** The file is that of {@code --clip}, if there is one. */
    static FilledShape of(ShapeOptions options, @Nullable OutlineFile file, Consumer<String> notes) {
        Crs wanted = options.crs == null ? null : Reprojection.parse(options.crs);
        Crs own = file != null && file.crs() != null ? file.crs() : wanted;
        boolean asksForSphere = options.space().equals(Optional.of(Space.SPHERE));
        Crs source = own == null && asksForSphere ? Crs.WGS84 : own;
        Crs working = wanted != null ? wanted : source;
        boolean inDegrees = working != null && working.isGeographic();
        if (asksForSphere && !inDegrees) {
            throw new InputException("--space sphere takes degrees, but the shape is in " + working
                    + "; to compute on the sphere, give --crs EPSG:4326 instead");
        }
        Space space = options.space().orElse(inDegrees ? Space.SPHERE : Space.PLANE);
        Geometry outline = file != null
                ? new OutlineRepair(
                                SiteOptions.name(Objects.requireNonNull(options.clip)),
                                file,
                                new Reprojection(source, working, false),
                                space,
                                options.asDrawn)
                        .union(notes)
                : drawn(options.box(space), options.circle, space);
        if (outline.isEmpty()) {
            throw new InputException(options.clip + ": the outline has no area");
        }
        return new FilledShape(outline, space, working);
    }

    private static Geometry drawn(Box box, boolean isCircle, Space space) {
        Envelope bounds = new Envelope(box.min(0), box.max(0), box.min(1), box.max(1));
        if (isCircle) {
            // The last bit of a corner can change a whole layout, so it must be the same on every machine.
            Coordinate[] corners = new Coordinate[CIRCLE_SIDES + 1];
            Arrays.setAll(corners, corner -> {
                double angle = 2 * Math.PI * (corner % CIRCLE_SIDES) / CIRCLE_SIDES;
                return new Coordinate(
                        bounds.centre().x + bounds.minExtent() / 2 * StrictMath.cos(angle),
                        bounds.centre().y + bounds.minExtent() / 2 * StrictMath.sin(angle));
            });
            return JtsPolygons.FACTORY.createPolygon(corners);
        }
        Geometry rectangle = JtsPolygons.FACTORY.toGeometry(bounds);
        return space == Space.SPHERE ? Outlines.onSphere(Antimeridian.asDrawn(rectangle)) : rectangle;
    }
}
