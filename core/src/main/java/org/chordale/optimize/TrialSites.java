package org.chordale.optimize;

import java.util.Arrays;
import org.chordale.Sites;
import org.chordale.internal.support.Vectors;

/**
 * The unknowns of a {@link Recovery}. A polygon with the centroid c has its site at c + u, and half the site's power at a
 * point v is |v - c|² / 2 - u·(v - c) + h. That is linear in u and h, and all its terms are of the polygon's own size. An
 * unweighted site has h = |u|² / 2.
 */
final class TrialSites {
    final PolygonSet polygons;
    final boolean isWeighted;
    final double[] offsetX;
    final double[] offsetY;
    final double[] heights;

    /** Starts at the centroids, with no weights. */
    TrialSites(PolygonSet polygons, boolean isWeighted) {
        this.polygons = polygons;
        this.isWeighted = isWeighted;
        offsetX = new double[polygons.size];
        offsetY = new double[polygons.size];
        heights = new double[polygons.size];
    }

    TrialSites copy() {
        TrialSites copy = new TrialSites(polygons, isWeighted);
        copy.setTo(this);
        return copy;
    }

    void setTo(TrialSites other) {
        System.arraycopy(other.offsetX, 0, offsetX, 0, polygons.size);
        System.arraycopy(other.offsetY, 0, offsetY, 0, polygons.size);
        System.arraycopy(other.heights, 0, heights, 0, polygons.size);
    }

    /** The number of unknowns of each site. */
    int block() {
        return isWeighted ? 3 : 2;
    }

    void add(double[] step, double factor) {
        for (int site = 0; site < polygons.size; site++) {
            offsetX[site] += factor * step[block() * site];
            offsetY[site] += factor * step[block() * site + 1];
            heights[site] = isWeighted ? heights[site] + factor * step[3 * site + 2] : squaredOffset(site) / 2;
        }
    }

    private double squaredOffset(int site) {
        return offsetX[site] * offsetX[site] + offsetY[site] * offsetY[site];
    }

    double weight(int site) {
        return squaredOffset(site) - 2 * heights[site];
    }

    void set(int site, double x, double y, double weight) {
        offsetX[site] = x;
        offsetY[site] = y;
        heights[site] = (squaredOffset(site) - weight) / 2;
    }

    /** With {@link #apartY}, the vector from one site to another. */
    double apartX(int from, int to) {
        return polygons.centroidX[to] - polygons.centroidX[from] + (offsetX[to] - offsetX[from]);
    }

    double apartY(int from, int to) {
        return polygons.centroidY[to] - polygons.centroidY[from] + (offsetY[to] - offsetY[from]);
    }

    double distance(int from, int to) {
        return Border.length(apartX(from, to), apartY(from, to));
    }

    /** How far apart a border's sites are along its normal. It is negative if they are on the wrong sides. */
    double gap(Border border) {
        return apartX(border.first(), border.second()) * border.normalX()
                + apartY(border.first(), border.second()) * border.normalY();
    }

    double halfPower(int site, double x, double y) {
        double fromX = x - polygons.centroidX[site];
        double fromY = y - polygons.centroidY[site];
        return fromX * (fromX / 2 - offsetX[site]) + fromY * (fromY / 2 - offsetY[site]) + heights[site];
    }

    /** How far a vertex is beyond a border's bisector, seen from the first site, times the distance of the sites. */
    double excess(Border border, int vertex) {
        double x = polygons.x[vertex];
        double y = polygons.y[vertex];
        return halfPower(border.first(), x, y) - halfPower(border.second(), x, y);
    }

    /** Writes the derivatives of a site's half power at a vertex, times a factor, from some place on. */
    void derivatives(int site, int vertex, double factor, double[] row, int at) {
        row[at] = factor * (polygons.centroidX[site] - polygons.x[vertex] + (isWeighted ? 0 : offsetX[site]));
        row[at + 1] = factor * (polygons.centroidY[site] - polygons.y[vertex] + (isWeighted ? 0 : offsetY[site]));
        if (isWeighted) {
            row[at + 2] = factor;
        }
    }

    /** The sites in plain coordinates. Their least weight is 0, so that each has a radius. */
    Sites toSites() {
        double[] points = new double[2 * polygons.size];
        for (int site = 0; site < polygons.size; site++) {
            points[2 * site] = polygons.centroidX[site] + offsetX[site];
            points[2 * site + 1] = polygons.centroidY[site] + offsetY[site];
        }
        double[] weights = Vectors.of(polygons.size, site -> isWeighted ? weight(site) : 0);
        double least = Arrays.stream(weights).min().orElseThrow();
        return Sites.of(2, points).withWeights(Vectors.of(weights.length, site -> weights[site] - least));
    }
}
