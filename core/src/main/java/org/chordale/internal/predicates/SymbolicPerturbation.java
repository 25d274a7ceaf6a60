package org.chordale.internal.predicates;

import java.util.function.IntBinaryOperator;
import org.chordale.internal.sites.Ranking;
import org.chordale.internal.sites.StoredSites;

/**
 * Breaks the ties of the orientation and in-circle tests by moving the lifted sites infinitesimally, after Edelsbrunner
 * and Mücke, "Simulation of simplicity".
 *
 * <p>Heights move infinitely more than the last coordinate, and that more than the one before; within a column, a site
 * that comes earlier in the input moves infinitely more than a later one. Since the heights dominate, every vertex that
 * only the moved coordinates create lies at infinity, and in the finite space the diagram is that of slightly
 * changed weights.
 *
 * <p>A determinant is linear in each column, so its sign is that of the first term that is not zero: the determinant
 * without the weakest perturbation, then that column's cofactors in input order, each perturbed in the stronger ones.
 */
public final class SymbolicPerturbation {
    /** The exact sign of a minor of two or more rows, with the column of ones; rows and columns are sets of bits. */
    @FunctionalInterface
    public interface MinorSigns {
        int sign(int[] sites, int rows, int columns);
    }

    /** Orders the points by how far they move, the farthest first. */
    private final IntBinaryOperator byRow;

    private final MinorSigns minors;
    private final Ranking ranking;

    /** The bit of the heights' column, which follows those of the coordinates and precedes the ones. */
    private final int heightColumn;

    public SymbolicPerturbation(StoredSites sites, int axes, MinorSigns minors, Ranking ranking) {
        this((a, b) -> Integer.compare(sites.row(a), sites.row(b)), axes, minors, ranking);
    }

    SymbolicPerturbation(IntBinaryOperator byRow, int axes, MinorSigns minors, Ranking ranking) {
        this.byRow = byRow;
        this.minors = minors;
        this.ranking = ranking;
        this.heightColumn = 1 << axes;
    }

    /** The perturbed orientation of a flat simplex. Reorders the array. */
    int orientation(int... simplex) {
        return tieBreak(simplex, heightColumn - 1);
    }

    /** The perturbed in-circle or in-sphere test, for a simplex and one more site that tie. Reorders the array. */
    public int inSphere(int... matrix) {
        return tieBreak(matrix, 2 * heightColumn - 1);
    }

    private int tieBreak(int[] matrix, int columns) {
        int parity = sortByRow(matrix);
        int all = (1 << matrix.length) - 1;
        return parity * firstTerm(matrix, all, columns, columns);
    }

    /** The sign of the first term, other than the minor itself, when the {@code moved} columns are perturbed. */
    private int firstTerm(int[] matrix, int rows, int columns, int moved) {
        for (int column = heightColumn; column != 0; column >>= 1) {
            if ((moved & column) == 0) {
                continue;
            }
            int stronger = moved & -(2 * column);
            int factor = column == heightColumn ? -ranking.tie() : 1;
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

    private int minor(int[] matrix, int rows, int columns) {
        int mirror = (columns & heightColumn) == 0 ? 1 : ranking.direction();
        return columns == 0 ? 1 : mirror * minors.sign(matrix, rows, columns);
    }

    /** Returns the sign of the permutation. */
    private int sortByRow(int[] matrix) {
        int parity = 1;
        for (int i = 1; i < matrix.length; i++) {
            int site = matrix[i];
            int place = i;
            for (; place > 0 && byRow.applyAsInt(matrix[place - 1], site) > 0; place--) {
                matrix[place] = matrix[place - 1];
                parity = -parity;
            }
            matrix[place] = site;
        }
        return parity;
    }
}
