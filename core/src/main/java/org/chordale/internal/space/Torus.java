package org.chordale.internal.space;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.chordale.internal.exact.Frame;
import org.chordale.internal.exact.StoredSites;
import org.chordale.internal.triangulation.SiteTree;

/**
 * The sites of a periodic box, moved into it, under a tree of bounding boxes. The moved places are rounded, and serve
 * only to find images, with room to spare; the sites themselves stay as they were given.
 */
final class Torus {
    /** A site may lie this many periods from the box. */
    static final int MOST_PERIODS = 1 << 24;

    final Frame frame;
    final StoredSites sites;
    final int dimension;
    final double[] places;

    /** For each site, the multiple of each edge that moved it. */
    final int[] moves;

    final int heaviest;

    /** A bound on how far rounding has put any place off. */
    final double slack;

    final SiteTree tree;

    /** The sites must be in a spatial order of their {@link #wrap}ped places. */
    Torus(StoredSites sites, Frame frame) {
        this.frame = frame;
        this.sites = sites;
        this.dimension = sites.dimension();
        this.places = new double[dimension * sites.size()];
        this.moves = new int[places.length];
        Arrays.setAll(places, i -> sites.coordinate(i / dimension, i % dimension));
        double given = Arrays.stream(places).map(Math::abs).max().orElse(0);
        wrap(places, frame, moves);
        this.slack =
                0x1p-44 * (given + Arrays.stream(places).map(Math::abs).max().orElse(0));
        this.heaviest =
                IntStream.range(0, sites.size()).reduce(0, (a, b) -> sites.parameter(b) > sites.parameter(a) ? b : a);
        this.tree = new SiteTree(
                sites.withPlaces(dimension, places),
                IntStream.range(0, sites.size()).toArray());
    }

    /** Moves points into the box along its periodic edges, and notes by how many of each. */
    static void wrap(double[] points, Frame frame, int[] moves) {
        int dimension = frame.dimension();
        for (int at = 0; at < points.length; at += dimension) {
            for (int edge = 0; edge < dimension; edge++) {
                double periods = frame.isPeriodic(edge) ? Math.floor(frame.fraction(edge, points, at)) : 0;
                if (!(Math.abs(periods) <= MOST_PERIODS)) {
                    throw new IllegalArgumentException(
                            "point " + at / dimension + " is more than " + MOST_PERIODS + " periods from the box");
                }
                moves[at + edge] = (int) -periods;
            }
            for (int i = 0; i < dimension * dimension; i++) {
                points[at + i % dimension] += moves[at + i / dimension] * frame.edge(i / dimension, i % dimension);
            }
        }
    }
}
