package org.chordale.io.write;

import static org.chordale.io.write.ShortDecimals.append;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.chordale.Facet;
import org.chordale.Sites;
import org.chordale.Tile;

/** One cell in the words of voro++: its output codes, and its edges for gnuplot. */
public final class VoroLine {
    /** What voro++ gives as the radius of a particle that has none. */
    private static final double DEFAULT_RADIUS = 0.5;

    private static final double[] ORIGIN = new double[3];

    private final Tile tile;
    private final Sites sites;
    private final int[] ids;
    private final int[] wallIds;
    private final StringBuilder text;

    /** {@code wallIds} has the id of each of the tile's further cuts. */
    public VoroLine(Tile tile, Sites sites, int[] ids, int[] wallIds, StringBuilder text) {
        this.tile = tile;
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
            case 'w', 'p', 'P', 'o', 'm' -> vertexCode(code, tile.vertices(), sites.point(site));
            default -> faceCode(code, tile.facets());
        }
    }

    private void vertexCode(char code, List<double[]> vertices, double[] center) {
        switch (code) {
            case 'w' -> text.append(vertices.size());
            case 'm' ->
                append(
                        vertices.stream()
                                .mapToDouble(vertex -> squared(vertex, center))
                                .max()
                                .orElseThrow(),
                        text);
            case 'o' ->
                tally(
                        vertices.size(),
                        tile.facets().stream()
                                .flatMapToInt(facet -> Arrays.stream(facet.vertices()))
                                .toArray());
            default -> list(vertices.size(), ' ', i -> bracketed(vertices.get(i), code == 'p' ? center : ORIGIN));
        }
    }

    private void faceCode(char code, List<Facet> facets) {
        int count = facets.size();
        switch (code) {
            case 'g' ->
                text.append(facets.stream()
                                .mapToInt(facet -> facet.vertices().length)
                                .sum()
                        / 2);
            case 'E' -> append(facets.stream().mapToDouble(this::perimeter).sum() / 2, text);
            case 'e' -> list(count, ' ', i -> append(perimeter(facets.get(i)), text));
            case 's' -> text.append(count);
            case 'F' -> append(facets.stream().mapToDouble(Facet::measure).sum(), text);
            case 'A' -> {
                int[] orders = facets.stream()
                        .mapToInt(facet -> facet.vertices().length)
                        .toArray();
                tally(Arrays.stream(orders).max().orElseThrow() + 1, orders);
            }
            case 'a' -> list(count, ' ', i -> text.append(facets.get(i).vertices().length));
            case 'f' -> list(count, ' ', i -> append(facets.get(i).measure(), text));
            case 't' -> list(count, ' ', i -> clockwise(facets.get(i).vertices()));
            case 'l' -> list(count, ' ', i -> bracketed(facets.get(i).normal(), ORIGIN));
            case 'n' -> list(count, ' ', i -> text.append(idAcross(facets.get(i))));
            default -> text.append('%').append(code);
        }
    }

    private int idAcross(Facet facet) {
        if (facet.neighbor().isPresent()) {
            return ids[facet.neighbor().getAsInt()];
        }
        int wall = facet.wall().orElseThrow();
        return wall < 6 ? -1 - wall : wallIds[wall - 6];
    }

    /** Each edge once, as two points and two blank lines. */
    public void writeEdges() {
        List<double[]> vertices = tile.vertices();
        for (Facet facet : tile.facets()) {
            int[] ring = facet.vertices();
            for (int i = 0; i < ring.length; i++) {
                int next = ring[(i + 1) % ring.length];
                if (ring[i] < next) {
                    vector(vertices.get(ring[i]), ORIGIN, ' ').append('\n');
                    vector(vertices.get(next), ORIGIN, ' ').append("\n\n\n");
                }
            }
        }
    }

    private double perimeter(Facet facet) {
        List<double[]> vertices = tile.vertices();
        int[] ring = facet.vertices();
        double sum = 0;
        for (int i = 0; i < ring.length; i++) {
            sum += Math.sqrt(squared(vertices.get(ring[i]), vertices.get(ring[(i + 1) % ring.length])));
        }
        return sum;
    }

    private static double squared(double[] a, double[] b) {
        return (a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1]) + (a[2] - b[2]) * (a[2] - b[2]);
    }

    /** How often each number below a limit occurs. */
    private void tally(int limit, int[] numbers) {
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
