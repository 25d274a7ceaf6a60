package org.chordale.io.picture;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.chordale.io.crs.Crs;
import org.chordale.io.layer.Layer;
import org.chordale.io.layer.WriteListener;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.RectangleLineIntersector;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * What a picture of some layers has besides their geometry: colors, labels, a backdrop, a title, a legend and a scale.
 */
final class Figure {
    private static final double WIDEST_TITLE = 46;
    private static final int BACKDROP_COLOR = 0x7a3b12;

    private final PictureStyle style;
    private final Viewport viewport;
    private final Renderer renderer;
    private final WriteListener listener;
    private final @Nullable ColorScale colors;
    private final @Nullable Legend legend;
    private final @Nullable ColumnValues labels;
    private final Optional<ScaleBar> scaleBar;
    private final String title;
    private final Sheet sheet;
    private final LabelPlacer placer;

    /** The rows are numbered through all the layers. The map may be wider than the viewport, if it has two panels. */
    Figure(List<? extends Layer> layers, PictureStyle style, Viewport viewport, double mapWidth, Renderer renderer)
            throws IOException {
        Crs crs =
                style.crs() != null ? style.crs() : layers.get(0).schema().crs().orElse(null);
        double metres = viewport.wraps()
                ? 1
                : crs != null && !crs.isGeographic() && crs.canTransform() ? crs.metresPerUnit() : Double.NaN;
        ColumnValues colored = style.colorColumn() == null
                ? null
                : ColumnValues.of(layers, style.colorColumn(), "--color").inUnits(metres);
        this.style = style;
        this.viewport = viewport;
        this.renderer = renderer;
        this.listener = layers.get(0).listener();
        this.colors = colored == null ? null : ColorScale.of(colored);
        this.legend =
                colored == null || colors == null ? null : new Legend(colored.heading(), colors, colored.hasMissing());
        this.labels = style.labelColumn() == null
                ? null
                : ColumnValues.of(layers, style.labelColumn(), "--label").inUnits(metres);
        this.scaleBar = ScaleBar.of(viewport, crs);
        this.title = style.title() == null ? "" : Caption.shortened(style.title(), WIDEST_TITLE);
        this.sheet = Sheet.around(
                mapWidth,
                viewport.height(),
                Sheet.TITLE_SIZE * Caption.widthOf(title, true),
                legend == null ? 0 : legend.width(),
                legend == null ? 0 : legend.height(),
                style.size());
        this.placer = new LabelPlacer(sheet);
    }

    /** The description is the picture's name for programs, unless the user has given a title. */
    void begin(String description) throws IOException {
        renderer.begin(sheet, style.title() != null ? style.title() : description);
    }

    boolean hasColors() {
        return colors != null;
    }

    int colorOf(int row, int usual) {
        return colors == null ? usual : colors.colorOf(row);
    }

    boolean hasLabels() {
        return labels != null;
    }

    /** Asks for a row's label inside some rings, or without any beside a point. Any thread may call it. */
    void label(int row, List<double[]> rings, double x, double y) {
        if (labels != null) {
            placer.request(row, labels.labelOf(row), rings, x, y);
        }
    }

    /** Keeps the labels off a dot. */
    void keepClear(double x, double y, double radius) {
        if (labels != null) {
            placer.cover(new Envelope(x - radius, x + radius, y - radius, y + radius));
        }
    }

    /** The cells are opaque, so it is drawn on top of them, on a white casing. */
    void drawBackdrop() throws IOException {
        Envelope map = new Envelope(0, viewport.width(), 0, viewport.height());
        List<double[]> lines = style.backdrop().stream()
                .map(viewport::ring)
                .filter(line -> meets(line, map))
                .toList();
        if (!lines.isEmpty()) {
            renderer.prepare(List.of(
                            new Renderer.CellPath(
                                    "backdrop-casing",
                                    "",
                                    Renderer.WHITE,
                                    OptionalDouble.of(1.9),
                                    lines,
                                    List.of(),
                                    false),
                            new Renderer.CellPath(
                                    "backdrop", "", BACKDROP_COLOR, OptionalDouble.of(0.9), lines, List.of(), false)))
                    .apply();
        } else if (!style.backdrop().isEmpty()) {
            listener.noteOnce(
                    "warning: the backdrop lies outside the picture; check that it is in the sites' coordinate system");
        }
    }

    private static boolean meets(double[] line, Envelope area) {
        RectangleLineIntersector rectangle = new RectangleLineIntersector(area);
        return IntStream.iterate(2, at -> at < line.length, at -> at + 2)
                .anyMatch(at -> rectangle.intersects(
                        new Coordinate(line[at - 2], line[at - 1]), new Coordinate(line[at], line[at + 1])));
    }

    /** Draws all text, and ends the picture. */
    void end() throws IOException {
        scaleBar.ifPresent(bar -> placer.cover(bar.plate(sheet)));
        List<Caption> placed = placer.place();
        boolean hasText = !placed.isEmpty() || !title.isEmpty() || legend != null || scaleBar.isPresent();
        if (hasText && !renderer.beginCaptions()) {
            listener.noteOnce(
                    "warning: Java finds no fonts, so PNG has no labels, legend, title or scale; install fontconfig and a font, or write SVG");
        } else if (hasText) {
            drawText(placed);
        }
        if (renderer.lacksLetters()) {
            listener.noteOnce(
                    "warning: no font has some of the letters, so PNG shows boxes for them; install one, or write SVG");
        }
        renderer.end();
    }

    private void drawText(List<Caption> placed) throws IOException {
        double size = sheet.textSize();
        for (Caption caption : placed) {
            renderer.caption(caption);
        }
        if (scaleBar.isPresent()) {
            scaleBar.get().draw(sheet, renderer);
        }
        if (!title.isEmpty()) {
            double room = sheet.width() - size * (Sheet.MARGIN + Sheet.TITLE_SIZE * Caption.widthOf(title, true));
            renderer.caption(new Caption(
                    title, Math.min(sheet.left(), room), sheet.top() - size, Sheet.TITLE_SIZE * size, true, false));
        }
        if (legend != null) {
            legend.draw(sheet.left() + sheet.mapWidth() + Sheet.MARGIN * size, sheet.top(), size, renderer);
        }
    }
}
