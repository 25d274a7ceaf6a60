package org.chordale.cli.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.chordale.Space;
import org.chordale.geo.Outlines;
import org.chordale.geo.internal.Antimeridian;
import org.chordale.geo.internal.JtsPolygons;
import org.chordale.internal.support.Workers;
import org.chordale.io.OutlineFile;
import org.chordale.io.crs.Crs;
import org.chordale.io.text.InputException;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.overlayng.OverlayNG;

/** Makes the polygons of a file valid geometries in the working system, and says what that took. */
final class OutlineRepair {
    private final String name;
    private final OutlineFile file;
    private final Reprojection reprojection;
    private final boolean asDrawn;

    /** If the sites' degrees are treated as plane coordinates, the polygons' are too, and this is false. */
    private final boolean inDegrees;

    OutlineRepair(String name, OutlineFile file, Reprojection reprojection, Space space, boolean asDrawn) {
        Crs system = file.crs() != null ? file.crs() : reprojection.sourceCrs();
        Crs working = reprojection.workingCrs();
        this.name = name;
        this.file = file;
        this.reprojection = reprojection;
        this.asDrawn = asDrawn;
        this.inDegrees = system != null
                && system.isGeographic()
                && (space == Space.SPHERE || (working != null && !working.isGeographic()));
    }

    /** All polygons as one outline. */
    Geometry union(Consumer<String> notes) {
        file.notes().forEach(note -> notes.accept(name + ": " + note));
        if (asDrawn
                && !(inDegrees
                        && file.parts().values().stream()
                                .map(polygons -> withSidesSettled(polygons, false))
                                .anyMatch(Antimeridian::isCrossedBy))) {
            notes.accept("--clip-as-drawn has no effect, since no side of the outline would be taken the short way");
        }
        List<Geometry> parts = new ArrayList<>();
        file.parts().forEach((place, polygons) -> {
            Geometry drawn = drawn(place, polygons);
            warning(place, drawn, "outline", "; --clip-as-drawn takes it the long way")
                    .ifPresent(notes);
            parts.add(drawn);
        });
        return reprojection.apply(name, repaired(JtsPolygons.FACTORY.buildGeometry(parts)), file.crs(), notes);
    }

    /** Each feature as a zone of its own. Of each kind of note, only the first is given. */
    List<Geometry> each(int threads, Consumer<String> notes) {
        record RepairedZone(Geometry polygons, Optional<String> warning, List<String> notes) {}
        file.notes().forEach(note -> notes.accept(name + ": " + note));
        List<Map.Entry<String, Geometry>> parts = List.copyOf(file.parts().entrySet());
        List<RepairedZone> zones = new Workers(threads).map(parts.size(), zone -> {
            String place = parts.get(zone).getKey();
            Geometry drawn = drawn(place, parts.get(zone).getValue());
            Optional<String> warning =
                    warning(place, drawn, "zone", "; give such a side a further point to keep it as drawn");
            boolean isFit = warning.isEmpty() && (!inDegrees || isOnWorldMap(drawn));
            List<String> own = new ArrayList<>();
            return new RepairedZone(
                    reprojection.apply(place, isFit ? drawn : repaired(drawn), file.crs(), own::add), warning, own);
        });
        List<String> warnings =
                zones.stream().flatMap(zone -> zone.warning.stream()).toList();
        if (!warnings.isEmpty()) {
            notes.accept(warnings.get(0)
                    + (warnings.size() > 1 ? "; other zones that were changed: " + (warnings.size() - 1) : ""));
        }
        zones.stream()
                .flatMap(zone -> zone.notes.stream())
                .filter(note -> note.startsWith("the outline"))
                .distinct()
                .forEach(note -> notes.accept(note.replace("the outline", "the zones")));
        return zones.stream().map(RepairedZone::polygons).toList();
    }

    private Geometry drawn(String place, Geometry polygons) {
        if (inDegrees && !new Envelope(-540, 540, -90.001, 90.001).covers(polygons.getEnvelopeInternal())) {
            throw new InputException(
                    place
                            + (file.crs() == null
                                    ? ": the outline names no coordinate system, and is not in degrees as the sites are; give it one, as by a .prj file"
                                    : ": the outline is not in degrees, as its file says; check its system, and that the axes are not swapped"));
        }
        return inDegrees ? withSidesSettled(polygons, asDrawn) : polygons;
    }

    private Optional<String> warning(String place, Geometry drawn, String what, String advice) {
        return inDegrees && Antimeridian.isCrossedBy(drawn)
                ? Optional.of("warning: " + place
                        + ": a side of 270 degrees or more was taken the short way, across the antimeridian" + advice)
                : JtsPolygons.validationError(drawn)
                        .map(fault ->
                                "warning: " + place + ": the " + what + " is not valid, and was repaired: " + fault);
    }

    private static Geometry withSidesSettled(Geometry degrees, boolean asDrawn) {
        Geometry snapped = Antimeridian.snapped(degrees);
        return asDrawn ? Antimeridian.asDrawn(snapped) : Antimeridian.crossingOnce(snapped);
    }

    /** Files have latitudes that rounding has taken just past a pole. */
    private Geometry repaired(Geometry polygons) {
        Geometry valid = inDegrees ? Outlines.onSphere(polygons) : Outlines.repaired(polygons);
        return !inDegrees || isOnWorldMap(valid)
                ? valid
                : JtsPolygons.overlay(valid, Antimeridian.worldMap(), OverlayNG.INTERSECTION);
    }

    private static boolean isOnWorldMap(Geometry degrees) {
        return Antimeridian.worldMap().getEnvelopeInternal().covers(degrees.getEnvelopeInternal());
    }
}
