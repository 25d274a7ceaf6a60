package org.chordale.internal.segment;

import static org.chordale.internal.arrangement.Linework.NONE;

import java.util.function.ToIntBiFunction;
import org.chordale.internal.number.Algebraic;
import org.chordale.internal.number.AlgebraicVector;
import org.chordale.internal.number.Arithmetic;
import org.chordale.internal.number.Filter;
import org.chordale.internal.triangulation.HalfEdges;

/**
 * The conflict tests for one segment, whose ends are sites already. A vertex conflicts with it if it enters the open
 * disk of the vertex. So a tie goes to the sites that were there first, and leaves an edge of no length.
 */
final class SegmentConflicts {
    private static final int CACHED = 4;

    private final SegmentSites sites;
    private final int[] links;
    private final TangentCircles rough;

    /** For each triangle x, y, the radius and a bound on their errors, which is 0 until they are computed. */
    private final double[] circles;

    private int side;
    private int from;
    private int to;
    private double length;
    private double unitX;
    private double unitY;

    SegmentConflicts(SegmentSites sites, int[] links) {
        this.sites = sites;
        this.links = links;
        this.rough = new TangentCircles(sites, Arithmetic.DOUBLES);
        this.circles = new double[links.length / HalfEdges.SIZE * CACHED];
    }

    void setSegment(int oneSide) {
        side = oneSide;
        from = sites.from(side);
        to = sites.to(side);
        length = Math.hypot(sites.x(to) - sites.x(from), sites.y(to) - sites.y(from));
        unitX = (sites.x(to) - sites.x(from)) / length;
        unitY = (sites.y(to) - sites.y(from)) / length;
    }

    /** Must be told of each triangle that gets other corners. */
    void forget(int triangle) {
        circles[triangle / HalfEdges.SIZE * CACHED + 3] = 0;
    }

    boolean conflicts(int triangle) {
        if (HalfEdges.isInfinite(links, triangle)) {
            return false;
        }
        int start = cornerAt(triangle, from);
        int end = cornerAt(triangle, to);
        if (start != NONE && end != NONE) {
            return true;
        }
        if (start != NONE || end != NONE) {
            return start != NONE ? conflictsAtEnd(start, side) : conflictsAtEnd(end, side ^ 1);
        }
        return TangentCircles.collapsedAt(sites, links[triangle], links[triangle + 1], links[triangle + 2]) == NONE
                && entersDisk(triangle);
    }

    private int cornerAt(int triangle, int point) {
        return links[triangle] == point
                ? triangle
                : links[triangle + 1] == point ? triangle + 1 : links[triangle + 2] == point ? triangle + 2 : NONE;
    }

    /** For a circle through the point at which a side starts. The side enters it if it heads for the center's side. */
    private boolean conflictsAtEnd(int corner, int leaving) {
        int point = links[corner];
        int first = links[HalfEdges.next(corner)];
        int second = links[HalfEdges.previous(corner)];
        if (sites.endsAt(first, point) || sites.endsAt(second, point)) {
            // A circle of no size is in the convex corner of two sides, and conflicts with a segment between them.
            return isOnTheLeft(first, point, leaving) && isOnTheLeft(second, point, leaving);
        }
        int triangle = HalfEdges.triangleOf(corner);
        int at = circleOf(triangle);
        double dx = circles[at] - sites.x(point);
        double dy = circles[at + 1] - sites.y(point);
        int sign = Filter.sign((leaving == side ? 1 : -1) * (dx * unitX + dy * unitY), error(at, dx, dy));
        return (sign != Filter.UNSURE
                        ? sign
                        : decide(
                                triangle,
                                (circle, formulas) -> circle.from(sites.x(point), sites.y(point), formulas.numbers())
                                        .dot(formulas.direction(leaving))
                                        .signOver(circle.weight())))
                > 0;
    }

    /** Whether a side that leaves a point heads to the left of a site, if that is a side with an end there. */
    private boolean isOnTheLeft(int site, int point, int leaving) {
        return !sites.endsAt(site, point) || sites.turn(site, leaving) > 0;
    }

    /**
     * The ends of the segment are not inside the disk. So it enters the disk if its line does, and if the center is
     * over the segment.
     */
    private boolean entersDisk(int triangle) {
        int at = circleOf(triangle);
        double dx = circles[at] - sites.x(from);
        double dy = circles[at + 1] - sites.y(from);
        double along = dx * unitX + dy * unitY;
        double overSegment = Math.min(along, length - along);
        double depth = circles[at + 2] - Math.abs(dy * unitX - dx * unitY);
        int sign = Filter.sign(Math.min(overSegment, depth), error(at, dx, dy));
        return (sign != Filter.UNSURE ? sign : decide(triangle, this::entersDisk)) > 0;
    }

