package org.chordale.io.picture;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.Box;
import org.chordale.Cell;
import org.chordale.Diagram;
import org.chordale.Side;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.geo.Region;
import org.chordale.geo.Regions;
import org.chordale.geo.internal.JtsPolygons;
import org.chordale.io.cells.CellTable;
import org.chordale.io.cells.PictureExtent;
import org.locationtech.jts.algorithm.Area;

/** Draws the cells and the sites of one table, which may be that of one group among several. */
final class CellDrawing {
    /** The most that a cell's line and its dot may have of the square root of its area. */
    private static final double LINE_SHARE = 0.035;

    private static final double DOT_SHARE = 0.13;

    private final CellTable table;
    private final Diagram diagram;
    private final Sites sites;
    private final Viewport viewport;
    private final SiteSpacing spacing;
    private final Figure figure;
    private final int firstRow;
    private final Regions shown;
    private final double lineWidth;
    private final byte[] colors;

    /** At order 1, the square root of the area that each site's cell was drawn with, or 0. */
    private final float[] cellSizes;

    /** Its rows are those of the figure from {@code firstRow} on. */
    CellDrawing(CellTable table, Viewport viewport, SiteSpacing spacing, Figure figure, int firstRow) {
        this.table = table;
        this.diagram = table.tiling().diagram();
        this.sites = diagram.sites();
        this.viewport = viewport;
        this.spacing = spacing;
        this.figure = figure;
        this.firstRow = firstRow;
        Box extent = extentOf(table);
        this.shown = sites.space() == Space.SPHERE
                        && !extent.equals(table.tiling().box())
                        && table.regions().regions().stream()
                                .allMatch(region -> region.tile().isPresent())
                ? Regions.of(diagram.clip(extent))
                : table.regions();
        // At order 1 the count of regions includes sites outside the picture, so it cannot give the cell size.
        double cellSize = diagram.order() == 1
                ? spacing.mean()
                : Math.sqrt(viewport.width() * viewport.height() / Math.max(1, shown.regionCount()));
        this.lineWidth = (figure.hasColors() ? 0.6 : 1) * DiagramPicture.lineWidth(cellSize);
        this.colors = table.columns().isDissolved()
                ? CellColoring.of(
                        shown.regionCount(),
                        region -> table.regions().region(region).neighbors())
                : CellColoring.of(diagram);
        this.cellSizes = new float[diagram.order() == 1 && !diagram.isFarthest() ? sites.size() : 0];
    }

    static Box extentOf(CellTable table) {
        return table.zones().isEmpty()
                ? PictureExtent.of(table.regions())
                : table.tiling().box();
    }

    double lineWidth() {
        return lineWidth;
    }

    /** Draws the cells on one side, and on top of them any sites that are lines and polygons. */
    void drawCells(Side side, Renderer renderer) throws IOException {
        Regions regions = side == Side.FRONT ? shown : table.back().orElseThrow();
        double left = side == Side.FRONT ? 0 : viewport.width() + DiagramPicture.GUTTER;
        table.forChunks(
                regions,
                some -> renderer.prepare(
                        some.stream().flatMap(region -> cellPath(region, left)).toList()),
                (action, done) -> action.apply());
        // Split by zones, a site has several rows, and so no one color.
        boolean isByRow = table.zones().isEmpty();
        new ShapePaths(sites, viewport, lineWidth)
                .draw(
                        site -> ShapePaths.darker(
                                isByRow
                                        ? figure.colorOf(firstRow + site, usualColor(site))
                                        : figure.hasColors() ? Renderer.WHITE : usualColor(site)),
                        firstRow,
                        renderer);
    }

    private int usualColor(int cell) {
        return CellColoring.PALETTE.get(colors[cell]);
    }

