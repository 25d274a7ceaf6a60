package org.chordale.internal.space;

import java.util.Arrays;
import java.util.List;
import org.chordale.internal.exact.Frame;
import org.chordale.internal.exact.Neighborhood;
import org.chordale.internal.support.IntList;

/**
 * Rivals in a periodic box: all images within a radius of the cell's first site. The radius grows until no image beyond
 * it could reach a vertex of the cell. That bound is rounded outwards, so it decides only how much is looked at.
 */
final class PeriodicRivals implements Rivals {
    private static final double MARGIN = 1e-5;
    private static final int MOST_IMAGES = 1 << 21;

    private final Torus torus;
    private final int dimension;
    private final double usualRadius;
    private final IntList sites = new IntList();
    private final IntList images = new IntList();

    /** A squared distance as a float in the upper half, and a place in {@link #images} in the lower. */
    private long[] byDistance = new long[64];

    private double radius;

    PeriodicRivals(Torus torus, int order) {
        this.torus = torus;
        this.dimension = torus.dimension;
        double spacing = Math.pow(torus.frame.measure() / torus.sites.size(), 1.0 / dimension);
        this.usualRadius = spacing * (1.2 + 1.1 * Math.pow(order, 1.0 / dimension));
    }

    @Override
    public void gather(int[] cell, Neighborhood hood) {
        // In a cluster, the sites nearby in the stored order show that a smaller radius will do.
        double[] center = place(cell[0]);
        int stretch = 32 * cell.length / hood.stride;
        radius = usualRadius;
        for (int other : new int[] {cell[0] - stretch, cell[0] + stretch}) {
            double distance = other < 0 || other >= torus.sites.size()
                    ? 0
                    : Math.sqrt(torus.tree.squaredDistanceOf(other, center));
            radius = distance > 0 && 4 * distance < usualRadius ? Math.min(radius, 2 * distance) : radius;
        }
        gatherWithin(cell, hood);
    }

    private double[] place(int site) {
        return Arrays.copyOfRange(torus.places, dimension * site, dimension * (site + 1));
    }

    private void gatherWithin(int[] cell, Neighborhood hood) {
        hood.reset(cell);
        int count = findImages(
                place(cell[0]), Arrays.copyOfRange(torus.moves, dimension * cell[0], dimension * (cell[0] + 1)));
        for (int i = 0; i < count; i++) {
            int at = (int) byDistance[i];
            if (!isMember(at, cell)) {
                hood.add(images.array(), at);
            }
        }
    }

    private boolean isMember(int at, int[] cell) {
        for (int member = 0; member < cell.length; member += dimension + 1) {
            if (cell[member] == images.get(at)
                    && Arrays.equals(cell, member, member + dimension + 1, images.array(), at, at + dimension + 1)) {
                return true;
            }
        }
        return false;
    }

    /** Lists the images near a point that came to {@code center} by the given moves, nearest first; returns how many. */
    private int findImages(double[] center, int[] centerMoves) {
        Frame frame = torus.frame;
        double reach = radius * (1 + MARGIN) + 2 * torus.slack;
        int[] first = new int[dimension];
        int[] spans = new int[dimension];
        double copies = 1;
        for (int edge = 0; edge < dimension; edge++) {
            double fraction = frame.isPeriodic(edge) ? frame.fraction(edge, center, 0) : 0;
            double spread = frame.isPeriodic(edge) ? reach / frame.width(edge) + MARGIN : 0;
            first[edge] = (int) Math.floor(fraction - spread);
            spans[edge] = (int) Math.floor(fraction + spread) - first[edge] + 1;
            copies *= Math.floor(fraction + spread) - Math.floor(fraction - spread) + 1;
        }
        if (!(copies <= MOST_IMAGES) || !(radius > 0x1p-500 && radius < 0x1p500)) {
            throw new IllegalArgumentException("a cell reaches across more than " + MOST_IMAGES
                    + " copies of the periodic box: the box is too thin, too small or too large for its sites");
        }
        images.clear();
        int count = 0;
        int[] shift = new int[dimension];
        for (int copy = 0; copy < copies; copy++) {
            double[] moved = center.clone();
            for (int edge = 0, rest = copy; edge < dimension; rest /= spans[edge++]) {
                shift[edge] = first[edge] + rest % spans[edge];
                for (int axis = 0; axis < dimension; axis++) {
                    moved[axis] -= shift[edge] * frame.edge(edge, axis);
                }
                shift[edge] -= centerMoves[edge];
            }
            torus.tree.collect(moved, reach, sites);
            while (!sites.isEmpty()) {
                addImage(sites.pop(), shift, moved, count++);
            }
        }
        Arrays.sort(byDistance, 0, count);
        return count;
    }

