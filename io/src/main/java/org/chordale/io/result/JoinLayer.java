package org.chordale.io.result;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.geo.Join;
import org.chordale.io.layer.LayerBuilder;
import org.chordale.io.layer.LayerColumn;
import org.chordale.io.layer.LayerView;
import org.chordale.io.layer.ListedLayer;
import org.chordale.io.layer.OutputCoordinates;
import org.chordale.io.layer.WriteListener;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.text.Labels;

/** The pairs of a join, each at its query, with the columns of the query and then those of the site. */
public final class JoinLayer {
    private record JoinedPair(int number, int query, int site) {}

    private JoinLayer() {}

    /** The two tables have the coordinates that are to be written. A place on a shape is converted to those. */
    public static ListedLayer of(
            Join join,
            SiteTable sites,
            SiteTable queries,
            OutputCoordinates toOutput,
            int threads,
            WriteListener listener) {
        List<String> axes =
                sites.crs() != null && sites.crs().isGeographic() ? Labels.DEGREES : Labels.axes(sites.sites());
        List<String> ofSite = axes.stream().map(axis -> "site_" + axis).toList();
        Function<JoinedPair, double[]> place = pair -> queries.sites().point(pair.query);
        IntFunction<double[]> placeOfSite = pair -> sites.sites().hasShapes()
                ? toOutput.of(join.place(pair))
                : sites.sites().point(join.site(pair));
        return new LayerBuilder<>(
                        "queries",
                        join.size(),
                        pair -> new JoinedPair(pair, join.query(pair), join.site(pair)),
                        listener)
                .in(sites.crs() != null ? sites.crs() : queries.crs(), OutputCoordinates.SAME)
                .add(LayerColumn.integer("query"), pair -> queries.rows().of(pair.query))
                .add(LayerColumn.integer("rank"), pair -> join.rank(pair.number))
                .add(LayerColumn.integer("site"), pair -> sites.rows().of(pair.site))
                .add(LayerColumn.real("distance"), pair -> join.distance(pair.number))
                .addPoint(axes, place)
                .addPoint(ofSite, pair -> placeOfSite.apply(pair.number))
                .addAttributes(queries.attributes(), "query_", JoinedPair::query)
                .addAttributes(sites.attributes(), "site_", JoinedPair::site)
                .buildPoints(
                        place,
                        () -> LayerView.around("Queries and their sites", sites.sites(), queries.sites())
                                .withGuides(links(join, placeOfSite, queries.sites())),
                        threads);
    }

    /** A line from each query to its site. On the sphere it goes the short way. */
    private static List<double[]> links(Join join, IntFunction<double[]> placeOfSite, Sites queries) {
        return IntStream.range(0, join.size())
                .mapToObj(pair -> {
                    double[] from = queries.point(join.query(pair));
                    double[] to = placeOfSite.apply(pair);
                    double x = queries.space() == Space.SPHERE
                            ? from[0] + Math.IEEEremainder(to[0] - from[0], 360)
                            : to[0];
                    return new double[] {from[0], from[1], x, to[1]};
                })
                .toList();
    }
}
