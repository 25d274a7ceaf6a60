package org.chordale.io.raster;

import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferDouble;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import javax.imageio.plugins.tiff.GeoTIFFTagSet;
import javax.imageio.plugins.tiff.TIFFDirectory;
import javax.imageio.plugins.tiff.TIFFField;
import javax.imageio.plugins.tiff.TIFFTag;
import javax.imageio.plugins.tiff.TIFFTagSet;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.chordale.io.crs.Crs;

/** Writes a GeoTIFF of one band of doubles, after the OGC GeoTIFF standard. */
public final class GeoTiffWriter {
    private static final int MODEL_TYPE_KEY = 1024;
    private static final int RASTER_TYPE_KEY = 1025;
    private static final int GEODETIC_CRS_KEY = 2048;
    private static final int PROJECTED_CRS_KEY = 3072;
    private static final int PROJECTED_CITATION_KEY = 3073;

    private static final int PROJECTED = 1;
    private static final int GEOGRAPHIC = 2;
    private static final int USER_DEFINED = 32_767;
    private static final int PIXEL_IS_AREA = 1;

    /** The tag in which GDAL, and all that follow it, look for the value of an empty cell. */
    private static final TIFFTag NO_DATA = new TIFFTag("GDAL_NODATA", 42_113, 1 << TIFFTag.TIFF_ASCII);

    private static final GeoTIFFTagSet GEO_TAGS = GeoTIFFTagSet.getInstance();

    private GeoTiffWriter() {}

    public static void write(Raster raster, OutputStream out) throws IOException {
        RasterGrid grid = raster.grid();
        double step = grid.step().doubleValue();
        TIFFDirectory tags = new TIFFDirectory(
                new TIFFTagSet[] {BaselineTIFFTagSet.getInstance(), GEO_TAGS, new TIFFTagSet(List.of(NO_DATA))}, null);
        tags.addTIFFField(doubles(GeoTIFFTagSet.TAG_MODEL_PIXEL_SCALE, step, step, 0));
        tags.addTIFFField(doubles(
                GeoTIFFTagSet.TAG_MODEL_TIE_POINT,
                0,
                0,
                0,
                grid.west().doubleValue(),
                grid.north().doubleValue(),
                0));
        tags.addTIFFField(text(NO_DATA, "nan"));
        if (raster.crs() != null) {
            addKeys(raster.crs(), tags);
        }
        ImageWriter writer = ImageIO.getImageWritersByFormatName("tiff").next();
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
            writer.setOutput(stream);
            ImageWriteParam settings = writer.getDefaultWriteParam();
            settings.setCompressionMode(ImageWriteParam.MODE_DISABLED);
            writer.write(null, new IIOImage(image(raster), null, tags.getAsMetadata()), settings);
        } finally {
            writer.dispose();
        }
    }

    /**
     * A system with an EPSG code is named by that. The standard's keys cannot describe every other one, so it is given as
     * well-known text in the citation, where ArcGIS and GDAL keep such systems.
     */
    private static void addKeys(Crs crs, TIFFDirectory tags) {
        String code = crs.horizontalCode();
        int number =
                code.matches("EPSG:[0-9]{4,5}") ? Integer.parseInt(code.substring("EPSG:".length())) : USER_DEFINED;
        if (number < USER_DEFINED) {
            tags.addTIFFField(
                    crs.isGeographic()
                            ? keys(GEOGRAPHIC, GEODETIC_CRS_KEY, 0, 1, number)
                            : keys(PROJECTED, PROJECTED_CRS_KEY, 0, 1, number));
        } else if (!crs.wellKnownText().isEmpty()) {
            // A bar ends the text of a key.
            String citation = "ESRI PE String = "
                    + crs.wellKnownText().replaceAll("\\s*\\R\\s*", "").replaceAll("[^ -{}~]", "_") + "|";
            tags.addTIFFField(keys(
                    USER_DEFINED, PROJECTED_CITATION_KEY, GeoTIFFTagSet.TAG_GEO_ASCII_PARAMS, citation.length(), 0));
            tags.addTIFFField(text(GEO_TAGS.getTag(GeoTIFFTagSet.TAG_GEO_ASCII_PARAMS), citation));
        }
    }

    /** The directory of version 1.1.0 with three keys. Each is its number, the tag that holds it, a count and a value. */
    private static TIFFField keys(int model, int key, int tag, int count, int value) {
        int[] entries = {
            1, 1, 0, 3, MODEL_TYPE_KEY, 0, 1, model, RASTER_TYPE_KEY, 0, 1, PIXEL_IS_AREA, key, tag, count, value
        };
        char[] shorts = new String(entries, 0, entries.length).toCharArray();
        return new TIFFField(
                GEO_TAGS.getTag(GeoTIFFTagSet.TAG_GEO_KEY_DIRECTORY), TIFFTag.TIFF_SHORT, shorts.length, shorts);
    }

    private static TIFFField doubles(int tag, double... values) {
        return new TIFFField(GEO_TAGS.getTag(tag), TIFFTag.TIFF_DOUBLE, values.length, values);
    }

    private static TIFFField text(TIFFTag tag, String text) {
        return new TIFFField(tag, TIFFTag.TIFF_ASCII, 1, new String[] {text});
    }

    private static BufferedImage image(Raster raster) {
        ColorModel gray = new ComponentColorModel(
                ColorSpace.getInstance(ColorSpace.CS_GRAY), false, false, Transparency.OPAQUE, DataBuffer.TYPE_DOUBLE);
        WritableRaster pixels = java.awt.image.Raster.createWritableRaster(
                gray.createCompatibleSampleModel(
                        raster.grid().columns(), raster.grid().rows()),
                new DataBufferDouble(raster.values(), raster.values().length),
                null);
        return new BufferedImage(gray, pixels, false, null);
    }
}
