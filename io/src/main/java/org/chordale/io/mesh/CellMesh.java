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
    /** The meshes of all non-empty cells. They are held in memory, since the formats start with total counts. */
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

    /** The mesh of a hull of dimension 3. */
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

    /** Formats a face's vertex numbers in a file where this mesh's vertices start at {@code first}. */
    static String renumbered(int[] face, int first) {
        return Decimals.spaced(Arrays.stream(face).map(vertex -> vertex + first).toArray());
    }
}
