package org.chordale.geo.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.RayCrossingCounter;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.index.hprtree.HPRtree;

/** The rings of a valid outline as flat arrays, with an index of their edges. It is thread-safe. */
public final class OutlineRings {
    private static final int EDGES_IN_RUN = 8;

    /** Consecutive edges of a ring. Each is known by the place of its start in the ring's array. */
    record EdgeRun(int ring, int from, int to) {}

    private final List<double[]> rings = new ArrayList<>();
    private final BitSet holes = new BitSet();
    private final HPRtree runs = new HPRtree();

    public OutlineRings(List<List<double[]>> parts) {
        for (List<double[]> part : parts) {
            holes.set(rings.size() + 1, rings.size() + part.size());
            rings.addAll(part);
        }
        for (int number = 0; number < rings.size(); number++) {
            double[] ring = rings.get(number);
            for (int from = 0; from < ring.length; from += 2 * EDGES_IN_RUN) {
                int to = Math.min(ring.length, from + 2 * EDGES_IN_RUN);
                Envelope bounds = new Envelope();
                for (int at = from; at <= to; at += 2) {
                    bounds.expandToInclude(ring[at % ring.length], ring[(at + 1) % ring.length]);
                }
                runs.insert(bounds, new EdgeRun(number, from, to));
            }
        }
        runs.build();
    }

    double[] ring(int number) {
        return rings.get(number);
    }

    boolean isHole(int ring) {
        return holes.get(ring);
    }

    /** The runs whose bounds meet a box. */
    List<EdgeRun> near(Envelope bounds) {
        List<EdgeRun> found = new ArrayList<>();
        runs.query(bounds, run -> found.add((EdgeRun) run));
        return found;
    }

    /** Whether the outline covers a point, by the edges that a ray from it crosses. Its boundary is covered. */
    public boolean covers(double x, double y) {
        RayCrossingCounter ray = new RayCrossingCounter(new Coordinate(x, y));
        for (EdgeRun run : near(new Envelope(x, Double.MAX_VALUE, y, y))) {
            double[] ring = rings.get(run.ring);
            for (int at = run.from; at < run.to; at += 2) {
                int next = at + 2 == ring.length ? 0 : at + 2;
                if (Math.min(ring[at + 1], ring[next + 1]) <= y && y <= Math.max(ring[at + 1], ring[next + 1])) {
                    ray.countSegment(
                            new Coordinate(ring[at], ring[at + 1]), new Coordinate(ring[next], ring[next + 1]));
                }
            }
        }
        return ray.getLocation() != Location.EXTERIOR;
    }

    /** The edges near a box, as lines. */
    public List<double[]> linesNear(Envelope bounds) {
        return near(bounds).stream()
                .map(run -> IntStream.range(run.from, run.to + 2)
                        .mapToDouble(at -> ring(run.ring)[at % ring(run.ring).length])
                        .toArray())
                .toList();
    }
}
