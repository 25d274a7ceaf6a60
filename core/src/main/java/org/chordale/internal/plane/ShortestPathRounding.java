package org.chordale.internal.plane;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.chordale.internal.model.RingRepair;
import org.chordale.internal.model.RoundedPoint;
import org.chordale.internal.support.Workers;

/**
 * Rounds the clipped cells to polygons with double coordinates that are valid and tile the box, after Milenkovic,
 * "Shortest path geometric rounding".
 *
 * <p>Rounding can carry a vertex across an edge of a thin cell. In both of its cells, that edge is then replaced by the
 * {@link ShortestPath} that keeps the vertex on its true side: a <em>detour</em>. Such paths never cross, so each cell
 * ends as simple rings that at most touch, or as nothing. A detour can make the cell across the edge invalid in turn,
 * so the repair goes on until no cell changes. Only the detours are stored.
 */
final class ShortestPathRounding {
    /** An edge's constraint vertices and the points that its path passes, as seen from one of its cells. */
    private record Detour(List<ConstraintVertex> constraints, List<RoundedPoint> path) {
        static final Detour NONE = new Detour(List.of(), List.of());

        Detour reversed() {
            List<RoundedPoint> backwards = new ArrayList<>(path);
            Collections.reverse(backwards);
            return new Detour(
                    constraints.stream()
                            .map(vertex -> vertex.withSide(-vertex.side()))
                            .toList(),
                    backwards);
        }
    }

    /** The side of a cell that faces a neighbor or, for a negative number, a wall. */
    private record CellSide(int cell, int across) {
        static CellSide of(CellPolygon polygon, int i) {
            return new CellSide(polygon.cell(), polygon.side(i) < 0 ? polygon.side(i) : polygon.neighbor(i));
        }

        CellSide opposite() {
            return new CellSide(/* cell= */ across, /* across= */ cell);
        }
    }

    private final Map<CellSide, Detour> detours = new HashMap<>();

    /** For each cell, whether its rounded corners are its ring as they are. */
    private final boolean[] intact;

    ShortestPathRounding(BoxClipper clipper, int cellCount, Workers workers) {
        this.intact = new boolean[cellCount];
        RingRepair.run(
                cellCount,
                cell -> isFaulty(clipper.clip(cell)),
                (cell, recheck) -> mend(clipper.clip(cell), recheck),
                workers);
    }

    private boolean isFaulty(CellPolygon polygon) {
        intact[polygon.cell()] = polygon.staysConvex();
        return !intact[polygon.cell()] && !repairs(polygon).isEmpty();
    }

    private void mend(CellPolygon polygon, IntConsumer recheck) {
        repairs(polygon).forEach((side, detour) -> {
            detours.put(side, detour);
            intact[side.cell()] = false;
            if (side.across() >= 0) {
                detours.put(side.opposite(), detour.reversed());
                intact[side.across()] = false;
                recheck.accept(side.across());
            }
        });
    }

    /** The polygon's rings, counter-clockwise, each as x and y in turn, without the first point repeated. */
    List<double[]> rings(CellPolygon polygon) {
        if (polygon.size() > 0 && intact[polygon.cell()]) {
            return List.of(polygon.ring());
        }
        List<RoundedPoint> walk = new ArrayList<>(polygon.size());
        for (int i = 0; i < polygon.size(); i++) {
            walk.add(polygon.roundedCorner(i));
            if (!detours.isEmpty()) {
                walk.addAll(detour(polygon, i).path());
            }
        }
        return RingRepair.simpleRings(walk).stream().map(RoundedPoint::flatten).toList();
    }

    private Detour detour(CellPolygon polygon, int i) {
        return detours.getOrDefault(CellSide.of(polygon, i), Detour.NONE);
    }

    /** The new detours that make each side respect the cell's own corners and the constraints of its other sides. */
    private Map<CellSide, Detour> repairs(CellPolygon polygon) {
        List<ConstraintVertex> obstacles = new ArrayList<>();
        for (int i = 0; i < polygon.size(); i++) {
            obstacles.add(new ConstraintVertex(polygon.roundedCorner(i), polygon, i, 1));
            obstacles.addAll(detour(polygon, i).constraints());
        }
        obstacles.sort(Comparator.comparingDouble(vertex -> vertex.point().x()));
        Map<CellSide, Detour> repairs = new HashMap<>();
        for (int i = 0; i < polygon.size(); i++) {
            RoundedPoint from = polygon.roundedCorner(i);
            RoundedPoint to = polygon.roundedCorner(polygon.next(i));
            Detour known = detour(polygon, i);
            List<ConstraintVertex> added = constraintsBetween(from, to, obstacles, polygon, i);
            added.removeAll(known.constraints());
            if (added.isEmpty()) {
                continue;
            }
            List<ConstraintVertex> constraints = new ArrayList<>(known.constraints());
            constraints.addAll(added);
            List<RoundedPoint> path = ShortestPath.between(from, to, constraints);
            if (!path.equals(known.path())) {
                constraints
                        .subList(known.constraints().size(), constraints.size())
                        .removeIf(vertex -> !path.contains(vertex.point()));
                repairs.put(CellSide.of(polygon, i), new Detour(constraints, path));
            }
        }
        return repairs;
    }

    /**
     * The obstacles in the bounding box of side i, each with the side of it on which it truly lies. Rounding keeps the
     * order along each axis, so no other vertex can have crossed it. The obstacles are sorted by x.
     */
    private static List<ConstraintVertex> constraintsBetween(
            RoundedPoint from, RoundedPoint to, List<ConstraintVertex> obstacles, CellPolygon polygon, int i) {
        List<ConstraintVertex> constraints = new ArrayList<>();
        for (int at = firstFrom(Math.min(from.x(), to.x()), obstacles);
                at < obstacles.size() && obstacles.get(at).point().x() <= Math.max(from.x(), to.x());
                at++) {
            ConstraintVertex obstacle = obstacles.get(at);
            if (obstacle.point().isBetween(from, to)) {
                boolean own = obstacle.polygon().cell() == polygon.cell();
                constraints.add(obstacle.withSide(
                        own ? 1 : polygon.exactSide(i).side(obstacle.polygon().exactCorner(obstacle.corner()))));
            }
        }
        return constraints;
    }

    /** The index of the first vertex that is not to the left of x. */
    private static int firstFrom(double x, List<ConstraintVertex> sorted) {
        int low = 0;
        int high = sorted.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sorted.get(middle).point().x() < x) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
