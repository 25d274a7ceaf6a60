package org.chordale.io.write;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.chordale.Hull;
import org.chordale.Mosaic;
import org.chordale.io.read.RowNumbers;

/** The pieces of a mosaic and the facets of a hull, as CSV. They hold only numbers, so nothing needs quotes. */
public final class CsvPieces {
    private CsvPieces() {}

    /** Each vertex is written as its sites, joined by plus signs. */
    public static void write(Mosaic mosaic, RowNumbers rows, OutputStream stream) throws IOException {
        Writer out = Format.textTo(stream);
        out.write("piece,sites,measure,vertices\n");
        for (int piece = 0; piece < mosaic.pieceCount(); piece++) {
            String vertices = Arrays.stream(mosaic.pieceVertices(piece))
                    .mapToObj(cell -> Decimals.spaced(
                                    rows.of(mosaic.diagram().cell(cell).sites()))
                            .replace(' ', '+'))
                    .collect(Collectors.joining(" "));
            out.write(piece + "," + Decimals.spaced(rows.of(mosaic.pieceSites(piece))) + ","
                    + Decimals.of(mosaic.pieceMeasure(piece)) + "," + vertices + "\n");
        }
        out.flush();
    }

    public static void write(Hull hull, RowNumbers rows, OutputStream stream) throws IOException {
        Writer out = Format.textTo(stream);
        out.write("facet,vertices,measure\n");
        for (int facet = 0; facet < hull.facetCount(); facet++) {
            out.write(facet + "," + Decimals.spaced(rows.of(hull.facetVertices(facet))) + ","
                    + Decimals.of(hull.facetMeasure(facet)) + "\n");
        }
        out.flush();
    }
}
