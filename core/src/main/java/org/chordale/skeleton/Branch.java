package org.chordale.skeleton;

import org.chordale.internal.segment.AxisPath;
import org.chordale.internal.support.Vectors;

/**
 * A line of a {@link Skeleton} from a fork or a tip to another, or a loop. Branches share their ends bit for bit. Each
 * method takes time in proportion to the number of points.
 */
public final class Branch {
    private final AxisPath path;

    Branch(AxisPath path) {
        this.path = path;
    }

    /**
     * Its two or more points, as x and y in turn. Each is on the true axis, and its narrowest places are among them.
     */
    public double[] points() {
        return Vectors.of(path.points().length / 3 * 2, i -> path.points()[i / 2 * 3 + i % 2]);
    }

    /** For each point, its distance to the boundary, which is half the polygon's width there. */
    public double[] radii() {
        return Vectors.of(path.points().length / 3, i -> path.points()[3 * i + 2]);
    }

    /** The length of its line. */
    public double length() {
        return path.length();
    }
}
