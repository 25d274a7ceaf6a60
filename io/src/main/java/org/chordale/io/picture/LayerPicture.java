package org.chordale.io.picture;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.chordale.geo.internal.JtsPolygons;
import org.chordale.io.layer.LayerRow;
import org.chordale.io.layer.LayerView;
import org.chordale.io.layer.ListedLayer;
import org.chordale.io.layer.RowStyle;
import org.chordale.io.layer.ShapeType;
import org.locationtech.jts.algorithm.Centroid;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.linearref.LengthIndexedLine;

/** Draws a layer other than that of cells. Its points are hollow or colored dots, and the sites are filled ones. */
public final class LayerPicture {
    private static final int SHAPE_COLOR = 0xc4e4ee;

    /** A line must be this much wider to show its color. */
    private static final double COLORED_LINE = 2.5;

    private final ListedLayer layer;
    private final LayerView view;
    private final Renderer renderer;
    private final Viewport viewport;
    private final SiteSpacing spacing;
    private final Figure figure;
    private final double lineWidth;

    private record RowPoint(int row, double[] point) {}

    /** A chunk of rows: those to draw at once, and those that go above all others. */
    private record DrawnRows(Renderer.DrawAction first, List<Renderer.CellPath> heavy, List<RowPoint> points) {}

    public LayerPicture(ListedLayer layer, PictureStyle style, Renderer renderer) throws IOException {
        this.layer = layer;
        this.view = layer.view().get();
        this.renderer = renderer;
        this.viewport = Viewport.of(view.extent(), view.sites().space());
        this.spacing = new SiteSpacing(List.of(view.sites()), viewport);
        this.figure = new Figure(List.of(layer), style, viewport, viewport.width(), renderer);
        this.lineWidth = DiagramPicture.lineWidth(2 * rowSpacing());
    }

    private double rowSpacing() {
        return Math.sqrt(viewport.width() * viewport.height() / Math.max(1, layer.size()));
    }

    public void draw() throws IOException {
        figure.begin(view.title());
        renderer.beginPanel("", 0, viewport.width(), viewport.height(), lineWidth);
        new ShapePaths(view.sites(), viewport, DiagramPicture.lineWidth(spacing.mean()))
                .draw(site -> figure.hasColors() ? ColorScale.MISSING : SHAPE_COLOR, 0, renderer);
        List<Renderer.CellPath> heavy = new ArrayList<>();
        List<RowPoint> points = new ArrayList<>();
        layer.forNumberedRows(this::prepare, (rows, done) -> {
            rows.first.apply();
            heavy.addAll(rows.heavy);
            points.addAll(rows.points);
        });
        renderer.prepare(heavy).apply();
        figure.drawBackdrop();
        if (!view.guides().isEmpty()) {
            renderer.beginCircles(lineWidth / 2);
        }
        for (double[] guide : view.guides()) {
            renderer.curve(viewport.ring(guide));
        }
        renderer.beginSites();
        for (RowPoint point : points) {
            dot(point.point, Math.min(spacing.mean(), 2 * rowSpacing()), point.row);
        }
        for (int site = 0; site < view.sites().size(); site++) {
            double[] dots = ShapePaths.dotsOf(view.sites(), site);
            for (int at = 0; at < dots.length; at += 2) {
                dot(Arrays.copyOfRange(dots, at, at + 2), spacing.mean(), -1);
            }
        }
        renderer.endPanel();
        figure.end();
    }

    /** The row is -1 for a site. */
    private void dot(double[] point, double room, int row) throws IOException {
        double x = viewport.wrappedX(point[0]);
        double y = viewport.y(point[1]);
        double radius = DiagramPicture.dotRadius(Math.min(room, spacing.at(x, y)));
        if (!viewport.shows(x, y, radius)) {
            return;
        }
        if (row >= 0 && figure.hasColors()) {
            renderer.coloredDot(x, y, radius, figure.colorOf(row, Renderer.WHITE));
        } else {
            renderer.dot(x, y, radius, row >= 0);
        }
        figure.keepClear(x, y, radius);
        if (row >= 0) {
            figure.label(row, List.of(), x, y);
        }
    }

    private DrawnRows prepare(int first, List<LayerRow> rows) {
        List<Renderer.CellPath> paths = new ArrayList<>();
        List<Renderer.CellPath> heavy = new ArrayList<>();
        List<RowPoint> points = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            List<List<double[]>> parts = rows.get(i).parts();
            RowStyle style = rows.get(i).style();
            if (parts.isEmpty()) {
                continue;
            }
            if (layer.schema().shape() == ShapeType.POINT) {
                points.add(new RowPoint(first + i, parts.get(0).get(0)));
            } else {
                (style.lineWeight() > 1 && style.color() == RowStyle.UNFILLED ? heavy : paths)
                        .add(path(first + i, parts, style));
            }
        }
        return new DrawnRows(renderer.prepare(paths), heavy, points);
    }

    private Renderer.CellPath path(int row, List<List<double[]>> parts, RowStyle style) {
        boolean isPolygon = layer.schema().shape() == ShapeType.POLYGON;
        List<double[]> rings = isPolygon
                ? viewport.polygons(parts)
                : parts.stream().map(part -> viewport.ring(part.get(0))).toList();
        if (figure.hasLabels()) {
            Coordinate middle = middleOf(rings.get(0), isPolygon);
            figure.label(row, isPolygon ? rings : List.of(), middle.x, middle.y);
        }
        double crowding = spacing.at(rings.get(0)[0], rings.get(0)[1]) / spacing.mean();
        double weight = style.lineWeight() * crowding * (figure.hasColors() && !isPolygon ? COLORED_LINE : 1);
        int usual = isPolygon
                ? CellColoring.PALETTE.get(Math.floorMod(style.color(), CellColoring.PALETTE.size()))
                : Renderer.UNFILLED;
        return new Renderer.CellPath(
                "row-" + row,
                style.title(),
                style.color() == RowStyle.UNFILLED ? Renderer.UNFILLED : figure.colorOf(row, usual),
                weight == 1 ? OptionalDouble.empty() : OptionalDouble.of(Math.max(0.02, weight * lineWidth)),
                rings,
                List.of(),
                isPolygon);
    }

    /** The centroid of a ring, or the point halfway along a line. */
    private static Coordinate middleOf(double[] points, boolean isRing) {
        Coordinate[] path = JtsPolygons.coordinates(points, isRing);
        LineString line = JtsPolygons.FACTORY.createLineString(path);
        return isRing
                ? Centroid.getCentroid(JtsPolygons.FACTORY.createPolygon(path))
                : new LengthIndexedLine(line).extractPoint(line.getLength() / 2);
    }
}
