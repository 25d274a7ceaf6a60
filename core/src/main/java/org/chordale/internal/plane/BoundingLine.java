package org.chordale.internal.plane;

import org.chordale.internal.number.DoubleDouble;
import org.chordale.internal.number.Exact;
import org.chordale.internal.number.Filter;
import org.chordale.internal.sites.StoredSites;

/**
 * A line that bounds a cell: the bisector of two sites, or a wall along an axis. Its equation is {@code 2 n·x = c}, and
 * the cell lies where the left-hand side is the smaller. It is mutable, so that loops need not allocate.
 *
 * <p>The meeting point of two lines is rounded correctly. So every pair of lines through a vertex gives the same bits,
 * and rounding never reverses the order of two vertices along an axis.
 */
final class BoundingLine {
    private static final int WALL = -1;

    private final StoredSites sites;
    private final DoubleDouble normalX = new DoubleDouble();
    private final DoubleDouble normalY = new DoubleDouble();
    private final DoubleDouble offset = new DoubleDouble();
    // Scratch space.
    private final DoubleDouble first = new DoubleDouble();
    private final DoubleDouble second = new DoubleDouble();

    /** The coordinate that all points of the line share, if {@link #fixedAxis} names an axis. */
    private final DoubleDouble fixed = new DoubleDouble();

    private int fixedAxis;
    private int near;
    private int far;

    BoundingLine(StoredSites sites) {
        this.sites = sites;
    }

    /** 1 if {@code near} has less power at the point than {@code far}, -1 if it has more, and 0 on their bisector. */
    static int side(StoredSites sites, int near, int far, double x, double y) {
        int sign = triageSide(sites, near, far, x, y);
        return sign != Filter.UNSURE ? sign : exactBisector(sites, near, far).side(ExactPoint.of(x, y));
    }

    /**
     * As {@link #side} in doubles alone, or {@link Filter#UNSURE}. The difference of the powers is {@code (near -
     * far)·((p - near) + (p - far))}, less that of the weights. A term of the dot product takes 1 rounding in its first
     * factor, 2 in its second, 1 in the product and 2 in the sums: 6 in all. The weights take 3 + 1.
     */
    static int triageSide(StoredSites sites, int near, int far, double x, double y) {
        double nearX = x - sites.x(near);
        double nearY = y - sites.y(near);
        double farX = x - sites.x(far);
        double farY = y - sites.y(far);
        double runX = sites.x(near) - sites.x(far);
        double runY = sites.y(near) - sites.y(far);
        double gap = sites.weightGap(far, near);
        double permanent = Math.abs(runX) * (Math.abs(nearX) + Math.abs(farX))
                + Math.abs(runY) * (Math.abs(nearY) + Math.abs(farY))
                + Math.abs(gap);
        return Filter.sign(
                runX * (nearX + farX) + runY * (nearY + farY) - gap, 8 * Filter.U * permanent + Filter.UNDERFLOW);
    }

    /** Makes this the bisector of two sites that do not coincide, with the cell on the side of {@code near}. */
    void setBisector(int near, int far) {
        this.near = near;
        this.far = far;
        normalX.setSum(sites.x(far), -sites.x(near));
        normalY.setSum(sites.y(far), -sites.y(near));
        first.setSum(sites.x(far), sites.x(near));
        second.setSum(sites.y(far), sites.y(near));
        offset.setProducts(normalX, first, 1, normalY, second);
        fixedAxis = -1;
        if (sites.parameter(far) != sites.parameter(near)) {
            sites.subtractWeightGap(far, near, offset);
        } else if (normalX.high() == 0 || normalY.high() == 0) {
            fixAtMidpoint(normalY.high() == 0 ? 0 : 1);
        }
    }

    /**
     * Notes the exact position of a bisector that is parallel to an axis. On a grid it often lies halfway between two
     * doubles, where no error bound can tell how it rounds.
     */
    private void fixAtMidpoint(int axis) {
        double a = sites.coordinate(near, axis);
        double b = sites.coordinate(far, axis);
        if (a / 2 * 2 == a && b / 2 * 2 == b) {
            fixedAxis = axis;
            fixed.setSum(a / 2, b / 2);
        }
    }

