package org.chordale.internal.arrangement;

import static org.chordale.internal.arrangement.Linework.NONE;

import org.chordale.internal.support.Buckets;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.IntList;

/**
 * The segments of some linework from a number on, grouped by their two ends.
 *
 * @param leaders one segment of each group
 * @param links for each segment from the first on, the next of its group, or NONE
 */
record EqualSegments(int first, int[] leaders, int[] links) {
    static EqualSegments of(Linework lines, int first) {
        int[] links = new int[lines.segmentCount() - first];
        Buckets byLowerEnd = Buckets.of(
                lines.vertexCount(), links.length, i -> Math.min(lines.from(first + i), lines.to(first + i)));
        IntList leaders = new IntList(links.length);
        int[] groupTo = IntArrays.filled(lines.vertexCount(), NONE);
        for (int vertex = 0; vertex < lines.vertexCount(); vertex++) {
            int firstGroup = leaders.size();
            for (int at = byLowerEnd.start(vertex); at < byLowerEnd.end(vertex); at++) {
                int segment = first + byLowerEnd.items()[at];
                int other = Math.max(lines.from(segment), lines.to(segment));
                if (groupTo[other] < firstGroup) {
                    groupTo[other] = leaders.size();
                    leaders.add(NONE);
                }
                links[segment - first] = leaders.get(groupTo[other]);
                leaders.set(groupTo[other], segment);
            }
        }
        return new EqualSegments(first, leaders.toArray(), links);
    }

    int next(int segment) {
        return links[segment - first];
    }
}
