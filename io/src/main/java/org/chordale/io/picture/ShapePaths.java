package org.chordale.io.picture;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.chordale.SiteShape;
import org.chordale.Sites;
import org.chordale.geo.internal.JtsPolygons;
import org.locationtech.jts.algorithm.Area;

/** Draws sites that are lines and polygons. They are drawn from last to first, so that the one which wins is on top. */
record ShapePaths(Sites sites, Viewport viewport, double lineWidth) {
    private static final int SHAPES_IN_CHUNK = 1 << 10;

    /** Draws the polygons, each in a color by its site, and then the lines. */
    void draw(IntUnaryOperator colorOf, int firstRow, Renderer renderer) throws IOException {
        for (boolean arePolygons : new boolean[] {true, false}) {
            for (int end = sites.hasShapes() ? sites.size() : 0; end > 0; end -= SHAPES_IN_CHUNK) {
                List<Renderer.CellPath> paths = new ArrayList<>();
                for (int site = end - 1; site >= Math.max(0, end - SHAPES_IN_CHUNK); site--) {
                    List<double[]> lines = arePolygons
                            ? ringsOf(sites.shape(site))
                            : sites.shape(site).lines();
                    if (!lines.isEmpty()) {
                        paths.add(new Renderer.CellPath(
                                (arePolygons ? "polygon-" : "line-") + (firstRow + site),
                                "",
                                arePolygons ? colorOf.applyAsInt(site) : Renderer.UNFILLED,
                                OptionalDouble.of(arePolygons ? lineWidth / 2 : 2.5 * lineWidth),
                                lines.stream().map(viewport::ring).toList(),
                                List.of(),
                                arePolygons));
                    }
                }
                renderer.prepare(paths).apply();
            }
        }
    }

    /** Holes must run against their outer ring to be left open. */
    private static List<double[]> ringsOf(SiteShape shape) {
        List<double[]> rings = new ArrayList<>();
        for (List<double[]> polygon : shape.polygons()) {
            for (int i = 0; i < polygon.size(); i++) {
                double[] ring = polygon.get(i);
                boolean isReversed = Area.ofRingSigned(JtsPolygons.coordinates(ring, true)) > 0 == (i == 0);
                rings.add(
                        isReversed
                                ? IntStream.range(0, ring.length)
                                        .mapToDouble(at -> ring[ring.length - 2 - at + 2 * (at % 2)])
                                        .toArray()
                                : ring);
            }
        }
        return rings;
    }

    /** The places of a site that get a dot, as x and y in turn. */
    static double[] dotsOf(Sites sites, int site) {
        return sites.hasShapes() ? sites.shape(site).lonePoints() : sites.point(site);
    }

    /** A color with two thirds of the light. */
    static int darker(int color) {
        return IntStream.of(0, 8, 16)
                .map(shift -> (((color >> shift) & 0xff) * 2 / 3) << shift)
                .sum();
    }
}
