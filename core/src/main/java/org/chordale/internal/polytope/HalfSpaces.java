package org.chordale.internal.polytope;

import java.util.Arrays;
import org.chordale.internal.model.FacetLabel;
import org.chordale.internal.number.BigFloats;
import org.chordale.internal.number.Filter;
import org.chordale.internal.predicates.FixedPoint;
import org.jspecify.annotations.Nullable;

/**
 * The half-spaces of one cell in 3D, in the frame of a {@link LocalFrame}, and the vertices where three of their planes meet. Both go by
 * their numbers. A cell of the plane is the facet z = 0 of one whose other planes are upright. One thread's scratch space.
 *
 * <p>A vertex is homogeneous, and may lie at infinity, which is a plane like any other. It is solved from its own planes, so no error is
 * inherited. Its side of a plane is tried in doubles, then by the names of the sites, then in {@link FixedPoint}, and then in {@link BigFloats}, for which
 * each plane and vertex is worked out once. So a tie is settled where it occurs.
 */
public final class HalfSpaces {
    /** A vertex's numerator has two slopes of up to 6 roundings, a constant of 12, and 5 in its own formula. */
    static final double ERROR = 32 * Filter.U;

    private static final int PLANE = 6;
    private static final int VERTEX = 5;

    private final LocalFrame frame;
    private final FixedPointHalfSpaces fixed;
    private final ExactHalfSpaces exact;
    private final PlanarVertexRounder rounder;

    /** For each: the four coefficients, the largest permanent of a slope, and that of the constant. */
    private double[] planes = new double[PLANE * 64];

    /** For each plane, the member that wins inside, the one that wins outside, and the wall, as in a {@link HalfSpace}. */
    private int[] names = new int[3 * 64];

    private @Nullable HalfSpace[] walls = new HalfSpace[64];
    private int planeCount;

    /** For each: three coordinates, a weight of 1 or 0, and a bound on the sum of the coordinates' errors. */
    private double[] vertices = new double[VERTEX * 128];

    private int[] triples = new int[3 * 128];
    private int vertexCount;
    private boolean tied;

    public HalfSpaces(LocalFrame frame) {
        this.frame = frame;
        this.fixed = new FixedPointHalfSpaces(this, frame);
        this.rounder = new PlanarVertexRounder(frame);
        this.exact = new ExactHalfSpaces(this, frame);
    }

    LocalFrame frame() {
        return frame;
    }

    /** The exact planes and vertices. */
    ExactHalfSpaces exact() {
        return exact;
    }

    /** Starts again, once the neighborhood has its members. */
    public void clear() {
        planeCount = 0;
        vertexCount = 0;
        tied = false;
        fixed.clear();
        exact.clear();
    }

    /** Whether a vertex was found on a plane that the names of the sites do not put it on. */
    boolean hasMetTie() {
        return tied;
    }

    /** Where one member ranks no later than another. */
    public int addBisector(int inner, int outer) {
        double[] v = frame.values();
        double[] s = frame.permanents();
        int last = frame.dimension;
        int a = (last + 1) * inner;
        int b = (last + 1) * outer;
        double slopes = larger(s[a] + s[b], larger(s[a + 1] + s[b + 1], s[a + last - 1] + s[b + last - 1]));
        double z = last == 3 ? v[a + 2] - v[b + 2] : 0;
        setPlane(v[a] - v[b], v[a + 1] - v[b + 1], z, v[a + last] - v[b + last], slopes, s[a + last] + s[b + last]);
        return name(inner, outer, FacetLabel.NONE, null);
    }

    /** For sizes, which are never negative; this is quicker than {@link Math#max}. A NaN among the sizes has one among the values. */
    private static double larger(double a, double b) {
        return Double.longBitsToDouble(Math.max(Double.doubleToRawLongBits(a), Double.doubleToRawLongBits(b)));
    }

    int addWall(HalfSpace wall) {
        double[] v = wall.values;
        double[] s = wall.permanents;
        int last = frame.dimension;
        setPlane(v[0], v[1], last == 3 ? v[2] : 0, v[last], larger(s[0], larger(s[1], s[last - 1])), s[last]);
        return name(FacetLabel.NONE, FacetLabel.NONE, wall.wall, wall);
    }

    /** Where a coordinate is at most 0. */
    public int addAxisPlane(int axis) {
        return addHorizon(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0, 0);
    }

    int addPlaneAtInfinity() {
        return addHorizon(0, 0, 0, -1);
    }

    /** A plane with exactly these coefficients, which only closes the cell. */
    int addHorizon(double x, double y, double z, double constant) {
        setPlane(x, y, z, constant, larger(Math.abs(x), larger(Math.abs(y), Math.abs(z))), Math.abs(constant));
        return name(FacetLabel.NONE, FacetLabel.NONE, FacetLabel.HORIZON, null);
    }

