package org.chordale.dynamic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.chordale.Cell;
import org.chordale.Diagram;
import org.chordale.Sites;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.Vectors;

/** Random updates of a dynamic diagram, each of which is compared with a fresh build. */
final class CheckedHistory {
    private final Sites pool;
    private final Random random;
    private final DynamicDiagram live;

    CheckedHistory(Sites pool, int order, Random random) {
        this.pool = pool;
        this.random = random;
        this.live = DynamicDiagram.of(pool.dimension(), order);
    }

    /** Grows from no site, and shrinks to none again. */
    void run(int steps, String name) {
        Map<List<Integer>, Set<List<Integer>>> before = Map.of();
        for (int step = 0; step < steps || live.size() > 0; step++) {
            int[] ids = live.ids();
            int kind = step >= steps ? 0 : ids.length == 0 ? 9 : random.nextInt(10);
            int id = ids.length == 0 ? -1 : ids[random.nextInt(ids.length)];
            int site = random.nextInt(4) == 0 ? random.nextInt(pool.size()) : step % pool.size();
            switch (kind) {
                case 0, 1 -> live.remove(id);
                case 2 -> live.move(id, pool.point(site));
                case 3 -> live.setWeight(id, weight(site));
                default -> id = live.insert(pool.point(site), weight(site));
            }
            try {
                Map<List<Integer>, Set<List<Integer>>> after = assertMatchesSnapshot(live);
                checkChange(before, after, id, kind == 2 || kind == 3);
                checkLocate();
                before = after;
            } catch (AssertionError | RuntimeException e) {
                throw new AssertionError(name + " at order " + live.order() + ", step " + step, e);
            }
        }
    }

    private double weight(int site) {
        return pool.hasWeights()
                ? pool.weight(site)
                : pool.hasRadii() ? Math.min(Double.MAX_VALUE, pool.radius(site) * pool.radius(site)) : 0;
    }

    /** Returns the neighbors of each cell. */
    static Map<List<Integer>, Set<List<Integer>>> assertMatchesSnapshot(DynamicDiagram live) {
        Map<List<Integer>, Set<List<Integer>>> graph = new HashMap<>();
        int[] ids = live.ids();
        if (ids.length >= live.order()) {
            Diagram fresh = live.snapshot();
            for (Cell cell : fresh.cells()) {
                int[] members = idsOf(cell, ids);
                Set<List<Integer>> neighbors = named(Arrays.stream(cell.neighbors())
                        .mapToObj(other -> idsOf(fresh.cell(other), ids))
                        .toList());
                assertThat(named(live.neighbors(members))).isEqualTo(neighbors);
                if (!cell.isEmpty()) {
                    graph.put(name(members), neighbors);
                }
                if (cell.index() % 8 == ids.length % 8 && live.measure(members) != cell.measure()) {
                    assertThat(live.measure(members)).isCloseTo(cell.measure(), withinPercentage(1e-8));
                }
            }
        }
        assertThat(live.cellCount()).isEqualTo(graph.size());
        return graph;
    }

    private void checkChange(
            Map<List<Integer>, Set<List<Integer>>> before,
            Map<List<Integer>, Set<List<Integer>>> after,
            int id,
            boolean isReplacement) {
        Change change = live.lastChange();
        assertThat(named(change.added())).isEqualTo(where(after, cell -> !before.containsKey(cell)));
        assertThat(named(change.removed())).isEqualTo(where(before, cell -> !after.containsKey(cell)));
        Set<List<Integer>> altered = where(
                after,
                cell -> before.containsKey(cell)
                        && (!before.get(cell).equals(after.get(cell))
                                || cell.contains(id)
                                || after.get(cell).stream().anyMatch(other -> other.contains(id))));
        if (isReplacement) {
            assertThat(named(change.altered()).containsAll(altered)).isTrue();
            assertThat(where(after, before::containsKey).containsAll(named(change.altered())))
                    .isTrue();
        } else {
            assertThat(named(change.altered())).isEqualTo(altered);
        }
        if (live.contains(id)) {
            assertThat(named(live.cellsOf(id))).isEqualTo(where(after, cell -> cell.contains(id)));
        }
    }

    /** The midpoint of two sites is often on a boundary. */
    private void checkLocate() {
        double[] a = pool.point(random.nextInt(pool.size()));
        double[] b = pool.point(random.nextInt(pool.size()));
        double[] point = Vectors.of(a.length, axis -> a[axis] / 2 + b[axis] / 2);
        Map<Integer, BigDecimal> powers = new HashMap<>();
        for (int id : live.ids()) {
            BigDecimal power = new BigDecimal(-live.weight(id));
            for (int axis = 0; axis < a.length; axis++) {
                power = power.add(new BigDecimal(point[axis])
                        .subtract(new BigDecimal(live.point(id)[axis]))
                        .pow(2));
            }
            powers.put(id, power);
        }
        int[] ranked = IntArrays.sorted(Arrays.stream(live.ids()), Comparator.comparing(powers::get));
        assertThat(live.locate(point))
                .isEqualTo(Arrays.stream(ranked).limit(live.order()).sorted().toArray());
    }

    private static Set<List<Integer>> where(Map<List<Integer>, ?> cells, Predicate<List<Integer>> test) {
        return cells.keySet().stream().filter(test).collect(Collectors.toSet());
    }

    private static int[] idsOf(Cell cell, int[] ids) {
        return Arrays.stream(cell.sites()).map(site -> ids[site]).toArray();
    }

    private static List<Integer> name(int[] cell) {
        return Arrays.stream(cell).boxed().toList();
    }

    private static Set<List<Integer>> named(List<int[]> cells) {
        Set<List<Integer>> names = cells.stream().map(CheckedHistory::name).collect(Collectors.toSet());
        assertThat(names).hasSameSizeAs(cells);
        return names;
    }
}
