package org.chordale.internal.polytope;

import java.math.BigInteger;
import java.util.Arrays;
import org.chordale.internal.number.Filter;
import org.jspecify.annotations.Nullable;

/** A vertex of a {@link ConvexCell} that can be tested against members which join the frame after the cell was cut. */
final class BisectorVertex {
    private final HalfSpaces halfSpaces;
    private final LocalFrame frame;
    private final int vertex;

    /** The vertex's planes, other than the base of a planar cell. All are bisectors. */
    private final int[] planes;

    private final int member;
    private BigInteger @Nullable [] exact;

    BisectorVertex(HalfSpaces halfSpaces, int vertex, int basePlane) {
        this.halfSpaces = halfSpaces;
        this.frame = halfSpaces.frame;
        this.vertex = vertex;
        this.planes = new int[frame.dimension];
        for (int i = 0, count = 0; i < 3; i++) {
            if (halfSpaces.plane(vertex, i) != basePlane) {
                planes[count++] = halfSpaces.plane(vertex, i);
            }
        }
        this.member = halfSpaces.inner(planes[0]);
    }

    CellVertex toCellVertex() {
        return new CellVertex(halfSpaces.rounded(vertex), member, this::tiesWith);
    }

    /** The filter is that of {@link HalfSpaces#side}. */
    private boolean tiesWith(int other) {
        for (int plane : planes) {
            if (halfSpaces.inner(plane) == other || halfSpaces.outer(plane) == other) {
                return true;
            }
        }
        int dimension = frame.dimension;
        int a = (dimension + 1) * member;
        int b = (dimension + 1) * other;
        double[] values = frame.values();
        double[] permanents = frame.permanents();
        double value = 0;
        double slopes = 0;
        for (int axis = 0; axis < dimension; axis++) {
            value += (values[a + axis] - values[b + axis]) * halfSpaces.coordinate(vertex, axis);
            slopes = Math.max(slopes, permanents[a + axis] + permanents[b + axis]);
        }
        value += values[a + dimension] - values[b + dimension];
        double error = slopes * halfSpaces.error(vertex)
                + HalfSpaces.ERROR * (permanents[a + dimension] + permanents[b + dimension])
                + Filter.UNDERFLOW;
        return !(Math.abs(value) > error && error < 0x1p960) && liesOn(frame.bisector(member, other));
    }

    private boolean liesOn(HalfSpace bisector) {
        if (exact == null) {
            exact = PolytopeVertex.intersection(
                    Arrays.stream(planes)
                            .mapToObj(plane -> frame.bisector(halfSpaces.inner(plane), halfSpaces.outer(plane)))
                            .iterator(),
                    frame.dimension);
        }
        BigInteger[] coefficients = bisector.integers();
        BigInteger sum = BigInteger.ZERO;
        for (int i = 0; i < exact.length; i++) {
            sum = sum.add(coefficients[i].multiply(exact[i]));
        }
        return sum.signum() == 0;
    }
}
