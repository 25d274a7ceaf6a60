package org.chordale.io.write;

import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** Wavefront OBJ, with an object for each solid. */
final class ObjSolids {
    private ObjSolids() {}

    static void write(List<Solid> solids, Writer out) throws IOException {
        int first = 1;
        for (Solid solid : solids) {
            out.write("o cell-" + solid.number() + "\n");
            for (int i = 0; i < solid.vertexCount(); i++) {
                out.write("v " + solid.vertex(i) + "\n");
            }
            for (int[] face : solid.faces()) {
                out.write("f " + Solid.renumbered(face, first) + "\n");
            }
            first += solid.vertexCount();
        }
    }
}
