package org.chordale.internal.segment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chordale.internal.support.Buckets;
import org.chordale.internal.support.IntArrays;
import org.jspecify.annotations.Nullable;

/** A medial axis as a graph of branches. Each runs from a fork or a tip to another, or is a loop without either. */
public record AxisBranches(List<AxisPath> branches, int nodeCount) {
    /** Joins paths at each node that just two of them meet in. */
    static AxisBranches joining(List<AxisPath> paths, int nodeCount) {
        Buckets ends = endsByNode(paths, nodeCount);
        BitSet used = new BitSet();
        List<AxisPath> branches = new ArrayList<>();
        for (boolean takesLoops : new boolean[] {false, true}) {
            for (int end : ends.items()) {
                int start = nodeAt(paths, end);
                if (!used.get(end / 2) && (takesLoops || ends.end(start) - ends.start(start) != 2)) {
                    branches.add(follow(end, paths, ends, used));
                }
            }
        }
        return new AxisBranches(List.copyOf(branches), nodeCount);
    }

    /** Path i has the ends 2i and 2i + 1. */
    private static Buckets endsByNode(List<AxisPath> paths, int nodeCount) {
        return Buckets.of(nodeCount, 2 * paths.size(), end -> nodeAt(paths, end));
    }

    private static int nodeAt(List<AxisPath> paths, int end) {
        return end % 2 == 0 ? paths.get(end / 2).from() : paths.get(end / 2).to();
    }

    private static AxisPath follow(int firstEnd, List<AxisPath> paths, Buckets ends, BitSet used) {
        DoubleStream.Builder points = DoubleStream.builder();
        int node = nodeAt(paths, firstEnd);
        for (int end = firstEnd; !used.get(end / 2); ) {
            used.set(end / 2);
            paths.get(end / 2).addPoints(node, end == firstEnd ? 0 : 1, points);
            node = nodeAt(paths, end ^ 1);
            if (ends.end(node) - ends.start(node) == 2) {
                int first = ends.items()[ends.start(node)];
                end = first != (end ^ 1) ? first : ends.items()[ends.start(node) + 1];
            }
        }
        return new AxisPath(
                        nodeAt(paths, firstEnd),
                        node,
                        withoutRepeats(points.build().toArray()))
                .rightward();
    }

    /** Points that rounding has made equal are listed once. */
    private static double[] withoutRepeats(double[] points) {
        int kept = 3;
        for (int at = 3; at < points.length; at += 3) {
            if (points[at] != points[kept - 3] || points[at + 1] != points[kept - 2]) {
                System.arraycopy(points, at, points, kept, 3);
                kept += 3;
            }
        }
        return Arrays.copyOf(points, kept);
    }

    /**
     * A branch that ends in a tip now, and how far it is from its other end to the farthest tip that it ever led to.
     */
    private record Twig(int branch, int tip, double reach) {}

    /**
     * Peels off the branches from which no tip is as far as a length, the nearest first. The last one of a tree stays.
     * A line that has lost its end then gets the longest of those back, up to the fork from which it reaches less far
     * than the polygon is wide there.
     */
    public AxisBranches pruned(double length) {
        Buckets ends = endsByNode(branches, nodeCount);
        int[] degrees = IntArrays.of(nodeCount, node -> ends.end(node) - ends.start(node));
        BitSet dropped = new BitSet();
        @Nullable Twig[] longest = new Twig[nodeCount];
        PriorityQueue<Twig> twigs =
                new PriorityQueue<>(Comparator.comparingDouble(Twig::reach).thenComparingInt(Twig::branch));
        for (int node = 0; node < nodeCount; node++) {
            if (degrees[node] == 1) {
                twigs.add(twigAt(node, 0, ends, dropped));
            }
        }
        while (!twigs.isEmpty() && twigs.element().reach < length) {
            Twig twig = twigs.remove();
            int fork = branches.get(twig.branch).otherEnd(twig.tip);
            if (degrees[fork] > 1) {
                dropped.set(twig.branch);
                degrees[twig.tip] = 0;
                longest[fork] = twig;
                if (--degrees[fork] == 1) {
                    twigs.add(twigAt(fork, twig.reach, ends, dropped));
                }
            }
        }
        for (int tip : IntArrays.where(nodeCount, node -> degrees[node] == 1)) {
            extend(tip, longest, dropped);
        }
        return joining(
                IntStream.range(0, branches.size())
                        .filter(branch -> !dropped.get(branch))
                        .mapToObj(branches::get)
                        .toList(),
                nodeCount);
    }

    private void extend(int tip, @Nullable Twig[] longest, BitSet dropped) {
        int fork = tip;
        for (Twig twig = longest[fork];
                twig != null && twig.reach > 2 * branches.get(twig.branch).radiusAt(fork);
                twig = longest[fork]) {
            dropped.clear(twig.branch);
            fork = twig.tip;
        }
    }

    private Twig twigAt(int tip, double beyond, Buckets ends, BitSet dropped) {
        int at = ends.start(tip);
        while (dropped.get(ends.items()[at] / 2)) {
            at++;
        }
        int branch = ends.items()[at] / 2;
        return new Twig(branch, tip, beyond + branches.get(branch).length());
    }
}
