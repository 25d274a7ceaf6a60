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
 * Splits a set of candidates by one random sample. It builds the cells of the sample's diagram and triangulates them.
 * Each simplex gets as its candidates the sites inside the Delaunay balls at its vertices (Clarkson, Theorem 12).
 *
 * <p>Homogeneous points are scaled to lie on the surface of a cube, and one face of the cube is handled at a time, so
 * that every cell is a bounded polytope. The points at infinity are those with a last coordinate of 0. If a sample
 * spans only a lower flat, its cells reach infinity on both sides of the flat, and so every site off the flat becomes a
 * candidate, as Theorem 13 requires.
 */
final class RpoSplitter {
    /** The face of the cube on which the coordinate along an axis has the value 1 or -1. */
    record CubeFace(int axis, int value, LatticeCell box) {}

    /** A vertex of the sample's diagram, with two lists: the candidates inside its ball, and those on its sphere. */
    private record VertexBall(HomogeneousPoint center, Lazy<int[][]> sites) {}

    private final PowerFunctions functions;
    private final CubeFace face;
    private final @Nullable RpoRegion parent;
    private final int[] candidates;
    private final LongConsumer reserve;
    private final Map<List<BigInteger>, VertexBall> balls = new HashMap<>();
    private final LocalFrame origin;

    /** {@code reserve} is told the bytes that each region takes, and may refuse them by throwing. */
    RpoSplitter(
            PowerFunctions functions,
            CubeFace face,
            @Nullable RpoRegion parent,
            int[] candidates,
            LongConsumer reserve) {
        int dimension = functions.width() - 1;
        this.functions = functions;
        this.face = face;
        this.parent = parent;
        this.candidates = candidates;
        this.reserve = reserve;
        StoredSites zero = new StoredSites(
                dimension, new double[dimension], StoredSites.Weighting.NONE, new double[0], new int[1]);
        this.origin = new LocalFrame(zero, 0, Ranking.NEAREST, null);
        origin.reset(new int[1]);
    }

    RpoRegion.Split split(int[] sample) {
        balls.clear();
        RpoRegion[][] regions = new RpoRegion[sample.length][];
        Arrays.setAll(regions, i -> isDominated(sample[i], sample) ? new RpoRegion[0] : regionsOf(sample[i], sample));
        return new RpoRegion.Split(sample, regions);
    }

    /** Whether another site of the sample comes first throughout the parent region. */
    private boolean isDominated(int site, int[] sample) {
        RpoRegion ancestor = parent;
        return ancestor != null
                && Arrays.stream(sample)
                        .anyMatch(other -> other != site
                                && Arrays.stream(ancestor.vertices)
                                        .allMatch(vertex -> functions.compare(other, site, vertex) < 0));
    }

    private RpoRegion[] regionsOf(int site, int[] sample) {
        Polytope cell = new Polytope(origin, face.box());
        StoredSites sites = functions.sites();
        Arrays.stream(sample)
                .filter(other -> other != site)
                .boxed()
                .sorted(Comparator.comparingDouble(other -> sites.squaredDistance(site, other)))
                .forEachOrdered(other ->
                        cell.cut(functions.halfSpace(site, other, face.axis(), face.value(), 2 * functions.width())));
        if (cell.isEmpty()) {
            return new RpoRegion[0];
        }
        VertexBall[] corners = new VertexBall[cell.vertexCount()];
        Arrays.setAll(corners, vertex -> ballAt(cell.exactVertex(vertex), site));
        List<RpoRegion> regions = new ArrayList<>();
        for (int[] simplex : new PolytopeFaces(cell).simplices()) {
            HomogeneousPoint[] points = Arrays.stream(simplex)
                    .mapToObj(vertex -> corners[vertex].center())
                    .toArray(HomogeneousPoint[]::new);
            if (parent != null && parent.anyUpToRoot(ancestor -> ancestor.excludes(points))) {
                continue;
            }
            RpoRegion region = new RpoRegion(parent, points);
            if (parent == null || !parent.anyUpToRoot(ancestor -> region.excludes(ancestor.vertices))) {
                region.tied = Arrays.stream(simplex)
                        .mapToObj(vertex -> corners[vertex].sites().get()[1])
                        .toArray(int[][]::new);
                region.sites = Arrays.stream(simplex)
                        .mapToObj(vertex -> corners[vertex].sites().get()[0])
                        .reduce(RpoSplitter::union)
                        .orElseThrow();
                reserve.accept(bytesOf(region));
                regions.add(region);
            }
        }
        return regions.toArray(RpoRegion[]::new);
    }

    /** The memory that a region takes, with its share of the vertices. The constants were measured. */
    static long bytesOf(RpoRegion region) {
        return bytesOf(region.vertices.length, region.sites.length);
    }

    static long bytesOf(int corners, int sites) {
        return 4L * sites + 70L * corners * corners;
    }

    /** The ball at a vertex of a site's cell. All cells that have the vertex share it. */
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
            int order = other == site ? 0 : functions.compare(other, site, center);
            if (order <= 0) {
                (order < 0 ? inside : on).add(other);
            }
        }
        return new int[][] {inside.toArray(), on.toArray()};
    }

    /** Merges two sorted sets. */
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
