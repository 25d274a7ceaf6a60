package org.chordale.io.picture;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The key to the colors of a picture, under the name of their column. Its sizes are multiples of the text's size. */
final class Legend {
    private static final double WIDEST_TEXT = 13;
    private static final double ROW = 1.55;
    private static final double SWATCH = 1.1;
    private static final double INDENT = 1.7;
    private static final double RAMP_HEIGHT = 14;
    private static final int RAMP_STEPS = 48;

    private final String heading;
    private final List<NumberRamp.Tick> ticks;
    private final List<ColorScale.Swatch> swatches = new ArrayList<>();

    Legend(String heading, ColorScale scale, boolean hasMissing) {
        this.heading = Caption.shortened(heading, WIDEST_TEXT);
        this.ticks = scale instanceof NumberRamp ramp ? ramp.ticks() : List.of();
        scale.swatches()
                .forEach(swatch -> swatches.add(
                        new ColorScale.Swatch(swatch.color(), Caption.shortened(swatch.text(), WIDEST_TEXT))));
        if (hasMissing) {
            swatches.add(new ColorScale.Swatch(ColorScale.MISSING, "no value"));
        }
    }

    double width() {
        return Stream.concat(
                        ticks.stream().map(NumberRamp.Tick::text),
                        swatches.stream().map(ColorScale.Swatch::text))
                .mapToDouble(text -> INDENT + Caption.widthOf(text, false))
                .reduce(Caption.widthOf(heading, true), Math::max);
    }

    double height() {
        return ROW * (1 + swatches.size()) + (ticks.isEmpty() ? 0 : RAMP_HEIGHT + ROW);
    }

    void draw(double left, double top, double size, Renderer renderer) throws IOException {
        renderer.caption(new Caption(heading, left, top + 0.8 * size, size, true, false));
        double y = top + ROW * size;
        if (!ticks.isEmpty()) {
            drawRamp(left, y + 0.4 * size, size, renderer);
            y += (RAMP_HEIGHT + ROW) * size;
        }
        for (ColorScale.Swatch swatch : swatches) {
            renderer.rectangle(left, y, SWATCH * size, SWATCH * size, swatch.color(), size / 20);
            renderer.caption(new Caption(swatch.text(), left + INDENT * size, y + 0.9 * size, size, false, false));
            y += ROW * size;
        }
    }

    /** Each step is drawn down to the ramp's foot, so that no seam shows between two. */
    private void drawRamp(double left, double top, double size, Renderer renderer) throws IOException {
        double height = RAMP_HEIGHT * size;
        for (int step = 0; step < RAMP_STEPS; step++) {
            double done = height * step / RAMP_STEPS;
            renderer.rectangle(
                    left,
                    top + done,
                    SWATCH * size,
                    height - done,
                    NumberRamp.colorAt(1 - step / (RAMP_STEPS - 1.0)),
                    0);
        }
        renderer.rectangle(left, top, SWATCH * size, height, Renderer.UNFILLED, size / 20);
        for (NumberRamp.Tick tick : ticks) {
            double y = top + (1 - tick.share()) * height;
            renderer.rectangle(left + SWATCH * size, y - size / 40, 0.3 * size, size / 20, Renderer.LINE_COLOR, 0);
            renderer.caption(new Caption(tick.text(), left + INDENT * size, y + 0.35 * size, size, false, false));
        }
    }
}
