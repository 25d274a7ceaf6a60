package org.chordale.internal.index;

/** The two ways down a {@link KdTree}. Either passes over a subtree only if that is surely beyond the sink's bound. One thread's scratch space. */
final class TreeTraversal {
    /** Covers the roundings of a square distance that is summed along a path. */
    private static final double SHRINK = 1 - 0x1p-36;

    private final KdTree tree;
    private final DistanceComparator comparator;
    private final int sign;
    private final SiteCollector sink;
    private final long[] nodes;

    /** Along each axis, the square of how far the point is outside the current subtree. */
    private final double[] outside;

    private double[] point = {};

    /** A sign of -1 looks for the farthest sites. */
    TreeTraversal(KdTree tree, DistanceComparator comparator, int sign, SiteCollector sink) {
        this.tree = tree;
        this.comparator = comparator;
        this.sign = sign;
        this.sink = sink;
        this.nodes = tree.nodes;
        this.outside = new double[tree.dimension];
    }

    void run(double[] place) {
        point = place;
        if (sign < 0 || !comparator.isEuclidean()) {
            byBoxes(tree.boxes.get(), 0, 0, tree.rows.length);
            return;
        }
        double distance = 0;
        for (int axis = 0; axis < outside.length; axis++) {
            double gap = Math.max(
                    0, Math.max(tree.bounds[axis] - place[axis], place[axis] - tree.bounds[outside.length + axis]));
            outside[axis] = gap * gap;
            distance += gap * gap;
        }
        byPlanes(0, 0, tree.rows.length, distance);
    }

    /** For the nearest sites without weights, after Arya and Mount. It reads far less memory than the boxes take. */
    private void byPlanes(int node, int from, int to, double distance) {
        if (to - from <= KdTree.LEAF) {
            scanPlainly(from, to);
            return;
        }
        int axis = (int) nodes[node + 3];
        if (axis == KdTree.NO_AXIS) {
            scan(from, to);
            return;
        }
        int middle = KdTree.middle(nodes[node + 2]);
        int right = KdTree.rightNode(nodes[node + 2]);
        double pastLeft = point[axis] - Double.longBitsToDouble(nodes[node]);
        double beforeRight = Double.longBitsToDouble(nodes[node + 1]) - point[axis];
        boolean leftFirst = pastLeft < beforeRight;
        byPlanes(leftFirst ? node + KdTree.NODE : right, leftFirst ? from : middle, leftFirst ? middle : to, distance);
        double before = outside[axis];
        double gap = leftFirst ? beforeRight : pastLeft;
        double farther = distance + (gap * gap - before);
        if (!(farther * SHRINK > sink.bound)) {
            outside[axis] = gap * gap;
            byPlanes(
                    leftFirst ? right : node + KdTree.NODE,
                    leftFirst ? middle : from,
                    leftFirst ? to : middle,
                    farther);
            outside[axis] = before;
        }
    }

    private void scanPlainly(int from, int to) {
        double[] points = tree.points;
        int dimension = outside.length;
        for (int place = from; place < to; place++) {
            double squared;
            if (dimension == 2 || dimension == 3) {
                double x = points[dimension * place] - point[0];
                double y = points[dimension * place + 1] - point[1];
                double z = dimension == 3 ? points[3 * place + 2] - point[2] : 0;
                squared = x * x + y * y + z * z;
            } else {
                squared = tree.squaredDistance(place, point);
            }
            if (!(squared * SHRINK > sink.bound)) {
                sink.offer(place, squared, comparator.error(squared, 0));
            }
        }
    }

    private void byBoxes(double[] boxes, int node, int from, int to) {
        if (to - from <= KdTree.LEAF || nodes[node + 3] == KdTree.NO_AXIS) {
            scan(from, to);
            return;
        }
        int middle = KdTree.middle(nodes[node + 2]);
        int size = 2 * (tree.dimension + 1);
        double left = leastKey(boxes, node / KdTree.NODE * 2 * size);
        double right = leastKey(boxes, node / KdTree.NODE * 2 * size + size);
        for (int turn = 0; turn < 2; turn++) {
            boolean goesLeft = (left <= right) == (turn == 0);
            if (!((goesLeft ? left : right) > sink.bound)) {
                byBoxes(
                        boxes,
                        goesLeft ? node + KdTree.NODE : KdTree.rightNode(nodes[node + 2]),
                        goesLeft ? from : middle,
                        goesLeft ? middle : to);
            }
        }
    }

    /** At any one distance a key is monotonic in the weight, so the lightest or the heaviest has the least. */
    private double leastKey(double[] boxes, int box) {
        int width = tree.dimension + 1;
        double squared = 0;
        for (int axis = 0; axis < tree.dimension; axis++) {
            double below = boxes[box + axis] - point[axis];
            double above = point[axis] - boxes[box + width + axis];
            double gap = sign > 0 ? Math.max(0, Math.max(below, above)) : Math.min(below, above);
            squared += gap * gap;
        }
        double lightest = boxes[box + width - 1];
        double heaviest = boxes[box + 2 * width - 1];
        return Math.min(
                sign * comparator.key(squared, lightest) - comparator.error(squared, lightest),
                sign * comparator.key(squared, heaviest) - comparator.error(squared, heaviest));
    }

    /** Equal sites are stored by rising row. */
    private void scan(int from, int to) {
        boolean allEqual = to - from > KdTree.LEAF && tree.stacks.get(from);
        for (int place = from; place < to; place++) {
            double squared = tree.squaredDistance(place, point);
            double key = sign * comparator.key(squared, tree.weight(place));
            double error = comparator.error(squared, tree.weight(place));
            if ((key - error > sink.bound || !sink.offer(place, key, error)) && allEqual) {
                return;
            }
        }
    }
}