    /** Makes this the line on which a coordinate has the given value, with the cell below it or above it. */
    void setWall(int axis, double value, boolean cellBelow) {
        double sign = cellBelow ? 1 : -1;
        near = WALL;
        normalX.setSum(axis == 0 ? sign : 0, 0);
        normalY.setSum(axis == 1 ? sign : 0, 0);
        offset.setSum(sign * value, sign * value);
        fixedAxis = axis;
        fixed.setSum(value, 0);
    }

    /**
     * Sets x and y to the point where this meets a line that is not parallel to it. Their high parts are correctly
     * rounded. By Cramer's rule each is a quotient that takes at most five operations on double-doubles: two for the
     * offset c, one for each determinant, and the division. {@link DoubleDouble#error} covers eight. A quotient is
     * accepted if both ends of its error interval round to the same double, and is otherwise computed exactly.
     */
    void meet(BoundingLine other, DoubleDouble x, DoubleDouble y) {
        second.setProducts(normalX, other.normalY, -1, normalY, other.normalX);
        boolean xKnown = takeFixed(other, 0, x);
        if (!xKnown) {
            first.setProducts(offset, other.normalY, -1, normalY, other.offset);
            xKnown = x.setHalfQuotient(first, second);
        }
        boolean yKnown = takeFixed(other, 1, y);
        if (!yKnown) {
            first.setProducts(normalX, other.offset, -1, offset, other.normalX);
            yKnown = y.setHalfQuotient(first, second);
        }
        if (!xKnown || !yKnown) {
            ExactPoint point = exact().meet(other.exact());
            if (!xKnown) {
                x.setQuotient(point.x(), point.w());
            }
            if (!yKnown) {
                y.setQuotient(point.y(), point.w());
            }
        }
    }

    /** Copies the coordinate from either line, if one has it {@link #fixed}. Returns whether one has. */
    private boolean takeFixed(BoundingLine other, int axis, DoubleDouble coordinate) {
        if (fixedAxis != axis && other.fixedAxis != axis) {
            return false;
        }
        coordinate.set(fixedAxis == axis ? fixed : other.fixed);
        return true;
    }

    ExactLine exact() {
        if (near != WALL) {
            return exactBisector(sites, near, far);
        }
        double sign = normalX.high() + normalY.high();
        return new ExactLine(Exact.of(normalX.high()), Exact.of(normalY.high()), Exact.of(sign * fixed.high()));
    }

    /** The point of this bisector that lies on the line through its two sites. */
    double[] foot() {
        ExactLine line = exact();
        Exact through = Exact.determinant(line.a(), line.b(), Exact.of(sites.x(near)), Exact.of(sites.y(near)));
        ExactPoint foot = line.meet(new ExactLine(Exact.ZERO.minus(line.b()), line.a(), through));
        return new double[] {foot.x().over(foot.w()), foot.y().over(foot.w())};
    }

    /** The unit vector along the line that has the cell on its left. */
    double[] direction() {
        double span = Math.abs(normalX.high()) + Math.abs(normalY.high());
        if (near != WALL && span > 0x1p-400 && span < 0x1p400) {
            // A difference of two doubles is rounded once, so nothing has cancelled.
            double length = Math.sqrt(normalX.high() * normalX.high() + normalY.high() * normalY.high());
            return new double[] {0.0 - normalY.high() / length, normalX.high() / length + 0.0};
        }
        ExactLine line = exact();
        Exact longer = line.b().signum() == 0 || Math.abs(line.a().over(line.b())) > 1 ? line.a() : line.b();
        double x = -line.b().over(longer) * longer.signum();
        double y = line.a().over(longer) * longer.signum();
        double length = Math.hypot(x, y);
        return new double[] {x / length + 0.0, y / length + 0.0};
    }

    private static ExactLine exactBisector(StoredSites sites, int near, int far) {
        Exact runX = sites.exactGap(far, near, 0);
        Exact runY = sites.exactGap(far, near, 1);
        return new ExactLine(runX.plus(runX), runY.plus(runY), sites.exactHeightGap(far, near));
    }
}
