package org.chordale.geo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import org.chordale.Progress;
import org.chordale.Space;
import org.chordale.internal.support.Workers;
import org.chordale.optimize.NotConvergedException;
import org.locationtech.jts.geom.Geometry;

/**
 * A Voronoi treemap: nested cells whose areas are in proportion to some values (Balzer and Deussen, "Voronoi
 * treemaps"). The children of each node divide its polygon, as the nearly centroidal cells of a power diagram. A
 * treemap is immutable, and its own methods take constant time.
 *
 * <pre>{@code
 * Treemap budget = Treemap.builder(outline, Space.PLANE)
 *         .add(List.of("Schools", "Teachers"), 420)
 *         .add(List.of("Schools", "Buildings"), 95)
 *         .add(List.of("Roads"), 130)
 *         .build();
 * for (TreemapNode node : budget.nodes()) { ... }
 * }</pre>
 */
public final class Treemap {
    private final List<TreemapNode> nodes;

    private Treemap(List<TreemapNode> nodes) {
        this.nodes = List.copyOf(nodes);
    }

    /**
     * Starts a treemap, in about the time that it takes to validate the outline.
     *
     * @param outline polygons, which may have holes; on the sphere, as {@link Outlines#onSphere} gives them
     * @throws IllegalArgumentException if the outline is empty or not valid, or the space is the two-sided plane
     */
    public static Builder builder(Geometry outline, Space space) {
        if (Objects.requireNonNull(space, "space") == Space.TWO_SIDED) {
            throw new IllegalArgumentException("a treemap lies in the plane or on the sphere");
        }
        Geometry polygons = Outlines.checked(outline);
        if (polygons.isEmpty()) {
            throw new IllegalArgumentException("the outline has no area");
        }
        return new Builder(polygons.copy(), space);
    }

    /**
     * All groups and leaves. Each group is followed by all that it holds, and children are in the order of the input.
     */
    public List<TreemapNode> nodes() {
        return nodes;
    }

    @Override
    public String toString() {
        return "Treemap of " + nodes.size() + " nodes";
    }

    /** A node of the tree while it is built. */
    private static final class Subtree {
        final List<String> path;
        final OptionalInt leaf;
        final List<Subtree> children = new ArrayList<>();
        final Map<String, Subtree> groups = new HashMap<>();
        double value;
        TreemapCell cell = TreemapCell.EMPTY;

        Subtree(List<String> path, OptionalInt leaf) {
            this.path = path;
            this.leaf = leaf;
        }

        Subtree child(List<String> childPath, OptionalInt childLeaf) {
            Subtree child = new Subtree(childPath, childLeaf);
            children.add(child);
            return child;
        }

        /** The children that get a cell. */
        List<Subtree> shown() {
            return children.stream().filter(child -> child.value > 0).toList();
        }
    }

    /**
     * The values and the choices for a {@link Treemap}. Each takes constant time, and a leaf time in proportion to its
     * path. A builder may be used again, but not by two threads at once.
     */
    public static final class Builder {
        private final Geometry outline;
        private final Space space;
        private final List<Map.Entry<List<String>, Double>> leaves = new ArrayList<>();
        private long seed;
        private int threads = Runtime.getRuntime().availableProcessors();
        private Progress progress = (stage, fraction) -> {};

        private Builder(Geometry outline, Space space) {
            this.outline = outline;
            this.space = space;
        }

        /**
         * Adds a leaf. Paths may differ in length, and two leaves with the same path stay two.
         *
         * @param path the names of its groups from the top down, and then its own
         * @param value zero or more; a leaf of zero has an empty polygon
         * @throws IllegalArgumentException if the path is empty, or the value is negative or not finite
         */
        public Builder add(List<String> path, double value) {
            if (path.isEmpty()) {
                throw new IllegalArgumentException("leaf " + leaves.size() + " has an empty path, but needs a name");
            }
            if (!(value >= 0 && Double.isFinite(value))) {
                throw new IllegalArgumentException("the value of " + path + " must be zero or more, but is " + value);
            }
            leaves.add(Map.entry(List.copyOf(path), value + 0.0));
            return this;
        }

