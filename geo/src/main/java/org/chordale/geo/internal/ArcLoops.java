package org.chordale.geo.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chordale.Arc;

/** Joins the arcs of a tile into closed loops. Where several meet in a point, any choice encloses the same area. */
public final class ArcLoops {
    private ArcLoops() {}

    public static List<List<Arc>> of(List<Arc> arcs) {
        Map<List<Double>, Deque<Arc>> leaving = new LinkedHashMap<>();
        arcs.forEach(arc -> leaving.computeIfAbsent(key(arc.start().orElseThrow()), point -> new ArrayDeque<>())
                .add(arc));
        List<List<Arc>> loops = new ArrayList<>();
        for (Deque<Arc> starts : leaving.values()) {
            List<Arc> loop = new ArrayList<>();
            for (Arc arc = starts.poll();
                    arc != null;
                    arc = leaving.getOrDefault(key(arc.end().orElseThrow()), starts)
                            .poll()) {
                loop.add(arc);
            }
            if (!loop.isEmpty()) {
                loops.add(loop);
            }
        }
        return loops;
    }

    private static List<Double> key(double[] point) {
        return List.of(point[0] + 0.0, point[1] + 0.0);
    }
}
