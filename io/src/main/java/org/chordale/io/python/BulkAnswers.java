package org.chordale.io.python;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.chordale.Sites;
import org.chordale.Vertex;
import org.chordale.geo.Join;
import org.chordale.geo.Regions;

/** Results that the library gives one at a time, as flat arrays. */
public final class BulkAnswers {
    private BulkAnswers() {}

    public static int[] sitesOf(Join join) {
        return IntStream.range(0, join.size()).map(join::site).toArray();
    }

    public static double[] distancesOf(Join join) {
        return IntStream.range(0, join.size()).mapToDouble(join::distance).toArray();
    }

    public static double[] weightsOf(Sites sites) {
        return IntStream.range(0, sites.size())
                .mapToDouble(site -> sites.hasWeights() ? sites.weight(site) : 0)
                .toArray();
    }

    /** The coordinates of the vertices that the regions have inside their domain. */
    public static double[] verticesOf(Regions regions) {
        return regions.vertices(0).stream()
                .map(Vertex::point)
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }
}
