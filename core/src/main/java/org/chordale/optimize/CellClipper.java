package org.chordale.optimize;

import java.util.Arrays;

/**
 * Measures the part of a power cell in a polygonal domain, in the plane or on the sphere. It clips each ring of the
 * domain to the cell's half-spaces (Sutherland and Hodgman). The result may run to and fro along a facet, but such runs
 * cancel in every signed sum. All is in doubles and relative to the site, so it only guides an iteration. One thread
 * uses one clipper.
 */
final class CellClipper implements RingTree.RingVisitor {
    /**
     * Runs that should cancel leave about this share of the domain's coordinates behind. Less than that counts as 0.
     */
    private static final double ROUNDING = 0x1p-47;

    /** The label of an edge that comes from the domain. All others have the number of their facet. */
    private static final int OUTLINE = -1;

    /** A point of a ring has three coordinates, and the label of the edge that starts at it. */
    private static final int STRIDE = 4;

    private final RingTree domain;
    private final boolean onSphere;
    private final double[] places;
    private final double[] potentials;
    private final int width;
    private final double[] site = new double[3];

    /** For each facet, a normal n and an offset h. The cell is where n·y + h ≥ 0, with y relative to the site. */
    private double[] planes = {};

    /** For each facet, the integrals of y and of 1 along its part in the domain. On the sphere y is not relative. */
    private double[] facetSums = {};

    /** The integrals of y and of 1 over the cell's part, in the same way. */
    private final double[] sums = new double[4];

    private double[] ring = new double[64 * STRIDE];
    private double[] spare = new double[64 * STRIDE];
    private int end;
    private double perimeter;
    private double reach;

    CellClipper(RingTree domain, TransportCost cost, double[] places, double[] potentials) {
        this.domain = domain;
        this.onSphere = cost.isOnSphere();
        this.width = cost.width();
        this.places = places;
        this.potentials = potentials;
    }

    /** Clips the cell of a site, and returns its area. The other methods then describe that cell. */
    double clip(int own, int[] neighbors) {
        System.arraycopy(places, width * own, site, 0, width);
        planes = new double[4 * neighbors.length];
        facetSums = new double[planes.length];
        for (int facet = 0; facet < neighbors.length; facet++) {
            double lead = potentials[own] - potentials[neighbors[facet]];
            double excess = onSphere ? StrictMath.expm1(lead / TransportCost.UNIT) : lead / 2;
            planes[4 * facet + 3] = excess;
            for (int axis = 0; axis < width; axis++) {
                double gap = places[width * neighbors[facet] + axis] - site[axis];
                planes[4 * facet + axis] = (onSphere ? excess * site[axis] : 0) - gap;
                planes[4 * facet + 3] += gap * gap / 2;
            }
        }
        Arrays.fill(sums, 0);
        perimeter = 0;
        reach = onSphere ? 1 : 0;
        domain.walk(this);
        return sums[3] > ROUNDING * reach * perimeter ? sums[3] * (onSphere ? TransportCost.UNIT / 2 : 1) : 0;
    }

    /** Writes the place of the centroid. */
    void centroid(double[] target, int at) {
        mean(sums, 0, target, at);
    }

    /** Writes the place of the centroid of a facet's part in the domain, if its rate is above 0. */
    void facetCentroid(int facet, double[] target, int at) {
        mean(facetSums, 4 * facet, target, at);
    }

    private void mean(double[] integrals, int from, double[] target, int at) {
        double divisor = onSphere ? length(integrals, from) : integrals[from + 3];
        for (int axis = 0; axis < width; axis++) {
            target[at + axis] = (onSphere ? 0 : site[axis]) + integrals[from + axis] / divisor;
        }
    }

    /** How fast the cell gains area across a facet as its potential grows. */
    double rate(int facet, int own, int neighbor) {
        int at = 4 * facet;
        if (!(facetSums[at + 3] > ROUNDING * reach)) {
            return 0;
        }
        double along = onSphere
                ? StrictMath.exp((potentials[own] - potentials[neighbor]) / TransportCost.UNIT)
                        * (site[0] * facetSums[at] + site[1] * facetSums[at + 1] + site[2] * facetSums[at + 2])
                : facetSums[at + 3];
        return Math.max(0, along) / (2 * length(planes, at));
    }

    private static double length(double[] values, int at) {
        return Math.sqrt(values[at] * values[at] + values[at + 1] * values[at + 1] + values[at + 2] * values[at + 2]);
    }

    private double side(int plane, double x, double y, double z) {
        return planes[plane] * x + planes[plane + 1] * y + planes[plane + 2] * z + planes[plane + 3];
    }