    private void addImage(int site, int[] shift, double[] center, int number) {
        if (number == byDistance.length) {
            byDistance = Arrays.copyOf(byDistance, 2 * number);
        }
        float distance = (float) (torus.tree.squaredDistanceOf(site, center) / (radius * radius));
        byDistance[number] = (long) Float.floatToRawIntBits(distance) << Integer.SIZE | images.size();
        images.add(site);
        for (int edge = 0; edge < dimension; edge++) {
            images.add(torus.moves[dimension * site + edge] + shift[edge]);
        }
    }

    @Override
    public boolean isComplete() {
        return false;
    }

    /** An image at distance q from the origin has, at a vertex v, a power of at least (q - |v|)² less the most weight. */
    @Override
    public boolean widen(int[] cell, Neighborhood hood, double[] vertices, double error) {
        double needed = vertices.length == 0 ? Double.POSITIVE_INFINITY : 0;
        double heavier = torus.sites.weightGap(torus.heaviest, cell[0]);
        for (int at = 0; at < vertices.length; at += dimension) {
            double squared = 0;
            for (int axis = 0; axis < dimension; axis++) {
                squared += vertices[at + axis] * vertices[at + axis];
            }
            double distance = Math.sqrt(squared) + error;
            double last = 0;
            for (int member = 1; member < cell.length / hood.stride; member++) {
                last = Math.max(last, upperValue(hood, member, vertices, at, error));
            }
            needed = Math.max(needed, distance + Math.sqrt(distance * distance + last + heavier));
        }
        if (needed * (1 + MARGIN) <= radius) {
            return false;
        }
        radius = needed < 2 * radius ? needed * (1 + 2 * MARGIN) : 2 * radius;
        gatherWithin(cell, hood);
        return true;
    }

    private double upperValue(Neighborhood hood, int member, double[] points, int at, double error) {
        int row = member * (dimension + 1);
        double value = hood.values()[row + dimension] + MARGIN * hood.sizes()[row + dimension];
        for (int axis = 0; axis < dimension; axis++) {
            value += hood.values()[row + axis] * points[at + axis]
                    + hood.sizes()[row + axis] * (error + MARGIN * Math.abs(points[at + axis]));
        }
        return value;
    }

    /** Whatever ties at a vertex is within the radius already. */
    @Override
    public void addBeyond(int member, Neighborhood hood) {}

    @Override
    public int[] firstAt(double[] point, int order, boolean byRow, Neighborhood hood) {
        double[] center = point.clone();
        int[] centerMoves = new int[dimension];
        Torus.wrap(center, torus.frame, centerMoves);
        for (radius = usualRadius; ; radius *= 2) {
            // The heaviest site is only there to be the origin.
            hood.reset(Arrays.copyOf(new int[] {torus.heaviest}, dimension + 1));
            for (int i = 0, count = findImages(center, centerMoves); i < count; i++) {
                hood.add(images.array(), (int) byDistance[i]);
            }
            List<Integer> ranked = Members.rankedAt(point, 1, byRow, hood);
            if (ranked.size() >= order && isWithinRadius(ranked.get(order - 1), hood)) {
                return Members.nameOf(ranked.subList(0, order), hood);
            }
        }
    }

    /** Whether a member beats the most weight at the radius; {@link #byDistance} is in the order of the members. */
    private boolean isWithinRadius(int member, Neighborhood hood) {
        double distance = Math.sqrt(Float.intBitsToFloat((int) (byDistance[member - 1] >> Integer.SIZE)))
                + 2 * torus.slack / radius;
        return distance * distance + torus.sites.weightGap(torus.heaviest, hood.site(member)) / (radius * radius)
                < 1 - MARGIN;
    }
}
