package org.chordale.internal.polytope;

import java.util.Arrays;
import org.chordale.internal.exact.Cut;
import org.chordale.internal.exact.Filter;
import org.chordale.internal.exact.Neighborhood;

/**
 * A cell in 3D, cut in doubles alone. Each vertex is three planes, counter-clockwise from outside, as in Ray, Sokolov,
 * Lefebvre and Lévy, "Meshless Voronoi on the GPU". Every sign is certified by an error bound; at the first that is
 * not, the cell is {@link #isInDoubt() in doubt}, and has to be cut as a {@link Polytope}. One thread's scratch space.
 *
 * <p>Above order 1, four chordales meet wherever two inner and two outer sites tie. Such a tie follows from the sites'
 * names, counts as inside, and leaves two vertices at one place.
 */
public final class SolidCell {
    static final int MOST_PLANES = 128;

    /** The first planes are a tetrahedron around the origin, which stands in for all space. */
    static final int FRAME = 4;

    private static final int MOST_VERTICES = 4 * MOST_PLANES;

    /** A vertex's numerator has two slopes of up to 6 roundings, a constant of 12, and 5 in its own formula. */
    static final double ERROR = 32 * Filter.U;

    final Neighborhood hood;

    /** Six numbers for each: the four coefficients, the largest permanent of a slope, and that of the constant. */
    final double[] planes = new double[6 * MOST_PLANES];

    final int[] inner = new int[MOST_PLANES];
    final int[] outer = new int[MOST_PLANES];
    final int[] walls = new int[MOST_PLANES];
    int planeCount;

    /** Four numbers for each: its coordinates, and an error that a plane's slopes may be multiplied by. */
    final double[] points = new double[4 * MOST_VERTICES];

    /** For each vertex its three planes, a byte each. */
    final int[] triples = new int[MOST_VERTICES];

    int vertexCount;

    private boolean doubt;
    private final int[] lost = new int[MOST_VERTICES];
    private final int[] lostTriples = new int[MOST_VERTICES];
    private final int[] rim = new int[3 * MOST_VERTICES];
    private final byte[] isLostEdge = new byte[MOST_PLANES * MOST_PLANES];

    public SolidCell(Neighborhood hood) {
        this.hood = hood;
    }

    /** Starts again as a tetrahedron far larger than the neighborhood. */
    public void reset() {
        double reach = 0;
        for (int at = 0; at < 4 * hood.count(); at += 4) {
            double span = hood.sizes()[at] + hood.sizes()[at + 1] + hood.sizes()[at + 2];
            reach = span > reach ? span : reach;
        }
        doubt = !(reach > 0x1p-200 && reach < 0x1p200) || hood.count() > Character.MAX_VALUE;
        planeCount = 0;
        vertexCount = 0;
        // The lopsided normals keep the frame's edges off the planes of a lattice.
        addPlane(1.03, 0.97, 1.09, -1e3 * reach, 2, 1e3 * reach, Cut.HORIZON);
        addPlane(0.91, -1.01, -1.07, -1e3 * reach, 2, 1e3 * reach, Cut.HORIZON);
        addPlane(-1.13, 0.89, -0.83, -1e3 * reach, 2, 1e3 * reach, Cut.HORIZON);
        addPlane(-0.79, -1.19, 1.21, -1e3 * reach, 2, 1e3 * reach, Cut.HORIZON);
        addVertex(0, 1, 2);
        addVertex(0, 2, 3);
        addVertex(0, 3, 1);
        addVertex(1, 3, 2);
    }

    public boolean isInDoubt() {
        return doubt;
    }

    void doubt() {
        doubt = true;
    }

    public boolean isEmpty() {
        return vertexCount == 0;
    }

    /** Whether the frame is all cut away. */
    public boolean isBounded() {
        for (int vertex = 0; vertex < vertexCount; vertex++) {
            if (Math.min(plane(vertex, 0), Math.min(plane(vertex, 1), plane(vertex, 2))) < FRAME) {
                return false;
            }
        }
        return true;
    }

    int plane(int vertex, int i) {
        return (triples[vertex] >> (8 * i)) & 0xff;
    }

