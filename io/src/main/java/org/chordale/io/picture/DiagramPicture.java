package org.chordale.io.picture;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.chordale.Diagram;
import org.chordale.Side;
import org.chordale.Sites;
import org.chordale.geo.internal.JtsPolygons;
import org.chordale.io.cells.CellTable;
import org.chordale.io.text.Labels;
import org.locationtech.jts.geom.Geometry;

/** Draws the cells, the circles of weighted sites, and the sites. The two-sided plane gets two panels. */
public final class DiagramPicture {
    static final double GUTTER = 30;

    private final List<CellTable> tables;
    private final Renderer renderer;
    private final Viewport viewport;
    private final SiteSpacing spacing;
    private final Figure figure;
    private final List<CellDrawing> groups = new ArrayList<>();

    private DiagramPicture(List<CellTable> tables, PictureStyle style, Renderer renderer) throws IOException {
        CellTable first = tables.get(0);
        this.tables = tables;
        this.renderer = renderer;
        this.viewport = Viewport.of(CellDrawing.extentOf(first), first.sites().space());
        this.spacing = new SiteSpacing(tables.stream().map(CellTable::sites).toList(), viewport);
        this.figure = new Figure(
                tables,
                style,
                viewport,
                first.back().isPresent() ? 2 * viewport.width() + GUTTER : viewport.width(),
                renderer);
        int firstRow = 0;
        for (CellTable table : tables) {
            groups.add(new CellDrawing(table, viewport, spacing, figure, firstRow));
            firstRow += table.regions().regionCount();
        }
    }

    /** What kind of diagram it is, as in "farthest-site power diagram of 5 sites". */
    public static String diagramTitle(Diagram diagram) {
        String where =
                switch (diagram.sites().space()) {
                    case PLANE -> "";
                    case SPHERE -> " on the sphere";
                    case TWO_SIDED -> " in the two-sided plane";
                };
        return (diagram.isFarthest() ? "farthest-site " : "")
                + switch (diagram.metric()) {
                    case EUCLIDEAN -> "Voronoi";
                    case POWER -> "power";
                    case MULTIPLICATIVE -> "multiplicatively weighted Voronoi";
                    case ADDITIVE -> "additively weighted Voronoi";
                }
                + " diagram of " + Labels.count(diagram.sites()) + where;
    }

    /** The square root of the weight's magnitude, with the weight's sign. */
    public static double radius(Sites sites, int site) {
        return sites.hasRadii()
                ? sites.radius(site)
                : sites.hasWeights() ? Math.copySign(Math.sqrt(Math.abs(sites.weight(site))), sites.weight(site)) : 0;
    }

    /** Draws one diagram, or those of several groups in one box. */
    public static void draw(List<CellTable> tables, PictureStyle style, Renderer renderer) throws IOException {
        new DiagramPicture(tables, style, renderer).draw();
    }

    private void draw() throws IOException {
        Diagram diagram = tables.get(0).tiling().diagram();
        figure.begin(
                tables.size() > 1
                        ? "Diagrams of " + tables.size() + " groups"
                        : (diagram.order() > 1 ? "Order-" + diagram.order() + " " : "") + diagramTitle(diagram));
        if (tables.get(0).back().isPresent()) {
            drawPanel("front", 0, Side.FRONT);
            drawPanel("back", viewport.width() + GUTTER, Side.BACK);
        } else {
            drawPanel("", 0, Side.FRONT);
        }
        figure.end();
    }

    private void drawPanel(String name, double left, Side side) throws IOException {
        renderer.beginPanel(
                name, left, viewport.width(), viewport.height(), groups.get(0).lineWidth());
        for (CellDrawing group : groups) {
            group.drawCells(side, renderer);
        }
        zones(tables.stream().flatMap(table -> table.zones().stream()).toList());
        figure.drawBackdrop();
        if (tables.size() == 1) {
            Diagram diagram = tables.get(0).tiling().diagram();
            new WeightCircles(diagram.sites(), diagram.metric(), viewport)
                    .draw(Math.min(1, dotRadius(spacing.mean()) / 4), renderer);
        }
        renderer.beginSites();
        for (CellDrawing group : groups) {
            group.drawDots(side, renderer);
        }
        renderer.endPanel();
    }

    static double lineWidth(double cellSize) {
        return Math.max(0.02, Math.min(1.2, 0.025 * cellSize));
    }

    static double dotRadius(double spacing) {
        return Math.max(0.1, Math.min(4.5, 0.1 * spacing));
    }

    private void zones(List<Geometry> zones) throws IOException {
        OptionalDouble width = OptionalDouble.of(
                Math.max(2 * groups.get(0).lineWidth(), lineWidth(Viewport.SIZE / Math.sqrt(zones.size()) / 2)));
        List<Renderer.CellPath> borders = new ArrayList<>();
        for (Geometry zone : zones) {
            List<double[]> rings = JtsPolygons.ringsOf(zone).stream()
                    .flatMap(part -> viewport.polygon(part).stream())
                    .toList();
            borders.add(new Renderer.CellPath(
                    "zone-" + borders.size(), "", Renderer.UNFILLED, width, rings, List.of(), true));
        }
        renderer.prepare(borders).apply();
    }
}
