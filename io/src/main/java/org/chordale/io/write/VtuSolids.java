package org.chordale.io.write;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chordale.io.read.Attribute;
import org.chordale.io.read.Numbers;

/** VTK's unstructured grid in XML, with a polyhedron for each solid, and the attributes that are numbers. */
final class VtuSolids {
    private static final String POLYHEDRON = "42";

    private final List<Solid> solids;
    private final Writer out;

    private VtuSolids(List<Solid> solids, Writer out) {
        this.solids = solids;
        this.out = out;
    }

    static void write(List<Solid> solids, List<Attribute> attributes, Writer out) throws IOException {
        new VtuSolids(solids, out).write(attributes);
    }

    private void write(List<Attribute> attributes) throws IOException {
        out.write(
                "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<VTKFile type=\"UnstructuredGrid\" version=\"1.0\">\n<UnstructuredGrid>\n");
        out.write("<Piece NumberOfPoints=\""
                + solids.stream().mapToLong(Solid::vertexCount).sum() + "\" NumberOfCells=\"" + solids.size()
                + "\">\n");
        out.write("<Points>\n<DataArray type=\"Float64\" NumberOfComponents=\"3\" format=\"ascii\">\n");
        OffSolids.writeVertices(solids, out);
        out.write("</DataArray>\n</Points>\n<Cells>\n");
        array(
                "Int64",
                "connectivity",
                (solid, first) ->
                        Solid.renumbered(IntStream.range(0, solid.vertexCount()).toArray(), first));
        runningTotal("offsets", Solid::vertexCount);
        array("UInt8", "types", (solid, first) -> POLYHEDRON);
        array(
                "Int64",
                "faces",
                (solid, first) -> solid.faces().size()
                        + solid.faces().stream()
                                .map(face -> " " + face.length + " " + Solid.renumbered(face, first))
                                .collect(Collectors.joining()));
        runningTotal(
                "faceoffsets",
                solid -> 1
                        + solid.faces().stream()
                                .mapToLong(face -> face.length + 1)
                                .sum());
        out.write("</Cells>\n<CellData Scalars=\"measure\">\n");
        array("Int64", "cell", (solid, first) -> String.valueOf(solid.number()));
        array("Float64", "measure", (solid, first) -> Decimals.of(solid.measure()));
        for (Attribute attribute : attributes) {
            if (attribute.values().stream().mapToDouble(Numbers::parse).allMatch(Double::isFinite)) {
                array(
                        "Float64",
                        attribute.name(),
                        (solid, first) -> attribute.values().get(solid.number()).strip());
            }
        }
        out.write("</CellData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
    }

    private void runningTotal(String name, ToLongFunction<Solid> length) throws IOException {
        long[] total = {0};
        array("Int64", name, (solid, first) -> {
            total[0] += length.applyAsLong(solid);
            return String.valueOf(total[0]);
        });
    }

    /** A line for each solid, which is told the number of its first vertex. */
    private void array(String type, String name, BiFunction<Solid, Integer, String> line) throws IOException {
        String escaped = name.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replaceAll("[\\p{Cc}\\p{Cn}]", " ");
        out.write("<DataArray type=\"" + type + "\" Name=\"" + escaped + "\" format=\"ascii\">\n");
        int first = 0;
        for (Solid solid : solids) {
            out.write(line.apply(solid, first) + "\n");
            first += solid.vertexCount();
        }
        out.write("</DataArray>\n");
    }
}