    /** The floors keep every product of three bounds, and so its error, clear of underflow. */
    private void setPlane(double x, double y, double z, double constant, double slopes, double size) {
        if (planeCount == walls.length) {
            planes = Arrays.copyOf(planes, 2 * planes.length);
            names = Arrays.copyOf(names, 2 * names.length);
            walls = Arrays.copyOf(walls, 2 * walls.length);
        }
        int at = PLANE * planeCount;
        planes[at] = x;
        planes[at + 1] = y;
        planes[at + 2] = z;
        planes[at + 3] = constant;
        planes[at + 4] = slopes + 0x1p-250;
        planes[at + 5] = size + 0x1p-450;
    }

    private int name(int inner, int outer, int wall, @Nullable HalfSpace cut) {
        names[3 * planeCount] = inner;
        names[3 * planeCount + 1] = outer;
        names[3 * planeCount + 2] = wall;
        if (wall != FacetLabel.NONE) {
            walls[planeCount] = cut;
        }
        return planeCount++;
    }

    /** Takes back the last plane, on which no vertex was made. */
    void removeLastPlane() {
        exact.forgetPlane(--planeCount);
    }

    int planeCount() {
        return planeCount;
    }

    int inner(int plane) {
        return names[3 * plane];
    }

    int outer(int plane) {
        return names[3 * plane + 1];
    }

    int wall(int plane) {
        return names[3 * plane + 2];
    }

    /** A plane as a {@link HalfSpace}; null for one of {@link #addHorizon}. */
    @Nullable
    HalfSpace halfSpace(int plane) {
        return wall(plane) == FacetLabel.NONE ? frame.bisector(inner(plane), outer(plane)) : walls[plane];
    }

    double coefficient(int plane, int i) {
        return planes[PLANE * plane + i];
    }

    /** The outward unit normal, in the neighborhood's dimension. */
    double[] normal(int plane) {
        double x = planes[PLANE * plane];
        double y = planes[PLANE * plane + 1];
        double z = planes[PLANE * plane + 2];
        double length = Math.sqrt(x * x + y * y + z * z);
        if (!(length > 0x1p-8 * planes[PLANE * plane + 4] && length > 0x1p-240 && length < 0x1p500)) {
            return exact.normal(plane);
        }
        double inverse = 1 / length;
        return frame.dimension == 3
                ? new double[] {x * inverse + 0.0, y * inverse + 0.0, z * inverse + 0.0}
                : new double[] {x * inverse + 0.0, y * inverse + 0.0};
    }

    /** The sign of the determinant of three planes' normals. */
    int orientation(int first, int second, int third) {
        double[] p = planes;
        int a = PLANE * first;
        int b = PLANE * second;
        int c = PLANE * third;
        double value = p[a] * (p[b + 1] * p[c + 2] - p[b + 2] * p[c + 1])
                - p[a + 1] * (p[b] * p[c + 2] - p[b + 2] * p[c])
                + p[a + 2] * (p[b] * p[c + 1] - p[b + 1] * p[c]);
        int sign = Filter.sign(value, 6 * ERROR * (p[a + 4] * (p[b + 4] * p[c + 4])));
        sign = sign != Filter.UNSURE && Double.isFinite(value) ? sign : fixed.orientation(first, second, third);
        return sign != Filter.UNSURE ? sign : exact.orientation(first, second, third);
    }

    /**
     * The vertex of three planes that run counter-clockwise around it, seen from outside. Its homogeneous coordinates are their cofactors. Each
     * of those has six monomials: the weight's are products of three slopes, and the others' of two slopes and a constant.
     */
    public int addVertex(int first, int second, int third) {
        if (3 * vertexCount == triples.length) {
            triples = Arrays.copyOf(triples, 2 * triples.length);
            vertices = Arrays.copyOf(vertices, 2 * vertices.length);
        }
        int vertex = vertexCount++;
        triples[3 * vertex] = first;
        triples[3 * vertex + 1] = second;
        triples[3 * vertex + 2] = third;
        double[] p = planes;
        int a = PLANE * first;
        int b = PLANE * second;
        int c = PLANE * third;
        double xy = p[b] * p[c + 1] - p[b + 1] * p[c];
        double xz = p[b] * p[c + 2] - p[b + 2] * p[c];
        double xw = p[b] * p[c + 3] - p[b + 3] * p[c];
        double yz = p[b + 1] * p[c + 2] - p[b + 2] * p[c + 1];
        double yw = p[b + 1] * p[c + 3] - p[b + 3] * p[c + 1];
        double zw = p[b + 2] * p[c + 3] - p[b + 3] * p[c + 2];
        double weight = p[a] * yz - p[a + 1] * xz + p[a + 2] * xy;
        double x = p[a + 2] * yw - p[a + 1] * zw - p[a + 3] * yz;
        double y = p[a] * zw - p[a + 2] * xw + p[a + 3] * xz;
        double z = p[a + 1] * xw - p[a] * yw - p[a + 3] * xy;
        double slopes = p[b + 4] * p[c + 4];
        double weightError = 6 * ERROR * (p[a + 4] * slopes);
        double error = 6 * ERROR * (p[a + 5] * slopes + p[a + 4] * (p[b + 5] * p[c + 4] + p[b + 4] * p[c + 5]));
        double size = Math.abs(x) + Math.abs(y) + Math.abs(z);
        if (weight > 64 * weightError && weight + size < Double.POSITIVE_INFINITY) {
            double inverse = 1 / weight;
            double reach = size * inverse;
            place(
                    vertex,
                    x * inverse,
                    y * inverse,
                    z * inverse,
                    1,
                    1.1 * (error + reach * weightError) * inverse + ERROR * reach);
        } else if ((isAtInfinity(a) || isAtInfinity(b) || isAtInfinity(c)) && size > 64 * error && size < 0x1p1000) {
            place(vertex, x / size, y / size, z / size, 0, error / size + ERROR);
        } else {
            refine(vertex);
        }
        return vertex;
    }

