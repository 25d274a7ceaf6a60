package org.chordale.internal.natural;

import java.util.Arrays;
import org.chordale.internal.dynamic.LiveSites;
import org.chordale.internal.number.Filter;
import org.chordale.internal.support.Vectors;

/**
 * The natural-neighbor weights of 3D in doubles, with a bound on their errors. It is the sum of {@link PlaneWeights},
 * one dimension up. A tetrahedron, one of its facets and an edge of that give a right triangle within the Voronoi facet
 * dual to the edge: from the edge's midpoint to the facet's circumcenter, and on to that of the tetrahedron.
 */
final class SpaceWeights implements CavityWeights {
    /** A term has fewer roundings than this, each relative to the product of the lengths of its factors. */
    private static final double ERROR = 32 * Filter.U;

    /** A tetrahedron whose volume cancels by more than this gets an exact circumcenter. Turned grids are full of them. */
    private static final double FLAT = 1e3;

    private static final int[][] FACETS = {{2, 1, 3}, {0, 2, 3}, {1, 0, 3}, {0, 1, 2}};

    private final LiveSites sites;
    private final double[] values;
    private final WeightedMean mean;
    private final double[] point;
    private final double[][] corners = new double[4][3];
    private final double[] weights = new double[4];

    /** The circumcenter, relative to the first corner, and its error. */
    private final double[] center = new double[3];

    private double centerError;
    private final double[][] edges = new double[3][3];
    private final double[] offsets = new double[3];
    private final double[] normal = new double[3];

    SpaceWeights(LiveSites sites, double[] values, double[] point, WeightedMean mean) {
        this.sites = sites;
        this.values = values;
        this.point = point;
        this.mean = mean;
    }

    @Override
    public void addOld(int a, int b, int c, int d) {
        load(a, b, c);
        load(3, d);
        sumTerms(false, true);
        addWeights(a, b, c, 1);
        mean.add(values[d], weights[3]);
    }

    @Override
    public void addNew(int a, int b, int c, boolean isSibson) {
        load(a, b, c);
        sumTerms(true, isSibson);
        addWeights(a, b, c, isSibson ? -1 : 1);
    }

    @Override
    public void addOpposite(int apex, int a, int b, int c) {
        load(a, b, c);
        double lengths = findNormal(3, 0, 1) * Math.sqrt(dot(3, 2, 2));
        mean.add(values[apex], alongNormal(3, 2));
        mean.addError(ERROR * lengths);
    }

    private void addWeights(int a, int b, int c, int sign) {
        mean.add(values[a], sign * weights[0]);
        mean.add(values[b], sign * weights[1]);
        mean.add(values[c], sign * weights[2]);
    }

    private void sumTerms(boolean isNew, boolean isSibson) {
        findCenter();
        Arrays.fill(weights, 0);
        for (int[] facet : FACETS) {
            // The two sides at the tip of a needle would cancel, as between boreholes.
            boolean isTip = dot(facet[1], facet[2], facet[2]) < dot(facet[0], facet[1], facet[1]) / 16;
            double lengths =
                    isTip ? findNormal(facet[1], facet[2], facet[0]) : findNormal(facet[0], facet[1], facet[2]);
            double perSquare = 1 / (Vectors.dot(normal, normal) + 0x1p-800);
            double offset = (alongNormal(0, facet[0]) - Vectors.dot(normal, center)) * perSquare;
            double size = 0;
            for (int k = 0; k < 3; k++) {
                int i = facet[k == 2 ? 0 : k + 1];
                int j = facet[k == 0 ? 2 : k - 1];
                boolean hasPoint = isNew && (i == 3 || j == 3);
                if (hasPoint != isSibson) {
                    double ratio = offset * dot(facet[k], i, j);
                    weights[i] += isSibson ? ratio * height(i, j) : ratio;
                    weights[j] += isSibson ? ratio * height(j, i) : ratio;
                    size += Math.sqrt(dot(facet[k], i, i) * dot(facet[k], j, j) * (isSibson ? reach(i, j) : 1));
                }
            }
            double perLength = Math.sqrt(perSquare);
            mean.addError(size * perLength * centerError * (1 + lengths * perLength));
        }
    }

