package org.chordale.io.layer;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.chordale.Box;
import org.chordale.Sites;
import org.chordale.geo.Outlines;
import org.chordale.geo.internal.JtsPolygons;
import org.chordale.io.sites.SiteSample;
import org.locationtech.jts.geom.Geometry;

/**
 * What a picture of a layer shows besides its rows.
 *
 * @param extent the box that the picture covers
 * @param sites drawn as dots; there may be none. They also tell whether the picture is a map of the sphere
 * @param guides lines of x and y in turn that are drawn faintly, such as an outline
 */
public record LayerView(String title, Box extent, Sites sites, List<double[]> guides) {
    public LayerView(String title, Box extent, Sites sites) {
        this(title, extent, sites, List.of());
    }

    public LayerView withGuides(List<double[]> lines) {
        return new LayerView(title, extent, sites, lines);
    }

    /** The same with the rings of some polygons as guides. */
    public LayerView withOutlines(List<Geometry> polygons) {
        return withGuides(polygons.stream()
                .flatMap(polygon -> JtsPolygons.ringsOf(polygon).stream())
                .flatMap(List::stream)
                .map(ring -> DoubleStream.concat(Arrays.stream(ring), DoubleStream.of(ring[0], ring[1]))
                        .toArray())
                .toList());
    }

    /** A view of some sites with a margin. */
    public static LayerView around(String title, Sites sites) {
        return new LayerView(title, Outlines.boxAround(sites, 0), sites);
    }

    /** The same, widened to hold some other points too. */
    public static LayerView around(String title, Sites sites, Sites others) {
        return new LayerView(title, Outlines.boxAround(SiteSample.joined(sites, others), 0), sites);
    }
}
