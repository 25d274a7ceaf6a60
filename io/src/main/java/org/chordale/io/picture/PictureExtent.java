package org.chordale.io.picture;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.Box;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.Tiling;
import org.chordale.internal.support.Workers;

/** Chooses the box that a picture shows. */
final class PictureExtent {
    private PictureExtent() {}

    /** Periodic tiles are drawn whole. Of the whole globe, only the region with the sites is drawn. */
    static Box of(Tiling tiling) {
        Sites sites = tiling.diagram().sites();
        if (sites.space() == Space.SPHERE) {
            return tiling.box().equals(Box.around(sites)) && !tiling.diagram().isFarthest()
                    ? region(sites).orElse(tiling.box())
                    : tiling.box();
        }
        if (!tiling.box().isPeriodic() || tiling.tileCount() == 0) {
            return tiling.box();
        }
        List<double[]> vertices = new Workers(tiling.diagram().threads())
                .map(tiling.tileCount(), tile -> flat(tiling.tile(tile).vertices()));
        return Box.around(Sites.of(2, flat(vertices)));
    }

    /** The sites' bounds with a margin, perhaps across the antimeridian, if they span under 180 degrees. */
    private static Optional<Box> region(Sites sites) {
        return Stream.of(0, 180)
                .map(middle -> Box.around(Sites.of(
                        2,
                        IntStream.range(0, 2 * sites.size())
                                .mapToDouble(i -> i % 2 == 0
                                        ? middle + Math.IEEEremainder(sites.coordinate(i / 2, 0) - middle, 360)
                                        : sites.coordinate(i / 2, 1))
                                .toArray())))
                .filter(box -> sites.size() > 1 && box.max(0) - box.min(0) < 180 && box.min(1) > -90 && box.max(1) < 90)
                .min(Comparator.comparingDouble(box -> Math.round(box.max(0) - box.min(0))));
    }

    private static double[] flat(List<double[]> points) {
        return points.stream().flatMapToDouble(Arrays::stream).toArray();
    }
}
