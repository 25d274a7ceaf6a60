package org.chordale.internal.segment;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.chordale.internal.index.RectangleTree;
import org.chordale.internal.number.Orientation;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Finds the nearest features of a point, exactly and as they were given. A point inside a polygon has the distance 0.
 * There is a tree of the features, and one of the segments of each, which is made on first use. It is thread-safe.
 */
public final class FeatureIndex {
    private final List<Feature> features;
    private final RectangleTree tree;

    /** They are immutable, so a race can only make one twice. */
    private final @Nullable IndexedFeature[] indexed;

    public FeatureIndex(List<Feature> features, Workers workers) {
        double[] rectangles = new double[4 * features.size()];
        for (int number = 0; number < features.size(); number++) {
            System.arraycopy(features.get(number).bounds(), 0, rectangles, 4 * number, 4);
        }
        this.features = features;
        this.tree = new RectangleTree(rectangles, workers);
        this.indexed = new IndexedFeature[features.size()];
    }

    /** The k nearest features, and then those that tie with the last. */
    public int[] nearestWithTies(double[] point, int k) {
        return NearestSearch.withTies(tree, point[0], point[1], k, feature -> distanceOf(point, feature)).stream()
                .mapToInt(NearestSearch.ItemDistance::item)
                .toArray();
    }

    public double distance(double[] point, int feature) {
        return distanceOf(point, feature).value();
    }

    public double[] nearestPoint(double[] point, int feature) {
        return distanceOf(point, feature).nearestPoint();
    }

    private SegmentDistance distanceOf(double[] point, int feature) {
        IndexedFeature known = indexed[feature];
        if (known == null) {
            known = IndexedFeature.of(features.get(feature));
            indexed[feature] = known;
        }
        return known.distanceFrom(point[0], point[1]);
    }

    /**
     * The segments of one feature.
     *
     * @param rings for each segment, the number of its ring, or -1
     * @param shells for each ring, the number of its polygon's outer ring
     */
    private record IndexedFeature(double[] segments, int[] rings, int[] shells, RectangleTree tree) {
        static IndexedFeature of(Feature feature) {
            double[] segments = new double[4 * feature.vertexCount()];
            IntList rings = new IntList();
            IntList shells = new IntList();
            for (int at = 0; at < feature.points().length; at += 2) {
                addPath(Arrays.copyOfRange(feature.points(), at, at + 2), -1, segments, rings);
            }
            feature.lines().forEach(line -> addPath(line, -1, segments, rings));
            for (List<double[]> polygon : feature.polygons()) {
                int shell = shells.size();
                for (double[] ring : polygon) {
                    addPath(ring, shells.size(), segments, rings);
                    shells.add(shell);
                }
            }
            return new IndexedFeature(
                    segments, rings.toArray(), shells.toArray(), NearestSearch.treeOf(segments, Workers.ALONE));
        }

        /** Each vertex starts a segment. The last of a line has one of no length. */
        private static void addPath(double[] path, int ring, double[] segments, IntList rings) {
            for (int at = 0; at < path.length; at += 2) {
                System.arraycopy(path, at, segments, 4 * rings.size(), 2);
                System.arraycopy(
                        path, at + 2 < path.length ? at + 2 : ring >= 0 ? 0 : at, segments, 4 * rings.size() + 2, 2);
                rings.add(ring);
            }
        }

        SegmentDistance distanceFrom(double x, double y) {
            return shells.length > 0 && covers(x, y)
                    ? SegmentDistance.zero(x, y)
                    : NearestSearch.withTies(tree, x, y, 1, segment -> new SegmentDistance(x, y, segments, 4 * segment))
                            .get(0)
                            .distance();
        }

        /** Whether an outer ring winds around a point and none of its holes does. On a ring, either answer will do. */
        private boolean covers(double x, double y) {
            NavigableMap<Integer, Integer> windings = new TreeMap<>();
            tree.forMeeting(new double[] {Double.NEGATIVE_INFINITY, y, x, y}, segment -> {
                int at = 4 * segment;
                int fall = Boolean.compare(segments[at + 1] > y, segments[at + 3] > y);
                if (rings[segment] >= 0
                        && fall != 0
                        && Orientation.of(segments[at], segments[at + 1], segments[at + 2], segments[at + 3], x, y)
                                == fall) {
                    windings.merge(rings[segment], fall, (a, b) -> a + b == 0 ? null : a + b);
                }
            });
            return windings.keySet().stream().anyMatch(ring -> {
                Integer next = windings.higherKey(ring);
                return shells[ring] == ring && (next == null || shells[next] != ring);
            });
        }
    }
}
