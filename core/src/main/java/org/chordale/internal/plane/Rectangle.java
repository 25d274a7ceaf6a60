package org.chordale.internal.plane;

/** A box's corners and walls, both counter-clockwise from the lower left: wall w runs from corner w to corner w + 1. */
record Rectangle(double minX, double minY, double maxX, double maxY) {
    static final int COUNT = 4;

    /** Stands in for the box of a figure that never touches one. */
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

    /** One bit for each wall that the point is on or beyond. */
    int reached(double x, double y) {
        return (y <= minY ? 1 : 0) | (x >= maxX ? 2 : 0) | (y >= maxY ? 4 : 0) | (x <= minX ? 8 : 0);
    }
}
