package org.chordale.io.picture;

import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;

/** Draws a picture in one format. Lengths are in {@link Viewport} units, and points are x and y in turn. */
public interface Renderer {
    int LINE_COLOR = 0x1f2a37;
    int WHITE = 0xffffff;
    int UNFILLED = -1;

    /** The width of the white outline of a label, as a share of its size. */
    double HALO = 0.2;

    /**
     * A cell to fill, or a line.
     *
     * @param color its fill, or for a line its own color; or {@link #UNFILLED}
     * @param lineWidth present where it is not the usual one
     * @param rings the boundary of a cell with straight edges
     * @param loops the boundary of a curved cell
     * @param isClosed false if the rings are lines
     */
    record CellPath(
            String id,
            String title,
            int color,
            OptionalDouble lineWidth,
            List<double[]> rings,
            List<List<CurveSegment>> loops,
            boolean isClosed) {}

    /** Cells that are ready to be drawn, on the writing thread. */
    @FunctionalInterface
    interface DrawAction {
        void apply() throws IOException;
    }

    /** Starts the picture. Until {@link #beginCaptions}, all is drawn into its map. */
    void begin(Sheet sheet, String title) throws IOException;

    /** Starts a panel, which cuts off all that is drawn beyond it. The name is empty if it is the only one. */
    void beginPanel(String name, double left, double width, double height, double lineWidth) throws IOException;

    /** Prepares cells for drawing. This is the only method that several threads may call at once. */
    DrawAction prepare(List<CellPath> cells);

    void beginCircles(double lineWidth) throws IOException;

    void circle(double x, double y, double radius) throws IOException;

    void curve(double[] points) throws IOException;

    void beginSites() throws IOException;

    void dot(double x, double y, double radius, boolean hollow) throws IOException;

    /** A dot in a color, with a dark outline. */
    void coloredDot(double x, double y, double radius, int color) throws IOException;

    void endPanel() throws IOException;

    /** Goes on in the coordinates of the whole sheet. Returns false if no text can be drawn. */
    boolean beginCaptions() throws IOException;

    void caption(Caption caption) throws IOException;

    /** Whether a caption so far had a letter that could not be drawn. */
    default boolean lacksLetters() {
        return false;
    }

    /** Its outline is dark, and has the given width, which may be 0. */
    void rectangle(double x, double y, double width, double height, int color, double lineWidth) throws IOException;

    void end() throws IOException;
}