    public void cut(Cut wall) {
        double[] v = wall.values;
        addPlane(
                v[0],
                v[1],
                v[2],
                v[3],
                Math.max(wall.sizes[0], Math.max(wall.sizes[1], wall.sizes[2])),
                wall.sizes[3],
                wall.wall);
        applyLastPlane();
    }

    public void cut(int winner, int loser) {
        double[] v = hood.values();
        double[] s = hood.sizes();
        int a = 4 * winner;
        int b = 4 * loser;
        double slopes = Math.max(s[a] + s[b], Math.max(s[a + 1] + s[b + 1], s[a + 2] + s[b + 2]));
        addPlane(
                v[a] - v[b],
                v[a + 1] - v[b + 1],
                v[a + 2] - v[b + 2],
                v[a + 3] - v[b + 3],
                slopes,
                s[a + 3] + s[b + 3],
                Cut.NONE);
        inner[planeCount - 1] = winner;
        outer[planeCount - 1] = loser;
        applyLastPlane();
    }

    /** Whether the vertex's own chordales chain an inner member to an outer one. */
    boolean ties(int vertex, int winner, int loser) {
        int from = 0;
        int to = 0;
        for (int i = 0; i < 3; i++) {
            from |= inner[plane(vertex, i)] == winner ? 1 << i : 0;
            to |= outer[plane(vertex, i)] == loser ? 1 << i : 0;
        }
        if ((from & to) != 0 || Integer.bitCount(from) != 1 || Integer.bitCount(to) != 1) {
            return (from & to) != 0;
        }
        int middle = plane(vertex, Integer.numberOfTrailingZeros(~(from | to)));
        return outer[middle] == outer[plane(vertex, Integer.numberOfTrailingZeros(from))]
                && inner[middle] == inner[plane(vertex, Integer.numberOfTrailingZeros(to))];
    }

    private void addPlane(double x, double y, double z, double constant, double slopes, double size, int wall) {
        if (planeCount == MOST_PLANES) {
            doubt = true;
            planeCount--;
        }
        int at = 6 * planeCount;
        planes[at] = x;
        planes[at + 1] = y;
        planes[at + 2] = z;
        planes[at + 3] = constant;
        planes[at + 4] = slopes + 0x1p-250;
        planes[at + 5] = size + 0x1p-450;
        inner[planeCount] = Cut.NONE;
        outer[planeCount] = Cut.NONE;
        walls[planeCount++] = wall;
    }

    private void applyLastPlane() {
        int plane = planeCount - 1;
        int count = doubt ? 0 : findLost(plane);
        // If nothing is left of a cell that still touched the frame, it may yet lie beyond that.
        doubt |= count == vertexCount && !isBounded();
        if (count == 0 || doubt) {
            planeCount--;
            return;
        }
        // From the back, so that the last vertex, which fills each gap, is never a lost one.
        for (int i = count - 1; i >= 0; i--) {
            lostTriples[i] = triples[lost[i]];
            move(--vertexCount, lost[i]);
        }
        int edges = findRim(count);
        for (int i = 0; i < edges; i++) {
            addVertex(rim[i] & 0xff, rim[i] >> 8, plane);
        }
    }

    private int findLost(int plane) {
        double x = planes[6 * plane];
        double y = planes[6 * plane + 1];
        double z = planes[6 * plane + 2];
        double constant = planes[6 * plane + 3];
        double slopes = planes[6 * plane + 4];
        double least = ERROR * planes[6 * plane + 5];
        int count = 0;
        for (int vertex = 0; vertex < vertexCount; vertex++) {
            int at = 4 * vertex;
            double value = Math.fma(x, points[at], Math.fma(y, points[at + 1], Math.fma(z, points[at + 2], constant)));
            if (Math.abs(value) > Math.fma(slopes, points[at + 3], least)) {
                lost[count] = vertex;
                count += (int) (~Double.doubleToRawLongBits(value) >>> 63);
            } else {
                doubt |= walls[plane] != Cut.NONE || !ties(vertex, inner[plane], outer[plane]);
            }
        }
        return count;
    }

