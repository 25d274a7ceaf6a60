package org.chordale.internal.query;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.internal.number.Exact;
import org.chordale.internal.number.HomogeneousPoint;
import org.chordale.internal.sites.CoincidentSites;
import org.chordale.internal.sites.LatticeCell;
import org.chordale.internal.support.BuildMonitor;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The tree of Clarkson, "A randomized algorithm for closest-point queries", for any {@link PowerFunctions}. It differs from the
 * paper in its constants, and in leaving out the regions that miss those above them.
 */
public final class RpoTree {
    /** The paper's r and K, chosen by measurement. */
    public record Sizes(int sample, int leaf) {
        public static Sizes forDimension(int dimension) {
            return new Sizes(16 * Math.max(2, dimension), 128 << Math.min(4, 2 * Math.max(0, dimension - 2)));
        }
    }

    private static final int MOST_TRIES = 8;
    private static final int REGIONS_IN_WAVE = 64;

    private final PowerFunctions forms;
    private final Sizes sizes;

    /** The sites that repeat no earlier one, and for each site the next that repeats it, or 0. */
    private final int[] distinct;

    private final int[] nextEqual;

    /** Face 2a of the cube is at the lower end of axis a. Empty if the sites make one leaf. */
    private final RpoRegion.@Nullable Split[] roots;

    private final AtomicLong bytes = new AtomicLong();

    private record Task(RpoSplitter.CubeFace face, @Nullable RpoRegion region, int[] candidates, long seed) {}

    /** The sites are in input order, and there is at least one. The monitor may refuse the bytes that the tree is heading for. */
    public RpoTree(PowerFunctions forms, Sizes sizes, long seed, Workers workers, BuildMonitor monitor) {
        int[] first = CoincidentSites.firstEquals(forms.sites());
        this.forms = forms;
        this.sizes = sizes;
        this.distinct = IntStream.range(0, first.length)
                .filter(site -> first[site] == site)
                .toArray();
        this.nextEqual = new int[first.length];
        for (int site = first.length - 1; site > 0; site--) {
            if (first[site] != site) {
                nextEqual[site] = nextEqual[first[site]];
                nextEqual[first[site]] = site;
            }
        }
        this.roots = new RpoRegion.Split[distinct.length > sizes.leaf() && forms.width() > 1 ? 2 * forms.width() : 0];
        // A cell in general position is cut into more simplices than a cube is, which settles high dimensions at once.
        double simplices = IntStream.range(1, forms.width()).asDoubleStream().reduce(1, (a, b) -> a * b);
        monitor.reserve(
                (long) (simplices * roots.length * sizes.sample() * RpoSplitter.bytesOf(forms.width(), 0) / 4), 0);
        SplittableRandom seeds = new SplittableRandom(seed);
        List<Task> level = IntStream.range(0, roots.length)
                .filter(face -> !forms.isLifted() || face != roots.length - 2)
                .mapToObj(face -> new Task(face(face / 2, face % 2 * 2 - 1), null, distinct, seeds.nextLong()))
                .toList();
        while (!level.isEmpty()) {
            level = splitAll(level, seeds, workers, monitor);
        }
    }

    /** With powers, the last coordinate is never negative. */
    private RpoSplitter.CubeFace face(int axis, int value) {
        int dimension = forms.width() - 1;
        double[] corner = new double[dimension];
        Exact[][] edges = new Exact[dimension][dimension];
        for (int i = 0; i < dimension; i++) {
            corner[i] = forms.isLifted() && axis < dimension && i == dimension - 1 ? 0 : -1;
            Arrays.fill(edges[i], Exact.ZERO);
            edges[i][i] = Exact.of(1 - corner[i]);
        }
        return new RpoSplitter.CubeFace(axis, value, new LatticeCell(corner, edges, new boolean[dimension]));
    }

    /** The level is shuffled, so that its first waves foretell its size. Returns the next one. */
    private List<Task> splitAll(List<Task> level, SplittableRandom seeds, Workers workers, BuildMonitor monitor) {
        List<Task> next = new ArrayList<>();
        long before = bytes.get();
        for (int done = 0; done < level.size(); ) {
            List<Task> wave = level.subList(done, Math.min(level.size(), done + REGIONS_IN_WAVE));
            RpoRegion.@Nullable Split[] splits = new RpoRegion.Split[wave.size()];
            workers.forEach(splits.length, i -> splits[i] = split(wave.get(i), monitor));
            for (int i = 0; i < splits.length; i++) {
                adopt(wave.get(i), splits[i], seeds, next);
            }
            done += splits.length;
            monitor.report("sampling", done, level.size());
            monitor.reserve(before + (long) ((double) (bytes.get() - before) / done * level.size()), 0);
        }
        Collections.shuffle(next, new Random(seeds.nextLong()));
        return next;
    }

