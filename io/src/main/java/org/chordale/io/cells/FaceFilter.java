package org.chordale.io.cells;

import java.util.OptionalDouble;
import org.chordale.Tile;
import org.jspecify.annotations.Nullable;

/**
 * Which faces and edges count in a cell's neighbors, face columns and Voronoi index. Those that come from rounding go
 * first, and the user's limits apply to what is left.
 *
 * @param minFace a face must have more area than this; a share is one of the cell's surface
 * @param minEdge an edge must be longer than this; a share is one of the side of a cube or square of the cell's measure
 * @param indexThreshold if present, the Voronoi index is {@link Tile#voronoiIndex} of this, whatever else is left out
 * @param roundingStep the step of the coordinates that {@link LatticeRounding} has found, or 0
 */
public record FaceFilter(
        @Nullable SizeLimit minFace, @Nullable SizeLimit minEdge, OptionalDouble indexThreshold, double roundingStep) {
    public static final FaceFilter NONE = new FaceFilter(null, null, OptionalDouble.empty(), 0);

    /** A length or an area, or a share of one. A limit of 0 leaves nothing out. */
    public record SizeLimit(double value, boolean isShare) {
        double of(double whole) {
            return value == 0 ? -1 : isShare ? value * whole : value;
        }
    }

    public static boolean isZero(@Nullable SizeLimit limit) {
        return limit != null && limit.value == 0;
    }

    public FaceFilter withRoundingStep(double step) {
        return new FaceFilter(minFace, minEdge, indexThreshold, step);
    }

    boolean isActive() {
        return minFace != null || minEdge != null || roundingStep > 0;
    }
}
