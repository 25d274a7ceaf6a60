package org.chordale.internal.sphere;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chordale.internal.number.LazyVector;

/**
 * A piece of a great circle, of less than half a turn, with the cell on its left.
 *
 * @param neighbor the cell on its right
 */
record GreatArc(LazyVector normal, LazyVector start, LazyVector end, int neighbor) {
    /** A cell's boundary, counter-clockwise. The edges of a lune are cut in two, and that of a hemisphere in four. */
    static List<GreatArc> around(ClosedDiagram diagram, int cell) {
        List<LazyVector> normals = diagram.normals(cell);
        int count = normals.size();
        int first = diagram.graph().firstEdge(cell);
        List<LazyVector> corners = IntStream.range(0, count)
                .mapToObj(i -> count == 1
                        ? anyPointOf(normals.get(0))
                        : normals.get((i + count - 1) % count).cross(normals.get(i)))
                .toList();
        List<GreatArc> arcs = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            LazyVector start = corners.get(i);
            GreatArc arc = new GreatArc(
                    normals.get(i),
                    start,
                    count > 2 ? corners.get((i + 1) % count) : start.opposite(),
                    diagram.graph().neighbor(first + i));
            arcs.addAll(count > 2 ? List.of(arc) : arc.split());
            if (count == 1) {
                arcs.addAll(new GreatArc(arc.normal, arc.end, start, arc.neighbor).split());
            }
        }
        return arcs;
    }

    /** Some point of a great circle. */
    private static LazyVector anyPointOf(LazyVector normal) {
        LazyVector node = normal.cross(LazyVector.UP);
        return node.isZero() ? LazyVector.of(1, 0, 0) : node;
    }

    /** Cuts an arc of more than a quarter turn, up to half a turn, a quarter after its start. */
    List<GreatArc> split() {
        LazyVector middle = normal.cross(start);
        return List.of(new GreatArc(normal, start, middle, neighbor), new GreatArc(normal, middle, end, neighbor));
    }

    /** The part on the side of a plane to which its normal points, unless that has no length or lies in the plane. */
    Optional<GreatArc> within(LazyVector wall) {
        int from = start.dot(wall).signum();
        int to = end.dot(wall).signum();
        return from <= 0 && to <= 0
                ? Optional.empty()
                : Optional.of(new GreatArc(
                        normal, from < 0 ? wall.cross(normal) : start, to < 0 ? normal.cross(wall) : end, neighbor));
    }
}