    private int entersDisk(Circle circle, TangentCircles formulas) {
        AlgebraicVector direction = formulas.direction(side);
        AlgebraicVector center = circle.from(sites.x(from), sites.y(from), formulas.numbers());
        int afterStart = center.dot(direction).signOver(circle.weight());
        int beforeEnd = circle.from(sites.x(to), sites.y(to), formulas.numbers())
                .dot(direction)
                .negated()
                .signOver(circle.weight());
        if (afterStart <= 0 || beforeEnd <= 0) {
            return -1;
        }
        int depth = circle.squaredRadius()
                .times(direction.squaredLength())
                .minus(direction.cross(center).squared())
                .sign();
        return depth <= 0 ? -1 : Math.max(depth, Math.max(afterStart, beforeEnd));
    }

    /**
     * The circle's own error, and 16 u of the terms for the unit vector (3 u), a difference, the products and the sums.
     */
    private double error(int at, double dx, double dy) {
        return circles[at + 3]
                + 16 * Filter.U * (Math.abs(dx) + Math.abs(dy) + circles[at + 2] + length)
                + (length < Double.MIN_NORMAL ? Double.NaN : 0);
    }

    /** Where the rounded circle of a triangle is. */
    private int circleOf(int triangle) {
        int at = triangle / HalfEdges.SIZE * CACHED;
        if (circles[at + 3] == 0) {
            double error = rough.of(links, triangle).round(circles, at);
            circles[at + 3] = error + 2 * Filter.U * (Math.abs(circles[at]) + Math.abs(circles[at + 1]));
        }
        return at;
    }

    private int decide(int triangle, ToIntBiFunction<Circle, TangentCircles> test) {
        return Arithmetic.decidePrecisely(numbers -> {
            TangentCircles formulas = new TangentCircles(sites, numbers);
            return test.applyAsInt(formulas.of(links, triangle), formulas);
        });
    }

    /**
     * Whether the middle of an edge is free of conflict, though both its vertices conflict. That takes a point for one
     * of its sites, and no end of the other: along any other edge, the depth of the segment in the disk is concave.
     */
    boolean sparesMiddleOf(int edge) {
        boolean startsAtSide = sites.isSide(links[edge]);
        int point = links[startsAtSide ? HalfEdges.next(edge) : edge];
        int other = links[startsAtSide ? edge : HalfEdges.next(edge)];
        if (sites.isSide(point) || sites.endsAt(other, point)) {
            return false;
        }
        int facing = sites.sideOf(side, point) < 0 ? side ^ 1 : side;
        if (!sites.isSide(other)) {
            return sites.sideOf(facing, point) > 0
                    && sites.sideOf(facing, other) > 0
                    && changesSign(edge, (circle, formulas) -> sideOfFoot(circle, formulas, point, other));
        }
        if (point == from || point == to) {
            int leaving = point == from ? side : side ^ 1;
            return sites.turn(other, leaving) > 0
                    && changesSign(
                            edge,
                            (circle, formulas) -> circle.from(sites.x(point), sites.y(point), formulas.numbers())
                                    .dot(formulas.direction(other))
                                    .signOver(circle.weight()));
        }
        return sites.sideOf(facing, point) > 0
                && !hasSameDirection(facing, other)
                && changesSign(edge, (circle, formulas) -> {
                    Circle touching = formulas.of(point, other, facing);
                    return circle.from(touching, formulas.numbers())
                            .dot(formulas.direction(other))
                            .signOver(circle.weight().times(touching.weight()));
                });
    }

    /**
     * On which side of the line through two points the center's foot on the segment is. The chord that the segment
     * makes in their circles can get from one side to the other only by vanishing.
     */
    private int sideOfFoot(Circle circle, TangentCircles formulas, int a, int b) {
        AlgebraicVector direction = formulas.direction(side);
        Algebraic along =
                circle.from(sites.x(from), sites.y(from), formulas.numbers()).dot(direction);
        AlgebraicVector foot = formulas.vector(a, from)
                .times(circle.weight().times(direction.squaredLength()))
                .plus(direction.times(along));
        return formulas.vector(a, b).cross(foot).signOver(circle.weight());
    }

    private boolean hasSameDirection(int first, int second) {
        return sites.turn(first, second) == 0
                && Arithmetic.decide(numbers -> {
                            TangentCircles formulas = new TangentCircles(sites, numbers);
                            return formulas.direction(first)
                                    .dot(formulas.direction(second))
                                    .sign();
                        })
                        > 0;
    }

    private boolean changesSign(int edge, ToIntBiFunction<Circle, TangentCircles> test) {
        return signAt(HalfEdges.triangleOf(edge), test)
                        * signAt(HalfEdges.triangleOf(links[edge + HalfEdges.TWIN]), test)
                < 0;
    }

    private int signAt(int triangle, ToIntBiFunction<Circle, TangentCircles> test) {
        int sign = test.applyAsInt(rough.of(links, triangle), rough);
        return sign != Filter.UNSURE ? sign : decide(triangle, test);
    }
}