    private boolean isAtInfinity(int at) {
        return planes[at + 4] == 0x1p-250 && wall(at / PLANE) == FacetLabel.HORIZON;
    }

    private void place(int vertex, double x, double y, double z, double weight, double error) {
        int at = VERTEX * vertex;
        vertices[at] = x;
        vertices[at + 1] = y;
        vertices[at + 2] = z;
        vertices[at + 3] = weight;
        vertices[at + 4] = error;
    }

    /** Rounds a vertex from its exact coordinates, which a nearly flat simplex needs. */
    public void refine(int vertex) {
        int at = VERTEX * vertex;
        if (!fixed.solve(vertex, vertices, at)) {
            exact.solve(vertex, vertices, at);
        }
        vertices[at + 4] = ERROR * reach(vertex) + Filter.UNDERFLOW;
    }

    /** A finite vertex in the frame of the sites, each coordinate correctly rounded. */
    double[] rounded(int vertex) {
        int a = plane(vertex, 0);
        int b = plane(vertex, 1);
        double[] point = new double[2];
        boolean isCircumcenter = frame.dimension == 2 && inner(a) == 0 && inner(b) == 0;
        return isCircumcenter && rounder.round(outer(a), outer(b), point) ? point : exact.rounded(vertex);
    }

    int vertexCount() {
        return vertexCount;
    }

    /** One of a vertex's three planes. */
    int plane(int vertex, int i) {
        return triples[3 * vertex + i];
    }

    public boolean isFinite(int vertex) {
        return vertices[VERTEX * vertex + 3] != 0;
    }

    /** In the local frame; at infinity, of a direction. */
    public double coordinate(int vertex, int axis) {
        return vertices[VERTEX * vertex + axis];
    }

    /** The sum of the magnitudes of a vertex's coordinates. */
    double reach(int vertex) {
        int at = VERTEX * vertex;
        return Math.abs(vertices[at]) + Math.abs(vertices[at + 1]) + Math.abs(vertices[at + 2]);
    }

    /** A bound on the sum of the coordinates' errors, with room for the roundings of a plane's slopes. */
    public double error(int vertex) {
        return vertices[VERTEX * vertex + 4];
    }

    /** 1 if a vertex is outside a half-space, 0 if it is on its plane, and -1 if it is inside. */
    int side(int vertex, int plane) {
        double[] p = planes;
        double[] v = vertices;
        int a = PLANE * plane;
        int at = VERTEX * vertex;
        double value = p[a] * v[at] + p[a + 1] * v[at + 1] + p[a + 2] * v[at + 2] + p[a + 3] * v[at + 3];
        double error = p[a + 4] * v[at + 4] + ERROR * p[a + 5] * v[at + 3] + Filter.UNDERFLOW;
        // If the value overflows, the error is at least 2^970.
        return Math.abs(value) > error && error < 0x1p960 ? (value > 0 ? 1 : -1) : closeSide(vertex, plane);
    }

    private int closeSide(int vertex, int plane) {
        if (wall(plane) == FacetLabel.NONE && tiesByName(vertex, inner(plane), outer(plane))) {
            return 0;
        }
        int side = fixed.side(vertex, plane);
        side = side != Filter.UNSURE ? side : exact.side(vertex, plane);
        tied |= side == 0;
        return side;
    }

    /**
     * Whether the vertex's own bisectors chain an inner member to an outer one. Above order 1, four bisectors meet wherever two inner and
     * two outer sites tie.
     */
    boolean tiesByName(int vertex, int inner, int outer) {
        int from = 0;
        int to = 0;
        for (int i = 0; i < 3; i++) {
            from |= inner(plane(vertex, i)) == inner ? 1 << i : 0;
            to |= outer(plane(vertex, i)) == outer ? 1 << i : 0;
        }
        if ((from & to) != 0 || Integer.bitCount(from) != 1 || Integer.bitCount(to) != 1) {
            return (from & to) != 0;
        }
        int middle = plane(vertex, Integer.numberOfTrailingZeros(~(from | to)));
        return outer(middle) == outer(plane(vertex, Integer.numberOfTrailingZeros(from)))
                && inner(middle) == inner(plane(vertex, Integer.numberOfTrailingZeros(to)));
    }
}
