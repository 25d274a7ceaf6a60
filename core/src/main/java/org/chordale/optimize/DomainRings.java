package org.chordale.optimize;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chordale.Box;
import org.chordale.Space;
import org.chordale.internal.support.Vectors;

/** Turns the boundary of a domain into the rings of a {@link RingTree}. */
final class DomainRings {
    /** On the sphere, an edge is divided into arcs of at most this share of the domain's extent. */
    private static final double ARC_SHARE = 1.0 / 2000;

    private DomainRings() {}

    static List<double[]> rectangle(Box box) {
        return List.of(new double[] {
            box.min(0), box.min(1), box.max(0), box.min(1), box.max(0), box.max(1), box.min(0), box.max(1)
        });
    }

    /** Whether there are several rings, or one with a turn to the right. */
    static boolean areConcave(List<double[]> rings) {
        double[] ring = rings.size() == 1 ? rings.get(0) : new double[0];
        double[] runs = Vectors.of(ring.length, at -> ring[(at + 2) % ring.length] - ring[at]);
        return rings.size() > 1
                || IntStream.iterate(0, at -> at < runs.length, at -> at + 2)
                        .anyMatch(at ->
                                runs[at] * runs[(at + 3) % runs.length] < runs[at + 1] * runs[(at + 2) % runs.length]);
    }

    static RingTree inPlane(List<double[]> rings) {
        return new RingTree(rings.stream()
                .map(ring -> Vectors.of(
                        3 * (ring.length / 2 + 1), i -> i % 3 == 2 ? 0 : ring[(i / 3 * 2 + i % 3) % ring.length]))
                .toList());
    }

    /**
     * Takes rings of degrees whose edges are straight on the map. They are cut into octants, inside which a chord
     * stands for the short arc between its ends, and then followed by short arcs of great circles.
     */
    static RingTree onSphere(List<double[]> rings, Box box) {
        double step = ARC_SHARE * Math.min(180, Math.max(box.max(0) - box.min(0), box.max(1) - box.min(1)));
        List<double[]> pieces = new ArrayList<>();
        for (double[] ring : rings) {
            DoubleSummaryStatistics longitudes = IntStream.range(0, ring.length / 2)
                    .mapToDouble(i -> ring[2 * i])
                    .summaryStatistics();
            for (double west = 90 * Math.floor(longitudes.getMin() / 90); west < longitudes.getMax(); west += 90) {
                for (double south : new double[] {-90, 0}) {
                    double[] piece = cut(ring, new double[] {west, south, west + 90, south + 90});
                    if (piece.length >= 6) {
                        pieces.add(new TransportCost(Space.SPHERE, 2).placesOf(divided(piece, step)));
                    }
                }
            }
        }
        return new RingTree(pieces);
    }

    /** The ring with further points on all edges but those along meridians and the equator, and closed. */
    private static double[] divided(double[] ring, double step) {
        DoubleStream.Builder points = DoubleStream.builder();
        for (int i = 0; i < ring.length; i += 2) {
            double run = ring[(i + 2) % ring.length] - ring[i];
            double rise = ring[(i + 3) % ring.length] - ring[i + 1];
            boolean isGreatCircle = run == 0 || (rise == 0 && ring[i + 1] % 90 == 0);
            int parts = isGreatCircle ? 1 : (int) Math.ceil(Math.hypot(run, rise) / step);
            for (int part = 0; part < parts; part++) {
                points.add(ring[i] + run * part / parts).add(ring[i + 1] + rise * part / parts);
            }
        }
        return points.add(ring[0]).add(ring[1]).build().toArray();
    }

    /** A ring cut to a box. It may run along the box's sides twice, which changes no area and no centroid. */
    static double[] cut(double[] ring, double[] bounds) {
        double[] rest = ring;
        for (int side = 0; side < bounds.length; side++) {
            rest = cut(rest, side, bounds[side]);
        }
        return rest;
    }

    private static double[] cut(double[] ring, int side, double bound) {
        double[] kept = new double[2 * ring.length];
        int end = 0;
        int sign = side < 2 ? 1 : -1;
        for (int i = 0; i < ring.length; i += 2) {
            int j = (i + 2) % ring.length;
            double from = sign * (ring[i + side % 2] - bound);
            double to = sign * (ring[j + side % 2] - bound);
            if (from >= 0) {
                kept[end++] = ring[i];
                kept[end++] = ring[i + 1];
            }
            if ((from >= 0) != (to >= 0)) {
                kept[end++] = ring[i] + from / (from - to) * (ring[j] - ring[i]);
                kept[end++] = ring[i + 1] + from / (from - to) * (ring[j + 1] - ring[i + 1]);
                kept[end - 2 + side % 2] = bound;
            }
        }
        return Arrays.copyOf(kept, end);
    }
}
