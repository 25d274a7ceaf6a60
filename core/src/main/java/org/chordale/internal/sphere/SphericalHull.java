package org.chordale.internal.sphere;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.chordale.internal.number.Degrees;
import org.chordale.internal.number.Filter;
import org.chordale.internal.number.LazyExact;
import org.chordale.internal.number.LazyVector;
import org.chordale.internal.support.IntList;
import org.chordale.internal.triangulation.HullModel;

/**
 * The convex hull of sites on the sphere: the directions that are sums of theirs with factors of 0 or more. It is the
 * whole sphere unless they lie in a hemisphere. This is Graham's scan around an inner point, with exact signs.
 */
public final class SphericalHull implements HullModel {
    /**
     * Each coordinate of a rough vector is within 8 u. A determinant of one vector and two differences is then within
     * 32 u of the differences' 1-norms, and its own roundings add 16 u of those. This is more than twice the sum.
     */
    private static final double ERROR = 128 * Filter.U;

    private final double[] degrees;
    private final int count;

    /** The rough vectors of the sites, and then that of the inner point. */
    private final double[] rough;

    private LazyVector inner = LazyVector.ZERO;
    private final int dimension;

    /** The vertices, counter-clockwise. There are none if the hull is the whole sphere. */
    private final int[] ring;

    /**
     * Takes longitudes and latitudes that are not all of one place.
     *
     * @throws IllegalArgumentException if they lie on one great circle, and no arc shorter than half of it holds them
     */
    public SphericalHull(double[] degrees) {
        this.degrees = degrees;
        this.count = degrees.length / 2;
        this.rough = new double[3 * count + 3];
        for (int site = 0; site < count; site++) {
            System.arraycopy(Degrees.unitVector(degrees[2 * site], degrees[2 * site + 1]), 0, rough, 3 * site, 3);
        }
        int second = best(
                site -> Math.abs(1 - Math.abs(roughDot(0, site))),
                site -> !vector(0).cross(vector(site)).isZero());
        if (second < 0) {
            throw halfCircle();
        }
        int third =
                best(site -> Math.abs(roughDeterminant(0, second, site)), site -> orientation(0, second, site) != 0);
        this.dimension = third < 0 ? 1 : 2;
        this.ring = third < 0 ? ends(second) : scan(second, third);
    }

    private static IllegalArgumentException halfCircle() {
        return new IllegalArgumentException(
                "the sites lie on one great circle and span half of it or more, so no shortest arc holds them");
    }

    /** The site of the greatest score if that passes a test, else the first that does, or -1. */
    private int best(IntToDoubleFunction score, IntPredicate test) {
        int best =
                IntStream.range(0, count).reduce(0, (a, b) -> score.applyAsDouble(b) > score.applyAsDouble(a) ? b : a);
        return IntStream.concat(IntStream.of(best), IntStream.range(0, count))
                .filter(test)
                .findFirst()
                .orElse(-1);
    }

    private LazyVector vector(int site) {
        return site == count ? inner : LazyVector.unitVector(degrees[2 * site], degrees[2 * site + 1]);
    }

    private double roughDot(int a, int b) {
        return rough[3 * a] * rough[3 * b] + rough[3 * a + 1] * rough[3 * b + 1] + rough[3 * a + 2] * rough[3 * b + 2];
    }

    private double gap(int from, int to, int axis) {
        return rough[3 * to + axis % 3] - rough[3 * from + axis % 3];
    }

    private double roughDeterminant(int a, int b, int c) {
        double value = 0;
        for (int axis = 0; axis < 3; axis++) {
            value += rough[3 * a + axis]
                    * (gap(a, b, axis + 1) * gap(a, c, axis + 2) - gap(a, b, axis + 2) * gap(a, c, axis + 1));
        }
        return value;
    }

    /** Positive if three points run counter-clockwise. */
    private int orientation(int a, int b, int c) {
        double size = ERROR;
        for (int axis = 0; axis < 3; axis++) {
            size += Math.abs(gap(a, b, axis)) + Math.abs(gap(a, c, axis));
        }
        int sign = Filter.sign(roughDeterminant(a, b, c), ERROR * size);
        if (sign != Filter.UNSURE) {
            return sign;
        }
        return areEqual(a, b) || areEqual(a, c) || areEqual(b, c)
                ? 0
                : vector(a).cross(vector(b)).dot(vector(c)).signum();
    }

    private boolean areEqual(int a, int b) {
        return Math.max(a, b) < count && degrees[2 * a] == degrees[2 * b] && degrees[2 * a + 1] == degrees[2 * b + 1];
    }

