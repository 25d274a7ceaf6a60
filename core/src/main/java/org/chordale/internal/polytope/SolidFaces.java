package org.chordale.internal.polytope;

import static org.chordale.internal.polytope.SolidCell.MOST_PLANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.chordale.internal.exact.Cut;
import org.jspecify.annotations.Nullable;

/** Reads the facets off a bounded {@link SolidCell} that is not in doubt. One thread's scratch space. */
public final class SolidFaces {
    /** The largest bound on a volume's relative error that is accepted. The bound is some thousand times the error. */
    private static final double TOLERANCE = 0x1p-27;

    private final SolidCell cell;

    /** For two planes, the vertex that has the second after the first, times 256, plus its third plane. */
    private final int[] onEdge = new int[MOST_PLANES * MOST_PLANES];

    /** For each plane, one that it meets, plus one. */
    private final int[] met = new int[MOST_PLANES];

    private final int[] numbers = new int[4 * MOST_PLANES];
    private final long[] names = new long[4 * MOST_PLANES];
    private final int[] ring = new int[MOST_PLANES];
    private final double[] moment = new double[3];
    private double volume;

    public SolidFaces(SolidCell cell) {
        this.cell = cell;
    }

    public List<Border> borders() {
        findPlanes();
        List<Border> borders = new ArrayList<>(cell.planeCount);
        for (int plane = 0; plane < cell.planeCount; plane++) {
            if (met[plane] != 0) {
                borders.add(border(plane));
            }
        }
        return borders;
    }

