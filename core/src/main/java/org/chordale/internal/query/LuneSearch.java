package org.chordale.internal.query;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import org.chordale.internal.index.KNearestHeap;
import org.chordale.internal.number.Filter;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.support.BuildMonitor;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Finds the k sites of least diameter by branch and bound over the position of one {@link Lune}.
 *
 * <p>A set of diameter D lies in a convex body of constant width D, which has a chord of length D in every direction.
 * So the set lies in the lune of two points that are D apart along a fixed axis, and only the <em>center</em> between
 * them is unknown. The same center serves for every greater D. The sites of all lunes whose centers are in a box are
 * split by one line, and the box is dropped if their graph has no independent set of k. A single matching so rules out
 * a great many pairs. Pairs are tried one by one, as in the paper, where many boxes stay undecided
 * ({@link LongestPairs}) and in a box that stays undecided although it is tiny.
 */
final class LuneSearch extends BranchAndBound {
    /** The axis. It runs along no short vector of a usual grid, so that few sites are at both ends of a lune. */
    private static final double AXIS_X = StrictMath.cos(1.2);

    private static final double AXIS_Y = StrictMath.sin(1.2);

    /** The distance from a lune's center to its tips is √3 / 2 of its width. This is a little more. */
    private static final double TIP = 0.87;

    /** A box whose radius is below this share of the diameter is not split. */
    private static final double TINY = 0x1p-22;

    /** A tiny box is checked to hold no set whose squared diameter is below the best by this share. */
    private static final double WINDOW = 0x1p-17;

    /** A pair takes about as long as a box, and the next level has twice the boxes. So the two get equal time. */
    private static final int PAIRS_FOR_BOX = 2;

    /** With more sites than this for each open box, so few of the pairs are tried that the limit hardly falls. */
    private static final int MOST_SITES_FOR_BOX = 4;

    private static final int MOST_BRANCHINGS = 3;
    private static final int MOST_FRUITLESS_BOXES = 3;

    /**
     * What is known of a box.
     *
     * @param size about how many sites a set can have there, or 0 if that is surely under k
     * @param set k sites within the limit, if some were found
     */
    private record Finding(int size, @Nullable MeasuredSet set) {}

    /** A box that was not dropped, with the diameter of a set within the limit if it has shown one. */
    private record OpenBox(
            double[] middle,
            double radius,
            int size,
            @Nullable SitePair diameter) {}

    /** The order is total, so that it does not matter which thread met a box first. */
    private static final Comparator<OpenBox> MOST_PROMISING_FIRST = Comparator.comparing(
                    OpenBox::diameter, Comparator.nullsLast(SitePair.SHORTEST_FIRST))
            .thenComparingInt(box -> -box.size())
            .thenComparing(OpenBox::middle, Arrays::compare)
            .thenComparingDouble(OpenBox::radius);

    private final PlanarSiteTree allSites;
    private final List<OpenBox> openBoxes = Collections.synchronizedList(new ArrayList<>());

    /** For each site whether it is in the lune of an open box. Threads only ever set an entry. */
    private final boolean[] isInOpenBox;

    /** What a set must meet to replace the best one. Both change only between levels. */
    private DiameterLimit limit;

    private @Nullable MeasuredSet best;

    /** Takes sites in a spatial order with their places, and a diameter above which no set is wanted. */
    LuneSearch(StoredSites sites, StoredSites places, int k, double most, Workers workers, BuildMonitor monitor) {
        super(sites, places, k, workers, monitor);
        int[] all = IntArrays.of(sites.size(), site -> site);
        this.allSites = new PlanarSiteTree(places.coordinates(), all, all.clone());
        this.isInOpenBox = new boolean[sites.size()];
        this.limit = DiameterLimit.about(widened(most) * widened(most));
    }

