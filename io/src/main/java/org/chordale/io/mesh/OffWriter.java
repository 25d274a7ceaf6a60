package org.chordale.io.mesh;

import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** Geomview's OFF, with all cells in one mesh. */
public final class OffWriter {
    private OffWriter() {}

    public static void write(List<CellMesh> meshes, Writer out) throws IOException {
        long vertices = meshes.stream().mapToLong(CellMesh::vertexCount).sum();
        long faces = meshes.stream().mapToLong(mesh -> mesh.faces().size()).sum();
        // The header's number of edges follows from Euler's formula, V - E + F = 2 for each polyhedron.
        out.write("OFF\n" + vertices + " " + faces + " " + (vertices + faces - 2L * meshes.size()) + "\n");
        writeVertices(meshes, out);
        int first = 0;
        for (CellMesh mesh : meshes) {
            for (int[] face : mesh.faces()) {
                out.write(face.length + " " + CellMesh.renumbered(face, first) + "\n");
            }
            first += mesh.vertexCount();
        }
    }

    /** A line for each vertex. */
    static void writeVertices(List<CellMesh> meshes, Writer out) throws IOException {
        for (CellMesh mesh : meshes) {
            for (int i = 0; i < mesh.vertexCount(); i++) {
                out.write(mesh.vertex(i) + "\n");
            }
        }
    }
}
