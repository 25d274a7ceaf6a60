package org.chordale.internal.segment;

import static org.chordale.internal.arrangement.Linework.NONE;

import org.chordale.internal.number.Algebraic;
import org.chordale.internal.number.AlgebraicVector;
import org.chordale.internal.number.Arithmetic;
import org.jspecify.annotations.Nullable;

/**
 * The vertices of the diagram: the circle that touches three sites in counter-clockwise order, each side from its left.
 * There is at most one. Every formula is for three sites that do have it.
 */
record TangentCircles(SegmentSites sites, Arithmetic numbers) {
    /**
     * A side's line, seen from an origin. A place p has the distance {@code (normal · p + height) / length} from it.
     */
    private record Line(AlgebraicVector normal, Algebraic length, Algebraic height) {}

    /** The point at which the circle of three sites has no size, or NONE. */
    static int collapsedAt(SegmentSites sites, int first, int second, int third) {
        int point = sites.whole(!sites.isSide(first) ? first : !sites.isSide(second) ? second : third);
        return !sites.isSide(point)
                        && touches(sites, first, point)
                        && touches(sites, second, point)
                        && touches(sites, third, point)
                ? point
                : NONE;
    }

    private static boolean touches(SegmentSites sites, int site, int point) {
        return sites.whole(site) == point || sites.endsAt(site, point);
    }

    /** The circle of a triangle of the graph, which has not {@linkplain #collapsedAt collapsed}. */
    Circle of(int[] links, int triangle) {
        return of(links[triangle], links[triangle + 1], links[triangle + 2]);
    }

    Circle of(int first, int second, int third) {
        int a = sites.whole(first);
        int b = sites.whole(second);
        int c = sites.whole(third);
        if (sites.isSide(a) ? !(sites.isSide(b) && sites.isSide(c)) : sites.isSide(b) && !sites.isSide(c)) {
            return of(b, c, a);
        }
        // The points come first now.
        if (sites.isSide(a)) {
            return ofSides(a, b, c);
        }
        if (sites.isSide(b)) {
            return sites.endsAt(b, a)
                    ? onNormal(a, b, c)
                    : sites.endsAt(c, a) ? onNormal(a, c, b) : ofPointAndSides(a, b, c);
        }
        if (sites.isSide(c)) {
            return sites.endsAt(c, a)
                    ? onNormal(a, c, b)
                    : sites.endsAt(c, b) ? onNormal(b, c, a) : ofPointsAndSide(a, b, c);
        }
        return ofPoints(a, b, c);
    }

    AlgebraicVector direction(int side) {
        int a = sites.from(side);
        int b = sites.to(side);
        double dx = sites.x(b) - sites.x(a);
        double dy = sites.y(b) - sites.y(a);
        return dx == 0 || dy == 0
                ? new AlgebraicVector(numbers.of(Math.signum(dx)), numbers.of(Math.signum(dy)))
                : numbers.direction(sites.x(a), sites.y(a), sites.x(b), sites.y(b));
    }

    AlgebraicVector vector(int from, int to) {
        return numbers.vector(sites.x(from), sites.y(from), sites.x(to), sites.y(to));
    }

    private Line line(int side, int origin) {
        AlgebraicVector normal = direction(side).turnedLeft();
        return new Line(
                normal,
                normal.squaredLength().sqrt(),
                sites.endsAt(side, origin) ? numbers.of(0) : normal.dot(vector(sites.from(side), origin)));
    }

    private Circle circle(int origin, AlgebraicVector offset, @Nullable Algebraic radius, Algebraic weight) {
        return new Circle(sites.x(origin), sites.y(origin), offset, radius, weight);
    }

    private Circle ofPoints(int a, int b, int c) {
        AlgebraicVector p = vector(a, b);
        AlgebraicVector q = vector(a, c);
        AlgebraicVector center =
                q.times(p.squaredLength()).minus(p.times(q.squaredLength())).turnedLeft();
        return circle(a, center, null, q.cross(p).doubled());
    }

    /** A side touches the circle at its own end, so the center is on its normal there. */
    private Circle onNormal(int end, int side, int third) {
        Line line = line(side, end);
        return onRay(end, line.normal, line.length, third);
    }

    /**
     * Of the circles with the center k · ray and the radius k · growth, the one that touches a site. If that is a
     * point, the growth must be the ray's length.
     */
    private Circle onRay(int origin, AlgebraicVector ray, Algebraic growth, int site) {
        if (sites.isSide(site)) {
            Line line = line(site, origin);
            return circle(
                    origin,
                    ray.times(line.height),
                    growth.times(line.height),
                    line.length.times(growth).minus(line.normal.dot(ray)));
        }
        AlgebraicVector point = vector(origin, site);
        Algebraic square = point.squaredLength();
        return circle(
                origin, ray.times(square), growth.times(square), ray.dot(point).doubled());
    }

    /**
     * The direction that halves the reflex corner at a side's end. Neither the normals nor the directions alone would
     * do.
     */
    AlgebraicVector cornerBisector(int side) {
        AlgebraicVector in = direction(side);
        AlgebraicVector out = direction(sites.next(side));
        return in.plus(in.turnedLeft())
                .times(out.squaredLength().sqrt())
                .plus(out.turnedLeft().minus(out).times(in.squaredLength().sqrt()));
    }

    /** The circle through the end of a side, with its center on the {@link #cornerBisector}, that touches a site. */
    Circle onCornerBisector(int side, int site) {
        AlgebraicVector ray = cornerBisector(side);
        return onRay(sites.to(side), ray, ray.squaredLength().sqrt(), sites.whole(site));
    }

