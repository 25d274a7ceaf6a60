package org.chordale.internal.dynamic;

import org.chordale.internal.number.Filter;

/**
 * One point, and the exact orientation and power tests between it and sites that are given by their slots. A test in
 * the plane ignores its last argument. For one thread.
 *
 * <p>The ties of the power test are broken by two perturbations of the heights. The first lowers each by a tiny
 * multiple of the squared distance from the origin, which hides every site whose cell has no extent. The second is
 * smaller still, and makes a site with a lower id heavier. So the triangulation does not depend on the order of the
 * updates.
 */
final class Probe {
    /** Four roundings: two differences, a product and a sum. */
    private static final double AREA_ERROR = 5 * Filter.U;

    /** Twelve roundings: 5 in a height, 4 in a cross product, 1 in their product and 2 in the sum. */
    private static final double IN_CIRCLE_ERROR = 14 * Filter.U;

    /** Eight roundings: 3 differences, 2 products and 3 sums. */
    private static final double VOLUME_ERROR = 9 * Filter.U;

    /** Seventeen roundings: 6 in a height, 8 in its minor, 1 in the product and 2 in the sum. */
    private static final double IN_SPHERE_ERROR = 19 * Filter.U;

    /** Added to each factor of a permanent, to cover what underflow takes from that factor. */
    private static final double TINY = 0x1p-400;

    private final LiveSites sites;
    private final int dimension;
    private final double[] point = new double[LiveSites.STRIDE];
    private final ExactSigns exact;
    private final int[] rows = new int[4];
    private int id;

    Probe(LiveSites sites) {
        this.sites = sites;
        this.dimension = sites.dimension;
        this.exact = new ExactSigns(sites, point);
    }

    /** Moves to a site that is not a far one. */
    void moveTo(int slot) {
        for (int i = 0; i < LiveSites.STRIDE; i++) {
            point[i] = sites.points[LiveSites.STRIDE * slot + i];
        }
        id = sites.id(slot);
    }

    /** Moves to a point of no weight. It is no site, so its ties cannot be broken. */
    void moveTo(double[] coordinates) {
        point[0] = coordinates[0];
        point[1] = coordinates[1];
        point[2] = dimension == 3 ? coordinates[2] : 0;
        point[LiveSites.WEIGHT] = 0;
    }

    /** The orientation of the simplex that has these corners, and then the point. */
    int orientation(int a, int b, int c) {
        double[] p = sites.points;
        double ax = p[4 * a] - point[0];
        double ay = p[4 * a + 1] - point[1];
        double bx = p[4 * b] - point[0];
        double by = p[4 * b + 1] - point[1];
        double value = ax * by - ay * bx;
        double error = AREA_ERROR * (Math.abs(ax * by) + Math.abs(ay * bx));
        if (dimension == 3) {
            double az = p[4 * a + 2] - point[2];
            double bz = p[4 * b + 2] - point[2];
            double cx = p[4 * c] - point[0];
            double cy = p[4 * c + 1] - point[1];
            double cz = p[4 * c + 2] - point[2];
            value = az * (bx * cy - by * cx) + bz * (cx * ay - cy * ax) + cz * value;
            double across = ax * ax + ay * ay + bx * bx + by * by + cx * cx + cy * cy;
            error = (Math.abs(az) + Math.abs(bz) + Math.abs(cz) + TINY) * (across + TINY) * VOLUME_ERROR;
        }
        return Math.abs(value) > error + Filter.UNDERFLOW ? (value > 0 ? 1 : -1) : exactOrientation(a, b, c);
    }

    private int exactOrientation(int a, int b, int c) {
        load(a, b, c, 0);
        for (int axis = 0; axis < dimension; axis++) {
            if (valuesOn(axis, dimension) == 1) {
                return 0;
            }
        }
        return exact.sign(rows, dimension, false);
    }

    /**
     * The power test, in which a tie is 0. For the corners of a simplex in positive orientation, it is 1 if the point
     * lies in their circumsphere, or with weights, if its lifted image is below their hyperplane.
     */
    int power(int a, int b, int c, int d) {
        int sign = dimension == 2 ? filteredInCircle(a, b, c) : filteredInSphere(a, b, c, d);
        return sign != Filter.UNSURE ? sign : exactPower(a, b, c, d);
    }

    /** The power test with its ties broken. Some d + 1 of the sites and the point must span the space. */
    int perturbedPower(int a, int b, int c, int d) {
        int sign = power(a, b, c, d);
        return sign != 0 ? sign : breakTie(a, b, c, d);
    }

    private int filteredInCircle(int a, int b, int c) {
        double[] p = sites.points;
        double ax = p[4 * a] - point[0];
        double ay = p[4 * a + 1] - point[1];
        double aw = p[4 * a + 3] - point[3];
        double bx = p[4 * b] - point[0];
        double by = p[4 * b + 1] - point[1];
        double bw = p[4 * b + 3] - point[3];
        double cx = p[4 * c] - point[0];
        double cy = p[4 * c + 1] - point[1];
        double cw = p[4 * c + 3] - point[3];
        double aa = ax * ax + ay * ay;
        double bb = bx * bx + by * by;
        double cc = cx * cx + cy * cy;
        double value =
                (aa - aw) * (bx * cy - by * cx) + (bb - bw) * (cx * ay - cy * ax) + (cc - cw) * (ax * by - ay * bx);
        double squares = aa + bb + cc + TINY;
        double heights = squares + Math.abs(aw) + Math.abs(bw) + Math.abs(cw);
        return Filter.sign(value, heights * squares * IN_CIRCLE_ERROR);
    }

