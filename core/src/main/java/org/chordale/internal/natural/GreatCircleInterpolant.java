package org.chordale.internal.natural;

import java.util.Comparator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.chordale.internal.number.LazyVector;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.support.IntArrays;

/**
 * Interpolation among sites that all lie on one great circle. It is linear in the angle along each arc between them that
 * is less than half a turn.
 */
final class GreatCircleInterpolant implements Interpolant {
    private final StoredSites sites;
    private final double[] values;
    private final TangentFrame frame;

    /** A site that spans the circle together with site 0, or -1 if there is none. */
    private final int second;

    /** The axis of the circle. The sites follow each other counter-clockwise around it, from site 0. */
    private final LazyVector axis;

    private final int[] ring;
    private double value;

    private GreatCircleInterpolant(StoredSites sites, double[] values) {
        this.sites = sites;
        this.values = values;
        this.frame = new TangentFrame(sites);
        this.second = IntStream.range(1, sites.size())
                .filter(site -> !vector(0).cross(vector(site)).isZero())
                .findFirst()
                .orElse(-1);
        this.axis = second < 0 ? LazyVector.ZERO : vector(0).cross(vector(second));
        LazyVector[] vectors =
                IntStream.range(0, sites.size()).mapToObj(this::vector).toArray(LazyVector[]::new);
        int[] halves = IntArrays.of(sites.size(), site -> site == 0 ? -1 : half(vectors[site]));
        Comparator<Integer> byHalf = Comparator.comparingInt(site -> halves[site]);
        this.ring = IntArrays.sorted(
                IntStream.range(0, sites.size()), byHalf.thenComparing((a, b) -> turn(vectors[b], vectors[a])));
    }

    static Supplier<Interpolant> of(StoredSites sites, double[] values) {
        return () -> new GreatCircleInterpolant(sites, values);
    }

    private LazyVector vector(int site) {
        return LazyVector.unitVector(sites.x(site), sites.y(site));
    }

    /** 1 if b lies less than half a turn after a. */
    private int turn(LazyVector a, LazyVector b) {
        return a.cross(b).dot(axis).signum();
    }

    /** For a point of the circle other than site 0: 0 if it is less than half a turn after that, and else 1. */
    private int half(LazyVector point) {
        return turn(vector(0), point) > 0 ? 0 : 1;
    }

    @Override
    public boolean moveTo(double[] point, boolean isNearLast) {
        frame.moveTo(point[0], point[1]);
        if (ring.length == 0 || (second >= 0 && frame.side(0, second) != 0)) {
            return false;
        }
        int index = frame.isAt(0) ? 0 : lastUpTo(LazyVector.unitVector(point[0], point[1]));
        int before = ring[index];
        int after = ring[(index + 1) % ring.length];
        if (frame.isAt(before)) {
            value = values[before];
            return true;
        }
        double share = frame.angleTo(before) / (frame.angleTo(before) + frame.angleTo(after));
        WeightedMean mean = new WeightedMean();
        mean.start(values[before]);
        mean.add(values[before], 1 - share);
        mean.add(values[after], share);
        value = mean.value();
        return turn(vector(before), vector(after)) > 0;
    }

    /** The place in the ring of the last site that is not after a point. */
    private int lastUpTo(LazyVector point) {
        int half = half(point);
        int low = 0;
        for (int high = ring.length; high - low > 1; ) {
            int middle = (low + high) >>> 1;
            LazyVector site = vector(ring[middle]);
            if (frame.isAt(ring[middle]) || (half(site) != half ? half(site) < half : turn(site, point) > 0)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    @Override
    public double linear() {
        return value;
    }

    @Override
    public double natural(boolean isSibson) {
        return value;
    }
}
