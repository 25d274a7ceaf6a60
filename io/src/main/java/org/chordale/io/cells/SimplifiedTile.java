package org.chordale.io.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.chordale.Facet;
import org.chordale.Tile;
import org.jspecify.annotations.Nullable;

/**
 * A tile of the plane or of 3D as it is reported: without the faces that are narrower than a tolerance, and with the ends
 * of shorter edges joined. Such faces and edges appear when the sites of a lattice are rounded. No measure changes.
 */
public final class SimplifiedTile {
    /** A face is kept without computing its perimeter if its area exceeds this × tolerance × the tile's size. */
    private static final double CLEARLY_WIDE = 1e3;

    private final Tile tile;
    private final List<Facet> all;
    private final List<Facet> faces;
    private final double surface;
    private double tolerance;
    private @Nullable List<double[]> corners;
    private @Nullable TileMesh mesh;

    /** The vertices that are left, and each face's ring of them, counter-clockwise from outside. */
    public record TileMesh(List<double[]> vertices, List<int[]> rings) {
        public int edgeCount() {
            int sides = 0;
            for (int[] ring : rings) {
                sides += ring.length;
            }
            return sides / 2;
        }
    }

    /** The tolerance is a function of the tile's surface. Where it is 0, nothing is left out. */
    public SimplifiedTile(Tile tile, int dimension, DoubleUnaryOperator toleranceOfSurface) {
        this.tile = tile;
        List<Facet> view = tile.facets();
        this.all = new ArrayList<>(view.size());
        double sum = 0;
        for (int i = 0; i < view.size(); i++) {
            all.add(view.get(i));
            sum += all.get(i).measure();
        }
        this.surface = sum;
        this.tolerance = all.isEmpty() ? 0 : toleranceOfSurface.applyAsDouble(sum);
        List<Facet> wide = tolerance == 0 ? all : wideFaces(dimension);
        // If too few faces are left to bound a cell, the tile itself is that thin, and keeps all its faces and edges.
        this.tolerance = wide.size() <= dimension ? 0 : tolerance;
        this.faces = wide.size() <= dimension ? all : wide;
    }

    private List<Facet> wideFaces(int dimension) {
        double clearly = dimension == 2 ? tolerance : CLEARLY_WIDE * tolerance * Math.sqrt(surface);
        List<Facet> wide = new ArrayList<>(all.size());
        for (Facet face : all) {
            if (face.measure() > clearly || (dimension == 3 && isWide(face))) {
                wide.add(face);
            }
        }
        return wide;
    }

    /** A face is about as wide as its area over half its perimeter, and no wider than the root of its area. */
    private boolean isWide(Facet face) {
        return face.measure() > tolerance * tolerance
                && 2 * face.measure() > tolerance * perimeter(face.vertices(), corners());
    }

    public Tile tile() {
        return tile;
    }

    /** The measure of all facets, including those that are left out. */
    public double surface() {
        return surface;
    }

    public List<Facet> faces() {
        return faces;
    }

    int facesLeftOut() {
        return all.size() - faces.size();
    }

    /** In 3D, by Euler's formula for the exact tile. */
    int edgesLeftOut() {
        return tolerance == 0 ? 0 : corners().size() + all.size() - 2 - mesh().edgeCount();
    }

    private List<double[]> corners() {
        if (corners == null) {
            corners = new ArrayList<>(tile.vertices());
        }
        return corners;
    }

    public static double perimeter(int[] ring, List<double[]> vertices) {
        double sum = 0;
        double[] last = vertices.get(ring[ring.length - 1]);
        for (int vertex : ring) {
            double[] next = vertices.get(vertex);
            sum += Math.sqrt(squaredDistance(last, next));
            last = next;
        }
        return sum;
    }

    public static double squaredDistance(double[] a, double[] b) {
        return (a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1]) + (a[2] - b[2]) * (a[2] - b[2]);
    }

    /** In 3D, the rings of the {@link #faces()}. */
    public TileMesh mesh() {
        if (mesh == null) {
            mesh = tolerance == 0 ? exactMesh() : merged();
        }
        return mesh;
    }

    /** The same with all their edges. */
    TileMesh exactMesh() {
        List<int[]> rings = new ArrayList<>(faces.size());
        for (Facet face : faces) {
            rings.add(face.vertices());
        }
        return new TileMesh(corners(), rings);
    }

    /** Collapses the short edges. A vertex that is then on fewer than three faces is no corner, and is dropped. */
    private TileMesh merged() {
        int[] roots = joinShortEdges();
        int[] degrees = new int[roots.length];
        int[] lastFace = new int[roots.length];
        List<int[]> rings = exactMesh().rings();
        for (int face = 0; face < rings.size(); face++) {
            int[] ring = rings.get(face);
            for (int i = 0; i < ring.length; i++) {
                int root = roots[ring[i]];
                ring[i] = lastFace[root] == face + 1 ? -1 : root;
                degrees[root] += lastFace[root] == face + 1 ? 0 : 1;
                lastFace[root] = face + 1;
            }
        }
        List<double[]> kept = new ArrayList<>();
        int[] numbers = new int[roots.length];
        for (int vertex = 0; vertex < numbers.length; vertex++) {
            numbers[vertex] = degrees[vertex] < 3 ? -1 : kept.size();
            if (numbers[vertex] >= 0) {
                kept.add(corners().get(vertex));
            }
        }
        rings.replaceAll(ring -> renumbered(ring, numbers));
        return rings.stream().allMatch(ring -> ring.length >= 3) ? new TileMesh(kept, rings) : exactMesh();
    }

    /** Drops the entries that are -1, or whose new number is. */
    private static int[] renumbered(int[] ring, int[] numbers) {
        int count = 0;
        for (int vertex : ring) {
            if (vertex >= 0 && numbers[vertex] >= 0) {
                ring[count++] = numbers[vertex];
            }
        }
        return Arrays.copyOf(ring, count);
    }

    /** For each vertex, the least one that short edges lead to. */
    private int[] joinShortEdges() {
        List<double[]> vertices = corners();
        int[] labels = new int[vertices.size()];
        Arrays.setAll(labels, vertex -> vertex);
        for (Facet face : all) {
            int[] ring = face.vertices();
            for (int i = 0, last = ring[ring.length - 1]; i < ring.length; last = ring[i++]) {
                int least = Math.min(labels[last], labels[ring[i]]);
                int other = Math.max(labels[last], labels[ring[i]]);
                if (least != other
                        && squaredDistance(vertices.get(last), vertices.get(ring[i])) <= tolerance * tolerance) {
                    for (int vertex = other; vertex < labels.length; vertex++) {
                        labels[vertex] = labels[vertex] == other ? least : labels[vertex];
                    }
                }
            }
        }
        return labels;
    }
}
