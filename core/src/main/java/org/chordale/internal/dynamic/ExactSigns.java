package org.chordale.internal.dynamic;

import org.chordale.internal.number.BigFloats;

/**
 * The exact stage of {@link Probe}, and all of its tests that involve far sites. One thread's scratch space.
 *
 * <p>A far site lies at H times a fixed direction, and is lifted to the height H², where H is greater than any number
 * that could matter. So a determinant is a polynomial in H, and its sign is that of its leading coefficient. With the
 * far sites, the triangulation has full dimension whatever the other sites are, and each of their cells is the true
 * cell cut off beyond its last vertex. No bound on the coordinates is needed.
 */
final class ExactSigns {
    /** In positive orientation. Any directions around the origin would do; these are seldom parallel to a grid. */
    private static final int[][] PLANE_DIRECTIONS = {{17, 3}, {-11, 13}, {-5, -19}};

    private static final int[][] SPACE_DIRECTIONS = {{17, 3, 5}, {-11, 13, 2}, {-7, -19, 4}, {1, 2, -23}};

    private static final int NO_ROW = -1;

    private final LiveSites sites;
    private final int dimension;
    private final double[] origin;
    private final BigFloats numbers = new BigFloats();

    /** The matrix, transposed so that the long heights are multiplied last. */
    private final int[] entries = new int[16];

    private final int[] minors = new int[16];
    private int[] rows = {};
    private int width;
    private boolean weighted;

    /** The origin is the point under test, laid out as a site. It is read anew for each test. */
    ExactSigns(LiveSites sites, double[] origin) {
        this.sites = sites;
        this.dimension = sites.dimension;
        this.origin = origin;
    }

    /**
     * The sign of the determinant whose rows are some sites relative to the origin: d sites for the orientation test,
     * and d + 1 with their heights for the power test.
     */
    int sign(int[] slots, int count, boolean withWeights) {
        rows = slots;
        width = count;
        weighted = withWeights;
        numbers.clear(2 * spread());
        int farRows = 0;
        for (int row = 0; row < width; row++) {
            if (sites.isFar(rows[row])) {
                farRows |= 1 << row;
            } else {
                loadSite(row);
            }
        }
        return farRows == 0 ? numbers.signum(determinant()) : leadingSign(farRows);
    }

    /**
     * The row of a far site is a sum of terms in H², H and 1. All far sites have the same first term and the same last
     * one, so in a determinant that is not zero, at most one row takes each of those.
     */
    private int leadingSign(int farRows) {
        int sign = 0;
        for (int excess = 1; sign == 0 && excess >= -1; excess--) {
            int coefficient = BigFloats.ZERO;
            for (int square = NO_ROW; square < (width > dimension ? width : 0); square++) {
                for (int constant = NO_ROW; constant < width; constant++) {
                    int chosen = bit(square) | bit(constant);
                    if (Integer.signum(bit(square)) - Integer.signum(bit(constant)) == excess
                            && (chosen & ~farRows) == 0
                            && (square != constant || chosen == 0)) {
                        coefficient = plusTerm(coefficient, farRows, square, constant);
                    }
                }
            }
            sign = numbers.signum(coefficient);
        }
        return sign;
    }

    private static int bit(int row) {
        return row == NO_ROW ? 0 : 1 << row;
    }

    private int plusTerm(int sum, int farRows, int square, int constant) {
        for (int left = farRows; left != 0; left &= left - 1) {
            int row = Integer.numberOfTrailingZeros(left);
            if (row == square) {
                loadSquareTerm(row);
            } else if (row == constant) {
                loadConstantTerm(row);
            } else {
                loadLinearTerm(row);
            }
        }
        int term = determinant();
        numbers.addMultiple(1, sum);
        numbers.addMultiple(1, term);
        return numbers.sum();
    }

    private int determinant() {
        numbers.findMinors(entries, width, width, minors);
        return minors[(1 << width) - 1];
    }

    private void loadSite(int row) {
        for (int axis = 0; axis < dimension; axis++) {
            entries[width * axis + row] = numbers.difference(sites.coordinate(rows[row], axis), origin[axis]);
        }
        loadHeight(row, sites.weight(rows[row]));
    }

    private void loadConstantTerm(int row) {
        for (int axis = 0; axis < dimension; axis++) {
            entries[width * axis + row] = numbers.of(-origin[axis], 1);
        }
        loadHeight(row, 0);
    }

    private void loadHeight(int row, double weight) {
        if (width > dimension) {
            for (int axis = 0; axis < dimension; axis++) {
                numbers.addProduct(1, entries[width * axis + row], entries[width * axis + row]);
            }
            if (weighted && weight != origin[LiveSites.WEIGHT]) {
                numbers.add(-weight, 2);
                numbers.add(origin[LiveSites.WEIGHT], 2);
            }
            entries[width * dimension + row] = numbers.sum();
        }
    }

    private void loadLinearTerm(int row) {
        int[] direction = (dimension == 2 ? PLANE_DIRECTIONS : SPACE_DIRECTIONS)[rows[row]];
        int height = BigFloats.ZERO;
        for (int axis = 0; axis < dimension; axis++) {
            entries[width * axis + row] = numbers.of(direction[axis], 0);
            if (width > dimension) {
                int coordinate = numbers.of(origin[axis], 1);
                numbers.addMultiple(1, height);
                numbers.addMultiple(-2 * direction[axis], coordinate);
                height = numbers.sum();
            }
        }
        entries[width * dimension + row] = height;
    }

    private void loadSquareTerm(int row) {
        for (int axis = 0; axis < dimension; axis++) {
            entries[width * axis + row] = BigFloats.ZERO;
        }
        entries[width * dimension + row] = numbers.of(1, 0);
    }

    private double spread() {
        double spread = 0;
        for (int row = 0; row < width; row++) {
            for (int axis = 0; axis < dimension; axis++) {
                double gap = Math.abs(sites.coordinate(rows[row], axis) - origin[axis]);
                spread = gap > spread ? gap : spread;
            }
        }
        return spread;
    }
}
