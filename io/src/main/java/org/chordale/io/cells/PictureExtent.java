package org.chordale.io.cells;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.chordale.Box;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.Tiling;
import org.chordale.geo.Outlines;
import org.chordale.geo.Regions;
import org.chordale.internal.support.Workers;

/** Chooses the box that a picture shows. */
public final class PictureExtent {
    private PictureExtent() {}

    /** Periodic tiles are drawn whole. Of the whole globe, only the region with the sites is drawn. */
    public static Box of(Regions regions) {
        Tiling tiling = regions.tiling();
        Sites sites = tiling.diagram().sites();
        if (sites.space() == Space.SPHERE) {
            return tiling.box().equals(Box.around(sites)) && !tiling.diagram().isFarthest()
                    ? region(sites, regions.distance().orElse(0)).orElse(tiling.box())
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
    private static Optional<Box> region(Sites sites, double distance) {
        return Optional.of(Outlines.boxAround(sites, distance))
                .filter(box -> (sites.size() > 1 || distance > 0)
                        && box.max(0) - box.min(0) < 180
                        && box.min(1) > -90
                        && box.max(1) < 90);
    }

    private static double[] flat(List<double[]> points) {
        return points.stream().flatMapToDouble(Arrays::stream).toArray();
    }
}