    private int filteredInSphere(int a, int b, int c, int d) {
        double[] p = sites.points;
        double ax = p[4 * a] - point[0];
        double ay = p[4 * a + 1] - point[1];
        double az = p[4 * a + 2] - point[2];
        double aw = p[4 * a + 3] - point[3];
        double bx = p[4 * b] - point[0];
        double by = p[4 * b + 1] - point[1];
        double bz = p[4 * b + 2] - point[2];
        double bw = p[4 * b + 3] - point[3];
        double cx = p[4 * c] - point[0];
        double cy = p[4 * c + 1] - point[1];
        double cz = p[4 * c + 2] - point[2];
        double cw = p[4 * c + 3] - point[3];
        double dx = p[4 * d] - point[0];
        double dy = p[4 * d + 1] - point[1];
        double dz = p[4 * d + 2] - point[2];
        double dw = p[4 * d + 3] - point[3];
        double aa = ax * ax + ay * ay + az * az;
        double bb = bx * bx + by * by + bz * bz;
        double cc = cx * cx + cy * cy + cz * cz;
        double dd = dx * dx + dy * dy + dz * dz;
        double ab = ax * by - ay * bx;
        double ac = ax * cy - ay * cx;
        double ad = ax * dy - ay * dx;
        double bc = bx * cy - by * cx;
        double bd = bx * dy - by * dx;
        double cd = cx * dy - cy * dx;
        double value = ((dd - dw) * (az * bc - bz * ac + cz * ab) - (cc - cw) * (az * bd - bz * ad + dz * ab))
                + ((bb - bw) * (az * cd - cz * ad + dz * ac) - (aa - aw) * (bz * cd - cz * bd + dz * bc));
        double squares = aa + bb + cc + dd + 0x1p-360;
        double heights = squares + Math.abs(aw) + Math.abs(bw) + Math.abs(cw) + Math.abs(dw);
        // The permanent of three rows is at most the product of their 1-norms, and so at most squares^1.5.
        return Filter.sign(value, heights * (squares * Math.sqrt(squares)) * IN_SPHERE_ERROR);
    }

    private int exactPower(int a, int b, int c, int d) {
        load(a, b, c, d);
        boolean areCornersOfABox = hasOneWeight();
        for (int axis = 0; axis < dimension && areCornersOfABox; axis++) {
            areCornersOfABox = valuesOn(axis, dimension + 1) <= 2;
        }
        return areCornersOfABox ? 0 : exact.sign(rows, dimension + 1, true);
    }

    private int breakTie(int a, int b, int c, int d) {
        load(a, b, c, d);
        int sign = hasOneWeight() ? 0 : -exact.sign(rows, dimension + 1, false);
        for (int left = (1 << (dimension + 2)) - 1; sign == 0; ) {
            load(a, b, c, d);
            int row = heaviestRow(left);
            sign = signIfHeavier(row);
            left ^= 1 << row;
        }
        return sign;
    }

    /** Of a set of rows, the one with the lowest id. The point counts as the row after the last. */
    private int heaviestRow(int set) {
        int heaviest = Integer.numberOfTrailingZeros(set);
        for (int left = set; left != 0; left &= left - 1) {
            int row = Integer.numberOfTrailingZeros(left);
            heaviest = idOfRow(row) < idOfRow(heaviest) ? row : heaviest;
        }
        return heaviest;
    }

    private int idOfRow(int row) {
        return row > dimension ? id : sites.id(rows[row]);
    }

    /** The sign that a tied power test takes when one row gets more weight: a cofactor, which is an orientation. */
    private int signIfHeavier(int row) {
        if (row > dimension) {
            return orientationOfRows();
        }
        System.arraycopy(rows, row + 1, rows, row, dimension - row);
        return orientation(rows[0], rows[1], rows[2]) * ((row + dimension) % 2 == 0 ? -1 : 1);
    }

    /** The orientation of the rows alone. They are not all far, since nothing ties with the far simplex. */
    private int orientationOfRows() {
        int last = dimension;
        while (sites.isFar(rows[last])) {
            last--;
        }
        int own = sites.slotOf(id);
        moveTo(rows[last]);
        rows[last] = rows[dimension];
        int sign = orientation(rows[0], rows[1], rows[2]);
        moveTo(own);
        return last == dimension ? sign : -sign;
    }

    private boolean hasOneWeight() {
        return valuesOn(LiveSites.WEIGHT, dimension + 1) == 1;
    }

    /** How many different values the point and some rows have in one column: 1, 2, or 3 for more. A NaN gives 3. */
    private int valuesOn(int column, int count) {
        double other = point[column];
        for (int row = 0; row < count; row++) {
            double value = sites.coordinate(rows[row], column);
            if (value != point[column] && value != other) {
                if (other != point[column] || Double.isNaN(value)) {
                    return 3;
                }
                other = value;
            }
        }
        return other == point[column] ? 1 : 2;
    }

    private void load(int a, int b, int c, int d) {
        rows[0] = a;
        rows[1] = b;
        rows[2] = c;
        rows[3] = d;
    }
}
