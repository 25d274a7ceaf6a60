package org.chordale.internal.segment;

import static org.chordale.internal.arrangement.Linework.NONE;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.chordale.internal.model.ConicArc;
import org.chordale.internal.support.Buckets;
import org.chordale.internal.support.BuildMonitor;
import org.chordale.internal.support.Workers;
import org.chordale.internal.triangulation.HalfEdges;

/**
 * Reads the boundary of each feature's cell: the edges between its own sites and those of others. A cell may also end
 * at a distance from its feature. It is thread-safe.
 */
final class CellBoundaries {
    private final SegmentSites sites;
    private final SegmentDelaunayGraph graph;
    private final int[] links;
    private final SiteOwners owners;
    private final SegmentVertices vertices;
    private final Buckets sitesByOwner;

    /** For each side, the one that it follows. */
    private final int[] preceding;

    CellBoundaries(SegmentSites sites, SiteOwners owners, int featureCount, Workers workers, BuildMonitor monitor) {
        this.sites = sites;
        this.owners = owners;
        this.graph = new SegmentDelaunayGraph(sites, owners.sharedCorners().length, workers, monitor);
        this.links = graph.links();
        this.vertices = new SegmentVertices(
                sites, graph, owners, site -> owners.ownerOf(site) != NONE && !owners.isInner(site), workers, monitor);
        this.sitesByOwner = Buckets.of(featureCount, sites.size(), owners::ownerOf);
        this.preceding = new int[sites.endOfSides() - sites.firstSide()];
        for (int side = sites.firstSide(); side < sites.endOfSides(); side++) {
            preceding[sites.next(side) - sites.firstSide()] = side;
        }
    }

    /** The arcs of a feature's cell, with the cell on their left. The distance may be infinite. */
    List<ConicArc> of(int feature, double distance) {
        List<ConicArc> arcs = new ArrayList<>();
        for (int at = sitesByOwner.start(feature); at < sitesByOwner.end(feature); at++) {
            int site = sitesByOwner.items()[at];
            if (owners.isInner(site)) {
                addWall(site, feature, arcs);
            } else if (distance == Double.POSITIVE_INFINITY) {
                forEdges(site, feature, edge -> arcs.add(edge.arc()));
            } else {
                OffsetCell cell = new OffsetCell(
                        sites.isSide(site)
                                ? null
                                : new double[] {sites.x(sites.whole(site)), sites.y(sites.whole(site))},
                        distance);
                forEdges(site, Integer.MAX_VALUE, cell::add);
                cell.close().stream().filter(arc -> arc.across() != feature).forEach(arcs::add);
            }
        }
        return arcs;
    }

    /** Inside a polygon, only the segment itself can bound the cell. */
    private void addWall(int site, int feature, List<ConicArc> arcs) {
        if (sites.isSide(site) && owners.ownerOf(site ^ 1) != feature) {
            double[] from = {sites.x(sites.from(site)), sites.y(sites.from(site))};
            double[] to = {sites.x(sites.to(site)), sites.y(sites.to(site))};
            arcs.add(ConicArc.segment(from, to, owners.ownerOf(site ^ 1)));
        }
    }

    /** Passes the edges of a site's cell that have a length, counter-clockwise, but for those towards one feature. */
    private void forEdges(int site, int skipped, Consumer<SegmentEdge> action) {
        int first = graph.edgeAt(site);
        int edge = first;
        do {
            if (vertices.startOf(edge) != vertices.endOf(edge)) {
                int across = ownerAcross(site, links[HalfEdges.next(edge)]);
                if (across != skipped) {
                    action.accept(SegmentEdge.of(sites, links, vertices, edge, across));
                }
            }
            edge = HalfEdges.around(links, edge);
        } while (edge != first);
    }

    /** Between two collinear sides, the cell of their point has no width. Across it lies the other side. */
    private int ownerAcross(int site, int other) {
        if (!sites.endsAt(site, other)) {
            return owners.ownerOf(other);
        }
        int arriving = sites.to(site) == other ? site : preceding[site - sites.firstSide()];
        return owners.ownerOf(owners.ownerOf(other) != NONE ? other : arriving == site ? sites.next(site) : arriving);
    }
}
