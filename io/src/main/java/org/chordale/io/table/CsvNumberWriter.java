package org.chordale.io.table;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import org.chordale.Hull;
import org.chordale.Mosaic;
import org.chordale.Sites;
import org.chordale.balls.Balls;
import org.chordale.io.layer.ChunkedOutput;
import org.chordale.io.raster.Raster;
import org.chordale.io.raster.RasterGrid;
import org.chordale.io.result.PieceLayers;
import org.chordale.io.sites.RowNumbers;
import org.chordale.io.text.Decimals;
import org.chordale.io.text.Labels;
import org.chordale.io.text.TextBuffer;

/** Writes the tables that hold only numbers, and so need no quoting: mosaics, hulls, those on balls, and values. */
public final class CsvNumberWriter {
    private static final int ROWS_IN_CHUNK = 2048;

    private CsvNumberWriter() {}

    /** Each vertex is written as its sites, joined by plus signs. */
    public static void write(Mosaic mosaic, RowNumbers rows, int threads, OutputStream out) throws IOException {
        write("piece,sites,measure,vertices", mosaic.pieceCount(), threads, out, (text, piece) -> {
            int start = text.add(piece).add(',').size();
            int end = text.addJoined(rows.of(mosaic.pieceSites(piece)), ' ').size();
            text.add(',').add(mosaic.pieceMeasure(piece)).add(',');
            if (mosaic.diagram().order() == 1) {
                text.repeat(start, end);
            } else {
                text.add(PieceLayers.verticesOf(mosaic, piece, rows));
            }
        });
    }

    public static void write(Hull hull, RowNumbers rows, int threads, OutputStream out) throws IOException {
        write(
                "facet,vertices,measure",
                hull.facetCount(),
                threads,
                out,
                (text, facet) -> text.add(facet)
                        .add(',')
                        .addJoined(rows.of(hull.facetVertices(facet)), ' ')
                        .add(',')
                        .add(hull.facetMeasure(facet)));
    }

    /** Each ball's share of the union or the intersection, and of its boundary. */
    public static void writeShares(Balls balls, RowNumbers rows, OutputStream out) throws IOException {
        write("ball,measure,boundary", balls.sites().size(), 1, out, (text, ball) -> {
            text.add(rows.of(ball)).add(',').add(balls.ballMeasure(ball));
            text.add(',').add(balls.ballBoundaryMeasure(ball));
        });
    }

    public static void writeMembership(Balls balls, Sites points, RowNumbers rows, OutputStream out)
            throws IOException {
        write("point,inside", points.size(), 1, out, (text, point) -> {
            text.add(rows.of(point)).add(balls.contains(points.point(point)) ? ",true" : ",false");
        });
    }

    public static void writePoints(List<double[]> points, int dimension, OutputStream out) throws IOException {
        write(String.join(",", Labels.axes(dimension)), points.size(), 1, out, (text, row) -> {
            text.add(Arrays.stream(points.get(row)).mapToObj(Decimals::of).collect(Collectors.joining(",")));
        });
    }

    /** A value that is NaN is left blank. */
    public static void writeValues(double[] values, RowNumbers rows, int threads, OutputStream out) throws IOException {
        write(
                "query,value",
                values.length,
                threads,
                out,
                (text, query) -> addValue(text.add(rows.of(query)), values[query]));
    }

    /** The center of each cell of a raster, and its value. */
    public static void write(Raster raster, boolean inDegrees, int threads, OutputStream out) throws IOException {
        RasterGrid grid = raster.grid();
        double[] xs = grid.columnCenters();
        double[] ys = grid.rowCenters();
        write(
                inDegrees ? "lon,lat,value" : "x,y,value",
                raster.values().length,
                threads,
                out,
                (text, cell) -> addValue(
                        text.add(xs[cell % xs.length]).add(',').add(ys[cell / xs.length]), raster.values()[cell]));
    }

    private static void addValue(TextBuffer text, double value) {
        text.add(',');
        if (!Double.isNaN(value)) {
            text.add(value);
        }
    }

    static void write(String header, int count, int threads, OutputStream out, ObjIntConsumer<TextBuffer> row)
            throws IOException {
        new TextBuffer(header.length() + 1).add(header).add('\n').writeTo(out);
        ChunkedOutput.run(
                count,
                ROWS_IN_CHUNK,
                threads,
                (from, to) -> {
                    TextBuffer text = new TextBuffer(80 * (to - from));
                    for (int i = from; i < to; i++) {
                        row.accept(text, i);
                        text.add('\n');
                    }
                    return text;
                },
                (text, done) -> text.writeTo(out));
    }
}
