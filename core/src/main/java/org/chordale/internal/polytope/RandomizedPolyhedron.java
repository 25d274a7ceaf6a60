package org.chordale.internal.polytope;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.chordale.internal.model.FacetLabel;
import org.chordale.internal.number.Cofactors;
import org.chordale.internal.support.IntList;
import org.jspecify.annotations.Nullable;

/**
 * An intersection of half-spaces in 3D, exact and in O(n log n) expected time, for cells with very many facets. The
 * half-spaces are added in random order, and each one still to come is listed at a vertex that it would cut off, as in
 * Clarkson and Shor, "Applications of random sampling in computational geometry, II". A vertex on a plane counts as
 * inside, so that every vertex has three planes.
 */
public final class RandomizedPolyhedron {
    /** Its planes run counter-clockwise from outside, and {@code next[i]} ends the edge on planes i and i + 1. */
    private static final class VertexNode {
        final PolytopeVertex vertex;
        final int[] planes;
        final VertexNode[] next = {this, this, this};
        IntList conflicts = new IntList();
        int testedBy = -1;
        int side;

        VertexNode(PolytopeVertex vertex, int[] planes) {
            this.vertex = vertex;
            this.planes = planes;
        }

        int slotOf(int plane) {
            return planes[0] == plane ? 0 : planes[1] == plane ? 1 : 2;
        }
    }

    private final List<HalfSpace> halfSpaces = new ArrayList<>();
    private final Cofactors solver;
    private final ExactVertices exactStage = new ExactVertices();
    private final List<VertexNode> nodes = new ArrayList<>();

    /** For each half-space that is still to come, a vertex outside it, if there is one. */
    private final @Nullable VertexNode[] outside;

    private final @Nullable VertexNode[] startingAt;
    private boolean empty;
    private boolean tied;
    private boolean coincident;

    public RandomizedPolyhedron(LocalFrame frame, List<HalfSpace> walls, List<HalfSpace> bisectors) {
        this.solver = PolytopeVertex.newSolver(frame);
        IntStream.range(0, 6).forEach(wall -> halfSpaces.add(frame.horizon(wall / 2, wall % 2 * 2 - 1)));
        halfSpaces.addAll(walls);
        halfSpaces.addAll(bisectors);
        Collections.shuffle(halfSpaces.subList(6 + walls.size(), halfSpaces.size()), new Random(0));
        this.outside = new VertexNode[halfSpaces.size()];
        this.startingAt = new VertexNode[halfSpaces.size()];
        startAsCube();
        for (int number = 6; number < halfSpaces.size(); number++) {
            HalfSpace next = halfSpaces.get(number);
            // Between two members with the same function, the rows decide whether everything is left or nothing.
            empty |= !findConflict(number, nodes) && !frame.winsTie(next.inner, next.outer);
        }
        for (int number = 6; number < halfSpaces.size() && !empty; number++) {
            VertexNode start = outside[number];
            if (start != null) {
                cut(number, start);
            }
        }
    }

    private void startAsCube() {
        for (int signs = 0; signs < 8; signs++) {
            int y = 2 + (signs >> 1 & 1);
            int z = 4 + (signs >> 2);
            add(Integer.bitCount(signs) % 2 == 1 ? new int[] {signs & 1, y, z} : new int[] {signs & 1, z, y});
        }
        for (int at = 0; at < 24; at++) {
            VertexNode node = nodes.get(at / 3);
            node.next[at % 3] = nodes.get((at / 3) ^ (1 << (node.planes[(at + 2) % 3] / 2)));
        }
    }

    private VertexNode add(int[] planes) {
        VertexNode node = new VertexNode(new PolytopeVertex(halfSpaces, planes, solver, exactStage, 3), planes);
        nodes.add(node);
        return node;
    }

