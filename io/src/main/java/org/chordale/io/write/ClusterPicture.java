package org.chordale.io.write;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.chordale.Box;
import org.chordale.Hull;
import org.chordale.Sites;

/** A few sites of the plane among the rest: the whole on the left, with the few ringed, and close up on the right. */
public final class ClusterPicture {
    private static final int FILL = Coloring.PALETTE.get(1);

    private final Sites sites;
    private final int[] members;
    private final Sites few;
    private final Pen pen;

    private ClusterPicture(Sites sites, int[] members, Pen pen) {
        this.sites = sites;
        this.members = members;
        this.few = Sites.of(
                2,
                Arrays.stream(members)
                        .mapToObj(sites::point)
                        .flatMapToDouble(Arrays::stream)
                        .toArray());
        this.pen = pen;
    }

    /** The members rise. */
    public static void write(Sites sites, int[] members, Pen pen) throws IOException {
        new ClusterPicture(sites, members, pen).draw();
    }

    private void draw() throws IOException {
        Canvas whole = Canvas.flat(Box.around(sites));
        Box near = Box.around(few);
        double reach = 0.9 * Math.max(near.max(0) / 2 - near.min(0) / 2, near.max(1) / 2 - near.min(1) / 2);
        Sites corners = Sites.of(
                2,
                IntStream.range(0, 4)
                        .mapToDouble(i -> near.min(i % 2) / 2 + near.max(i % 2) / 2 + (i < 2 ? -2 : 2) * reach)
                        .map(value -> Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, value)))
                        .toArray());
        Canvas close = Canvas.flat(Box.around(corners));
        pen.begin(
                whole.width() + Picture.GUTTER + close.width(),
                Math.max(whole.height(), close.height()),
                "The tightest " + members.length + " of " + Labels.count(sites));
        pen.beginPanel("whole", 0, whole.width(), whole.height(), 1.2);
        fillHull(whole);
        pen.beginCircles(3);
        pen.circle(
                whole.x(near.min(0) / 2 + near.max(0) / 2),
                whole.y(near.min(1) / 2 + near.max(1) / 2),
                12 + Math.min(Canvas.SIZE, 1.4 * whole.length(reach)));
        dots(whole);
        pen.beginPanel("close", whole.width() + Picture.GUTTER, close.width(), close.height(), 1.2);
        fillHull(close);
        dots(close);
        pen.end();
    }

    private void fillHull(Canvas canvas) throws IOException {
        Hull hull = Hull.of(few);
        Map<Integer, Integer> next = new HashMap<>();
        for (int facet = 0; hull.dimension() == 2 && facet < hull.facetCount(); facet++) {
            next.put(hull.facetVertices(facet)[0], hull.facetVertices(facet)[1]);
        }
        int[] vertices = hull.vertices();
        IntStream ring = next.isEmpty()
                ? Arrays.stream(vertices)
                : IntStream.iterate(vertices[0], vertex -> next.getOrDefault(vertex, vertex))
                        .limit(next.size());
        double[] points = canvas.ring(
                ring.mapToObj(few::point).flatMapToDouble(Arrays::stream).toArray());
        pen.prepare(List.of(new Pen.Patch(0, "", FILL, OptionalDouble.empty(), List.of(points), List.of())))
                .apply();
    }

    /** The others are hollow. */
    private void dots(Canvas canvas) throws IOException {
        double radius = Picture.dotRadius(2 * new Spacing(sites, canvas).mean());
        pen.beginSites();
        for (int site = 0; site < sites.size(); site++) {
            if (Arrays.binarySearch(members, site) < 0) {
                dot(canvas, site, radius, true);
            }
        }
        for (int site : members) {
            dot(canvas, site, 1.3 * radius, false);
        }
        pen.endPanel();
    }

    private void dot(Canvas canvas, int site, double radius, boolean hollow) throws IOException {
        double x = canvas.x(sites.coordinate(site, 0));
        double y = canvas.y(sites.coordinate(site, 1));
        if (canvas.shows(x, y, radius)) {
            pen.dot(x, y, radius, hollow);
        }
    }
}
