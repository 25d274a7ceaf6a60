package org.chordale.io.write;

import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** Geomview's OFF, with the solids one after another in one mesh. */
final class OffSolids {
    private OffSolids() {}

    static void write(List<Solid> solids, Writer out) throws IOException {
        long vertices = solids.stream().mapToLong(Solid::vertexCount).sum();
        long faces = solids.stream().mapToLong(solid -> solid.faces().size()).sum();
        // Each solid has its edges by Euler's formula.
        out.write("OFF\n" + vertices + " " + faces + " " + (vertices + faces - 2L * solids.size()) + "\n");
        writeVertices(solids, out);
        int first = 0;
        for (Solid solid : solids) {
            for (int[] face : solid.faces()) {
                out.write(face.length + " " + Solid.renumbered(face, first) + "\n");
            }
            first += solid.vertexCount();
        }
    }

    /** A line for each vertex. */
    static void writeVertices(List<Solid> solids, Writer out) throws IOException {
        for (Solid solid : solids) {
            for (int i = 0; i < solid.vertexCount(); i++) {
                out.write(solid.vertex(i) + "\n");
            }
        }
    }
}