    private Stream<Renderer.CellPath> cellPath(Region region, double left) {
        boolean hasArcs = diagram.isCurved() && region.tile().isPresent();
        OptionalDouble distance = shown.distance();
        boolean hasCircles = distance.isPresent() && !viewport.wraps() && !sites.hasShapes();
        List<List<double[]>> polygons = hasArcs ? List.of() : region.polygons();
        List<double[]> rings = hasCircles ? List.of() : viewport.polygons(polygons);
        List<List<CurveSegment>> loops = hasArcs
                ? CurveSegment.loops(region.tile().orElseThrow().arcs(), viewport)
                : hasCircles
                        ? CurveSegment.loops(polygons, centers(region), distance.getAsDouble(), viewport)
                        : List.of();
        if (rings.isEmpty() && loops.isEmpty()) {
            return Stream.empty();
        }
        // If the cells were clipped again for the picture, the table is of the globe, where row i is cell i.
        int row = firstRow
                + (shown.equals(table.regions())
                        ? region.index()
                        : CellTable.cellOf(region).index());
        List<double[]> outline =
                rings.isEmpty() ? loops.stream().map(CurveSegment::polygonOf).toList() : rings;
        double size = Math.sqrt(Math.abs(outline.stream()
                .mapToDouble(ring -> Area.ofRingSigned(JtsPolygons.coordinates(ring, true)))
                .sum()));
        if (cellSizes.length > 0 && table.zones().isEmpty()) {
            cellSizes[region.sites()[0]] = (float) size;
        }
        // A cell that is far larger than the others needs more than their fine line.
        double width =
                Math.max(Math.max(0.02, Math.min(lineWidth, LINE_SHARE * size)), Math.min(0.6, LINE_SHARE * size / 6));
        if (figure.hasLabels()) {
            label(region, row, outline, left);
        }
        return Stream.of(new Renderer.CellPath(
                "cell-" + row,
                String.join(", ", table.ids(region)),
                figure.colorOf(row, usualColor(region.cell().map(Cell::index).orElse(region.index()))),
                width == lineWidth ? OptionalDouble.empty() : OptionalDouble.of(width),
                rings,
                loops,
                true));
    }

    /** A label belongs with its site's dot, if that is in the cell, and else at the centroid. */
    private void label(Region region, int row, List<double[]> outline, double left) {
        double[] place =
                cellSizes.length > 0 && !sites.hasShapes() && table.zones().isEmpty()
                        ? sites.point(region.sites()[0])
                        : region.centroid().orElseThrow();
        List<double[]> moved = outline.stream()
                .map(ring -> IntStream.range(0, ring.length)
                        .mapToDouble(at -> ring[at] + (at % 2 == 0 ? left : 0))
                        .toArray())
                .toList();
        figure.label(row, moved, left + viewport.wrappedX(place[0]), viewport.y(place[1]));
    }

    private List<double[]> centers(Region region) {
        return Arrays.stream(region.sites()).mapToObj(sites::point).toList();
    }

    /** Sites are drawn from last to first, so that a duplicate never hides the original. */
    void drawDots(Side side, Renderer renderer) throws IOException {
        int[] members = table.columns().isLone() ? diagram.cell(0).sites() : new int[0];
        for (int site = sites.size() - 1; site >= 0; site--) {
            double[] points = ShapePaths.dotsOf(sites, site);
            for (int at = 0; at < points.length; at += 2) {
                double x = viewport.wrappedX(points[at]);
                double y = viewport.y(points[at + 1]);
                double radius = site < cellSizes.length && cellSizes[site] > 0
                        ? Math.min(
                                DiagramPicture.dotRadius(Math.min(spacing.mean(), 2 * spacing.at(x, y))),
                                DOT_SHARE * cellSizes[site])
                        : DiagramPicture.dotRadius(spacing.at(x, y));
                if (viewport.shows(x, y, radius)) {
                    boolean hollow = table.columns().isLone()
                            ? Arrays.binarySearch(members, site) < 0
                            : sites.side(site) != side
                                    || (diagram.order() == 1
                                            && diagram.cell(site).isEmpty());
                    renderer.dot(x, y, radius, hollow);
                    figure.keepClear(
                            x + (side == Side.FRONT ? 0 : viewport.width() + DiagramPicture.GUTTER), y, radius);
                }
            }
        }
    }
}
