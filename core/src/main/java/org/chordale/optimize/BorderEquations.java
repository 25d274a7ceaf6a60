package org.chordale.optimize;

import java.util.Arrays;
import java.util.List;
import org.chordale.optimize.NestedDissection.Front;

/**
 * The least-squares problem of one round of a {@link BisectorFit}. Each equation is a length: the distance from a vertex
 * to a bisector, which is a difference of powers over the distance between the sites. One factorization serves all the
 * Gauss-Newton steps of a round. A <em>linear</em> round keeps the divisors fixed, and so can start anywhere.
 *
 * <p>The steps are damped as by Levenberg and Marquardt. So whatever the polygons leave open, or fix no better than their
 * noise does, stays as it was at the centroids.
 */
final class BorderEquations {
    /** The damping is this many squares of the noise, within the next two shares of a border's squared spacing. */
    private static final double DAMPING = 30;

    private static final double MOST_DAMPING = 0.3;
    private static final double LEAST_DAMPING = 1e-14;

    /** The share while the noise is not known. */
    private static final double FIRST_DAMPING = 3e-3;

    /** Sites that are closer than this share of their spacing count as that far apart, to keep the matrix tame. */
    private static final double LEAST_DIVISOR = 1e-4;

    /** Nor is a distance between sites known to better than so many times the noise. */
    private static final double BLUR = 3;

    private static final int MOST_HALVINGS = 12;
    private static final int MOST_STEPS = 40;

    /** Steps go on while each leaves at most this share of the sum of squares. */
    private static final double PROGRESS = 0.8;

    /** How much more than a vertex it counts to keep two sites on their own sides. */
    private static final double STIFFNESS = 10;

    /** A vertex that sticks out is aimed inside by this share of the distance, so that it ends on the right side. */
    private static final double OVERSHOOT = 0.1;

    @FunctionalInterface
    private interface EquationSink {
        /** Takes the equation whose derivatives are in {@link #row}. */
        void accept(double residual, double activity);
    }

    private final TrialSites sites;
    private final List<Border> borders;
    private final boolean isLinear;
    private final double noise;
    private final int block;
    private final double[] divisors;

    /** The gap at which each border's sites are held, or 0 if they are free. */
    private final double[] heldGaps;

    /** For a one-sided border, how far inside its vertex is to be. */
    private final double[] margins;

    /** How much of a border's equations goes into the matrix. A vertex that is well inside only damps the step. */
    private final double[] activities;

    private final double[] row;
    private final SparseCholesky factor;

    /**
     * @param heldGaps for each border, the gap at which its sites are held, or 0 if they are free
     * @param noise the distances that are expected to remain; infinite if that is not known yet
     */
    BorderEquations(
            TrialSites sites, List<Border> borders, double[] heldGaps, double noise, boolean isLinear, Front order) {
        this.sites = sites;
        this.borders = borders;
        this.noise = noise;
        this.isLinear = isLinear;
        block = sites.block();
        row = new double[2 * block];
        divisors = new double[borders.size()];
        this.heldGaps = heldGaps;
        activities = new double[borders.size()];
        margins = new double[borders.size()];
        double worst = 0;
        for (int link = 0; link < divisors.length; link++) {
            Border border = borders.get(link);
            double distance = sites.distance(border.first(), border.second());
            divisors[link] = Math.max(distance, leastDivisor(link));
            if (border.isOneSided()) {
                margins[link] = sites.excess(border, border.start()) / divisors[link];
                worst = Math.max(worst, margins[link]);
            }
        }
        for (int link = 0; link < margins.length; link++) {
            double scale = 2 * OVERSHOOT * worst;
            activities[link] = margins[link] >= 0 ? 1 : Math.pow(scale / (scale - margins[link]), 2);
            margins[link] = OVERSHOOT * Math.max(0, margins[link]);
        }
        factor = new SparseCholesky(order, sites.polygons.size, block, ends(borders), this::addMatrix);
    }

    private double leastDivisor(int link) {
        double spacing = borders.get(link).spacing();
        double blur = Double.isFinite(noise) ? Math.min(BLUR * noise, spacing / 10) : 0;
        return Math.max(Math.max(LEAST_DIVISOR * spacing, blur), heldGaps[link]);
    }

    static int[] ends(List<Border> borders) {
        int[] ends = new int[2 * borders.size()];
        Arrays.setAll(
                ends,
                i -> i % 2 == 0
                        ? borders.get(i / 2).first()
                        : borders.get(i / 2).second());
        return ends;
    }

    private void addMatrix(double[][] matrix, int link) {
        equations(link, (residual, activity) -> {
            for (int i = 0; i < row.length; i++) {
                for (int j = 0; j < row.length; j++) {
                    matrix[i][j] += activity * row[i] * row[j];
                }
            }
        });
        double spacing = borders.get(link).spacing();
        double share = Double.isFinite(noise)
                ? Math.max(LEAST_DAMPING, Math.min(MOST_DAMPING, DAMPING * noise * noise / (spacing * spacing)))
                : FIRST_DAMPING;
        // Weighted sites can shift and scale as a whole, so there it is the vector between them that is damped.
        double damping = sites.isWeighted ? share * Math.pow(spacing / divisors[link], 2) : share / DAMPING;
        for (int axis = 0; axis < 2; axis++) {
            matrix[axis][axis] += damping;
            matrix[block + axis][block + axis] += damping;
            matrix[axis][block + axis] -= sites.isWeighted ? damping : 0;
            matrix[block + axis][axis] -= sites.isWeighted ? damping : 0;
        }
        // Above the rounding of the factorization, and below the least eigenvalue that matters, which falls as 1 / n².
        double ridge = Math.max(1e-14, Math.min(1e-10, 1e-5 / Math.pow(sites.polygons.size, 2)));
        for (int i = 0; i < row.length; i++) {
            matrix[i][i] *= 1 + ridge;
        }
    }

