package org.chordale.internal.curved;

import static org.chordale.internal.support.Vectors.addTimes;
import static org.chordale.internal.support.Vectors.cross;
import static org.chordale.internal.support.Vectors.dot;
import static org.chordale.internal.support.Vectors.length;
import static org.chordale.internal.support.Vectors.minus;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.chordale.internal.model.Conic;
import org.chordale.internal.support.GaussLegendre;

/**
 * Measures a {@link CurvedSolid} by the divergence theorem. A facet is swept by circles around its axis. On each, the part in the
 * cell and its flux are in closed form, and that is integrated between the circles at which the part changes its kind.
 */
final class VolumeIntegrator {
    private static final double TOLERANCE = 1e-11;
    private static final int DEEPEST = 8;
    private static final int SEARCH_STEPS = 50;

    private final CurvedSolid body;
    private final CurvedSolid.CurvedFacet sheet;
    private final double[] first;
    private final double[] second;
    private final FacetCircles parallels;

    /** Those of the stretch that is being integrated. */
    private List<Integer> limits = List.of();

    /** The least and the greatest coordinates of the points that were met. */
    private final double[] bounds;

    /** The volume and the centroid of a body, and rough bounds of it in its own frame. */
    record Measures(double volume, double[] centroid, double[] bounds) {}

    private VolumeIntegrator(CurvedSolid body, CurvedSolid.CurvedFacet sheet, double[] bounds) {
        double[] axis = sheet.axis();
        double[] normal = cross(axis, Math.abs(axis[0]) < 0.7 ? new double[] {1, 0, 0} : new double[] {0, 1, 0});
        this.body = body;
        this.sheet = sheet;
        this.bounds = bounds;
        this.first = new double[3];
        addTimes(first, 1 / length(normal), normal);
        this.second = cross(axis, first);
        this.parallels = new FacetCircles(body, sheet, first, second);
    }

    static Measures measure(CurvedSolid body) {
        double[] bounds = new double[6];
        Arrays.setAll(bounds, i -> i < 3 ? Double.MAX_VALUE : -Double.MAX_VALUE);
        double[] sums = new double[4];
        body.facets().forEach(sheet -> new VolumeIntegrator(body, sheet, bounds).addTo(sums));
        boolean lost = !(sums[0] > 0);
        double[] centroid = new double[3];
        Arrays.setAll(
                centroid,
                axis -> body.origin()[axis]
                        + (lost ? bounds[axis] / 2 + bounds[3 + axis] / 2 : 0.75 * sums[1 + axis] / sums[0]));
        return new Measures(lost ? Double.MIN_VALUE : sums[0] / 3, centroid, bounds);
    }

    private void addTo(double[] sums) {
        Conic profile = sheet.profile();
        double reach = 2 * (body.reach() + length(sheet.base()) + Math.abs(profile.apex()));
        double end = profile.isHyperbola()
                ? profile.parameterOf(profile.apex() + Math.copySign(reach, profile.bend()), reach)
                : Math.min(2 * reach, profile.period() / 2);
        DoubleStream.Builder breaks = DoubleStream.builder().add(0).add(end);
        for (double[] vertex : body.vertices()) {
            double[] offset = minus(vertex, sheet.base());
            breaks.add(Math.min(
                    end,
                    Math.abs(profile.parameterOf(dot(offset, sheet.axis()), length(cross(offset, sheet.axis()))))));
        }
        for (int plane = 0; plane < body.planes().size(); plane++) {
            double[] equation = body.planes().get(plane);
            for (int sign = -1; sign <= 1 && plane != sheet.plane(); sign += 2) {
                double side = sign;
                addRoots(
                        at -> {
                            double[] wave = parallels.wave(equation, at);
                            return wave[0] + side * Math.sqrt(wave[1] * wave[1] + wave[2] * wave[2]);
                        },
                        end,
                        breaks);
            }
        }
        double[] sorted = breaks.build().sorted().distinct().toArray();
        double from = 0;
        for (int i = 1; i <= sorted.length; i++) {
            List<Integer> next = i == sorted.length ? null : parallels.limitsAt(sorted[i - 1] / 2 + sorted[i] / 2);
            if (!limits.equals(next)) {
                if (!limits.isEmpty()) {
                    add(from, sorted[i - 1], integral(from, sorted[i - 1]), 0, sums);
                }
                from = sorted[i - 1];
                limits = next == null ? List.of() : next;
            }
        }
    }

