package org.chordale.io.raster;

import java.io.IOException;
import java.io.OutputStream;
import java.util.DoubleSummaryStatistics;
import org.chordale.io.layer.ChunkedOutput;
import org.chordale.io.text.TextBuffer;

/** Writes Esri's ASCII grid. Its coordinate system goes into a file of its own. */
public final class AsciiGridWriter {
    private static final int CELLS_IN_CHUNK = 1 << 14;

    private AsciiGridWriter() {}

    public static void write(Raster raster, int threads, OutputStream out) throws IOException {
        RasterGrid grid = raster.grid();
        double noData = noData(raster.range());
        TextBuffer header = new TextBuffer(200);
        header.add("ncols ").add(grid.columns()).add("\nnrows ").add(grid.rows());
        header.add("\nxllcorner ")
                .add(grid.west().doubleValue())
                .add("\nyllcorner ")
                .add(grid.south());
        header.add("\ncellsize ").add(grid.step().doubleValue());
        // GDAL takes a grid for one of integers unless it meets a decimal point early.
        header.add("\nNODATA_value ").add(Double.toString(noData)).add('\n').writeTo(out);
        ChunkedOutput.run(
                raster.values().length,
                CELLS_IN_CHUNK,
                threads,
                (from, to) -> {
                    TextBuffer text = new TextBuffer(20 * (to - from));
                    for (int cell = from; cell < to; cell++) {
                        double value = raster.values()[cell];
                        text.add(Double.isNaN(value) ? noData : value)
                                .add((cell + 1) % grid.columns() == 0 ? '\n' : ' ');
                    }
                    return text;
                },
                (text, done) -> text.writeTo(out));
    }

    /** The usual -9999, or else a number well below all values, also for a reader that keeps only floats. */
    private static double noData(DoubleSummaryStatistics range) {
        if (range.getMin() > -9998 || range.getMax() < -10_000) {
            return -9999;
        }
        return -Math.min(Double.MAX_VALUE, Math.scalb(4.0, Math.getExponent(range.getMin())));
    }
}
