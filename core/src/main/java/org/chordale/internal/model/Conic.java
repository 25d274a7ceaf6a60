package org.chordale.internal.model;

/**
 * The bisector of two sites in the plane: a line, a circle of Apollonius, a branch of a hyperbola, or a parabola. Its
 * coordinates run from the <em>near</em> site <em>along</em> the axis towards the <em>far</em> one, and <em>across</em>
 * that axis to the left. Its parameter is 0 on the axis, and is the length on a line or a circle, and the hyperbolic
 * angle on a hyperbola. On a parabola, whose focus is the near site, it is the coordinate across.
 *
 * @param apex where the curve crosses the axis between the sites
 * @param bend the curvature of a circle, or of a parabola at its apex, positive around the near site; a hyperbola's
 *     semi-major axis, positive around the far site; 0 for a line
 * @param width a hyperbola's semi-minor axis, and else 0
 */
public record Conic(double apex, double bend, double width, boolean isParabola) {
    private Conic(double apex, double bend, double width) {
        this(apex, bend, width, false);
    }

    public static Conic flat(double distance) {
        return new Conic(distance, 0, 0);
    }

    /** The circle around the near site. */
    public static Conic circle(double radius) {
        return new Conic(radius, 1 / radius, 0);
    }

    /** The bisector of the near site and a line at a distance. */
    public static Conic parabola(double distance) {
        return new Conic(distance / 2, 1 / distance, 0, true);
    }

    /** The bisector of two sites at a distance from each other, with the weights of the near and the far one. */
    public static Conic of(boolean additive, double distance, double near, double far) {
        if (additive) {
            double gap = near - far;
            // Circles that almost touch from inside leave a hyperbola that is almost a ray.
            double slack = Math.max(distance - Math.abs(gap), Math.ulp(distance) / 4);
            return gap == 0
                    ? flat(distance / 2)
                    : new Conic(
                            (distance + gap) / 2, gap / 2, Math.sqrt(slack) * Math.sqrt(distance + Math.abs(gap)) / 2);
        }
        return new Conic(distance / (1 + far / near), (far - near) / near * (1 + near / far) / distance, 0);
    }

    public boolean isCircle() {
        return width == 0 && bend != 0 && !isParabola;
    }

    public boolean isHyperbola() {
        return width != 0;
    }

    /** The length of a circle. */
    public double period() {
        return 2 * Math.PI / Math.abs(bend);
    }

    double along(double at) {
        if (isParabola) {
            return apex - bend * at * at / 2;
        }
        double half = isHyperbola() ? Math.sinh(at / 2) : Math.sin(bend * at / 2);
        return bend == 0 ? apex : isHyperbola() ? apex + 2 * bend * half * half : apex - 2 * half * (half / bend);
    }

    double across(double at) {
        return bend == 0 || isParabola ? at : isHyperbola() ? width * Math.sinh(at) : Math.sin(bend * at) / bend;
    }

    double alongRate(double at) {
        return isParabola ? -bend * at : isHyperbola() ? bend * Math.sinh(at) : -Math.sin(bend * at);
    }

    double acrossRate(double at) {
        return isParabola ? 1 : isHyperbola() ? width * Math.cosh(at) : Math.cos(bend * at);
    }

    /**
     * The parameter of a point of the curve. Away from the apex of a narrow hyperbola, the coordinate along the axis
     * gives it more precisely.
     */
    double parameterOf(double along, double across) {
        if (!isHyperbola()) {
            return bend == 0 || isParabola ? across : Math.atan2(bend * across, 1 + bend * (along - apex)) / bend;
        }
        double rise = (along - apex) / bend;
        // Up to a rise of 1 the sinh is below 2, whatever rounding has done to the coordinate across.
        double sinh = Math.abs(bend) <= width
                ? Math.abs(across / width)
                : rise > 1 ? Math.sqrt(rise * (rise + 2)) : Math.min(2, Math.abs(across / width));
        return Math.copySign(
                sinh > 0x1p30 ? Math.log(2 * sinh) : Math.log1p(sinh + sinh * sinh / (1 + Math.sqrt(1 + sinh * sinh))),
                across);
    }

    /** The angle, circular or hyperbolic, that an interval of the parameter spans; 0 on a line or a parabola. */
    public double angle(double stretch) {
        return isParabola ? 0 : isHyperbola() ? stretch : Math.abs(bend) * stretch;
    }

    /**
     * The area of the segment between an arc and its chord, as a share of the parallelogram that the chord and the
     * vector from its middle to the arc's span. A flat arc has the parabola's 2 / 3.
     */
    double segmentArea(double stretch) {
        double half = angle(stretch) / 2;
        if (half < 0.01) {
            return 2.0 / 3 * (1 + (isHyperbola() ? -1 : 1) * half * half / 20);
        }
        return isHyperbola()
                ? (Math.cosh(half) - half / Math.sinh(half)) / (2 * (Math.cosh(half) - 1))
                : (half / Math.sin(half) - Math.cos(half)) / (2 * (1 - Math.cos(half)));
    }

    /** The centroid of that segment, as a share of the way from the middle of the chord to that of the arc. */
    double segmentCentroid(double stretch) {
        double half = angle(stretch) / 2;
        double sine = isHyperbola() ? Math.sinh(half) : Math.sin(half);
        double cosine = isHyperbola() ? Math.cosh(half) : Math.cos(half);
        return half < 0.01
                ? 0.4
                : (2.0 / 3 * sine * sine * sine / Math.abs(half - sine * cosine) - cosine) / (1 - cosine);
    }

    /** A step of the parameter whose chords stay within a tolerance of the curve, between two parameters. */
    double step(double from, double to, double tolerance) {
        double nearest = from * to <= 0 ? 0 : Math.min(Math.abs(from), Math.abs(to));
        return isHyperbola()
                ? Math.min(
                        0.5,
                        Math.sqrt(7.5
                                * tolerance
                                / Math.abs(bend)
                                * (Math.hypot(alongRate(nearest), acrossRate(nearest)) / width)))
                : Math.min(Math.PI / 8, Math.sqrt(8 * tolerance * Math.abs(bend))) / Math.abs(bend);
    }
}
