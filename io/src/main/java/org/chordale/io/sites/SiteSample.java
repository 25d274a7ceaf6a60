package org.chordale.io.sites;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.Sites;
import org.chordale.Space;
import org.locationtech.jts.geom.Envelope;

/** A few sites that stand for all, for the checks that must not cost more than reading the file. */
public final class SiteSample {
    private static final double GOLDEN_RATIO = 0.6180339887498949;

    private SiteSample() {}

    /** Up to so many sites. The golden ratio spreads them over the file, and keeps them off the rows of a grid. */
    public static IntStream of(Sites sites, int count) {
        return sites.size() <= count
                ? IntStream.range(0, sites.size())
                : IntStream.range(0, count).map(i -> (int) (i * GOLDEN_RATIO % 1 * sites.size()));
    }

    /** The same for one or more sites with two coordinates, followed by the outermost ones. */
    public static IntStream withOutermost(Sites sites, int count) {
        return IntStream.concat(of(sites, count), outermost(sites));
    }

    /** The sites with the least and the greatest x and y. */
    private static IntStream outermost(Sites sites) {
        int[] found = new int[4];
        for (int site = 1; site < sites.size(); site++) {
            for (int axis = 0; axis < 2; axis++) {
                double value = sites.coordinate(site, axis);
                found[axis] = value < sites.coordinate(found[axis], axis) ? site : found[axis];
                found[2 + axis] = value > sites.coordinate(found[2 + axis], axis) ? site : found[2 + axis];
            }
        }
        return Arrays.stream(found);
    }

    public static Envelope bounds(Sites sites) {
        Envelope bounds = new Envelope();
        for (int site = 0; sites.hasShapes() && site < sites.size(); site++) {
            double[] own = sites.shape(site).bounds();
            bounds.expandToInclude(new Envelope(own[0], own[2], own[1], own[3]));
        }
        if (sites.size() > 0) {
            outermost(sites)
                    .forEach(site -> bounds.expandToInclude(sites.coordinate(site, 0), sites.coordinate(site, 1)));
        }
        return bounds;
    }

    /** The positions of two sets of sites of one space, as one set. */
    public static Sites joined(Sites some, Sites others) {
        double[] all = DoubleStream.concat(Arrays.stream(vertices(some)), Arrays.stream(vertices(others)))
                .toArray();
        return some.space() == Space.SPHERE ? Sites.onSphere(all) : Sites.of(some.dimension(), all);
    }

    /** The coordinates of all points of some sites, which may be shapes. */
    public static double[] vertices(Sites sites) {
        return !sites.hasShapes()
                ? sites.coordinates()
                : IntStream.range(0, sites.size())
                        .mapToObj(sites::shape)
                        .flatMap(shape -> Stream.concat(
                                Stream.of(shape.lonePoints()),
                                Stream.concat(
                                        shape.lines().stream(),
                                        shape.polygons().stream().flatMap(List::stream))))
                        .flatMapToDouble(Arrays::stream)
                        .toArray();
    }
}