    /** Null if the cell is too thin for doubles to measure. */
    public @Nullable Shape shape() {
        if (cell.isEmpty()) {
            return Shape.EMPTY;
        }
        findEdges();
        double[] points = distinctVertices();
        volume = 0;
        Arrays.fill(moment, 0);
        double surface = 0;
        List<Shape.Side> sides = new ArrayList<>(cell.planeCount);
        for (int plane = 0; plane < cell.planeCount; plane++) {
            if (met[plane] != 0) {
                Shape.Side side = side(plane, points);
                surface += side.measure();
                sides.add(side);
            }
        }
        if (!(cell.error() * surface < TOLERANCE * volume / 6)) {
            return null;
        }
        double[] centroid = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            double origin = cell.hood.origin(axis);
            centroid[axis] = origin + (points[axis] + moment[axis] / (4 * volume));
            for (int at = axis; at < points.length; at += 3) {
                points[at] += origin;
            }
        }
        return new Shape(points, sides, volume / 6, centroid);
    }

    /** Some facets, with the planes of the frame as the horizon. A side has no length where a vertex is there twice. */
    public List<Rim> rims(IntFunction<Cut> walls, IntPredicate wantsOuter) {
        findEdges();
        Cut[] cuts = new Cut[cell.planeCount];
        for (int plane = 0; plane < cuts.length; plane++) {
            if (met[plane] != 0) {
                cuts[plane] = plane < SolidCell.FRAME
                        ? cell.hood.horizon(0, 1)
                        : cell.walls[plane] == Cut.NONE
                                ? cell.hood.chordale(cell.inner[plane], cell.outer[plane])
                                : walls.apply(cell.walls[plane]);
            }
        }
        Vertex[] vertices = new Vertex[cell.vertexCount];
        Arrays.setAll(vertices, i -> vertex(i, cuts[cell.plane(i, 0)], cuts[cell.plane(i, 1)], cuts[cell.plane(i, 2)]));
        List<Rim> rims = new ArrayList<>(cuts.length);
        for (int plane = 0; plane < cuts.length; plane++) {
            if (met[plane] != 0 && (cell.walls[plane] != Cut.NONE || wantsOuter.test(cell.outer[plane]))) {
                rims.add(rim(plane, cuts, vertices));
            }
        }
        return rims;
    }

    private Vertex vertex(int index, Cut... cuts) {
        return new Vertex(
                Arrays.copyOfRange(cell.points, 4 * index, 4 * index + 3),
                cell.points[4 * index + 3],
                false,
                () -> Corner.meeting(Arrays.stream(cuts).iterator(), 3));
    }

    private Rim rim(int plane, Cut[] cuts, Vertex[] vertices) {
        int count = 0;
        int other = met[plane] - 1;
        do {
            ring[count++] = onEdge[plane * MOST_PLANES + other];
            other = ring[count - 1] & 0xff;
        } while (other != met[plane] - 1);
        Rim rim = new Rim(cuts[plane], new Vertex[count], new Cut[count]);
        for (int i = 0; i < count; i++) {
            rim.corners()[i] = vertices[ring[i] >> 8];
            rim.sides()[i] = cuts[ring[i] & 0xff];
        }
        return rim;
    }

    private void findEdges() {
        findPlanes();
        for (int vertex = 0; vertex < cell.vertexCount; vertex++) {
            int a = cell.plane(vertex, 0);
            int b = cell.plane(vertex, 1);
            int c = cell.plane(vertex, 2);
            onEdge[a * MOST_PLANES + b] = vertex << 8 | c;
            onEdge[b * MOST_PLANES + c] = vertex << 8 | a;
            onEdge[c * MOST_PLANES + a] = vertex << 8 | b;
        }
    }

    private void findPlanes() {
        Arrays.fill(met, 0, cell.planeCount, 0);
        for (int vertex = 0; vertex < cell.vertexCount; vertex++) {
            met[cell.plane(vertex, 0)] = cell.plane(vertex, 1) + 1;
            met[cell.plane(vertex, 1)] = cell.plane(vertex, 2) + 1;
            met[cell.plane(vertex, 2)] = cell.plane(vertex, 0) + 1;
        }
    }

    private Border border(int plane) {
        return new Border(cell.inner[plane], cell.outer[plane], cell.walls[plane]);
    }

    /** Numbers the vertices, giving one number to two that are the same four sites. */
    private double[] distinctVertices() {
        double[] points = new double[3 * cell.vertexCount];
        int count = 0;
        for (int vertex = 0; vertex < cell.vertexCount; vertex++) {
            names[vertex] = nameIfDouble(vertex);
            int twin = names[vertex] == 0 ? vertex : 0;
            while (names[twin] != names[vertex]) {
                twin++;
            }
            if (twin == vertex) {
                for (int axis = 0; axis < 3; axis++) {
                    points[3 * count + axis] = cell.points[4 * vertex + axis];
                }
                numbers[vertex] = count++;
            } else {
                numbers[vertex] = numbers[twin];
            }
        }
        return count == cell.vertexCount ? points : Arrays.copyOf(points, 3 * count);
    }

    /** The members of a vertex of two inner and two outer ones, in sixteen bits each, and else 0. */
    private long nameIfDouble(int vertex) {
        int a = cell.plane(vertex, 0);
        int b = cell.plane(vertex, 1);
        int c = cell.plane(vertex, 2);
        long inner = ends(cell.inner[a], cell.inner[b], cell.inner[c]);
        long outer = inner == 0 ? 0 : ends(cell.outer[a], cell.outer[b], cell.outer[c]);
        return outer == 0 ? 0 : inner << 32 | outer;
    }

    private static long ends(int a, int b, int c) {
        int least = Math.min(a, Math.min(b, c));
        int most = Math.max(a, Math.max(b, c));
        return least == most || least == Cut.NONE ? 0 : (long) most << 16 | least;
    }

    /** Also adds the pyramid from vertex 0, six times over, to the volume. */
    private Shape.Side side(int plane, double[] points) {
        int count = 0;
        int other = met[plane] - 1;
        do {
            int entry = onEdge[plane * MOST_PLANES + other];
            ring[count] = numbers[entry >> 8];
            count += count > 0 && (ring[count] == ring[count - 1] || ring[count] == ring[0]) ? 0 : 1;
            other = entry & 0xff;
        } while (other != met[plane] - 1);

        double[] normal = Arrays.copyOfRange(cell.planes, 6 * plane, 6 * plane + 3);
        double inverse = 1 / Math.sqrt(normal[0] * normal[0] + normal[1] * normal[1] + normal[2] * normal[2]);
        for (int axis = 0; axis < 3; axis++) {
            normal[axis] = normal[axis] * inverse + 0.0;
        }
        int a = 3 * ring[0];
        double ax = points[a] - points[0];
        double ay = points[a + 1] - points[1];
        double az = points[a + 2] - points[2];
        double area = 0;
        for (int i = 1; i + 1 < count; i++) {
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
            volume += part;
            moment[0] += part * (3 * ax + bx + cx);
            moment[1] += part * (3 * ay + by + cy);
            moment[2] += part * (3 * az + bz + cz);
        }
        return new Shape.Side(border(plane), Math.abs(area) / 2, normal, Arrays.copyOf(ring, count));
    }
}
