package org.chordale.io.voro;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.chordale.Facet;
import org.chordale.Tile;
import org.jspecify.annotations.Nullable;

/**
 * A tile as voro++ reports it, without the faces and edges that are thinner than its tolerance. Those appear when the
 * coordinates of a lattice are rounded to doubles. The volume and the centroid stay those of the exact tile.
 */
public final class VoroCell {
    /** The tolerance of voro++ 0.4.6, as a length. */
    private static final double TOLERANCE = 1e-11;

    /** Limits the tolerance to this share of a cell's size, so that very small cells keep their faces. */
    private static final double MAX_RELATIVE_TOLERANCE = 1e-9;

    /** A face is kept without computing its perimeter if its area exceeds this × tolerance × the cell's size. */
    private static final double CLEARLY_WIDE = 1e3;

    private final Tile tile;
    private final boolean exact;
    private double tolerance;
    private @Nullable List<Facet> faces;
    private @Nullable VoroMesh mesh;

    /** The vertices that are left, and each face's ring of them, counter-clockwise from outside. */
    record VoroMesh(List<double[]> vertices, List<int[]> rings) {}

    /** With {@code exact}, nothing is left out. */
    public VoroCell(Tile tile, boolean exact) {
        this.tile = tile;
        this.exact = exact;
    }

    Tile tile() {
        return tile;
    }

    List<Facet> faces() {
        if (faces == null) {
            faces = exact ? tile.facets() : wideFaces();
        }
        return faces;
    }

    private List<Facet> wideFaces() {
        List<Facet> all = tile.facets();
        double surface = 0;
        for (int i = 0; i < all.size(); i++) {
            surface += all.get(i).measure();
        }
        double size = Math.sqrt(surface);
        tolerance = Math.min(TOLERANCE, MAX_RELATIVE_TOLERANCE * size);
        List<Facet> wide = new ArrayList<>(all.size());
        for (int i = 0; i < all.size(); i++) {
            Facet face = all.get(i);
            if (face.measure() > CLEARLY_WIDE * tolerance * size || isWide(face)) {
                wide.add(face);
            }
        }
        // If fewer than four faces are left, the cell itself is that thin, and keeps all its faces and edges.
        tolerance = wide.size() < 4 ? 0 : tolerance;
        return wide.size() < 4 ? all : wide;
    }

    /** A face is about as wide as its area over half its perimeter, and no wider than the root of its area. */
    private boolean isWide(Facet face) {
        return face.measure() > tolerance * tolerance
                && 2 * face.measure() > tolerance * perimeter(face.vertices(), tile.vertices());
    }

    static double perimeter(int[] ring, List<double[]> vertices) {
        double sum = 0;
        double[] last = vertices.get(ring[ring.length - 1]);
        for (int vertex : ring) {
            double[] next = vertices.get(vertex);
            sum += Math.sqrt(squaredDistance(last, next));
            last = next;
        }
        return sum;
    }

    static double squaredDistance(double[] a, double[] b) {
        return (a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1]) + (a[2] - b[2]) * (a[2] - b[2]);
    }

    VoroMesh mesh() {
        if (mesh == null) {
            List<int[]> rings = faces().stream().map(Facet::vertices).toList();
            List<double[]> vertices = List.copyOf(tile.vertices());
            mesh = tolerance == 0 ? new VoroMesh(vertices, rings) : merged(vertices, rings);
        }
        return mesh;
    }

    /** Collapses the short edges. A vertex that is then on fewer than three faces is no corner, and is dropped. */
    private VoroMesh merged(List<double[]> vertices, List<int[]> rings) {
        int[] roots = joinShortEdges(vertices);
        List<int[]> joined = rings.stream()
                .map(ring -> Arrays.stream(ring)
                        .map(vertex -> root(roots, vertex))
                        .distinct()
                        .toArray())
                .toList();
        int[] degrees = new int[vertices.size()];
        joined.forEach(ring -> Arrays.stream(ring).forEach(vertex -> degrees[vertex]++));
        List<double[]> kept = new ArrayList<>();
        int[] numbers = new int[vertices.size()];
        for (int vertex = 0; vertex < numbers.length; vertex++) {
            numbers[vertex] = degrees[vertex] < 3 ? -1 : kept.size();
            if (numbers[vertex] >= 0) {
                kept.add(vertices.get(vertex));
            }
        }
        List<int[]> left = joined.stream()
                .map(ring -> Arrays.stream(ring)
                        .map(vertex -> numbers[vertex])
                        .filter(number -> number >= 0)
                        .toArray())
                .toList();
        return left.stream().allMatch(ring -> ring.length >= 3)
                ? new VoroMesh(kept, left)
                : new VoroMesh(vertices, rings);
    }

    private int[] joinShortEdges(List<double[]> vertices) {
        int[] roots = new int[vertices.size()];
        Arrays.setAll(roots, vertex -> vertex);
        for (Facet face : tile.facets()) {
            int[] ring = face.vertices();
            for (int i = 0; i < ring.length; i++) {
                int next = ring[(i + 1) % ring.length];
                if (squaredDistance(vertices.get(ring[i]), vertices.get(next)) <= tolerance * tolerance) {
                    roots[root(roots, ring[i])] = root(roots, next);
                }
            }
        }
        return roots;
    }

    private static int root(int[] roots, int vertex) {
        int root = vertex;
        while (roots[root] != root) {
            root = roots[root];
        }
        return root;
    }
}
