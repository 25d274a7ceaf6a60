package org.chordale.internal.domain;

import org.chordale.internal.cells.CellGraph;
import org.chordale.internal.cells.PlaneDiagram;
import org.chordale.internal.exact.ExactLine;
import org.chordale.internal.exact.ExactPoint;
import org.chordale.internal.exact.Line;
import org.chordale.internal.exact.Wide;

/**
 * A convex figure given by its sides, counter-clockwise: each is an edge of one cell, or {@code ~w} for wall w of a
 * box. Corner i, where side i starts, is held correctly rounded and to about 106 bits.
 */
public final class Outline {
    private final PlaneDiagram diagram;
    private final Walls walls;
    private final int cell;
    private final int[] sides;
    private final int firstCorner;

    /** Five numbers for each corner: x, the rest of x, y, the rest of y, and a bound on the error of either. */
    private final double[] corners;

    /** Corners before {@code firstCorner} are at infinity. */
    Outline(PlaneDiagram diagram, Walls walls, int cell, int[] sides, int firstCorner) {
        this.diagram = diagram;
        this.walls = walls;
        this.cell = cell;
        this.sides = sides;
        this.firstCorner = firstCorner;
        this.corners = new double[5 * sides.length];
        if (firstCorner < sides.length) {
            findCorners();
        }
    }

    /** The whole cell, which may be open: then its first corner is missing, or for a slab, all of them. */
    public static Outline of(PlaneDiagram diagram, int cell) {
        CellGraph graph = diagram.graph();
        int[] edges = new int[graph.endEdge(cell) - graph.firstEdge(cell)];
        for (int i = 0; i < edges.length; i++) {
            edges[i] = graph.firstEdge(cell) + i;
        }
        int firstCorner = graph.isParallel() ? edges.length : graph.isBounded(cell) ? 0 : 1;
        return new Outline(diagram, Walls.NONE, cell, edges, firstCorner);
    }

    private void findCorners() {
        Line before = line(previous(firstCorner));
        Line after = new Line(diagram.sites());
        Wide x = new Wide();
        Wide y = new Wide();
        for (int corner = firstCorner; corner < sides.length; corner++) {
            load(corner, after);
            before.meet(after, x, y);
            corners[5 * corner] = x.high();
            corners[5 * corner + 1] = x.low();
            corners[5 * corner + 2] = y.high();
            corners[5 * corner + 3] = y.low();
            corners[5 * corner + 4] = x.error() + y.error();
            Line spare = before;
            before = after;
            after = spare;
        }
    }

    int cell() {
        return cell;
    }

    /** The number of sides. */
    public int size() {
        return sides.length;
    }

    int side(int i) {
        return sides[i];
    }

    public boolean isWall(int i) {
        return sides[i] < 0;
    }

    /** The cell across side i, or -1 for a wall. */
    public int neighbor(int i) {
        return sides[i] < 0 ? -1 : diagram.graph().neighbor(sides[i]);
    }

    public int next(int i) {
        return i + 1 == sides.length ? 0 : i + 1;
    }

    int previous(int i) {
        return (i == 0 ? sides.length : i) - 1;
    }

    public boolean isFinite(int corner) {
        return corner >= firstCorner;
    }

    public double x(int corner) {
        return corners[5 * corner];
    }

    public double y(int corner) {
        return corners[5 * corner + 2];
    }

    double coordinate(int corner, int axis) {
        return corners[5 * corner + 2 * axis];
    }

    /** Sets the register to a coordinate of the vector from corner 0 to another. */
    void offset(int corner, int axis, Wide result) {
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

    public Line line(int i) {
        Line line = new Line(diagram.sites());
        load(i, line);
        return line;
    }

    private void load(int i, Line line) {
        if (sides[i] < 0) {
            walls.load(~sides[i], line);
        } else {
            diagram.load(cell, sides[i], line);
        }
    }
}
