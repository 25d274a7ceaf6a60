package org.chordale.io.picture;

import org.jspecify.annotations.Nullable;

/**
 * The layout of a whole picture, in the units of its map: a title above the map, and a legend to its right.
 *
 * @param pixels its size as the user chose it
 * @param textSize the height of ordinary text
 * @param left where the map starts
 */
public record Sheet(
        double width,
        double height,
        PictureStyle.@Nullable Pixels pixels,
        double textSize,
        double left,
        double top,
        double mapWidth,
        double mapHeight) {
    /** These are in multiples of the text's size. */
    static final double MARGIN = 1.2;

    static final double TITLE_SIZE = 1.6;

    private static final double TITLE_HEIGHT = 2.6;
    private static final double USUAL_TEXT = 17;
    private static final double LEAST_TEXT_PIXELS = 9;

    /** A map and nothing else. */
    static Sheet bare(double width, double height) {
        return new Sheet(width, height, null, USUAL_TEXT, 0, 0, width, height);
    }

    /** The sizes of the title and the legend are in multiples of the text's size, and are 0 if there is none. */
    static Sheet around(
            double mapWidth,
            double mapHeight,
            double titleWidth,
            double legendWidth,
            double legendHeight,
            PictureStyle.@Nullable Pixels pixels) {
        if (titleWidth == 0 && legendWidth == 0 && pixels == null) {
            return bare(mapWidth, mapHeight);
        }
        double margin = titleWidth > 0 || legendWidth > 0 ? MARGIN : 0;
        double beside = 2 * margin + (legendWidth > 0 ? legendWidth + margin : 0);
        double above = 2 * margin + (titleWidth > 0 ? TITLE_HEIGHT : 0);
        double text = USUAL_TEXT;
        double width = Math.max(mapWidth + beside * text, (titleWidth + 2 * margin) * text);
        double height = Math.max(mapHeight, legendHeight * text) + above * text;
        if (pixels != null) {
            // The text keeps a size that can be read, unless it would leave less than half of the room to the map.
            double wanted = Math.max(LEAST_TEXT_PIXELS, Math.sqrt((double) pixels.width() * pixels.height()) / 55);
            double most = Math.min(
                    pixels.width() / Math.max(2 * beside, titleWidth + 2 * margin),
                    pixels.height() / Math.max(2 * above, above + legendHeight));
            double textPixels = Math.min(wanted, most);
            double scale = Math.min(
                    (pixels.width() - beside * textPixels) / mapWidth,
                    (pixels.height() - above * textPixels) / mapHeight);
            text = textPixels / scale;
            width = pixels.width() / scale;
            height = pixels.height() / scale;
        }
        return new Sheet(
                width,
                height,
                pixels,
                text,
                (width - mapWidth - beside * text) / 2 + margin * text,
                (height - Math.max(mapHeight, legendHeight * text) - above * text) / 2 + (above - margin) * text,
                mapWidth,
                mapHeight);
    }

    /** Whether the map is all of it. */
    boolean isBare() {
        return mapWidth == width && mapHeight == height;
    }
}
