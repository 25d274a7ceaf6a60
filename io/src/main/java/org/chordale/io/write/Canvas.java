package org.chordale.io.write;

import org.chordale.Box;

/** Maps a box to a picture whose longer side has {@link #SIZE} units, with y downwards. */
record Canvas(Box box) {
    static final double SIZE = 1000;

    double x(double x) {
        return between(box.min(0), x);
    }

    double y(double y) {
        return between(y, box.max(1));
    }

    double length(double length) {
        return between(0, length);
    }

    double width() {
        return Math.max(1, x(box.max(0)));
    }

    double height() {
        return Math.max(1, y(box.min(1)));
    }

    /** Whether a disc of the canvas may reach into the picture. */
    boolean shows(double x, double y, double radius) {
        return x >= -radius && y >= -radius && x <= width() + radius && y <= height() + radius;
    }

    /** Works with halves where the box's extent overflows. */
    private double between(double from, double to) {
        double factor = Double.isFinite(longerSide(1)) ? 1 : 0.5;
        return (to * factor - from * factor) / longerSide(factor) * SIZE;
    }

    private double longerSide(double factor) {
        return Math.max(box.max(0) * factor - box.min(0) * factor, box.max(1) * factor - box.min(1) * factor);
    }
}
