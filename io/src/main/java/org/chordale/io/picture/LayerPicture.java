package org.chordale.io.picture;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.chordale.io.layer.LayerRow;
import org.chordale.io.layer.LayerView;
import org.chordale.io.layer.ListedLayer;
import org.chordale.io.layer.RowStyle;
import org.chordale.io.layer.ShapeType;

/** Draws a layer other than that of cells. Its points are hollow dots, and the sites are filled ones. */
public final class LayerPicture {
    private static final int SHAPE_COLOR = 0xc4e4ee;

    private final ListedLayer layer;
    private final LayerView view;
    private final Viewport viewport;
    private final SiteSpacing spacing;
    private final double lineWidth;

    /** A chunk of rows: those to draw at once, and those that go above all others. */
    private record DrawnRows(Renderer.DrawAction first, List<Renderer.CellPath> heavy, List<double[]> points) {}

    public LayerPicture(ListedLayer layer) {
        this.layer = layer;
        this.view = layer.view().get();
        this.viewport = Viewport.of(view.extent(), view.sites().space());
        this.spacing = new SiteSpacing(List.of(view.sites()), viewport);
        this.lineWidth = DiagramPicture.lineWidth(2 * rowSpacing());
    }

    private double rowSpacing() {
        return Math.sqrt(viewport.width() * viewport.height() / Math.max(1, layer.size()));
    }

    public void draw(Renderer renderer) throws IOException {
        renderer.begin(viewport.width(), viewport.height(), view.title());
        renderer.beginPanel("", 0, viewport.width(), viewport.height(), lineWidth);
        new ShapePaths(view.sites(), viewport, DiagramPicture.lineWidth(spacing.mean()))
                .draw(site -> SHAPE_COLOR, 0, renderer);
        List<Renderer.CellPath> heavy = new ArrayList<>();
        List<double[]> points = new ArrayList<>();
        layer.forNumberedRows((first, rows) -> prepare(first, rows, renderer), (rows, done) -> {
            rows.first.apply();
            heavy.addAll(rows.heavy);
            points.addAll(rows.points);
        });
        renderer.prepare(heavy).apply();
        if (!view.guides().isEmpty()) {
            renderer.beginCircles(lineWidth / 2);
        }
        for (double[] guide : view.guides()) {
            renderer.curve(viewport.ring(guide));
        }
        renderer.beginSites();
        for (double[] point : points) {
            dot(point, Math.min(spacing.mean(), 2 * rowSpacing()), true, renderer);
        }
        for (int site = 0; site < view.sites().size(); site++) {
            double[] dots = ShapePaths.dotsOf(view.sites(), site);
            for (int at = 0; at < dots.length; at += 2) {
                dot(Arrays.copyOfRange(dots, at, at + 2), spacing.mean(), false, renderer);
            }
        }
        renderer.endPanel();
        renderer.end();
    }

    private void dot(double[] point, double room, boolean hollow, Renderer renderer) throws IOException {
        double x = viewport.wrappedX(point[0]);
        double y = viewport.y(point[1]);
        double radius = DiagramPicture.dotRadius(Math.min(room, spacing.at(x, y)));
        if (viewport.shows(x, y, radius)) {
            renderer.dot(x, y, radius, hollow);
        }
    }

    private DrawnRows prepare(int first, List<LayerRow> rows, Renderer renderer) {
        List<Renderer.CellPath> paths = new ArrayList<>();
        List<Renderer.CellPath> heavy = new ArrayList<>();
        List<double[]> points = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            List<List<double[]>> parts = rows.get(i).parts();
            RowStyle style = rows.get(i).style();
            if (layer.schema().shape() == ShapeType.POINT) {
                parts.forEach(points::addAll);
            } else if (!parts.isEmpty()) {
                (style.lineWeight() > 1 && style.color() == RowStyle.UNFILLED ? heavy : paths)
                        .add(path(first + i, parts, style));
            }
        }
        return new DrawnRows(renderer.prepare(paths), heavy, points);
    }

    private Renderer.CellPath path(int row, List<List<double[]>> parts, RowStyle style) {
        boolean isPolygon = layer.schema().shape() == ShapeType.POLYGON;
        List<double[]> rings = parts.stream()
                .flatMap(part -> viewport.polygon(isPolygon ? part : part.subList(0, 1)).stream())
                .toList();
        double crowding = spacing.at(rings.get(0)[0], rings.get(0)[1]) / spacing.mean();
        double weight = style.lineWeight() * crowding;
        return new Renderer.CellPath(
                "row-" + row,
                style.title(),
                isPolygon && style.color() != RowStyle.UNFILLED
                        ? CellColoring.PALETTE.get(style.color() % CellColoring.PALETTE.size())
                        : Renderer.UNFILLED,
                weight == 1 ? OptionalDouble.empty() : OptionalDouble.of(Math.max(0.02, weight * lineWidth)),
                isPolygon && viewport.wraps() && parts.size() == 2 && rings.size() == 2
                        ? DiagramPicture.joinAtAntimeridian(rings)
                        : rings,
                List.of(),
                isPolygon);
    }
}
