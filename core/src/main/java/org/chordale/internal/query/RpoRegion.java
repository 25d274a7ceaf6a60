package org.chordale.internal.query;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.chordale.internal.number.EchelonForm;
import org.chordale.internal.number.Exact;
import org.chordale.internal.number.Filter;
import org.chordale.internal.number.HomogeneousPoint;
import org.jspecify.annotations.Nullable;

/** A simplex in the cell of one site of a sample, with the sites that can come before that one anywhere in it. */
final class RpoRegion {

    /** A sample, and for each of its sites the regions of its cell that a query can get to. */
    record Split(int[] sample, RpoRegion[][] regions) {}

    final @Nullable RpoRegion parent;
    final HomogeneousPoint[] corners;

    /** For each corner, the equation of the facet across from it, positive inside. */
    private final double[] walls;

    /** For each corner, the sites on its sphere, rising. */
    int[][] tied = {};

    /** The candidates, rising, until they are split. */
    int[] sites = {};

    @Nullable
    Split split;

    RpoRegion(@Nullable RpoRegion parent, HomogeneousPoint[] corners) {
        this.parent = parent;
        this.corners = corners;
        this.walls = new double[corners.length * corners.length];
        for (int wall = 0; wall < corners.length; wall++) {
            HomogeneousPoint equation = HomogeneousPoint.of(exactWall(wall));
            for (int axis = 0; axis < corners.length; axis++) {
                walls[wall * corners.length + axis] = equation.rough(axis);
            }
        }
    }

    private BigInteger[] exactWall(int wall) {
        EchelonForm others = new EchelonForm(corners.length);
        for (int corner = 0; corner < corners.length; corner++) {
            if (corner != wall) {
                others.add(Exact.integers(corners[corner].exact()));
            }
        }
        BigInteger[] kernel = others.kernel();
        return sign(kernel, corners[wall]) > 0
                ? kernel
                : Arrays.stream(kernel).map(BigInteger::negate).toArray(BigInteger[]::new);
    }

    private static int sign(BigInteger[] equation, HomogeneousPoint point) {
        return Exact.dot(Arrays.stream(equation).map(Exact::of).toArray(Exact[]::new), point.exact())
                .signum();
    }

    /** One bit for each corner of the least face that holds a point, or 0 if the point is outside. */
    int faceOf(HomogeneousPoint point) {
        int face = 0;
        for (int wall = 0; wall < corners.length; wall++) {
            int side = point.roughSign(walls, wall * corners.length);
            side = side != Filter.UNSURE ? side : sign(exactWall(wall), point);
            if (side < 0) {
                return 0;
            }
            face |= side << wall;
        }
        return face;
    }

    /** True only if all the points are outside one wall. */
    boolean shutsOut(HomogeneousPoint[] points) {
        return IntStream.range(0, corners.length)
                .anyMatch(wall ->
                        Arrays.stream(points).allMatch(point -> point.roughSign(walls, wall * corners.length) == -1));
    }

    /** Whether a test holds for this or a region above it, all of which a query here is in. */
    boolean anyAbove(Predicate<RpoRegion> test) {
        return test.test(this) || (parent != null && parent.anyAbove(test));
    }

    /** The sites on the spheres of all of a face's corners: the paper's section 4.2. */
    IntStream tiedOn(int face) {
        int[][] lists = IntStream.range(0, corners.length)
                .filter(corner -> (face >> corner & 1) != 0)
                .mapToObj(corner -> tied[corner])
                .sorted(Comparator.comparingInt(list -> list.length))
                .toArray(int[][]::new);
        return Arrays.stream(lists[0])
                .filter(site -> Arrays.stream(lists).allMatch(list -> Arrays.binarySearch(list, site) >= 0));
    }
}
