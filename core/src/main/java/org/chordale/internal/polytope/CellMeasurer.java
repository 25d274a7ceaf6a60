package org.chordale.internal.polytope;

import java.util.ArrayList;
import java.util.List;
import org.chordale.internal.model.CellShape;
import org.chordale.internal.number.BigFloats;

/**
 * Measures a bounded cell in 3D or in the plane, as the cones from its first vertex over its {@link CellFacets}. Moving the vertices by their
 * error changes the measure by about that times the boundary. Where that is too much, they are rounded from their exact places, and
 * for a sliver each cone is measured exactly. No bound here decides any topology. One thread's scratch space.
 */
public final class CellMeasurer {
    /** The largest bound on a measure's relative error that is accepted. The bound is some thousand times the error. */
    private static final double TOLERANCE = 0x1p-27;

    /** A vertex whose error may be more than this share of its distance is refined at once. */
    private static final double ROUGH = 0x1p-32;

    /** The error of a refined vertex, as a share of its distance, and as overstated as the others. */
    private static final double REFINED = 0x1p-41;

    private final CellFacets facets;
    private final HalfSpaces spaces;
    private final int dimension;

    /** The measure times d!, and the sum of each cone's part of that times its vertices, taken from the first. */
    private double content;

    private final double[] moment;
    private double boundary;

    public CellMeasurer(CellFacets facets) {
        this.facets = facets;
        this.spaces = facets.spaces;
        this.dimension = spaces.frame().dimension;
        this.moment = new double[dimension];
    }

    public CellShape shape() {
        if (facets.isEmpty()) {
            return CellShape.EMPTY;
        }
        double[] points = new double[dimension * facets.vertexCount()];
        for (int attempt = 0; attempt < 2; attempt++) {
            double error = loadVertices(points, attempt == 0 ? ROUGH : REFINED);
            List<CellShape.MeasuredFacet> sides = measure(points, 0);
            if (error * boundary < TOLERANCE * content / factorial() && fillsItsBox(points, 0x1p-13)) {
                return inFrameOfSites(points, sides);
            }
        }
        return measureExactly(points);
    }

    /** No term of the sum exceeds the product of the cell's widths along the axes, so a share of that limits what cancels. */
    private boolean fillsItsBox(double[] points, double share) {
        double box = share;
        for (int axis = 0; axis < dimension; axis++) {
            long width = 0;
            for (int at = axis; at < points.length; at += dimension) {
                width = Math.max(width, Double.doubleToRawLongBits(Math.abs(points[at] - points[axis])));
            }
            box *= Double.longBitsToDouble(width);
        }
        return content > box && content > 0x1p-600 && content < 0x1p700;
    }

    private int factorial() {
        return dimension == 3 ? 6 : 2;
    }

    /** Returns the largest error. */
    private double loadVertices(double[] points, double mostError) {
        double error = 0;
        for (int number = 0; number < facets.vertexCount(); number++) {
            int vertex = facets.vertex(number);
            if (!(spaces.error(vertex) <= mostError * spaces.reach(vertex))) {
                spaces.refine(vertex);
            }
            double own = spaces.error(vertex) + REFINED * spaces.reach(vertex);
            error = own <= error ? error : own;
            for (int axis = 0; axis < dimension; axis++) {
                points[dimension * number + axis] = spaces.coordinate(vertex, axis);
            }
        }
        return error;
    }

    private CellShape inFrameOfSites(double[] points, List<CellShape.MeasuredFacet> sides) {
        double[] centroid = new double[dimension];
        for (int axis = 0; axis < dimension; axis++) {
            double origin = spaces.frame().origin(axis);
            centroid[axis] = origin + (points[axis] + moment[axis] / ((dimension + 1) * content));
            for (int at = axis; at < points.length; at += dimension) {
                points[at] += origin;
            }
        }
        return new CellShape(points, sides, content / factorial(), centroid);
    }

    /** For points that were divided by two to some power, which the facets' measures make up for. */
    private List<CellShape.MeasuredFacet> measure(double[] points, int scale) {
        content = 0;
        boundary = 0;
        for (int axis = 0; axis < dimension; axis++) {
            moment[axis] = 0;
        }
        List<CellShape.MeasuredFacet> sides = new ArrayList<>(facets.facetCount());
        for (int facet = 0; facet < facets.facetCount(); facet++) {
            int[] ring = facets.verticesOf(facet);
            double[] normal = spaces.normal(facets.plane(facet));
            double measure = dimension == 3 ? addPyramid(points, ring, normal) : addTriangle(points, ring);
            boundary += measure;
            sides.add(CellShape.MeasuredFacet.of(
                    facets.label(facet),
                    scale == 0 ? measure : Math.scalb(measure, scale * (dimension - 1)),
                    normal,
                    ring));
        }
        return sides;
    }

    /** Returns the area of the base. */
    private double addPyramid(double[] points, int[] ring, double[] normal) {
        int a = 3 * ring[0];
        double ax = points[a] - points[0];
        double ay = points[a + 1] - points[1];
        double az = points[a + 2] - points[2];
        double area = 0;
        for (int i = 1; i + 1 < ring.length; i++) {
            int b = 3 * ring[i];
            int c = 3 * ring[i + 1];
            double bx = points[b] - points[a];
            double by = points[b + 1] - points[a + 1];
            double bz = points[b + 2] - points[a + 2];
            double cx = points[c] - points[a];
            double cy = points[c + 1] - points[a + 1];
            double cz = points[c + 2] - points[a + 2];
            double nx = by * cz - bz * cy;
            double ny = bz * cx - bx * cz;
            double nz = bx * cy - by * cx;
            double part = ax * nx + ay * ny + az * nz;
            area += normal[0] * nx + normal[1] * ny + normal[2] * nz;
            content += part;
            moment[0] += part * (3 * ax + bx + cx);
            moment[1] += part * (3 * ay + by + cy);
            moment[2] += part * (3 * az + bz + cz);
        }
        return Math.abs(area) / 2;
    }

