package org.chordale.internal.query;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import org.chordale.internal.number.HomogeneousPoint;
import org.chordale.internal.polytope.LocalFrame;
import org.chordale.internal.polytope.Polytope;
import org.chordale.internal.polytope.PolytopeFaces;
import org.chordale.internal.sites.LatticeCell;
import org.chordale.internal.sites.Ranking;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Lazy;
import org.jspecify.annotations.Nullable;

/**
 * Divides a set of candidates by one random sample: cuts out the sample's cells, triangulates them, and gives each
 * simplex the sites inside the balls at its corners (Theorem 12 of the paper).
 *
 * <p>Homogeneous points are taken on the faces of a cube, one face at a time, so that every cell is a bounded polytope.
 * The ideal points are the rim of the side faces. Where a sample spans a lower flat its cells reach that rim across the
 * flat, and so every site off the flat becomes a candidate, as Theorem 13 has it.
 */
final class RpoSplitter {
    /** The face on which a coordinate has a value of 1 or -1. */
    record CubeFace(int axis, int value, LatticeCell box) {}

    /** A vertex of the sample's diagram, with the candidates inside its ball and on its sphere. */
    private record VertexBall(HomogeneousPoint center, Lazy<int[][]> sites) {}

    private final PowerFunctions forms;
    private final CubeFace face;
    private final @Nullable RpoRegion parent;
    private final int[] candidates;
    private final LongConsumer spend;
    private final Map<List<BigInteger>, VertexBall> balls = new HashMap<>();
    private final LocalFrame origin;

    /** {@code spend} hears of the bytes that each region takes, and may refuse them by throwing. */
    RpoSplitter(PowerFunctions forms, CubeFace face, @Nullable RpoRegion parent, int[] candidates, LongConsumer spend) {
        int dimension = forms.width() - 1;
        this.forms = forms;
        this.face = face;
        this.parent = parent;
        this.candidates = candidates;
        this.spend = spend;
        this.origin = new LocalFrame(
                new StoredSites(
                        dimension, new double[dimension], StoredSites.Weighting.NONE, new double[0], new int[1]),
                0,
                Ranking.NEAREST,
                null);
        origin.reset(new int[1]);
    }

    RpoRegion.Split split(int[] sample) {
        balls.clear();
        RpoRegion[][] regions = new RpoRegion[sample.length][];
        Arrays.setAll(regions, i -> isOutdone(sample[i], sample) ? new RpoRegion[0] : regionsOf(sample[i], sample));
        return new RpoRegion.Split(sample, regions);
    }

    /** Whether another site of the sample comes first throughout the parent region. */
    private boolean isOutdone(int site, int[] sample) {
        RpoRegion above = parent;
        return above != null
                && Arrays.stream(sample)
                        .anyMatch(other -> other != site
                                && Arrays.stream(above.corners)
                                        .allMatch(corner -> forms.compare(other, site, corner) < 0));
    }

    private RpoRegion[] regionsOf(int site, int[] sample) {
        Polytope cell = new Polytope(origin, face.box());
        StoredSites sites = forms.sites();
        Arrays.stream(sample)
                .filter(other -> other != site)
                .boxed()
                .sorted(Comparator.comparingDouble(other -> sites.squaredDistance(site, other)))
                .forEachOrdered(
                        other -> cell.cut(forms.halfSpace(site, other, face.axis(), face.value(), 2 * forms.width())));
        if (cell.isEmpty()) {
            return new RpoRegion[0];
        }
        VertexBall[] corners = new VertexBall[cell.cornerCount()];
        Arrays.setAll(corners, corner -> ballAt(cell.exactCorner(corner), site));
        List<RpoRegion> regions = new ArrayList<>();
        for (int[] simplex : new PolytopeFaces(cell).simplices()) {
            HomogeneousPoint[] points = Arrays.stream(simplex)
                    .mapToObj(corner -> corners[corner].center())
                    .toArray(HomogeneousPoint[]::new);
            if (parent != null && parent.anyAbove(above -> above.shutsOut(points))) {
                continue;
            }
            RpoRegion region = new RpoRegion(parent, points);
            if (parent == null || !parent.anyAbove(above -> region.shutsOut(above.corners))) {
                region.tied = Arrays.stream(simplex)
                        .mapToObj(corner -> corners[corner].sites().get()[1])
                        .toArray(int[][]::new);
                region.sites = Arrays.stream(simplex)
                        .mapToObj(corner -> corners[corner].sites().get()[0])
                        .reduce(RpoSplitter::union)
                        .orElseThrow();
                spend.accept(bytesOf(region));
                regions.add(region);
            }
        }
        return regions.toArray(RpoRegion[]::new);
    }

    /** With its share of the corners, as measured. */
    static long bytesOf(RpoRegion region) {
        return bytesOf(region.corners.length, region.sites.length);
    }

    static long bytesOf(int corners, int sites) {
        return 4L * sites + 70L * corners * corners;
    }

    private VertexBall ballAt(BigInteger[] onFace, int site) {
        BigInteger divisor = Arrays.stream(onFace).reduce(BigInteger.ZERO, BigInteger::gcd);
        List<BigInteger> point = Arrays.stream(onFace)
                .map(value -> value.divide(divisor))
                .collect(Collectors.toCollection(ArrayList::new));
        point.add(face.axis(), point.remove(point.size() - 1).multiply(BigInteger.valueOf(face.value())));
        return balls.computeIfAbsent(point, unseen -> {
            HomogeneousPoint center = HomogeneousPoint.of(point.toArray(BigInteger[]::new));
            return new VertexBall(center, new Lazy<>(() -> insideAndOn(center, site)));
        });
    }

    private int[][] insideAndOn(HomogeneousPoint center, int site) {
        IntList inside = new IntList();
        IntList on = new IntList();
        for (int other : candidates) {
            int order = other == site ? 0 : forms.compare(other, site, center);
            if (order <= 0) {
                (order < 0 ? inside : on).add(other);
            }
        }
        return new int[][] {inside.toArray(), on.toArray()};
    }

    private static int[] union(int[] a, int[] b) {
        int[] union = new int[a.length + b.length];
        int count = 0;
        for (int i = 0, j = 0; i < a.length || j < b.length; count++) {
            union[count] = Math.min(i < a.length ? a[i] : Integer.MAX_VALUE, j < b.length ? b[j] : Integer.MAX_VALUE);
            i += i < a.length && a[i] == union[count] ? 1 : 0;
            j += j < b.length && b[j] == union[count] ? 1 : 0;
        }
        return Arrays.copyOf(union, count);
    }
}
