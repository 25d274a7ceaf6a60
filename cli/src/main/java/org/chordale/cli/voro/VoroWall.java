package org.chordale.cli.voro;

import java.util.Optional;
import java.util.stream.IntStream;

/** A wall as voro++ treats it: for each particle, the plane tangent to the wall at the nearest point. */
@FunctionalInterface
interface VoroWall {
    /** Within this squared distance of a curved wall's centre or axis, voro++ leaves a particle's cell uncut. */
    double NEAR_AXIS = 1e-5;

    /** The half-space of the points whose dot product with the normal is at most the offset. */
    record WallPlane(double[] normal, double offset) {}

    Optional<WallPlane> planeFor(double[] particle);

    static VoroWall plane(double[] normal, double offset) {
        return particle -> Optional.of(new WallPlane(normal, offset));
    }

    /** A cylinder, or a sphere if the axis is the zero vector. */
    static VoroWall cylinder(double[] center, double[] axis, double radius) {
        return particle -> outward(particle, center, axis).map(unit -> new WallPlane(unit, dot(unit, center) + radius));
    }

    static VoroWall cone(double[] apex, double[] axis, double angle) {
        double back = Math.sin(angle) / Math.sqrt(dot(axis, axis));
        return particle -> outward(particle, apex, axis).map(unit -> {
            double[] normal = IntStream.range(0, 3)
                    .mapToDouble(i -> Math.cos(angle) * unit[i] - back * axis[i])
                    .toArray();
            return new WallPlane(normal, dot(normal, apex));
        });
    }

    /** The unit vector from an axis towards the particle. */
    private static Optional<double[]> outward(double[] particle, double[] base, double[] axis) {
        double[] gap =
                IntStream.range(0, 3).mapToDouble(i -> particle[i] - base[i]).toArray();
        double along = dot(axis, axis) == 0 ? 0 : dot(gap, axis) / dot(axis, axis);
        double[] radial =
                IntStream.range(0, 3).mapToDouble(i -> gap[i] - along * axis[i]).toArray();
        double squared = dot(radial, radial);
        return squared > NEAR_AXIS
                ? Optional.of(IntStream.range(0, 3)
                        .mapToDouble(i -> radial[i] / Math.sqrt(squared))
                        .toArray())
                : Optional.empty();
    }

    private static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }
}