    /** Lists a half-space at the first of some vertices that is outside it. Returns false if all are on its plane. */
    private boolean findConflict(int plane, List<VertexNode> candidates) {
        outside[plane] = null;
        boolean anyInside = false;
        for (VertexNode node : candidates) {
            int side = node.vertex.side(halfSpaces.get(plane));
            if (side > 0) {
                outside[plane] = node;
                node.conflicts.add(plane);
                return true;
            }
            anyInside |= side < 0;
        }
        coincident |= !anyInside;
        return anyInside;
    }

    private int side(VertexNode node, int plane) {
        if (node.testedBy != plane) {
            node.testedBy = plane;
            node.side = node.vertex.side(halfSpaces.get(plane));
            tied |= node.side == 0;
        }
        return node.side;
    }

    private void cut(int plane, VertexNode start) {
        List<VertexNode> removed = new ArrayList<>(List.of(start));
        List<VertexNode> created = new ArrayList<>();
        side(start, plane);
        boolean keepsVolume = false;
        for (int i = 0; i < removed.size(); i++) {
            for (int edge = 0; edge < 3; edge++) {
                VertexNode node = removed.get(i);
                VertexNode other = node.next[edge];
                boolean seen = other.testedBy == plane;
                if (side(other, plane) <= 0) {
                    keepsVolume |= other.side < 0;
                    created.add(addOnEdge(node.planes[edge], node.planes[(edge + 1) % 3], other, plane));
                } else if (!seen) {
                    removed.add(other);
                }
            }
        }
        empty = !keepsVolume
                && nodes.stream().noneMatch(node -> node.side <= 0 && node.vertex.side(halfSpaces.get(plane)) < 0);
        for (VertexNode node : created) {
            node.next[1] = Objects.requireNonNull(startingAt[node.planes[1]]);
            node.next[1].next[2] = node;
        }
        for (VertexNode node : removed) {
            for (int i = 0; i < node.conflicts.size(); i++) {
                if (node.conflicts.get(i) != plane) {
                    findConflict(node.conflicts.get(i), created);
                }
            }
            node.conflicts = new IntList();
        }
    }

    private VertexNode addOnEdge(int first, int second, VertexNode kept, int plane) {
        VertexNode node = add(new int[] {first, second, plane});
        node.next[0] = kept;
        kept.next[kept.slotOf(second)] = node;
        startingAt[first] = node;
        return node;
    }

    /** Whether two of the half-spaces were seen to have the same plane. */
    public boolean hasCoincidentPlanes() {
        return coincident;
    }

    /**
     * The facets on walls, on the horizon and towards the wanted outer members. Facets without area and edges without
     * length are left out.
     */
    public List<PolygonalFace> polygonalFaces(IntPredicate wantsOuter) {
        List<PolygonalFace> faces = new ArrayList<>();
        BitSet done = new BitSet();
        for (VertexNode node : empty ? List.<VertexNode>of() : nodes) {
            for (int plane : node.planes) {
                if (node.side <= 0
                        && !done.get(plane)
                        && (halfSpaces.get(plane).wall != FacetLabel.NONE
                                || wantsOuter.test(halfSpaces.get(plane).outer))) {
                    done.set(plane);
                    addFace(plane, node, faces);
                }
            }
        }
        return faces;
    }

    private void addFace(int plane, VertexNode start, List<PolygonalFace> faces) {
        List<VertexNode> ring = new ArrayList<>();
        List<HalfSpace> sides = new ArrayList<>();
        VertexNode node = start;
        do {
            int edge = (node.slotOf(plane) + 2) % 3;
            VertexNode next = node.next[edge];
            if (!tied || next.vertex.side(halfSpaces.get(node.planes[(edge + 2) % 3])) != 0) {
                ring.add(node);
                sides.add(halfSpaces.get(node.planes[edge]));
            }
            node = next;
        } while (node != start);
        if (ring.size() > 2 && !(tied && ring.stream().allMatch(other -> other.vertex.side(sides.get(0)) == 0))) {
            faces.add(new PolygonalFace(
                    halfSpaces.get(plane),
                    ring.stream().map(other -> other.vertex.toLocalVertex()).toArray(LocalVertex[]::new),
                    sides.toArray(HalfSpace[]::new)));
        }
    }
}
