package org.chordale.internal.plane;

import org.chordale.internal.number.Exact;

/** The line {@code a x + b y = c}, whose inner side is where the left-hand side is the smaller. */
record ExactLine(Exact a, Exact b, Exact c) {
    /** Where this meets a line that is not parallel to it. */
    ExactPoint meet(ExactLine other) {
        return new ExactPoint(
                Exact.determinant(c, b, other.c, other.b),
                Exact.determinant(a, c, other.a, other.c),
                Exact.determinant(a, b, other.a, other.b));
    }

    /** 1 on the inner side, 0 on the line, -1 on the outer side. */
    int side(ExactPoint point) {
        Exact slack = c.times(point.w()).minus(a.times(point.x())).minus(b.times(point.y()));
        return slack.signum() * point.w().signum();
    }
}
