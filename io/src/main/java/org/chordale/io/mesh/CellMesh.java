package org.chordale.io.mesh;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chordale.Facet;
import org.chordale.Hull;
import org.chordale.Tile;
import org.chordale.io.cells.CellTable;
import org.chordale.io.text.Decimals;

/**
 * A polyhedron for the mesh formats.
 *
 * @param vertices x, y and z of each
 * @param faces each counter-clockwise from outside
 */
public record CellMesh(int number, double measure, double[] vertices, List<int[]> faces) {
    /** The tiles that are not empty. The mesh formats state their sizes first, so these are held in memory. */
    public static List<CellMesh> allOf(CellTable table) throws IOException {
        List<CellMesh> meshes = new ArrayList<>();
        table.forChunks(
                table.regions(),
                some -> some.stream()
                        .filter(region -> !region.isEmpty())
                        .map(region -> of(region.tile().orElseThrow()))
                        .toList(),
                (some, done) -> meshes.addAll(some));
        return meshes;
    }

    private static CellMesh of(Tile tile) {
        double[] vertices =
                tile.vertices().stream().flatMapToDouble(Arrays::stream).toArray();
        return new CellMesh(
                tile.index(),
                tile.measure(),
                vertices,
                tile.facets().stream().map(Facet::vertices).toList());
    }

    /** For a hull that fills 3D. */
    public static CellMesh of(Hull hull) {
        int[] corners = hull.vertices();
        return new CellMesh(
                0,
                hull.measure(),
                Arrays.stream(corners)
                        .mapToObj(hull.sites()::point)
                        .flatMapToDouble(Arrays::stream)
                        .toArray(),
                IntStream.range(0, hull.facetCount())
                        .mapToObj(facet -> Arrays.stream(hull.facetVertices(facet))
                                .map(point -> Arrays.binarySearch(corners, point))
                                .toArray())
                        .toList());
    }

    int vertexCount() {
        return vertices.length / 3;
    }

    String vertex(int i) {
        return Decimals.of(vertices[3 * i]) + " " + Decimals.of(vertices[3 * i + 1]) + " "
                + Decimals.of(vertices[3 * i + 2]);
    }

    /** A face's vertices, where this solid's first has the given number. */
    static String renumbered(int[] face, int first) {
        return Decimals.spaced(Arrays.stream(face).map(vertex -> vertex + first).toArray());
    }
}
