package org.chordale.io.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.chordale.Sites;
import org.chordale.io.layer.ChunkedOutput;
import org.chordale.io.layer.WriteListener;
import org.chordale.io.sites.RowNumbers;
import org.chordale.io.text.Decimals;
import org.chordale.search.NearestIndex;

/**
 * The sites that are nearest to each query, as CSV, a batch at a time.
 *
 * @param ties whether those that tie with the last of the k follow it
 */
public record CsvNearestWriter(
        NearestIndex index,
        Sites queries,
        int k,
        boolean farthest,
        boolean ties,
        int threads,
        RowNumbers siteRows,
        RowNumbers queryRows) {
    private static final int ANSWERS_IN_BATCH = 1 << 22;
    private static final int ANSWERS_IN_CHUNK = 1 << 13;

    public void write(OutputStream out, WriteListener listener) throws IOException {
        out.write("query,rank,site,distance\n".getBytes(UTF_8));
        int step = Math.max(1, ANSWERS_IN_BATCH / k);
        for (int first = 0; first < queries.size(); first += step) {
            int start = first;
            int count = Math.min(step, queries.size() - first);
            IntFunction<int[]> answers = answers(start, count);
            ChunkedOutput.run(
                    count,
                    Math.max(1, ANSWERS_IN_CHUNK / k),
                    threads,
                    (from, to) -> rows(start + from, start + to, answers),
                    (bytes, done) -> {
                        out.write(bytes);
                        listener.progress(start + done, queries.size());
                    });
        }
    }

    private IntFunction<int[]> answers(int first, int count) {
        if (ties) {
            return query -> farthest
                    ? index.farthestWithTies(queries.point(query), k)
                    : index.nearestWithTies(queries.point(query), k);
        }
        int dimension = queries.dimension();
        double[] points = new double[dimension * count];
        Arrays.setAll(points, i -> queries.coordinate(first + i / dimension, i % dimension));
        int[] all = farthest ? index.farthestOfEach(points, k) : index.nearestOfEach(points, k);
        return query -> Arrays.copyOfRange(all, k * (query - first), k * (query - first + 1));
    }

    private byte[] rows(int from, int to, IntFunction<int[]> answers) {
        StringBuilder text = new StringBuilder();
        for (int query = from; query < to; query++) {
            double[] point = queries.point(query);
            int[] sites = answers.apply(query);
            double[] distances = index.distances(point, sites);
            for (int rank = 0; rank < sites.length; rank++) {
                text.append(queryRows.of(query))
                        .append(',')
                        .append(rank + 1)
                        .append(',')
                        .append(siteRows.of(sites[rank]))
                        .append(',');
                text.append(Decimals.of(distances[rank])).append('\n');
            }
        }
        return text.toString().getBytes(UTF_8);
    }
}
