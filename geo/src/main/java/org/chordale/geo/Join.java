package org.chordale.geo;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.chordale.Sites;
import org.chordale.internal.support.Workers;
import org.chordale.search.NearestIndex;

/**
 * Query points paired with their nearest or farthest sites: the rows of a spatial join, query after query and by rank.
 * A method takes constant time unless it says otherwise.
 *
 * <pre>{@code
 * Join join = Join.nearest(NearestIndex.of(stations), homes, 1, false);
 * for (int pair = 0; pair < join.size(); pair++) { ... join.query(pair), join.site(pair), join.distance(pair) ... }
 * }</pre>
 */
public final class Join {
    private final NearestIndex index;
    private final Sites queries;
    private final int[] sites;
    private final double[] distances;

    /** Where the pairs of each query start, and then their number. */
    private final int[] starts;

    private Join(NearestIndex index, Sites queries, int k, boolean farthest, boolean withTies) {
        if (queries.hasShapes()
                || queries.space() != index.sites().space()
                || queries.dimension() != index.sites().dimension()) {
            throw new IllegalArgumentException(
                    "the queries must be points like the sites, but are " + queries + " and " + index.sites());
        }
        Workers workers = new Workers(index.threads());
        List<int[]> tied = workers.map(
                withTies ? queries.size() : 0,
                query -> farthest
                        ? index.farthestWithTies(queries.point(query), k)
                        : index.nearestWithTies(queries.point(query), k));
        int[] found = withTies
                ? tied.stream().flatMapToInt(Arrays::stream).toArray()
                : farthest
                        ? index.farthestOfEach(queries.coordinates(), k)
                        : index.nearestOfEach(queries.coordinates(), k);
        int[] firsts = new int[queries.size() + 1];
        for (int query = 0; query < queries.size(); query++) {
            firsts[query + 1] = firsts[query] + (withTies ? tied.get(query).length : k);
        }
        double[] lengths = new double[found.length];
        workers.forRanges(queries.size(), (from, to) -> {
            for (int query = from; query < to; query++) {
                double[] own = index.distances(
                        queries.point(query), Arrays.copyOfRange(found, firsts[query], firsts[query + 1]));
                System.arraycopy(own, 0, lengths, firsts[query], own.length);
            }
        });
        this.index = index;
        this.queries = queries;
        this.sites = found;
        this.starts = firsts;
        this.distances = lengths;
    }

    /**
     * Pairs each query with its k nearest sites, on the index's threads, at the cost of those queries.
     *
     * @param withTies whether the sites that are exactly as near as the k-th follow it
     * @throws IllegalArgumentException unless the queries are of the sites' space and dimension, or as the index does
     */
    public static Join nearest(NearestIndex index, Sites queries, int k, boolean withTies) {
        return new Join(index, queries, k, false, withTies);
    }

    /** The same for the k farthest sites. */
    public static Join farthest(NearestIndex index, Sites queries, int k, boolean withTies) {
        return new Join(index, queries, k, true, withTies);
    }

    /** The number of pairs. */
    public int size() {
        return sites.length;
    }

    /** The number of a pair's query, by a binary search. */
    public int query(int pair) {
        int at = Arrays.binarySearch(starts, Objects.checkIndex(pair, sites.length));
        return at < 0 ? -at - 2 : at;
    }

    /** The place of a pair among those of its query, from 1, by a binary search. */
    public int rank(int pair) {
        return pair - starts[query(pair)] + 1;
    }

    /** The number of a pair's site. */
    public int site(int pair) {
        return sites[pair];
    }

    /** A pair's {@linkplain NearestIndex#distances distance}, in the index's metric. */
    public double distance(int pair) {
        return distances[pair];
    }

    /** The {@linkplain NearestIndex#nearestPlace place} on a pair's site that is nearest to its query. */
    public double[] place(int pair) {
        return index.nearestPlace(queries.point(query(pair)), sites[pair]);
    }
}
