package org.chordale.internal.arrangement;

import static org.chordale.internal.arrangement.Linework.NONE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chordale.internal.model.RingRepair;
import org.chordale.internal.model.RoundedPoint;
import org.chordale.internal.support.Buckets;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.UnionFind;

/** The faces of each owner, joined into valid polygons. It is thread-safe. */
public final class OwnedPolygons {
    private final FaceOwners owners;
    private final PlanarGraph graph;
    private final Linework lines;

    /** For each face, one that stands for all which its owner's edges join to it. They make one polygon. */
    private final int[] polygonOfFace;

    /** The first half-edge of each walk around a polygon, and those by their owners. */
    private final int[] walks;

    private final Buckets walksByOwner;

    public OwnedPolygons(FaceOwners owners, int ownerCount) {
        this.owners = owners;
        this.graph = owners.graph();
        this.lines = graph.lines();
        int[] parents = IntArrays.of(owners.faceLimit(), face -> face);
        IntList firsts = new IntList();
        boolean[] isWalked = new boolean[graph.halfEdgeCount()];
        for (int first = 0; first < isWalked.length; first++) {
            if (owners.ownerOf(first) == NONE || isWalked[first]) {
                continue;
            }
            if (isBoundary(first)) {
                firsts.add(first);
                for (int half = first; !isWalked[half]; half = graph.nextAmong(half, this::isBoundary)) {
                    isWalked[half] = true;
                }
            } else {
                parents[UnionFind.root(parents, owners.faceOf(first))] =
                        UnionFind.root(parents, owners.faceOf(first ^ 1));
            }
        }
        this.polygonOfFace = IntArrays.of(parents.length, face -> UnionFind.root(parents, face));
        this.walks = firsts.toArray();
        this.walksByOwner = Buckets.of(ownerCount, firsts.size(), walk -> owners.ownerOf(firsts.get(walk)));
    }

    private boolean isBoundary(int half) {
        return owners.ownerOf(half) != owners.ownerOf(half ^ 1);
    }

    /** Each polygon is its outer ring and then its holes. Rings are simple, and touch at most in points. */
    public List<List<double[]>> of(int owner) {
        Map<Integer, List<double[]>> polygons = new LinkedHashMap<>();
        for (int at = walksByOwner.start(owner); at < walksByOwner.end(owner); at++) {
            int first = walks[walksByOwner.items()[at]];
            List<double[]> rings =
                    polygons.computeIfAbsent(polygonOfFace[owners.faceOf(first)], polygon -> new ArrayList<>(1));
            for (List<RoundedPoint> ring : RingRepair.simpleRings(walkFrom(first))) {
                rings.add(isCounterClockwise(ring) ? 0 : rings.size(), RoundedPoint.flatten(ring));
            }
        }
        return List.copyOf(polygons.values());
    }

    private List<RoundedPoint> walkFrom(int first) {
        List<RoundedPoint> walk = new ArrayList<>();
        int half = first;
        do {
            walk.add(new RoundedPoint(lines.x(graph.from(half)), lines.y(graph.from(half))));
            half = graph.nextAmong(half, this::isBoundary);
        } while (half != first);
        return walk;
    }

    /** A simple ring turns the way that it does at its least point. */
    private static boolean isCounterClockwise(List<RoundedPoint> ring) {
        int least = ring.indexOf(Collections.min(
                ring, Comparator.comparingDouble(RoundedPoint::x).thenComparingDouble(RoundedPoint::y)));
        RoundedPoint before = ring.get((least + ring.size() - 1) % ring.size());
        RoundedPoint after = ring.get((least + 1) % ring.size());
        return after.sideOf(before, ring.get(least)) > 0;
    }
}
