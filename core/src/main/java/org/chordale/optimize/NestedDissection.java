package org.chordale.optimize;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Vectors;

/**
 * An order in which to eliminate the nodes of a graph in the plane, so that little fills in. The nodes are
 * halved by a line, and those along the cut come after both halves.
 */
final class NestedDissection {
    private static final int LEAF = 8;

    /**
     * Some nodes that are eliminated together.
     *
     * @param nodes first those, the pivots, and then the later nodes that they or their descendants are linked to; all
     *     in the order of elimination
     * @param links the links whose earlier end is a pivot
     */
    record Front(int[] nodes, int pivots, int[] links, List<Front> children) {}

    private final int[] ends;
    private final int[] firstLink;
    private final int[] linksOfNode;
    private final List<double[]> directions;

    /** The nodes in the order of elimination. */
    private final int[] order;

    private final int[] rank;
    private final int[] marks;
    private int mark;

    private NestedDissection(double[] x, double[] y, int[] ends) {
        int size = x.length;
        this.ends = ends;
        firstLink = new int[size + 1];
        for (int node : ends) {
            firstLink[node]++;
        }
        for (int node = 0; node < size; node++) {
            firstLink[node + 1] += firstLink[node];
        }
        linksOfNode = new int[ends.length];
        for (int end = 0; end < ends.length; end++) {
            linksOfNode[--firstLink[ends[end]]] = end;
        }
        directions = List.of(x, y, Vectors.of(size, i -> x[i] + y[i]), Vectors.of(size, i -> x[i] - y[i]));
        order = IntStream.range(0, size).toArray();
        rank = IntArrays.filled(size, -1);
        marks = new int[size];
    }

    /** The last front of the graph whose link i joins the nodes {@code ends[2i]} and {@code ends[2i + 1]}. */
    static Front of(double[] x, double[] y, int[] ends) {
        return new NestedDissection(x, y, ends).dissect(0, x.length);
    }

    private Front dissect(int from, int to) {
        if (to - from <= LEAF) {
            assignRanks(from, to);
            return front(from, to, List.of());
        }
        int[] best = {};
        int[] separator = {};
        for (double[] keys : directions) {
            int[] halved = Arrays.copyOfRange(order, from, to);
            int middle = Medians.split(halved, 0, halved.length, keys);
            int[] lower = touching(halved, 0, middle, middle, halved.length);
            int[] upper = touching(halved, middle, halved.length, 0, middle);
            int[] smaller = lower.length <= upper.length ? lower : upper;
            if (best.length == 0 || smaller.length < separator.length) {
                best = halved;
                separator = smaller;
            }
        }
        setMarks(separator, 0, separator.length);
        int end = from;
        int middle = from;
        for (int i = 0; i < best.length; i++) {
            if (marks[best[i]] != mark) {
                order[end++] = best[i];
                middle = i < best.length / 2 ? end : middle;
            }
        }
        System.arraycopy(separator, 0, order, end, separator.length);
        assignRanks(end, to);
        return front(end, to, List.of(dissect(from, middle), dissect(middle, end)));
    }

    private void assignRanks(int from, int to) {
        for (int i = from; i < to; i++) {
            rank[order[i]] = i;
        }
    }

    private void setMarks(int[] nodes, int from, int to) {
        mark++;
        for (int i = from; i < to; i++) {
            marks[nodes[i]] = mark;
        }
    }

    /** The nodes of one range that are linked to some of another. */
    private int[] touching(int[] nodes, int from, int to, int otherFrom, int otherTo) {
        setMarks(nodes, otherFrom, otherTo);
        IntList found = new IntList();
        for (int i = from; i < to; i++) {
            for (int at = firstLink[nodes[i]]; at < firstLink[nodes[i] + 1]; at++) {
                if (marks[ends[linksOfNode[at] ^ 1]] == mark) {
                    found.add(nodes[i]);
                    break;
                }
            }
        }
        return found.toArray();
    }

    private Front front(int from, int to, List<Front> children) {
        IntList ranks = new IntList();
        IntList links = new IntList();
        for (int i = from; i < to; i++) {
            ranks.add(i);
            for (int at = firstLink[order[i]]; at < firstLink[order[i] + 1]; at++) {
                int other = rank[ends[linksOfNode[at] ^ 1]];
                if (other > i) {
                    ranks.add(other);
                    links.add(linksOfNode[at] / 2);
                }
            }
        }
        for (Front child : children) {
            for (int i = child.pivots; i < child.nodes.length; i++) {
                ranks.add(rank[child.nodes[i]]);
            }
        }
        int[] nodes = ranks.toSortedSet();
        Arrays.setAll(nodes, i -> order[nodes[i]]);
        return new Front(nodes, to - from, links.toArray(), children);
    }
}
