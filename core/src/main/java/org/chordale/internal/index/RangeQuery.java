package org.chordale.internal.index;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.support.IntList;

/** Gathers all sites up to a key. One thread's scratch space. */
public final class RangeQuery extends SiteCollector {
    private final KdTree tree;
    private final DistanceComparator comparator;
    private final int sign;
    private final TreeTraversal descent;
    private final IntList rows = new IntList();

    /** A sign of -1 gathers from the farthest. */
    public RangeQuery(KdTree tree, DistanceComparator comparator, int sign) {
        this.tree = tree;
        this.comparator = comparator;
        this.sign = sign;
        this.descent = new TreeTraversal(tree, comparator, sign, this);
    }

    /** The rows of all sites whose key at a place of the tree is within a limit, and of some that are close to it, rising. */
    public int[] within(double[] place, double limit) {
        rows.clear();
        bound = limit;
        descent.run(place);
        return rows.toSortedSet();
    }

    /** The first sites at a point, followed by all others that tie with the last of them. */
    public int[] withTies(double[] point, int[] first) {
        int last = first[first.length - 1];
        double[] place = comparator.placeOf(point);
        StoredSites places = comparator.places();
        double squared = 0;
        for (int axis = 0; axis < place.length; axis++) {
            squared += (places.coordinate(last, axis) - place[axis]) * (places.coordinate(last, axis) - place[axis]);
        }
        double limit = sign * comparator.key(squared, places.parameter(last))
                + comparator.error(squared, places.parameter(last));
        return IntStream.concat(
                        Arrays.stream(first),
                        Arrays.stream(within(place, limit))
                                .filter(row -> row > last && comparator.compare(row, last, point) == 0))
                .toArray();
    }

    @Override
    boolean offer(int place, double key, double error) {
        rows.add(tree.rows[place]);
        return true;
    }
}
