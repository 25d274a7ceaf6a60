package org.chordale.internal.number;

/**
 * The exact orientation test for points of the plane that are given by their coordinates. It is tried in doubles, then
 * in double-doubles, and then in {@link Exact} numbers.
 */
public final class Orientation {
    /** Two differences, their product, and the final difference: four roundings. */
    public static final double ERROR = 5 * Filter.U;

    private Orientation() {}

    /** 1 if a, b, c turn counter-clockwise, -1 if clockwise, and 0 if they lie on a line. */
    public static int of(double ax, double ay, double bx, double by, double cx, double cy) {
        return cross(ax, ay, bx, by, ax, ay, cx, cy);
    }

    /** The sign of the cross product of b - a and d - c. */
    public static int cross(double ax, double ay, double bx, double by, double cx, double cy, double dx, double dy) {
        double left = (bx - ax) * (dy - cy);
        double right = (by - ay) * (dx - cx);
        int sign = Filter.sign(left - right, ERROR * (Math.abs(left) + Math.abs(right)) + Filter.UNDERFLOW);
        if (sign != Filter.UNSURE) {
            return sign;
        }
        if ((bx == ax || dy == cy) && (by == ay || dx == cx)) {
            return 0;
        }
        DoubleDouble precise = new DoubleDouble();
        precise.setProducts(
                DoubleDouble.difference(bx, ax),
                DoubleDouble.difference(dy, cy),
                -1,
                DoubleDouble.difference(by, ay),
                DoubleDouble.difference(dx, cx));
        sign = Filter.sign(precise.high(), 2 * precise.error());
        return sign != Filter.UNSURE
                ? sign
                : Exact.determinant(
                                Exact.difference(bx, ax), Exact.difference(by, ay),
                                Exact.difference(dx, cx), Exact.difference(dy, cy))
                        .signum();
    }
}