    /** For a function with at most one turning point. */
    private static void addRoots(DoubleUnaryOperator function, double end, DoubleStream.Builder roots) {
        double start = function.applyAsDouble(0);
        double turn = start * function.applyAsDouble(end) < 0
                ? end
                : lowest(at -> Math.copySign(1, start) * function.applyAsDouble(at), end);
        for (double[] range : new double[][] {{0, turn}, {turn, end}}) {
            boolean startsPositive = function.applyAsDouble(range[0]) > 0;
            if (startsPositive != function.applyAsDouble(range[1]) > 0) {
                for (int step = 0; step < SEARCH_STEPS + 10; step++) {
                    double middle = range[0] / 2 + range[1] / 2;
                    range[function.applyAsDouble(middle) > 0 == startsPositive ? 0 : 1] = middle;
                }
                roots.add(range[0]);
            }
        }
    }

    /** Stops early at a negative value. */
    private static double lowest(DoubleUnaryOperator function, double end) {
        double low = 0;
        double high = end;
        for (int step = 0; step < SEARCH_STEPS; step++) {
            double left = 0.51 * low + 0.49 * high;
            double right = 0.49 * low + 0.51 * high;
            double value = function.applyAsDouble(left);
            if (value < 0) {
                return left;
            } else if (value < function.applyAsDouble(right)) {
                high = right;
            } else {
                low = left;
            }
        }
        return low;
    }

    private void add(double from, double to, double[] whole, int depth, double[] sums) {
        double middle = from / 2 + to / 2;
        double[] left = integral(from, middle);
        double[] right = integral(middle, to);
        if (depth == DEEPEST
                || Math.abs(left[0] + right[0] - whole[0])
                        <= TOLERANCE * (1 << (2 * depth)) * (Math.abs(whole[0]) + Math.abs(sums[0]))) {
            for (int i = 0; i < sums.length; i++) {
                sums[i] += left[i] + right[i];
            }
        } else {
            add(from, middle, left, depth + 1, sums);
            add(middle, to, right, depth + 1, sums);
        }
    }

    /** Through a cosine, which smooths the square roots at both ends. */
    private double[] integral(double from, double to) {
        double[] sums = new double[4];
        for (int i = 0; i < GaussLegendre.FINE.nodes().length; i++) {
            double angle = Math.PI * GaussLegendre.FINE.nodes()[i];
            addCircle(
                    from + (to - from) * (1 - Math.cos(angle)) / 2,
                    GaussLegendre.FINE.weights()[i] * (to - from) * Math.PI / 2 * Math.sin(angle),
                    sums);
        }
        return sums;
    }

    /** The flux of x through the circle's part, and that of x times each coordinate. */
    private void addCircle(double at, double weight, double[] sums) {
        Conic profile = sheet.profile();
        double[] center = parallels.centerAt(at);
        double radius = profile.across(at);
        double scale = weight * radius;
        double steady = scale * (profile.acrossRate(at) * dot(center, sheet.axis()) - profile.alongRate(at) * radius);
        double ofCosine = -scale * profile.alongRate(at) * dot(center, first);
        double ofSine = -scale * profile.alongRate(at) * dot(center, second);
        double[] arcs = parallels.arcsAt(at, limits);
        for (int i = 0; i < arcs.length; i += 2) {
            double span = arcs[i + 1] - arcs[i];
            double cosine = Math.sin(arcs[i + 1]) - Math.sin(arcs[i]);
            double sine = Math.cos(arcs[i]) - Math.cos(arcs[i + 1]);
            double lean = (Math.sin(2 * arcs[i + 1]) - Math.sin(2 * arcs[i])) / 4;
            double mixed = (Math.cos(2 * arcs[i]) - Math.cos(2 * arcs[i + 1])) / 4;
            double flux = steady * span + ofCosine * cosine + ofSine * sine;
            double towardsFirst = radius * (steady * cosine + ofCosine * (span / 2 + lean) + ofSine * mixed);
            double towardsSecond = radius * (steady * sine + ofCosine * mixed + ofSine * (span / 2 - lean));
            sums[0] += flux;
            for (int axis = 0; axis < 3; axis++) {
                sums[1 + axis] += flux * center[axis] + towardsFirst * first[axis] + towardsSecond * second[axis];
                double outermost = Math.atan2(second[axis], first[axis]);
                for (double angle : new double[] {outermost, outermost - Math.copySign(Math.PI, outermost)}) {
                    include(center, radius, Math.max(arcs[i], Math.min(arcs[i + 1], angle)));
                }
            }
        }
    }

    private void include(double[] center, double radius, double angle) {
        double cosine = radius * Math.cos(angle);
        double sine = radius * Math.sin(angle);
        for (int axis = 0; axis < 3; axis++) {
            double value = center[axis] + cosine * first[axis] + sine * second[axis];
            bounds[axis] = Math.min(bounds[axis], value);
            bounds[3 + axis] = Math.max(bounds[3 + axis], value);
        }
    }
}
