package org.chordale.geo;

import java.util.List;
import org.chordale.Box;
import org.chordale.Diagram;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.Tiling;
import org.chordale.geo.internal.JtsPolygons;
import org.locationtech.jts.geom.Geometry;

/** The polygon of a node of a treemap, and its area. */
record TreemapCell(Geometry geometry, double area) {
    static final TreemapCell EMPTY = new TreemapCell(JtsPolygons.FACTORY.createPolygon(), 0);

    /** The cells of some sites in an outline. On the sphere they follow the great circles to within so many metres. */
    static List<TreemapCell> allOf(Sites sites, Geometry outline, double metres, int threads) {
        Diagram diagram = Diagram.builder(sites).threads(threads).build();
        Box box = Outlines.boxAround(outline, sites.space());
        Tiling tiling = sites.space() == Space.SPHERE ? diagram.clip(box, metres) : diagram.clip(box);
        return Regions.of(tiling).clip(outline).regions().stream()
                .map(region -> new TreemapCell(region.geometry(JtsPolygons.FACTORY), region.measure()))
                .toList();
    }

    /** A whole outline, measured as the cell of a single site. */
    static TreemapCell of(Geometry outline, Space space) {
        Sites single = space == Space.SPHERE ? Sites.onSphere(0, 0) : Sites.of(2, 0, 0);
        return new TreemapCell(outline, allOf(single, outline, 1, 1).get(0).area);
    }
}
