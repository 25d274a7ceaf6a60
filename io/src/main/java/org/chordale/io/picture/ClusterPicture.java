package org.chordale.io.picture;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.chordale.Box;
import org.chordale.Hull;
import org.chordale.Sites;
import org.chordale.io.text.Labels;

/** Draws a cluster in two panels: all sites with a ring around the cluster, and a close-up of it. */
public final class ClusterPicture {
    private static final int FILL = CellColoring.PALETTE.get(1);

    private final Sites sites;
    private final int[] members;
    private final Sites cluster;
    private final Renderer renderer;

    private ClusterPicture(Sites sites, int[] members, Renderer renderer) {
        this.sites = sites;
        this.members = members;
        this.cluster = Sites.of(
                2,
                Arrays.stream(members)
                        .mapToObj(sites::point)
                        .flatMapToDouble(Arrays::stream)
                        .toArray());
        this.renderer = renderer;
    }

    /** {@code members} must be in ascending order. */
    public static void write(Sites sites, int[] members, Renderer renderer) throws IOException {
        new ClusterPicture(sites, members, renderer).draw();
    }

    private void draw() throws IOException {
        Viewport whole = Viewport.flat(Box.around(sites));
        Box near = Box.around(cluster);
        double reach = 0.9 * Math.max(near.max(0) / 2 - near.min(0) / 2, near.max(1) / 2 - near.min(1) / 2);
        Sites corners = Sites.of(
                2,
                IntStream.range(0, 4)
                        .mapToDouble(i -> near.min(i % 2) / 2 + near.max(i % 2) / 2 + (i < 2 ? -2 : 2) * reach)
                        .map(value -> Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, value)))
                        .toArray());
        Viewport close = Viewport.flat(Box.around(corners));
        renderer.begin(
                Sheet.bare(
                        whole.width() + DiagramPicture.GUTTER + close.width(),
                        Math.max(whole.height(), close.height())),
                "The tightest " + members.length + " of " + Labels.count(sites));
        renderer.beginPanel("whole", 0, whole.width(), whole.height(), 1.2);
        fillHull(whole);
        renderer.beginCircles(3);
        renderer.circle(
                whole.x(near.min(0) / 2 + near.max(0) / 2),
                whole.y(near.min(1) / 2 + near.max(1) / 2),
                12 + Math.min(Viewport.SIZE, 1.4 * whole.length(reach)));
        dots(whole);
        renderer.beginPanel("close", whole.width() + DiagramPicture.GUTTER, close.width(), close.height(), 1.2);
        fillHull(close);
        dots(close);
        renderer.end();
    }

    private void fillHull(Viewport viewport) throws IOException {
        double[] points = viewport.ring(Arrays.stream(Hull.of(cluster).ring())
                .mapToObj(cluster::point)
                .flatMapToDouble(Arrays::stream)
                .toArray());
        renderer.prepare(List.of(new Renderer.CellPath(
                        "cell-0", "", FILL, OptionalDouble.empty(), List.of(points), List.of(), true)))
                .apply();
    }

    /** Draws the cluster's sites as filled dots, and the others as hollow ones. */
    private void dots(Viewport viewport) throws IOException {
        double radius = DiagramPicture.dotRadius(2 * new SiteSpacing(List.of(sites), viewport).mean());
        renderer.beginSites();
        for (int site = 0; site < sites.size(); site++) {
            if (Arrays.binarySearch(members, site) < 0) {
                dot(viewport, site, radius, true);
            }
        }
        for (int site : members) {
            dot(viewport, site, 1.3 * radius, false);
        }
        renderer.endPanel();
    }

    private void dot(Viewport viewport, int site, double radius, boolean hollow) throws IOException {
        double x = viewport.x(sites.coordinate(site, 0));
        double y = viewport.y(sites.coordinate(site, 1));
        if (viewport.shows(x, y, radius)) {
            renderer.dot(x, y, radius, hollow);
        }
    }
}
