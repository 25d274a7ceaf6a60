package org.chordale.io.picture;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.chordale.Box;
import org.chordale.Diagram;
import org.chordale.Metric;
import org.chordale.Side;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.Tiling;
import org.chordale.geo.Region;
import org.chordale.geo.Regions;
import org.chordale.geo.internal.JtsPolygons;
import org.chordale.io.cells.CellTable;
import org.chordale.io.cells.PictureExtent;
import org.chordale.io.text.Labels;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** Draws the cells, the circles of weighted sites, and the sites. The two-sided plane gets two panels. */
public final class DiagramPicture {
    static final double GUTTER = 30;
    private static final int CIRCLE_STEPS = 90;

    private final CellTable table;
    private final Diagram diagram;
    private final Sites sites;
    private final Regions shown;
    private final Viewport viewport;
    private final SiteSpacing spacing;
    private final double lineWidth;
    private final byte[] colors;

    /** The sites of all groups set how fine the lines and the dots are. */
    private DiagramPicture(CellTable table, @Nullable SiteSpacing ofAllGroups) {
        Tiling tiling = table.tiling();
        Box extent = table.zones().isEmpty() ? PictureExtent.of(table.regions()) : tiling.box();
        this.table = table;
        this.diagram = tiling.diagram();
        this.sites = diagram.sites();
        boolean onSphere = sites.space() == Space.SPHERE;
        this.shown = onSphere
                        && !extent.equals(tiling.box())
                        && table.zones().isEmpty()
                        && table.regions().regions().stream()
                                .allMatch(region -> region.tile().isPresent())
                ? Regions.of(diagram.clip(extent))
                : table.regions();
        this.viewport = Viewport.of(extent, sites.space());
        this.spacing = ofAllGroups != null ? ofAllGroups : new SiteSpacing(List.of(sites), viewport);
        // At order 1 the count of regions includes sites outside the picture, so it cannot give the cell size.
        double cellSize = diagram.order() == 1
                ? spacing.mean()
                : Math.sqrt(viewport.width() * viewport.height() / Math.max(1, shown.regionCount()));
        this.lineWidth = lineWidth(cellSize);
        this.colors = table.columns().isDissolved()
                ? CellColoring.of(
                        shown.regionCount(),
                        region -> table.regions().region(region).neighbors())
                : CellColoring.of(diagram);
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
    public static void draw(List<CellTable> tables, Renderer renderer) throws IOException {
        DiagramPicture first = new DiagramPicture(tables.get(0), null);
        if (tables.size() == 1) {
            first.draw(renderer);
            return;
        }
        SiteSpacing spacing =
                new SiteSpacing(tables.stream().map(CellTable::sites).toList(), first.viewport);
        List<DiagramPicture> groups =
                tables.stream().map(table -> new DiagramPicture(table, spacing)).toList();
        renderer.begin(first.viewport.width(), first.viewport.height(), "Diagrams of " + tables.size() + " groups");
        renderer.beginPanel("", 0, first.viewport.width(), first.viewport.height(), groups.get(0).lineWidth);
        int firstRow = 0;
        for (DiagramPicture group : groups) {
            group.cells(group.shown, firstRow, renderer);
            group.shapes(firstRow, renderer);
            firstRow += group.shown.regionCount();
        }
        groups.get(0)
                .zones(tables.stream().flatMap(table -> table.zones().stream()).toList(), renderer);
        renderer.beginSites();
        for (DiagramPicture group : groups) {
            group.dots(Side.FRONT, renderer);
        }
        renderer.endPanel();
        renderer.end();
    }

    private void draw(Renderer renderer) throws IOException {
        Optional<Regions> back = table.back();
        String title = (diagram.order() > 1 ? "Order-" + diagram.order() + " " : "") + diagramTitle(diagram);
        renderer.begin(back.isPresent() ? 2 * viewport.width() + GUTTER : viewport.width(), viewport.height(), title);
        renderer.beginPanel(back.isPresent() ? "front" : "", 0, viewport.width(), viewport.height(), lineWidth);
        panel(shown, Side.FRONT, renderer);
        if (back.isPresent()) {
            renderer.beginPanel("back", viewport.width() + GUTTER, viewport.width(), viewport.height(), lineWidth);
            panel(back.get(), Side.BACK, renderer);
        }
        renderer.end();
    }

    private void cells(Regions regions, int firstRow, Renderer renderer) throws IOException {
        table.forChunks(
                regions,
                tiles -> renderer.prepare(
                        tiles.stream().flatMap(tile -> cellPath(tile, firstRow)).toList()),
                (action, done) -> action.apply());
    }

    private void shapes(int firstRow, Renderer renderer) throws IOException {
        new ShapePaths(sites, viewport, lineWidth)
                .draw(site -> ShapePaths.darker(CellColoring.PALETTE.get(colors[site])), firstRow, renderer);
    }

    private void panel(Regions regions, Side side, Renderer renderer) throws IOException {
        cells(regions, 0, renderer);
        shapes(0, renderer);
        zones(table.zones(), renderer);
        if (diagram.metric() == Metric.POWER || diagram.metric() == Metric.ADDITIVE) {
            renderer.beginCircles(Math.min(1, dotRadius(spacing.mean()) / 4));
            for (int site = sites.size() - 1; site >= 0; site--) {
                circle(site, renderer);
            }
        }
        renderer.beginSites();
        dots(side, renderer);
        renderer.endPanel();
    }

    /** Sites are drawn from last to first, so that a duplicate never hides the original. */
    private void dots(Side side, Renderer renderer) throws IOException {
        int[] members = table.columns().isLone() ? diagram.cell(0).sites() : new int[0];
        for (int site = sites.size() - 1; site >= 0; site--) {
            double[] points = ShapePaths.dotsOf(sites, site);
            for (int at = 0; at < points.length; at += 2) {
                double x = viewport.wrappedX(points[at]);
                double y = viewport.y(points[at + 1]);
                double radius = dotRadius(spacing.at(x, y));
                if (viewport.shows(x, y, radius)) {
                    boolean hollow = table.columns().isLone()
                            ? Arrays.binarySearch(members, site) < 0
                            : sites.side(site) != side
                                    || (diagram.order() == 1
                                            && diagram.cell(site).isEmpty());
                    renderer.dot(x, y, radius, hollow);
                }
            }
        }
    }

    static double lineWidth(double cellSize) {
        return Math.max(0.02, Math.min(1.2, 0.025 * cellSize));
    }

    static double dotRadius(double spacing) {
        return Math.max(0.1, Math.min(4.5, 0.1 * spacing));
    }

    private Stream<Renderer.CellPath> cellPath(Region tile, int firstRow) {
        boolean hasArcs = diagram.isCurved() && tile.tile().isPresent();
        OptionalDouble distance = shown.distance();
        boolean hasCircles = distance.isPresent() && !viewport.wraps() && !sites.hasShapes();
        List<List<double[]>> polygons = hasArcs ? List.of() : tile.polygons();
        List<double[]> rings = hasCircles
                ? List.of()
                : polygons.stream()
                        .flatMap(part -> viewport.polygon(part).stream())
                        .toList();
        List<List<CurveSegment>> loops = hasArcs
                ? CurveSegment.loops(tile.tile().orElseThrow().arcs(), viewport)
                : hasCircles
                        ? CurveSegment.loops(polygons, centers(tile), distance.getAsDouble(), viewport)
                        : List.of();

        if (rings.isEmpty() && loops.isEmpty()) {
            return Stream.empty();
        }
        double[] center = tile.centroid().orElseThrow();
        double crowding = spacing.at(viewport.wrappedX(center[0]), viewport.y(center[1])) / spacing.mean();
        OptionalDouble width = crowding < 1 && !diagram.isFarthest()
                ? OptionalDouble.of(Math.max(0.02, lineWidth * crowding))
                : OptionalDouble.empty();
        // If the cells were clipped again for the picture, the table is of the globe, where row i is cell i.
        int row = shown.equals(table.regions())
                ? tile.index()
                : CellTable.cellOf(tile).index();
        return Stream.of(new Renderer.CellPath(
                "cell-" + (firstRow + row),
                String.join(", ", table.ids(tile)),
                CellColoring.PALETTE.get(
                        colors[tile.cell().map(own -> own.index()).orElse(tile.index())]),
                width,
                viewport.wraps() && rings.size() == 2 && polygons.size() == 2 ? joinAtAntimeridian(rings) : rings,
                loops,
                true));
    }

    private List<double[]> centers(Region region) {
        return Arrays.stream(region.sites()).mapToObj(sites::point).toList();
    }

    private void zones(List<Geometry> zones, Renderer renderer) throws IOException {
        OptionalDouble width =
                OptionalDouble.of(Math.max(2 * lineWidth, lineWidth(Viewport.SIZE / Math.sqrt(zones.size()) / 2)));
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

    /** Joins the two parts of a cell, if the antimeridian has cut it inside the picture. */
    static List<double[]> joinAtAntimeridian(List<double[]> parts) {
        double[] a = parts.get(0);
        double[] b = parts.get(1);
        for (int i = 0; i < a.length; i += 2) {
            for (int j = 0; j < b.length; j += 2) {
                int afterI = (i + 2) % a.length;
                int afterJ = (j + 2) % b.length;
                if (looksSame(a, i, b, afterJ) && looksSame(a, afterI, b, j)) {
                    double[] ring = new double[a.length + b.length];
                    Arrays.setAll(
                            ring,
                            at -> at < a.length ? a[(afterI + at) % a.length] : b[(afterJ + at - a.length) % b.length]);
                    return List.of(ring);
                }
            }
        }
        return parts;
    }

    /** The two sides of the map may round a point on the antimeridian differently. */
    private static boolean looksSame(double[] a, int i, double[] b, int j) {
        return Math.abs(a[i] - b[j]) + Math.abs(a[i + 1] - b[j + 1]) < 1e-6;
    }

    /** A negative weight has no circle. */
    private void circle(int site, Renderer renderer) throws IOException {
        double own =
                diagram.metric() == Metric.ADDITIVE && !sites.hasRadii() ? sites.weight(site) : radius(sites, site);
        double radius = viewport.length(viewport.wraps() ? Math.toDegrees(own / Sites.EARTH_RADIUS) : own);
        if (radius < 0.005 || !(radius < 1e6 * Viewport.SIZE)) {
            return;
        }
        if (viewport.wraps()) {
            smallCircle(site, renderer);
        } else if (viewport.shows(x(site), y(site), radius)) {
            renderer.circle(x(site), y(site), radius);
        }
    }

    /** Draws a circle on the sphere. It is split where it leaves one edge of the map and enters at the other. */
    private void smallCircle(int site, Renderer renderer) throws IOException {
        double angle = radius(sites, site) / Sites.EARTH_RADIUS;
        double latitude = Math.toRadians(sites.coordinate(site, 1));
        double[] points = new double[2 * CIRCLE_STEPS + 2];
        int start = 0;
        for (int at = 0; at < points.length; at += 2) {
            double bearing = Math.PI * at / CIRCLE_STEPS;
            double north = Math.sin(angle) * Math.cos(bearing);
            double east = Math.sin(angle) * Math.sin(bearing);
            double out = Math.cos(latitude) * Math.cos(angle) - Math.sin(latitude) * north;
            double up = Math.sin(latitude) * Math.cos(angle) + Math.cos(latitude) * north;
            double longitude = sites.coordinate(site, 0) + Math.toDegrees(Math.atan2(east, out));
            points[at] = viewport.wrappedX(longitude);
            points[at + 1] = viewport.y(Math.toDegrees(Math.atan2(up, Math.hypot(east, out))));
            if (at > 0 && Math.abs(points[at] - points[at - 2]) > viewport.x(180) - viewport.x(0)) {
                // Both pieces extend beyond the edge of the map, so that no gap shows.
                double jump = Math.copySign(viewport.x(360) - viewport.x(0), points[at] - points[at - 2]);
                double[] piece = Arrays.copyOfRange(points, start, at + 2);
                piece[piece.length - 2] -= jump;
                renderer.curve(piece);
                points[at - 2] += jump;
                start = at - 2;
            }
        }
        renderer.curve(Arrays.copyOfRange(points, start, points.length));
    }

    private double x(int site) {
        return viewport.wrappedX(sites.coordinate(site, 0));
    }

    private double y(int site) {
        return viewport.y(sites.coordinate(site, 1));
    }
}
