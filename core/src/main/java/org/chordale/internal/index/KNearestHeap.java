package org.chordale.internal.index;

/** Finds the k first sites at a point, exactly. A few are kept in order, and many in a heap with the last on top. One thread's scratch space. */
public final class KNearestHeap extends SiteCollector {
    private static final int MOST_IN_ORDER = 32;

    private final KdTree tree;
    private final DistanceComparator comparator;
    private final int sign;
    private final TreeTraversal descent;
    private final int[] places;
    private final double[] keys;
    private final double[] errors;
    private int count;

    /** Empty while near ties are left to the rows. */
    private double[] point = {};

    /** For k from 1 to the number of sites. A sign of -1 looks for the farthest. */
    public KNearestHeap(KdTree tree, DistanceComparator comparator, int sign, int k) {
        this.tree = tree;
        this.comparator = comparator;
        this.sign = sign;
        this.places = new int[k];
        this.keys = new double[k];
        this.errors = new double[k];
        this.descent = new TreeTraversal(tree, comparator, sign, this);
    }

    /** Writes the rows in order. */
    public void find(double[] query, int[] rows, int offset) {
        point = query;
        search(comparator.placeOf(query), Double.POSITIVE_INFINITY);
        for (; places.length <= MOST_IN_ORDER && count > 0; count--) {
            rows[offset + count - 1] = row(count - 1);
        }
        while (count > 0) {
            rows[offset + --count] = tree.rows[places[0]];
            sink(0, places[count], keys[count], errors[count]);
        }
    }

    /**
     * Looks, in doubles alone, for the first sites at a place of the tree whose keys are within a limit. Returns whether
     * there are k; those are then in the slots.
     */
    public boolean findRoughly(double[] place, double limit) {
        point = new double[0];
        search(place, limit);
        return count == places.length;
    }

    public int row(int slot) {
        return tree.rows[places[slot]];
    }

    public double lastKey() {
        return keys[places.length <= MOST_IN_ORDER ? places.length - 1 : 0];
    }

    public double key(int slot) {
        return keys[slot];
    }

    /** A coordinate in the tree. */
    public double coordinate(int slot, int axis) {
        return tree.points[tree.dimension * places[slot] + axis];
    }

    private void search(double[] place, double limit) {
        count = 0;
        bound = limit;
        descent.run(place);
    }

    @Override
    boolean offer(int place, double key, double error) {
        return places.length <= MOST_IN_ORDER ? insert(place, key, error) : heap(place, key, error);
    }

    private boolean insert(int place, double key, double error) {
        int last = places.length - 1;
        if (count > last && !precedes(place, key, error, last)) {
            return false;
        }
        int slot = Math.min(count, last);
        count = slot + 1;
        for (; slot > 0 && precedes(place, key, error, slot - 1); slot--) {
            put(slot, places[slot - 1], keys[slot - 1], errors[slot - 1]);
        }
        put(slot, place, key, error);
        bound = count > last ? keys[last] + errors[last] : bound;
        return true;
    }

    private boolean heap(int place, double key, double error) {
        if (count < places.length) {
            put(count++, place, key, error);
            if (count < places.length) {
                return true;
            }
            for (int slot = count / 2 - 1; slot >= 0; slot--) {
                sink(slot, places[slot], keys[slot], errors[slot]);
            }
        } else if (precedes(place, key, error, 0)) {
            sink(0, place, key, error);
        } else {
            return false;
        }
        bound = keys[0] + errors[0];
        return true;
    }

    private void sink(int from, int place, double key, double error) {
        int slot = from;
        for (int child = 2 * slot + 1; child < count; child = 2 * slot + 1) {
            child += child + 1 < count && precedes(places[child], keys[child], errors[child], child + 1) ? 1 : 0;
            if (!precedes(place, key, error, child)) {
                break;
            }
            put(slot, places[child], keys[child], errors[child]);
            slot = child;
        }
        put(slot, place, key, error);
    }

    private void put(int slot, int place, double key, double error) {
        places[slot] = place;
        keys[slot] = key;
        errors[slot] = error;
    }

    private boolean precedes(int place, double key, double error, int slot) {
        double gap = keys[slot] - key;
        return Math.abs(gap) > error + errors[slot] ? gap > 0 : precedesClosely(tree.rows[place], row(slot), gap);
    }

    private boolean precedesClosely(int row, int other, double gap) {
        int order = point.length == 0 ? (int) -Math.signum(gap) : sign * comparator.compare(row, other, point);
        return order != 0 ? order < 0 : row < other;
    }
}
