package org.chordale.io.mesh;

import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** Wavefront OBJ, with an object for each cell. */
public final class ObjWriter {
    private ObjWriter() {}

    public static void write(List<CellMesh> meshes, Writer out) throws IOException {
        int first = 1;
        for (CellMesh mesh : meshes) {
            out.write("o cell-" + mesh.number() + "\n");
            for (int i = 0; i < mesh.vertexCount(); i++) {
                out.write("v " + mesh.vertex(i) + "\n");
            }
            for (int[] face : mesh.faces()) {
                out.write("f " + CellMesh.renumbered(face, first) + "\n");
            }
            first += mesh.vertexCount();
        }
    }
}
