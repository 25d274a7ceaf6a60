package org.chordale.geo.reach;

import org.chordale.Arc;
import org.chordale.geo.internal.Vector3;

/** An edge in the plane or on the unit sphere. Its parameter runs from -1 to 1, so that reversing it rounds nothing. */
sealed interface Curve {
    Vector3 at(double t);

    /** The derivative of {@link #at}. */
    Vector3 velocity(double t);

    /** A bound for the length of the velocity. */
    double speed();

    /** About how far its direction turns in all, in radians. That says how finely it must be searched or integrated. */
    double turn();

    /** The coordinates of a point, which on the sphere are degrees. */
    default double[] coordinates(double t) {
        Vector3 point = at(t);
        return new double[] {point.x(), point.y()};
    }

    /** The {@link Intervals} inside a disc. */
    default double[] inside(Disc disc) {
        return new CircleCrossings(this, disc).intervals();
    }

    /** The value between two ends. It is the same when they are swapped and the parameter is negated. */
    private static double between(double from, double to, double t) {
        double half = to / 2 - from / 2;
        return t == 0 ? from / 2 + to / 2 : t < 0 ? from + (1 + t) * half : to - (1 - t) * half;
    }

    /** A straight edge of the plane. */
    record LineSegment(double fromX, double fromY, double toX, double toY) implements Curve {
        @Override
        public Vector3 at(double t) {
            return new Vector3(between(fromX, toX, t), between(fromY, toY, t), 0);
        }

        @Override
        public Vector3 velocity(double t) {
            return new Vector3(toX / 2 - fromX / 2, toY / 2 - fromY / 2, 0);
        }

        @Override
        public double speed() {
            return velocity(0).length();
        }

        @Override
        public double turn() {
            return 0;
        }

        /** Nothing is rounded before the root if the coordinates are short, so on a grid a tangent stays one. */
        @Override
        public double[] inside(Disc disc) {
            Vector3 a = new Vector3(fromX, fromY, 0).minus(disc.center().origin());
            Vector3 b = new Vector3(toX, toY, 0).minus(disc.center().origin());
            double limit = disc.radius() * disc.radius();
            boolean hasStart = a.dot(a) <= limit;
            boolean hasEnd = b.dot(b) <= limit;
            if (hasStart && hasEnd) {
                return Intervals.WHOLE;
            }
            Vector3 middle = a.plus(b).times(0.5);
            Vector3 half = velocity(0);
            double across = middle.cross(half).z();
            double root = Math.sqrt(limit * half.dot(half) - across * across);
            double from = hasStart ? -1 : Math.max(-1, (-middle.dot(half) - root) / half.dot(half));
            double to = hasEnd ? 1 : Math.min(1, (-middle.dot(half) + root) / half.dot(half));
            return from < to ? new double[] {from, to} : Intervals.NONE;
        }
    }

    /** A circle or a hyperbola between curved cells of the plane. */
    record ConicEdge(Arc arc) implements Curve {
        private double half() {
            return arc.endParameter() / 2 - arc.startParameter() / 2;
        }

        @Override
        public Vector3 at(double t) {
            double[] point = Math.abs(t) == 1
                    ? (t < 0 ? arc.start() : arc.end()).orElseThrow()
                    : arc.pointAt(between(arc.startParameter(), arc.endParameter(), t));
            return new Vector3(point[0], point[1], 0);
        }

        @Override
        public Vector3 velocity(double t) {
            double[] tangent = arc.tangentAt(between(arc.startParameter(), arc.endParameter(), t));
            return new Vector3(tangent[0], tangent[1], 0).times(half());
        }

        /** The speed is constant on a circle, and on a hyperbola greatest at an end. */
        @Override
        public double speed() {
            return Math.max(velocity(-1).length(), velocity(1).length());
        }

        @Override
        public double turn() {
            return 2 * half() / (arc.kind() == Arc.Kind.CIRCLE ? arc.radius() : 1);
        }
    }

    /** An edge of the sphere that is straight in longitude and latitude. */
    record DegreeLine(double fromX, double fromY, double toX, double toY) implements Curve {
        @Override
        public double[] coordinates(double t) {
            return new double[] {between(fromX, toX, t), between(fromY, toY, t)};
        }

        @Override
        public Vector3 at(double t) {
            return Vector3.ofDegrees(between(fromX, toX, t), between(fromY, toY, t));
        }

        @Override
        public Vector3 velocity(double t) {
            Vector3 point = at(t);
            Vector3 north = Vector3.ofDegrees(between(fromX, toX, t), between(fromY, toY, t) + 90);
            return new Vector3(-point.y(), point.x(), 0)
                    .times(Math.toRadians(toX - fromX) / 2)
                    .plus(north.times(Math.toRadians(toY - fromY) / 2));
        }

        @Override
        public double speed() {
            return fromY == toY && Math.abs(toY) == 90 ? 0 : turn() / 2;
        }

        @Override
        public double turn() {
            return Math.toRadians(Math.abs(toX - fromX) + Math.abs(toY - fromY));
        }
    }

    /** The great circle between the ends of a short edge on the map. */
    record GreatCircleEdge(DegreeLine chord, Vector3 from, Vector3 to) implements Curve {
        GreatCircleEdge(DegreeLine chord) {
            this(chord, chord.at(-1), chord.at(1));
        }

        private Vector3 below(double t) {
            return new Vector3(
                    between(from.x(), to.x(), t), between(from.y(), to.y(), t), between(from.z(), to.z(), t));
        }

        @Override
        public Vector3 at(double t) {
            return Math.abs(t) == 1 ? below(t) : below(t).unit();
        }

        /** The longitude stays between those of the ends, which tell the two sides of the map apart. */
        @Override
        public double[] coordinates(double t) {
            double[] onChord = chord.coordinates(t);
            if (Math.abs(t) == 1) {
                return onChord;
            }
            double[] point = at(t).degrees();
            double longitude = Math.abs(point[0] - onChord[0]) > 180 ? -point[0] : point[0];
            point[0] =
                    Math.max(Math.min(chord.fromX, chord.toX), Math.min(Math.max(chord.fromX, chord.toX), longitude));
            return point;
        }

        @Override
        public Vector3 velocity(double t) {
            Vector3 half = to.minus(from).times(0.5);
            Vector3 point = at(t);
            return half.minus(point.times(point.dot(half))).times(1 / below(t).length());
        }

        @Override
        public double speed() {
            return to.minus(from).length() / to.plus(from).length();
        }

        @Override
        public double turn() {
            return 4 * speed();
        }
    }

    /** An arc of a disc's circle between two bearings. It runs clockwise if the second is the smaller. */
    record CircleArc(Disc disc, double from, double to) implements Curve {
        @Override
        public Vector3 at(double t) {
            return disc.pointAt(between(from, to, t));
        }

        @Override
        public double[] coordinates(double t) {
            return disc.center().coordinates(at(t));
        }

        @Override
        public Vector3 velocity(double t) {
            return disc.center().direction(between(from, to, t) + Math.PI / 2).times(disc.radius() * (to - from) / 2);
        }

        @Override
        public double speed() {
            return disc.radius() * turn() / 2;
        }

        @Override
        public double turn() {
            return Math.abs(to - from);
        }
    }
}