    /** The best set, or null if none is within the diameter that was given. */
    @Nullable
    MeasuredSet searchEverywhere() {
        double[] box = tree.bounds();
        double margin = widened(TIP * Math.sqrt(limit.squared));
        Arrays.setAll(box, i -> i < 2 ? Math.nextDown(box[i] - margin) : Math.nextUp(box[i] + margin));
        return search(box);
    }

    /** A set that is at least as good as all whose centers are in a box, or null if none of those is wanted. */
    @Nullable
    MeasuredSet search(double[] box) {
        Set<Long> tried = new HashSet<>();
        for (KeptBox kept : keptBoxes(box)) {
            tryPairs(kept, tried);
        }
        return best;
    }

    @Override
    BoxTest newBoxTest() {
        KNearestHeap nearest = newHeap();
        return (middle, radius, canSplit) -> {
            double diameter = Math.sqrt(limit.squared);
            if (canSplit && 3 * radius > diameter) {
                return hasKWithin(nearest, middle, widened(TIP * diameter + radius)) ? Verdict.SPLIT : Verdict.DROP;
            }
            CenterBox box = new CenterBox(middle, radius);
            Finding finding = box.examine(limit, canSplit);
            if (finding.size() == 0) {
                return Verdict.DROP;
            }
            for (int site : box.near) {
                isInOpenBox[site] = true;
            }
            MeasuredSet set = finding.set();
            openBoxes.add(new OpenBox(middle.clone(), radius, finding.size(), set == null ? null : set.diameter()));
            return canSplit && radius > TINY * diameter ? Verdict.SPLIT : Verdict.KEEP;
        };
    }

    /** Gives the next level a tight limit. */
    @Override
    void endLevel(int remaining) {
        tightenInBestBoxes();
        if (remaining > 0 && remaining == openBoxes.size()) {
            tryLongestPairs();
        }
        Arrays.fill(isInOpenBox, false);
        openBoxes.clear();
    }

    private void tightenInBestBoxes() {
        openBoxes.sort(MOST_PROMISING_FIRST);
        int fruitless = 0;
        for (int i = 0; i < openBoxes.size() && fruitless < MOST_FRUITLESS_BOXES + openBoxes.size() / 256; i++) {
            OpenBox box = openBoxes.get(i);
            monitor.report("tightening", i, openBoxes.size());
            boolean isBetter = tighten(new CenterBox(box.middle(), box.diameter() == null ? 0 : box.radius()));
            if (isBetter && box.diameter() == null) {
                climb(box.middle(), box.radius());
            }
            fruitless = isBetter ? 0 : fruitless + 1;
        }
    }

    /**
     * Lowers the limit below the best diameter, by trying the longest pairs one by one. Where sets almost tie
     * everywhere, as on a measured grid, that lets large boxes be dropped. No wanted set is lost, since its farthest
     * pair is either tried or within the new limit. All boxes that are left must be open ones.
     */
    private void tryLongestPairs() {
        int[] among = IntArrays.where(sites.size(), site -> isInOpenBox[site]);
        if (among.length <= (long) MOST_SITES_FOR_BOX * openBoxes.size()) {
            LongestPairs pairs = new LongestPairs(this, among, limit, PAIRS_FOR_BOX * openBoxes.size());
            accept(pairs.best());
            SitePair untried = pairs.longestUntried();
            if (untried != null && !limit.isExceededBy(untried)) {
                limit = DiameterLimit.atMost(untried);
            }
        }
    }

    /** Moves a center for as long as that lowers the limit, in steps that shrink to a part of the sites' spacing. */
    private void climb(double[] start, double firstStep) {
        double[] center = start;
        for (double step = firstStep; 4 * step * Math.sqrt(k) > Math.sqrt(limit.squared); ) {
            double[] before = center;
            for (int way = 0; way < 4; way++) {
                double[] next = center.clone();
                next[way % 2] += way < 2 ? step : -step;
                center = tighten(new CenterBox(next, 0)) ? next : center;
            }
            step /= Arrays.equals(center, before) ? 2 : 1;
        }
    }

