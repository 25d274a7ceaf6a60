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
 * An intersection of half-spaces in 3D, exact and in O(n log n) expected time, for cells with any number of facets. The cuts
 * come in random order, and each waits at a corner that it would cut off, as in Clarkson and Shor, "Applications of random sampling in
 * computational geometry, II". A corner on a cut counts as inside, so that every corner has three planes.
 */
public final class RandomizedPolyhedron {
    /** Its planes run counter-clockwise from outside, and {@code next[i]} is across the edge of planes i and i + 1. */
    private static final class VertexNode {
        final PolytopeVertex corner;
        final int[] planes;
        final VertexNode[] next = {this, this, this};
        IntList waiting = new IntList();
        int testedBy = -1;
        int side;

        VertexNode(PolytopeVertex corner, int[] planes) {
            this.corner = corner;
            this.planes = planes;
        }

        int placeOf(int plane) {
            return planes[0] == plane ? 0 : planes[1] == plane ? 1 : 2;
        }
    }

    private final List<HalfSpace> halfSpaces = new ArrayList<>();
    private final Cofactors solver;
    private final ExactVertices stage = new ExactVertices();
    private final List<VertexNode> nodes = new ArrayList<>();

    /** For each cut that is still to come a corner outside it, if any. */
    private final @Nullable VertexNode[] outside;

    private final @Nullable VertexNode[] startingAt;
    private boolean empty;
    private boolean tied;
    private boolean coincident;

    public RandomizedPolyhedron(LocalFrame frame, List<HalfSpace> walls, List<HalfSpace> bisectors) {
        this.solver = new Cofactors(4, 6 + frame.roundings);
        IntStream.range(0, 6).forEach(wall -> halfSpaces.add(frame.horizon(wall / 2, wall % 2 * 2 - 1)));
        halfSpaces.addAll(walls);
        halfSpaces.addAll(bisectors);
        Collections.shuffle(halfSpaces.subList(6 + walls.size(), halfSpaces.size()), new Random(0));
        this.outside = new VertexNode[halfSpaces.size()];
        this.startingAt = new VertexNode[halfSpaces.size()];
        startAsCube();
        for (int number = 6; number < halfSpaces.size(); number++) {
            HalfSpace cut = halfSpaces.get(number);
            // Between two members with the same function, the rows decide whether all is left or nothing.
            empty |= !assign(number, nodes) && !frame.winsTie(cut.inner, cut.outer);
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
        VertexNode node = new VertexNode(new PolytopeVertex(halfSpaces, planes, solver, stage, 3), planes);
        nodes.add(node);
        return node;
    }

    /** Returns false if all the corners are on the cut. */
    private boolean assign(int cut, List<VertexNode> corners) {
        outside[cut] = null;
        boolean off = false;
        for (VertexNode node : corners) {
            int side = node.corner.side(halfSpaces.get(cut));
            if (side > 0) {
                outside[cut] = node;
                node.waiting.add(cut);
                return true;
            }
            off |= side < 0;
        }
        coincident |= !off;
        return off;
    }

    private int side(VertexNode node, int cut) {
        if (node.testedBy != cut) {
            node.testedBy = cut;
            node.side = node.corner.side(halfSpaces.get(cut));
            tied |= node.side == 0;
        }
        return node.side;
    }

    private void cut(int cut, VertexNode start) {
        List<VertexNode> lost = new ArrayList<>(List.of(start));
        List<VertexNode> made = new ArrayList<>();
        side(start, cut);
        boolean keepsVolume = false;
        for (int i = 0; i < lost.size(); i++) {
            for (int edge = 0; edge < 3; edge++) {
                VertexNode node = lost.get(i);
                VertexNode other = node.next[edge];
                boolean seen = other.testedBy == cut;
                if (side(other, cut) <= 0) {
                    keepsVolume |= other.side < 0;
                    made.add(addOnEdge(node.planes[edge], node.planes[(edge + 1) % 3], other, cut));
                } else if (!seen) {
                    lost.add(other);
                }
            }
        }
        empty = !keepsVolume
                && nodes.stream().noneMatch(node -> node.side <= 0 && node.corner.side(halfSpaces.get(cut)) < 0);
        for (VertexNode node : made) {
            node.next[1] = Objects.requireNonNull(startingAt[node.planes[1]]);
            node.next[1].next[2] = node;
        }
        for (VertexNode node : lost) {
            for (int i = 0; i < node.waiting.size(); i++) {
                if (node.waiting.get(i) != cut) {
                    assign(node.waiting.get(i), made);
                }
            }
            node.waiting = new IntList();
        }
    }

    private VertexNode addOnEdge(int first, int second, VertexNode kept, int cut) {
        VertexNode node = add(new int[] {first, second, cut});
        node.next[0] = kept;
        kept.next[kept.placeOf(second)] = node;
        startingAt[first] = node;
        return node;
    }

    /** Whether two of the cuts were seen to have one plane. */
    public boolean hasCoincidentCuts() {
        return coincident;
    }

    /** The wanted bisectors and all other facets that have area, each with the sides that have length. */
    public List<PolygonalFace> polygonalFaces(IntPredicate wantsOuter) {
        List<PolygonalFace> rims = new ArrayList<>();
        BitSet done = new BitSet();
        for (VertexNode node : empty ? List.<VertexNode>of() : nodes) {
            for (int plane : node.planes) {
                if (node.side <= 0
                        && !done.get(plane)
                        && (halfSpaces.get(plane).wall != FacetLabel.NONE
                                || wantsOuter.test(halfSpaces.get(plane).outer))) {
                    done.set(plane);
                    addFace(plane, node, rims);
                }
            }
        }
        return rims;
    }

    private void addFace(int plane, VertexNode start, List<PolygonalFace> rims) {
        List<VertexNode> ring = new ArrayList<>();
        List<HalfSpace> sides = new ArrayList<>();
        VertexNode node = start;
        do {
            int edge = (node.placeOf(plane) + 2) % 3;
            VertexNode next = node.next[edge];
            if (!tied || next.corner.side(halfSpaces.get(node.planes[(edge + 2) % 3])) != 0) {
                ring.add(node);
                sides.add(halfSpaces.get(node.planes[edge]));
            }
            node = next;
        } while (node != start);
        if (ring.size() > 2 && !(tied && ring.stream().allMatch(other -> other.corner.side(sides.get(0)) == 0))) {
            rims.add(new PolygonalFace(
                    halfSpaces.get(plane),
                    ring.stream().map(other -> other.corner.vertex()).toArray(LocalVertex[]::new),
                    sides.toArray(HalfSpace[]::new)));
        }
    }
}