    @Override
    public boolean misses(double[] box) {
        for (int at = 0; at < planes.length; at += 4) {
            double spread = Math.abs(planes[at]) * box[3]
                    + Math.abs(planes[at + 1]) * box[4]
                    + Math.abs(planes[at + 2]) * box[5];
            if (side(at, box[0] - site[0], box[1] - site[1], box[2] - site[2]) + spread < 0) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void addPoint(double[] points, int point) {
        if (end == ring.length) {
            ring = Arrays.copyOf(ring, 2 * end);
        }
        for (int axis = 0; axis < 3; axis++) {
            ring[end + axis] = points[3 * point + axis] - site[axis];
        }
        reach = Math.max(reach, Math.abs(ring[end]) + Math.abs(ring[end + 1]));
        ring[end + 3] = OUTLINE;
        end += STRIDE;
    }

    @Override
    public void closeRing() {
        for (int facet = 0; 4 * facet < planes.length && end > 0; facet++) {
            cut(facet);
        }
        for (int at = 0; onSphere && at < end; at += STRIDE) {
            for (int axis = 0; axis < 3; axis++) {
                ring[at + axis] += site[axis];
            }
            double length = length(ring, at);
            for (int axis = 0; axis < 3; axis++) {
                ring[at + axis] /= length;
            }
        }
        for (int from = end - STRIDE, to = 0; to < end; from = to, to += STRIDE) {
            if (onSphere) {
                addArc(from, to);
            } else {
                addSegment(from, to);
            }
        }
        end = 0;
    }

    private void cut(int facet) {
        if (spare.length < 2 * end) {
            spare = new double[2 * end];
        }
        int kept = 0;
        int from = end - STRIDE;
        double before = side(4 * facet, ring[from], ring[from + 1], ring[from + 2]);
        for (int to = 0; to < end; from = to, to += STRIDE) {
            double after = side(4 * facet, ring[to], ring[to + 1], ring[to + 2]);
            if ((before >= 0) != (after >= 0)) {
                double share = before / (before - after);
                for (int axis = 0; axis < 3; axis++) {
                    spare[kept++] = ring[from + axis] + share * (ring[to + axis] - ring[from + axis]);
                }
                spare[kept++] = before >= 0 ? facet : ring[from + 3];
            }
            for (int i = 0; i < STRIDE && after >= 0; i++) {
                spare[kept++] = ring[to + i];
            }
            before = after;
        }
        double[] old = ring;
        ring = spare;
        spare = old;
        end = kept;
    }

    /** Adds the triangle between an edge and the ring's first point, and the edge itself to its facet. */
    private void addSegment(int from, int to) {
        double runX = ring[to] - ring[from];
        double runY = ring[to + 1] - ring[from + 1];
        double area = ((ring[from] - ring[0]) * runY - (ring[from + 1] - ring[1]) * runX) / 2;
        sums[0] += area * (ring[0] + ring[from] + ring[to]) / 3;
        sums[1] += area * (ring[1] + ring[from + 1] + ring[to + 1]) / 3;
        sums[3] += area;
        perimeter += Math.abs(runX) + Math.abs(runY);
        if (ring[from + 3] != OUTLINE) {
            int at = 4 * (int) ring[from + 3];
            addToFacet(at, from, to, (runX * planes[at + 1] - runY * planes[at]) / length(planes, at));
        }
    }

    /**
     * The same on the sphere. The area is that of Van Oosterom and Strackee, and the first moment of a region is half
     * the sum of its arcs' unit normals, each times its angle.
     */
    private void addArc(int from, int to) {
        double runX = ring[to] - ring[from];
        double runY = ring[to + 1] - ring[from + 1];
        double runZ = ring[to + 2] - ring[from + 2];
        double x = ring[from + 1] * runZ - ring[from + 2] * runY;
        double y = ring[from + 2] * runX - ring[from] * runZ;
        double z = ring[from] * runY - ring[from + 1] * runX;
        double sine = Math.sqrt(x * x + y * y + z * z);
        double cosine = dot(from, to);
        double half = sine > 0 ? angle(sine, cosine) / sine / 2 : 0;
        double volume = (ring[0] - ring[from]) * x + (ring[1] - ring[from + 1]) * y + (ring[2] - ring[from + 2]) * z;
        sums[0] += half * x;
        sums[1] += half * y;
        sums[2] += half * z;
        sums[3] += 2 * angle(volume, 1 + cosine + dot(0, from) + dot(0, to));
        perimeter += sine;
        if (ring[from + 3] != OUTLINE) {
            int at = 4 * (int) ring[from + 3];
            double signedSine = (x * planes[at] + y * planes[at + 1] + z * planes[at + 2]) / length(planes, at);
            addToFacet(at, from, to, 2 * signedSine / (1 + cosine));
        }
    }

    private void addToFacet(int at, int from, int to, double length) {
        for (int axis = 0; axis < 3; axis++) {
            facetSums[at + axis] += length * (ring[from + axis] + ring[to + axis]) / 2;
        }
        facetSums[at + 3] += length;
    }

    private double dot(int a, int b) {
        return ring[a] * ring[b] + ring[a + 1] * ring[b + 1] + ring[a + 2] * ring[b + 2];
    }

    /** The arctangent. Most angles are so small that three terms of its series give all digits. */
    private static double angle(double opposite, double adjacent) {
        double tangent = opposite / adjacent;
        double square = tangent * tangent;
        return adjacent > 0 && square < 1e-5
                ? tangent * (1 - square * (1.0 / 3 - square / 5))
                : StrictMath.atan2(opposite, adjacent);
    }
}