    /** Lowers the limit for as long as a box has a set within it, in steps that shrink. Returns whether it had one. */
    private boolean tighten(CenterBox box) {
        boolean isBetter = false;
        double finest = 0.25 / k;
        for (Finding last = box.examine(limit); accept(last.set()); finest /= 16) {
            isBetter = true;
            double step = Math.min(0.5, 4 * finest * (last.size() - k + 1));
            while (step >= Math.max(finest, 16 * Filter.U)) {
                Finding next = box.examine(DiameterLimit.about(limit.squared * (1 - step)));
                if (accept(next.set())) {
                    last = next;
                } else {
                    step /= 2;
                }
            }
            last = box.examine(limit);
        }
        return isBetter;
    }

    private boolean accept(@Nullable MeasuredSet set) {
        if (set == null || limit.isExceededBy(set.diameter())) {
            return false;
        }
        best = set;
        limit = DiameterLimit.below(set.diameter());
        return true;
    }

    /** Tries the lunes of the pairs in a box (Observation 3.1), but for those that are too short to hold a set. */
    private void tryPairs(KeptBox kept, Set<Long> tried) {
        CenterBox box = new CenterBox(kept.middle(), kept.radius());
        tighten(box);
        if (box.examine(limit).size() == 0) {
            return;
        }
        double shorter = limit.squared * (1 - WINDOW);
        double least =
                box.examine(DiameterLimit.about(shorter)).size() == 0 ? shorter * (1 - SLACK) - Filter.UNDERFLOW : 0;
        for (int i = 0; i < box.near.length; i++) {
            monitor.report("trying pairs", i, box.near.length);
            for (int j = 0; j < i; j++) {
                SitePair pair = new SitePair(sites, places, box.near[j], box.near[i]);
                if (pair.squared >= least
                        && !limit.isExceededBy(pair)
                        && tried.add((long) pair.a * sites.size() + pair.b)) {
                    int[] set = Lune.ofPair(places, pair, allSites).independentSet(k);
                    accept(set.length == 0 ? null : MeasuredSet.ofInnermost(sites, places, set, k));
                }
            }
        }
    }

    /** A ball of centers, with the sites of their lunes. */
    private final class CenterBox {
        private final double[] middle;
        private final double radius;
        private final double width = Math.sqrt(limit.squared);
        private final int[] near;

        /** The ends of a lune are rounded, which the radius is widened to cover. */
        CenterBox(double[] middle, double radius) {
            this.middle = middle;
            this.radius = radius + 2 * (Math.ulp(middle[0]) + Math.ulp(middle[1]));
            this.near = allSites.withinBoth(end(-width), end(width), squaredReach(width));
        }

        private double[] end(double signedWidth) {
            return new double[] {middle[0] + AXIS_X * signedWidth / 2, middle[1] + AXIS_Y * signedWidth / 2};
        }

        private double squaredReach(double luneWidth) {
            double reach = widened(luneWidth + radius);
            return reach * reach;
        }

        /** Takes a limit up to the one that held when this was made. */
        Finding examine(DiameterLimit tried) {
            return examine(tried, false);
        }

        /** If the box can be split, a large one gets only an {@link #estimate}. */
        Finding examine(DiameterLimit tried, boolean canSplit) {
            if (near.length < k) {
                return new Finding(0, null);
            }
            double triedWidth = Math.sqrt(tried.squared);
            int[] inLune = near;
            if (triedWidth < width) {
                double[] a = end(-triedWidth);
                double[] b = end(triedWidth);
                double most = squaredReach(triedWidth);
                inLune = keeping(
                        near,
                        site -> places.squaredDistance(site, a) <= most && places.squaredDistance(site, b) <= most);
            }
            LuneAxis acrossStrip = splitOfStrip();
            if (acrossStrip != null) {
                Finding finding = solve(tried, inLune, acrossStrip, 0);
                if (finding.size() == 0 || finding.set() != null) {
                    return finding;
                }
            }
            // Far below the spacing of the sites, few are near the lune's ends, and so few branchings decide.
            boolean isSmall = 32 * radius * Math.sqrt(k) < width;
            return canSplit && !isSmall ? estimate(tried) : solve(tried, inLune, axis(), isSmall ? MOST_BRANCHINGS : 0);
        }

