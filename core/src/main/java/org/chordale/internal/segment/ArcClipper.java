package org.chordale.internal.segment;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chordale.internal.model.ConicArc;
import org.chordale.internal.number.Exact;

/**
 * Cuts the boundary of one cell to a box. Moving each point of a closed curve to the nearest one of the box changes no
 * winding number inside the box. So the arcs are cut where they cross the lines of the walls, the pieces outside are
 * laid onto the walls, and what runs there and back again cancels. The arcs need no order for that.
 */
final class ArcClipper {
    private final double[] box;
    private final List<ConicArc> inside = new ArrayList<>();

    /** For each wall, numbered as the box's bounds, how often the boundary starts less how often it ends at a place. */
    private final List<NavigableMap<Double, Integer>> walls = new ArrayList<>();

    /** A point of an arc. */
    private record Cut(double parameter, double[] point) {}

    private ArcClipper(double[] box) {
        this.box = box;
    }

    /** The box is its least x and y, and then its greatest. Arcs on its walls have no cell across them. */
    static List<ConicArc> clip(List<ConicArc> arcs, double[] box) {
        ArcClipper clipper = new ArcClipper(box);
        arcs.forEach(clipper::add);
        for (int wall = 0; wall < clipper.walls.size(); wall++) {
            clipper.addWall(wall);
        }
        return clipper.inside;
    }

    private void add(ConicArc arc) {
        if (isSurelyInside(arc)) {
            inside.add(arc);
            return;
        }
        List<Cut> cuts = monotoneCuts(arc);
        for (int i = cuts.size() - 1; i > 0; i--) {
            cuts.addAll(i, crossings(arc, cuts.get(i - 1), cuts.get(i)));
        }
        for (int i = 1; i < cuts.size(); i++) {
            addPiece(arc, cuts.get(i - 1), cuts.get(i));
        }
    }

    /** No arc strays from its chord by more than an eighth of its greatest curvature times its squared stretch. */
    private boolean isSurelyInside(ConicArc arc) {
        double stretch = arc.to() - arc.from();
        double stray = Math.abs(arc.conic().bend()) * stretch * stretch / 8;
        return isInside(arc.ends()[0], stray) && isInside(arc.ends()[1], stray);
    }

    private boolean isInside(double[] point, double margin) {
        return point[0] - box[0] > margin
                && point[1] - box[1] > margin
                && box[2] - point[0] > margin
                && box[3] - point[1] > margin;
    }

    /** The ends, and between them the points where x or y turns. */
    private static List<Cut> monotoneCuts(ConicArc arc) {
        DoubleStream turns = DoubleStream.empty();
        double[] axis = arc.axis();
        if (arc.conic().isParabola()) {
            turns = DoubleStream.of(-axis[1] / axis[0], axis[0] / axis[1])
                    .map(slope -> slope / arc.conic().bend());
        } else if (arc.conic().isCircle()) {
            turns = IntStream.range(-2, 6)
                    .mapToDouble(quarter -> quarter * arc.conic().period() / 4);
        }
        List<Cut> cuts = new ArrayList<>(List.of(new Cut(arc.from(), arc.ends()[0])));
        turns.filter(at -> arc.from() < at && at < arc.to())
                .sorted()
                .forEachOrdered(at -> cuts.add(new Cut(at, arc.pointAt(at))));
        cuts.add(new Cut(arc.to(), arc.ends()[1]));
        return cuts;
    }

    /** Where a monotone piece crosses the lines of the walls, in its own order. */
    private List<Cut> crossings(ConicArc arc, Cut from, Cut to) {
        List<Cut> crossings = new ArrayList<>();
        for (int wall = 0; wall < box.length; wall++) {
            int axis = wall % 2;
            if (Math.min(from.point[axis], to.point[axis]) < box[wall]
                    && box[wall] < Math.max(from.point[axis], to.point[axis])) {
                crossings.add(
                        arc.conic().bend() == 0 ? crossingOfLine(arc, wall) : crossingOfCurve(arc, from, to, wall));
            }
        }
        double dx = Math.signum(to.point[0] - from.point[0]);
        double dy = Math.signum(to.point[1] - from.point[1]);
        Comparator<Cut> byX = Comparator.comparingDouble(cut -> dx * cut.point[0] + 0.0);
        crossings.sort(byX.thenComparingDouble(cut -> dy * cut.point[1] + 0.0));
        return crossings;
    }

    /** It is correctly rounded, so a line through a corner of the box meets both walls there. */
    private Cut crossingOfLine(ConicArc arc, int wall) {
        int axis = wall % 2;
        double[] a = arc.ends()[0];
        double[] b = arc.ends()[1];
        double[] point = new double[2];
        point[axis] = box[wall];
        point[1 - axis] = Exact.determinant(
                        Exact.difference(b[axis], box[wall]), Exact.difference(a[axis], box[wall]),
                        Exact.of(b[1 - axis]), Exact.of(a[1 - axis]))
                .over(Exact.difference(b[axis], a[axis]));
        return new Cut(arc.parameterOf(point[0], point[1]), point);
    }

    private Cut crossingOfCurve(ConicArc arc, Cut from, Cut to, int wall) {
        int axis = wall % 2;
        double low = from.parameter;
        double high = to.parameter;
        for (int step = 0; step < Double.SIZE; step++) {
            double middle = low / 2 + high / 2;
            boolean isBefore = arc.pointAt(middle)[axis] < box[wall] == from.point[axis] < box[wall];
            low = isBefore ? middle : low;
            high = isBefore ? high : middle;
        }
        double[] point = arc.pointAt(high);
        point[axis] = box[wall];
        return new Cut(high, point);
    }

    /** A monotone piece that crosses no line of a wall is outside just if its ends go to one wall. */
    private void addPiece(ConicArc arc, Cut from, Cut to) {
        double[] a = clamped(from.point);
        double[] b = clamped(to.point);
        for (int wall = 0; wall < box.length; wall++) {
            if (a[wall % 2] == box[wall] && b[wall % 2] == box[wall]) {
                while (walls.size() < box.length) {
                    walls.add(new TreeMap<>());
                }
                walls.get(wall).merge(a[1 - wall % 2], arc.backwards() ? -1 : 1, Integer::sum);
                walls.get(wall).merge(b[1 - wall % 2], arc.backwards() ? 1 : -1, Integer::sum);
                return;
            }
        }
        inside.add(arc.between(from.parameter, Math.max(from.parameter, to.parameter), a, b));
    }

    private double[] clamped(double[] point) {
        return new double[] {
            Math.max(box[0], Math.min(box[2], point[0])) + 0.0, Math.max(box[1], Math.min(box[3], point[1])) + 0.0
        };
    }

    private void addWall(int wall) {
        int rising = 0;
        double[] last = new double[2];
        for (Map.Entry<Double, Integer> change : walls.get(wall).entrySet()) {
            if (change.getValue() != 0) {
                double[] point = new double[2];
                point[wall % 2] = box[wall] + 0.0;
                point[1 - wall % 2] = change.getKey();
                for (int copy = 0; copy < Math.abs(rising); copy++) {
                    inside.add(rising > 0 ? ConicArc.segment(last, point, -1) : ConicArc.segment(point, last, -1));
                }
                rising += change.getValue();
                last = point;
            }
        }
    }
}
