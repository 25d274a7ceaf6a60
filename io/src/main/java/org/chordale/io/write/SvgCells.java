package org.chordale.io.write;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.chordale.io.write.Decimals.appendHundredths;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.chordale.Box;
import org.chordale.Diagram;
import org.chordale.Metric;
import org.chordale.Sites;
import org.chordale.Tile;
import org.chordale.Tiling;

/**
 * The tiling as an SVG picture: the cells, the circles of weighted sites, and the sites, each in a group of its own.
 * It uses plain attributes only, so that editors and converters to PDF all draw it alike.
 */
final class SvgCells {
    /** Light enough for dark lines and dots, and of different lightness, so that they also differ in grey. */
    private static final List<String> PALETTE =
            List.of("#8fb8de", "#f6c177", "#a3d5b4", "#ee9d8f", "#c5b3e0", "#f4eaa9", "#c4e4ee", "#f7d3dc");

    private static final String INK = "#1f2a37";

    private final CellTable table;
    private final OutputStream out;
    private final Diagram diagram;
    private final Canvas canvas;
    private final Spacing spacing;
    private final double lineWidth;
    private final byte[] colors;
    private final StringBuilder text = new StringBuilder();

    private SvgCells(CellTable table, OutputStream out) {
        this.table = table;
        this.out = out;
        this.diagram = table.tiling().diagram();
        this.canvas = new Canvas(extent(table.tiling()));
        this.spacing = new Spacing(diagram.sites(), canvas);
        double cellSize = Math.sqrt(
                canvas.width() * canvas.height() / Math.max(1, table.tiling().tileCount()));
        this.lineWidth = Math.max(0.02, Math.min(1.2, 0.025 * cellSize));
        this.colors = Coloring.of(diagram, PALETTE.size());
    }

    static void write(CellTable table, OutputStream out) throws IOException {
        new SvgCells(table, out).write();
    }

    /** Periodic tiles are drawn whole, wherever they reach. */
    private static Box extent(Tiling tiling) {
        if (!tiling.box().isPeriodic() || tiling.tileCount() == 0) {
            return tiling.box();
        }
        return Box.around(Sites.of(
                2,
                tiling.tiles().parallelStream()
                        .flatMap(tile -> tile.vertices().stream())
                        .flatMapToDouble(Arrays::stream)
                        .toArray()));
    }

    private void write() throws IOException {
        String width = rounded(canvas.width());
        String height = rounded(canvas.height());
        text.append("""
                <?xml version="1.0" encoding="UTF-8"?>
                <svg xmlns="http://www.w3.org/2000/svg" width="%1$s" height="%2$s" viewBox="0 0 %1$s %2$s">
                <title>%3$s</title>
                <g id="cells" stroke="%4$s" stroke-width="%5$s" stroke-linejoin="round">
                """.formatted(width, height, title(), INK, rounded(lineWidth)));
        flush();
        table.stream(out, this::paths);
        text.append("</g>\n");
        if (diagram.metric() == Metric.POWER) {
            text.append("<g id=\"circles\" fill=\"none\" stroke=\"%s\" stroke-opacity=\"0.55\" stroke-width=\"%s\">\n"
                    .formatted(INK, rounded(Math.min(1, dotRadius(spacing.mean()) / 4))));
            circles(this::radius, false);
        }
        text.append("<g id=\"sites\" fill=\"%s\">\n".formatted(INK));
        circles(site -> dotRadius(spacing.at(x(site), y(site))), diagram.order() == 1);
        text.append("<rect width=\"%s\" height=\"%s\" fill=\"none\" stroke=\"%s\" stroke-width=\"2\"/>\n</svg>\n"
                .formatted(width, height, INK));
        flush();
    }

    private String title() {
        return (diagram.order() > 1 ? "Order-" + diagram.order() + " " : "")
                + (diagram.isFarthest() ? "farthest-site " : "")
                + (diagram.metric() == Metric.POWER ? "power" : "Voronoi")
                + " diagram of " + diagram.sites().size() + " sites";
    }

    private static double dotRadius(double spacing) {
        return Math.max(0.1, Math.min(4.5, 0.1 * spacing));
    }

    private byte[] paths(List<Tile> tiles) {
        StringBuilder paths = new StringBuilder();
        for (Tile tile : tiles) {
            List<double[]> rings = tile.rings();
            if (rings.isEmpty()) {
                continue;
            }
            paths.append("<path id=\"cell-").append(tile.index());
            paths.append("\" fill=\"").append(PALETTE.get(colors[tile.cell().index()]));
            double[] center = tile.centroid().orElseThrow();
            double crowding = spacing.at(canvas.x(center[0]), canvas.y(center[1])) / spacing.mean();
            if (crowding < 1 && !diagram.isFarthest()) {
                appendHundredths(Math.max(0.02, lineWidth * crowding), paths.append("\" stroke-width=\""));
            }
            paths.append("\" d=\"");
            for (double[] ring : rings) {
                for (int at = 0; at < ring.length; at += 2) {
                    appendHundredths(canvas.x(ring[at]), paths.append(at == 0 ? 'M' : 'L'));
                    appendHundredths(canvas.y(ring[at + 1]), paths.append(' '));
                }
                paths.append('Z');
            }
            paths.append("\"/>\n");
        }
        return paths.toString().getBytes(UTF_8);
    }

    /** A negative weight has no circle. */
    private double radius(int site) {
        Sites sites = diagram.sites();
        return canvas.length(
                sites.hasRadii() ? sites.radius(site) : sites.hasWeights() ? Math.sqrt(sites.weight(site)) : 0);
    }

    /** Ends the open group with a circle for each site. Later rows go first, so that a repeat never covers a winner. */
    private void circles(IntToDoubleFunction radii, boolean hollowIfEmpty) throws IOException {
        for (int site = diagram.sites().size() - 1; site >= 0; site--) {
            double radius = radii.applyAsDouble(site);
            if (radius >= 0.005 && radius < 1e6 * Canvas.SIZE && canvas.shows(x(site), y(site), radius)) {
                appendHundredths(x(site), text.append("<circle cx=\""));
                appendHundredths(y(site), text.append("\" cy=\""));
                appendHundredths(radius, text.append("\" r=\""));
                if (hollowIfEmpty && diagram.cell(site).isEmpty()) {
                    text.append("\" fill=\"#fff\" stroke=\"").append(INK);
                    appendHundredths(radius / 3, text.append("\" stroke-width=\""));
                }
                text.append("\"/>\n");
            }
            if (text.length() > 1 << 16) {
                flush();
            }
        }
        text.append("</g>\n");
    }

    private double x(int site) {
        return canvas.x(diagram.sites().coordinate(site, 0));
    }

    private double y(int site) {
        return canvas.y(diagram.sites().coordinate(site, 1));
    }

    private static String rounded(double value) {
        StringBuilder digits = new StringBuilder();
        appendHundredths(value, digits);
        return digits.toString();
    }

    private void flush() throws IOException {
        out.write(text.toString().getBytes(UTF_8));
        text.setLength(0);
    }
}
