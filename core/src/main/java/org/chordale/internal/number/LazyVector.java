package org.chordale.internal.number;

/**
 * A vector of three {@link LazyExact}s. Most stand only for their direction: a point of the sphere or of the two-sided
 * plane, or the normal of a great circle.
 */
public record LazyVector(LazyExact x, LazyExact y, LazyExact z) {
    public static final LazyVector ZERO = of(0, 0, 0);
    public static final LazyVector UP = of(0, 0, 1);

    public static LazyVector of(double x, double y, double z) {
        return new LazyVector(LazyExact.of(x), LazyExact.of(y), LazyExact.of(z));
    }

    /** The unit vector at a longitude and latitude in degrees. */
    public static LazyVector unitVector(double longitude, double latitude) {
        LazyExact[] around = LazyExact.sineAndCosine(longitude);
        LazyExact[] up = LazyExact.sineAndCosine(latitude);
        return new LazyVector(up[1].times(around[1]), up[1].times(around[0]), up[0]);
    }

    /** The unit vector at the exact middle of a rectangle of longitudes and latitudes. */
    public static LazyVector between(double west, double south, double east, double north) {
        LazyExact[] around = sineAndCosineOfSum(west / 2, east / 2);
        LazyExact[] up = sineAndCosineOfSum(south / 2, north / 2);
        return new LazyVector(up[1].times(around[1]), up[1].times(around[0]), up[0]);
    }

    private static LazyExact[] sineAndCosineOfSum(double angle, double other) {
        LazyExact[] a = LazyExact.sineAndCosine(angle);
        LazyExact[] b = LazyExact.sineAndCosine(other);
        return new LazyExact[] {
            a[0].times(b[1]).plus(a[1].times(b[0])), a[1].times(b[1]).minus(a[0].times(b[0]))
        };
    }

    public LazyExact along(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }

    public LazyVector plus(LazyVector other) {
        return new LazyVector(x.plus(other.x), y.plus(other.y), z.plus(other.z));
    }

    public LazyVector minus(LazyVector other) {
        return new LazyVector(x.minus(other.x), y.minus(other.y), z.minus(other.z));
    }

    public LazyVector opposite() {
        return ZERO.minus(this);
    }

    public LazyVector times(LazyExact factor) {
        return new LazyVector(x.times(factor), y.times(factor), z.times(factor));
    }

    public LazyExact dot(LazyVector other) {
        return x.times(other.x).plus(y.times(other.y)).plus(z.times(other.z));
    }

    public LazyVector cross(LazyVector other) {
        return new LazyVector(
                y.times(other.z).minus(z.times(other.y)),
                z.times(other.x).minus(x.times(other.z)),
                x.times(other.y).minus(y.times(other.x)));
    }

    public boolean isZero() {
        return !isWellKnown(0.25) && x.signum() == 0 && y.signum() == 0 && z.signum() == 0;
    }

    /** Whether the errors are below this fraction of the 1-norm, which is far from overflow and underflow. */
    private boolean isWellKnown(double relativeError) {
        double size = Math.abs(x.rough()) + Math.abs(y.rough()) + Math.abs(z.rough());
        return x.error() + y.error() + z.error() < relativeError * size && size > 0x1p-500 && size < 0x1p500;
    }

    /** A vector of exactly the same direction whose length is within a few roundings of 1. This must not be zero. */
    public LazyVector normalized() {
        if (isWellKnown(Filter.U)) {
            return times(
                    LazyExact.of(1 / Math.sqrt(x.rough() * x.rough() + y.rough() * y.rough() + z.rough() * z.rough())));
        }
        Exact squared = dot(this).approximate();
        int half = squared.exponent() / 2;
        LazyExact factor = LazyExact.of(Exact.powerOfTwo(-half)
                .times(Exact.of(1 / Math.sqrt(squared.over(Exact.ONE, -2 * half)))));
        return times(factor);
    }

    /** The coordinates of a {@link #normalized} vector, each to within a rounding of 1. */
    public double[] coordinates() {
        return isWellKnown(Filter.U)
                ? new double[] {x.rough(), y.rough(), z.rough()}
                : new double[] {x.over(LazyExact.ONE), y.over(LazyExact.ONE), z.over(LazyExact.ONE)};
    }

    /** This nonzero vector, scaled so that its greatest coordinate is 1 or -1, and correctly rounded. */
    public double[] direction() {
        double[] unit = normalized().coordinates();
        int top = Math.abs(unit[0]) >= Math.abs(unit[1]) ? 0 : 1;
        top = Math.abs(unit[top]) >= Math.abs(unit[2]) ? top : 2;
        double[] ratios = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            ratios[axis] = axis == top ? 1 : along(axis).over(along(top));
            if (Math.abs(ratios[axis]) > 1) {
                top = axis;
                axis = -1;
            }
        }
        double sign = Math.signum(unit[top]);
        return new double[] {sign * ratios[0] + 0.0, sign * ratios[1] + 0.0, sign * ratios[2] + 0.0};
    }

    /**
     * The longitude, from above -180 to 180 before it is rounded, and 0 at a pole. It depends on the direction alone,
     * and never falls while the true one rises.
     */
    public double longitude() {
        int east = y.signum();
        int near = x.signum();
        if (east == 0 || near == 0) {
            return east == 0 && near < 0 ? 180 : 90 * east;
        }
        double slope = Math.abs(y.over(x));
        double angle =
                slope <= 1 ? Math.toDegrees(StrictMath.atan(slope)) : 90 - Math.toDegrees(StrictMath.atan(1 / slope));
        return east * (near > 0 ? angle : 180 - angle) + 0.0;
    }

    /** The latitude, which depends on the direction alone. */
    public double latitude() {
        double[] ratios = direction();
        return Math.toDegrees(StrictMath.atan2(ratios[2], Math.sqrt(ratios[0] * ratios[0] + ratios[1] * ratios[1])));
    }
}
