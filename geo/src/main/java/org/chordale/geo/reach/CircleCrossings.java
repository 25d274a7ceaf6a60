package org.chordale.geo.reach;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Finds where a bent edge crosses the circle of a disc, to the precision of doubles. */
final class CircleCrossings {
    /**
     * Along a stretch that turns no more than this, the distance from the center has at most one extreme that matters.
     */
    private static final double GREATEST_TURN = 0.05;

    private static final double PRECISION = 0x1p-48;
    private static final int MOST_STEPS = 100;

    private final Curve curve;
    private final Disc disc;
    private final double speed;
    private double[] ends = Intervals.NONE;

    CircleCrossings(Curve curve, Disc disc) {
        this.curve = curve;
        this.disc = disc;
        this.speed = curve.speed();
    }

    double[] intervals() {
        double first = excess(-1);
        double last = excess(1);
        if (first <= 0) {
            add(-1);
        }
        search(-1, first, 1, last);
        if (last <= 0) {
            add(1);
        }
        return ends;
    }

    /** Adds the start or the end of an interval. An interval or a gap without length is dropped. */
    private void add(double t) {
        boolean repeats = ends.length > 0 && ends[ends.length - 1] == t;
        ends = Arrays.copyOf(ends, ends.length + (repeats ? -1 : 1));
        if (!repeats) {
            ends[ends.length - 1] = t;
        }
    }

    /** How far a point lies outside the circle. */
    private double excess(double t) {
        return curve.at(t).minus(disc.center().origin()).length() - disc.chord();
    }

    /** It has the sign of the derivative of the excess. */
    private double slope(double t) {
        return curve.at(t).minus(disc.center().origin()).dot(curve.velocity(t));
    }

    private void search(double from, double atFrom, double to, double atTo) {
        boolean crosses = (atFrom <= 0) != (atTo <= 0);
        if (!crosses && Math.abs(atFrom + atTo) >= speed * (to - from)) {
            return;
        }
        if (curve.turn() * (to - from) > 2 * GREATEST_TURN) {
            double middle = (from + to) / 2;
            double atMiddle = excess(middle);
            search(from, atFrom, middle, atMiddle);
            search(middle, atMiddle, to, atTo);
        } else if (crosses) {
            add(root(this::excess, from, atFrom, to, atTo));
        } else if ((slope(from) <= 0) != (slope(to) <= 0)) {
            double extreme = root(this::slope, from, slope(from), to, slope(to));
            double atExtreme = excess(extreme);
            if ((atExtreme <= 0) != (atFrom <= 0)) {
                add(root(this::excess, from, atFrom, extreme, atExtreme));
                add(root(this::excess, extreme, atExtreme, to, atTo));
            }
        }
    }

    /** The Illinois method: regula falsi, in which the value at an end that stays is halved. */
    private static double root(DoubleUnaryOperator function, double from, double atFrom, double to, double atTo) {
        double old = from;
        double atOld = atFrom;
        double last = to;
        double atLast = atTo;
        for (int step = 0; step < MOST_STEPS && atLast != 0 && Math.abs(last - old) > PRECISION; step++) {
            double next = Math.max(from, Math.min(to, last - atLast * (last - old) / (atLast - atOld)));
            double atNext = function.applyAsDouble(next);
            if ((atNext <= 0) == (atLast <= 0)) {
                atOld /= 2;
            } else {
                old = last;
                atOld = atLast;
            }
            last = next;
            atLast = atNext;
        }
        return last;
    }
}
