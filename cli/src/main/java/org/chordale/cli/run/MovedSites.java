package org.chordale.cli.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.chordale.SiteShape;
import org.chordale.Sites;
import org.chordale.io.crs.Crs;
import org.chordale.io.crs.EdgeContacts;
import org.chordale.io.crs.ShapeTransform;
import org.chordale.io.sites.SiteSample;
import org.chordale.io.sites.SiteTable;
import org.jspecify.annotations.Nullable;

/**
 * The sites of a table in another coordinate system.
 *
 * @param kept the numbers of those that have a place there
 * @param fault why the first of the others has none, or empty
 */
record MovedSites(Sites sites, int[] kept, String fault) {
    /** The edges of shapes are followed to within this share of the layer's diameter. */
    private static final double TOLERANCE = 1e-5;

    static MovedSites unmoved(Sites sites) {
        return new MovedSites(sites, IntStream.range(0, sites.size()).toArray(), "");
    }

    static MovedSites ofPoints(
            SiteTable table, BiFunction<Double, Double, double @Nullable []> transform, Crs from, Crs to) {
        Sites sites = table.sites();
        double[] points = new double[2 * sites.size()];
        int[] kept = new int[sites.size()];
        int count = 0;
        String fault = "";
        for (int site = 0; site < sites.size(); site++) {
            double[] point = transform.apply(sites.coordinate(site, 0), sites.coordinate(site, 1));
            if (point != null) {
                System.arraycopy(point, 0, points, 2 * count, 2);
                kept[count++] = site;
            } else if (fault.isEmpty()) {
                fault = rowOf(table, site) + "the point " + sites.coordinate(site, 0) + ", " + sites.coordinate(site, 1)
                        + " of " + from + " has no place in " + to;
            }
        }
        double[] placed = Arrays.copyOf(points, 2 * count);
        return new MovedSites(
                to.isGeographic() ? Sites.onSphere(placed) : Sites.of(2, placed), Arrays.copyOf(kept, count), fault);
    }

    /** The vertices are moved first, since their bounds give the tolerance for the edges. */
    static MovedSites ofShapes(SiteTable table, Crs from, Crs to) {
        EdgeContacts contacts = new EdgeContacts(SiteSample.vertices(table.sites()));
        MovedSites vertices = ofShapes(table, new ShapeTransform(from, to, contacts, Double.POSITIVE_INFINITY));
        double diameter = SiteSample.bounds(vertices.sites).getDiameter();
        return diameter == 0 ? vertices : ofShapes(table, new ShapeTransform(from, to, contacts, TOLERANCE * diameter));
    }

    private static MovedSites ofShapes(SiteTable table, ShapeTransform transform) {
        List<SiteShape> shapes = new ArrayList<>();
        IntStream.Builder kept = IntStream.builder();
        String fault = "";
        for (int site = 0; site < table.sites().size(); site++) {
            try {
                shapes.add(transform.apply(table.sites().shape(site)));
                kept.add(site);
            } catch (IllegalArgumentException e) {
                fault = fault.isEmpty() ? rowOf(table, site) + e.getMessage() : fault;
            }
        }
        return new MovedSites(Sites.ofShapes(shapes), kept.build().toArray(), fault);
    }

    private static String rowOf(SiteTable table, int site) {
        return "row " + table.rows().of(site) + " (from 0): ";
    }
}