    /** The ends of the arc that holds all sites, which lie on the great circle through site 0 and another. */
    private int[] ends(int second) {
        LazyVector normal = vector(0).cross(vector(second));
        int[] ends = {0, 0};
        for (int site = 1; site < count; site++) {
            int afterFirst = vector(ends[0]).cross(vector(site)).dot(normal).signum();
            int beforeLast = vector(site).cross(vector(ends[1])).dot(normal).signum();
            if (afterFirst * beforeLast < 0) {
                ends[afterFirst < 0 ? 0 : 1] = site;
            } else if (afterFirst + beforeLast < 0
                    || (afterFirst + beforeLast == 0
                            && vector(site).dot(vector(ends[0])).signum() < 0)) {
                throw halfCircle();
            }
        }
        Arrays.sort(ends);
        return ends;
    }

    private int[] scan(int second, int third) {
        inner = vector(0).plus(vector(second)).plus(vector(third)).times(LazyExact.of(0.25));
        for (int axis = 0; axis < 3; axis++) {
            rough[3 * count + axis] = (rough[axis] + rough[3 * second + axis] + rough[3 * third + axis]) / 4;
        }
        // Each site is in the half turn that starts at site 0, or in the other, or on the inner point's axis.
        int[] halves = new int[count];
        for (int site = 0; site < count; site++) {
            int side = orientation(count, 0, site);
            halves[site] = side != 0 ? side : orientation(count, second, site) * orientation(count, second, 0);
            if (halves[site] == 0 && inner.dot(vector(site)).signum() < 0) {
                return new int[0];
            }
        }
        Comparator<Integer> byBearing =
                (a, b) -> halves[a] != halves[b] ? halves[b] - halves[a] : orientation(count, b, a);
        IntList star = new IntList();
        for (int site : IntStream.range(0, count)
                .filter(site -> halves[site] != 0)
                .boxed()
                .sorted(byBearing)
                .toList()) {
            int last = star.isEmpty() ? -1 : star.get(star.size() - 1);
            if (last < 0 || byBearing.compare(last, site) != 0) {
                star.add(site);
            } else if (!areEqual(last, site)
                    && vector(site).minus(vector(last)).dot(inner).signum() < 0) {
                star.array()[star.size() - 1] = site;
            }
        }
        return convexRing(star.toArray());
    }

    /**
     * Drops each vertex that does not turn left, as long as its neighbors are less than half a turn apart around the
     * inner point. If one that turns right is left over, it and its neighbors hold the antipode, and the hull is
     * everything.
     */
    private int[] convexRing(int[] star) {
        int[] next =
                IntStream.range(0, star.length).map(i -> (i + 1) % star.length).toArray();
        int[] previous = IntStream.range(0, star.length)
                .map(i -> (i + star.length - 1) % star.length)
                .toArray();
        IntList pending = new IntList();
        IntStream.range(0, star.length).forEach(pending::add);
        while (!pending.isEmpty()) {
            int at = pending.pop();
            int before = previous[at];
            int after = next[at];
            if (after >= 0
                    && orientation(star[before], star[at], star[after]) <= 0
                    && orientation(count, star[before], star[after]) > 0) {
                next[before] = after;
                previous[after] = before;
                next[at] = -1;
                pending.add(before);
                pending.add(after);
            }
        }
        int[] left = IntStream.range(0, star.length).filter(at -> next[at] >= 0).toArray();
        return Arrays.stream(left).anyMatch(at -> orientation(star[previous[at]], star[at], star[next[at]]) < 0)
                ? new int[0]
                : Arrays.stream(left).map(at -> star[at]).toArray();
    }

    @Override
    public int dimension() {
        return dimension;
    }

    @Override
    public int[] vertices() {
        return IntList.sortedSet(ring.clone());
    }

    @Override
    public double measure() {
        List<GreatArc> arcs = IntStream.range(0, dimension == 2 ? ring.length : 0)
                .mapToObj(this::arc)
                .toList();
        return dimension < 2 ? 0 : SphericalMoments.of(arcs).area() * SphereSites.RADIUS * SphereSites.RADIUS;
    }

    private GreatArc arc(int facet) {
        LazyVector start = vector(ring[facet]);
        LazyVector end = vector(ring[(facet + 1) % ring.length]);
        return new GreatArc(start.cross(end), start, end, -1);
    }

    @Override
    public int facetCount() {
        return ring.length;
    }

    /** As in the plane, an end of a hull without area has the measure 1. */
    @Override
    public double facetMeasure(int facet) {
        GreatArc arc = arc(facet);
        return dimension < 2
                ? 1
                : SphereSites.RADIUS
                        * StrictMath.atan2(
                                Math.sqrt(arc.normal().dot(arc.normal()).value()),
                                arc.start().dot(arc.end()).value());
    }

    @Override
    public int[] facetVertices(int facet) {
        return dimension < 2 ? new int[] {ring[facet]} : new int[] {ring[facet], ring[(facet + 1) % ring.length]};
    }
}
