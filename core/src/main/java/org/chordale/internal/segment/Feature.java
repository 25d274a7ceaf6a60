package org.chordale.internal.segment;

import java.util.List;
import java.util.function.Consumer;

/**
 * The points, lines and polygons of one site, each as x and y in turn. Nobody may change its arrays.
 *
 * @param polygons each an outer ring and then its holes. A ring may run either way, and is closed by itself
 */
public record Feature(double[] points, List<double[]> lines, List<List<double[]>> polygons) {
    /** Passes all its arrays. */
    public void forEachPath(Consumer<double[]> action) {
        action.accept(points);
        lines.forEach(action);
        polygons.forEach(rings -> rings.forEach(action));
    }

    /** Its least x and y, and then its greatest. */
    public double[] bounds() {
        double[] bounds = {Double.MAX_VALUE, Double.MAX_VALUE, -Double.MAX_VALUE, -Double.MAX_VALUE};
        forEachPath(path -> {
            for (int at = 0; at < path.length; at++) {
                bounds[at % 2] = Math.min(bounds[at % 2], path[at]);
                bounds[2 + at % 2] = Math.max(bounds[2 + at % 2], path[at]);
            }
        });
        return bounds;
    }

    int vertexCount() {
        int[] coordinates = {0};
        forEachPath(path -> coordinates[0] += path.length);
        return coordinates[0] / 2;
    }
}
