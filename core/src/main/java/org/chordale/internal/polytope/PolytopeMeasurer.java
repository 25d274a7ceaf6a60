package org.chordale.internal.polytope;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chordale.internal.model.CellShape;
import org.chordale.internal.number.EchelonForm;
import org.chordale.internal.number.Exact;

/**
 * Measures a bounded {@link Polytope} as a sum of pyramids: each face is the cone from its first corner over those of
 * its facets that miss that corner. Each face is measured once.
 */
public final class PolytopeMeasurer {
    /** The least volume, over that of a cube as wide as the cell reaches, for which doubles are trusted. */
    private static final double LEAST_FATNESS = 0x1p-12;

    /** A face's measure and centroid, and an orthonormal basis of its directions. */
    private record FaceMoments(double measure, double[] centroid, List<double[]> basis, double thinness) {}

    private final Polytope polytope;
    private final PolytopeFaces faces;
    private final int dimension;
    private final Map<BitSet, FaceMoments> masses = new HashMap<>();
    private final double[] points;

    /** The points are divided by two to this power, which brings them near 1. */
    private final int scale;

    private PolytopeMeasurer(Polytope polytope) {
        this.polytope = polytope;
        this.faces = new PolytopeFaces(polytope);
        this.dimension = polytope.dimension;
        double[] rough = polytope.roughVertices();
        this.scale = Math.getExponent(Arrays.stream(rough).map(Math::abs).max().orElseThrow());
        this.points = Arrays.stream(rough).map(x -> Math.scalb(x, -scale)).toArray();
    }

    public static CellShape shapeOf(Polytope polytope) {
        return polytope.isEmpty() ? CellShape.EMPTY : new PolytopeMeasurer(polytope).shape();
    }

    private CellShape shape() {
        FaceMoments whole = mass(faces.whole());
        List<CellShape.MeasuredFacet> sides = new ArrayList<>();
        double surface = 0;
        for (PolytopeFaces.Subface facet : faces.facetsOf(faces.whole())) {
            double measure = mass(facet.corners()).measure();
            double[] normal = facet.halfSpace().normal();
            surface += measure;
            sides.add(CellShape.MeasuredFacet.of(
                    facet.halfSpace().label(),
                    Math.scalb(measure, scale * (dimension - 1)),
                    normal,
                    faces.ordered(facet.corners())));
        }
        double[] vertices = new double[points.length];
        Arrays.setAll(
                vertices,
                i -> dimension <= 2
                        ? polytope.vertex(i / dimension)[i % dimension]
                        : polytope.frame.origin(i % dimension) + Math.scalb(points[i], scale));
        // Moving the vertices by their error changes the volume by about that times the surface.
        if (whole.measure() > LEAST_FATNESS * surface && whole.measure() > 0x1p-200 && Math.abs(scale) < 900) {
            double[] centroid = new double[dimension];
            Arrays.setAll(centroid, axis -> polytope.frame.origin(axis) + Math.scalb(whole.centroid()[axis], scale));
            return new CellShape(vertices, sides, Math.scalb(whole.measure(), scale * dimension), centroid);
        }
        return exactly(sides);
    }

    private FaceMoments mass(BitSet face) {
        FaceMoments known = masses.get(face);
        if (known != null) {
            return known;
        }
        int apex = face.nextSetBit(0);
        double[] tip = Arrays.copyOfRange(points, dimension * apex, dimension * (apex + 1));
        FaceMoments mass = face.cardinality() == 1 ? new FaceMoments(1, tip, List.of(), 1) : cone(face, apex, tip);
        masses.put(face, mass);
        return mass;
    }

    private FaceMoments cone(BitSet face, int apex, double[] tip) {
        double measure = 0;
        double[] moment = new double[dimension];
        List<double[]> basis = List.of();
        double bestThinness = -1;
        for (PolytopeFaces.Subface part : faces.facetsOf(face)) {
            if (part.corners().get(apex)) {
                continue;
            }
            FaceMoments base = mass(part.corners());
            double[] rise = new double[dimension];
            Arrays.setAll(rise, axis -> tip[axis] - base.centroid()[axis]);
            double height = orthogonalize(rise, base.basis());
            int rank = base.basis().size() + 1;
            double pyramid = base.measure() * height / rank;
            measure += pyramid;
            for (int axis = 0; axis < dimension; axis++) {
                moment[axis] += pyramid * (tip[axis] + rank * base.centroid()[axis]) / (rank + 1);
            }
            // The fattest pyramid knows the face's directions best.
            if (base.thinness() * height > bestThinness) {
                bestThinness = base.thinness() * height;
                basis = new ArrayList<>(base.basis());
                basis.add(rise);
            }
        }
        double total = measure;
        return new FaceMoments(
                total, total > 0 ? Arrays.stream(moment).map(m -> m / total).toArray() : tip, basis, bestThinness);
    }

    /** Leaves the unit vector, or zero, of what is orthogonal to the basis, and returns that part's length. */
    private static double orthogonalize(double[] vector, List<double[]> basis) {
        for (int pass = 0; pass < 2; pass++) {
            for (double[] unit : basis) {
                double along = dot(vector, unit);
                for (int axis = 0; axis < vector.length; axis++) {
                    vector[axis] -= along * unit[axis];
                }
            }
        }
        double length = Math.sqrt(dot(vector, vector));
        for (int axis = 0; axis < vector.length && length > 0; axis++) {
            vector[axis] /= length;
        }
        return length;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int axis = 0; axis < a.length; axis++) {
            sum += a[axis] * b[axis];
        }
        return sum;
    }

    /** For slivers: exact determinants of the simplices that the pyramids come down to. */
    private CellShape exactly(List<CellShape.MeasuredFacet> sides) {
        List<int[]> simplices = faces.simplices();
        Exact[] above = new Exact[simplices.size()];
        Exact[] below = new Exact[simplices.size()];
        int largest = Integer.MIN_VALUE;
        for (int i = 0; i < above.length; i++) {
            BigInteger[][] rows = polytope.exactCorners(simplices.get(i));
            above[i] = Exact.of(EchelonForm.determinant(rows).abs());
            BigInteger divisor = BigInteger.ONE;
            for (int row = 0; row <= dimension; row++) {
                divisor = divisor.multiply(rows[row][dimension]).multiply(BigInteger.valueOf(Math.max(1, row)));
            }
            below[i] = Exact.of(divisor);
            largest = Math.max(largest, above[i].exponent() - below[i].exponent());
        }
        double[] shares = new double[above.length];
        for (int i = 0; i < shares.length; i++) {
            shares[i] = above[i].over(below[i], -largest);
        }
        double total = Arrays.stream(shares).sum();
        double[] vertices =
                polytope.vertices().stream().flatMapToDouble(Arrays::stream).toArray();
        double[] centroid = new double[dimension];
        for (int i = 0; i < shares.length; i++) {
            for (int corner : simplices.get(i)) {
                for (int axis = 0; axis < dimension; axis++) {
                    centroid[axis] += shares[i] / total / (dimension + 1) * vertices[dimension * corner + axis];
                }
            }
        }
        return new CellShape(vertices, sides, Math.scalb(total, largest), centroid);
    }
}