        /** Sets the seed of the random start. The default is 0. Another seed gives another layout of the same areas. */
        public Builder seed(long chosen) {
            seed = chosen;
            return this;
        }

        /**
         * Sets the most threads to work on. The default is all cores. The result is the same for any number.
         *
         * @throws IllegalArgumentException if the count is below 1
         */
        public Builder threads(int count) {
            if (count < 1) {
                throw new IllegalArgumentException("the number of threads must be at least 1, but is " + count);
            }
            threads = count;
            return this;
        }

        /** Sets a listener that is called after each group. */
        public Builder progress(Progress listener) {
            progress = Objects.requireNonNull(listener, "progress");
            return this;
        }

        /**
         * Lays out the cells. It builds some hundred diagrams of the children of each group.
         *
         * @throws IllegalArgumentException if the values add up to zero or to infinity, or if the cells of a group
         *     cannot be given their sizes, as when its values are a dozen orders of magnitude apart
         */
        public Treemap build() {
            Subtree root = tree();
            if (!(root.value > 0 && Double.isFinite(root.value))) {
                throw new IllegalArgumentException(
                        root.value > 0 ? "the sum of the values is too large for a double" : "no value is above zero");
            }
            root.cell = TreemapCell.of(outline, space);
            SplittableRandom random = new SplittableRandom(seed);
            for (List<Subtree> level = List.of(root); !level.isEmpty(); ) {
                divide(level, random.longs(level.size()).toArray());
                level = level.stream()
                        .flatMap(group -> group.shown().stream())
                        .filter(child -> child.leaf.isEmpty())
                        .toList();
            }
            List<TreemapNode> nodes = new ArrayList<>();
            list(root, root.value, nodes);
            return new Treemap(nodes);
        }

        private Subtree tree() {
            Subtree root = new Subtree(List.of(), OptionalInt.empty());
            for (int leaf = 0; leaf < leaves.size(); leaf++) {
                List<String> path = leaves.get(leaf).getKey();
                double value = leaves.get(leaf).getValue();
                Subtree group = root;
                root.value += value;
                for (int depth = 1; depth < path.size(); depth++) {
                    Subtree parent = group;
                    List<String> start = path.subList(0, depth);
                    group = parent.groups.computeIfAbsent(
                            path.get(depth - 1), name -> parent.child(start, OptionalInt.empty()));
                    group.value += value;
                }
                group.child(path, OptionalInt.of(leaf)).value = value;
            }
            return root;
        }

        /** Divides the groups of one level, which are independent. */
        private void divide(List<Subtree> level, long[] seeds) {
            int threadsForEach = Math.max(1, threads / level.size());
            new Workers(threads)
                    .forEachInOrder(
                            level.size(),
                            group -> cellsOf(level.get(group), seeds[group], threadsForEach),
                            (group, cells) -> {
                                Iterator<TreemapCell> next = cells.iterator();
                                level.get(group).shown().forEach(child -> child.cell = next.next());
                                progress.update(
                                        "level " + (level.get(group).path.size() + 1), (group + 1.0) / level.size());
                            });
        }

        private List<TreemapCell> cellsOf(Subtree group, long ownSeed, int ownThreads) {
            double[] values =
                    group.shown().stream().mapToDouble(child -> child.value).toArray();
            try {
                return new PolygonDivider(group.cell, space, ownSeed, ownThreads).divide(values);
            } catch (IllegalArgumentException | NotConvergedException e) {
                DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
                throw new IllegalArgumentException(
                        "the cells " + (group.path.isEmpty() ? "of the top level" : "in " + group.path)
                                + ", whose values run from " + range.getMin() + " to " + range.getMax()
                                + ", could not be given their sizes (" + e.getMessage() + ")",
                        e);
            }
        }

        private static void list(Subtree group, double total, List<TreemapNode> nodes) {
            for (Subtree child : group.children) {
                nodes.add(new TreemapNode(child.path, child.leaf, child.value, child.value / total, child.cell));
                list(child, total, nodes);
            }
        }
    }
}
