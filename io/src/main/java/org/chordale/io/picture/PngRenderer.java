package org.chordale.io.picture;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** PNG, by default at two pixels to a unit. It needs no display, and fonts only for text. */
public final class PngRenderer implements Renderer {
    private static final int PIXELS_PER_UNIT = 2;
    private static final int FONT_SIZE = 100;
    private static final Color DARK = new Color(LINE_COLOR);
    private static final Color FAINT = new Color(LINE_COLOR | 140 << 24, true);

    private final OutputStream out;
    private BufferedImage image = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB);
    private Graphics2D graphics = image.createGraphics();
    private Shape panel = new Rectangle2D.Double();
    private double defaultWidth;
    private Sheet sheet = Sheet.bare(1, 1);
    private double scale = PIXELS_PER_UNIT;
    private boolean lacksLetters;

    public PngRenderer(OutputStream out) {
        this.out = out;
    }

    @Override
    public void begin(Sheet layout, String title) {
        sheet = layout;
        scale = sheet.pixels() == null ? PIXELS_PER_UNIT : sheet.pixels().width() / sheet.width();
        image = new BufferedImage(
                (int) Math.round(scale * sheet.width()),
                (int) Math.round(scale * sheet.height()),
                BufferedImage.TYPE_INT_RGB);
        graphics = image.createGraphics();
        graphics.setBackground(Color.WHITE);
        graphics.clearRect(0, 0, image.getWidth(), image.getHeight());
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    }

    @Override
    public void beginPanel(String name, double left, double width, double height, double lineWidth) {
        defaultWidth = lineWidth;
        panel = new Rectangle2D.Double(0, 0, width, height);
        graphics.setTransform(
                new AffineTransform(scale, 0, 0, scale, scale * (sheet.left() + left), scale * sheet.top()));
        graphics.setClip(panel);
    }

    @Override
    public DrawAction prepare(List<CellPath> cells) {
        return () -> cells.forEach(cell -> {
            Path2D path = new Path2D.Double();
            for (double[] ring : cell.rings()) {
                appendPath(ring, path);
                if (cell.isClosed()) {
                    path.closePath();
                }
            }
            cell.loops().forEach(loop -> appendPath(loop, path));
            if (cell.color() != UNFILLED && cell.isClosed()) {
                fill(path, new Color(cell.color()));
            }
            outline(
                    path,
                    cell.color() == UNFILLED || cell.isClosed() ? DARK : new Color(cell.color()),
                    cell.lineWidth().orElse(defaultWidth));
        });
    }

    private static void appendPath(List<CurveSegment> loop, Path2D path) {
        path.moveTo(loop.get(0).points()[0], loop.get(0).points()[1]);
        loop.stream().map(CurveSegment::points).forEach(at -> path.curveTo(at[2], at[3], at[4], at[5], at[6], at[7]));
        path.closePath();
    }

    private static Path2D appendPath(double[] points, Path2D path) {
        path.moveTo(points[0], points[1]);
        for (int at = 2; at < points.length; at += 2) {
            path.lineTo(points[at], points[at + 1]);
        }
        return path;
    }

    private void fill(Shape shape, Color color) {
        graphics.setColor(color);
        graphics.fill(shape);
    }

    private void outline(Shape shape, Color color, double width) {
        graphics.setColor(color);
        graphics.setStroke(new BasicStroke((float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
        graphics.draw(shape);
    }

    private static Shape disc(double x, double y, double radius) {
        return new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius);
    }

    @Override
    public void beginCircles(double lineWidth) {
        defaultWidth = lineWidth;
    }

    @Override
    public void circle(double x, double y, double radius) {
        outline(disc(x, y, radius), FAINT, defaultWidth);
    }

    @Override
    public void curve(double[] points) {
        outline(appendPath(points, new Path2D.Double()), FAINT, defaultWidth);
    }

    @Override
    public void beginSites() {}

    @Override
    public void dot(double x, double y, double radius, boolean hollow) {
        if (hollow) {
            coloredDot(x, y, radius, WHITE);
        } else {
            fill(disc(x, y, radius), DARK);
        }
    }

    @Override
    public void coloredDot(double x, double y, double radius, int color) {
        fill(disc(x, y, radius), new Color(color));
        outline(disc(x, y, radius), DARK, radius / 3);
    }

    @Override
    public void endPanel() {
        outline(panel, DARK, 2);
    }

    @Override
    public boolean beginCaptions() {
        graphics.setTransform(AffineTransform.getScaleInstance(scale, scale));
        graphics.setClip(null);
        try {
            return !glyphsOf(new Caption("x", 0, 0, 1, false, false))
                    .getBounds2D()
                    .isEmpty();
        } catch (RuntimeException | LinkageError | InternalError e) {
            // A runtime without fontconfig, FreeType or any font fails in one of these ways.
            return false;
        }
    }

    private static Font fontOf(Caption caption) {
        return new Font(Font.SANS_SERIF, caption.isBold() ? Font.BOLD : Font.PLAIN, FONT_SIZE);
    }

    @Override
    public boolean lacksLetters() {
        return lacksLetters;
    }

    /** The outlines of a caption's letters, fitted to its width. */
    private static Shape glyphsOf(Caption caption) {
        TextLayout letters = new TextLayout(caption.text(), fontOf(caption), new FontRenderContext(null, true, true));
        double size = caption.size() / FONT_SIZE;
        double width = Math.min(size, caption.width() / letters.getAdvance());
        double spare = caption.hasHalo() ? (caption.width() - width * letters.getAdvance()) / 2 : 0;
        return letters.getOutline(new AffineTransform(width, 0, 0, size, caption.x() + spare, caption.y()));
    }

    @Override
    public void caption(Caption caption) {
        lacksLetters |= fontOf(caption).canDisplayUpTo(caption.text()) >= 0;
        Shape glyphs = caption.text().isEmpty() ? new Path2D.Double() : glyphsOf(caption);
        if (caption.hasHalo()) {
            outline(glyphs, Color.WHITE, HALO * caption.size());
        }
        fill(glyphs, DARK);
    }

    @Override
    public void rectangle(double x, double y, double width, double height, int color, double lineWidth) {
        Shape shape = new Rectangle2D.Double(x, y, width, height);
        if (color != UNFILLED) {
            fill(shape, new Color(color));
        }
        if (lineWidth > 0) {
            outline(shape, DARK, lineWidth);
        }
    }

    @Override
    public void end() throws IOException {
        graphics.dispose();
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
            ImageIO.write(image, "png", stream);
        }
    }
}
