package org.chordale.internal.plane;

/** A box's corners and walls, both counter-clockwise from the lower left: wall w runs from corner w to corner w + 1. */
record Rectangle(double minX, double minY, double maxX, double maxY) {
    static final int COUNT = 4;

    /** Stands in for the box of a polygon that has no wall among its sides. */
    static final Rectangle NONE = new Rectangle(0, 0, 0, 0);

    double cornerX(int corner) {
        return corner == 1 || corner == 2 ? maxX : minX;
    }

    double cornerY(int corner) {
        return corner >= 2 ? maxY : minY;
    }

    /** The axis along which the wall has a fixed {@link #position}. */
    static int axis(int wall) {
        return 1 - wall % 2;
    }

    static boolean isUpper(int wall) {
        return wall == 1 || wall == 2;
    }

    double position(int wall) {
        return axis(wall) == 0 ? cornerX(wall) : cornerY(wall);
    }

    void load(int wall, BoundingLine line) {
        line.setWall(axis(wall), position(wall), isUpper(wall));
    }

    boolean holdsStrictly(double x, double y) {
        return x > minX && x < maxX && y > minY && y < maxY;
    }
}