    private void equations(int link, EquationSink sink) {
        Border border = borders.get(link);
        if (isLinear && !sites.isWeighted) {
            mirrorEquations(border, sink);
            return;
        }
        double apartX = sites.apartX(border.first(), border.second());
        double apartY = sites.apartY(border.first(), border.second());
        double distance = Border.length(apartX, apartY);
        double divisor = isLinear || border.isOneSided() ? divisors[link] : Math.max(distance, leastDivisor(link));
        boolean varies = !isLinear && !border.isOneSided() && divisor == distance;
        for (int vertex : border.vertices()) {
            sites.derivatives(border.first(), vertex, 1 / divisor, row, 0);
            sites.derivatives(border.second(), vertex, -1 / divisor, row, block);
            double beyond = sites.excess(border, vertex) / divisor;
            double stretch = varies ? beyond / (distance * distance) : 0;
            row[0] += stretch * apartX;
            row[1] += stretch * apartY;
            row[block] -= stretch * apartX;
            row[block + 1] -= stretch * apartY;
            sink.accept(border.isOneSided() ? Math.max(0, beyond + margins[link]) : beyond, activities[link]);
        }
        if (heldGaps[link] > 0) {
            setRow(STIFFNESS * border.normalX(), STIFFNESS * border.normalY(), -1);
            sink.accept(STIFFNESS * (sites.gap(border) - heldGaps[link]), 1);
        }
    }

    /**
     * Unweighted sites are each other's mirror images in their edge. That is linear, and so gives them a start from
     * anywhere. A short edge has a poor direction, and counts for less.
     */
    private void mirrorEquations(Border border, EquationSink sink) {
        PolygonSet polygons = sites.polygons;
        int first = border.first();
        double unit = Math.max(border.length(polygons), border.spacing());
        double alongX = (polygons.x[border.end()] - polygons.x[border.start()]) / unit;
        double alongY = (polygons.y[border.end()] - polygons.y[border.start()]) / unit;
        double apartX = sites.apartX(first, border.second());
        double apartY = sites.apartY(first, border.second());
        setRow(alongX, alongY, -1);
        sink.accept(alongX * apartX + alongY * apartY, 1);
        double sumX = 2 * (polygons.centroidX[first] - polygons.x[border.start()] + sites.offsetX[first]) + apartX;
        double sumY = 2 * (polygons.centroidY[first] - polygons.y[border.start()] + sites.offsetY[first]) + apartY;
        setRow(alongY, -alongX, 1);
        sink.accept(alongY * sumX - alongX * sumY, 1);
    }

    /** The derivatives of a vector's product with the second site plus or minus the first. */
    private void setRow(double x, double y, int signOfFirst) {
        Arrays.fill(row, 0);
        row[0] = signOfFirst * x;
        row[1] = signOfFirst * y;
        row[block] = x;
        row[block + 1] = y;
    }

    /** Returns the sum of the squared residuals, and writes half its gradient, negated. */
    private double evaluate(double[] descent) {
        Arrays.fill(descent, 0);
        double[] sum = {0};
        for (int link = 0; link < divisors.length; link++) {
            int first = block * borders.get(link).first();
            int second = block * borders.get(link).second();
            equations(link, (residual, activity) -> {
                sum[0] += residual * residual;
                for (int i = 0; i < block; i++) {
                    descent[first + i] -= residual * row[i];
                    descent[second + i] -= residual * row[block + i];
                }
            });
        }
        return sum[0];
    }

    /**
     * Moves the sites by damped steps, as long as those pay, and returns the root of the squared residuals per border. A
     * step that does harm is halved.
     */
    double solve() {
        double[] descent = new double[block * sites.polygons.size];
        double squares = evaluate(descent);
        double enough = divisors.length * Math.pow(sites.polygons.resolution / 1000, 2);
        // Fixed divisors reward weighted sites for drawing together, so there the true distances decide what pays.
        boolean mayShrink = isLinear && sites.isWeighted;
        double distances = Double.POSITIVE_INFINITY;
        for (int count = 0; count < MOST_STEPS && squares > enough; count++) {
            double[] step = descent.clone();
            factor.solve(step);
            TrialSites start = sites.copy();
            double before = squares;
            for (int halvings = 0; ; halvings++) {
                sites.add(step, Math.scalb(1.0, -halvings));
                squares = evaluate(descent);
                if (squares <= before) {
                    break;
                }
                sites.setTo(start);
                if (halvings == MOST_HALVINGS || squares < 1.001 * before) {
                    squares = before;
                    break;
                }
            }
            if (squares > PROGRESS * before) {
                break;
            }
            if (mayShrink) {
                double earlier = distances;
                distances = squaredDistances();
                if (distances > PROGRESS * earlier) {
                    sites.setTo(start);
                    break;
                }
            }
        }
        return Math.sqrt(squares / Math.max(1, divisors.length));
    }

    private double squaredDistances() {
        double sum = 0;
        for (Border border : borders) {
            double divisor = divisor(sites, border);
            for (int vertex : border.vertices()) {
                double beyond = sites.excess(border, vertex) / divisor;
                sum += beyond * beyond;
            }
        }
        return sum;
    }

    /** What turns a border's excess into a distance. */
    static double divisor(TrialSites sites, Border border) {
        return Math.max(sites.distance(border.first(), border.second()), LEAST_DIVISOR * border.spacing());
    }
}
