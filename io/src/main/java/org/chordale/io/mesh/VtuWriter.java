package org.chordale.io.mesh;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chordale.io.sites.Attribute;
import org.chordale.io.text.Decimals;
import org.chordale.io.text.NumberParser;

/** VTK's unstructured grid in XML, with a polyhedron for each cell, and the attributes that are numbers. */
public final class VtuWriter {
    private static final String POLYHEDRON = "42";

    private final List<CellMesh> meshes;
    private final Writer out;

    private VtuWriter(List<CellMesh> meshes, Writer out) {
        this.meshes = meshes;
        this.out = out;
    }

    public static void write(List<CellMesh> meshes, List<Attribute> attributes, Writer out) throws IOException {
        new VtuWriter(meshes, out).write(attributes);
    }

    private void write(List<Attribute> attributes) throws IOException {
        out.write(
                "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<VTKFile type=\"UnstructuredGrid\" version=\"1.0\">\n<UnstructuredGrid>\n");
        out.write("<Piece NumberOfPoints=\""
                + meshes.stream().mapToLong(CellMesh::vertexCount).sum() + "\" NumberOfCells=\"" + meshes.size()
                + "\">\n");
        out.write("<Points>\n<DataArray type=\"Float64\" NumberOfComponents=\"3\" format=\"ascii\">\n");
        OffWriter.writeVertices(meshes, out);
        out.write("</DataArray>\n</Points>\n<Cells>\n");
        array(
                "Int64",
                "connectivity",
                (mesh, first) -> CellMesh.renumbered(
                        IntStream.range(0, mesh.vertexCount()).toArray(), first));
        runningTotal("offsets", CellMesh::vertexCount);
        array("UInt8", "types", (mesh, first) -> POLYHEDRON);
        array(
                "Int64",
                "faces",
                (mesh, first) -> mesh.faces().size()
                        + mesh.faces().stream()
                                .map(face -> " " + face.length + " " + CellMesh.renumbered(face, first))
                                .collect(Collectors.joining()));
        runningTotal(
                "faceoffsets",
                mesh -> 1
                        + mesh.faces().stream()
                                .mapToLong(face -> face.length + 1)
                                .sum());
        out.write("</Cells>\n<CellData Scalars=\"measure\">\n");
        array("Int64", "cell", (mesh, first) -> String.valueOf(mesh.number()));
        array("Float64", "measure", (mesh, first) -> Decimals.of(mesh.measure()));
        for (Attribute attribute : attributes) {
            if (attribute.values().stream().mapToDouble(NumberParser::parse).allMatch(Double::isFinite)) {
                array(
                        "Float64",
                        attribute.name(),
                        (mesh, first) -> attribute.values().get(mesh.number()).strip());
            }
        }
        out.write("</CellData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
    }

    private void runningTotal(String name, ToLongFunction<CellMesh> length) throws IOException {
        long[] total = {0};
        array("Int64", name, (mesh, first) -> {
            total[0] += length.applyAsLong(mesh);
            return String.valueOf(total[0]);
        });
    }

    /** Writes a DataArray with a line for each mesh. The function also gets the number of its first vertex. */
    private void array(String type, String name, BiFunction<CellMesh, Integer, String> line) throws IOException {
        String escaped = name.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replaceAll("[\\p{Cc}\\p{Cn}]", " ");
        out.write("<DataArray type=\"" + type + "\" Name=\"" + escaped + "\" format=\"ascii\">\n");
        int first = 0;
        for (CellMesh mesh : meshes) {
            out.write(line.apply(mesh, first) + "\n");
            first += mesh.vertexCount();
        }
        out.write("</DataArray>\n");
    }
}
