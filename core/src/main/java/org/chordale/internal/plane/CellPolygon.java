package org.chordale.internal.plane;

import java.util.Optional;
import org.chordale.internal.model.RoundedPoint;
import org.chordale.internal.model.StraightEdge;
import org.chordale.internal.number.DoubleDouble;
import org.chordale.internal.number.Orientation;
import org.chordale.internal.orderk.CellGraph;

/**
 * A cell, or its part in a box, as a convex polygon. It is given by its sides, counter-clockwise: each is an edge of
 * the cell, or {@code ~w} for wall w of the box. Corner i, where side i starts, is held as a double-double whose high
 * part is correctly rounded.
 */
public final class CellPolygon {
    private final PlaneDiagram diagram;
    private final Rectangle box;
    private final int cell;
    private final int[] sides;
    private final int firstCorner;

    /** Five numbers for each corner: the high and the low part of x, those of y, and a bound on the error of either. */
    private final double[] corners;

    /** Corners before {@code firstCorner} are at infinity. */
    CellPolygon(PlaneDiagram diagram, Rectangle box, int cell, int[] sides, int firstCorner) {
        this.diagram = diagram;
        this.box = box;
        this.cell = cell;
        this.sides = sides;
        this.firstCorner = firstCorner;
        this.corners = new double[5 * sides.length];
        if (firstCorner < sides.length) {
            findCorners();
        }
    }

    /** A whole cell. If it is unbounded, its first corner is at infinity; if it is a slab, all of them are. */
    public static CellPolygon of(PlaneDiagram diagram, int cell) {
        CellGraph graph = diagram.graph();
        int[] edges = new int[graph.endEdge(cell) - graph.firstEdge(cell)];
        for (int i = 0; i < edges.length; i++) {
            edges[i] = graph.firstEdge(cell) + i;
        }
        int firstCorner = graph.isParallel() ? edges.length : graph.isBounded(cell) ? 0 : 1;
        return new CellPolygon(diagram, Rectangle.NONE, cell, edges, firstCorner);
    }

    private void findCorners() {
        BoundingLine before = line(previous(firstCorner));
        BoundingLine after = new BoundingLine(diagram.sites());
        DoubleDouble x = new DoubleDouble();
        DoubleDouble y = new DoubleDouble();
        for (int corner = firstCorner; corner < sides.length; corner++) {
            load(corner, after);
            before.meet(after, x, y);
            corners[5 * corner] = x.high();
            corners[5 * corner + 1] = x.low();
            corners[5 * corner + 2] = y.high();
            corners[5 * corner + 3] = y.low();
            corners[5 * corner + 4] = x.error() + y.error();
            BoundingLine spare = before;
            before = after;
            after = spare;
        }
    }

    int cell() {
        return cell;
    }

    /** The number of sides. */
    int size() {
        return sides.length;
    }

    int side(int i) {
        return sides[i];
    }

    boolean isWall(int i) {
        return sides[i] < 0;
    }

    /** The cell across side i, or -1 for a wall. */
    int neighbor(int i) {
        return sides[i] < 0 ? -1 : diagram.graph().neighbor(sides[i]);
    }

    int next(int i) {
        return i + 1 == sides.length ? 0 : i + 1;
    }

    int previous(int i) {
        return (i == 0 ? sides.length : i) - 1;
    }

    boolean isFinite(int corner) {
        return corner >= firstCorner;
    }

    double x(int corner) {
        return corners[5 * corner];
    }

    double y(int corner) {
        return corners[5 * corner + 2];
    }

    double coordinate(int corner, int axis) {
        return corners[5 * corner + 2 * axis];
    }

    /** Sets {@code result} to one coordinate of the vector from corner 0 to another corner. */
    void offset(int corner, int axis, DoubleDouble result) {
        int at = 5 * corner + 2 * axis;
        result.setDifference(
                corners[at],
                corners[at + 1],
                corners[2 * axis],
                corners[2 * axis + 1],
                corners[5 * corner + 4] + corners[4]);
    }

    /** A coordinate of corner 0, moved by the given amount. */
    double shifted(int axis, double amount) {
        return corners[2 * axis] + (corners[2 * axis + 1] + amount);
    }

    ExactPoint exactCorner(int corner) {
        return exactSide(previous(corner)).meet(exactSide(corner));
    }

    ExactLine exactSide(int i) {
        return line(i).exact();
    }

    BoundingLine line(int i) {
        BoundingLine line = new BoundingLine(diagram.sites());
        load(i, line);
        return line;
    }

    private void load(int i, BoundingLine line) {
        if (sides[i] < 0) {
            box.load(~sides[i], line);
        } else {
            diagram.load(cell, sides[i], line);
        }
    }

    /** Side i as an edge, with the index of the cell across it. */
    StraightEdge edge(int i, int neighbor) {
        return new PolygonEdge(this, i, neighbor);
    }

    /** The corner's coordinates, or none at infinity. */
    double[] corner(int corner) {
        return isFinite(corner) ? new double[] {x(corner), y(corner)} : new double[0];
    }

    private record PolygonEdge(CellPolygon polygon, int side, int neighbor) implements StraightEdge {
        @Override
        public Optional<double[]> start() {
            return Optional.of(polygon.corner(side)).filter(point -> point.length > 0);
        }

        @Override
        public Optional<double[]> end() {
            return Optional.of(polygon.corner(polygon.next(side))).filter(point -> point.length > 0);
        }

        @Override
        public double[] foot() {
            return polygon.line(side).foot();
        }

        @Override
        public double[] direction() {
            return polygon.line(side).direction();
        }
    }

    /** Whether the polygon still turns left at every corner once the corners are rounded. */
    boolean staysConvex() {
        for (int b = 0; b < size(); b++) {
            int a = previous(b);
            int c = next(b);
            if (Orientation.of(x(a), y(a), x(b), y(b), x(c), y(c)) <= 0) {
                return false;
            }
        }
        return true;
    }

    /** The rounded corners, as x and y in turn. */
    double[] ring() {
        double[] ring = new double[2 * size()];
        for (int corner = 0; corner < size(); corner++) {
            ring[2 * corner] = x(corner);
            ring[2 * corner + 1] = y(corner);
        }
        return ring;
    }

    RoundedPoint roundedCorner(int corner) {
        return new RoundedPoint(x(corner), y(corner));
    }
}
