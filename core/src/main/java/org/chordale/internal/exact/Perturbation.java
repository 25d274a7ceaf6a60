package org.chordale.internal.exact;

/**
 * Breaks ties by moving the lifted sites infinitesimally, after Edelsbrunner and Mücke, "Simulation of simplicity".
 *
 * <p>Heights move infinitely more than y, and y more than x; within a column, a lower row moves infinitely more than a
 * higher one. Since the heights dominate, every vertex that only the moved x or y create lies at infinity, and in the
 * finite plane the diagram is that of slightly changed weights.
 *
 * <p>A determinant is linear in each column, so its sign is that of the first term that is not zero: the determinant
 * without the weakest perturbation, then that column's cofactors by rising row, each perturbed in the stronger columns.
 */
final class Perturbation {
    // Sets of columns, in the order in which they stand in the matrix, before a last column of ones.
    private static final int X = 1;
    private static final int Y = 2;
    private static final int HEIGHT = 4;

    private final PlaneSites sites;
    private final Minors minors;
    private final Ranking ranking;

    Perturbation(PlaneSites sites, Minors minors, Ranking ranking) {
        this.sites = sites;
        this.minors = minors;
        this.ranking = ranking;
    }

    /** The perturbed turn of three different sites on a line. */
    int turn(int a, int b, int c) {
        return tieBreak(new int[] {a, b, c}, X | Y);
    }

    /** The perturbed sign for four different sites whose lifts lie in a plane. */
    int lifted(int a, int b, int c, int d) {
        int sign = leadingTerm(a, b, c, d);
        return sign != 0 ? sign : tieBreak(new int[] {a, b, c, d}, X | Y | HEIGHT);
    }

    /** The term for the height of the lowest row, which decides unless the other three sites lie on a line. */
    private int leadingTerm(int a, int b, int c, int d) {
        int lowest = Math.min(Math.min(sites.row(a), sites.row(b)), Math.min(sites.row(c), sites.row(d)));
        if (lowest == sites.row(d)) {
            return ranking.tie() * minors.turn(a, b, c);
        }
        // Putting d in the place of another site is one swap.
        return -ranking.tie()
                * minors.turn(
                        lowest == sites.row(a) ? d : a, lowest == sites.row(b) ? d : b, lowest == sites.row(c) ? d : c);
    }

    private int tieBreak(int[] matrix, int columns) {
        int parity = sortByRow(matrix);
        int all = (1 << matrix.length) - 1;
        return parity * firstTerm(matrix, all, columns, columns);
    }

    /** The sign of the first term, other than the minor itself, when the {@code moved} columns are perturbed. */
    private int firstTerm(int[] matrix, int rows, int columns, int moved) {
        for (int column = HEIGHT; column != 0; column >>= 1) {
            if ((moved & column) == 0) {
                continue;
            }
            int stronger = moved & -(2 * column);
            int factor = column == HEIGHT ? -ranking.tie() : 1;
            factor *= Integer.bitCount(columns & (column - 1)) % 2 == 0 ? 1 : -1;
            for (int left = rows; left != 0; left &= left - 1, factor = -factor) {
                int others = rows & ~Integer.lowestOneBit(left);
                int sign = minor(matrix, others, columns & ~column);
                if (sign == 0) {
                    sign = firstTerm(matrix, others, columns & ~column, stronger);
                }
                if (sign != 0) {
                    return factor * sign;
                }
            }
        }
        return 0;
    }

    /** A minor with heights is reached only once the sites are known to lie on a line. */
    private int minor(int[] matrix, int rows, int columns) {
        if (columns == 0) {
            return 1;
        }
        int a = matrix[Integer.numberOfTrailingZeros(rows)];
        int b = matrix[Integer.numberOfTrailingZeros(rows & (rows - 1))];
        int last = matrix[Integer.SIZE - 1 - Integer.numberOfLeadingZeros(rows)];
        return switch (columns) {
            case X | Y -> minors.turn(a, b, last);
            case X | HEIGHT -> ranking.direction() * minors.bend(a, b, last, 0);
            case Y | HEIGHT -> ranking.direction() * minors.bend(a, b, last, 1);
            case X -> (int) Math.signum(sites.x(a) - sites.x(b));
            case Y -> (int) Math.signum(sites.y(a) - sites.y(b));
            default -> ranking.direction() * sites.exactHeightGap(a, b).signum();
        };
    }

    /** Returns the sign of the permutation. */
    private int sortByRow(int[] matrix) {
        int parity = 1;
        for (int i = 1; i < matrix.length; i++) {
            int site = matrix[i];
            int place = i;
            for (; place > 0 && sites.row(matrix[place - 1]) > sites.row(site); place--) {
                matrix[place] = matrix[place - 1];
                parity = -parity;
            }
            matrix[place] = site;
        }
        return parity;
    }
}
