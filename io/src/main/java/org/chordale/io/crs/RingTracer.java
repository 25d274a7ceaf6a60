package org.chordale.io.crs;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.locationtech.jts.geom.Coordinate;

/**
 * Follows the straight edges of a ring through a transformation, which bends them. Each is halved until its image is
 * straight to within a tolerance. An edge gets the same points in either direction, so polygons that share it still do.
 */
final class RingTracer {
    /** A step shorter than this share of the longest one is not halved again. */
    private static final double LEAST_STEP = 0x1p-36;

    /** A jump of more units than this is a tear. One shift of datum gives way to another by far less. */
    private static final double TEAR = 1e4;

    private final UnaryOperator<Coordinate> transform;
    private final Crs target;
    private final double longestStep;
    private final double tolerance;

    /**
     * The longest step is in the units of the source. It keeps an edge whose image winds from passing as straight. The
     * tolerance is in the units of the target.
     */
    RingTracer(UnaryOperator<Coordinate> transform, Crs target, double longestStep, double tolerance) {
        this.transform = transform;
        this.target = target;
        this.longestStep = longestStep;
        this.tolerance = tolerance;
    }

    /** The image of a line or a closed ring. In degrees it may jump across the antimeridian. */
    Coordinate[] trace(Coordinate[] ring) {
        List<Coordinate> image = new ArrayList<>(List.of(transform.apply(ring[0])));
        for (int i = 1; i < ring.length; i++) {
            extend(image, ring[i - 1], ring[i], transform.apply(ring[i]));
        }
        return image.toArray(Coordinate[]::new);
    }

    private void extend(List<Coordinate> image, Coordinate from, Coordinate to, Coordinate end) {
        Coordinate start = image.get(image.size() - 1);
        Coordinate half = new Coordinate(from.x / 2 + to.x / 2, from.y / 2 + to.y / 2);
        Coordinate middle = transform.apply(half);
        double step = from.distance(to);
        boolean isLeast = step <= LEAST_STEP * longestStep || half.equals2D(from) || half.equals2D(to);
        if (!isLeast && (step > longestStep || !isStraight(start, middle, end))) {
            extend(image, from, half, middle);
            extend(image, half, to, end);
        } else if (isLeast && !target.isGeographic() && start.distance(end) > TEAR) {
            // In degrees such a jump is the way through a pole, which runs along the map's edge.
            throw new IllegalArgumentException("the map of " + target + " is torn or stretched without bound at "
                    + half.x + ", " + half.y + "; cut the outline there, or choose another system with --crs");
        } else {
            image.add(end);
        }
    }

    /** Across a tear the middle stays beside one end, and so near the chord. Hence it must also be near its middle. */
    private boolean isStraight(Coordinate start, Coordinate middle, Coordinate end) {
        Coordinate before = offset(middle, start);
        Coordinate after = offset(middle, end);
        double length = before.distance(after);
        double offCenter = Math.hypot(before.x + after.x, before.y + after.y) / 2;
        return offCenter <= tolerance
                || (offCenter <= length / 4 && Math.abs(before.x * after.y - before.y * after.x) <= tolerance * length);
    }

    private Coordinate offset(Coordinate from, Coordinate to) {
        return new Coordinate(
                target.isGeographic() ? Math.IEEEremainder(to.x - from.x, 360) : to.x - from.x, to.y - from.y);
    }
}
