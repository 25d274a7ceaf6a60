package org.chordale.cli.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.interpolate.Interpolator;
import org.chordale.io.crs.Crs;
import org.chordale.io.raster.Raster;
import org.chordale.io.raster.RasterGrid;
import org.chordale.io.sites.SiteSample;
import org.chordale.io.text.InputException;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** Interpolated values within an outline, at query points or on a grid. It counts those that it leaves blank. */
public final class ValueField {
    private static final int CELLS_IN_BATCH = 1 << 20;

    /** A cell is held as a double, and once more while it is written. */
    private static final int BYTES_FOR_CELL = 20;

    private final Interpolator interpolator;
    private final Sites sites;
    private final boolean isOnSphere;
    private final Optional<OutlineLocator> outline;
    private long asked;
    private long outsideOutline;
    private long outsideHull;

    public ValueField(Interpolator interpolator, Sites sites, Optional<Geometry> outline) {
        this.interpolator = interpolator;
        this.sites = sites;
        this.isOnSphere = sites.space() == Space.SPHERE;
        this.outline = outline.map(polygons -> new OutlineLocator(polygons, sites.space()));
    }

    public Raster onGrid(RasterGrid grid, @Nullable Crs crs, Reporter reporter) {
        int count = grid.columns() * grid.rows();
        if ((long) BYTES_FOR_CELL * count > Runtime.getRuntime().maxMemory()) {
            throw new InputException("a grid of " + grid
                    + " does not fit the heap; give a larger step, or raise the limit, as in JAVA_OPTS=-Xmx16g");
        }
        double[] xs = grid.columnCenters();
        double[] ys = grid.rowCenters();
        double[] values = new double[count];
        for (int from = 0; from < count; from += CELLS_IN_BATCH) {
            double[] points = new double[2 * Math.min(CELLS_IN_BATCH, count - from)];
            for (int i = 0; 2 * i < points.length; i++) {
                double x = xs[(from + i) % xs.length];
                double y = ys[(from + i) / xs.length];
                points[2 * i] = isOnSphere ? Math.IEEEremainder(x, 360) : x;
                points[2 * i + 1] = isOnSphere ? Math.max(-90, Math.min(90, y)) : y;
            }
            System.arraycopy(at(points), 0, values, from, points.length / 2);
            reporter.update("interpolating", (from + points.length / 2.0) / count);
        }
        for (int row = 0; row < ys.length; row++) {
            if (isOnSphere && Math.abs(ys[row]) > 90) {
                // The first or the last row may reach over a pole, where there is no place.
                Arrays.fill(values, row * xs.length, (row + 1) * xs.length, Double.NaN);
            }
        }
        return new Raster(grid, values, crs);
    }

    /** The values at the points of a flat array. */
    public double[] at(double[] points) {
        double[] values = interpolator.valuesAt(points);
        for (int i = 0; i < values.length; i++) {
            if (outline.isPresent() && !outline.get().covers(points[2 * i], points[2 * i + 1])) {
                values[i] = Double.NaN;
                outsideOutline++;
            } else if (Double.isNaN(values[i])) {
                outsideHull++;
            }
        }
        asked += values.length;
        return values;
    }

    /** The notes on what has been left blank, where {@code points} is the word for them. */
    public List<String> blanks(String points) {
        List<String> notes = new ArrayList<>();
        if (outsideOutline > 0) {
            notes.add(points + " outside the outline, left blank: " + outsideOutline + " of " + asked);
        }
        if (outsideHull > 0) {
            notes.add(points + (outsideOutline > 0 ? " inside it, but" : "")
                    + " outside the convex hull of the sites, left blank: " + outsideHull + " of " + asked);
        }
        return notes;
    }

    /**
     * The bounds of the sites. On the sphere they take the short way round, or else reach to a pole inside the hull.
     */
    public Envelope bounds() {
        Envelope bounds = SiteSample.bounds(sites);
        if (!isOnSphere) {
            return bounds;
        }
        double[] meridians = IntStream.range(0, sites.size())
                .mapToDouble(site -> Math.IEEEremainder(sites.coordinate(site, 0), 360))
                .sorted()
                .toArray();
        double west = meridians[0];
        double east = meridians[meridians.length - 1];
        for (int i = 1; i < meridians.length; i++) {
            if (meridians[i - 1] + 360 - meridians[i] < east - west) {
                west = meridians[i];
                east = meridians[i - 1] + 360;
            }
        }
        return east - west < 180
                ? new Envelope(west, east, bounds.getMinY(), bounds.getMaxY())
                : new Envelope(-180, 180, poleOr(-90, bounds.getMinY()), poleOr(90, bounds.getMaxY()));
    }

    private double poleOr(double pole, double latitude) {
        return Double.isNaN(interpolator.valueAt(0, pole)) ? latitude : pole;
    }
}
