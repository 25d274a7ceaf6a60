package org.chordale.io.voro;

import static org.chordale.io.text.ShortDecimals.append;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.chordale.Facet;
import org.chordale.Sites;
import org.chordale.Tile;
import org.chordale.io.cells.SimplifiedTile;
import org.chordale.io.text.Decimals;

/** Formats one cell as voro++ does: by the percent codes of a format string, or for gnuplot or POV-Ray. */
public final class VoroFormatter {
    /** What voro++ gives as the radius of a particle that has none. */
    private static final double DEFAULT_RADIUS = 0.5;

    private static final double[] ORIGIN = new double[3];

    private final VoroCell cell;
    private final Tile tile;
    private final Sites sites;
    private final int[] ids;
    private final int[] wallIds;
    private final StringBuilder text;

    /** {@code wallIds} holds the id of the wall behind each {@link Tile#cut} of the tile, in order. */
    public VoroFormatter(VoroCell cell, Sites sites, int[] ids, int[] wallIds, StringBuilder text) {
        this.cell = cell;
        this.tile = cell.tile();
        this.sites = sites;
        this.ids = ids;
        this.wallIds = wallIds;
        this.text = text;
    }

    public void write(String format) {
        for (int at = 0; at < format.length(); at++) {
            if (format.charAt(at) != '%') {
                text.append(format.charAt(at));
            } else if (++at < format.length()) {
                code(format.charAt(at));
            }
        }
        text.append('\n');
    }

    private void code(char code) {
        int site = tile.index();
        switch (code) {
            case 'i' -> text.append(ids[site]);
            case 'x', 'y', 'z' -> append(sites.coordinate(site, code - 'x'), text);
            case 'q' -> vector(sites.point(site), ORIGIN, ' ');
            case 'r' -> append(sites.hasRadii() ? sites.radius(site) : DEFAULT_RADIUS, text);
            case 'v' -> append(tile.measure(), text);
            case 'c', 'C' -> vector(tile.centroid().orElseThrow(), code == 'c' ? sites.point(site) : ORIGIN, ' ');
            case 's' -> text.append(cell.faces().size());
            case 'F', 'f', 'l', 'n' -> faceCode(code, cell.faces());
            case 'w', 'p', 'P', 'o', 'm' -> vertexCode(code, cell.mesh(), sites.point(site));
            case 'g', 'E', 'e', 'A', 'a', 't' -> ringCode(code, cell.mesh());
            default -> text.append('%').append(code);
        }
    }

    private void faceCode(char code, List<Facet> faces) {
        switch (code) {
            case 'F' -> append(faces.stream().mapToDouble(Facet::measure).sum(), text);
            case 'f' -> list(faces.size(), ' ', i -> append(faces.get(i).measure(), text));
            case 'l' -> list(faces.size(), ' ', i -> bracketed(faces.get(i).normal(), ORIGIN));
            default -> list(faces.size(), ' ', i -> text.append(idAcross(faces.get(i))));
        }
    }

    private void vertexCode(char code, SimplifiedTile.TileMesh mesh, double[] center) {
        List<double[]> vertices = mesh.vertices();
        switch (code) {
            case 'w' -> text.append(vertices.size());
            case 'm' ->
                append(
                        vertices.stream()
                                .mapToDouble(vertex -> SimplifiedTile.squaredDistance(vertex, center))
                                .max()
                                .orElseThrow(),
                        text);
            case 'o' ->
                histogram(
                        vertices.size(),
                        mesh.rings().stream().flatMapToInt(Arrays::stream).toArray());
            default -> list(vertices.size(), ' ', i -> bracketed(vertices.get(i), code == 'p' ? center : ORIGIN));
        }
    }

    private void ringCode(char code, SimplifiedTile.TileMesh mesh) {
        List<int[]> rings = mesh.rings();
        int[] orders = rings.stream().mapToInt(ring -> ring.length).toArray();
        IntToDoubleFunction perimeter = face -> SimplifiedTile.perimeter(rings.get(face), mesh.vertices());
        switch (code) {
            case 'g' -> text.append(Arrays.stream(orders).sum() / 2);
            case 'E' ->
                append(IntStream.range(0, orders.length).mapToDouble(perimeter).sum() / 2, text);
            case 'e' -> list(orders.length, ' ', i -> append(perimeter.applyAsDouble(i), text));
            case 'A' -> histogram(Arrays.stream(orders).max().orElseThrow() + 1, orders);
            case 'a' -> text.append(Decimals.spaced(orders));
            default -> list(orders.length, ' ', i -> clockwise(rings.get(i)));
        }
    }

    private int idAcross(Facet facet) {
        if (facet.neighbor().isPresent()) {
            return ids[facet.neighbor().getAsInt()];
        }
        int wall = facet.wall().orElseThrow();
        return wall < 6 ? -1 - wall : wallIds[wall - 6];
    }

    /** For gnuplot: each edge once, as two points and two blank lines. */
    public void writeEdges() {
        forEachEdge((from, to) -> {
            vector(from, ORIGIN, ' ').append('\n');
            vector(to, ORIGIN, ' ').append("\n\n\n");
        });
    }

    /** For POV-Ray: the particle as a sphere. One without a radius gets the scene's variable s. */
    public void writePovParticle() {
        write(sites.hasRadii() ? "// id %i\nsphere{<%x,%y,%z>,%r}" : "// id %i\nsphere{<%x,%y,%z>,s}");
    }

    /** For POV-Ray: the cell's vertices as spheres and its edges as cylinders, all with the scene's radius r. */
    public void writePovCell() {
        write("// cell %i");
        cell.mesh()
                .vertices()
                .forEach(vertex ->
                        text.append("sphere{").append(povVector(vertex)).append(",r}\n"));
        forEachEdge((from, to) -> {
            String start = povVector(from);
            String end = povVector(to);
            // POV-Ray refuses a cylinder without length.
            if (!start.equals(end)) {
                text.append("cylinder{").append(start).append(',').append(end).append(",r}\n");
            }
        });
    }

    private static String povVector(double[] point) {
        StringBuilder vector = new StringBuilder();
        for (int axis = 0; axis < 3; axis++) {
            append(point[axis], vector.append(axis == 0 ? '<' : ','));
        }
        return vector.append('>').toString();
    }

    private void forEachEdge(BiConsumer<double[], double[]> action) {
        List<double[]> vertices = cell.mesh().vertices();
        for (int[] ring : cell.mesh().rings()) {
            for (int i = 0; i < ring.length; i++) {
                int next = ring[(i + 1) % ring.length];
                if (ring[i] < next) {
                    action.accept(vertices.get(ring[i]), vertices.get(next));
                }
            }
        }
    }

    /** How often each number below a limit occurs. */
    private void histogram(int limit, int[] numbers) {
        int[] counts = new int[limit];
        Arrays.stream(numbers).forEach(number -> counts[number]++);
        text.append(Decimals.spaced(counts));
    }

    private void clockwise(int[] ring) {
        text.append('(');
        list(ring.length, ',', i -> text.append(ring[ring.length - 1 - i]));
        text.append(')');
    }

    private void bracketed(double[] point, double[] origin) {
        text.append('(');
        vector(point, origin, ',').append(')');
    }

    private StringBuilder vector(double[] point, double[] origin, char separator) {
        list(3, separator, axis -> append(point[axis] - origin[axis], text));
        return text;
    }

    private void list(int count, char separator, IntConsumer item) {
        for (int i = 0; i < count; i++) {
            if (i > 0) {
                text.append(separator);
            }
            item.accept(i);
        }
    }
}