    /** Intersects the bisectors of three edges. Those of the shortest spanning tree cancel least. */
    private void findCenter() {
        double lengths = 0;
        double product = 1;
        for (int i = 0, reached = 1; i < 3; i++) {
            int edge = shortestEdgeFrom(reached);
            int from = edge >> 2;
            int to = edge & 3;
            reached |= 1 << to;
            for (int axis = 0; axis < 3; axis++) {
                edges[i][axis] = gap(from, to, axis);
            }
            offsets[i] = Vectors.dot(edges[i], edges[i]) - 2 * dot(from, 0, to);
            lengths += Vectors.length(edges[i]);
            product *= Vectors.length(edges[i]);
        }
        Arrays.fill(center, 0);
        double volume = 0;
        for (int i = 0; i < 3; i++) {
            double[] across = Vectors.cross(edges[(i + 1) % 3], edges[(i + 2) % 3]);
            Vectors.addTimes(center, offsets[i], across);
            volume = Vectors.dot(edges[i], across);
        }
        double cancellation = (product + 0x1p-300) / Math.abs(volume);
        if (cancellation < FLAT) {
            for (int axis = 0; axis < 3; axis++) {
                center[axis] /= 2 * volume;
            }
            centerError = ERROR / 2 * (1 + cancellation) * (lengths + Vectors.length(center));
        } else {
            System.arraycopy(ExactWeights.roundedCenter(corners), 0, center, 0, 3);
            centerError = ERROR * (lengths + Vectors.length(center));
        }
    }

    /** The shortest edge from a set of corners to another corner, as four times its start plus its end. */
    private int shortestEdgeFrom(int set) {
        int best = -1;
        double shortest = 0;
        for (int edge = 0; edge < 16; edge++) {
            if ((set & (1 << (edge >> 2))) != 0 && (set & (1 << (edge & 3))) == 0) {
                double square = dot(edge >> 2, edge & 3, edge & 3);
                if (best < 0 || square < shortest) {
                    best = edge;
                    shortest = square;
                }
            }
        }
        return best;
    }

    /** Sets the normal to (b - a) × (c - a), and returns the product of the lengths of those two. */
    private double findNormal(int a, int b, int c) {
        for (int axis = 0; axis < 3; axis++) {
            int next = axis == 2 ? 0 : axis + 1;
            int last = axis == 0 ? 2 : axis - 1;
            normal[axis] = gap(a, b, next) * gap(a, c, last) - gap(a, b, last) * gap(a, c, next);
        }
        return Math.sqrt(dot(a, b, b) * dot(a, c, c));
    }

    private double alongNormal(int from, int to) {
        return normal[0] * gap(from, to, 0) + normal[1] * gap(from, to, 1) + normal[2] * gap(from, to, 2);
    }

    /** (j - i)·(j - q), which is 2 |ij| times the height over the bisector of i and j of the midpoint of i and q. */
    private double height(int i, int j) {
        double[] far = corners[j];
        return gap(i, j, 0) * (far[0] - point[0])
                + gap(i, j, 1) * (far[1] - point[1])
                + gap(i, j, 2) * (far[2] - point[2]);
    }

    /** The square of a bound on the two heights of an edge. */
    private double reach(int i, int j) {
        return 2
                * dot(i, j, j)
                * (Vectors.squaredDistance(corners[i], 0, point, 0, 3)
                        + Vectors.squaredDistance(corners[j], 0, point, 0, 3));
    }

    private double dot(int from, int a, int b) {
        return gap(from, a, 0) * gap(from, b, 0)
                + gap(from, a, 1) * gap(from, b, 1)
                + gap(from, a, 2) * gap(from, b, 2);
    }

    private double gap(int from, int to, int axis) {
        return corners[to][axis] - corners[from][axis];
    }

    /** Loads a facet, with the point as the last corner. */
    private void load(int a, int b, int c) {
        load(0, a);
        load(1, b);
        load(2, c);
        System.arraycopy(point, 0, corners[3], 0, 3);
    }

    private void load(int corner, int slot) {
        for (int axis = 0; axis < 3; axis++) {
            corners[corner][axis] = sites.coordinate(slot, axis);
        }
    }
}