    /**
     * With q from a to b, the center is (q + t q⊥) / 2. Let M and K be the line's normal along q and along q⊥, and S
     * and P the sum and the product of the two points' heights. Then M² t² - 2 S K t + K² - 4 P = 0, and the side is on
     * the left of q at the greater root. It is written in the form that does not cancel.
     */
    private Circle ofPointsAndSide(int a, int b, int side) {
        Line line = line(side, a);
        AlgebraicVector chord = vector(a, b);
        Algebraic along = line.normal.dot(chord);
        Algebraic across = chord.cross(line.normal);
        Algebraic otherHeight = line.height.plus(along);
        Algebraic product = line.height.times(otherHeight);
        Algebraic sum = line.height.plus(otherHeight);
        Algebraic root =
                chord.squaredLength().times(product).sqrt().times(line.length).doubled();
        Algebraic above = across.seemsPositive()
                ? sum.times(across).plus(root)
                : across.squared().minus(product.doubled().doubled());
        Algebraic below =
                across.seemsPositive() ? along.squared() : sum.times(across).minus(root);
        return circle(
                a,
                chord.times(below).plus(chord.turnedLeft().times(above)).times(line.length),
                sum.times(below).plus(across.times(above)),
                below.times(line.length).doubled());
    }

    /**
     * For unit normals m and n and the point's distances d and e, let U = m - n, G = |U|² / 2, X = m × n and
     * R = √(2 d e G). The center is ((e - d) G U + ((d + e) X - 2 R) U⊥) / 2 G², and the radius is ((d + e) G - X R) /
     * G². Here each of those numbers is multiplied by both lengths.
     */
    private Circle ofPointAndSides(int point, int first, int second) {
        int corner = bluntCorner(first, second);
        if (corner != NONE) {
            return inCorner(corner, first, second, point);
        }
        Line m = line(first, point);
        Line n = line(second, point);
        Algebraic lengths = m.length.times(n.length);
        AlgebraicVector gap = m.normal.times(n.length).minus(n.normal.times(m.length));
        Algebraic cross = m.normal.cross(n.normal);
        Algebraic dot = m.normal.dot(n.normal);
        Algebraic opening = lengths.minus(dot);
        Algebraic d = m.height.times(n.length);
        Algebraic e = n.height.times(m.length);
        Algebraic root =
                m.height.times(n.height).times(opening).doubled().sqrt().times(lengths);
        Algebraic sum = d.plus(e);
        return circle(
                point,
                gap.times(e.minus(d).times(opening))
                        .plus(gap.turnedLeft().times(sum.times(cross).minus(root.doubled()))),
                sum.times(opening).times(lengths).minus(cross.times(root)).doubled(),
                opening.squared().times(lengths).doubled());
    }

    /**
     * The end that two sides share, if their normals are less than a right angle apart; else NONE. Such sides may be
     * almost collinear, and the general formulas then lose their digits. Either choice is right, so doubles may make
     * it.
     */
    private int bluntCorner(int first, int second) {
        int a = sites.from(first);
        int b = sites.to(first);
        int c = sites.from(second);
        int d = sites.to(second);
        int corner = b == c ? b : a == d ? a : NONE;
        return corner != NONE
                        && (sites.x(b) - sites.x(a)) * (sites.x(d) - sites.x(c))
                                        + (sites.y(b) - sites.y(a)) * (sites.y(d) - sites.y(c))
                                > 0
                ? corner
                : NONE;
    }

    /**
     * The centers are k E along the corner's bisector, with the radii k ρ. For a point q, and with X the cross product
     * of the normals, X² k² - 2 k E · q + |q|² = 0. A quarter of its discriminant is 2 ρ times the two heights of q.
     */
    private Circle inCorner(int corner, int first, int second, int third) {
        Line m = line(first, corner);
        Line n = line(second, corner);
        AlgebraicVector ray = m.normal.times(n.length).plus(n.normal.times(m.length));
        Algebraic growth = m.length.times(n.length).plus(m.normal.dot(n.normal));
        if (sites.isSide(third)) {
            return onRay(corner, ray, growth, third);
        }
        AlgebraicVector point = vector(corner, third);
        Algebraic sum = ray.dot(point)
                .plus(m.normal
                        .dot(point)
                        .times(n.normal.dot(point))
                        .times(growth)
                        .doubled()
                        .sqrt());
        boolean isSmaller = sites.turn(first, second) >= 0;
        Algebraic above = isSmaller ? point.squaredLength() : sum;
        return circle(
                corner,
                ray.times(above),
                growth.times(above),
                isSmaller ? sum : m.normal.cross(n.normal).squared());
    }

    /** Three linear equations, solved by Cramer's rule from a point of the first line. */
    private Circle ofSides(int a, int b, int c) {
        int[] sides = {a, b, c};
        for (int i = 0; i < 3; i++) {
            int corner = bluntCorner(sides[i], sides[(i + 1) % 3]);
            if (corner != NONE) {
                return inCorner(corner, sides[i], sides[(i + 1) % 3], sides[(i + 2) % 3]);
            }
        }
        int origin = sites.from(a);
        Line l = line(a, origin);
        Line m = line(b, origin);
        Line n = line(c, origin);
        AlgebraicVector heights = m.normal.times(n.height).minus(n.normal.times(m.height));
        Algebraic lengths = m.length.times(n.height).minus(n.length.times(m.height));
        return circle(
                origin,
                heights.times(l.length).minus(l.normal.times(lengths)).turnedLeft(),
                heights.cross(l.normal),
                l.length
                        .times(n.normal.cross(m.normal))
                        .plus(m.length.times(l.normal.cross(n.normal)))
                        .plus(n.length.times(m.normal.cross(l.normal))));
    }
}