    private void adopt(Task task, RpoRegion.@Nullable Split split, SplittableRandom seeds, List<Task> next) {
        RpoRegion region = task.region();
        if (split == null) {
            return;
        } else if (region == null) {
            roots[2 * task.face().axis() + (task.face().value() + 1) / 2] = split;
        } else {
            bytes.addAndGet(-4L * region.sites.length);
            region.split = split;
            region.sites = new int[0];
        }
        children(split)
                .filter(child -> child.sites.length > sizes.leaf())
                .forEachOrdered(child -> next.add(new Task(task.face(), child, child.sites, seeds.nextLong())));
    }

    private static Stream<RpoRegion> children(RpoRegion.Split split) {
        return Arrays.stream(split.regions()).flatMap(Arrays::stream);
    }

    /**
     * Samples until every candidate set is small. The share that counts as small has the form of the paper's Theorem 16,
     * and gives way a little with each try. Null if no sample made progress.
     */
    private RpoRegion.@Nullable Split split(Task task, BuildMonitor monitor) {
        SplittableRandom random = new SplittableRandom(task.seed());
        int[] candidates = task.candidates();
        double share = Math.min(0.75, forms.width() * Math.log(sizes.sample()) / sizes.sample());
        RpoSplitter splitter = new RpoSplitter(
                forms, task.face(), task.region(), candidates, more -> monitor.reserve(bytes.addAndGet(more), 0));
        for (int tries = 0; tries < MOST_TRIES; tries++) {
            RpoRegion.Split split = splitter.split(random.ints(0, candidates.length)
                    .distinct()
                    .limit(Math.min(sizes.sample(), candidates.length))
                    .map(i -> candidates[i])
                    .sorted()
                    .toArray());
            double most = candidates.length * (share + (1 - share) * tries / MOST_TRIES);
            if (children(split).allMatch(child -> child.sites.length <= Math.max(most, sizes.leaf()))) {
                return split;
            }
            bytes.addAndGet(-children(split).mapToLong(RpoSplitter::bytesOf).sum());
        }
        return null;
    }

    /** The sites that rank first at a point, rising: all of them, or else the first alone. */
    public int[] first(HomogeneousPoint point, boolean all) {
        Query query = new Query(point, all);
        query.run();
        IntList found = query.found;
        for (int i = 0; all && i < found.size(); i++) {
            if (nextEqual[found.get(i)] != 0) {
                found.add(nextEqual[found.get(i)]);
            }
        }
        int[] sorted = found.toSortedSet();
        return all ? sorted : Arrays.copyOf(sorted, 1);
    }

    /** How many sites and regions a query looks at. */
    public int steps(HomogeneousPoint point) {
        Query query = new Query(point, false);
        query.run();
        return query.steps;
    }

    private final class Query {
        final IntList found = new IntList(4);
        int steps;
        private final HomogeneousPoint point;
        private final boolean all;
        private final IntList winners = new IntList(4);

        Query(HomogeneousPoint point, boolean all) {
            this.point = point;
            this.all = all;
        }

        void run() {
            int axis = point.longestAxis();
            int side = Math.abs(point.rough(axis)) > 0
                    ? (int) Math.signum(point.rough(axis))
                    : point.exact()[axis].signum();
            RpoRegion.Split split = roots.length == 0 ? null : roots[2 * axis + (side + 1) / 2];
            int[] leaf = distinct;
            while (split != null) {
                RpoRegion region = descend(split);
                split = region.split;
                leaf = region.sites;
            }
            findWinners(leaf);
            for (int i = 0; i < winners.size(); i++) {
                consider(leaf[winners.get(i)]);
            }
        }

        /** Of several first sites of a sample, some may have a cell without volume. */
        private RpoRegion descend(RpoRegion.Split split) {
            findWinners(split.sample());
            for (int i = 0; i < winners.size(); i++) {
                for (RpoRegion region : split.regions()[winners.get(i)]) {
                    int face = region.faceOf(point);
                    steps++;
                    if (face != 0) {
                        if (consider(split.sample()[winners.get(i)]) && Integer.bitCount(face) < forms.width()) {
                            region.tiedOn(face).limit(all ? Long.MAX_VALUE : 1).forEach(found::add);
                        }
                        return region;
                    }
                }
            }
            throw new IllegalStateException("a sample's regions do not cover their parent");
        }

        private void findWinners(int[] sites) {
            steps += sites.length;
            winners.clear();
            for (int i = 0; i < sites.length; i++) {
                int order = i == 0 ? 0 : forms.compare(sites[i], sites[winners.get(0)], point);
                if (order <= 0) {
                    winners.truncate(order < 0 ? 0 : winners.size());
                    winners.add(i);
                }
            }
        }

        /** Returns whether the site is among the first so far. */
        private boolean consider(int site) {
            int order = found.isEmpty() ? 0 : forms.compare(site, found.get(0), point);
            if (order <= 0) {
                found.truncate(order < 0 ? 0 : found.size());
                found.add(site);
            }
            return order <= 0;
        }
    }
}
