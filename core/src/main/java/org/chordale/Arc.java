package org.chordale;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.chordale.internal.model.Conic;
import org.chordale.internal.model.ConicArc;

/**
 * A piece of the boundary of a cell or a tile in the plane, directed so that the cell lies to its left. Multiplicative
 * weights give arcs of circles, additive ones arcs of hyperbolas, and equal ones straight lines. Lines and polygons as
 * sites give lines and parabolas. All methods take constant time.
 */
public final class Arc {
    /** The curve that an arc lies on. */
    public enum Kind {
        /** A straight line. */
        LINE,
        /** A circle, with a {@link #center()} and a {@link #radius()}. A whole one ends where it starts. */
        CIRCLE,
        /**
         * One branch of a hyperbola, with its {@link #foci()}, from which its distances differ by twice the
         * {@link #radius()}.
         */
        HYPERBOLA,
        /**
         * A parabola, which only lines and polygons give. Its one focus is twice the {@link #radius()} from its
         * directrix.
         */
        PARABOLA
    }

    private final ConicArc curve;
    private final int neighbor;

    Arc(ConicArc curve, int neighbor) {
        this.curve = curve;
        this.neighbor = neighbor;
    }

    /** What the arc is a piece of. */
    public Kind kind() {
        if (curve.conic().isParabola()) {
            return Kind.PARABOLA;
        }
        return curve.conic().isCircle() ? Kind.CIRCLE : curve.conic().isHyperbola() ? Kind.HYPERBOLA : Kind.LINE;
    }

    /** Where the arc starts, correctly rounded, unless it comes from infinity. */
    public Optional<double[]> start() {
        return Optional.of(curve.start().clone()).filter(point -> point.length > 0);
    }

    /** Where the arc ends, correctly rounded, unless it goes to infinity. */
    public Optional<double[]> end() {
        return Optional.of(curve.end().clone()).filter(point -> point.length > 0);
    }

    /** The number of the cell or the tile on the other side, unless that is a wall or the cell was built alone. */
    public OptionalInt neighbor() {
        return neighbor < 0 ? OptionalInt.empty() : OptionalInt.of(neighbor);
    }

    /** The center of the circle or the hyperbola; nothing for a line or a parabola. */
    public Optional<double[]> center() {
        Conic conic = curve.conic();
        double along = conic.apex() - (conic.isCircle() ? 1 / conic.bend() : conic.bend());
        return kind() == Kind.LINE || kind() == Kind.PARABOLA
                ? Optional.empty()
                : Optional.of(new double[] {
                    curve.near()[0] + along * curve.axis()[0], curve.near()[1] + along * curve.axis()[1]
                });
    }

    /** The least distance of the whole curve from its center or a parabola's focus. It is infinite for a line. */
    public double radius() {
        Conic conic = curve.conic();
        return conic.isParabola() ? conic.apex() : Math.abs(conic.isHyperbola() ? conic.bend() : 1 / conic.bend());
    }

    /** The two sites that are the foci of a hyperbola, or the focus of a parabola; else nothing. */
    public List<double[]> foci() {
        return kind() == Kind.HYPERBOLA
                ? List.of(curve.near().clone(), curve.far().clone())
                : kind() == Kind.PARABOLA ? List.of(curve.near().clone()) : List.of();
    }

    /** Whether the arc bends to the left, around its cell. */
    public boolean isConvex() {
        return curve.isConvex();
    }

    /** The parameter of the start, which is infinite at infinity; see {@link #pointAt}. */
    public double startParameter() {
        return curve.backwards() ? -curve.to() : curve.from();
    }

    /** The parameter of the end, which is no less than that of the start. */
    public double endParameter() {
        return curve.backwards() ? -curve.from() : curve.to();
    }

    /**
     * A point of the curve. The parameter is the length along a line or a circle, the hyperbolic angle on a
     * hyperbola, and the distance from a parabola's axis.
     */
    public double[] pointAt(double parameter) {
        return curve.pointAt(curve.backwards() ? -parameter : parameter);
    }

    /** The derivative of {@link #pointAt}. */
    public double[] tangentAt(double parameter) {
        double[] tangent = curve.tangentAt(curve.backwards() ? -parameter : parameter);
        return curve.backwards() ? new double[] {-tangent[0], -tangent[1]} : tangent;
    }
}
