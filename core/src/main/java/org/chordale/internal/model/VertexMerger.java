package org.chordale.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.chordale.internal.sites.LatticeCell;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.UnionFind;
import org.chordale.internal.support.Vectors;
import org.chordale.internal.support.Workers;

/**
 * Recovers the vertices of an ideal lattice from those of its rounded sites. Rounding splits a vertex of more than d + 1
 * sites into several that are close together. It also turns the sites around an edge, which lie on one circle, into an
 * almost flat simplex, whose vertex may be anywhere on that edge. So the latter are dropped, and the former merged.
 */
public final class VertexMerger {
    private final List<SharedVertex> vertices;
    private final StoredSites sites;
    private final LatticeCell box;
    private final int dimension;

    /** For each vertex, how far it may be from its ideal place; or -1 if its sites lie in a hyperplane. */
    private final double[] slack;

    private final int[] parents;

    private VertexMerger(List<SharedVertex> vertices, StoredSites sites, LatticeCell box) {
        this.vertices = vertices;
        this.sites = sites;
        this.box = box;
        this.dimension = sites.dimension();
        this.slack = new double[vertices.size()];
        this.parents = IntArrays.of(vertices.size(), vertex -> vertex);
    }

    /** Takes the sites in input order, and the length below which nothing is told apart. */
    public static List<SharedVertex> merge(
            List<SharedVertex> vertices, StoredSites sites, LatticeCell box, double resolution, Workers workers) {
        VertexMerger merger = new VertexMerger(vertices, sites, box);
        workers.forRanges(vertices.size(), (from, to) -> {
            for (int vertex = from; vertex < to; vertex++) {
                merger.slack[vertex] = merger.slackOf(vertices.get(vertex), resolution);
            }
        });
        merger.joinCloseVertices();
        Map<Integer, List<SharedVertex>> clusters = new LinkedHashMap<>();
        for (int vertex = 0; vertex < vertices.size(); vertex++) {
            if (merger.slack[vertex] >= 0) {
                clusters.computeIfAbsent(UnionFind.root(merger.parents, vertex), root -> new ArrayList<>(1))
                        .add(vertices.get(vertex));
            }
        }
        return clusters.values().stream().map(merger::mean).toList();
    }

    /** The vector from a vertex to the i-th of its sites. */
    private double[] towardsSite(SharedVertex vertex, int i) {
        double[] vector = new double[dimension];
        for (int axis = 0; axis < dimension; axis++) {
            vector[axis] = sites.coordinate(vertex.rows()[i], axis) - vertex.point()[axis];
            for (int edge = 0; edge < dimension && vertex.shifts().length > 0; edge++) {
                vector[axis] += vertex.shifts()[dimension * i + edge] * box.edge(edge, axis);
            }
        }
        return vector;
    }

    /**
     * Orthogonalizes the sites, always taking the one that is farthest from the flat so far. A vertex that is far from
     * its sites, as in a vacuum, moves by more than they do, in the ratio of that distance to their own extent.
     */
    private double slackOf(SharedVertex vertex, double resolution) {
        double[] first = towardsSite(vertex, 0);
        double[][] rest = new double[vertex.rows().length - 1][];
        Arrays.setAll(rest, i -> towardsSite(vertex, i + 1));
        for (double[] vector : rest) {
            Arrays.setAll(vector, axis -> vector[axis] - first[axis]);
        }
        double extent = 0;
        for (int step = 0; step < dimension; step++) {
            double[] farthest = Collections.max(
                            Arrays.asList(rest), Comparator.comparingDouble(a -> Vectors.dot(a, a, dimension)))
                    .clone();
            double height = Vectors.normalize(farthest);
            if (height <= resolution) {
                return -1;
            }
            extent = Math.max(extent, height);
            for (double[] vector : rest) {
                double along = Vectors.dot(vector, farthest, dimension);
                Arrays.setAll(vector, axis -> vector[axis] - along * farthest[axis]);
            }
        }
        return resolution * Math.max(1, Math.sqrt(Vectors.dot(first, first, dimension)) / extent);
    }

    /** Compares the vertices of each site, as seen from that site, which also finds those across a period. */
    private void joinCloseVertices() {
        IntList[] around = new IntList[sites.size()];
        Arrays.setAll(around, site -> new IntList(0));
        for (int vertex = 0; vertex < slack.length; vertex++) {
            int[] rows = vertices.get(vertex).rows();
            for (int i = 0; i < rows.length && slack[vertex] >= 0; i++) {
                around[rows[i]].add(vertex);
                around[rows[i]].add(i);
            }
        }
        for (IntList pairs : around) {
            double[][] vectors = new double[pairs.size() / 2][];
            Arrays.setAll(vectors, i -> towardsSite(vertices.get(pairs.get(2 * i)), pairs.get(2 * i + 1)));
            for (int a = 0; a < vectors.length; a++) {
                for (int b = 0; b < a; b++) {
                    joinIfClose(pairs.get(2 * a), pairs.get(2 * b), vectors[a], vectors[b]);
                }
            }
        }
    }

    private void joinIfClose(int a, int b, double[] fromA, double[] fromB) {
        double most = Math.min(slack[a], slack[b]);
        if (Vectors.squaredDistance(fromA, 0, fromB, 0, dimension) <= most * most) {
            parents[UnionFind.root(parents, a)] = UnionFind.root(parents, b);
        }
    }

    /** One vertex for a cluster, with the sites of all, near the first. */
    private SharedVertex mean(List<SharedVertex> cluster) {
        SharedVertex first = cluster.get(0);
        if (cluster.size() == 1) {
            return first;
        }
        int edges = first.shifts().length / first.rows().length;
        double[] point = first.point().clone();
        Set<int[]> images = new TreeSet<>(Arrays::compare);
        for (SharedVertex vertex : cluster) {
            int[] move = IntArrays.of(edges, edge ->
                    (int) Math.rint(box.fraction(edge, first.point(), 0) - box.fraction(edge, vertex.point(), 0)));
            for (int axis = 0; axis < dimension; axis++) {
                double gap = vertex.point()[axis] - first.point()[axis];
                for (int edge = 0; edge < edges; edge++) {
                    gap += move[edge] * box.edge(edge, axis);
                }
                point[axis] += gap / cluster.size();
            }
            for (int i = 0; i < vertex.rows().length; i++) {
                int[] image = new int[1 + edges];
                image[0] = vertex.rows()[i];
                for (int edge = 0; edge < edges; edge++) {
                    image[1 + edge] = vertex.shifts()[edges * i + edge] + move[edge];
                }
                images.add(image);
            }
        }
        return new SharedVertex(
                point,
                images.stream().mapToInt(image -> image[0]).toArray(),
                images.stream()
                        .flatMapToInt(image -> Arrays.stream(image, 1, image.length))
                        .toArray());
    }
}