    /** Returns the length of the base. */
    private double addTriangle(double[] points, int[] ends) {
        double ax = points[2 * ends[0]] - points[0];
        double ay = points[2 * ends[0] + 1] - points[1];
        double bx = points[2 * ends[1]] - points[2 * ends[0]];
        double by = points[2 * ends[1] + 1] - points[2 * ends[0] + 1];
        double part = ax * by - ay * bx;
        content += part;
        moment[0] += part * (2 * ax + bx);
        moment[1] += part * (2 * ay + by);
        return Math.sqrt(bx * bx + by * by);
    }

    /** From the exact vectors between the first vertex and the others, whatever their size. */
    private CellShape measureExactly(double[] points) {
        ExactHalfSpaces exact = spaces.exact();
        BigFloats numbers = exact.numbers();
        int[] above = new int[points.length];
        int[] below = new int[facets.vertexCount()];
        int first = facets.vertex(0);
        int firstWeight = exact.denominator(first);
        int largest = Integer.MIN_VALUE;
        for (int number = 1; number < below.length; number++) {
            int vertex = facets.vertex(number);
            int weight = exact.denominator(vertex);
            below[number] = numbers.product(weight, firstWeight);
            for (int axis = 0; axis < dimension; axis++) {
                int gap = numbers.determinant(
                        exact.numerator(vertex, axis), exact.numerator(first, axis), weight, firstWeight);
                above[dimension * number + axis] = gap;
                largest = gap == BigFloats.ZERO
                        ? largest
                        : Math.max(largest, numbers.exponentOfQuotient(gap, below[number]));
            }
        }
        for (int at = 0; at < points.length; at++) {
            points[at] = at < dimension ? 0 : numbers.scaledQuotient(above[at], below[at / dimension], -largest);
        }
        int scale = largest + numbers.unitExponent(1);
        List<CellShape.MeasuredFacet> sides = measure(points, scale);
        int contentScale = fillsItsBox(points, 0x1p-9) ? 0 : sumCones(sides, points, above, below, largest);
        double[] vertices = new double[points.length];
        for (int number = 0; number < below.length; number++) {
            System.arraycopy(spaces.rounded(facets.vertex(number)), 0, vertices, dimension * number, dimension);
        }
        double[] centroid = new double[dimension];
        for (int axis = 0; axis < dimension; axis++) {
            // In halves, since the way across the cell may be too long for a double.
            double half = Math.scalb(moment[axis] / ((dimension + 1) * content), scale - 1);
            centroid[axis] = Double.isFinite(2 * half) ? vertices[axis] + 2 * half : vertices[axis] + half + half;
        }
        return new CellShape(
                vertices, sides, Math.scalb(content / factorial(), dimension * scale + contentScale), centroid);
    }

    /** Sums the cones' exact measures, none of which is negative. Returns the power of two that the sums leave out. */
    private int sumCones(
            List<CellShape.MeasuredFacet> sides, double[] points, int[] above, int[] below, int pointScale) {
        BigFloats numbers = spaces.exact().numbers();
        record Cone(int[] base, double significand, int exponent) {}
        List<Cone> cones = new ArrayList<>();
        int largest = Integer.MIN_VALUE;
        for (CellShape.MeasuredFacet side : sides) {
            int[] ring = side.vertices();
            for (int i = dimension - 1; i < ring.length && !hasFirstVertex(ring); i++) {
                int[] base = dimension == 3 ? new int[] {ring[0], ring[i - 1], ring[i]} : ring;
                int mark = numbers.mark();
                int determinant = determinant(numbers, above, base);
                double significand = numbers.significand(determinant);
                int exponent = numbers.exponent(determinant);
                numbers.release(mark);
                for (int number : base) {
                    significand /= numbers.significand(below[number]);
                    exponent -= numbers.exponent(below[number]) + pointScale;
                }
                cones.add(new Cone(base, significand, exponent));
                largest = significand == 0 ? largest : Math.max(largest, exponent);
            }
        }
        content = 0;
        for (int axis = 0; axis < dimension; axis++) {
            moment[axis] = 0;
        }
        for (Cone cone : cones) {
            double part = Math.scalb(cone.significand(), cone.exponent() - largest);
            content += part;
            for (int at = 0; at < dimension * dimension; at++) {
                moment[at % dimension] += part * points[dimension * cone.base()[at / dimension] + at % dimension];
            }
        }
        return largest;
    }

    private static boolean hasFirstVertex(int[] ring) {
        for (int number : ring) {
            if (number == 0) {
                return true;
            }
        }
        return false;
    }

    private int determinant(BigFloats numbers, int[] rows, int[] base) {
        int a = dimension * base[0];
        int b = dimension * base[1];
        int xy = numbers.determinant(rows[a], rows[a + 1], rows[b], rows[b + 1]);
        if (dimension == 2) {
            return xy;
        }
        int yz = numbers.determinant(rows[a + 1], rows[a + 2], rows[b + 1], rows[b + 2]);
        int zx = numbers.determinant(rows[a + 2], rows[a], rows[b + 2], rows[b]);
        numbers.addProduct(1, rows[3 * base[2]], yz);
        numbers.addProduct(1, rows[3 * base[2] + 1], zx);
        numbers.addProduct(1, rows[3 * base[2] + 2], xy);
        return numbers.sum();
    }
}
