package org.chordale.internal.polytope;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.chordale.internal.exact.Cofactors;
import org.chordale.internal.exact.Cut;
import org.chordale.internal.exact.Neighborhood;
import org.chordale.internal.support.IntList;
import org.jspecify.annotations.Nullable;

/**
 * An intersection of half-spaces in 3D, exact and in O(n log n) expected time, for cells with any number of facets. The cuts
 * come in random order, and each waits at a corner that it would cut off, as in Clarkson and Shor, "Applications of random sampling in
 * computational geometry, II". A corner on a cut counts as inside, so that every corner has three planes.
 */
public final class Polyhedron {
    /** Its planes run counter-clockwise from outside, and {@code next[i]} is across the edge of planes i and i + 1. */
    private static final class Node {
        final Corner corner;
        final int[] planes;
        final Node[] next = {this, this, this};
        IntList waiting = new IntList();
        int testedBy = -1;
        int side;

        Node(Corner corner, int[] planes) {
            this.corner = corner;
            this.planes = planes;
        }

        int placeOf(int plane) {
            return planes[0] == plane ? 0 : planes[1] == plane ? 1 : 2;
        }
    }

    private final List<Cut> cuts = new ArrayList<>();
    private final Cofactors solver;
    private final ExactCorners stage = new ExactCorners();
    private final List<Node> nodes = new ArrayList<>();

    /** For each cut that is still to come a corner outside it, if any. */
    private final @Nullable Node[] outside;

    private final @Nullable Node[] startingAt;
    private boolean empty;
    private boolean tied;
    private boolean coincident;

    public Polyhedron(Neighborhood hood, List<Cut> walls, List<Cut> chordales) {
        this.solver = new Cofactors(4, 6 + hood.roundings);
        IntStream.range(0, 6).forEach(wall -> cuts.add(hood.horizon(wall / 2, wall % 2 * 2 - 1)));
        cuts.addAll(walls);
        cuts.addAll(chordales);
        Collections.shuffle(cuts.subList(6 + walls.size(), cuts.size()), new Random(0));
        this.outside = new Node[cuts.size()];
        this.startingAt = new Node[cuts.size()];
        startAsCube();
        for (int number = 6; number < cuts.size(); number++) {
            Cut cut = cuts.get(number);
            // Between two members with the same function, the rows decide whether all is left or nothing.
            empty |= !assign(number, nodes) && !hood.winsTie(cut.inner, cut.outer);
        }
        for (int number = 6; number < cuts.size() && !empty; number++) {
            Node start = outside[number];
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
            Node node = nodes.get(at / 3);
            node.next[at % 3] = nodes.get((at / 3) ^ (1 << (node.planes[(at + 2) % 3] / 2)));
        }
    }

    private Node add(int[] planes) {
        Node node = new Node(new Corner(cuts, planes, solver, stage, 3), planes);
        nodes.add(node);
        return node;
    }

    /** Returns false if all the corners are on the cut. */
    private boolean assign(int cut, List<Node> corners) {
        outside[cut] = null;
        boolean off = false;
        for (Node node : corners) {
            int side = node.corner.side(cuts.get(cut));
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

    private int side(Node node, int cut) {
        if (node.testedBy != cut) {
            node.testedBy = cut;
            node.side = node.corner.side(cuts.get(cut));
            tied |= node.side == 0;
        }
        return node.side;
    }

    private void cut(int cut, Node start) {
        List<Node> lost = new ArrayList<>(List.of(start));
        List<Node> made = new ArrayList<>();
        side(start, cut);
        boolean keepsVolume = false;
        for (int i = 0; i < lost.size(); i++) {
            for (int edge = 0; edge < 3; edge++) {
                Node node = lost.get(i);
                Node other = node.next[edge];
                boolean seen = other.testedBy == cut;
                if (side(other, cut) <= 0) {
                    keepsVolume |= other.side < 0;
                    made.add(addOnEdge(node.planes[edge], node.planes[(edge + 1) % 3], other, cut));
                } else if (!seen) {
                    lost.add(other);
                }
            }
        }
        empty = !keepsVolume && nodes.stream().noneMatch(node -> node.side <= 0 && node.corner.side(cuts.get(cut)) < 0);
        for (Node node : made) {
            node.next[1] = Objects.requireNonNull(startingAt[node.planes[1]]);
            node.next[1].next[2] = node;
        }
        for (Node node : lost) {
            for (int i = 0; i < node.waiting.size(); i++) {
                if (node.waiting.get(i) != cut) {
                    assign(node.waiting.get(i), made);
                }
            }
            node.waiting = new IntList();
        }
    }

    private Node addOnEdge(int first, int second, Node kept, int cut) {
        Node node = add(new int[] {first, second, cut});
        node.next[0] = kept;
        kept.next[kept.placeOf(second)] = node;
        startingAt[first] = node;
        return node;
    }

    /** Whether two of the cuts were seen to have one plane. */
    public boolean hasCoincidentCuts() {
        return coincident;
    }

    /** The wanted chordales and all other facets that have area, each with the sides that have length. */
    public List<Rim> rims(IntPredicate wantsOuter) {
        List<Rim> rims = new ArrayList<>();
        BitSet done = new BitSet();
        for (Node node : empty ? List.<Node>of() : nodes) {
            for (int plane : node.planes) {
                if (node.side <= 0
                        && !done.get(plane)
                        && (cuts.get(plane).wall != Cut.NONE || wantsOuter.test(cuts.get(plane).outer))) {
                    done.set(plane);
                    addRim(plane, node, rims);
                }
            }
        }
        return rims;
    }

    private void addRim(int plane, Node start, List<Rim> rims) {
        List<Node> ring = new ArrayList<>();
        List<Cut> sides = new ArrayList<>();
        Node node = start;
        do {
            int edge = (node.placeOf(plane) + 2) % 3;
            Node next = node.next[edge];
            if (!tied || next.corner.side(cuts.get(node.planes[(edge + 2) % 3])) != 0) {
                ring.add(node);
                sides.add(cuts.get(node.planes[edge]));
            }
            node = next;
        } while (node != start);
        if (ring.size() > 2 && !(tied && ring.stream().allMatch(other -> other.corner.side(sides.get(0)) == 0))) {
            rims.add(new Rim(
                    cuts.get(plane),
                    ring.stream().map(other -> other.corner.vertex()).toArray(Vertex[]::new),
                    sides.toArray(Cut[]::new)));
        }
    }
}