    private void move(int from, int to) {
        triples[to] = triples[from];
        System.arraycopy(points, 4 * from, points, 4 * to, 4);
    }

    /** The edges of lost vertices whose other end stays, each as two planes. */
    private int findRim(int count) {
        markEdges(count, (byte) 1);
        int edges = 0;
        for (int i = 0; i < count; i++) {
            int a = lostTriples[i] & 0xff;
            int b = (lostTriples[i] >> 8) & 0xff;
            int c = lostTriples[i] >> 16;
            rim[edges] = a | b << 8;
            edges += 1 - isLostEdge[b * MOST_PLANES + a];
            rim[edges] = b | c << 8;
            edges += 1 - isLostEdge[c * MOST_PLANES + b];
            rim[edges] = c | a << 8;
            edges += 1 - isLostEdge[a * MOST_PLANES + c];
        }
        markEdges(count, (byte) 0);
        return edges;
    }

    private void markEdges(int count, byte mark) {
        for (int i = 0; i < count; i++) {
            int a = lostTriples[i] & 0xff;
            int b = (lostTriples[i] >> 8) & 0xff;
            int c = lostTriples[i] >> 16;
            isLostEdge[a * MOST_PLANES + b] = mark;
            isLostEdge[b * MOST_PLANES + c] = mark;
            isLostEdge[c * MOST_PLANES + a] = mark;
        }
    }

    private void addVertex(int first, int second, int third) {
        double[] p = planes;
        int a = 6 * first;
        int b = 6 * second;
        int c = 6 * third;
        double xy = p[b] * p[c + 1] - p[b + 1] * p[c];
        double xz = p[b] * p[c + 2] - p[b + 2] * p[c];
        double xw = p[b] * p[c + 3] - p[b + 3] * p[c];
        double yz = p[b + 1] * p[c + 2] - p[b + 2] * p[c + 1];
        double yw = p[b + 1] * p[c + 3] - p[b + 3] * p[c + 1];
        double zw = p[b + 2] * p[c + 3] - p[b + 3] * p[c + 2];
        double weight = p[a] * yz - p[a + 1] * xz + p[a + 2] * xy;
        double inverse = 1 / weight;
        double x = -(p[a + 1] * zw - p[a + 2] * yw + p[a + 3] * yz) * inverse;
        double y = (p[a] * zw - p[a + 2] * xw + p[a + 3] * xz) * inverse;
        double z = -(p[a] * yw - p[a + 1] * xw + p[a + 3] * xy) * inverse;
        double slopes = p[b + 4] * p[c + 4];
        double weightError = 6 * ERROR * p[a + 4] * slopes;
        double error = 2 * ERROR * (p[a + 5] * slopes + p[a + 4] * (p[b + 5] * p[c + 4] + p[b + 4] * p[c + 5]));
        double reach = Math.abs(x) + Math.abs(y) + Math.abs(z);
        doubt |= !(weight > 16 * weightError);
        points[4 * vertexCount] = x;
        points[4 * vertexCount + 1] = y;
        points[4 * vertexCount + 2] = z;
        points[4 * vertexCount + 3] = 1.1 * (3 * error + reach * weightError) * inverse + ERROR * reach;
        triples[vertexCount++] = first | second << 8 | third << 16;
    }

    /** The local coordinates of all vertices. */
    public double[] roughVertices() {
        double[] rough = new double[3 * vertexCount];
        Arrays.setAll(rough, i -> points[i / 3 * 4 + i % 3]);
        return rough;
    }

    /** A bound on every coordinate of every vertex. */
    public double reach() {
        double reach = 0;
        for (int at = 0; at < 4 * vertexCount; at += 4) {
            reach = Math.max(
                    reach,
                    Math.abs(points[at]) + Math.abs(points[at + 1]) + Math.abs(points[at + 2]) + 2 * points[at + 3]);
        }
        return reach;
    }

    /** A bound on the error of the {@link #roughVertices()}. */
    public double error() {
        double error = 0;
        for (int vertex = 0; vertex < vertexCount; vertex++) {
            error = points[4 * vertex + 3] > error ? points[4 * vertex + 3] : error;
        }
        return error;
    }
}
