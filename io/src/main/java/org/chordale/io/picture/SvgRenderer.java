package org.chordale.io.picture;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.chordale.io.text.Decimals.appendHundredths;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;

/**
 * SVG, with the cells, the circles and the sites each in a group of its own. It uses plain attributes only, so that
 * editors and converters to PDF all draw it alike.
 */
public final class SvgRenderer implements Renderer {
    private static final String DARK = hex(LINE_COLOR);

    private final OutputStream out;
    private final StringBuilder text = new StringBuilder();
    private String prefix = "";
    private String size = "";

    /** The tag that ends the map or the captions, whichever is open. */
    private String closing = "";

    public SvgRenderer(OutputStream out) {
        this.out = out;
    }

    /** XML has no way to write most control characters. */
    private static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replaceAll("[\\p{Cc}\\p{Cs}\\ufffe\\uffff]", " ");
    }

    public static String hex(int color) {
        return "#" + Integer.toHexString(color | 1 << 24).substring(1);
    }

    @Override
    public void begin(Sheet sheet, String title) {
        PictureStyle.Pixels pixels = sheet.pixels();
        text.append("""
                <?xml version="1.0" encoding="UTF-8"?>
                <svg xmlns="http://www.w3.org/2000/svg" width="%s" height="%s" viewBox="0 0 %s %s">
                <title>%s</title>
                """.formatted(
                        rounded(pixels == null ? sheet.width() : pixels.width()),
                        rounded(pixels == null ? sheet.height() : pixels.height()),
                        rounded(sheet.width()),
                        rounded(sheet.height()),
                        escaped(title)));
        if (!sheet.isBare()) {
            rectangle(0, 0, sheet.width(), sheet.height(), WHITE, 0);
            text.append("<svg id=\"map\" x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\">\n"
                    .formatted(
                            rounded(sheet.left()),
                            rounded(sheet.top()),
                            rounded(sheet.mapWidth()),
                            rounded(sheet.mapHeight())));
            closing = "</svg>\n";
        }
    }

    @Override
    public void beginPanel(String name, double left, double width, double height, double lineWidth) throws IOException {
        prefix = name.isEmpty() ? "" : name + "-";
        size = "width=\"%s\" height=\"%s\"".formatted(rounded(width), rounded(height));
        if (!name.isEmpty()) {
            text.append("<svg id=\"%s\" x=\"%s\" %s>\n".formatted(name, rounded(left), size));
        }
        text.append("<g id=\"%scells\" stroke=\"%s\" stroke-width=\"%s\" stroke-linejoin=\"round\">\n"
                .formatted(prefix, DARK, rounded(lineWidth)));
        flush();
    }

    @Override
    public DrawAction prepare(List<CellPath> cells) {
        StringBuilder paths = new StringBuilder();
        for (CellPath cell : cells) {
            paths.append("<path id=\"").append(prefix).append(cell.id());
            paths.append("\" fill=\"")
                    .append(cell.color() == UNFILLED || !cell.isClosed() ? "none" : hex(cell.color()));
            if (cell.color() != UNFILLED && !cell.isClosed()) {
                paths.append("\" stroke=\"").append(hex(cell.color()));
            }
            cell.lineWidth().ifPresent(width -> appendHundredths(width, paths.append("\" stroke-width=\"")));
            paths.append("\" d=\"");
            cell.rings().forEach(ring -> appendPath(ring, paths).append(cell.isClosed() ? "Z" : ""));
            cell.loops().forEach(loop -> appendPath(loop, paths));
            paths.append(
                    cell.title().isEmpty() ? "\"/>\n" : "\"><title>" + escaped(cell.title()) + "</title></path>\n");
        }
        byte[] bytes = paths.toString().getBytes(UTF_8);
        return () -> out.write(bytes);
    }

    private static void appendPath(List<CurveSegment> loop, StringBuilder path) {
        appendPath(Arrays.copyOf(loop.get(0).points(), 2), path);
        for (CurveSegment segment : loop) {
            String radius = segment.looksStraight() ? "" : rounded(Math.abs(segment.radius()));
            path.append(
                    segment.looksStraight()
                            ? "L"
                            : segment.radius() == 0
                                    ? "C"
                                    : "A" + radius + " " + radius + (segment.radius() > 0 ? " 0 0 1 " : " 0 0 0 "));
            for (int at = segment.radius() == 0 ? 2 : 6; at < 8; at++) {
                appendHundredths(segment.points()[at], path);
                path.append(at < 7 ? " " : "");
            }
        }
        path.append('Z');
    }

    private static StringBuilder appendPath(double[] points, StringBuilder path) {
        for (int at = 0; at < points.length; at += 2) {
            appendHundredths(points[at], path.append(at == 0 ? 'M' : 'L'));
            appendHundredths(points[at + 1], path.append(' '));
        }
        return path;
    }

    @Override
    public void beginCircles(double lineWidth) {
        text.append(
                "</g>\n<g id=\"%scircles\" fill=\"none\" stroke=\"%s\" stroke-opacity=\"0.55\" stroke-width=\"%s\">\n"
                        .formatted(prefix, DARK, rounded(lineWidth)));
    }

    @Override
    public void circle(double x, double y, double radius) throws IOException {
        dot(x, y, radius, false);
    }

    @Override
    public void curve(double[] points) throws IOException {
        appendPath(points, text.append("<path d=\"")).append("\"/>\n");
        flush();
    }

    @Override
    public void beginSites() {
        text.append("</g>\n<g id=\"%ssites\" fill=\"%s\">\n".formatted(prefix, DARK));
    }

    @Override
    public void dot(double x, double y, double radius, boolean hollow) throws IOException {
        disc(x, y, radius, hollow ? "#fff" : "");
    }

    @Override
    public void coloredDot(double x, double y, double radius, int color) throws IOException {
        disc(x, y, radius, hex(color));
    }

    /** One that has a fill of its own has an outline too. */
    private void disc(double x, double y, double radius, String fill) throws IOException {
        appendHundredths(x, text.append("<circle cx=\""));
        appendHundredths(y, text.append("\" cy=\""));
        appendHundredths(radius, text.append("\" r=\""));
        if (!fill.isEmpty()) {
            text.append("\" fill=\"").append(fill).append("\" stroke=\"").append(DARK);
            appendHundredths(radius / 3, text.append("\" stroke-width=\""));
        }
        text.append("\"/>\n");
        if (text.length() > 1 << 16) {
            flush();
        }
    }

    @Override
    public void endPanel() {
        text.append("</g>\n<rect %s fill=\"none\" stroke=\"%s\" stroke-width=\"2\"/>\n".formatted(size, DARK));
        text.append(prefix.isEmpty() ? "" : "</svg>\n");
    }

    @Override
    public boolean beginCaptions() {
        text.append(closing)
                .append("<g id=\"captions\" font-family=\"Helvetica, Arial, sans-serif\" fill=\"%s\">\n"
                        .formatted(DARK));
        closing = "</g>\n";
        return true;
    }

    /** The halo is a copy underneath, since not all programs know the attribute paint-order. */
    @Override
    public void caption(Caption caption) {
        String element =
                "<text x=\"%s\" y=\"%s\" font-size=\"%s\" textLength=\"%s\" lengthAdjust=\"spacingAndGlyphs\"%s"
                        .formatted(
                                rounded(caption.x()),
                                rounded(caption.y()),
                                rounded(caption.size()),
                                rounded(caption.width()),
                                caption.isBold() ? " font-weight=\"bold\"" : "");
        String content = ">" + escaped(caption.text()) + "</text>\n";
        if (caption.hasHalo()) {
            text.append(element)
                    .append(" aria-hidden=\"true\" stroke=\"#fff\" stroke-linejoin=\"round\" stroke-width=\"")
                    .append(rounded(HALO * caption.size()))
                    .append('"')
                    .append(content);
        }
        text.append(element).append(content);
    }

    @Override
    public void rectangle(double x, double y, double width, double height, int color, double lineWidth) {
        text.append("<rect x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\" fill=\"%s\"%s/>\n"
                .formatted(
                        rounded(x),
                        rounded(y),
                        rounded(width),
                        rounded(height),
                        color == UNFILLED ? "none" : hex(color),
                        lineWidth == 0 ? "" : " stroke=\"" + DARK + "\" stroke-width=\"" + rounded(lineWidth) + "\""));
    }

    @Override
    public void end() throws IOException {
        text.append(closing).append("</svg>\n");
        flush();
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
