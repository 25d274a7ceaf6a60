package org.chordale.internal.natural;

import org.chordale.internal.dynamic.LiveSites;
import org.chordale.internal.number.Filter;

/**
 * The natural-neighbor weights of the plane in doubles, with a bound on their errors.
 *
 * <p>The Voronoi edge dual to a side vw is |vw| / 2 times the sum of the cotangents opposite. The area that the point q
 * takes from v is a fan of triangles over such edges, from the midpoint of qv, whose heights are (w - v)·(w - q) / 2|vw|.
 * So each old triangle adds a term for each side, each new triangle takes one away, and no order among them is needed.
 */
final class PlaneWeights implements CavityWeights {
    /** A term has fewer roundings than this, each relative to the product of the 1-norms of its factors. */
    private static final double ERROR = 16 * Filter.U;

    private static final double CANCELLATION = 16;

    private final LiveSites sites;
    private final double[] values;
    private final WeightedMean mean;
    private final double[] point;

    /** For the last {@link #perArea}, the error of a quotient for each unit of its numerator. */
    private double error;

    PlaneWeights(LiveSites sites, double[] values, double[] point, WeightedMean mean) {
        this.sites = sites;
        this.values = values;
        this.point = point;
        this.mean = mean;
    }

    @Override
    public void addOld(int a, int b, int c, int unused) {
        double abx = x(b) - x(a);
        double aby = y(b) - y(a);
        double bcx = x(c) - x(b);
        double bcy = y(c) - y(b);
        double cax = x(a) - x(c);
        double cay = y(a) - y(c);
        double perArea = perArea(abx, aby, bcx, bcy, cax, cay);
        double atA = -(cax * abx + cay * aby) * perArea;
        double atB = -(abx * bcx + aby * bcy) * perArea;
        double atC = -(bcx * cax + bcy * cay) * perArea;
        mean.add(values[a], atC * along(abx, aby, b) - atB * along(cax, cay, c));
        mean.add(values[b], atA * along(bcx, bcy, c) - atC * along(abx, aby, a));
        mean.add(values[c], atB * along(cax, cay, a) - atA * along(bcx, bcy, b));
        double sides = norm(abx, aby) * norm(bcx, bcy) * norm(cax, cay);
        mean.addError(sides * (distance(a) + distance(b) + distance(c)) * error);
    }

    @Override
    public void addNew(int a, int b, int unused, boolean isSibson) {
        double abx = x(b) - x(a);
        double aby = y(b) - y(a);
        double ax = x(a) - point[0];
        double ay = y(a) - point[1];
        double bx = x(b) - point[0];
        double by = y(b) - point[1];
        double perArea = perArea(ax, ay, abx, aby, -bx, -by);
        double factor = isSibson ? -(ax * bx + ay * by) * perArea : perArea;
        mean.add(values[a], factor * (abx * bx + aby * by));
        mean.add(values[b], -factor * (abx * ax + aby * ay));
        double size = norm(abx, aby) * (norm(ax, ay) + norm(bx, by)) * (isSibson ? norm(ax, ay) * norm(bx, by) : 1);
        mean.addError(size * error);
    }

    @Override
    public void addOpposite(int apex, int a, int b, int unused) {
        double left = (x(a) - point[0]) * (y(b) - point[1]);
        double right = (y(a) - point[1]) * (x(b) - point[0]);
        mean.add(values[apex], left - right);
        mean.addError(ERROR * (Math.abs(left) + Math.abs(right)));
    }

    /**
     * One over twice the area of a triangle, from its three sides in turn. The two sides at the tip of a needle would
     * cancel, as between survey lines, so it then takes another pair.
     */
    private double perArea(double ux, double uy, double vx, double vy, double wx, double wy) {
        double left = ux * vy;
        double right = uy * vx;
        if (Math.abs(left) > CANCELLATION * (left - right)) {
            left = vx * wy;
            right = vy * wx;
        }
        double perArea = 1 / (left - right);
        error = ERROR * Math.abs(perArea) * (1 + (Math.abs(left) + Math.abs(right) + 0x1p-400) * Math.abs(perArea));
        return perArea;
    }

    private double along(double dx, double dy, int slot) {
        return dx * (x(slot) - point[0]) + dy * (y(slot) - point[1]);
    }

    private double distance(int slot) {
        return norm(x(slot) - point[0], y(slot) - point[1]);
    }

    private static double norm(double dx, double dy) {
        return Math.abs(dx) + Math.abs(dy);
    }

    private double x(int slot) {
        return sites.coordinate(slot, 0);
    }

    private double y(int slot) {
        return sites.coordinate(slot, 1);
    }
}
