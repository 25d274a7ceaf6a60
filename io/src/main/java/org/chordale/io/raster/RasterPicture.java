package org.chordale.io.raster;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.DoubleSummaryStatistics;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Draws a raster as a PNG, from dark blue for its least value to yellow for its greatest. Blank cells are clear. */
public final class RasterPicture {
    /** Evenly spaced colors whose lightness rises, so that they keep their order in grey. */
    private static final int[] RAMP = {0x1b1f5c, 0x24548f, 0x21899a, 0x4cb683, 0xaed45f, 0xfdec6e};

    /** A small grid gets several pixels for each cell, so that its longer side has up to this many. */
    private static final int LEAST_SIZE = 1000;

    private RasterPicture() {}

    public static void write(Raster raster, OutputStream out) throws IOException {
        int columns = raster.grid().columns();
        int rows = raster.grid().rows();
        int zoom = Math.max(1, LEAST_SIZE / Math.max(columns, rows));
        DoubleSummaryStatistics range = raster.range();
        double halfWidth = range.getMax() / 2 - range.getMin() / 2;
        BufferedImage image = new BufferedImage(zoom * columns, zoom * rows, BufferedImage.TYPE_INT_ARGB);
        int[] line = new int[zoom * columns];
        for (int y = 0; y < zoom * rows; y++) {
            for (int x = 0; x < line.length; x++) {
                double value = raster.values()[y / zoom * columns + x / zoom];
                line[x] = Double.isNaN(value)
                        ? 0
                        : color(halfWidth > 0 ? (value / 2 - range.getMin() / 2) / halfWidth : 0.5);
            }
            image.getRaster().setDataElements(0, y, line.length, 1, line);
        }
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
            ImageIO.write(image, "png", stream);
        }
    }

    /** The color of the ramp at a share from 0 to 1, as opaque ARGB. */
    public static int color(double share) {
        double place = share * (RAMP.length - 1);
        int below = Math.min((int) place, RAMP.length - 2);
        int color = 0xff << 24;
        for (int shift = 0; shift < 24; shift += 8) {
            int low = RAMP[below] >> shift & 0xff;
            int high = RAMP[below + 1] >> shift & 0xff;
            color |= (int) Math.round(low + (place - below) * (high - low)) << shift;
        }
        return color;
    }
}
