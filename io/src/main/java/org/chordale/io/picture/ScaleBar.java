package org.chordale.io.picture;

import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.chordale.Box;
import org.chordale.Sites;
import org.chordale.geo.internal.Vector3;
import org.chordale.io.crs.Crs;
import org.chordale.io.crs.CrsTransform;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * A round distance on the ground, at the lower left of a map. It is true from west to east at the map's center, also
 * where a projection stretches the map there.
 *
 * @param length in the picture's units
 */
record ScaleBar(double length, String text) {
    /** No bar is drawn if the scale at the top or the bottom of the map differs from the center's by more. */
    private static final double MOST_VARIATION = 0.3;

    private static final double SHARE_OF_WIDTH = 0.22;

    /** There is none unless the map is of the sphere, or in a projection that is known. */
    static Optional<ScaleBar> of(Viewport viewport, @Nullable Crs crs) {
        if (!viewport.wraps() && (crs == null || crs.isGeographic() || !crs.canTransform())) {
            return Optional.empty();
        }
        CrsTransform toDegrees = viewport.wraps() ? null : new CrsTransform(Objects.requireNonNull(crs), Crs.WGS84);
        double[] scales = DoubleStream.of(0.5, 0, 1)
                .map(share -> metresPerUnit(viewport, share, toDegrees))
                .toArray();
        if (!Arrays.stream(scales).allMatch(scale -> Math.abs(scale / scales[0] - 1) <= MOST_VARIATION)) {
            return Optional.empty();
        }
        double metres = roundNumberBelow(SHARE_OF_WIDTH * viewport.width() * scales[0]);
        return Optional.of(new ScaleBar(
                metres / scales[0],
                metres < 1000
                        ? ColumnValues.readable(metres, 1) + " m"
                        : ColumnValues.readable(metres / 1000, 1) + " km"));
    }

    /** NaN where the map shows no place. */
    private static double metresPerUnit(Viewport viewport, double shareOfHeight, @Nullable CrsTransform toDegrees) {
        Box box = viewport.box();
        double x = box.min(0) / 2 + box.max(0) / 2;
        double y = box.min(1) + shareOfHeight * (box.max(1) - box.min(1));
        double step = (box.max(0) - box.min(0)) / 100;
        double[] from = toDegrees == null ? new double[] {x, y} : toDegrees.tryApply(x, y);
        double[] to = toDegrees == null ? new double[] {x + step, y} : toDegrees.tryApply(x + step, y);
        return from == null || to == null
                ? Double.NaN
                : Sites.EARTH_RADIUS
                        * Vector3.ofDegrees(from[0], from[1]).angleTo(Vector3.ofDegrees(to[0], to[1]))
                        / (viewport.x(x + step) - viewport.x(x));
    }

    /** The greatest number up to a limit that is 1, 2 or 5 times a power of ten. */
    static double roundNumberBelow(double limit) {
        double power = Math.pow(10, Math.floor(Math.log10(limit)));
        return power * (limit >= 5 * power ? 5 : limit >= 2 * power ? 2 : 1);
    }

    /** The plate that it stands on, in the map. */
    Envelope plate(Sheet sheet) {
        double size = sheet.textSize();
        double bottom = sheet.mapHeight() - 0.6 * size;
        return new Envelope(
                0.6 * size,
                2.1 * size + length + 0.85 * size * Caption.widthOf(text, false),
                bottom - 1.4 * size,
                bottom);
    }

    void draw(Sheet sheet, Renderer renderer) throws IOException {
        double size = sheet.textSize();
        Envelope plate = plate(sheet);
        double left = sheet.left() + plate.getMinX();
        double top = sheet.top() + plate.getMinY();
        renderer.rectangle(left, top, plate.getWidth(), plate.getHeight(), Renderer.WHITE, 0);
        renderer.rectangle(left + size / 2, top + 0.55 * size, length, 0.3 * size, Renderer.WHITE, size / 16);
        renderer.rectangle(left + size / 2, top + 0.55 * size, length / 2, 0.3 * size, Renderer.LINE_COLOR, 0);
        renderer.caption(new Caption(text, left + size + length, top + size, 0.85 * size, false, false));
    }
}
