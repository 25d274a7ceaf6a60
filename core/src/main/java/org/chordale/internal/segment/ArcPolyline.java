package org.chordale.internal.segment;

import java.util.function.DoubleConsumer;
import org.chordale.internal.model.ConicArc;

/** Chooses the points of the polyline that stands for an edge or an offset. */
final class ArcPolyline {
    private static final double LONGEST_ANGLE = Math.PI / 16;

    private final ConicArc arc;
    private final double tolerance;
    private final DoubleConsumer action;

    /** A chord that is as near to its arc as rounding allows is not halved. */
    private final double rounding;

    private ArcPolyline(ConicArc arc, double tolerance, DoubleConsumer action) {
        this.arc = arc;
        this.tolerance = tolerance;
        this.action = action;
        this.rounding = 2 * Math.ulp(Math.abs(arc.near()[0]) + Math.abs(arc.near()[1]));
    }

    /** Passes the parameters of the points strictly between two others, rising. */
    static void forInnerPoints(ConicArc arc, double from, double to, double tolerance, DoubleConsumer action) {
        if (arc.conic().isParabola()) {
            new ArcPolyline(arc, tolerance, action).halve(from, to);
        } else if (arc.conic().isCircle()) {
            double bend = arc.conic().bend();
            int steps = (int) Math.ceil((to - from) * bend / Math.min(LONGEST_ANGLE, Math.sqrt(8 * tolerance * bend)));
            for (int step = 1; step < steps; step++) {
                action.accept(from + (to - from) * step / steps);
            }
        }
    }

    /**
     * A chord of a parabola lies towards its focus. So besides the tolerance, it may take only a quarter of the way
     * there, and never cuts a feature off from its cell.
     */
    private void halve(double from, double to) {
        double bend = arc.conic().bend();
        double middle = from / 2 + to / 2;
        double slope = bend * middle;
        double sagitta = bend * (to - from) * (to - from) / 8;
        double stray = sagitta / Math.hypot(1, slope);
        double radius = (slope * middle + 1 / bend) / 2;
        boolean isClose = stray <= tolerance && 4 * sagitta <= radius;
        boolean isLine = Math.min(stray, to - from) <= rounding && (from * to >= 0 || sagitta <= rounding);
        if (!isClose && !isLine && from < middle && middle < to) {
            double cut = from * to < 0 && 4 * sagitta > radius ? 0 : middle;
            halve(from, cut);
            action.accept(cut);
            halve(cut, to);
        }
    }
}
