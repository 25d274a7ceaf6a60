package org.chordale.internal.polytope;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.chordale.internal.number.BigFloats;

/** The exact stage for the {@link PolytopeVertex}s of one polytope. On a rotated grid nearly every corner needs it, so it works in {@link BigFloats}. */
final class ExactVertices {
    private final BigFloats numbers = new BigFloats();
    private final IdentityHashMap<HalfSpace, int[]> rows = new IdentityHashMap<>();

    private int[] rowOf(HalfSpace cut) {
        return rows.computeIfAbsent(cut, unseen -> load(cut.integers()));
    }

    int[] load(BigInteger[] integers) {
        int[] row = new int[integers.length];
        Arrays.setAll(row, i -> numbers.of(integers[i], 0));
        return row;
    }

    /** The point on the first {@code dimension} of some cuts, with a positive weight last. It is empty if they meet in no point. */
    int[] meeting(List<HalfSpace> cuts, int[] tight, int dimension) {
        int[][] matrix = new int[dimension][];
        Arrays.setAll(matrix, row -> rowOf(cuts.get(tight[row])));
        int all = (2 << dimension) - 1;
        int[] minors = new int[all];
        for (int set = 1; set < all; set++) {
            int row = Integer.bitCount(set) - 1;
            for (int left = set, sign = 1; left != 0 && row > 0; left &= left - 1, sign = -sign) {
                numbers.addProduct(
                        sign, matrix[row][Integer.numberOfTrailingZeros(left)], minors[set ^ (left & -left)]);
            }
            minors[set] = row > 0 ? numbers.sum() : matrix[0][Integer.numberOfTrailingZeros(set)];
        }
        int sign = numbers.signum(minors[all >> 1]);
        int[] point = new int[sign == 0 ? 0 : dimension + 1];
        for (int column = point.length - 1; column >= 0; column--, sign = -sign) {
            numbers.addMultiple(sign, minors[all ^ (1 << column)]);
            point[column] = numbers.sum();
        }
        return point;
    }

    int side(int[] point, HalfSpace cut) {
        int[] row = rowOf(cut);
        int mark = numbers.mark();
        for (int i = 0; i < row.length; i++) {
            numbers.addProduct(1, row[i], point[i]);
        }
        int sign = numbers.signum(numbers.sum());
        numbers.release(mark);
        return sign;
    }

    /** Within 6 roundings. */
    double coordinate(int[] point, int axis) {
        return numbers.scaledQuotient(point[axis], point[point.length - 1], 0);
    }
}
