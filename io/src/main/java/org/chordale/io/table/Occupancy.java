package org.chordale.io.table;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.chordale.Sites;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.text.Labels;
import org.chordale.search.NearestIndex;

/** For each site, the queries that have it as their nearest: the Wigner-Seitz analysis of a damaged crystal. */
public final class Occupancy {
    private final SiteTable sites;

    /** The rows of the queries, site after site, and where those of each site start. */
    private final int[] queries;

    private final int[] starts;

    public Occupancy(NearestIndex index, SiteTable sites, SiteTable asked) {
        int[] nearest = index.nearestOfEach(asked.sites().coordinates(), 1);
        this.sites = sites;
        this.queries = new int[nearest.length];
        this.starts = new int[sites.sites().size() + 1];
        for (int site : nearest) {
            starts[site]++;
        }
        for (int site = 1; site < starts.length; site++) {
            starts[site] += starts[site - 1];
        }
        for (int query = nearest.length - 1; query >= 0; query--) {
            queries[--starts[nearest[query]]] = asked.rows().of(query);
        }
    }

    /** The rows of the sites whose number of queries passes a test. */
    public List<Integer> sitesWith(IntPredicate count) {
        return IntStream.range(0, starts.length - 1)
                .filter(site -> count.test(starts[site + 1] - starts[site]))
                .mapToObj(sites.rows()::of)
                .toList();
    }

    public void write(int threads, OutputStream out) throws IOException {
        Sites places = sites.sites();
        String axes = String.join(",", Labels.axes(places));
        CsvNumberWriter.write("site,occupancy,queries," + axes, places.size(), threads, out, (text, site) -> {
            text.add(sites.rows().of(site))
                    .add(',')
                    .add(starts[site + 1] - starts[site])
                    .add(',');
            text.addJoined(Arrays.copyOfRange(queries, starts[site], starts[site + 1]), ' ')
                    .add(',');
            text.addJoined(places.point(site), ',');
        });
    }
}