        /**
         * Tries to rule out a large box by a quick matching alone. That is not even tried if the disk in the lune's
         * middle has almost k sites, since the bound exceeds it by a share of about the radius over the width.
         */
        private Finding estimate(DiameterLimit tried) {
            int inDisk = 0;
            for (int site : near) {
                inDisk += 4 * places.squaredDistance(site, middle) <= tried.squared ? 1 : 0;
            }
            boolean isRuledOut =
                    inDisk * (1 + radius / width) < k && new Lune(places, tried, near, axis()).isQuicklyRuledOut(k);
            return new Finding(isRuledOut ? 0 : inDisk + 1, null);
        }

        private LuneAxis axis() {
            return new LuneAxis(middle[0], middle[1], -AXIS_Y, AXIS_X);
        }

        /**
         * If the sites form a narrow strip, a line across its middle, and else null. That line gives a tight bound even
         * in a large box, whereas the axis may leave the whole strip on one side.
         */
        private @Nullable LuneAxis splitOfStrip() {
            double sumX = 0;
            double sumY = 0;
            double xx = 0;
            double xy = 0;
            double yy = 0;
            for (int site : near) {
                double x = places.x(site) - middle[0];
                double y = places.y(site) - middle[1];
                sumX += x;
                sumY += y;
                xx += x * x;
                xy += x * y;
                yy += y * y;
            }
            double meanX = sumX / near.length;
            double meanY = sumY / near.length;
            xx -= meanX * sumX;
            xy -= meanX * sumY;
            yy -= meanY * sumY;
            if (!(16 * (xx * yy - xy * xy) < (xx + yy) * (xx + yy))) {
                return null;
            }
            double alongX = xx > yy ? xx : xy;
            double alongY = xx > yy ? xy : yy;
            return new LuneAxis(middle[0] + meanX, middle[1] + meanY, alongX, alongY);
        }

        /**
         * An independent set may have two sites on one side that are too far apart. One of them is then near an end of
         * the lune. A true set lacks either that site or all that are too far from it, and both cases are tried.
         */
        private Finding solve(DiameterLimit tried, int[] among, LuneAxis split, int branchings) {
            int[] independent = new Lune(places, tried, among, split).independentSet(k);
            Finding undecided = new Finding(independent.length, null);
            if (independent.length == 0) {
                return undecided;
            }
            MeasuredSet set = MeasuredSet.ofInnermost(sites, places, independent, k);
            SitePair pair = set.diameter();
            if (!tried.isExceededBy(pair)) {
                return new Finding(independent.length, set);
            }
            if (branchings == 0) {
                return undecided;
            }
            int atEnd = squaredDistanceToEnd(pair.a) < squaredDistanceToEnd(pair.b) ? pair.a : pair.b;
            int[] without = keeping(among, site -> !sites.areEqual(site, atEnd));
            Finding first = solve(tried, without, split, branchings - 1);
            if (first.size() > 0) {
                return first;
            }
            int[] with = keeping(among, site -> !tried.isExceeded(places.squaredDistance(site, atEnd), site, atEnd));
            return solve(tried, with, split, branchings - 1);
        }

        private double squaredDistanceToEnd(int site) {
            return Math.min(places.squaredDistance(site, end(-width)), places.squaredDistance(site, end(width)));
        }
    }

    private static int[] keeping(int[] sites, IntPredicate test) {
        return IntArrays.of(sites.length, i -> sites[i] != Lune.ABSENT && test.test(sites[i]) ? sites[i] : Lune.ABSENT);
    }
}
